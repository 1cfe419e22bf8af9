"""The long-run behaviour of blocks that fail and are repaired independently.

A block is up a share A = MTTF / (MTTF + MTTR) of the time, and fails w = 1 / (MTTF + MTTR) times in
a unit of time, whatever the distributions of its life and its repair.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rket.analysis.budget import Budget, Bytes, Cost
from rket.analysis.engine.structure import Structure
from rket.analysis.model.lives import Exponential, Fixed, Life
from rket.analysis.model.repair import Repair

_NEVER_FAILING = (Fixed(1), Exponential(0))
_SHARE_TOLERANCE = 1e-9
_FIRST_NODES = 3
_AGREEMENT = 0.05
"""The share by which a stated unavailability may differ from the one that is computed."""


class Cycle(NamedTuple):
    """How one block alternates between up and down."""

    up: float
    """The share of time that it is up."""
    down: float
    """The share of time that it is down, found without subtracting from 1."""
    frequency: float | None
    """Its failures in a unit of time; None if only its availability is known."""
    is_memoryless: bool
    """Whether it is known to have a constant failure rate."""

    def at(self, time: float) -> tuple[float, float]:
        """Return the chances that a memoryless block, up at time 0, is up and down at `time`.

        The first is (μ + λ·exp(−(λ + μ)t)) / (λ + μ), where λ = w / A and μ = w / (1 − A).
        """
        if not (self.frequency and self.down and time):
            return 1.0, 0.0
        failure_rate = self.frequency / self.up if self.up else math.inf
        settling = (failure_rate + self.frequency / self.down) * time
        return self.up + self.down * math.exp(-settling), -self.down * math.expm1(-settling)


ALWAYS_UP = Cycle(1.0, 0.0, 0.0, True)


def cycle_of(life: Life | None, repair: Repair | None) -> Cycle | None:
    """Return a block's cycle, or None if its data do not fix its availability.

    Any two of the mean life, the MTTR and the availability give the third. Where all three are
    given, the two times are used.
    """
    mean = life.mean if life else None
    never_fails = life in _NEVER_FAILING
    if repair is None or (never_fails and repair.availability is None):
        return ALWAYS_UP if never_fails else None
    is_memoryless = bool(life and life.is_memoryless)
    if mean and repair.mttr is not None:
        if mean == math.inf:
            return ALWAYS_UP
        period = mean + repair.mttr
        return Cycle(mean / period, repair.mttr / period, 1 / period, is_memoryless)
    if repair.availability is None:
        return None
    up, down = float(repair.availability), float(1 - repair.availability)
    if mean and mean < math.inf and up:
        return Cycle(up, down, up / mean, is_memoryless)
    if not down and not repair.mttr:
        return ALWAYS_UP
    return Cycle(up, down, down / repair.mttr if repair.mttr else None, False)


def disagrees(life: Life | None, repair: Repair) -> bool:
    """Whether a stated availability is not, even when rounded, the one that the two times give."""
    if life is None or repair.availability is None or not (cycle := cycle_of(life, repair)):
        return False
    stated = float(1 - repair.availability)
    places = len(np.format_float_positional(stated).partition(".")[2])
    rounding = 10.0**-places / 2 if places else 0
    return abs(stated - cycle.down) > max(rounding, _AGREEMENT * cycle.down)


def downtime_shares(structure: Structure, cycles: Sequence[Cycle], budget: Budget) -> list[float]:
    """Return each block's share of the unavailability U, which must not be 0. They sum to 1.

    U is a sum of products of the blocks' unavailabilities u_i, and each product is shared equally
    among its blocks, which is Shapley's value. Block i so gets ∫ u_i·(∂U/∂u_i)(s·u) ds over
    0 ≤ s ≤ 1 (Owen, "Multilinear extensions of games", 1972). The integrand is a polynomial, so the
    Gauss rule is doubled until the parts add up to U or the rule is exact.
    """
    failure = structure.dual()
    up, down = np.array([cycle[:2] for cycle in cycles]).T
    total = failure.chances(down.tolist(), up.tolist())[0]
    count = _FIRST_NODES
    while True:
        budget.check(
            work=count * structure.size * Cost.FLOAT_GRADIENT,
            size=structure.size * Bytes.DECIMAL_NODE,
        )
        nodes, weights = np.polynomial.legendre.leggauss(count)
        parts = np.zeros(len(cycles))
        for s, weight in zip((1 + nodes) / 2, weights / 2, strict=True):
            slopes = failure.gradient((s * down).tolist(), (up + (1 - s) * down).tolist())
            parts += weight * down * np.maximum(slopes, 0)
        is_exact = 2 * count >= len(structure.support)
        if is_exact or math.isclose(parts.sum(), total, rel_tol=_SHARE_TOLERANCE):
            return [float(share) for share in parts / parts.sum()]
        count *= 2
