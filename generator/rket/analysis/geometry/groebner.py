"""Gröbner bases over the integers, with a cap on the work done.

This is Buchberger's algorithm taken one degree at a time, with the basis reduced after each degree.
FLINT does the arithmetic; its own loop does not reduce as it goes, so its coefficients swell past
use at six variables. Work is counted, not timed, so every machine gives the same answer.
"""

from collections.abc import Callable, Sequence
from itertools import combinations
from typing import Any

import flint

from rket.analysis.budget import AlgebraCost, Budget

Poly = Any
"""A `flint.fmpz_mpoly`, which has no type of its own for the checker."""
Monomial = tuple[int, ...]
"""The exponent of each variable."""


def solving_budget() -> Budget:
    """Return the budget for solving one system of equations, which no option lifts."""
    return Budget().renewed(refusal="solving the equations exactly goes past the limit on work")


def ring(size: int, order: str = "degrevlex") -> Any:
    """Return the integer polynomials in `size` variables."""
    return flint.fmpz_mpoly_ctx.get(("v", size), order)


def lead(poly: Poly) -> Monomial:
    """Return the exponents of the leading monomial."""
    return tuple(map(int, poly.monomial(0)))


def divides(first: Monomial, second: Monomial) -> bool:
    """Whether one monomial divides another."""
    return all(map(int.__le__, first, second))


def remainder(poly: Poly, basis: Sequence[Poly]) -> Poly:
    """Return `poly` reduced by `basis`, up to a constant factor."""
    if not basis or not poly:
        return poly
    return poly.reduction_primitive_part(flint.fmpz_mpoly_vec(list(basis), poly.context()))


def groebner(
    system: Sequence[Poly], budget: Budget, enough: Callable[[list[Poly]], bool] | None = None
) -> list[Poly]:
    """Return the reduced Gröbner basis, or the first generators on the way that are `enough`."""
    basis = _interreduced(system, budget)
    # A pair is known by its leading monomials, and stays settled when the basis is reduced: each
    # old element is a combination of new ones in which no monomial passes its own leading one.
    done: set[frozenset[Monomial]] = set()
    while not (enough and enough(basis)):
        leads = [lead(poly) for poly in basis]
        budget.spend(AlgebraCost.choosing_pairs(len(basis)))
        pairs = [
            (sum(common), i, j)
            for i, j in combinations(range(len(basis)), 2)
            if frozenset((leads[i], leads[j])) not in done
            and sum(common := _lcm(leads[i], leads[j])) < sum(leads[i]) + sum(leads[j])
        ]
        if not pairs:
            break
        lowest = min(pairs)[0]
        grown = list(basis)
        for degree, i, j in pairs:
            if degree == lowest:
                done.add(frozenset((leads[i], leads[j])))
                if not _follows_from_smaller_pairs(leads[i], leads[j], leads):
                    rest = _reduced(basis[i].spoly(basis[j]), grown, budget)
                    grown += [rest] if rest else []
        if len(grown) > len(basis):
            basis = _interreduced(grown, budget)
    return basis


def _lcm(first: Monomial, second: Monomial) -> Monomial:
    return tuple(map(max, first, second))


def _follows_from_smaller_pairs(first: Monomial, second: Monomial, leads: list[Monomial]) -> bool:
    common = _lcm(first, second)
    return any(
        divides(third, common) and common not in (_lcm(first, third), _lcm(second, third))
        for third in leads
    )


def _reduced(poly: Poly, basis: Sequence[Poly], budget: Budget) -> Poly:
    bits = max((abs(p.leading_coefficient()).bit_length() for p in basis), default=0)
    degree = max(int(poly.total_degree()), 1)
    budget.spend(AlgebraCost.division(len(poly), degree, [len(p) for p in basis], bits))
    return remainder(poly, basis)


def _interreduced(system: Sequence[Poly], budget: Budget) -> list[Poly]:
    pending = sorted((poly for poly in system if poly), key=lambda p: -p.total_degree())
    basis: list[Poly] = []
    while pending:
        if poly := _reduced(pending.pop(), basis, budget):
            first = lead(poly)
            pending += [other for other in basis if divides(first, lead(other))]
            basis = [*(other for other in basis if not divides(first, lead(other))), poly]
    for index, poly in enumerate(basis):
        poly = _reduced(poly, basis[:index] + basis[index + 1 :], budget).primitive()[1]
        basis[index] = poly if poly.leading_coefficient() > 0 else -poly
    return sorted(basis, key=lambda poly: (poly.total_degree(), [-power for power in lead(poly)]))
