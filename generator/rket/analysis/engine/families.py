"""Families of minimal sets, as zero-suppressed decision diagrams (Minato; Rauzy).

A node's low child is the sets without its input, and its high child the sets with it, less that
input. Node 0 has no set, and node 1 has the empty set alone.
"""

from collections.abc import Iterator
from typing import Any

from rket.analysis.budget import Budget, Cost
from rket.analysis.engine.bdd import ROOT, Bdd, Values
from rket.analysis.engine.forest import FALSE, NODE_BITS, TRUE, Forest, Nodes

_NO_SET = 0


def minimal_family(table: Bdd, budget: Budget) -> Bdd:
    """Return the minimal true sets of the monotone function `table`.

    With cofactors f0 ≤ f1, the sets with the top input are those of f1 that are not sets of f0.
    """
    families = _Families(_levels(table), budget)
    low, high = table.lists
    family = [0, 1] + [_NO_SET] * (len(table) - ROOT)
    for level, start, stop in table.upwards():
        for node in range(start, stop):
            without = family[low[node]]
            family[node] = families.node(
                level, without, families.minus(family[high[node]], without)
            )
    families.charge()
    return families.export(family[ROOT], _levels(table))


def members(family: Bdd) -> Iterator[tuple[int, ...]]:
    """Yield each set of `family` as the levels in it."""
    low, high = family.lists
    level_of = {node: level for level, *nodes in family.upwards() for node in range(*nodes)}
    todo: list[tuple[int, tuple[int, ...]]] = [(ROOT, ())]
    while todo:
        node, taken = todo.pop()
        if node == 1:
            yield taken
        elif node != _NO_SET:
            todo += (low[node], taken), (high[node], (*taken, level_of[node]))


def union_work(family: Bdd) -> float:
    """Return the least steps that `union_chances` takes: for each input, the nodes above it."""
    return sum(family.starts) * Cost.MINIMAL_SETS


def union_chances(family: Bdd, up: Values, down: Values, budget: Budget) -> list[Any]:
    """Return for each input the chance that the rest of some set with this input in it is true."""
    forest = Forest(_levels(family), budget)
    unions = _unions(family, forest)
    forest.charge()
    value: dict[int, Any] = {FALSE: 0, TRUE: 1}
    for node in sorted(forest.below(unions)):
        level = forest.level[node]
        value[node] = up[level] * value[forest.high[node]] + down[level] * value[forest.low[node]]
    return [value[union] for union in unions]


def _unions(family: Bdd, forest: Forest) -> list[int]:
    """Return for each input the function "the rest of some set with this input in it is true"."""
    low, high = family.lists

    def close_upwards(function: list[int], below: int) -> None:
        """Fill in the levels above `below`. A true input allows the sets of both children."""
        for level in reversed(range(below)):
            for node in range(family.starts[level], family.starts[level + 1]):
                without, within = function[low[node]], function[high[node]]
                if within != FALSE:
                    without = forest.node(level, without, forest.either(without, within))
                function[node] = without

    any_set = [FALSE, TRUE] + [FALSE] * (len(family) - ROOT)
    close_upwards(any_set, _levels(family))
    unions = []
    for level in range(_levels(family)):
        function = [FALSE] * len(family)
        for node in range(family.starts[level], family.starts[level + 1]):
            function[node] = any_set[high[node]]
        close_upwards(function, level)
        unions.append(function[ROOT])
    return unions


def _levels(table: Bdd) -> int:
    return len(table.starts) - 1


class _Families(Nodes):
    def node(self, level: int, without: int, within: int) -> int:
        """Return the sets `without`, and the sets `within` with the input at `level` added."""
        return without if within == _NO_SET else self.unique(level, without, within)

    def minus(self, kept: int, removed: int) -> int:
        """Return the sets of `kept` that are not sets of `removed`."""
        level, low, high, memo = self.level, self.low, self.high, self.memos[0]
        todo = [(kept, removed, False)]
        done: list[int] = []
        while todo:
            f, g, is_split = todo.pop()
            if is_split:
                within = done.pop()
                done[-1] = self.node(level[f], done[-1], within)
                self.remember(memo, f << NODE_BITS | g, done[-1])
                continue
            while f and level[g] < level[f]:
                g = low[g]
            if f in (_NO_SET, g):
                done.append(_NO_SET)
            elif g == _NO_SET:
                done.append(f)
            elif (known := memo.get(f << NODE_BITS | g)) is not None:
                done.append(known)
            else:
                g0, g1 = (low[g], high[g]) if level[g] == level[f] else (g, _NO_SET)
                todo += (f, g, True), (high[f], g1, False), (low[f], g0, False)
        return done[0]
