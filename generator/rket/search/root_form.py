"""Reading Graham's root form: ⟨0, 0, 2| lists the roots of R, which is then 2x² − x³.

As R(1) = 1, R is the product of (x − z)/(1 − z) over its roots z. Most roots are irrational and so
are written rounded. The product is worked out in floating point, and is taken for a ket only if its
coefficients are as near to whole numbers as that rounding allows.
"""

import re
from collections.abc import Sequence
from math import sqrt
from typing import NamedTuple

from rket.errors import LimitError, RketError, quoted
from rket.limits import TABLE_BLOCKS
from rket.search.requests import Coefficients
from rket.search.results import Miss, Missed

ROOT_FORM = re.compile(
    r"roots?\b[\s:=]*(?=.*[0-9])(.*)"
    r"|[$\s]*(?:(?:\\left\s*)?(?:[<⟨〈\u2329]|\\langle)([^|∣]*?)(?:\\right\s*)?(?:[|∣]|\\r?vert)"
    r"|\\bra\{(.*)\})[$\s]*",
    re.IGNORECASE | re.DOTALL,
)
_SPELLINGS = (
    (r"\\pm|\+/?-", "±"),
    (r"(?:\\?sqrt|√)\s*(?:[({]([0-9]+)[)}]|([0-9]+))", r"√\1\2"),
    (r"\s*×\s*10\^", "e"),
    (r"\\[,;! ]|[\[\]<⟨〈\u2329|∣*]", " "),
    (r"\s*\(\s*[×x]\s*([0-9]+)\s*\)", r"×\1"),
)
_ROOT = re.compile(
    r"(?:\((?P<top>.+)\)/(?P<bottom>[1-9][0-9]{0,8})|(?P<plain>.+?))(?:×(?P<copies>[1-9][0-9]{0,8}))?"
)
_TERM = re.compile(
    r"(?P<sign>[-+±]?)(?=[0-9.√ij])"
    r"(?:(?P<digits>[0-9]{1,20}(?:\.[0-9]{0,20})?|\.[0-9]{1,20})(?:e(?P<power>[-+]?[0-9]{1,2}))?)?"
    r"(?P<early>[ij])?(?:√(?P<square>[0-9]{1,9}))?(?P<late>[ij])?(?:/(?P<bottom>[1-9][0-9]{0,8}))?"
)
# A rounded number is out by half a unit in its last place. The rest covers the error's curvature.
_ROUNDING = 0.75
_FLOAT_ERROR = 1e-7
# A coefficient further than this from a whole number could as well be rounded the other way.
_FURTHEST = 0.25


class _Root(NamedTuple):
    value: complex
    slack: float


def read_roots(text: str) -> Coefficients:
    """Return the polynomial with the roots in a text that `ROOT_FORM` matches.

    >>> read_roots("⟨0, 0, 2|").values, read_roots("roots 0 (×2), ±1.41421").values
    ((0, 2, -1), (0, 2, 0, -1))
    """
    match = ROOT_FORM.fullmatch(text)
    listing = "".join(match.groups("")) if match else text
    for pattern, standard in _SPELLINGS:
        listing = re.sub(pattern, standard, listing)
    has_commas = re.search("[,;]", listing)
    entries = re.split("[,;]", "".join(listing.split())) if has_commas else listing.split() or [""]
    roots: list[_Root] = []
    for place, entry in enumerate(entries, 1):
        if not (read := _roots_of(entry)):
            wanted = "not a number such as 2, 1.618, √2 or 1 ± i"
            cause = f"is {quoted(entry)}, {wanted}" if entry else "is missing"
            raise RketError(f"cannot read the roots {quoted(text)}: root {place} {cause}")
        roots += read
    _check_count(len(roots))
    constant, *values = _whole_coefficients(roots, text)
    return Coefficients(tuple(values), constant=constant)


def _roots_of(entry: str) -> list[_Root]:
    """Return the roots that an entry such as `1 ± i (×2)` stands for; none if it is no number."""
    if not (root := _ROOT.fullmatch(entry)):
        return []
    written = re.split("(?<=[^e])(?=[-+±])", root["top"] or root["plain"])
    terms = [term for term in map(_TERM.fullmatch, written) if term]
    if len(terms) < len(written):
        return []
    _check_count(copies := int(root["copies"] or 1))
    signs = (1, -1) if "±" in entry else (1,)
    return [_sum(terms, sign, int(root["bottom"] or 1)) for sign in signs] * copies


def _sum(terms: list[re.Match[str]], plus_or_minus: int, bottom: int) -> _Root:
    value, slack = 0j, 0.0
    for term in terms:
        digits = term["digits"] or "1"
        scale = 10.0 ** int(term["power"] or 0) * sqrt(int(term["square"] or 1))
        scale /= int(term["bottom"] or 1) * bottom
        sign = {"-": -1, "±": plus_or_minus}.get(term["sign"], 1)
        value += sign * float(digits) * scale * (1j if term["early"] or term["late"] else 1)
        if decimals := len(digits.partition(".")[2]):
            slack += _ROUNDING * 10.0**-decimals * scale
    return _Root(value, slack)


def _whole_coefficients(roots: list[_Root], text: str) -> list[int]:
    if any(abs(root.value - 1) <= root.slack + _FLOAT_ERROR for root in roots):
        raise _impossible("1 is never a root, as R(1) = 1")
    values = [root.value for root in roots]
    found = _polynomial_with(values)
    # Moving each root in turn by its slack shows how far its rounding can move a coefficient.
    nudged = [
        _polynomial_with([*values[:i], root.value + root.slack, *values[i + 1 :]])
        for i, root in enumerate(roots)
    ]
    errors = [
        sum(abs(other[j] - c) for other in nudged) + _FLOAT_ERROR for j, c in enumerate(found)
    ]
    gaps = [abs(c - round(c.real, 0)) for c in found]
    if not all(gap <= error for gap, error in zip(gaps, errors, strict=True)):
        raise _impossible("R's coefficients would not be whole numbers")
    if max(gaps) > _FURTHEST:
        raise RketError(
            f"cannot read the roots {quoted(text)}: they need more digits to fix an R-ket"
        )
    return [round(c.real) for c in found]


def _polynomial_with(roots: Sequence[complex]) -> list[complex]:
    product = [1 + 0j]
    for z in roots:
        product = [(a - z * b) / (1 - z) for a, b in zip([0, *product], [*product, 0], strict=True)]
    return product


def _check_count(roots: int) -> None:
    if roots > TABLE_BLOCKS:
        raise LimitError(f"a root form may have at most {TABLE_BLOCKS} roots")


def _impossible(reason: str) -> Missed:
    return Missed(Miss.NO_NETWORK, f"no network has these roots: {reason}")
