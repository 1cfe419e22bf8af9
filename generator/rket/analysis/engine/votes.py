"""A directed graph with votes, as a formula for each node's being live.

Without a cycle each node is a gate over the nodes before it, shared by all that it feeds. That is
how a fault tree is solved, with no gate copied.

With a cycle it is the least fixed point of those equations. Each node's liveness is a decision
diagram, recomputed from its inputs until none changes. Starting from "nothing is live" means that a
cycle cannot keep itself alive.
"""

from collections import defaultdict

from rket.analysis.budget import Budget
from rket.analysis.engine.gates import SERIES, TABLE, Formula, Gate, Part, vote
from rket.analysis.engine.ordering import (
    SOURCE,
    TARGET,
    Arc,
    breadth_first,
    sweep_order,
    topological,
)

_NODES_PER_LINK = 64
"""A first guess at the nodes that a fixed point needs."""


def compiled(arcs: list[Arc], needed: dict[int, int], budget: Budget) -> Formula:
    """Return the formula that is true when the target is live."""
    order = topological(arcs)
    return (
        fixed_point(arcs, needed, budget) if order is None else _shared_gates(arcs, needed, order)
    )


def _shared_gates(arcs: list[Arc], needed: dict[int, int], order: list[int]) -> Formula:
    into = defaultdict(list)
    for u, v, formula in arcs:
        into[v].append((u, formula))
    live: dict[int, Formula] = {SOURCE: None}
    for node in order[1:]:
        arriving = [_both(link, live[u]) for u, link in into[node]]
        live[node] = vote(needed.get(node, 1), arriving)
    return live[TARGET]


def _both(first: Formula, second: Formula) -> Formula:
    """Return what `series` does, but change neither, since other gates may share them."""
    if first is None or second is None:
        return second if first is None else first
    return Gate(SERIES, [first, second])


def fixed_point(arcs: list[Arc], needed: dict[int, int], budget: Budget) -> Gate[Part]:
    """Return the gate that is true when the target is live, whether or not there are cycles."""
    from rket.analysis.engine.forest import Forest
    from rket.analysis.engine.kernel import grown

    # Later links are tested first, so that each node's diagram is built on top of earlier ones.
    arcs = sweep_order(arcs, directed=True)[::-1]
    inputs = [formula for _, _, formula in arcs if formula is not None]
    following = defaultdict(list)
    for u, v, _ in arcs:
        following[u].append(v)
    order = breadth_first(following, SOURCE)

    def solved(room: int) -> Gate[Part]:
        forest = Forest(len(inputs), room, budget)
        tests = iter(forest.inputs)
        into = defaultdict(list)
        for u, v, formula in arcs:
            into[v].append((u, forest.true if formula is None else next(tests)))
        live = dict.fromkeys(order, forest.false) | {SOURCE: forest.true}
        stale = set(following[SOURCE])
        while stale:
            for node in filter(stale.__contains__, order):
                stale.remove(node)
                arriving = [forest.choose(link, live[u], forest.false) for u, link in into[node]]
                function = forest.at_least(needed.get(node, 1), arriving)
                if function != live[node]:
                    live[node] = function
                    stale.update(following[node])
        return Gate(TABLE, inputs, table=forest.export([live[TARGET]], len(inputs))[0])

    return grown(solved, len(inputs), _NODES_PER_LINK * len(arcs), budget)
