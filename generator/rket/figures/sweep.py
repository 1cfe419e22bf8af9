"""Ways to wire a prime in columns, found by a beam search that sweeps from left to right.

A vertex is an upright *bus* in a column. A slot is a level wire between two columns, or an upright
*rung* between two buses of one column. The bridge B1 takes three columns:

        vertex 0     vertex 1     vertex 3
           ┌───[0]──────┬──────[3]───┐
         ──┤           [2]           ├──        slot 2 is a rung
           └───[1]──────┴──────[4]───┘
                     vertex 2
    wires:    (0, 1)          (3, 4)

A state of the sweep is the vertices drawn so far, and the order of the wires that it cuts through,
as in the last line above. A step draws one more column: `sweep_moves` chooses its vertices, and
`sweep_columns` fits them among the wires.

A vertex with rungs in several columns has a bus in each, joined by a plain wire, its *rail*. A wire
that passes a bus or a rung *hops* over it, and hops are allowed only when nothing is found with
fewer. Nothing here depends on a library or on hash order.
"""

from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import combinations, count, permutations
from typing import NamedTuple

from rket.figures.sweep_columns import Bus, Slice, columns_for
from rket.figures.sweep_moves import Move, Moves, Progress, Wires
from rket.networks.primes import Prime

_BEAM = 150
"""How many states go on from each stage, when hops are allowed. With none, all of them do."""
_ROUTES_A_STATE = 4
_WIRE_COST, _HOP_COST = 2, 8


class Route(NamedTuple):
    """The columns so far, and a rough measure of their untidiness."""

    cost: int
    hops: int
    columns: tuple[Slice, ...]


_Stage = dict[tuple[Progress, Wires], list[Route]]
"""The routes that have finished the same number of slots, by the state that they reach."""


def routes(prime: Prime) -> list[Route]:
    """Return whole routes that have the fewest hops found, the most promising first.

    >>> from rket.networks.primes import prime_numbered
    >>> [column.wires for column in routes(prime_numbered(1))[0].columns]
    [(0, 1), (3, 4), ()]
    """
    for hops in count():
        if found := _Sweep(prime, hops).run():
            break
    return found


class _Sweep:
    """The search for routes with at most `most_hops` hops."""

    def __init__(self, prime: Prime, most_hops: int) -> None:
        self.prime, self.most_hops = prime, most_hops
        moves = Moves(prime)
        self.around = moves.around
        self.moves_after = cache(moves.after)
        self.heads = cache(self._heads)

    def run(self) -> list[Route]:
        """Extend routes stage by stage, until only the slots at the target are unfinished."""
        target = self.prime.target
        stages: list[_Stage] = [self._first_stage(), *({} for _ in self.prime.edges)]
        last = self.prime.slots - len(self.around[target])
        for finished in range(last):
            self._extend(stages, finished)
        end = Slice((Bus(target, 0, 0, tuple(self.around[target]), (), None),), ())
        whole = [
            route._replace(columns=(*route.columns, end))
            for reaching in stages[last].values()
            for route in reaching
        ]
        return sorted(whole, key=_cost)

    def _first_stage(self) -> _Stage:
        """Return the source's bus with each order of its slots, less those that are upside down."""
        start = Progress(placed=frozenset([0]), railed=frozenset(), waiting=())
        stage: _Stage = {}
        for wires in permutations(self.around[0]):
            if wires[0] < wires[-1]:
                column = Slice((Bus(0, 0, 0, (), wires, None),), wires)
                stage[start, wires] = [Route(_WIRE_COST * len(wires), 0, (column,))]
        return stage

    def _extend(self, stages: list[_Stage], finished: int) -> None:
        """Add one column, in every way, to the best routes of a stage."""
        states = sorted(stages[finished].items(), key=lambda state: min(map(_cost, state[1])))
        for (progress, wires), reaching in states[: _BEAM if self.most_hops else None]:
            kept = sorted(reaching, key=_cost)[:_ROUTES_A_STATE]
            spare = self.most_hops - min(route.hops for route in kept)
            for move, column, hops in self._next_columns(progress, wires, spare):
                cost = move.cost + _WIRE_COST * len(column.wires) + _HOP_COST * hops
                later = stages[finished + move.finished]
                later.setdefault((move.after, column.wires), []).extend(
                    Route(route.cost + cost, route.hops + hops, (*route.columns, column))
                    for route in kept
                    if route.hops + hops <= self.most_hops
                )

    def _next_columns(
        self, progress: Progress, wires: Wires, spare: int
    ) -> Iterator[tuple[Move, Slice, int]]:
        """Yield each column that can follow these wires, with its hops, of which `spare` remain."""
        heads = self.heads(progress.placed)
        for move in self.moves_after(progress):
            later_heads = self.heads(move.after.placed)
            for column, hops in columns_for(move, wires, heads, spare):
                bound_for = tuple([later_heads[wire] for wire in column.wires])
                if hops < spare or not _must_cross(bound_for, self.prime.target):
                    yield move, column, hops

    def _heads(self, placed: frozenset[int]) -> dict[int, int]:
        """Return the vertex that each wire runs to: a slot's unplaced end, or a rail's own."""
        heads = {slot: a if b in placed else b for slot, (a, b) in enumerate(self.prime.edges)}
        return heads | {~vertex: vertex for vertex in sorted(placed)}


def _cost(route: Route) -> int:
    return route.cost


@lru_cache(maxsize=4096)
def _must_cross(heads: tuple[int, ...], target: int) -> bool:
    """Return whether wires that run to these vertices are bound to cross, as in x, y, x, y.

    The target counts as one more wire, since it must be reached from outside all the others.
    """
    ring = (*heads, target)
    return any(a == c != b == d for a, b, c, d in combinations(ring, 4))
