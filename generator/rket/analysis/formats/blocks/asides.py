"""Fields that cannot be read, and that a block can do without.

A sheet with a good failure rate is not refused for a "TBD" under MTTR, or for a distance under
"dist". Such a field is named in a warning. A fault in the life itself is still refused, and so is
a unit that cannot be read.
"""

from rket.analysis.formats.blocks.findings import Cell, Findings
from rket.analysis.formats.blocks.homonyms import PARTNERS, is_amount
from rket.analysis.formats.meanings.amounts import split_unit
from rket.analysis.formats.meanings.units import NO_UNIT
from rket.analysis.formats.meanings.vocabulary import MEASURES
from rket.analysis.formats.problems import shown
from rket.analysis.model.lives import DIMENSIONS
from rket.errors import RketError
from rket.numerals import read_numeral

_WHOLE_LIVES = ("reliability", "unreliability", "rate", "mttf", "mtbf", "scale", "sigma")


def without_asides(cells: list[Cell], findings: Findings) -> list[Cell]:
    """Return the cells of a block that could not be read, less those that it does not need."""
    kept = []
    for cell in cells:
        if _is_aside(cell, [other for other in cells if other is not cell]):
            (title, _), value = cell
            where = value if isinstance(value, RketError) else f"it holds {shown(value)}"
            doubt = f"{shown(title)} is not used where {where}"
            findings.doubts.setdefault(f"aside in {title}", doubt)
        else:
            kept.append(cell)
    return kept


def _is_aside(cell: Cell, others: list[Cell]) -> bool:
    (_, meaning), value = cell
    key, text = meaning.key, str(value).strip()
    if key == "distribution":
        return _is_number(value)
    if key not in MEASURES:
        # "n" and "Configuration" need not count anything, unless a count stands beside them.
        is_alone = not any(each.meaning.key in ("quantity", "required") for each, _ in others)
        is_count = (
            text.isdecimal() and int(text[:20]) > 0 if key == "quantity" else text[:1].isdigit()
        )
        return meaning.rank > 0 and is_alone and not is_count
    lives = {each.meaning.key for each, v in others if _is_number(v)}.intersection(_WHOLE_LIVES)
    if not lives or key in PARTNERS or (key in DIMENSIONS and meaning.rank == 0):
        return False
    if not _is_number(value):
        return split_unit(value)[1] is None
    number = read_numeral(text)
    if key == "availability":
        return meaning.unit == NO_UNIT and number is not None and number > 1 and "%" not in text
    if key == "unreliability":
        return "reliability" in lives  # A PFD, say, need not be its complement.
    # A formula for the mean life of a block that never fails is often made to give 0.
    return key in ("mttf", "mtbf") and number == 0 and "rate" in lives


def _is_number(value: object) -> bool:
    return not isinstance(value, RketError) and is_amount(value)
