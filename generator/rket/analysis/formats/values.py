"""Names, flags and numbers, as people type them. Every reader goes through these."""

import re
import unicodedata
from decimal import Decimal, InvalidOperation
from numbers import Integral, Real
from typing import Any

from rket.analysis.formats.problems import shown
from rket.analysis.model.lives import Dimension, Life
from rket.analysis.model.repair import Repair
from rket.errors import RketError
from rket.numerals import LONGEST_NUMBER, plain_digits, read_numeral

THOUSAND = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")
"""A number whose one mark may be a decimal mark, or may set off the thousands."""

_COLOUR_CODE = re.compile(r"\x1b\[[0-9;]*m")
_INVISIBLE = re.compile("[\0-\x08\x0e-\x1f\x7f-\x9f\u200b\ufeff\ufffe\uffff\ud800-\udfff]")
_COMMA_THOUSAND = r" *[1-9][0-9]{0,2},[0-9]{3}(?![0-9.,eE])"
_LARGE = (Dimension.TIME, Dimension.RATE)
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([., '’])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)[.,][0-9]+)?")


def tidy(text: str) -> str:
    """Compose accents, drop what cannot be seen and turn each run of spaces into one."""
    if text.isascii() and text.isprintable():
        return " ".join(text.split())
    visible = _INVISIBLE.sub("", _COLOUR_CODE.sub("", text))
    return " ".join(unicodedata.normalize("NFC", visible).split())


def name_of(value: object) -> str:
    """Return the name of a node or block. The number 1 and the text "1" are the same name."""
    if isinstance(value, str):
        if name := tidy(value):
            return name
        raise RketError("the name is empty")
    if isinstance(value, Real | Decimal) and not isinstance(value, bool):
        if isinstance(value, Integral) and int(value).bit_length() > 200:
            raise RketError("the name is too long a number; put it in quotes")
        return re.sub(r"\.0+$", "", str(value))
    raise RketError(f"a name must be text or a number, not {shown(value)}")


def is_blank(value: object) -> bool:
    """Whether a cell or attribute holds nothing."""
    if isinstance(value, str):
        return not value or not (value[0].isalnum() or tidy(value))
    return value is None


def is_missing(value: object) -> bool:
    """Whether a value is blank, or is the NaN or NA with which pandas and igraph fill gaps."""
    if isinstance(value, str) or value is None:
        return is_blank(value)
    return (isinstance(value, float) and value != value) or type(value).__name__ == "NAType"


def flag_of(value: object) -> bool:
    """Read true or false, which may also be written yes or no, or 1 or 0."""
    word = str(value).strip().casefold() if isinstance(value, str | int) else None
    if word not in ("true", "yes", "1", "false", "no", "0"):
        raise RketError(f"must be true or false, not {shown(value)}")
    return word in ("true", "yes", "1")


def count_of(value: object) -> int:
    """Read a whole number of 1 or more."""
    number = number_of("the value", value, dimension=Dimension.TIME)
    if not 1 <= number < 10**9 or number != int(number):
        raise RketError(f"must be a whole number of 1 or more, not {shown(value)}")
    return int(number)


def number_of(
    key: str, value: object, mark: str | None = None, dimension: Dimension = Dimension.NUMBER
) -> Any:
    """Read a number exactly, also from text such as "95 %", "0,95" or "1/3".

    Only a time or a rate can be in the thousands. There "1,500" needs its file's decimal `mark`.

    >>> number_of("reliability", "99,5 %"), number_of("scale", "1,500", ".", Dimension.TIME)
    (Decimal('0.995'), Decimal('1500'))
    """
    if isinstance(value, str):
        text = value if value.isascii() and value.isprintable() else tidy(value)
        if dimension in _LARGE and len(text) <= LONGEST_NUMBER:
            text = _ungrouped(key, plain_digits(text), mark)
        if (number := read_numeral(text)) is not None:
            return number
    elif isinstance(value, Real | Decimal) and not isinstance(value, bool):
        if value != value or (isinstance(value, int) and value.bit_length() > 1000):
            raise RketError(f"{key} must be a finite number, not {shown(value)}")
        return value
    raise RketError(f"{key} must be a number, not {shown(value)}")


def is_thousands(value: object) -> bool:
    """Whether a value is text such as "1,200", whose comma may or may not be a decimal mark."""
    return isinstance(value, str) and "," in value and bool(re.match(_COMMA_THOUSAND, value))


def exact_float(text: str) -> Decimal:
    """Read a float of TOML or JSON without rounding it."""
    try:
        if len(text) <= LONGEST_NUMBER:
            return Decimal(text)
    except InvalidOperation:
        pass
    raise RketError(f"the number {shown(text)} is too long or too large")


def described(data: Life | Repair | None) -> str:
    """Return a life or a repair in words, such as "shape 2.68, scale 2.25"."""
    return ", ".join(f"{key} {value}" for key, value in (data.data() if data else {}).items())


def _ungrouped(key: str, text: str, decimal_mark: str | None) -> str:
    if (thousand := THOUSAND.fullmatch(text)) is None:
        grouped = _GROUPED.fullmatch(text)
        return text.replace(grouped[1], "") if grouped else text
    mark = thousand[1]
    if mark == (decimal_mark or "."):
        return text
    if mark == "," and decimal_mark == ".":
        return text.replace(",", "")
    raise RketError(
        f"{key} {text!r} may be a decimal or in the thousands; "
        f"write {text}0 or {text.replace(mark, '')}"
    )
