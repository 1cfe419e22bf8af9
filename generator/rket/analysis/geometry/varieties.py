"""The solutions of polynomial equations with integer coefficients, split into pieces.

The method is the factorising Gröbner basis algorithm: whenever an element of the basis factors,
each factor opens a branch, in which the earlier factors may be taken as non-zero. The union of the
pieces is exactly the set of complex solutions.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any

from rket.analysis.budget import AlgebraCost, Budget, Cost
from rket.analysis.geometry.groebner import Poly, groebner, lead, remainder, ring
from rket.errors import LimitError

_TRIAL_STEPS = 20_000
"""The work allowed to each lexicographic basis, which is given up if it needs more."""


@dataclass(frozen=True)
class Piece:
    """The common zeros of a reduced Gröbner basis. `free` is a largest independent set."""

    basis: tuple[Poly, ...]
    free: tuple[int, ...]

    @property
    def is_linear(self) -> bool:
        """Whether the piece is a point, a line, a plane or a larger flat."""
        return all(poly.total_degree() == 1 for poly in self.basis)


def decompose(equations: Sequence[Poly], size: int, budget: Budget) -> list[Piece]:
    """Return pieces whose union is the solution set, largest first."""
    pieces: dict[str, Piece] = {}
    pending: list[tuple[list[Poly], list[Poly]]] = [(list(equations), [])]
    while pending:
        system, non_zero = pending.pop()
        # Reducing by a non-linear equation can hide factors, so that comes second.
        system = _substituted(system, budget)
        if _split(system, budget) is None:
            system = groebner(system, budget, lambda basis: _split(basis, budget) is not None)
        if any(poly.is_constant() for poly in system):
            continue
        if not all(remainder(poly, system) for poly in non_zero):
            continue
        factors = _split(system, budget) or _split_by_elimination(system, size, budget) or []
        if not factors:
            pieces[str(system)] = _piece(system, size)
        for index, factor in enumerate(factors):
            others = [poly for poly in system if remainder(poly, [factor])]
            pending.append(([*others, factor], non_zero + factors[:index]))
    budget.spend(AlgebraCost.CONTAINMENT * len(pieces) ** 2)
    return _maximal(list(pieces.values()))


def _substituted(system: list[Poly], budget: Budget) -> list[Poly]:
    """Solve the linear equations and put the result into the others."""
    linear: list[Poly] = []
    while found := [poly for poly in system if poly.total_degree() <= 1]:
        linear = groebner(linear + found, budget)
        budget.spend(sum(AlgebraCost.CALL + Cost.TERM * len(poly) for poly in system))
        system = [remainder(poly, linear) for poly in system if poly.total_degree() > 1]
    return linear + system


def _split(system: list[Poly], budget: Budget) -> list[Poly] | None:
    """Return the distinct factors of the simplest polynomial that has several, or a square."""
    for poly in sorted(system, key=lambda poly: (len(poly), poly.total_degree())):
        if poly.total_degree() > 1:
            budget.spend(AlgebraCost.factoring(len(poly)))
            factors = poly.factor()[1]
            if len(factors) > 1 or factors[0][1] > 1:
                return sorted((factor for factor, _ in factors), key=lambda f: (len(f), str(f)))
    return None


def _split_by_elimination(basis: list[Poly], size: int, budget: Budget) -> list[Poly] | None:
    """Look for factors in lexicographic bases, which show more of them but cost more."""
    if sum(poly.total_degree() > 1 for poly in basis) < 2:
        return None
    for turn in range(size):
        trial = budget.renewed(_TRIAL_STEPS)
        try:
            found = groebner([_turned(poly, turn, ring(size, "lex")) for poly in basis], trial)
        except LimitError:
            found = []
        budget.spend(min(trial.spent, _TRIAL_STEPS))
        for poly in sorted(found, key=len):
            factors = _split([_turned(poly, -turn, ring(size))], budget)
            if factors and all(remainder(factor, basis) for factor in factors):
                return factors
    return None


def _turned(poly: Poly, turn: int, context: Any) -> Poly:
    return context.from_dict({powers[turn:] + powers[:turn]: c for powers, c in poly.terms()})


def _piece(basis: list[Poly], size: int) -> Piece:
    leading = [{i for i, power in enumerate(lead(poly)) if power} for poly in basis]
    free = next(
        chosen[::-1]
        for count in range(size, -1, -1)
        for chosen in combinations(range(size - 1, -1, -1), count)
        if not any(variables.issubset(chosen) for variables in leading)
    )
    return Piece(tuple(basis), free)


def _maximal(pieces: list[Piece]) -> list[Piece]:
    pieces.sort(key=lambda p: (-len(p.free), not p.is_linear, p.free, str(p.basis)))
    return [
        piece
        for piece in pieces
        if not any(
            other is not piece
            and len(other.free) >= len(piece.free)
            and not any(remainder(poly, piece.basis) for poly in other.basis)
            for other in pieces
        )
    ]
