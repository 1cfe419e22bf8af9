"""The order in which a frontier sweep takes the links, on which its cost depends exponentially.

Several orders of the nodes are tried: topological, breadth first, and a greedy one that keeps the
frontier small. The search ends as soon as the sweep would cost less than searching on.
"""

import heapq
from collections import deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import count

import numpy as np

from rket.analysis.engine.distinct import Integers
from rket.analysis.engine.gates import Formula

SOURCE, TARGET = 0, 1
Arc = tuple[int, int, Formula]
_Neighbours = dict[int, dict[int, None]]
_MOST_LINKS_TRIED = 60_000
_STATES_PER_TRY = 300
"""Trying one more order costs about as much as this many states for each link."""


def sweep_order(arcs: list[Arc], directed: bool) -> list[Arc]:
    """Return `arcs`, which form a connected graph, in a good order for a sweep."""
    ends = np.array([[arc[0] for arc in arcs], [arc[1] for arc in arcs]])
    position = np.zeros(ends.max() + 1, dtype=np.int64)
    least, best = np.inf, np.arange(len(arcs))
    for tries, nodes in enumerate(_node_orders(arcs, directed), 1):
        position[nodes] = np.arange(len(nodes))
        earlier, later = np.sort(position[ends], axis=0)
        for order in (np.lexsort((later, earlier)), np.lexsort((earlier, later))):
            cost = _log_states(ends[:, order], directed)
            if cost < least:
                least, best = cost, order
        if least < np.log2(tries * _STATES_PER_TRY * len(arcs)):
            break
        if tries >= 4 and tries * len(arcs) > _MOST_LINKS_TRIED:
            break
    return [arcs[index] for index in best.tolist()]


def breadth_first(
    neighbours: Sequence[Iterable[int]] | Mapping[int, Iterable[int]], start: int
) -> list[int]:
    """Return the nodes that `start` reaches, the nearest first."""
    seen, order = {start}, [start]
    for node in order:
        for other in neighbours[node]:
            if other not in seen:
                seen.add(other)
                order.append(other)
    return order


def topological(arcs: Sequence[tuple[int, int, object]], deep: bool = False) -> list[int] | None:
    """Return the nodes, which the source all reaches, so that links run forwards; or None."""
    following: dict[int, list[int]] = {}
    waiting: dict[int, int] = {}
    for u, v, _ in arcs:
        following.setdefault(u, []).append(v)
        waiting[v] = waiting.get(v, 0) + 1
    order, ready = [], deque([SOURCE])
    while ready:
        order.append(ready.pop() if deep else ready.popleft())
        for v in following.get(order[-1], ()):
            waiting[v] -= 1
            if not waiting[v]:
                ready.append(v)
    return None if any(waiting.values()) else order


def _node_orders(arcs: list[Arc], directed: bool) -> Iterator[list[int]]:
    if directed:
        yield from filter(None, (topological(arcs, deep) for deep in (False, True)))
    neighbours: _Neighbours = {}
    for u, v, _ in arcs:
        neighbours.setdefault(u, {})[v] = neighbours.setdefault(v, {})[u] = None
    yield (outwards := breadth_first(neighbours, SOURCE))
    yield greedy(neighbours, SOURCE, 1)
    yield greedy(neighbours, SOURCE, -1)
    yield sorted(neighbours, key=lambda node: (node == TARGET, node))
    far_end = breadth_first(neighbours, outwards[-1])[-1]
    spread = outwards[:: len(outwards) // 8 + 1]
    for start in dict.fromkeys([TARGET, outwards[-1], far_end, *spread[1:]]):
        yield breadth_first(neighbours, start)
        yield greedy(neighbours, start, 1)
        yield greedy(neighbours, start, -1)


def greedy(neighbours: _Neighbours, start: int, age: int) -> list[int]:
    """Always take the node that adds least to the frontier; the oldest if `age` is 1, or newest."""
    untaken = {node: set(around) for node, around in neighbours.items()}
    closes = dict.fromkeys(neighbours, 0)
    order: dict[int, None] = {}
    clock = count()
    heap = [(0, 0, 0, start)]
    while heap:
        node = heapq.heappop(heap)[-1]
        if node in order:
            continue
        order[node] = None
        changed = [other for other in neighbours[node] if other not in order]
        for other in neighbours[node]:
            untaken[other].discard(node)
        for taken in (node, *neighbours[node]):
            if taken in order and len(untaken[taken]) == 1:
                (last,) = untaken[taken]
                closes[last] += 1
                changed.append(last)
        for other in changed:
            growth = bool(untaken[other]) - closes[other]
            joined = len(neighbours[other]) - len(untaken[other])
            heapq.heappush(heap, (growth, -joined, age * next(clock), other))
    return list(order)


def _log_states(ends: Integers, directed: bool) -> float:
    """Estimate log₂ of the number of states in a sweep over links with these starts and ends."""
    links = ends.shape[1]
    first = np.full((2, ends.max() + 1), links)
    last = np.zeros_like(first)
    for side in (0, 1):
        np.minimum.at(first[side], ends[side], np.arange(links))
        np.maximum.at(last[side], ends[side], np.arange(links))

    def open_at_each_step(opened: Integers, closed: Integers) -> Integers:
        real = opened < closed
        changes = np.bincount(opened[real], minlength=links)
        return np.cumsum(changes - np.bincount(closed[real], minlength=links))

    if directed:
        columns = open_at_each_step(first[1], last[0])
        bits = columns * (1 + open_at_each_step(first[0], last[1]) / 2)
    else:
        bits = 1.7 * open_at_each_step(first.min(axis=0), last.max(axis=0))
    return float(np.logaddexp2.reduce(bits))
