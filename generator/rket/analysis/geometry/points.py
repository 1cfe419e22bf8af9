"""The real solutions of a system that has finitely many.

Multiplication by each variable is a matrix on the quotient ring. A linear form that separates the
solutions generates that ring, so every coordinate is a polynomial in one algebraic number, and
certified root isolation tells the real solutions from the others.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import count
from typing import Any

import flint

from rket.analysis.budget import AlgebraCost, Budget
from rket.analysis.geometry.groebner import Monomial, Poly, divides, groebner, lead, ring

Value = Fraction | float
"""A number that is exact if it is rational."""


def real_points(basis: Sequence[Poly], size: int, budget: Budget) -> list[tuple[Value, ...]]:
    """Solve a zero-dimensional Gröbner basis. Rational coordinates are exact fractions."""
    matrices = _multiplications(basis, size, budget)
    # Adding each variable's square-free minimal polynomial leaves every solution simple.
    square_free = []
    for x, matrix in zip(ring(size).gens(), matrices, strict=True):
        minimal = matrix.minpoly()
        if (common := minimal.gcd(minimal.derivative())).degree() > 0:
            coefficients = (minimal // common).numer().coeffs()
            square_free.append(sum(c * x**power for power, c in enumerate(coefficients)))
    if square_free:
        matrices = _multiplications(groebner([*basis, *square_free], budget), size, budget)
    degree = matrices[0].nrows()
    for base in count(2):
        budget.spend(AlgebraCost.minimal_polynomial(degree))
        form = sum((m * base**i for i, m in enumerate(matrices[1:], 1)), matrices[0])
        if (minimal := form.minpoly()).degree() == degree:
            break
    columns = [flint.fmpq_mat(degree, 1, [1] + [0] * (degree - 1))]
    for _ in range(degree - 1):
        columns.append(form * columns[-1])
    powers = flint.fmpq_mat([column.entries() for column in columns]).transpose()
    shape = [flint.fmpq_poly(powers.solve(m * columns[0]).entries()) for m in matrices]
    return sorted(
        point
        for factor, _ in minimal.factor()[1]
        for point in _at_roots(factor, [poly % factor for poly in shape])
    )


def _at_roots(factor: Any, coordinates: list[Any]) -> Iterator[tuple[Value, ...]]:
    bits = max(poly.numer().height_bits() for poly in (factor, *coordinates))
    with flint.ctx.workprec(200 + 4 * bits):
        points = [
            tuple(
                Fraction(int(poly[0].p), int(poly[0].q))
                if poly.degree() < 1
                else float(flint.arb_poly(poly)(root.real))
                for poly in coordinates
            )
            for root, _ in factor.complex_roots()
            if root.imag.is_zero()
        ]
    yield from points


def _multiplications(basis: Sequence[Poly], size: int, budget: Budget) -> list[Any]:
    monomials = _standard_monomials([lead(poly) for poly in basis], size)
    budget.spend(size * AlgebraCost.multiplication_matrix(len(monomials)))
    rational = flint.fmpq_mpoly_ctx.get(("v", size), "degrevlex")
    divisors = [rational.from_dict(poly.to_dict()) for poly in basis]

    def column(poly: Any) -> list[Any]:
        before = None
        while before is None or poly != before:
            before = poly
            for divisor in divisors:
                poly = poly % divisor
        return [poly[monomial] for monomial in monomials]

    return [
        flint.fmpq_mat([column(x * rational.from_dict({m: 1})) for m in monomials]).transpose()
        for x in rational.gens()
    ]


def _standard_monomials(leads: list[Monomial], size: int) -> list[Monomial]:
    monomials = [(0,) * size]
    for monomial in monomials:
        for index in range(size):
            step = tuple(power + (i == index) for i, power in enumerate(monomial))
            if step not in monomials and not any(divides(first, step) for first in leads):
                monomials.append(step)
    return monomials
