"""Fitting a move's buses among the wires that reach its column. `sweep` has the terms.

Wires that are bound for a later column pass through. Heights are told by *gaps*: gap g has g
passing wires above it. A bus that spans several gaps is hopped by each wire between them:

    ───────┬───────     gap 0
    ───────∩───────     a passing wire
    ───────┘            gap 1: this bus has top 0 and bottom 1, and costs one hop
"""

from collections.abc import Iterator
from functools import cache
from itertools import combinations_with_replacement, permutations, product
from typing import NamedTuple

from rket.figures.sweep_moves import Move, Wires

_Span = tuple[int, int]
"""The highest and the lowest gap."""


class Bus(NamedTuple):
    """A vertex in a column. `top` and `bottom` are the gaps that its ends are in."""

    vertex: int
    top: int
    bottom: int
    arriving: Wires
    leaving: Wires
    rung: int | None
    """The slot that joins it to the next bus down."""


class Slice(NamedTuple):
    """Buses from the top down, and the wires to their right."""

    buses: tuple[Bus, ...]
    wires: Wires


class _Stack(NamedTuple):
    """Buses from the top down, the gap of each wire that leaves them, and the hops so far."""

    buses: tuple[Bus, ...]
    gaps: tuple[int, ...]
    hops: int


def columns_for(
    move: Move, wires: Wires, heads: dict[int, int], spare: int
) -> Iterator[tuple[Slice, int]]:
    """Yield each column that makes the move with at most `spare` hops, and its hops.

    `heads` holds the vertex that each of the `wires` runs to.
    """
    passing, reached = _arrivals(move, wires, heads)
    if not reached or sum(bottom - top for top, bottom in reached.values()) > spare:
        return
    for vertices in _orders(move, list(reached)):
        for buses, gaps, hops in _stacks(move, vertices, reached, len(passing), spare):
            onward = list(passing)
            leaving = [wire for bus in buses for wire in bus.leaving]
            for wire, gap in zip(leaving[::-1], gaps[::-1], strict=True):
                onward.insert(gap, wire)
            yield Slice(buses, tuple(onward)), hops


def _arrivals(
    move: Move, wires: Wires, heads: dict[int, int]
) -> tuple[list[int], dict[int, _Span]]:
    """Return the passing wires, and the span of those that arrive at each vertex, top first.

    There are no spans if the wires of two vertices alternate, for their buses would overlap.
    """
    passing: list[int] = []
    reached: dict[int, _Span] = {}
    latest = None
    for wire in wires:
        head, gap = heads[wire], len(passing)
        if head not in move.leaving:
            passing.append(wire)
        elif head == latest:
            reached[head] = (reached[head][0], gap)
        elif head in reached:
            return passing, {}
        else:
            reached[head], latest = (gap, gap), head
    return passing, reached


def _orders(move: Move, met: list[int]) -> Iterator[list[int]]:
    """Yield the move's vertices, with each chain either way up, in the order that wires meet."""
    chains = sorted(move.chains, key=lambda chain: min(met.index(v) for v in chain if v in met))
    for turned in product(*[(c, c[::-1]) if len(c) > 1 else (c,) for c in chains]):
        vertices = [v for chain in turned for v in chain]
        if [v for v in vertices if v in met] == met:
            yield vertices


def _stacks(
    move: Move, vertices: list[int], reached: dict[int, _Span], passing: int, spare: int
) -> list[_Stack]:
    """Return each way to give the vertices buses, each below the last, and to order their wires."""
    stacks = [_Stack((), (), 0)]
    for vertex, below in zip(vertices, [*vertices[1:], -1], strict=True):
        rung = move.rungs.get((vertex, below))
        arriving, leaving = move.arriving[vertex], move.leaving[vertex]
        taller = []
        for gaps, top, bottom in _exits(reached.get(vertex), len(leaving), passing, spare):
            for buses, earlier_gaps, hops in stacks:
                between = top - buses[-1].bottom if buses else 0
                over_rung = between if buses and buses[-1].rung is not None else 0
                hops += bottom - top + over_rung
                if between >= 0 and hops <= spare:
                    for order in permutations(leaving):
                        bus = Bus(vertex, top, bottom, arriving, order, rung)
                        taller.append(_Stack((*buses, bus), earlier_gaps + gaps, hops))
        stacks = taller
    return stacks


@cache
def _exits(
    reached: _Span | None, leaving: int, passing: int, spare: int
) -> list[tuple[tuple[int, ...], int, int]]:
    """Return each choice of gaps for a bus's leaving wires, with the bus's top and bottom."""
    exits = []
    for gaps in combinations_with_replacement(range(passing + 1), leaving):
        ends = (*gaps, *(reached or ()))
        if ends and max(ends) - min(ends) <= spare:
            exits.append((gaps, min(ends), max(ends)))
    return exits
