"""Sugiyama's layered layout of an acyclic graph, from left to right.

Vertices get columns by longest path, an edge that spans columns gets a waypoint in each, crossings
are reduced by barycentres and swaps, and heights come from isotonic regression towards neighbours.
"""

from collections.abc import Sequence
from itertools import pairwise
from random import Random
from typing import NamedTuple

from rket.errors import LimitError

Size = tuple[float, float]

MAX_WAYPOINTS = 3000
_MARGIN, _ROW_GAP, _WIRE_ROOM = 10, 14, 4
_COLUMN_GAP, _GAP_PER_CLIMB, _WIDEST_GAP = 24, 0.3, 110
_FEW_VERTICES, _CHAIN_PULL = 200, 8
_STARTS, _SWEEPS, _RELAXATIONS = 8, 6, 30


class Layered(NamedTuple):
    """`centres` and `reaches`, the half-width of a column, cover vertices and then waypoints.

    `routes` holds, for each edge, the vertices and waypoints that it passes.
    """

    centres: list[tuple[float, float]]
    reaches: list[float]
    routes: list[list[int]]
    width: int
    height: int


def layered(sizes: Sequence[Size], edges: Sequence[tuple[int, int]]) -> Layered:
    """Place vertices numbered so that edges run upwards. The first and last stand at the ends."""
    ranks = _ranks(len(sizes), edges)
    if sum(ranks[end] - ranks[start] - 1 for start, end in edges) > MAX_WAYPOINTS:
        raise LimitError("the diagram is too tangled to draw legibly")
    routes = []
    for start, end in edges:
        between = range(ranks[start] + 1, ranks[end])
        routes.append([start, *range(len(ranks), len(ranks) + len(between)), end])
        ranks += between
    sizes = [*sizes, *[(0, _WIRE_ROOM)] * (len(ranks) - len(sizes))]
    before: list[list[int]] = [[] for _ in ranks]
    after: list[list[int]] = [[] for _ in ranks]
    for route in routes:
        for left, right in pairwise(route):
            after[left].append(right)
            before[right].append(left)
    columns = _ordered(ranks, before, after)
    ys = _heights(columns, sizes, before, after)
    top = min(y - height / 2 for y, (_, height) in zip(ys, sizes, strict=True)) - _MARGIN
    bottom = max(y + height / 2 for y, (_, height) in zip(ys, sizes, strict=True)) + _MARGIN
    xs: list[float] = []
    reaches, x = [], float(_MARGIN)
    for column in columns:
        climb = max((abs(ys[v] - ys[u]) for v in column for u in before[v]), default=0)
        x += min(_COLUMN_GAP + _GAP_PER_CLIMB * climb, _WIDEST_GAP) if xs else 0
        reaches.append(max(sizes[v][0] for v in column) / 2)
        xs.append(x + reaches[-1])
        x += 2 * reaches[-1]
    return Layered(
        [(round(xs[rank]), round(y - top)) for rank, y in zip(ranks, ys, strict=True)],
        [reaches[rank] for rank in ranks],
        routes,
        round(x + _MARGIN),
        round(bottom - top),
    )


