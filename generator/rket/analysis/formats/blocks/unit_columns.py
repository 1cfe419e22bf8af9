"""A column of units, which serves the numbers that it names, or else those just before it."""

import re
from functools import lru_cache

from rket.analysis.formats.blocks.findings import Cell, DataField, Findings
from rket.analysis.formats.meanings.titles import folded
from rket.analysis.formats.meanings.units import (
    NO_UNIT,
    Unit,
    fits,
    is_timed,
    unit_of,
    unreadable_unit,
)
from rket.analysis.formats.meanings.vocabulary import MEASURES
from rket.analysis.formats.problems import shown
from rket.analysis.formats.values import tidy
from rket.analysis.model.lives import Dimension
from rket.errors import RketError

_PIECES = re.compile(r"(?i)(ea|each|pcs?|pieces?|sets?|nos?|off|stk|st)\.?")
# A plant has units too.
_PLANT_UNIT = re.compile(r"(?i)unit\b.*|u?-?[0-9]{1,2}")


def with_units(numbers: list[Cell], cells: list[Cell], findings: Findings) -> list[Cell]:
    """Return `numbers` with the units that the unit columns among all of a row's `cells` give."""
    before: set[str] = set()
    for column, value in cells:
        if column.meaning.key != "unit":
            before.add(column.title)
            continue
        fields = [each for each, _ in numbers]
        served = [each for each in fields if each.title in before]
        if column.meaning.subject is not None:
            served = [each for each in fields if each.meaning.key == column.meaning.subject]
        elif not served or folded(column.title).startswith("time"):
            served = [each for each in fields if each.meaning.unit == NO_UNIT]
        before = set()
        text = tidy(str(value))
        if not served or _PIECES.fullmatch(text):
            continue
        changed = _in_unit(column.title, text, tuple(served))
        (findings.used if changed else findings.unused)[column.title] = None
        numbers = [(changed.get(each, each), number) for each, number in numbers]
    return numbers


@lru_cache(maxsize=256)
def _in_unit(title: str, text: str, served: tuple[DataField, ...]) -> dict[DataField, DataField]:
    """Return each field that can be in the unit `text`, with that unit. Refuse if one needs it."""
    unit = None if _PLANT_UNIT.fullmatch(text) and text != "1" else unit_of(text)
    changed = {}
    for each in served:
        if unit is None or (own := _suited(unit, MEASURES[each.meaning.key])) is None:
            continue
        if each.meaning.unit not in (NO_UNIT, own):
            if len(served) == 1:
                raise RketError(f"the unit {shown(text)} is not that of {shown(each.title)}")
            continue
        changed[each] = DataField(each.title, each.meaning._replace(unit=own))
    if not changed and not _PLANT_UNIT.fullmatch(text):
        for each in served:
            key, dimension = each.meaning.key, MEASURES[each.meaning.key]
            if each.meaning.unit == NO_UNIT and is_timed(dimension):
                raise RketError(f"column {shown(title)}: {unreadable_unit(text, key, dimension)}")
    return changed


def _suited(unit: Unit, dimension: Dimension) -> Unit | None:
    if dimension is Dimension.RATE and unit.power > 0:
        # In a column of units, "hours" is the unit of time of a rate too.
        unit = Unit(-unit.exponent, unit.clock, -1)
    return unit if fits(unit, dimension) else None
