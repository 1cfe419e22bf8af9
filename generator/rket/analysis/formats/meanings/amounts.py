"""A number with its unit, from a cell such as "200 FIT" or from "200" under a title with a unit."""

import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

from rket.analysis.formats.meanings.units import (
    NO_UNIT,
    PERCENT,
    Unit,
    fits,
    ratio,
    unit_of,
    unreadable_unit,
)
from rket.analysis.formats.problems import shown
from rket.analysis.formats.values import THOUSAND, number_of, tidy
from rket.analysis.model.lives import Dimension
from rket.checks import finite
from rket.errors import RketError
from rket.numerals import LONGEST_NUMBER, plain_digits, read_numeral, shifted, with_exponent

_BARE = re.compile(r"[0-9]*\.?[0-9]+([eE][+-]?[0-9]+)?")
_PLAIN = re.compile(r"(?![1-9][0-9]{0,2}\.[0-9]{3}$)[0-9]{1,30}(\.[0-9]{1,30})?([eE]-[0-9]{1,3})?")
_WITH_UNIT = re.compile(
    r"([+-]?[.,]?[0-9]+(?:[.,'’][0-9]+| [0-9]{3}\b)*(?:[eE][+-]?[0-9]+)?) ?([%‰/]|1/|[^\W\d_])(.*)"
)


class Amount(NamedTuple):
    """An exact number, and the clock of a time or a rate if one was stated."""

    value: Any
    clock: str | None = None

    def counted_in(self, clock: str | None, dimension: Dimension) -> Any:
        """Return the value in another clock."""
        if self.clock is None or self.clock == clock:
            return self.value
        return dimension.rescaled(finite("a value", self.value), float(ratio(self.clock, clock)))


def split_unit(value: object) -> tuple[object, str | None]:
    """Return the number and the unit in a cell, or the cell and None if it has no such parts.

    >>> split_unit("2 x 10^-5 /h"), split_unit("1/3")
    (('2e-5', '/h'), ('1/3', None))
    """
    if not isinstance(value, str) or len(value) > LONGEST_NUMBER or _BARE.fullmatch(value):
        return value, None
    text = with_exponent(plain_digits(tidy(value)))
    parts = _WITH_UNIT.fullmatch(text)
    if parts is None or (read_numeral(text) is not None and not text.endswith("%")):
        return value, None
    return parts[1], parts[2] + parts[3]


def amount_of(
    key: str, dimension: Dimension, value: object, unit: Unit = NO_UNIT, mark: str | None = None
) -> Amount:
    """Read the value of `key`, whose title gives `unit`. `mark` is the file's decimal mark.

    >>> amount_of("rate", Dimension.RATE, "200 FIT")
    Amount(value=Decimal('2.00E-7'), clock='h')
    """
    if type(value) is str and _PLAIN.fullmatch(value):
        # Nearly every cell of a long file is such a number.
        return Amount(shifted(Decimal(value), unit.exponent), unit.clock)
    digits, written = split_unit(value)
    if written is not None:
        own = unit_of(written)
        if own is None or not fits(own, dimension):
            raise RketError(
                f"{key} must be a number, not {shown(value)}: "
                + unreadable_unit(written, key, dimension)
            )
        unit = _together(own, unit, value)
    number = number_of(key, digits, mark, dimension)
    if unit.exponent:
        if isinstance(number, Fraction):
            number *= Fraction(10) ** unit.exponent
        else:
            number = shifted(Decimal(str(number)), unit.exponent)
    return Amount(number, unit.clock)


def decimal_mark_of(cells: Iterable[tuple[Dimension, object]], usual: str | None) -> str | None:
    """Return the one decimal mark that some typed numbers show, or `usual` if they show none.

    >>> decimal_mark_of([(Dimension.TIME, "1,500"), (Dimension.TIME, "1,200,000")], None)
    '.'
    """
    marks = set()
    for dimension, cell in cells:
        if not isinstance(cell, str) or not ("," in cell or ("." in cell and "." not in marks)):
            continue
        digits = str(split_unit(cell)[0]).strip()
        found = re.findall("[.,]", digits)
        if dimension in (Dimension.TIME, Dimension.RATE) and THOUSAND.fullmatch(digits):
            usual = "." if dimension is Dimension.RATE and found == ["."] else usual
        elif found and re.fullmatch("[-+0-9.,'’ eE]+", digits):
            # Only the mark between thousands can stand twice.
            marks.add(found[-1] if found.count(found[-1]) == 1 else ",."[found[-1] == ","])
    return usual if not marks else marks.pop() if len(marks) == 1 else None


def time_in(text: str, unit: str | None, name: str = "the time") -> float:
    """Return a typed time in the unit of a diagram. A bare number is in that unit already.

    >>> time_in("2 years", "h"), time_in("2", "h")
    (17520.0, 2.0)
    """
    return _in_unit(name, Dimension.TIME, text, unit)


def rate_in(text: str, unit: str | None, name: str = "the rate") -> float:
    """Return a typed rate in the unit of a diagram. A bare number is in that unit already.

    >>> rate_in("200 FIT", "h")
    2e-07
    """
    return _in_unit(name, Dimension.RATE, text, unit)


def _in_unit(name: str, dimension: Dimension, text: str, unit: str | None) -> float:
    amount = amount_of(name, dimension, text)
    if amount.clock is not None and unit is None:
        raise RketError(
            f"{name} {shown(text)} has a unit, but the diagram's data have none; give a bare number"
        )
    return finite(name, amount.counted_in(unit, dimension))


def _together(own: Unit, titled: Unit, value: object) -> Unit:
    """Return the unit of a cell that has one of its own as well as its title's."""
    if own.clock is not None and (titled.clock is not None or not titled.exponent):
        return own
    if own.clock is None and titled.exponent in (0, own.exponent):
        return titled._replace(exponent=own.exponent)
    # A column "%/1000 h" whose cells are formatted as percentages says percent twice.
    if own == PERCENT and titled.clock is not None and titled.exponent == -5:
        return titled
    raise RketError(f"{shown(value)} has one unit, and its title another")
