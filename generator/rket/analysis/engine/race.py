"""Multiplying out a module into one decision diagram, by a race between orders of its inputs.

Each order is tried in a small room, then each in a larger one, until one fits. A bad order thus
costs little more than the best does, however bad it is. As the rooms get large, only the orders
that came furthest stay in, so that a hopeless module is refused after few large attempts.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import chain, islice

from oxidd.util import DDMemoryError

from rket.analysis.budget import Budget, Cost
from rket.analysis.engine.circuits import Circuit, top_of
from rket.analysis.engine.forest import Forest
from rket.analysis.engine.gates import PARALLEL, SERIES, TABLE, Gate
from rket.analysis.engine.input_orders import as_written, orders
from rket.analysis.engine.kernel import attempt, rooms

_FEW_INPUTS = 12
"""With no more inputs than this, a diagram is small in any order."""
_SHARED_ROOM = 2**12
_FIRST_ROOM = 2**14
_NODES_PER_TEST = 8
"""The first room has at least this many nodes for each that the gates would need if independent."""
_NODES_A_ROUND = 2**24
"""A round has as many orders as fit in this many nodes, and at least one."""


@dataclass
class _Entrant:
    order: list[int]
    gates_done: int = 0


class Multiplier:
    """Multiplies out modules. Small ones share a forest, since setting one up costs more."""

    def __init__(self, budget: Budget) -> None:
        self._budget = budget
        self._shared: Forest | None = None

    def gate_of(self, module: Circuit) -> Gate[int]:
        """Return `module` as one gate with a table."""
        order = as_written(module)
        if len(order) <= _FEW_INPUTS:
            forest = self._shared or Forest(_FEW_INPUTS, _SHARED_ROOM, self._budget)
            self._shared = None
            with suppress(DDMemoryError):
                gate = _built(module, _Entrant(order), forest)
                self._shared = forest
                return gate
        return _winner(module, len(order), self._budget)


def _winner(module: Circuit, levels: int, budget: Budget) -> Gate[int]:
    def run(entrant: _Entrant, room: int) -> Gate[int]:
        return _built(module, entrant, Forest(levels, room, budget))

    entrants: list[_Entrant] = []

    def newcomers() -> Iterator[_Entrant]:
        for order in orders(module):
            if all(order != other.order for other in entrants):
                entrants.append(_Entrant(order))
                yield entrants[-1]

    waiting = newcomers()
    least = max(_FIRST_ROOM, _NODES_PER_TEST * sum(map(_tests, module.values())))
    for room in rooms(least, budget):
        entrants.sort(key=lambda entrant: -entrant.gates_done)
        for entrant in islice(chain(list(entrants), waiting), max(1, _NODES_A_ROUND // room)):
            if gate := attempt(partial(run, entrant), levels, room):
                return gate
            budget.spend(room * Cost.KERNEL_NODE)
    raise AssertionError("the rooms end with a refusal")


def _built(module: Circuit, entrant: _Entrant, forest: Forest) -> Gate[int]:
    functions = dict(zip(entrant.order, forest.inputs, strict=False))
    # The levels at which each part's inputs start. Taking terms in dictionary order of these keeps
    # the partial sums of a long list of paths or cuts small.
    starts = {part: [level] for level, part in enumerate(entrant.order)}
    for entrant.gates_done, (number, gate) in enumerate(module.items()):
        if gate.table:
            functions[number] = forest.substitute(gate.table, [functions[i] for i in gate.inputs])
        else:
            rising = sorted(gate.inputs, key=starts.__getitem__, reverse=True)
            functions[number] = forest.at_least(_needed(gate), [functions[i] for i in rising])
        starts[number] = sorted(starts[part][0] for part in gate.inputs)
    table, _ = forest.export([functions[top_of(module)]], len(entrant.order))
    return Gate(TABLE, entrant.order, table=table)


def _needed(gate: Gate[int]) -> int:
    return {SERIES: len(gate.inputs), PARALLEL: 1}.get(gate.kind, gate.needed)


def _tests(gate: Gate[int]) -> int:
    """Return the nodes in the gate's own diagram: k(n − k + 1) for k out of n."""
    if gate.table:
        return len(gate.table)
    return _needed(gate) * (len(gate.inputs) - _needed(gate) + 1)
