"""Names, keys, numbers and lives, as people type them. Every reader goes through these."""

import re
import unicodedata
from collections.abc import Mapping
from decimal import Decimal, InvalidOperation
from functools import lru_cache
from numbers import Integral, Real
from typing import Any

from rket.analysis.formats.problems import shown
from rket.analysis.model.lives import Dimension, Exponential, Fixed, Life, Weibull
from rket.analysis.model.repair import Repair
from rket.errors import RketError
from rket.numerals import LONGEST_NUMBER, plain_digits, read_numeral

LIFE_KEYS = ("reliability", "unreliability", "rate", "shape", "scale", "location")
TIME_KEYS = ("scale", "location")
# Words for failure data that no reader takes: to pass over them would drop the data.
FOREIGN_KEYS = frozenset(
    ("distribution", "dist", "weibull", "exponential", "life", "lifetime", "mttf", "mtbf")
)

_SYNONYMS = {
    "failure rate": "rate",
    "lambda": "rate",
    "λ": "rate",
    "failure probability": "unreliability",
    "weibull shape": "shape",
    "weibull scale": "scale",
    "weibull location": "location",
}
_COLOUR_CODE = re.compile(r"\x1b\[[0-9;]*m")
_INVISIBLE = re.compile("[\0-\x08\x0e-\x1f\x7f-\x9f\u200b\ufeff\ufffe\uffff\ud800-\udfff]")
THOUSAND = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")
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


@lru_cache(maxsize=1024)
def key_of(text: str) -> str:
    """Return a key or column title in its standard spelling.

    >>> key_of(" Failure_Rate (1/h)")
    'rate'
    """
    plain = unicodedata.normalize("NFKC", tidy(text[:200])).casefold()
    plain = tidy(re.sub(r"[(\[].*|[%:#]", "", plain).replace("_", " ").replace("-", " "))
    return _SYNONYMS.get(plain, plain)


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


def decimal_mark_of(key: str, value: object) -> str | None:
    """Return the decimal mark that a typed number shows beyond doubt, if any."""
    if not isinstance(value, str):
        return None
    text = _plain(value)
    if key in TIME_KEYS and _GROUPED.fullmatch(text):
        return None
    marks = re.findall("[.,]", text)
    return marks[0] if len(marks) == 1 else None


def life_of(data: Mapping[str, object], decimal_mark: str | None = None) -> Life | None:
    """Return the life that the keys of `LIFE_KEYS` in `data` describe; None if there are none."""
    given = {
        key: number_of(
            key, data[key], decimal_mark, _LARGE[0] if key in TIME_KEYS else Dimension.NUMBER
        )
        for key in LIFE_KEYS
        if not is_blank(data.get(key))
    }
    keys = set(given)
    if not keys:
        return None
    if keys <= {"reliability", "unreliability"}:
        return _fixed(given)
    if keys == {"rate"}:
        return Exponential(given["rate"])
    if keys - {"location"} == {"shape", "scale"}:
        return Weibull(**given)
    if keys <= {"shape", "scale", "location"}:
        missing = " and ".join(key for key in ("shape", "scale") if key not in keys)
        raise RketError(f"a Weibull life has {' and '.join(given)} but no {missing}")
    raise RketError(
        f"{' and '.join(given)} are given together; "
        "a block has a reliability, or a rate, or a shape and a scale"
    )


def check_distribution(name: object, life: Life | None) -> None:
    """Refuse a distribution's name that is not that of the life given beside it."""
    if is_blank(name):
        return
    words = {Fixed: "fixed|constant|static", Exponential: "exp|constant", Weibull: "weibull"}
    if life is None or not re.match(rf"(\d\S* )?({words[type(life)]})", tidy(str(name)), re.I):
        raise RketError(
            f"cannot use the distribution {shown(name)} with {described(life) or 'no data'}; "
            "a life is fixed (reliability), exponential (rate) or Weibull (shape and scale)"
        )


def without_descriptions(data: Mapping[str, object]) -> Mapping[str, object]:
    """Drop a shape such as "box" and a location such as "Plant room", if there is no scale."""
    return {
        key: value
        for key, value in data.items()
        if "scale" in data or key not in ("shape", "location") or not str(value)[:1].isalpha()
    }


def data_of(life: Life | None) -> dict[str, float | str]:
    """Return the keys and values that `life_of` reads back as exactly `life`."""
    return {} if life is None else life.data()


def described(data: Life | Repair | None) -> str:
    """Return a life or a repair in words, such as "shape 2.68, scale 2.25"."""
    return ", ".join(f"{key} {value}" for key, value in (data.data() if data else {}).items())


def _fixed(given: dict[str, Any]) -> Fixed:
    if 1 < given.get("reliability", 0) <= 100:
        raise RketError(
            f"reliability must be between 0 and 1, not {given['reliability']}; "
            "a percentage needs its % sign"
        )
    *others, life = (Fixed(**{key: value}) for key, value in given.items())
    if any(abs(other.exact - life.exact) > 1e-12 for other in others):
        raise RketError("the reliability and the unreliability do not add up to 1")
    return life


def _plain(text: str) -> str:
    return plain_digits(tidy(text))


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
