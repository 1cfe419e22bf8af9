"""Titles with two meanings, told apart by what stands beside them.

A "shape" may be a box, a "location" a floor, β a common-cause factor and μ a repair rate. Each is a
parameter of a life only beside its partner.
"""

import re

from rket.analysis.formats.blocks.findings import Cell, DataField, Findings
from rket.analysis.formats.meanings.amounts import split_unit
from rket.analysis.formats.meanings.titles import Meaning
from rket.analysis.formats.meanings.units import NO_UNIT, unit_of
from rket.analysis.formats.meanings.vocabulary import LIFE_KEYS
from rket.analysis.formats.values import tidy
from rket.numerals import read_numeral

PARTNERS = {
    "shape": {"scale"},
    "scale": {"shape"},
    "location": {"scale", "sigma"},
    "mu": {"sigma"},
    "sigma": {"mu", "median"},
}
DASHES = frozenset(("-", "--", "---", "–", "—"))
"""What stands for an empty cell."""
NOT_APPLICABLE = frozenset(("n/a", "na", "n.a.", "#n/a", "none", "null", "nan"))
"""What stands for an empty cell, if the block has other data."""

_RATE_KEYS = {"rate", "total_rate", "mttf", "mtbf"}
_FAMILIES = [{"reliability", "unreliability"}, _RATE_KEYS, {"shape", "scale"}, {"mu", "sigma"}]


def meant(cells: list[Cell], findings: Findings, strict: bool) -> list[Cell]:
    """Return those of a block's numbers that are its data. If `strict`, our own keys always are."""
    real = [cell for cell in cells if not _is_not_applicable(cell[1])]
    if len(real) < len(cells) and any(each.meaning.key != "location" for each, _ in real):
        cells = real
    keys = {each.meaning.key for each, _ in cells}
    if keys.isdisjoint(PARTNERS):
        return cells
    kept = []
    for each, value in cells:
        is_own_key = strict and each.meaning.rank == 0
        if each.meaning.key not in PARTNERS or is_own_key:
            kept.append((each, value))
        elif each.meaning.key == "location":
            if _is_location(each, value, keys, findings):
                kept.append((each, value))
        elif (field := _parameter(each, value, keys, findings)) is not None:
            kept.append((field, value))
    return kept


def one_life(cells: list[Cell], findings: Findings) -> list[Cell]:
    """Drop a second life under a lesser title, such as the "R(t)" worked out from a rate."""
    lives = [cell[0] for cell in cells if cell[0].meaning.key in LIFE_KEYS]
    if len(lives) < 2:
        return cells
    plain = {each.meaning.key for each in lives if each.meaning.rank == 0}
    if not (kept := [family for family in _FAMILIES if plain & family]):
        return cells
    # A mean life beside a Weibull is worked out from it.
    if plain <= {"mttf", "mtbf"}:
        kept += _FAMILIES[1:]
    dropped = [
        each
        for each in lives
        if any(each.meaning.key in family for family in _FAMILIES if family not in kept)
    ]
    findings.unused |= {each.title: None for each in dropped}
    return [cell for cell in cells if cell[0] not in dropped]


def is_amount(value: object) -> bool:
    """Whether a value is a number, with or without a unit, and not a description.

    >>> is_amount("1,500 h"), is_amount("3rd floor")
    (True, False)
    """
    digits, unit = split_unit(value)
    if not isinstance(digits, str):
        return True
    ungrouped = re.sub(r"[ ,'’.](?=[0-9]{3})", "", tidy(digits))
    return (unit is None or unit_of(unit) is not None) and read_numeral(ungrouped) is not None


def _is_not_applicable(value: object) -> bool:
    return isinstance(value, str) and value.strip().casefold() in NOT_APPLICABLE


def _is_location(each: DataField, value: object, keys: set[str], findings: Findings) -> bool:
    """Whether a location is the time before which a block cannot fail."""
    if keys & PARTNERS["location"]:
        if is_amount(value):
            return True
        is_doubtful = str(value)[0].isdigit()
    else:
        # A number is a floor or a bay, though it might be meant to delay an exponential life.
        is_doubtful = bool(keys & _RATE_KEYS) and is_amount(value)
        if is_doubtful and (each.title == "location" or each.meaning.unit != NO_UNIT):
            return True
    if is_doubtful:
        findings.unused[each.title] = None
    return False


def _parameter(
    each: DataField, value: object, keys: set[str], findings: Findings
) -> DataField | None:
    """Return the field as which a shape, scale, μ or σ is read; None if it is no data."""
    key = each.meaning.key
    if keys & PARTNERS[key]:
        return each
    if key == "shape" and not is_amount(value):
        return None
    if key == "mu" and keys & (LIFE_KEYS - {"mu", "location"}):
        problem = "it may be a mean or a repair rate; call it by its name"
        is_bare = each.meaning.unit == NO_UNIT and each.meaning.problem is None
        return DataField(each.title, Meaning("repair_rate", problem=None if is_bare else problem))
    if each.meaning.rank > 0 and keys & {"rate", "reliability", "unreliability"}:
        findings.unused[each.title] = None
        return None
    return each
