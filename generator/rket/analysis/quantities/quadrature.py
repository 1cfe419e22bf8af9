"""Adaptive Gauss-Legendre quadrature of a system's life, in the logarithm of time.

The logarithm lets rates of any sizes mix. The range is cut into panels, and every round halves
each panel that fails one of the three tests at the end of this module.
"""

import math
from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rket.analysis.model.lives import Floats
from rket.errors import LimitError

TOO_EXTREME = "the lives are too extreme to integrate in floating point"
MASS, AREA, MOMENT, NEGENTROPY = range(4)
"""The rows of `Panels.integrals`."""

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(16)
_TOLERANCE = 1e-11
"""The error allowed to one panel, as a share of the whole integral."""
_NOISE = 1e-9
"""The share of R within which rounding may set a panel's mass apart from the fall in R."""
_FIRST_PANELS, _MOST_PANELS, _MOST_ROUNDS = 7, 4000, 45
_EARLIEST, _LATEST = -690.0, 690.0
"""The logarithms of 1e-300 and 1e300, between which all failures must fall."""

Verdicts = NDArray[np.bool_]


class Stretch(NamedTuple):
    """The times from `origin` to `origin + length`, within which no block starts to age.

    Only the ages from exp(`first`) to exp(`last`), counted from `origin`, add to any integral.
    """

    origin: float
    length: float
    first: float
    last: float

    def ages(self, logarithms: Floats) -> Floats:
        """Return the ages with these logarithms, each short of `length`.

        exp(log x) can round up past x, and so into a next stretch where R falls infinitely fast.
        """
        return np.minimum(np.exp(logarithms), np.nextafter(self.length, 0))


class Panels(NamedTuple):
    """The nodes of a rule, a row for each panel. `weights` are in time, not in its logarithm."""

    times: Floats
    weights: Floats
    reliability: Floats
    density: Floats

    @classmethod
    def joined(cls, parts: Iterable["Panels"]) -> "Panels":
        """Return all the panels of `parts`."""
        return cls(*map(np.concatenate, zip(*parts, strict=True)))

    def where(self, chosen: Verdicts) -> "Panels":
        """Return the chosen panels."""
        return Panels(*(column[chosen] for column in self))

    def integrals(self, unit: float) -> Floats:
        """Return ∫f, ∫R, ∫tR and ∫f ln f over each panel, with times in `unit`."""
        mass, area = self.weights * self.density, self.weights * self.reliability / unit
        logarithm = np.log(np.where(self.density > 0, self.density, 1)) + math.log(unit)
        sums: Floats = np.sum([mass, area, area * (self.times / unit), mass * logarithm], axis=2)
        return sums


def converged_panels(
    curves: Callable[[Floats, float], Floats], stretch: Stretch, unit: float, initial: float
) -> Panels:
    """Return a rule that integrates the life over `stretch`.

    `curves(ages, origin)` gives the rows R, Q and −R′. `unit` is a typical life and `initial` is
    R(0), so that every integral over all time is about `initial` or more.
    """

    def curves_at(ages: Floats) -> Floats:
        return curves(ages.ravel(), stretch.origin).reshape(3, *ages.shape)

    def rule(lows: Floats, highs: Floats) -> Panels:
        radii = (highs - lows)[:, None] / 2
        ages = stretch.ages(lows[:, None] + radii * (1 + _NODES))
        up, _, density = curves_at(ages)
        return Panels(stretch.origin + ages, radii * _WEIGHTS * ages, up, density)

    first, last = max(stretch.first, _EARLIEST), min(stretch.last, _LATEST)
    edges = np.linspace(first, last, _FIRST_PANELS + 1)
    lows, highs = edges[:-1], edges[1:]
    coarse = rule(lows, highs).integrals(unit)
    accepted = []
    totals = np.full(len(coarse), initial)
    for _ in range(_MOST_ROUNDS):
        # All the lower halves come first, then all the upper halves in the same order.
        middles = (lows + highs) / 2
        lows, highs = np.concatenate([lows, middles]), np.concatenate([middles, highs])
        halves = rule(lows, highs)
        fine = halves.integrals(unit)
        whole = sum(np.split(fine, 2, axis=1), np.zeros_like(coarse))
        allowed = _TOLERANCE * (totals + abs(whole).sum(axis=1))

        ends = stretch.ages(np.array([lows, highs]))
        up, down, _ = curves_at(ends)
        missed = abs(fine[MASS] - _fall(up, down))
        sound = _holds_its_mass(missed, allowed) & _holds_its_tail(
            missed, allowed, ends[1] / unit, up[0]
        )
        lower_sound, upper_sound = np.split(sound, 2)
        done = np.tile(_is_steady(coarse, whole, allowed) & lower_sound & upper_sound, 2)

        accepted.append(halves.where(done))
        totals += abs(fine[:, done]).sum(axis=1)
        lows, highs, coarse = lows[~done], highs[~done], fine[:, ~done]
        if not len(lows):
            return Panels.joined(accepted)
        if len(lows) > _MOST_PANELS:
            break
    raise LimitError(TOO_EXTREME)


def _fall(up: Floats, down: Floats) -> Floats:
    """Return R at the start less R at the end, from whichever of R and Q is the smaller."""
    fall: Floats = np.where(up[0] < down[1], up[0] - up[1], down[1] - down[0])
    return fall


def _is_steady(coarse: Floats, whole: Floats, allowed: Floats) -> Verdicts:
    """Whether a panel's two halves give the integrals that it gave in one piece."""
    steady: Verdicts = np.all(abs(whole - coarse) <= allowed[:, None], axis=0)
    return steady


def _holds_its_mass(missed: Floats, allowed: Floats) -> Verdicts:
    """Whether the density adds up to the fall in R, so that no peak lies between the nodes."""
    holds: Verdicts = missed <= allowed[MASS]
    return holds


def _holds_its_tail(missed: Floats, allowed: Floats, age: Floats, reliability: Floats) -> Verdicts:
    """Whether the mass that is missed would not show in the variance either.

    A peak of mass m at time t adds m·t² to it, so one too light for the test of mass can still
    carry the whole variance, if it is late enough.
    """
    negligible = np.maximum(allowed[MOMENT] / age / age, _NOISE * reliability)
    holds: Verdicts = ~(missed > negligible)
    return holds
