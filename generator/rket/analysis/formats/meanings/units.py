"""Units, as they are written in a title, a row of units, a unit column or beside a number.

Every unit is a power of ten, times a clock to the power 1, 0 or −1: FIT is 10^−9 of one per hour.
A clock is a unit of time, or something else that lives are counted in, such as cycles. The tables
below are all that is known of units, and text with any other word in it is no unit.
"""

import re
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from rket.analysis.formats.problems import shown
from rket.analysis.model.lives import Dimension
from rket.errors import RketError
from rket.numerals import plain_digits

HOUR = "h"

HOURS = {
    "ms": Fraction(1, 3_600_000),
    "s": Fraction(1, 3600),
    "min": Fraction(1, 60),
    "h": Fraction(1),
    "d": Fraction(24),
    "week": Fraction(168),
    "month": Fraction(730),
    "year": Fraction(8760),
}
"""The hours in each unit of time. A clock that is not here converts to no other."""

CLOCKS = {
    "ms": "ms msec millisecond",
    "s": "s sec second",
    "min": "min minute",
    "h": "h hr hour fh oh std stunde stunden heure hora",
    "d": "d day tag tage jour",
    "week": "wk week",
    "month": "mo mon mth month",
    "year": "y yr year a annum jahr jahre an año",
    "cycle": "cycle cyc",
    "demand": "demand",
    "operation": "operation op actuation",
    "revolution": "revolution rev",
    "km": "km kilometre kilometer",
    "mile": "mi mile",
}
"""The spellings of each clock. All but single letters may take a plural s."""

MULTIPLES = {
    "%": -2, "percent": -2, "percentage": -2, "pct": -2, "‰": -3, "permille": -3, "ppm": -6,
    "dppm": -6, "ppb": -9, "hundred": 2, "k": 3, "thousand": 3, "m": 6, "mio": 6, "million": 6,
    "billion": 9,
}  # fmt: skip
"""The power of ten that each word stands for."""

SHORT_FORMS = {
    r"\bfits?\b|\bfailures? in time\b": " 1e-9 / h ",
    r"\bfpmh\b|\bfpmhrs?\b|\bpmh\b": " 1e-6 / h ",
    r"\bfpbh\b": " 1e-9 / h ",
    r"\bfph\b|\bhourly\b": " / h ",
    r"\bdaily\b": " / d ",
    r"\bweekly\b": " / week ",
    r"\bmonthly\b": " / month ",
    r"\bfpy\b|\byearly\b|\bannual(ly|i[sz]ed)?\b|\bp\.a\b": " / year ",
    r"\bper ?cent\b": " % ",
    r"['’]000s?\b|\bthousands\b": " k ",
    r"\bmillions\b": " million ",
    r"\bper mille?$": " ‰ ",
    r"\b(k|m)(h|hrs?|hours?|cycles?)\b": r" \1 \2 ",
    r"(?<=[0-9])(k|m)(h|hrs?|hours?)\b": r" \1 \2 ",
    r"\b(failures?|one|1) in\b": " / ",
    r"\((.*)\) ?\^?-1": r" / \1",
    r"\b0 ?(-|to|\.\.+|…) ?(1|100 ?(?=%))(?![0-9])": " ",
}
"""Patterns, and the longer form that each is read as."""

FILLERS = (
    "f fail failure fault event occ occurrence outage repair no number of in x unit item part "
    "component device each operating operational running flight calendar service time fraction "
    "decimal ratio probability prob dimensionless unitless none pu ln log"
)
"""Words that change nothing in a unit. They too may take a plural s."""


class Unit(NamedTuple):
    """10^`exponent` times `clock` to the power `power`."""

    exponent: int = 0
    clock: str | None = None
    power: int = 0


NO_UNIT = Unit()
PERCENT = Unit(-2)

_POWERS = {Dimension.TIME: 1, Dimension.LOG_TIME: 1, Dimension.RATE: -1}
_CLOCK_OF = {
    form: clock
    for clock, spellings in CLOCKS.items()
    for word in spellings.split()
    for form in ((word, word + "s") if len(word) > 1 else (word,))
}
_FILLERS = {form for word in FILLERS.split() for form in (word, word + "s")}
_SHORT_FORMS = [(re.compile(pattern), form) for pattern, form in SHORT_FORMS.items()]
_TOKEN = re.compile(
    r"""(?P<gap>[\s*·⋅×.,()\[\]{}]+|-(?![0-9]))
      | (?:10\ ?(?:\^|\*\*|(?=-[0-9]))\ ?[({]?|(?:1(?:\.0+)?)?e)
        (?P<exponent>[+-]?[0-9]{1,2})(?![0-9])
      | 1(?P<zeros>(?:[,'\ ]000|\.000(?=\.000)|(?<=\.000)\.000)+|0*)(?![0-9]|[.,][0-9]|e[+-]?[0-9])
      | (?P<per>/|(?:per|pro|par)\b)
      | (?P<word>[^\W\d_]+|[%‰])(?P<inverse>\ ?(?:\^|\*\*)?[({]?-1(?![0-9]))?""",
    re.VERBOSE,
)
_LONGEST_UNIT = 100


