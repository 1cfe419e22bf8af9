"""The system's life: its curves, quantiles, mean, standard deviation and entropy.

The integrals are taken by adaptive Gauss-Legendre quadrature in the logarithm of time, afresh from
each Weibull location, so that rates of any sizes can mix. A panel is split until halving it changes
nothing and its density adds up to the fall in R across it, so no narrow peak is missed.
"""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rket.analysis.engine.budget import Budget
from rket.analysis.engine.structure import Structure
from rket.analysis.model.lives import Exponential, Fixed, Floats, Life
from rket.errors import LimitError

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(16)
_TOLERANCE = 1e-11
_MOST_ROUNDS, _MOST_PANELS = 45, 4000
_EARLIEST, _LATEST = -690.0, 690.0
"""The logarithms of the times within which all failures must fall."""
_BATCH_BYTES = 2**27


class Moments(NamedTuple):
    """`sigma` is None if the mean is infinite, and `entropy` if the life has no density."""

    mean: float
    sigma: float | None
    entropy: float | None


class _Panels(NamedTuple):
    """Quadrature nodes, a row for each panel; `weights` are in time."""

    times: Floats
    weights: Floats
    reliability: Floats
    density: Floats

    def integrals(self, unit: float) -> Floats:
        """Return ∫f, ∫R, ∫tR and ∫f ln f over each panel, with times in `unit`."""
        mass, area = self.weights * self.density, self.weights * self.reliability / unit
        logarithm = np.log(np.where(self.density > 0, self.density, 1)) + math.log(unit)
        sums: Floats = np.sum([mass, area, area * (self.times / unit), mass * logarithm], axis=2)
        return sums


