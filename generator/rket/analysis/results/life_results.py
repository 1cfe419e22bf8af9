"""The system's reliability and life, with no repair."""

import math
from contextlib import suppress
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rket.analysis.budget import Cost
from rket.analysis.model.lives import Floats, Number
from rket.analysis.quantities.hazards import LEAST_RELIABILITY, extreme_hazard
from rket.analysis.quantities.survival import Survival
from rket.analysis.results.result_base import ResultBase, result, target_of
from rket.analysis.results.steps import Absent, given
from rket.errors import LimitError, RketError

_CURVE_POINTS = 201


class Curves(NamedTuple):
    """The system's functions of time, as arrays of the shape of `times`."""

    times: Floats
    reliability: Floats
    unreliability: Floats
    density: Floats
    hazard: Floats


class LifeResults(ResultBase):
    """The results that follow from the blocks' lives."""

    @result
    def reliability(self) -> float:
        """R, the chance that the system works at `time`, if no block is repaired.

        >>> from rket import analyse
        >>> round(analyse(expr="A*(B+C)", reliability=0.9).reliability, 12)
        0.891
        """
        return self._steps.chances()[0]

    @result
    def unreliability(self) -> float:
        """Q = 1 − R, computed without that subtraction, so that a tiny Q keeps its digits.

        For a fault tree it is the chance of the top event.
        """
        return self._steps.chances()[1]

    @result
    def hazard(self) -> float:
        """−R′(t) / R(t) at `time`: the failure rate of a system that still works.

        >>> from rket import analyse
        >>> analyse(expr="A*B", rate=1, time=1000).hazard
        2.0
        """
        steps = self._steps
        steps.survival()
        reliability, densities = steps.chances()[0], steps.block_values().density
        relevant = sorted(steps.reduced().support)
        if reliability >= LEAST_RELIABILITY and all(densities[i] < math.inf for i in relevant):
            birnbaum = steps.importance().birnbaum
            return sum(densities[i] * birnbaum[i] for i in relevant) / reliability
        hazard = given(self._extreme_hazard(self.time or 0), "the system has failed by this time")
        if hazard == math.inf:
            raise Absent("a block's failure density is infinite at this time")
        return hazard

    @result
    def mttf(self) -> float:
        """The mean life with no repair, ∫R(t) dt over t ≥ 0; infinite if it may never end.

        >>> from rket import analyse
        >>> round(analyse(expr="A+B", rate=0.001).mttf, 6)
        1500.0
        """
        return self._steps.moments().mean

    @result
    def sigma(self) -> float:
        """The standard deviation of the system's life."""
        return given(self._steps.moments().sigma, "the system may never fail")

    @result
    def entropy(self) -> float:
        """The entropy of the life in nats, −∫ f ln f dt, where f = −R′ is the failure density."""
        reason = "the life has no density: the system may fail at once, or never"
        return given(self._steps.moments().entropy, reason)

    @result
    def time_to_target(self) -> float:
        """The first time at which R(t) is down to `target_reliability`; infinite if never."""
        return self._steps.survival().time_to(given(self._target, "no target reliability is given"))

    @property
    def has_curves(self) -> bool:
        """Whether every block that matters has data, and some block has a life in time.

        It is False too for a network whose decision diagram is past the memory budget.
        """
        try:
            return bool(self._steps.survival())
        except (Absent, LimitError):
            return False

    def time_to(self, reliability: Number) -> float:
        """Return the first time at which R(t) is down to `reliability`; infinity if never.

        >>> from rket import analyse
        >>> round(analyse(expr="A", rate=1).time_to(0.5), 6)
        0.693147
        """
        return self._steps.survival().time_to(target_of(reliability))

    def curves(self, times: ArrayLike | None = None) -> Curves:
        """Return R, Q, the density and the hazard at `times`. A hazard of 0/0 is NaN.

        The default is 201 even steps from 0, over which the system makes 99.5% of its failures.

        >>> from rket import analyse
        >>> analyse(expr="A*B", rate=1).curves([0, 1]).reliability.round(4).tolist()
        [1.0, 0.1353]
        """
        structure = self._steps.reduced()
        survival = Survival(structure, self._steps.complete_lives())
        grid = np.linspace(0, survival.horizon(), _CURVE_POINTS) if times is None else _times(times)
        up, down, density = survival.at(grid.ravel())
        with np.errstate(all="ignore"):
            hazard = density / up
        late = np.flatnonzero(up < LEAST_RELIABILITY)
        with suppress(LimitError):
            self._steps.budget.check(work=len(late) * structure.size * Cost.MPMATH_GRADIENT)
            for index in late:
                value = self._extreme_hazard(grid.flat[index])
                hazard[index] = math.nan if value is None else value
        return Curves(grid, *(curve.reshape(grid.shape) for curve in (up, down, density, hazard)))

    def _extreme_hazard(self, time: float) -> float | None:
        steps = self._steps
        return extreme_hazard(steps.reduced(), steps.complete_lives(), time, steps.budget)


def _times(times: ArrayLike) -> Floats:
    grid = np.asarray(times, dtype=np.float64)
    if not (grid >= 0).all():
        raise RketError("every time must be a number of 0 or more")
    return grid
