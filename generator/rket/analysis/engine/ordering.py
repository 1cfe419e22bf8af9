"""The order in which a frontier sweep takes the links, on which its cost depends exponentially.

The nodes are first numbered by the graph's shape, so that how it was written has no say. Several
orders of them are then tried: topological, breadth first, greedy, and by beam search. The search
ends once it has cost a fair share of what the best sweep so far would.
"""

import heapq
import math
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import count

import numpy as np

from rket.analysis.engine.beam import beam_order
from rket.analysis.engine.distinct import Integers
from rket.analysis.engine.gates import Formula
from rket.analysis.engine.numbering import SOURCE, TARGET, renumbered

__all__ = ["SOURCE", "TARGET", "Arc", "breadth_first", "greedy", "sweep_order", "topological"]

Arc = tuple[int, int, Formula]
_Neighbours = dict[int, dict[int, None]]
_STATES_PER_TRY = 500
"""Another try is worth making while the sweep has this many states for each try and link."""
_LEAST_TRIES, _MOST_LINKS_TRIED = 4, 250_000
"""Past the first number of tries, the search ends when tries × links would pass the second."""
_HOPELESS_BITS, _LINKS_TRIED_IF_HOPELESS = 45, 40_000
"""With 2 to this power of states, no order will help, and the search is kept shorter."""
_STARTS = 8
"""How many nodes, from near the source to far, the searches start from."""
_BEAMS, _TRIES_PER_BREADTH = (8, 32, 128), 3
"""The breadths of the beam searches, and what they cost."""
_BITS_PER_NODE, _BITS_PER_DOUBLING, _BITS_PER_TERMINAL = 1.2, 0.2, 1
"""What adds to log₂ of an undirected level's states: a node of the frontier, each doubling of its
links already taken, and a terminal that has entered. They are fitted to the counted states of
grids, random graphs and power networks."""
_UNMET_BITS = 2
"""A directed sweep meets a quarter of its possible states, or fewer."""


def sweep_order(arcs: list[Arc], directed: bool) -> list[Arc]:
    """Return `arcs`, which form a connected graph, in a good order for a sweep."""
    given = np.array([[arc[0] for arc in arcs], [arc[1] for arc in arcs]])
    can_fail = np.array([arc[2] is not None for arc in arcs])
    ends = renumbered(given, can_fail, directed)
    if not directed:
        arcs = list(arcs)
        for index in np.flatnonzero(ends[0] > ends[1]).tolist():
            u, v, formula = arcs[index]
            arcs[index] = v, u, formula
        ends.sort(axis=0)
    standard = np.argsort((ends[0] * (ends.max() + 1) + ends[1]) * 2 + can_fail, kind="stable")
    order = standard[_best_order(ends[:, standard], directed)]
    return [arcs[index] for index in order.tolist()]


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


def _best_order(ends: Integers, directed: bool) -> Integers:
    """Return the order of the links, among those tried, that is expected to have fewest states."""
    links = ends.shape[1]
    position = np.zeros(ends.max() + 1, dtype=np.int64)
    least, best = math.inf, np.arange(links)

    def is_worth(tries: int) -> bool:
        if least < math.log2(tries * _STATES_PER_TRY * links):
            return False
        allowed = _MOST_LINKS_TRIED if least < _HOPELESS_BITS else _LINKS_TRIED_IF_HOPELESS
        return tries <= _LEAST_TRIES or tries * links <= allowed

    for tries, nodes in enumerate(_node_orders(ends, directed, is_worth), 1):
        position[nodes] = np.arange(len(nodes))
        earlier, later = np.sort(position[ends], axis=0)
        for major, minor in ((earlier, later), (later, earlier)):
            order = np.argsort(major * len(nodes) + minor, kind="stable")
            # An undirected sweep may as well run backwards, and its states then differ in number.
            for way in (order,) if directed or tries == 1 else (order, order[::-1]):
                estimate = _log_states(ends[:, way], directed)
                if estimate < least:
                    least, best = estimate, way
            if not is_worth(1):
                break
        if not is_worth(tries + 1):
            break
    return best


def _node_orders(
    ends: Integers, directed: bool, is_worth: Callable[[int], bool]
) -> Iterator[list[int]]:
    """Yield orders of the nodes, the cheapest to find first."""
    arcs = [(u, v, None) for u, v in ends.T.tolist()] if directed else []
    # But for the target, the nodes are already numbered breadth first.
    yield (directed and topological(arcs)) or [SOURCE, *range(TARGET + 1, ends.max() + 1), TARGET]
    neighbours: _Neighbours = {}
    for u, v in ends.T.tolist():
        neighbours.setdefault(u, {})[v] = neighbours.setdefault(v, {})[u] = None
    yield greedy(neighbours, SOURCE, 1)
    if directed and (deep := topological(arcs, deep=True)):
        yield deep
    yield greedy(neighbours, SOURCE, -1)
    yield (outwards := breadth_first(neighbours, SOURCE))
    far_end = breadth_first(neighbours, outwards[-1])[-1]
    spread = outwards[:: len(outwards) // _STARTS + 1]
    for start in dict.fromkeys([TARGET, outwards[-1], far_end, *spread[1:]]):
        yield greedy(neighbours, start, 1)
        yield greedy(neighbours, start, -1)
        yield breadth_first(neighbours, start)
    for breadth in _BEAMS:
        if not is_worth(breadth * _TRIES_PER_BREADTH):
            return
        yield (order := beam_order(neighbours, breadth))
        yield order[::-1]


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
    bits = _matrix_bits(ends) if directed else _partition_bits(ends)
    most = bits.max()
    return float(most + np.log2(np.exp2(bits - most).sum()))


def _partition_bits(ends: Integers) -> Integers:
    """Return the estimate for each step of an undirected sweep."""
    visits = ends.T.ravel()
    by_node = np.argsort(visits, kind="stable")
    degrees = np.bincount(visits)
    # Node by node: how many of its links are taken after each visit, and the bits it then adds.
    taken = np.arange(1, len(visits) + 1) - np.repeat(np.cumsum(degrees) - degrees, degrees)
    adds = _BITS_PER_NODE + _BITS_PER_DOUBLING * np.log2(taken)
    adds[np.cumsum(degrees) - 1] = 0
    changes = np.empty(len(visits))
    changes[by_node] = np.diff(adds, prepend=0)
    changes[[np.argmax(visits == SOURCE), np.argmax(visits == TARGET)]] += _BITS_PER_TERMINAL
    return np.cumsum(changes)[1::2]


def _matrix_bits(ends: Integers) -> Integers:
    """Return the estimate for each step of a directed sweep: one row, and half of each other."""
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

    columns = open_at_each_step(first[1], last[0])
    bits: Integers = columns * (1 + open_at_each_step(first[0], last[1]) / 2) - _UNMET_BITS
    return bits