class Survival:
    """The functions of time of a reduced structure whose blocks have `lives`."""

    def __init__(self, structure: Structure, lives: Sequence[Life]) -> None:
        self._structure = structure
        idle = Fixed(1)
        used = [life if i in structure.support else idle for i, life in enumerate(lives)]
        self._lives = list(dict.fromkeys(used))
        numbers = {life: number for number, life in enumerate(self._lives)}
        self._life_of = [numbers[life] for life in used]
        self._ageing = [(life.start, *ages) for life in self._lives if (ages := life.log_ages)]

    def at(self, times: Floats, origin: float = 0.0) -> Floats:
        """Return the rows R, Q and −R′ at `origin + times`."""
        batch = max(1, _BATCH_BYTES // (32 * self._structure.size + 32))
        curves = np.empty((3, len(times)))
        for start in range(0, len(times), batch):
            some = times[start : start + batch]
            values = [life.at(some, origin) for life in self._lives]
            columns = [[values[life][column] for life in self._life_of] for column in range(3)]
            with np.errstate(all="ignore"):
                for row, curve in zip(curves, self._structure.curves(*columns), strict=True):
                    row[start : start + batch] = curve
        works, fails = curves[:2]
        curves[:2] = np.where(works < fails, (works, 1 - works), (1 - fails, fails))
        return curves

    def time_to(self, target: Fixed, spacing: int = 1) -> float:
        """Return the first time at which R is down to `target`, to within `spacing` floats."""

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
        steps = max(2, 128 * self._structure.blocks // (self._structure.size + 1))
        while late - early > spacing:
            patterns = [early + (late - early) * step // steps for step in range(steps + 1)]
            first = [False, *is_down(patterns[1:-1]), True].index(True)
            early, late = patterns[first - 1], patterns[first]
        return float(np.int64(late).view(np.float64))

    def horizon(self) -> float:
        """Return the time by which 99.5% of the fall in R has happened, or 1 if it never falls."""
        first, last = self._ends()[0]
        time = self.time_to(Fixed(min(1.0, last + 0.005 * (first - last))))
        return time if 0 < time < math.inf else 1.0

    def moments(self, budget: Budget) -> Moments:
        """Return the mean, the standard deviation and the entropy of the life."""
        budget.check(work=20 * self._structure.size)
        (initial, final), (dead_at_once, _) = self._ends()
        if final > 0 or initial == 0:
            return Moments(math.inf, None, None) if final > 0 else Moments(0.0, 0.0, None)

        unit = self.time_to(Fixed(initial / 2), spacing=2**48)
        latest = max(last for _, _, last in self._ageing)
        origins = sorted({0.0, *(start for start, _, _ in self._ageing)})
        budget.check(work=len(origins) * (20 * self._structure.size + 300 * len(self._lives)))
        ends = [*(math.log(b - a) for a, b in pairwise(origins)), min(latest, _LATEST)]
        with np.errstate(all="ignore"):
            pieces = [
                self._panels(o, end, unit, initial) for o, end in zip(origins, ends, strict=True)
            ]
            panels = _Panels(*map(np.concatenate, zip(*pieces, strict=True)))
            mass, mean, _, negentropy = (math.fsum(row) for row in panels.integrals(unit))
            spread = np.sqrt(panels.weights * panels.density) * (panels.times / unit - mean)
            variance = float(np.sum(spread**2)) + dead_at_once * mean * mean
        if not (math.isfinite(variance) and abs(mass - initial) < 1e-9 * initial):
            raise LimitError("the lives are too extreme to integrate in floating point")
        entropy = None if dead_at_once else math.log(unit) - negentropy
        return Moments(mean * unit, math.sqrt(variance) * unit, entropy)

    def _ends(self) -> list[list[float]]:
        """Return R and Q, each at the start and at the end of time."""
        up, down = [], []
        for life in self._lives:
            if isinstance(life, Fixed):
                up.append(np.full(2, life.reliability))
                down.append(np.full(2, life.unreliability))
            else:
                up.append(np.array([1.0, life == Exponential(0)]))
                down.append(1 - up[-1])
        columns = [[column[life] for life in self._life_of] for column in (up, down, down)]
        return [(curve + np.zeros(2)).tolist() for curve in self._structure.curves(*columns)[:2]]

    def _panels(self, origin: float, end: float, unit: float, initial: float) -> _Panels:
        """Return a converged rule for the times from `origin` to `origin + exp(end)`."""
        firsts = [first for start, first, _ in self._ageing if start <= origin]
        begin = min([end - 36, math.log(unit) - 36, *firsts])
        edges = np.linspace(max(begin, _EARLIEST), end, 8)
        lows, highs = edges[:-1], edges[1:]
        coarse = self._rule(origin, lows, highs).integrals(unit)
        accepted = []
        totals = np.full(4, initial)
        for _ in range(_MOST_ROUNDS):
            middles = (lows + highs) / 2
            lows, highs = np.concatenate([lows, middles]), np.concatenate([middles, highs])
            halves = self._rule(origin, lows, highs)
            fine = halves.integrals(unit)
            whole = fine.reshape(4, 2, -1).sum(axis=1)
            up, down, _ = self.at(np.exp([lows, highs]).ravel(), origin).reshape(3, 2, -1)
            fall = np.where(up[0] < down[1], up[0] - up[1], down[1] - down[0])
            allowed = _TOLERANCE * (totals + abs(whole).sum(axis=1))
            steady = (abs(whole - coarse) <= allowed[:, None]).all(axis=0)
            complete = (abs(fine[0] - fall) <= allowed[0]).reshape(2, -1).all(axis=0)
            # A tail too light to show in the mass may still carry the higher moments.
            weight = np.exp(highs) / unit
            unseen = abs(fine[0] - fall) > np.maximum(allowed[2] / weight / weight, 1e-9 * up[0])
            done = np.tile(steady & complete & ~unseen.reshape(2, -1).any(axis=0), 2)
            accepted.append([column[done] for column in halves])
            totals += abs(fine[:, done]).sum(axis=1)
            lows, highs, coarse = lows[~done], highs[~done], fine[:, ~done]
            if not len(lows):
                return _Panels(*map(np.concatenate, zip(*accepted, strict=True)))
            if len(lows) > _MOST_PANELS:
                break
        raise LimitError("the lives are too extreme to integrate in floating point")

    def _rule(self, origin: float, lows: Floats, highs: Floats) -> _Panels:
        radii = (highs - lows)[:, None] / 2
        ages = np.exp(lows[:, None] + radii * (1 + _NODES))
        up, _, density = self.at(ages.ravel(), origin).reshape(3, *ages.shape)
        return _Panels(origin + ages, radii * _WEIGHTS * ages, up, density)
