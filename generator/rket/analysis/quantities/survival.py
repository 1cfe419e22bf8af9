"""The system's life: its curves, quantiles, mean, standard deviation and entropy."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rket.analysis.budget import Budget, Bytes, Cost
from rket.analysis.engine.structure import Structure
from rket.analysis.model.lives import Fixed, Floats, Life
from rket.analysis.quantities.quadrature import TOO_EXTREME, Panels, Stretch, converged_panels
from rket.errors import LimitError

_BATCH_BYTES = 2**27
"""The memory for the curves of every node, at as many times as are evaluated together."""
_HORIZON_LEFT = 0.005
"""The share of the system's failures that come after its horizon."""
_LOG_NEGLIGIBLE = -36
"""The logarithm of the share of a time that is lost in rounding it."""
_MASS_TOLERANCE = 1e-9
"""The share of all failures that the quadrature may miss before its results are refused."""
_WITHIN_A_SIXTEENTH = 2**48
"""So many consecutive floats, of the 2^52 from one power of two to the next."""
_PROBES = 128
"""The times tried in one round of a search, if the structure has one node for each block."""


class Moments(NamedTuple):
    """`sigma` is None if the mean is infinite, and `entropy` if the life has no density."""

    mean: float
    sigma: float | None
    entropy: float | None


class Survival:
    """The functions of time of a reduced structure whose blocks have `lives`."""

    def __init__(self, structure: Structure, lives: Sequence[Life]) -> None:
        self._structure = structure
        idle = Fixed(1)
        used = [life if i in structure.support else idle for i, life in enumerate(lives)]
        # Many blocks share a life, which is evaluated once.
        self._lives = list(dict.fromkeys(used))
        numbers = {life: number for number, life in enumerate(self._lives)}
        self._life_of = [numbers[life] for life in used]

    def at(self, times: Floats, origin: float = 0.0) -> Floats:
        """Return the rows R, Q and −R′ at `origin + times`."""
        batch = max(1, _BATCH_BYTES // (Bytes.CURVE_POINT * (self._structure.size + 1)))
        curves = np.empty((3, len(times)))
        for start in range(0, len(times), batch):
            some = slice(start, start + batch)
            values = [life.at(times[some], origin) for life in self._lives]
            for row, curve in zip(curves, self._combined(values), strict=True):
                row[some] = curve
        # The lesser of R and Q is the accurate one, and gives the other.
        works, fails = curves[:2]
        curves[:2] = np.where(works < fails, (works, 1 - works), (1 - fails, fails))
        return curves

    def time_to(self, target: Fixed, spacing: int = 1) -> float:
        """Return the first time at which R is down to `target`, to within `spacing` floats.

        Positive floats are in the order of their bit patterns, so a search among those needs no
        first guess at the scale of time.
        """

        def is_down(patterns: list[int]) -> list[bool]:
            up, down, _ = self.at(np.array(patterns, dtype=np.int64).view(np.float64))
            reached = (
                down >= target.unreliability if target.exact > 0.5 else up <= target.reliability
            )
            return list(reached)

        early, late = 0, int(np.float64(math.inf).view(np.int64)) - 1
        at_once, ever = is_down([early, late])
        if at_once or not ever:
            return 0.0 if at_once else math.inf
        # A deep and narrow structure costs little more for many times than for one.
        steps = max(2, _PROBES * self._structure.blocks // (self._structure.size + 1))
        while late - early > spacing:
            patterns = [early + (late - early) * step // steps for step in range(steps + 1)]
            first = [False, *is_down(patterns[1:-1]), True].index(True)
            early, late = patterns[first - 1], patterns[first]
        return float(np.int64(late).view(np.float64))

    def horizon(self) -> float:
        """Return the time by which 99.5% of the fall in R has happened, or 1 if it never falls."""
        (initial, final), _ = self._ends()
        time = self.time_to(Fixed(min(1.0, final + _HORIZON_LEFT * (initial - final))))
        return time if 0 < time < math.inf else 1.0

    def moments(self, budget: Budget) -> Moments:
        """Return the mean, the standard deviation and the entropy of the life."""
        each_stretch = self._structure.size * Cost.LIFE_INTEGRAL
        budget.check(work=each_stretch)
        (initial, final), (dead_at_once, _) = self._ends()
        if final > 0:
            return Moments(math.inf, None, None)
        if initial == 0:
            return Moments(0.0, 0.0, None)

        # Times are taken in units of about the median life, so that their squares stay in range.
        unit = self.time_to(Fixed(initial / 2), spacing=_WITHIN_A_SIXTEENTH)
        origins = sorted({0.0, *(life.start for life in self._lives if life.start > 0)})
        budget.check(work=len(origins) * (each_stretch + len(self._lives) * Cost.LIFE))
        with np.errstate(all="ignore"):
            panels = Panels.joined(
                converged_panels(self.at, self._stretch(origin, end, unit), unit, initial)
                for origin, end in zip(origins, [*origins[1:], math.inf], strict=True)
            )
            mass, mean, _, negentropy = map(math.fsum, panels.integrals(unit))
            spread = np.sqrt(panels.weights * panels.density) * (panels.times / unit - mean)
            variance = float(np.sum(spread**2)) + dead_at_once * mean * mean
        if not (math.isfinite(variance) and abs(mass - initial) < _MASS_TOLERANCE * initial):
            raise LimitError(TOO_EXTREME)
        entropy = None if dead_at_once else math.log(unit) - negentropy
        return Moments(mean * unit, math.sqrt(variance) * unit, entropy)

    def _stretch(self, origin: float, end: float, unit: float) -> Stretch:
        """Return the times from one start of a life to the next, with the ages that matter."""
        started = [ages for life in self._lives if life.start <= origin and (ages := life.log_ages)]
        last = math.log(end - origin) if end < math.inf else max(late for _, late in started)
        negligible = min(last, math.log(unit)) + _LOG_NEGLIGIBLE
        first = min([negligible, *(early for early, _ in started)])
        return Stretch(origin, end - origin, first, last)

    def _ends(self) -> tuple[list[float], list[float]]:
        """Return R and Q, each at the start and at the end of time."""
        values = [life.at(np.zeros(2)) for life in self._lives]
        for life, (works, fails, _) in zip(self._lives, values, strict=True):
            if life.log_ages:
                works[1], fails[1] = 0, 1
        up, down, _ = (np.broadcast_to(curve, 2).tolist() for curve in self._combined(values))
        return up, down

    def _combined(self, values: Sequence[Sequence[Floats]]) -> tuple[Floats, Floats, Floats]:
        """Return the system's R, Q and −R′ from those of each distinct life."""
        columns = [[values[life][column] for life in self._life_of] for column in range(3)]
        with np.errstate(all="ignore"):
            return self._structure.curves(*columns)
