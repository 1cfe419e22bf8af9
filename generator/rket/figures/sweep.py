"""Ways to wire a prime in columns, found by a beam search that sweeps from left to right.

A vertex is an upright bus in a column. A slot is a level wire between two columns, or an upright
rung between two buses of one column. A vertex with rungs in several columns has a bus in each,
joined by a plain wire, its rail. A state of the sweep is the order of the wires that it has cut
through. A wire that passes a bus or a rung hops over it, and hops are allowed only when nothing is
found with fewer. Nothing here depends on a library or on hash order.
"""

from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import combinations, combinations_with_replacement, count, permutations, product
from typing import NamedTuple

from rket.networks.primes import Prime

Wires = tuple[int, ...]
"""Wires from the top down. A slot's wire has the slot's number, and vertex v's rail is ~v."""

_BEAM = 150
_ROUTES_A_STATE = 4
_COLUMN_COST, _WIRE_COST, _RAIL_COST, _DEAD_END_COST, _HOP_COST = 2, 2, 1, 1, 8


class Bus(NamedTuple):
    """A vertex in a column. `top` and `bottom` count the passing wires above each of its ends."""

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


class Route(NamedTuple):
    """The columns so far, and a rough measure of their untidiness."""

    cost: int
    hops: int
    columns: tuple[Slice, ...]


class _Progress(NamedTuple):
    """The vertices that have a bus, those that have a rail, and the rungs that are put off."""

    placed: frozenset[int]
    railed: frozenset[int]
    waiting: tuple[int, ...]


class _Move(NamedTuple):
    """A column before it is put in order: chains of vertices joined by rungs."""

    chains: list[tuple[int, ...]]
    rungs: dict[tuple[int, ...], int]
    arriving: dict[int, Wires]
    leaving: dict[int, Wires]
    after: _Progress
    finished: int
    cost: int


def routes(prime: Prime) -> list[Route]:
    """Return whole routes that have the fewest hops found, the most promising first."""
    for hops in count():
        if found := _Sweep(prime, hops).run():
            break
    return found


