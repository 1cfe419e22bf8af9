"""What is known of one block: a fixed reliability, or an exponential or Weibull life.

Every life gives its reliability and its unreliability separately, each to full relative accuracy,
since 1 − (1 − 1e-18) is 0 in floating point.
"""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from numbers import Rational

import numpy as np
from numpy.typing import NDArray

from rket.checks import finite, non_negative, positive
from rket.errors import RketError

Floats = NDArray[np.float64]
Number = float | Fraction | Decimal


@dataclass(frozen=True, init=False, repr=False)
class Fixed:
    """A reliability that does not change with time, given as itself or as its complement.

    A float stands for the decimal it prints as, and `exact` holds the reliability as a fraction.

    >>> Fixed(0.999999999).unreliability
    1e-09
    >>> Fixed(unreliability=1e-18)
    Fixed(unreliability=1e-18)
    """

    exact: Fraction

    def __init__(
        self, reliability: Number | None = None, *, unreliability: Number | None = None
    ) -> None:
        if reliability is not None and unreliability is None:
            exact = _probability("reliability", reliability)
        elif unreliability is not None and reliability is None:
            exact = 1 - _probability("unreliability", unreliability)
        else:
            raise RketError("give either a reliability or an unreliability")
        object.__setattr__(self, "exact", exact)

    @property
    def reliability(self) -> float:
        """The chance that the block works."""
        return float(self.exact)

    @property
    def unreliability(self) -> float:
        """The chance that the block has failed."""
        return float(1 - self.exact)

    def __repr__(self) -> str:
        if self.exact > 0.5 and Fixed(self.reliability) != self:
            return f"Fixed(unreliability={self.unreliability!r})"
        return f"Fixed({self.reliability!r})"

    def at(self, times: Floats) -> tuple[Floats, Floats, Floats]:
        """Return the reliability, the unreliability and the failure density at `times`."""
        ones = np.ones_like(times)
        return self.reliability * ones, self.unreliability * ones, 0 * ones


@dataclass(frozen=True)
class Exponential:
    """A constant failure rate: R(t) = exp(−rate·t). A block with rate 0 never fails."""

    rate: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "rate", non_negative("rate", self.rate))

    def at(self, times: Floats) -> tuple[Floats, Floats, Floats]:
        """Return the reliability, the unreliability and the failure density at `times`."""
        with np.errstate(over="ignore"):
            exposure = self.rate * times
        reliability = np.exp(-exposure)
        return reliability, -np.expm1(-exposure), self.rate * reliability


@dataclass(frozen=True)
class Weibull:
    """R(t) = exp(−((t − location) / scale)^shape) after `location`, and 1 before it."""

    shape: float
    scale: float
    location: float = 0.0

    def __post_init__(self) -> None:
        object.__setattr__(self, "shape", positive("shape", self.shape))
        object.__setattr__(self, "scale", positive("scale", self.scale))
        object.__setattr__(self, "location", non_negative("location", self.location))

    def at(self, times: Floats, origin: float = 0.0) -> tuple[Floats, Floats, Floats]:
        """Return the reliability, the unreliability and the failure density at `origin + times`.

        An origin at the location keeps times just after it apart, which their sum would not.
        """
        with np.errstate(all="ignore"):
            age = ((origin - self.location) + times) / self.scale
            exposure = np.maximum(age, 0) ** self.shape
            reliability = np.exp(-exposure)
            density = self.shape / self.scale * np.maximum(age, 0) ** (self.shape - 1) * reliability
        return (
            reliability,
            -np.expm1(-exposure),
            np.where((age < 0) | (reliability == 0), 0, density),
        )


Life = Fixed | Exponential | Weibull


def _probability(name: str, value: Number) -> Fraction:
    number = finite(name, value)
    # A decimal that underflows may have an exponent too large to expand.
    is_exact = isinstance(value, Rational | Decimal) and number != 0
    exact = Fraction(value) if is_exact else Fraction(repr(number))
    if not 0 <= exact <= 1:
        raise RketError(f"{name} must be between 0 and 1, not {value}")
    return Fraction(int(exact.numerator), int(exact.denominator))