@lru_cache(maxsize=1024)
def unit_of(text: str) -> Unit | None:
    """Return the unit that `text` spells, or None.

    >>> unit_of("FIT"), unit_of("%/1000 h")
    (Unit(exponent=-9, clock='h', power=-1), Unit(exponent=-5, clock='h', power=-1))
    >>> unit_of("years"), unit_of("furlongs")
    (Unit(exponent=0, clock='year', power=1), None)
    """
    if len(text) > _LONGEST_UNIT:
        return None
    text = plain_digits(text).casefold().replace("_", " ")
    for pattern, form in _SHORT_FORMS:
        text = pattern.sub(form, text)
    side, position = 1, 0
    clocks: list[tuple[str, int]] = []
    multiples: list[int] = []
    while position < len(text):
        if (token := _TOKEN.match(text, position)) is None:
            return None
        position = token.end()
        word = token["word"]
        if token["per"]:
            side = -1
        elif token["exponent"]:
            multiples.append(side * int(token["exponent"]))
        elif token["zeros"]:
            multiples.append(side * token["zeros"].count("0"))
        elif word in _CLOCK_OF:
            clocks.append((_CLOCK_OF[word], -1 if token["inverse"] else side))
            side = 1  # In "per year (%)", the divisor ends with the clock.
        elif word in MULTIPLES:
            # Alone, m is as likely to be metres, minutes or months.
            if word == "m" and not text[position:].strip(" )]"):
                return None
            multiples.append(side * MULTIPLES[word])
        elif word is not None and word not in _FILLERS:
            return None
    exponent = sum(multiples)
    # "FIT (per 10^9 h)" says one thing twice, but "per km per year" says two.
    if len(clocks) == 2 and clocks[0] == clocks[1] and multiples[:1] == multiples[1:]:
        return Unit(exponent // 2, *clocks[0])
    if len(clocks) > 1:
        return None
    return Unit(exponent, *clocks[0]) if clocks else Unit(exponent)


def fits(unit: Unit, dimension: Dimension) -> bool:
    """Whether a quantity of `dimension` can be in `unit`, with no doubt of the meaning.

    "Rate ×10^6" heads rates that were multiplied by a million as often as rates that are to be. So
    only times take a multiple above 1, and only rates and chances one below.
    """
    if unit.power not in (0, _POWERS.get(dimension)):
        return False
    if dimension is Dimension.TIME:
        return unit.exponent >= 0
    if dimension in (Dimension.RATE, Dimension.CHANCE):
        return unit.exponent <= 0
    return unit.exponent == 0


def is_timed(dimension: Dimension) -> bool:
    """Whether a quantity of `dimension` changes with the unit of time."""
    return dimension in _POWERS


def unreadable_unit(text: str, key: str, dimension: Dimension) -> str:
    """Return the message for a unit that cannot be read, or that does not suit `key`."""
    examples = {
        Dimension.RATE: "1/h, per year, FIT, FPMH, 10^-6/h or %/1000 h",
        Dimension.CHANCE: "%, ppm or none",
        Dimension.NUMBER: "none",
    }.get(dimension, "s, min, h, days or years")
    return f"cannot read {shown(text)} as a unit of {key}, which takes {examples}"


def time_unit_of(value: object) -> str:
    """Return the symbol of a unit of time, such as "h" for "hours"."""
    unit = unit_of(value) if isinstance(value, str) else None
    if unit is None or unit.clock is None or unit != Unit(0, unit.clock, 1):
        raise RketError(unreadable_unit(str(value), "time", Dimension.TIME))
    return unit.clock


def ratio(old: str | None, new: str | None) -> Fraction:
    """Return how many of the clock `new` are in one `old`. An unstated clock is the other one.

    >>> ratio("year", "d")
    Fraction(365, 1)
    """
    if old == new or old is None or new is None:
        return Fraction(1)
    if old not in HOURS or new not in HOURS:
        raise RketError(f"cannot convert between the units {old!r} and {new!r}; use one of them")
    return HOURS[old] / HOURS[new]