class _Sweep:
    """The search for routes with at most this many hops."""

    def __init__(self, prime: Prime, hops: int) -> None:
        self.edges, self.target, self.hops = prime.edges, prime.target, hops
        self.around = [
            {slot: sum(edge) - vertex for slot, edge in enumerate(prime.edges) if vertex in edge}
            for vertex in range(prime.target + 1)
        ]
        self.moves = cache(self._moves)
        self.heads = cache(self._heads)

    def run(self) -> list[Route]:
        """Extend routes in order of the slots finished. With no hops, no state is dropped."""
        layers: list[dict[tuple[_Progress, Wires], list[Route]]] = [{} for _ in self.edges]
        start = _Progress(frozenset([0]), frozenset(), ())
        for wires in permutations(self.around[0]):
            if wires[0] < wires[-1]:
                first = Slice((Bus(0, 0, 0, (), wires, None),), wires)
                layers[0][start, wires] = [Route(_WIRE_COST * len(wires), 0, (first,))]
        last = len(self.edges) - len(self.around[self.target])
        for finished, layer in enumerate(layers[:last]):
            best = sorted(layer.items(), key=lambda item: min(r.cost for r in item[1]))
            for (progress, wires), so_far in best[: _BEAM if self.hops else None]:
                kept = sorted(so_far, key=lambda route: route.cost)[:_ROUTES_A_STATE]
                for move, column, hops in self._next(progress, wires, min(r.hops for r in kept)):
                    cost = move.cost + _WIRE_COST * len(column.wires) + _HOP_COST * hops
                    onward = layers[finished + move.finished]
                    onward.setdefault((move.after, column.wires), []).extend(
                        Route(r.cost + cost, r.hops + hops, (*r.columns, column))
                        for r in kept
                        if r.hops + hops <= self.hops
                    )
        end = Slice((Bus(self.target, 0, 0, tuple(self.around[self.target]), (), None),), ())
        whole = [r._replace(columns=(*r.columns, end)) for rs in layers[last].values() for r in rs]
        return sorted(whole, key=lambda route: route.cost)

    def _next(
        self, progress: _Progress, wires: Wires, used: int
    ) -> Iterator[tuple[_Move, Slice, int]]:
        """Yield each column that can follow these wires, with its hops."""
        spare = self.hops - used
        heads = self.heads(progress.placed)
        for move in self.moves(progress):
            onward = self.heads(move.after.placed)
            for column, hops in _columns(move, wires, heads, spare):
                bound_for = tuple([onward[wire] for wire in column.wires])
                if hops < spare or not _tangled(bound_for, self.target):
                    yield move, column, hops

    def _heads(self, placed: frozenset[int]) -> dict[int, int]:
        """Return the vertex that each wire runs to."""
        heads = {slot: a if b in placed else b for slot, (a, b) in enumerate(self.edges)}
        return heads | {~vertex: vertex for vertex in sorted(placed)}

    def _moves(self, progress: _Progress) -> list[_Move]:
        """Return each choice of new vertices. Slots among them and the rails become rungs.

        Rungs in a column make chains, so one that would fork or close a chain waits for the next.
        """
        free = [v for v in range(self.target) if v not in progress.placed]
        moves: list[_Move] = []
        for size in range(0 if progress.waiting else 1, len(free) + 1):
            for new in combinations(free, size):
                present = progress.railed.union(new)
                due = [
                    slot
                    for slot, (a, b) in enumerate(self.edges)
                    if slot in progress.waiting
                    or (a in present and b in present and (a in new or b in new))
                ]
                for rungs in [due] if _chains(self._ends(due), new) else _all_but_one(due):
                    waiting = tuple(slot for slot in due if slot not in rungs)
                    moves += self._finishes(progress, new, rungs, waiting)
        return moves

    def _ends(self, slots: list[int]) -> tuple[tuple[int, int], ...]:
        return tuple([self.edges[slot] for slot in slots])

    def _finishes(
        self, progress: _Progress, new: tuple[int, ...], rungs: list[int], waiting: tuple[int, ...]
    ) -> Iterator[_Move]:
        """Yield a move for each choice of the vertices that go on as rails."""
        chains = _chains(self._ends(rungs), new)
        closed = progress.placed - progress.railed
        placed = progress.placed.union(new)
        arriving = {
            v: tuple(s for s, o in self.around[v].items() if o in closed) if v in new else (~v,)
            for chain in chains
            for v in chain
        }
        if not chains or not all(any(arriving[v] for v in chain) for chain in chains):
            return
        held = {v for slot in waiting for v in self.edges[slot]}

        def expects_rung(v: int) -> bool:
            return v in held or bool({*self.around[v].values()} - placed - {self.target})

        passing = progress.railed.difference(arriving)
        if not all(map(expects_rung, passing)):
            return
        choices = []
        for chain in chains:
            for v in chain:
                rest = tuple(slot for slot, other in self.around[v].items() if other not in placed)
                may_rail = len(chain) > 1 and len(rest) > 1 and arriving[v] and expects_rung(v)
                choices.append([(~v,)] if v in held else [rest, (~v,)] if may_rail else [rest])
        between = {ends: s for s in rungs for ends in permutations(self.edges[s])}
        finished = len(rungs) + sum(len(arriving[v]) for v in new)
        for choice in product(*choices):
            leaving = dict(zip(arriving, choice, strict=True))
            if all(any(leaving[v] for v in chain) for chain in chains):
                rails = [v for v in leaving if leaving[v] == (~v,)]
                dead_ends = sum(not (arriving[v] and leaving[v]) for v in leaving)
                cost = _COLUMN_COST + _RAIL_COST * len(rails) + _DEAD_END_COST * dead_ends
                after = _Progress(placed, passing.union(rails), waiting)
                yield _Move(chains, between, arriving, leaving, after, finished, cost)


def _all_but_one(slots: list[int]) -> list[list[int]]:
    return [slots[:i] + slots[i + 1 :] for i in range(len(slots))]


