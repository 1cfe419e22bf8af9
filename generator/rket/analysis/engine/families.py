"""Families of minimal sets, as zero-suppressed decision diagrams (Minato; Rauzy).

A node's low child is the sets without its input, and its high child the sets with it, less that
input. Node 0 has no set, and node 1 has the empty set alone.
"""

from oxidd.zbdd import ZBDDManager

from rket.analysis.budget import Budget, Bytes, Cost
from rket.analysis.engine.bdd import ROOT, Bdd
from rket.analysis.engine.forest import Forest, Function
from rket.analysis.engine.kernel import exported, grown, new_manager

_NODES_PER_NODE = 4
"""A first guess at the nodes made for each one given."""


def minimal_families(tables: list[Bdd], budget: Budget) -> list[Bdd]:
    """Return the minimal true sets of each monotone function in `tables`.

    With cofactors f0 ≤ f1, the sets with the top input are those of f1 that are not sets of f0.
    """
    levels = max(map(_levels, tables))

    def families(room: int) -> list[Bdd]:
        manager = new_manager(ZBDDManager, levels, room)
        terminals = manager.empty(), manager.base()
        found, kept = [], []
        for table in tables:
            low, high = table.lists
            family = [*terminals] + [terminals[0]] * (len(table) - ROOT)
            for level, start, stop in table.upwards():
                alone = manager.singleton(level)
                for node in range(start, stop):
                    without = family[low[node]]
                    family[node] = alone.make_node(family[high[node]] - without, without)
                kept.append([alone])
            # Nothing is freed, for the reason given in `Forest`.
            kept.append(family)
            found.append(exported([family[ROOT]], terminals, _levels(table))[0])
        return found

    return grown(families, levels, _NODES_PER_NODE * sum(map(len, tables)), budget)


def unions_by_input(families: list[Bdd], budget: Budget) -> list[tuple[Bdd, list[int]]]:
    """Return, for each family and input, "the rest of some set with this input in it is true".

    The functions for one family are one diagram, given with the node of each.
    """
    levels = max(map(_levels, families))
    # Each input's function is built through the nodes above its level, with two calls for each.
    calls = 2 * sum(sum(family.starts) for family in families)
    budget.check(size=calls * Bytes.KERNEL_CALL, work=calls * Cost.KERNEL_CALL)

    def unions(room: int) -> list[tuple[Bdd, list[int]]]:
        forest = Forest(levels, room, budget)
        return [forest.export(_unions(family, forest), _levels(family)) for family in families]

    return grown(unions, levels, calls, budget)


def _unions(family: Bdd, forest: Forest) -> list[Function]:
    low, high = family.lists

    def close_upwards(function: list[Function], below: int) -> None:
        """Fill in the levels above `below`. A true input allows the sets of both children."""
        for level in reversed(range(below)):
            for node in range(family.starts[level], family.starts[level + 1]):
                without, within = function[low[node]], function[high[node]]
                if within != forest.false:
                    either = forest.choose(without, forest.true, within)
                    without = forest.choose(forest.inputs[level], either, without)
                function[node] = without

    any_set = [forest.false, forest.true] + [forest.false] * (len(family) - ROOT)
    close_upwards(any_set, _levels(family))
    unions = []
    for level in range(_levels(family)):
        function = [forest.false] * len(family)
        for node in range(family.starts[level], family.starts[level + 1]):
            function[node] = any_set[high[node]]
        close_upwards(function, level)
        unions.append(function[ROOT])
    return unions


def _levels(table: Bdd) -> int:
    return len(table.starts) - 1
