"""Polynomials passed to FLINT, which computes with them, and to sympy, which shows them."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import lcm
from typing import Any

import sympy

from rket.analysis.geometry.groebner import Poly, ring
from rket.measures.multilinear import Terms


def to_flint(terms: Terms, size: int) -> Poly:
    """Return a multiple of the polynomial that has integer coefficients."""
    scale = lcm(*(Fraction(value).denominator for value in terms.values()))
    return ring(size).from_dict(
        {tuple(mask >> i & 1 for i in range(size)): int(v * scale) for mask, v in terms.items()}
    )


def to_sympy(powers: Mapping[tuple[int, ...], Any], symbols: Sequence[sympy.Symbol]) -> sympy.Expr:
    """Return the polynomial with the given coefficient for each tuple of exponents."""
    return sympy.Add(
        *(
            sympy.Mul(
                sympy.Rational(int(value.numerator), int(value.denominator)),
                *(x ** int(power) for x, power in zip(symbols, exponents, strict=True) if power),
            )
            for exponents, value in powers.items()
        )
    )
