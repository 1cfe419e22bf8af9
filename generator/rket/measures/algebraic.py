"""Exact real algebraic numbers: an irreducible polynomial and an interval that holds one root."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from functools import cache
from numbers import Rational, Real
from typing import Any

from flint import fmpq, fmpq_poly, fmpz, fmpz_poly

from rket.measures.typesetting import polynomial_text, sum_text


@dataclass(frozen=True, eq=False)
class Algebraic:
    """Real root number `index`, counting up from 0, of an irreducible integer `polynomial`.

    The polynomial has its constant first. `float()` and `str()` give the value and its exact form.
    It compares exactly with its own kind and with integers, fractions, decimals and floats.

    >>> from rket import optima
    >>> third = optima(5)[0].high
    >>> third.polynomial, third == Fraction(1, 3), third <= 0.2, f"{third:.3f}"
    ((-1, 3), True, False, '0.333')
    """

    polynomial: tuple[int, ...]
    """The coefficients of the minimal polynomial, constant first."""
    index: int
    """Which of its real roots this is, counting up from 0."""
    _bounds: tuple[Fraction, Fraction] = field(repr=False)

    def __float__(self) -> float:
        low, high = self._bounds
        while float(low) != float(high):
            low, high = self._halved(low, high)
        return float(low)

    def __eq__(self, other: object) -> bool:
        return self._compared(other, operator.eq)

    def __lt__(self, other: Comparable) -> bool:
        return self._compared(other, operator.lt)

    def __le__(self, other: Comparable) -> bool:
        return self._compared(other, operator.le)

    def __gt__(self, other: Comparable) -> bool:
        return self._compared(other, operator.gt)

    def __ge__(self, other: Comparable) -> bool:
        return self._compared(other, operator.ge)

    def __hash__(self) -> int:
        is_rational = len(self.polynomial) == 2
        return hash(self._bounds[0] if is_rational else (self.polynomial, self.index))

    def __format__(self, style: str) -> str:
        return format(float(self), style) if style else str(self)

    def __str__(self) -> str:
        return self.text("p")

    def text(self, variable: str) -> str:
        """Return the exact form: a fraction, a surd, or the root of a polynomial in `variable`."""
        if len(self.polynomial) == 2:
            return str(self._bounds[0])
        if len(self.polynomial) > 3:
            return f"the root of {polynomial_text(self.polynomial, variable)} near {self:.6g}"
        c, b, a = self.polynomial
        discriminant = b * b - 4 * a * c
        square = int(
            math.prod(prime ** (power // 2) for prime, power in fmpz(discriminant).factor())
        )
        common = math.gcd(b, square, 2 * a)
        surd = (square // common * (1 if self.index else -1), f"√{discriminant // square**2}")
        top = sum_text(sorted([(-b // common, ""), surd], key=lambda term: term[0] < 0), "html")
        if 2 * a == common:
            return top
        return f"({top})/{2 * a // common}" if b else f"{top}/{2 * a // common}"

    def to_sympy(self) -> Any:
        """Return the number as a sympy expression."""
        import sympy

        return sympy.rootof(sympy.Poly(self.polynomial[::-1], sympy.Symbol("p")), self.index)

    def _compared(self, other: object, holds: Callable[[Any, Any], bool]) -> bool:
        if isinstance(other, Real | Decimal):
            if not isinstance(other, Rational) and not math.isfinite(other):
                return holds(0.0, float(other))
            exact = Fraction(other if isinstance(other, Rational | Decimal) else float(other))
            other = rational(Fraction(int(exact.numerator), int(exact.denominator)))
        if not isinstance(other, Algebraic):
            return NotImplemented  # type: ignore[no-any-return]
        if (self.polynomial, self.index) == (other.polynomial, other.index):
            return holds(0, 0)
        return holds(*self._apart_from(other))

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


Comparable = Algebraic | Fraction | Decimal | float


def rational(value: Fraction) -> Algebraic:
    """Return a fraction as an algebraic number."""
    return Algebraic((-value.numerator, value.denominator), 0, (value, value))


ZERO, ONE = rational(Fraction(0)), rational(Fraction(1))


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
