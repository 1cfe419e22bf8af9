"""A column of units, which serves the numbers that it names, or else those just before it."""

import re
from collections.abc import Sequence
from functools import lru_cache

from rket.analysis.formats.blocks.findings import Cell, DataField, Findings
from rket.analysis.formats.blocks.homonyms import DASHES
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
from rket.analysis.formats.values import is_missing, tidy
from rket.analysis.model.lives import Dimension
from rket.errors import RketError

_PIECES = re.compile(r"(?i)(ea|each|pcs?|pieces?|sets?|nos?|off|stk|st)\.?")
# A plant has units too: "Unit 2", "U-2", "Crude train". So has a rating.
_OTHER_UNIT = re.compile(
    r"(?i:unit\b.*|u?-?[0-9]{1,2}|(?!.*\b(per|in|of)\b)[a-z]{3,}( [a-z]{3,})+)"
    r"|[kM]?(W|V|VA|Hz|Pa)|mm|kg|bar|psi"
)


def with_units(numbers: list[Cell], row: Sequence[Cell], findings: Findings) -> list[Cell]:
    """Return `numbers` with the units that the unit columns give. `row` has the blank cells too."""
    is_one_column = sum(column.meaning.key == "unit" for column, _ in row) == 1
    before: set[str] = set()
    for column, value in row:
        if column.meaning.key in MEASURES:
            before.add(column.title)
        if column.meaning.key != "unit":
            continue
        served = _served(column, before, [each for each, _ in numbers], is_one_column)
        before = set()
        text = "" if is_missing(value) else tidy(str(value))
        if not served or not text or text in DASHES or _PIECES.fullmatch(text):
            continue
        changed = _in_unit(column.title, text, tuple(served))
        (findings.used if changed else findings.unused)[column.title] = None
        numbers = [(changed.get(each, each), number) for each, number in numbers]
    return numbers


def _served(
    column: DataField, before: set[str], fields: list[DataField], is_one_column: bool
) -> list[DataField]:
    """Return the fields that a unit column serves. `before` has the titles since the last one."""
    if column.meaning.subject is not None:
        return [each for each in fields if each.meaning.key == column.meaning.subject]
    served = [each for each in fields if each.title in before]
    # One of several unit columns keeps to its own numbers, even on a row where they are blank.
    has_own = served or (before and not is_one_column)
    if has_own and not folded(column.title).startswith("time"):
        return served
    return [each for each in fields if each.meaning.unit == NO_UNIT]


@lru_cache(maxsize=256)
def _in_unit(title: str, text: str, served: tuple[DataField, ...]) -> dict[DataField, DataField]:
    """Return each field that can be in the unit `text`, with that unit. Refuse if one needs it."""
    unit = None if _is_other_unit(text) and text != "1" else unit_of(text)
    changed = {}
    for each in served:
        if unit is None or (own := _suited(unit, MEASURES[each.meaning.key])) is None:
            continue
        if each.meaning.unit not in (NO_UNIT, own):
            if len(served) == 1:
                raise RketError(f"the unit {shown(text)} is not that of {shown(each.title)}")
            continue
        changed[each] = DataField(each.title, each.meaning._replace(unit=own))
    if not changed and not _is_other_unit(text):
        for each in served:
            key, dimension = each.meaning.key, MEASURES[each.meaning.key]
            if each.meaning.unit == NO_UNIT and is_timed(dimension):
                raise RketError(f"column {shown(title)}: {unreadable_unit(text, key, dimension)}")
    return changed


def _is_other_unit(text: str) -> bool:
    """Whether text is a unit of something else than failure, with no word of time in it."""
    words = (unit_of(word) for word in text.split() if word.isalpha() and len(word) > 1)
    return bool(_OTHER_UNIT.fullmatch(text)) and all(unit in (None, NO_UNIT) for unit in words)


def _suited(unit: Unit, dimension: Dimension) -> Unit | None:
    if dimension is Dimension.RATE and unit.power > 0:
        # In a column of units, "hours" is the unit of time of a rate too.
        unit = Unit(-unit.exponent, unit.clock, -1)
    return unit if fits(unit, dimension) else None
