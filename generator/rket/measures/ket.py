"""The R-ket, and what follows from it for identical exponential blocks.

With x = exp(-λt), R = Σ r_j x^j for j = 1..n. Integers and fractions are exact. Floating-point
values are computed from the working counts, whose terms are all positive, because the ket's
alternating signs cancel.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from operator import index

from flint import fmpz_poly

from rket.checks import probability
from rket.errors import RketError, shortened
from rket.measures import lifetimes, roots
from rket.measures.bernstein import bernstein, critical_counts, failing_counts
from rket.measures.signs import signs
from rket.measures.typesetting import polynomial_text


@dataclass(frozen=True)
class Ket:
    """The coefficients r_1, …, r_n of a reliability polynomial, lowest power first.

    R = Σ r_j x^j when every block works with chance x. Times are in units of 1/λ, or of the Weibull
    scale. Any integers that sum to 1 make a ket, but a chance is refused if R leaves 0 to 1, and a
    measure of the life if R falls as x rises.

    >>> bridge = Ket((0, 2, 2, -5, 2))
    >>> print(bridge, bridge.mttf, round(bridge.reliability(0.9), 12))
    |0, 2, 2, −5, 2⟩ 49/60 0.97848
    """

    coefficients: tuple[int, ...]
    """r_1 to r_n, one for each block. Those of a system that is no network may end in zeros."""

    def __post_init__(self) -> None:
        try:
            object.__setattr__(self, "coefficients", tuple(map(index, self.coefficients)))
        except TypeError:
            raise RketError("the coefficients of an R-ket must be integers") from None
        if (total := sum(self.coefficients)) != 1:
            raise RketError(f"the coefficients of an R-ket must sum to 1, and these sum to {total}")

    def __str__(self) -> str:
        return ket_text(self.coefficients)

    def _repr_latex_(self) -> str:
        """Return the ket and its polynomial, which Jupyter shows."""
        ket = ", ".join(map(str, self.coefficients))
        polynomial = polynomial_text([0, *self.coefficients], "x", "latex")
        return rf"$\lvert {ket} \rangle:\quad R = {polynomial}$"

    @property
    def blocks(self) -> int:
        """The number of blocks n."""
        return len(self.coefficients)

    @property
    def parity(self) -> int:
        """The last coefficient r_n."""
        return self.coefficients[-1]

    @cached_property
    def tie_order(self) -> int:
        """The position of the last positive coefficient before the first negative one."""
        order = 0
        for position, coefficient in enumerate(self.coefficients, 1):
            if coefficient < 0:
                break
            if coefficient > 0:
                order = position
        return order

    @property
    def f_ket(self) -> tuple[int, ...]:
        """The coefficients j·r_j of the failure density, in units of λ."""
        return tuple(j * r for j, r in enumerate(self.coefficients, 1))

    @cached_property
    def dual(self) -> Ket:
        """The ket of 1 - R(1 - x)."""
        flipped = 1 - polynomial_of_ket(self)(fmpz_poly([1, -1]))
        return Ket(tuple(int(flipped[j]) for j in range(1, self.blocks + 1)))

    @cached_property
    def working_counts(self) -> tuple[int, ...]:
        """N_0, …, N_n: the number of working states with i live blocks."""
        shifted = fmpz_poly([*reversed(self.coefficients), 0])(fmpz_poly([1, 1]))
        return tuple(int(shifted[self.blocks - i]) for i in range(self.blocks + 1))

    @cached_property
    def signature(self) -> tuple[Fraction, ...]:
        """The chance that the first, second, … block failure stops the system."""
        shares = [Fraction(c, math.comb(self.blocks, i)) for i, c in enumerate(self.working_counts)]
        return tuple(more - fewer for more, fewer in pairwise(reversed(shares)))

    @cached_property
    def shortest_path(self) -> int:
        """The fewest blocks whose working makes the system work."""
        return next(j for j, r in enumerate(self.coefficients, 1) if r)

    @property
    def smallest_cut(self) -> int:
        """The fewest blocks whose failure makes the system fail."""
        return self.dual.shortest_path

    @property
    def range(self) -> int:
        """The lesser of the shortest path and the smallest cut."""
        return min(self.shortest_path, self.smallest_cut)

    @cached_property
    def complex_pairs(self) -> int:
        """The number of pairs of non-real roots of R, with multiplicity, counted exactly."""
        return roots.complex_pairs(polynomial_of_ket(self))

    @property
    def roots(self) -> tuple[complex, ...]:
        """The roots of R with multiplicity: the real ones in order, then the conjugate pairs."""
        return roots.all_roots(polynomial_of_ket(self))

    def moment(self, order: int) -> Fraction:
        """Return E[T^k] = k! Σ r_j / j^k for k = `order`, exactly.

        >>> Ket((2, -1)).moment(2)
        Fraction(7, 2)
        """
        if not isinstance(order, int) or order < 0:
            raise RketError(f"the order of a moment must be a whole number from 0, not {order!r}")
        self._check_life()
        common = math.lcm(*range(1, self.blocks + 1))
        total = sum(r * (common // j) ** order for j, r in enumerate(self.coefficients, 1))
        return Fraction(math.factorial(order) * total, common**order)

    @cached_property
    def mttf(self) -> Fraction:
        """The mean life E[T] = Σ r_j / j."""
        return self.moment(1)

    @cached_property
    def variance(self) -> Fraction:
        """The variance of the life, E[T²] − E[T]²."""
        return self.moment(2) - self.mttf**2

    @cached_property
    def sigma(self) -> float:
        """The standard deviation of the life."""
        return math.sqrt(self.variance)

    @cached_property
    def entropy(self) -> float:
        """The entropy -∫ f ln f dt of the life, in nats, at λ = 1. Its error is below 1e-11."""
        from rket.measures.entropy import entropies

        self._check_life()
        return float(entropies([critical_counts(self.working_counts)])[0])

    @property
    def entropy_factor(self) -> float:
        """The factor c = exp(entropy), for which the entropy at any rate is ln(c/λ)."""
        return math.exp(self.entropy)

    def reliability(self, x: float) -> float:
        """Return R when each block works with chance x."""
        x = probability("a block's reliability", x)
        return self._chance(self.working_counts, x, 1 - x)

    def unreliability(self, q: float) -> float:
        """Return 1 - R, to full relative accuracy, when each block has failed with chance q.

        >>> Ket((2, -1)).unreliability(2**-100) == 2**-200
        True
        """
        q = probability("a block's unreliability", q)
        return self._chance(failing_counts(self.working_counts), 1 - q, q)

    def weibull_moment(self, order: float, shape: float, scale: float = 1.0) -> float:
        """Return E[T^k] = s^k Γ(1 + k/β) Σ r_j j^(-k/β) for Weibull blocks of shape β, scale s."""
        self._check_life()
        return lifetimes.weibull_moment(self.coefficients, order, shape, scale)

    def weibull_sigma(self, shape: float, scale: float = 1.0) -> float:
        """Return the standard deviation of the life for Weibull blocks."""
        self._check_life()
        return lifetimes.weibull_sigma(self.coefficients, shape, scale)

    def time_to(self, reliability: float, shape: float = 1.0, scale: float = 1.0) -> float:
        """Return the time at which R falls to `reliability`: the maintenance interval.

        >>> round(Ket((0, 2, 2, -5, 2)).time_to(0.95), 4)
        0.1636
        """
        self._check_life()
        return lifetimes.time_to(self.working_counts, reliability, shape, scale)

    def _chance(self, counts: Sequence[int], x: float, q: float) -> float:
        if not self._is_chance:
            raise self._impossible("leaves the range 0 to 1")
        return min(1.0, max(0.0, float(bernstein(counts, x, q))))

    def _check_life(self) -> None:
        if not self._is_increasing:
            raise self._impossible("falls as x rises")

    @cached_property
    def _is_increasing(self) -> bool:
        has_no_negative_term = min(critical_counts(self.working_counts)) >= 0
        return has_no_negative_term or signs(polynomial_of_ket(self).derivative()).is_never_negative

    @cached_property
    def _is_chance(self) -> bool:
        works = polynomial_of_ket(self)
        return self._is_increasing or all(signs(p).is_never_negative for p in (works, 1 - works))

    def _impossible(self, fault: str) -> RketError:
        polynomial = shortened(polynomial_text([0, *self.coefficients], "x"))
        return RketError(
            f"no system has the R-ket {shortened(str(self))}: its R = {polynomial} {fault} "
            "somewhere in 0 < x < 1. The first coefficient is that of x, so write leading zeros too"
        )


def ket_text(coefficients: Iterable[object]) -> str:
    """Write coefficients between Dirac's brackets."""
    return "|" + ", ".join(map(str, coefficients)).replace("-", "−") + "⟩"


def polynomial_of_ket(ket: Ket) -> fmpz_poly:
    """Return R as a polynomial in x."""
    return fmpz_poly([0, *ket.coefficients])


def coefficients_of(polynomial: fmpz_poly) -> tuple[int, ...]:
    """Return the coefficients of x, x², … up to the last that is not 0."""
    return tuple(map(int, polynomial.coeffs()[1:]))
