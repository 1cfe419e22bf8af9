"""Names that may be products, as `ACE` is on an entry's page and `x1x4` in a textbook."""

import re
from collections.abc import Collection

from rket.errors import option, quoted, shortened

_INDEX = "_?[0-9₀-₉]+"
_FACTOR = re.compile(f"[A-Za-z](?:{_INDEX})?")
_CAPITALS = re.compile(rf"(?:[A-Z](?:{_INDEX})?\.?)+")
_SMALL_LETTERS = re.compile(rf"(?:[a-z](?:{_INDEX})?\.?)+")
_INDEXED = re.compile(rf"(?:[A-Za-z]{_INDEX}\.?)+")
_EQUIPMENT = (
    "CPU",
    "GPU",
    "PSU",
    "MPU",
    "FPU",
    "ACU",
    "AHU",
    "BMS",
    "DCS",
    "EPS",
    "DG",
    "CT",
    "PV",
)
"""Names whose letters are in the alphabet's order by chance."""


def factors_of(name: str, small_letters: bool = False) -> list[str]:
    """Split a run of capitals, or of letters that all have numbers. Any other name stays whole.

    >>> factors_of("ACE"), factors_of("x1x4"), factors_of("pump"), factors_of("ace", True)
    (['A', 'C', 'E'], ['x1', 'x4'], ['pump'], ['a', 'c', 'e'])
    """
    patterns = (_CAPITALS, _INDEXED, _SMALL_LETTERS) if small_letters else (_CAPITALS, _INDEXED)
    is_product = any(pattern.fullmatch(name) for pattern in patterns)
    return _FACTOR.findall(name) if is_product else [name]


def is_one_symbol(name: str) -> bool:
    """Whether a name is a number, or one letter with or without a number."""
    return name.isdecimal() or _FACTOR.fullmatch(name) is not None


def has_no_capitals(names: Collection[str]) -> bool:
    """Whether names are all in small letters, so that those may be what stands for blocks."""
    return all(name == name.lower() for name in names)


def likely_product(names: Collection[str]) -> str | None:
    """Return one of the names, if together they look like products and not like words.

    No product repeats a letter. People letter their blocks through a stretch of the alphabet, or
    at least write each product in the alphabet's order.

    >>> likely_product(["EB", "DA", "DCB"]), likely_product(["UPS", "GEN"])
    ('EB', None)
    """
    small_letters = has_no_capitals(names)
    split = {name: factors_of(name, small_letters) for name in names}
    products = {name: factors for name, factors in split.items() if len(factors) > 1}
    if all(name.upper().rstrip("0123456789_") in _EQUIPMENT for name in products):
        return None
    if any(len(set(each)) < len(each) for each in products.values()):
        return None
    symbols = {factor for factors in split.values() for factor in factors if is_one_symbol(factor)}
    alphabet = sorted({symbol[0] for symbol in symbols})
    gaps = ord(alphabet[-1]) - ord(alphabet[0]) + 1 - len(alphabet)
    is_stretch = (gaps == 0 and alphabet[0] in "Aa") or (gaps <= 1 and len(alphabet) > 2)
    shares = sum(len(each) for each in split.values() if each[0] in symbols) > len(symbols)
    in_order = all(each == sorted(each) for each in products.values())
    if is_stretch or (in_order and (shares or len(products) > 1)):
        return next(iter(products))
    return next((name for name in products if _INDEXED.fullmatch(name)), None)


def product_warnings(names: Collection[str], digits: bool = False) -> list[str]:
    """Return a warning if names, which were read whole, look like products.

    With `digits`, a number such as 135 may be the blocks 1, 3 and 5.
    """
    name = likely_product(names)
    factors = factors_of(name or "", small_letters=True)
    if digits and all(each.isdecimal() and len(set(each)) == len(each) for each in names):
        name = max(names, key=len, default="")
        factors = list(name)
    if name is None or len(factors) < 2:
        return []
    return [
        f"{quoted(name)} is read as the name of one block; if it means the blocks "
        f"{shortened(', '.join(factors))}, give {option('letters=True', '--letters')}"
    ]
