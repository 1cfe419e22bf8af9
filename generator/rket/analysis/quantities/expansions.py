"""R as an exact polynomial: in one variable for identical blocks, or in one for each block."""

from collections.abc import Iterable

from flint import fmpz_poly

from rket.analysis.engine.bdd import ROOT
from rket.analysis.engine.budget import Budget
from rket.analysis.engine.gates import SERIES
from rket.analysis.engine.structure import Structure
from rket.errors import LimitError

MAX_TERMS = 20_000
_MOST_STEPS = 5_000_000
_Terms = dict[int, int]
"""The coefficient of each product of blocks, the product written as a set of bits."""


def power_form(structure: Structure, budget: Budget) -> list[int]:
    """Return the coefficients of R(x), from the constant to that of x^n."""
    n = structure.blocks
    budget.check(work=structure.size * (5 + n / 30 + n * n / 5000))
    widest = max((g.table.width for g in structure.gates if g.table), default=0)
    budget.check(
        size=100 * structure.size + (3 * widest + 2 * len(structure.gates)) * n * (n / 16 + 32)
    )
    x = fmpz_poly([0, 1])
    polynomial = fmpz_poly([0]) + structure.chances([x] * n, [1 - x] * n)[0]
    coefficients = [int(coefficient) for coefficient in polynomial.coeffs()]
    return coefficients + [0] * (n + 1 - len(coefficients))


def multilinear(structure: Structure, most: int) -> dict[tuple[int, ...], int]:
    """Return the terms of R, the shortest first, unless there are more than `most`."""
    algebra = _Algebra(most)
    value: dict[int, _Terms] = {block: {1 << block: 1} for block in structure.support}
    for number, gate in enumerate(structure.gates, structure.blocks):
        inputs = [value.pop(i) for i in gate.inputs]
        if gate.table:
            algebra.spend(len(gate.table))
            low, high = gate.table.lists
            nodes: dict[int, _Terms] = {0: {}, 1: {0: 1}}
            for level, start, stop in gate.table.upwards():
                for node in range(start, stop):
                    nodes[node] = algebra.mix(inputs[level], nodes[high[node]], nodes[low[node]])
            value[number] = nodes[ROOT]
        else:
            terms = {0: 1} if gate.kind is SERIES else {}
            for part in inputs:
                branches = (terms, {}) if gate.kind is SERIES else ({0: 1}, terms)
                terms = algebra.mix(part, *branches)
            value[number] = terms
    (terms,) = value.values()
    named = [(tuple(_members(product)), coefficient) for product, coefficient in terms.items()]
    return dict(sorted(named, key=lambda term: (len(term[0]), term[0])))


class _Algebra:
    def __init__(self, most: int) -> None:
        self._most = most
        self._steps = 0

    def spend(self, steps: int, terms: int = 0) -> None:
        self._steps += steps
        if terms > self._most or self._steps > min(_MOST_STEPS, 2000 * self._most):
            raise LimitError(f"too long to write out, with a limit of {self._most:,} terms")

    def mix(self, test: _Terms, then: _Terms, otherwise: _Terms) -> _Terms:
        """Return test·then + (1 − test)·otherwise, where `test` shares no block with the others."""
        gain = dict(then)
        for product, coefficient in otherwise.items():
            if difference := gain.pop(product, 0) - coefficient:
                gain[product] = difference
        terms = len(otherwise) + len(test) * len(gain)
        self.spend(terms, terms)
        return otherwise | {a | b: c * d for a, c in test.items() for b, d in gain.items()}


def _members(bits: int) -> Iterable[int]:
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest
