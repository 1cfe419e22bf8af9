"""Which vertices can stand in the sweep's next column. `sweep` has the picture and the terms.

Every slot between two vertices of one column is a rung, and rungs join buses end to end, into
upright *chains*. A vertex either sends its remaining slots out to the right, or goes on as a rail
to take another rung later, as u and w do here:

    ──u───────────u──
     [ ]         [ ]
    ──v──[ ]──────x──
     [ ]         [ ]
    ──w───────────w──
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations, permutations, product
from typing import NamedTuple

from rket.networks.primes import Edge, Prime

Wires = tuple[int, ...]
"""Wires from the top down. A slot's wire has the slot's number, and vertex v's rail is ~v."""
Chain = tuple[int, ...]

_COLUMN_COST, _RAIL_COST, _DEAD_END_COST = 2, 1, 1


class Progress(NamedTuple):
    """The vertices that have a bus, those that have a rail, and the rungs that are put off."""

    placed: frozenset[int]
    railed: frozenset[int]
    waiting: tuple[int, ...]


class Move(NamedTuple):
    """A column before it is put in order. `arriving` and `leaving` hold each vertex's wires."""

    chains: list[Chain]
    rungs: dict[tuple[int, ...], int]
    """The slot between two neighbours in a chain, whichever is named first."""
    arriving: dict[int, Wires]
    leaving: dict[int, Wires]
    after: Progress
    finished: int
    """How many slots end in this column."""
    cost: int


class Moves:
    """The moves of one prime. `around[v]` maps each slot at vertex v to its other end."""

    def __init__(self, prime: Prime) -> None:
        self._edges, self._target = prime.edges, prime.target
        self.around = [
            {slot: sum(edge) - vertex for slot, edge in enumerate(prime.edges) if vertex in edge}
            for vertex in range(prime.target + 1)
        ]

    def after(self, progress: Progress) -> list[Move]:
        """Return the moves for each choice of new vertices, which may be none if a rung waits."""
        free = [v for v in range(self._target) if v not in progress.placed]
        return [
            move
            for size in range(0 if progress.waiting else 1, len(free) + 1)
            for new in combinations(free, size)
            for rungs, waiting in self._rung_choices(progress, new)
            for move in self._moves(progress, new, rungs, waiting)
        ]

    def _rung_choices(
        self, progress: Progress, new: tuple[int, ...]
    ) -> list[tuple[list[int], tuple[int, ...]]]:
        """Return the rungs to draw, and those to put off: one, if together they make no chains."""
        present = progress.railed.union(new)
        due = [
            slot
            for slot, (a, b) in enumerate(self._edges)
            if slot in progress.waiting
            or (a in present and b in present and (a in new or b in new))
        ]
        if self._chains(due, new):
            return [(due, ())]
        return [([slot for slot in due if slot != later], (later,)) for later in due]

    def _chains(self, rungs: list[int], new: tuple[int, ...]) -> list[Chain]:
        return _chains(tuple([self._edges[slot] for slot in rungs]), new)

    def _moves(
        self, progress: Progress, new: tuple[int, ...], rungs: list[int], waiting: tuple[int, ...]
    ) -> Iterator[Move]:
        """Yield a move for each choice of the vertices that go on as rails."""
        chains = self._chains(rungs, new)
        ended = progress.placed - progress.railed
        arriving = {
            v: self._slots_to(v, ended) if v in new else (~v,) for chain in chains for v in chain
        }
        if not chains or not _each_has_a_wire(chains, arriving):
            return
        placed = progress.placed.union(new)
        unplaced = frozenset(range(self._target + 1)) - placed
        awaited = {v for slot in waiting for v in self._edges[slot]}

        def expects_rung(v: int) -> bool:
            return v in awaited or bool(self._slots_to(v, unplaced - {self._target}))

        def ways_on(v: int, chain: Chain) -> list[Wires]:
            rail, slots = (~v,), self._slots_to(v, unplaced)
            if v in awaited:
                return [rail]
            may_rail = len(chain) > 1 and len(slots) > 1 and arriving[v] and expects_rung(v)
            return [slots, rail] if may_rail else [slots]

        passing = progress.railed.difference(arriving)
        if not all(map(expects_rung, passing)):
            return
        between = {ends: slot for slot in rungs for ends in permutations(self._edges[slot])}
        finished = len(rungs) + sum(len(arriving[v]) for v in new)
        for choice in product(*[ways_on(v, chain) for chain in chains for v in chain]):
            leaving = dict(zip(arriving, choice, strict=True))
            if _each_has_a_wire(chains, leaving):
                rails = [v for v in leaving if leaving[v] == (~v,)]
                dead_ends = sum(not (arriving[v] and leaving[v]) for v in leaving)
                cost = _COLUMN_COST + _RAIL_COST * len(rails) + _DEAD_END_COST * dead_ends
                after = Progress(placed, passing.union(rails), waiting)
                yield Move(chains, between, arriving, leaving, after, finished, cost)

    def _slots_to(self, vertex: int, others: frozenset[int]) -> Wires:
        return tuple([slot for slot, other in self.around[vertex].items() if other in others])


def _each_has_a_wire(chains: list[Chain], wires: dict[int, Wires]) -> bool:
    return all(any(wires[v] for v in chain) for chain in chains)


@lru_cache(maxsize=4096)
def _chains(edges: tuple[Edge, ...], vertices: tuple[int, ...]) -> list[Chain]:
    """Return the paths that edges and further vertices make, or none if they fork or close."""
    chains: list[Chain] = [(v,) for v in sorted({*vertices}.union(*edges))]
    for a, b in edges:
        upper, lower = (next(chain for chain in chains if v in chain) for v in (a, b))
        if upper == lower or a not in (upper[0], upper[-1]) or b not in (lower[0], lower[-1]):
            return []
        chains = [chain for chain in chains if chain not in (upper, lower)]
        ending_at_a = upper if upper[-1] == a else upper[::-1]
        starting_at_b = lower if lower[0] == b else lower[::-1]
        chains.append(ending_at_a + starting_at_b)
    return chains
