"""Blocks that fail open with chance p and short otherwise (Kopociński 1973).

With y = 1 - exp(-λt), the system has failed with chance F = u(py) + v((1-p)y), where v is R and u
is R's dual. Every polynomial here is in p, exact, with its lowest power first.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import count, islice
from math import comb, factorial

from flint import fmpq, fmpq_poly

from rket.measures.ket import Ket

Polynomial = tuple[Fraction, ...]


def range_counts(ket: Ket) -> tuple[int, int]:
    """Return the number of cuts, and of paths, whose size is the range."""
    return ket.dual.coefficients[ket.range - 1], ket.coefficients[ket.range - 1]


def leading_terms(ket: Ket, terms: int = 2) -> list[tuple[int, Polynomial]]:
    """Return the first non-zero terms of F in powers of λt, each as (power, coefficient).

    >>> [(k, [str(c) for c in w]) for k, w in leading_terms(Ket((0, 0, 2, -1)))]
    [(1, ['0', '2']), (2, ['0', '-1'])]
    """
    non_zero = ((power, fractions(w)) for power, w in enumerate(expansion(ket), 1) if w != 0)
    return list(islice(non_zero, terms))


def expansion(ket: Ket) -> Iterator[fmpq_poly]:
    """Yield the coefficients of λt, (λt)², … in F, without end."""
    for power in count(1):
        orders = range(1, min(power, ket.blocks) + 1)
        yield sum((_term(ket, j) * _series_coefficient(j, power) for j in orders), fmpq_poly())


def failure_terms(ket: Ket) -> list[fmpq_poly]:
    """Return the coefficients of y, y², …, y^n in F."""
    return [_term(ket, j) for j in range(1, ket.blocks + 1)]


def mean_life(ket: Ket) -> Polynomial:
    """Return ∫(1 - F) dt in units of 1/λ. Each y^j in F contributes the harmonic number H_j.

    >>> [str(c) for c in mean_life(Ket((0, 2, 2, -5, 2)))]
    ['49/60', '11/6', '1/6', '-4', '2']
    """
    total, harmonic = fmpq_poly(), fmpq(0)
    for j in range(1, ket.blocks + 1):
        harmonic += fmpq(1, j)
        total += _term(ket, j) * harmonic
    return fractions(total)


def fractions(polynomial: fmpq_poly) -> Polynomial:
    """Return a polynomial's coefficients as fractions."""
    return tuple(Fraction(int(c.p), int(c.q)) for c in polynomial.coeffs())


def _term(ket: Ket, j: int) -> fmpq_poly:
    """Return the coefficient of y^j in F."""
    opened, shorted = _powers(j)
    return ket.dual.coefficients[j - 1] * opened + ket.coefficients[j - 1] * shorted


@cache
def _powers(j: int) -> tuple[fmpq_poly, fmpq_poly]:
    return fmpq_poly([0, 1]) ** j, fmpq_poly([1, -1]) ** j


@cache
def _series_coefficient(j: int, power: int) -> fmpq:
    """Return the coefficient of (λt)^power in y^j."""
    total = sum((-1) ** i * comb(j, i) * (-i) ** power for i in range(j + 1))
    return fmpq(total, factorial(power))
