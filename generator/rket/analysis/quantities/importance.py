"""How much each block matters.

These measures are differences of nearly equal chances, and ratios of tiny ones. They are computed
in decimal arithmetic, whose precision is raised until every difference keeps 20 digits.
"""

import decimal
from contextlib import AbstractContextManager
from decimal import Decimal
from typing import NamedTuple

from rket.analysis.budget import Budget, Bytes, Cost
from rket.analysis.engine.sets import MinimalSets
from rket.analysis.engine.structure import Structure

_PRECISIONS = (57, 190, 760)
_KEPT_DIGITS = 20


class Importance(NamedTuple):
    """Each block's measures. Those that divide by Q are None if the system cannot fail."""

    birnbaum: list[float]
    criticality: list[float] | None = None
    achievement_worth: list[float] | None = None
    reduction_worth: list[float] | None = None


def measures(
    structure: Structure, up: list[float], down: list[float], budget: Budget
) -> Importance:
    """Return the measures that follow from the gradient of the reduced `structure`."""
    failure = structure.dual()
    for digits in _PRECISIONS:
        budget.check(
            work=structure.size * Cost.DECIMAL_GRADIENT,
            size=structure.size * (Bytes.DECIMAL_NODE + digits),
        )
        with _precision(digits):
            p, q = _decimals(up, down)
            total = Decimal(failure.chances(q, p)[0])
            slopes = [Decimal(slope) for slope in failure.gradient(q, p)]
            if_perfect = [total - chance * slope for chance, slope in zip(q, slopes, strict=True)]
            noise = total.scaleb(_KEPT_DIGITS - digits)
            if all(min(slopes[i], if_perfect[i]) >= noise for i in structure.support):
                break

    birnbaum = [float(slope) if slope > 0 else 0.0 for slope in slopes]
    if not total:
        return Importance(birnbaum)
    with _precision(digits):
        return Importance(
            birnbaum,
            [abs(float(chance * slope / total)) for chance, slope in zip(q, slopes, strict=True)],
            [float(1 + chance * slope / total) for chance, slope in zip(p, slopes, strict=True)],
            [float(total / rest if rest >= noise else "inf") for rest in if_perfect],
        )


def fussell_vesely(cuts: MinimalSets, up: list[float], down: list[float]) -> list[float] | None:
    """Return each block's Fussell-Vesely importance, or None if the system cannot fail."""
    with _precision(_PRECISIONS[0]):
        p, q = _decimals(up, down)
        total = cuts.structure.chances(q, p)[0]
        return [float(chance / total) for chance in cuts.union_chances(q, p)] if total else None


def _precision(digits: int) -> AbstractContextManager[decimal.Context]:
    context = decimal.Context(digits, decimal.ROUND_HALF_EVEN, decimal.MIN_EMIN, decimal.MAX_EMAX)
    context.clear_traps()
    return decimal.localcontext(context)


def _decimals(up: list[float], down: list[float]) -> tuple[list[Decimal], list[Decimal]]:
    """Return chances that sum to 1, keeping the lesser of each pair, which is the accurate one."""
    pairs = list(zip(up, down, strict=True))
    return (
        [Decimal(repr(p)) if p <= q else 1 - Decimal(repr(q)) for p, q in pairs],
        [1 - Decimal(repr(p)) if p <= q else Decimal(repr(q)) for p, q in pairs],
    )
