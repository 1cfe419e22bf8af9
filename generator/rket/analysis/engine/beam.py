"""A beam search for an order of a graph's nodes that keeps the frontier small.

Taking a node takes all its links, so the frontier is the untaken neighbours of the taken nodes.
Many partial orders grow side by side, a node at a time, and only the best are kept, after Inoue
and Minato. A set of nodes is an integer, with bit v for node v.
"""

import heapq
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

_Trail = tuple[int, "_Trail"] | None
"""An order backwards: its last node, and the order before that."""
_GROWTH = 3
"""About how many times more states there are for each further node in the frontier."""


class _Partial(NamedTuple):
    """The beginning of an order. The lesser of two is the more promising."""

    width: int
    cost: int
    taken: int
    frontier: int
    trail: _Trail


def beam_order(neighbours: Mapping[int, Iterable[int]], breadth: int) -> list[int]:
    """Return the nodes of a connected graph, by a search that keeps `breadth` partial orders.

    >>> beam_order({0: [2], 2: [0, 3], 3: [2, 1], 1: [3]}, breadth=2)
    [0, 2, 3, 1]
    """
    around = {node: sum(1 << other for other in others) for node, others in neighbours.items()}
    costs = [_GROWTH**width for width in range(len(around))]
    beam = [
        _Partial(others.bit_count(), costs[others.bit_count()], 1 << node, others, (node, None))
        for node, others in around.items()
    ]
    for _ in range(len(around) - 1):
        best: dict[int, _Partial] = {}
        for _, cost, taken, frontier, trail in beam:
            for node, following in _choices(around, taken, frontier):
                width, now = following.bit_count(), taken | 1 << node
                total = cost + costs[width]
                if now not in best or total < best[now].cost:
                    best[now] = _Partial(width, total, now, following, (node, trail))
        beam = heapq.nsmallest(breadth, best.values())
    order, trail = [], beam[0].trail
    while trail:
        node, trail = trail
        order.append(node)
    return order[::-1]


def _choices(around: dict[int, int], taken: int, frontier: int) -> list[tuple[int, int]]:
    """Return each node worth taking next, with the frontier after it."""
    unseen = ~(taken | frontier)
    choices = []
    for node in _members(frontier):
        arrivals = around[node] & unseen
        choice = node, frontier ^ 1 << node | arrivals
        if not arrivals:
            return [choice]  # It only shrinks the frontier, so nothing is gained by waiting.
        choices.append(choice)
    return choices


def _members(nodes: int) -> Iterator[int]:
    while nodes:
        node = nodes.bit_length() - 1
        nodes ^= 1 << node
        yield node
