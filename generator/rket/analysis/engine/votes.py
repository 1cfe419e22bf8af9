"""A directed graph with votes, as a formula for each node's being live.

Without a cycle each node is a gate over the nodes before it, shared by all that it feeds. That is
how a fault tree is solved, with no gate copied.

With a cycle it is the least fixed point of those equations. Each node's liveness is a decision
diagram, recomputed from its inputs until none changes. Starting from "nothing is live" means that a
cycle cannot keep itself alive.
"""

from collections import defaultdict

from rket.analysis.budget import Budget
from rket.analysis.engine.forest import FALSE, TRUE, Forest
from rket.analysis.engine.gates import SERIES, TABLE, Formula, Gate, Part, vote
from rket.analysis.engine.ordering import (
    SOURCE,
    TARGET,
    Arc,
    breadth_first,
    sweep_order,
    topological,
)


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
    inputs: list[Part] = []
    forest = Forest(len(arcs), budget)
    into = defaultdict(list)
    following = defaultdict(list)
    # Later links are tested first, so that each node's diagram is built on top of earlier ones.
    for u, v, formula in reversed(sweep_order(arcs, directed=True)):
        into[v].append((u, TRUE if formula is None else forest.node(len(inputs))))
        following[u].append(v)
        if formula is not None:
            inputs.append(formula)

    order = topological(arcs) or breadth_first(following, SOURCE)
    live = dict.fromkeys(order, FALSE) | {SOURCE: TRUE}
    stale = set(following[SOURCE])
    while stale:
        for node in order:
            if node in stale:
                stale.remove(node)
                arriving = [forest.both(link, live[u]) for u, link in into[node]]
                function = forest.at_least(needed.get(node, 1), arriving)
                if function != live[node]:
                    live[node] = function
                    stale.update(following[node])
    return Gate(TABLE, inputs, table=forest.export(live[TARGET], len(inputs)))
