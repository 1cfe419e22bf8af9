"""Exact real algebraic numbers: an irreducible polynomial and an interval that holds one root."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, total_ordering
from math import gcd, prod
from typing import Any

from flint import fmpq, fmpq_poly, fmpz, fmpz_poly

from rket.measures.typesetting import polynomial_text, sum_text


@total_ordering
@dataclass(frozen=True)
class Algebraic:
    """Real root number `index`, counting up from 0, of an irreducible integer `polynomial`.

    The polynomial has its constant first. `float()` and `str()` give the value and its exact form.
    """

    polynomial: tuple[int, ...]
    index: int
    _bounds: tuple[Fraction, Fraction] = field(compare=False, repr=False)

    def __float__(self) -> float:
        low, high = self._bounds
        while float(low) != float(high):
            low, high = self._halved(low, high)
        return float(low)

    def __lt__(self, other: Algebraic) -> bool:
        if self == other:
            return False
        mine, theirs = self._apart_from(other)
        return mine < theirs

    def __str__(self) -> str:
        if len(self.polynomial) == 2:
            return str(self._bounds[0])
        if len(self.polynomial) > 3:
            return f"the root of {polynomial_text(self.polynomial, 'p')} near {float(self):.6g}"
        c, b, a = self.polynomial
        discriminant = b * b - 4 * a * c
        square = int(prod(prime ** (power // 2) for prime, power in fmpz(discriminant).factor()))
        common = gcd(b, square, 2 * a)
        surd = (square // common * (1 if self.index else -1), f"√{discriminant // square**2}")
        top = sum_text(sorted([(-b // common, ""), surd], key=lambda term: term[0] < 0), "html")
        if 2 * a == common:
            return top
        return f"({top})/{2 * a // common}" if b else f"{top}/{2 * a // common}"

    def to_sympy(self) -> Any:
        """Return the number as a sympy expression."""
        import sympy

        return sympy.rootof(sympy.Poly(self.polynomial[::-1], sympy.Symbol("p")), self.index)

    def _halved(self, low: Fraction, high: Fraction) -> tuple[Fraction, Fraction]:
        polynomial, middle = fmpz_poly(list(self.polynomial)), (low + high) / 2
        crossed = polynomial(as_fmpq(low)) * polynomial(as_fmpq(middle)) <= 0
        return (low, middle) if crossed else (middle, high)

    def _apart_from(self, other: Algebraic) -> tuple[tuple[Fraction, ...], tuple[Fraction, ...]]:
        """Return intervals around two different numbers that do not meet."""
        mine, theirs = self._bounds, other._bounds
        while mine[0] <= theirs[1] and theirs[0] <= mine[1]:
            mine, theirs = self._halved(*mine), other._halved(*theirs)
        return mine, theirs


def rational(value: Fraction) -> Algebraic:
    """Return a fraction as an algebraic number."""
    return Algebraic((-value.numerator, value.denominator), 0, (value, value))


def between(low: Algebraic, high: Algebraic) -> Fraction:
    """Return a fraction strictly between two numbers, close to their mean."""
    below, above = low._apart_from(high)
    return (below[1] + above[0]) / 2


def real_roots(polynomial: fmpq_poly) -> list[Algebraic]:
    """Return the distinct real roots of a polynomial that is not 0."""
    _, factors = polynomial.numer().factor()
    return [root for f, _ in factors for root in _roots(tuple(map(int, f.coeffs())))]


def is_root(number: Algebraic, polynomial: fmpq_poly) -> bool:
    """Return whether the polynomial is exactly 0 at this number."""
    return bool(polynomial % fmpq_poly(list(number.polynomial)) == 0)


def as_fmpq(value: Fraction) -> fmpq:
    """Return a fraction as flint's type."""
    return fmpq(value.numerator, value.denominator)


@cache
def _roots(irreducible: tuple[int, ...]) -> list[Algebraic]:
    if len(irreducible) == 2:
        return [rational(Fraction(-irreducible[0], irreducible[1]))]
    # flint proves that each ball holds one root, and gives real roots an imaginary part of just 0.
    balls = [z.real for z, _ in fmpz_poly(list(irreducible)).complex_roots() if z.imag.is_zero()]
    spans = sorted((_exact(ball.mid()), _exact(ball.rad())) for ball in balls)
    return [Algebraic(irreducible, i, (mid - rad, mid + rad)) for i, (mid, rad) in enumerate(spans)]


def _exact(point: Any) -> Fraction:
    mantissa, exponent = point.man_exp()
    return int(mantissa) * Fraction(2) ** int(exponent)
