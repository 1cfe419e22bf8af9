"""The minimal paths of a structure, held as zero-suppressed decision diagrams (Minato; Rauzy).

The minimal cuts are the minimal paths of the dual. For a monotone f with cofactors f0 ≤ f1, the
minimal sets with the top input in them are those of f1 that are not also those of f0.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import chain, islice, product
from math import prod
from typing import Any

from rket.analysis.budget import Budget, Bytes, Cost
from rket.analysis.engine.bdd import ROOT, Bdd, Values
from rket.analysis.engine.forest import Forest, Nodes
from rket.analysis.engine.gates import SERIES
from rket.analysis.engine.likeliest import likeliest_first
from rket.analysis.engine.structure import Structure, gather, products_of_others

_Members = tuple[int, ...]


class MinimalSets:
    """The minimal paths of a reduced structure, which are counted without being listed."""

    def __init__(self, structure: Structure, budget: Budget) -> None:
        budget.check(
            work=structure.size * Cost.MINIMAL_SETS, size=structure.size * Bytes.MINIMAL_SETS
        )
        self.structure = structure
        self._budget = budget
        families = _Families(budget)
        self._tables = {g: families.minimal(g.table) for g in structure.gates if g.table}
        self.count: int = self._weight(1)

    @property
    def total_size(self) -> int:
        """The sum of the sets' sizes: the derivative of Σ w^size at 1, taken by a complex step."""
        step = 2.0**-100
        return round(complex(self._weight(complex(1, step))).imag / step)

    def listed(self) -> list[list[int]]:
        """Return the sets: the smallest first, then in the order of their blocks."""
        found: dict[int, list[_Members]] = {block: [(block,)] for block in self.structure.support}
        for number, gate in enumerate(self.structure.gates, self.structure.blocks):
            options = [found.pop(i) for i in gate.inputs]
            if gate.table:
                choices = [[options[i] for i in levels] for levels in _members(self._tables[gate])]
            else:
                choices = [options] if gate.kind is SERIES else [[option] for option in options]
            found[number] = [tuple(chain(*parts)) for c in choices for parts in product(*c)]
        (sets,) = found.values()
        return sorted(map(sorted, sets), key=lambda members: (len(members), members))

    def likeliest(self, chances: Values, count: int) -> list[tuple[list[int], float]]:
        """Return the `count` sets with the greatest product of `chances`, each with that product.

        The likeliest comes first. Ties go to the smaller set, and then to earlier blocks.
        """
        sets = likeliest_first(self.structure, self._tables, chances, self._budget.renewed())
        # Exact products of the decimals as printed: 0.1 × 0.1 ties with 0.01.
        exact = cache(lambda block: Fraction(repr(float(chances[block]))))
        found = [(members, float(prod(map(exact, members)))) for members in islice(sets, count)]
        return sorted(found, key=lambda pair: (-pair[1], len(pair[0]), pair[0]))

    def union_chances(self, up: Values, down: Values) -> list[Any]:
        """Return, for each block, the chance that all blocks of some set with it in are true."""
        structure = self.structure
        works, fails = structure.all_chances(up, down)
        self._budget.check(
            work=Cost.MINIMAL_SETS * sum(sum(table.starts) for table in self._tables.values())
        )
        forest = Forest(self._budget)
        unions = {gate: _unions(table, forest) for gate, table in self._tables.items()}
        rest: list[Any] = [0] * (len(works) - 1) + [1]
        for number, gate in reversed(list(enumerate(structure.gates, structure.blocks))):
            p, q = gather(gate, works, fails)
            if gate.table:
                local = _chances(forest, unions[gate], p, q)
            else:
                local = products_of_others(p) if gate.kind is SERIES else [1] * len(p)
            for index, chance in zip(gate.inputs, local, strict=True):
                rest[index] = rest[number] * chance
        return [p * others for p, others in zip(up, rest, strict=False)]

    def _weight(self, each: Any) -> Any:
        """Return the sum over the sets of `each` to the power of the set's size."""
        weights = [each] * self.structure.blocks
        for gate in self.structure.gates:
            (inputs,) = gather(gate, weights)
            if gate.table:
                weights.append(self._tables[gate].values(inputs, [1] * len(inputs))[ROOT])
            else:
                weights.append(prod(inputs) if gate.kind is SERIES else sum(inputs))
        return weights[-1]


class _Families(Nodes):
    """Families of sets. Node 0 has no set, and node 1 has the empty set alone."""

    def minimal(self, table: Bdd) -> Bdd:
        low, high = table.lists
        family = [0, 1] + [0] * (len(table) - ROOT)
        for level, start, stop in table.upwards():
            for node in range(start, stop):
                without = family[low[node]]
                family[node] = self._node(level, without, self._minus(family[high[node]], without))
        return self.export(family[ROOT], len(table.starts) - 1)

    def _node(self, level: int, low: int, high: int) -> int:
        self.spend()
        return self.unique(level, low, high) if high else low

    def _minus(self, kept: int, removed: int) -> int:
        level, low, high, memo = self.level, self.low, self.high, self.memo
        todo = [(kept, removed, False)]
        done: list[int] = []
        while todo:
            f, g, is_split = todo.pop()
            if is_split:
                with_top = done.pop()
                done[-1] = memo[f, g] = self._node(level[f], done[-1], with_top)
                continue
            while f and level[g] < level[f]:
                g = low[g]
            if f in (0, g):
                done.append(0)
            elif g == 0:
                done.append(f)
            elif (known := memo.get((f, g))) is not None:
                done.append(known)
            else:
                g0, g1 = (low[g], high[g]) if level[g] == level[f] else (g, 0)
                todo += (f, g, True), (high[f], g1, False), (low[f], g0, False)
        return done[0]


def _members(family: Bdd) -> Iterator[_Members]:
    """Yield each set of `family` as the levels in it."""
    low, high = family.lists
    level_of = {node: level for level, *nodes in family.upwards() for node in range(*nodes)}
    todo: list[tuple[int, _Members]] = [(ROOT, ())]
    while todo:
        node, taken = todo.pop()
        if node == 1:
            yield taken
        elif node:
            todo += (low[node], taken), (high[node], (*taken, level_of[node]))


def _unions(family: Bdd, forest: Forest) -> list[int]:
    """Return for each input the function "the rest of some set with this input in it is true"."""
    low, high = family.lists

    def close_upwards(function: list[int], below: int) -> None:
        for level in reversed(range(below)):
            for node in range(family.starts[level], family.starts[level + 1]):
                without = function[low[node]]
                either = forest.choose(without, 1, function[high[node]])
                function[node] = forest.node(level, without, either)

    levels = len(family.starts) - 1
    any_set = [0, 1] + [0] * (len(family) - ROOT)
    close_upwards(any_set, levels)
    unions = []
    for level in range(levels):
        function = [0] * len(family)
        for node in range(family.starts[level], family.starts[level + 1]):
            function[node] = any_set[high[node]]
        close_upwards(function, level)
        unions.append(function[ROOT])
    return unions


def _chances(forest: Forest, functions: list[int], up: Values, down: Values) -> list[Any]:
    value: dict[int, Any] = {0: 0, 1: 1}
    for node in sorted(forest.below(functions)):
        level = forest.level[node]
        value[node] = up[level] * value[forest.high[node]] + down[level] * value[forest.low[node]]
    return [value[function] for function in functions]