def _ranks(count: int, edges: Sequence[tuple[int, int]]) -> list[int]:
    """Return each vertex's column, midway between the earliest and the latest that it can have."""
    before: list[list[int]] = [[] for _ in range(count)]
    after: list[list[int]] = [[] for _ in range(count)]
    for start, end in edges:
        before[end].append(start)
        after[start].append(end)
    earliest = [0] * count
    for vertex in range(1, count):
        earliest[vertex] = 1 + max((earliest[other] for other in before[vertex]), default=0)
    earliest[-1] = 1 + max(earliest[:-1])
    latest = list(earliest)
    for vertex in range(count - 2, 0, -1):
        if after[vertex]:
            latest[vertex] = min(latest[other] for other in after[vertex]) - 1
    # The mean of two rankings is a ranking, and centres each short branch.
    ranks = [(first + last) // 2 for first, last in zip(earliest, latest, strict=True)]
    used = {rank: place for place, rank in enumerate(sorted(set(ranks)))}
    return [used[rank] for rank in ranks]


def _ordered(ranks: list[int], before: list[list[int]], after: list[list[int]]) -> list[list[int]]:
    """Return each column from the top down, in the order with the fewest crossings found."""
    columns: list[list[int]] = [[] for _ in range(max(ranks) + 1)]
    place: dict[int, float] = {}
    # A depth-first start keeps each branch together, in the order that the links were given.
    stack = list(range(len(ranks) - 1, -1, -1))
    while stack:
        if (vertex := stack.pop()) not in place:
            place[vertex] = len(columns[ranks[vertex]])
            columns[ranks[vertex]].append(vertex)
            stack += reversed(after[vertex])

    def crossed(upper: int, lower: int, sides: Sequence[list[list[int]]]) -> int:
        return sum(place[a] > place[b] for side in sides for a in side[upper] for b in side[lower])

    def crossings() -> int:
        return sum(
            crossed(u, v, [after]) for c in columns for i, u in enumerate(c) for v in c[i + 1 :]
        )

    fewest, best = crossings(), [list(column) for column in columns]
    shuffler = Random(0)
    for sweep in range(_SWEEPS * (_STARTS if len(ranks) < _FEW_VERTICES else 1)):
        if not fewest:
            break
        if sweep and not sweep % _SWEEPS:
            for column in columns:
                column.sort(key=lambda _: shuffler.random())
                place.update((vertex, index) for index, vertex in enumerate(column))
        side = after if sweep % 2 else before
        for column in columns[::-1] if sweep % 2 else columns:
            column.sort(key=lambda v: _mean([place[u] for u in side[v]] or [place[v]]))
            place.update((vertex, index) for index, vertex in enumerate(column))
        for column in columns:
            for index in range(len(column) - 1):
                u, v = column[index : index + 2]
                if crossed(v, u, (before, after)) < crossed(u, v, (before, after)):
                    column[index : index + 2] = v, u
                    place[u], place[v] = place[v], place[u]
        if (count := crossings()) < fewest:
            fewest, best = count, [list(column) for column in columns]
    return best


def _heights(
    columns: list[list[int]], sizes: Sequence[Size], before: list[list[int]], after: list[list[int]]
) -> list[float]:
    """Return each vertex's y: as near to its neighbours' as its column's order and gaps allow."""
    offsets = [0.0] * len(sizes)
    for column in columns:
        for upper, lower in pairwise(column):
            offsets[lower] = offsets[upper] + (sizes[upper][1] + sizes[lower][1]) / 2 + _ROW_GAP
    ys = list(offsets)
    for column in columns:
        for vertex in column:
            ys[vertex] -= offsets[column[-1]] / 2

    def wanted(vertex: int) -> float:
        # A wire in a chain follows its chain, not the junction at which the chain ends.
        pulls = [
            (
                ys[other],
                _CHAIN_PULL
                if len(side[vertex]) == len(back[other]) == 1
                else 1 / len(side[vertex]),
            )
            for side, back in ((before, after), (after, before))
            for other in side[vertex]
        ]
        weight = sum(weight for _, weight in pulls)
        return sum(y * weight for y, weight in pulls) / weight if pulls else ys[vertex]

    for sweep in range(_RELAXATIONS):
        for column in columns[::-1] if sweep % 2 else columns:
            fitted = _isotonic([wanted(vertex) - offsets[vertex] for vertex in column])
            for vertex, y in zip(column, fitted, strict=True):
                ys[vertex] = y + offsets[vertex]
    for column in columns[1:]:
        for vertex in column:
            # Level the small steps that are left, within the gap between rows.
            near = [ys[u] for u in before[vertex] if abs(ys[u] - ys[vertex]) < _ROW_GAP / 3]
            ys[vertex] = near[0] if near else ys[vertex]
    return ys


def _isotonic(values: list[float]) -> list[float]:
    """Return the nearest sequence that never falls, by pooling adjacent violators."""
    pools: list[tuple[float, int]] = []
    for value in values:
        total, count = value, 1
        while pools and pools[-1][0] / pools[-1][1] > total / count:
            more, many = pools.pop()
            total, count = total + more, count + many
        pools.append((total, count))
    return [total / count for total, count in pools for _ in range(count)]


def _mean(values: Sequence[float]) -> float:
    return sum(values) / len(values)
