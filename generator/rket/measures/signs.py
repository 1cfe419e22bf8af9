"""The sign of an integer polynomial on 0 < x < 1, exactly."""

from itertools import pairwise
from typing import NamedTuple

from flint import fmpq_poly, fmpz_poly

from rket.measures.algebraic import ONE, ZERO, Algebraic, as_fmpq, between, real_roots


class Signs(NamedTuple):
    """The sign just above 0, the points where it changes, and the zeros where it does not.

    `first` is 0 only for the polynomial 0.
    """

    first: int
    crossings: tuple[Algebraic, ...] = ()
    touches: tuple[Algebraic, ...] = ()

    @property
    def is_never_negative(self) -> bool:
        """Whether the polynomial is 0 or more on the whole interval."""
        return self.first >= 0 and not self.crossings


def signs(polynomial: fmpz_poly) -> Signs:
    """Return how the sign goes on 0 < x < 1.

    >>> found = signs(fmpz_poly([0, -1, 3, -2]))
    >>> found.first, [str(x) for x in found.crossings]
    (-1, ['1/2'])
    """
    # Written as Σ c_i x^i (1-x)^(n-i), it has no root here if the c_i agree in sign.
    counts = fmpz_poly(polynomial.coeffs()[::-1])(fmpz_poly([1, 1])).coeffs()
    if len(present := {1 if count > 0 else -1 for count in counts if count}) < 2:
        return Signs(sum(present))
    exact = fmpq_poly(polynomial)
    roots = sorted(root for root in real_roots(exact) if ZERO < root < ONE)
    above = [exact(as_fmpq(between(*ends))) > 0 for ends in pairwise([ZERO, *roots, ONE])]
    changes = dict(zip(roots, (before != after for before, after in pairwise(above)), strict=True))
    return Signs(
        1 if above[0] else -1,
        tuple(root for root in roots if changes[root]),
        tuple(root for root in roots if not changes[root]),
    )
