"""The optimum entries of a size and family, when blocks fail both open and short."""

from fractions import Fraction
from typing import NamedTuple

from rket.coherent import Entry
from rket.errors import RketError
from rket.measures.algebraic import Algebraic
from rket.measures.criteria import Criterion, best_at, best_spans
from rket.measures.failure_modes import Polynomial
from rket.measures.fields import Among, field_of

CRITERIA: tuple[Criterion, ...] = ("II", "I")


class OptimumInterval(NamedTuple):
    """The entries that tie as best from `low` to `high`, and their mean life or w(p)."""

    low: Algebraic
    high: Algebraic
    entries: list[Entry]
    objective: Polynomial


def intervals(blocks: int, family: Among, criterion: Criterion) -> list[OptimumInterval]:
    """Return the optimum on each interval of 0 < p < 1."""
    _check(criterion)
    field = field_of(blocks, family)
    return [
        OptimumInterval(low, high, list(map(field.entry, tied)), objective)
        for low, high, tied, objective in best_spans(field.kets, criterion)
    ]


def optimum_at(blocks: int, family: Among, criterion: Criterion, p: Fraction) -> list[Entry]:
    """Return the entries that tie as best at p."""
    _check(criterion)
    field = field_of(blocks, family)
    return list(map(field.entry, best_at(field.kets, criterion, p)))


def _check(criterion: Criterion) -> None:
    if criterion not in CRITERIA:
        raise RketError(f"the criterion must be I or II, not {criterion!r}")
