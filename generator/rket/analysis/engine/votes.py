"""A directed graph with votes, as the least fixed point of its nodes' equations.

Each node's liveness is a decision diagram, recomputed from its inputs until none changes. Starting
from "nothing is live" means that a cycle cannot keep itself alive.
"""

from collections import defaultdict

from rket.analysis.budget import Budget
from rket.analysis.engine.forest import Forest
from rket.analysis.engine.gates import TABLE, Gate, Part
from rket.analysis.engine.ordering import (
    SOURCE,
    TARGET,
    Arc,
    breadth_first,
    sweep_order,
    topological,
)


def compiled(arcs: list[Arc], needed: dict[int, int], budget: Budget) -> Gate[Part]:
    """Return the gate that is true when the target is live."""
    forest = Forest(budget)
    inputs: list[Part] = []
    into = defaultdict(list)
    following = defaultdict(list)
    # Later links are tested first, so that each node's diagram is built on top of earlier ones.
    for u, v, formula in reversed(sweep_order(arcs, directed=True)):
        into[v].append((u, 1 if formula is None else forest.node(len(inputs), 0, 1)))
        following[u].append(v)
        if formula is not None:
            inputs.append(formula)

    order = topological(arcs) or breadth_first(following, SOURCE)
    live = dict.fromkeys(order, 0) | {SOURCE: 1}
    stale = set(following[SOURCE])
    while stale:
        for node in order:
            if node in stale:
                stale.remove(node)
                arriving = [forest.choose(link, live[u], 0) for u, link in into[node]]
                function = forest.at_least(needed.get(node, 1), arriving)
                if function != live[node]:
                    live[node] = function
                    stale.update(following[node])
    return Gate(TABLE, inputs, table=forest.export(live[TARGET], len(inputs)))