@lru_cache(maxsize=4096)
def _chains(edges: tuple[tuple[int, int], ...], vertices: tuple[int, ...]) -> list[tuple[int, ...]]:
    """Return the paths that edges and further vertices make, or none if they fork or close."""
    chains: list[tuple[int, ...]] = [(v,) for v in sorted({*vertices}.union(*edges))]
    for a, b in edges:
        upper, lower = (next(chain for chain in chains if v in chain) for v in (a, b))
        if upper == lower or a not in (upper[0], upper[-1]) or b not in (lower[0], lower[-1]):
            return []
        chains = [chain for chain in chains if chain not in (upper, lower)]
        chains.append(upper[:: 1 if upper[-1] == a else -1] + lower[:: 1 if lower[0] == b else -1])
    return chains


@lru_cache(maxsize=4096)
def _tangled(heads: tuple[int, ...], target: int) -> bool:
    """Return whether wires that run to these vertices, in this order, are bound to cross."""
    ring = (*heads, target)
    return any(a == c != b == d for a, b, c, d in combinations(ring, 4))


def _columns(
    move: _Move, wires: Wires, heads: dict[int, int], spare: int
) -> Iterator[tuple[Slice, int]]:
    """Yield each way to put a move's buses among the wires with at most `spare` hops."""
    passing: list[int] = []
    reach: dict[int, tuple[int, int]] = {}
    latest = None
    for wire in wires:
        head = heads[wire]
        if head not in move.leaving:
            passing.append(wire)
        elif head == latest:
            reach[head] = (reach[head][0], len(passing))
        elif head in reach:
            return
        else:
            reach[head], latest = (len(passing), len(passing)), head
    if sum(bottom - top for top, bottom in reach.values()) > spare:
        return
    met = list(reach)
    chains = sorted(move.chains, key=lambda chain: min(met.index(v) for v in chain if v in reach))
    for turned in product(*[(c, c[::-1]) if len(c) > 1 else (c,) for c in chains]):
        vertices = [v for chain in turned for v in chain]
        if [v for v in vertices if v in reach] == met:
            for buses, gaps, hops in _buses(move, vertices, reach, len(passing), spare):
                onward = list(passing)
                leaving = [wire for bus in buses for wire in bus.leaving]
                for wire, gap in zip(leaving[::-1], gaps[::-1], strict=True):
                    onward.insert(gap, wire)
                yield Slice(buses, tuple(onward)), hops


def _buses(
    move: _Move, vertices: list[int], reach: dict[int, tuple[int, int]], passing: int, spare: int
) -> list[tuple[tuple[Bus, ...], tuple[int, ...], int]]:
    """Return each choice of buses, the passing wires above each leaving wire, and the hops."""
    partial: list[tuple[tuple[Bus, ...], tuple[int, ...], int]] = [((), (), 0)]
    for vertex, below in zip(vertices, [*vertices[1:], -1], strict=True):
        rung = move.rungs.get((vertex, below))
        arriving, leaving = move.arriving[vertex], move.leaving[vertex]
        longer = []
        for gaps, top, bottom in _spans(reach.get(vertex), len(leaving), passing, spare):
            for buses, earlier, hops in partial:
                skipped = top - buses[-1].bottom if buses else 0
                hops += bottom - top + (skipped if buses and buses[-1].rung is not None else 0)
                if skipped >= 0 and hops <= spare:
                    longer += [
                        (
                            (*buses, Bus(vertex, top, bottom, arriving, order, rung)),
                            earlier + gaps,
                            hops,
                        )
                        for order in permutations(leaving)
                    ]
        partial = longer
    return partial


@cache
def _spans(
    reach: tuple[int, int] | None, leaving: int, passing: int, spare: int
) -> list[tuple[tuple[int, ...], int, int]]:
    """Return where a bus's leaving wires can go among the passing ones, and the bus's ends."""
    spans = []
    for gaps in combinations_with_replacement(range(passing + 1), leaving):
        ends = (*gaps, *(reach or ()))
        if ends and max(ends) - min(ends) <= spare:
            spans.append((gaps, min(ends), max(ends)))
    return spans
