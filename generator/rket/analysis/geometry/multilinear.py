"""A multilinear polynomial as a table from sets of variables (bit masks) to coefficients."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from math import lcm, prod
from typing import Any

import sympy

from rket.analysis.geometry.groebner import Poly, ring

Terms = Mapping[int, Any]


def members(mask: int) -> Iterator[int]:
    """Yield the variables in a set."""
    return (index for index in range(mask.bit_length()) if mask >> index & 1)


def shifted(terms: Terms, point: Sequence[Any]) -> dict[int, Any]:
    """Return R(point + a) as a polynomial in a: its coefficients are R's mixed derivatives."""
    result = dict(terms)
    for index, value in enumerate(point):
        bit = 1 << index
        for mask in [mask for mask in result if mask & bit]:
            result[mask ^ bit] = result.get(mask ^ bit, 0) + value * result[mask]
    return result


def of_degree(terms: Terms, degree: int) -> dict[int, Any]:
    """Return the terms of one total degree."""
    return {mask: value for mask, value in terms.items() if value and mask.bit_count() == degree}


def value_at(terms: Terms, point: Sequence[Any]) -> Any:
    """Evaluate, in whatever arithmetic the coordinates have."""
    return sum(value * prod(point[i] for i in members(mask)) for mask, value in terms.items())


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
