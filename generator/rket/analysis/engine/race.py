"""Multiplying out a module into one decision diagram, by a race between orders of its inputs.

The orders take turns, each going on from where it stopped, until one has finished. So a bad order
costs no more than the best does, however bad it is. Whenever memory runs short, the order that has
come least far drops out.
"""

from collections.abc import Iterator
from itertools import chain

from rket.analysis.budget import Budget, Bytes
from rket.analysis.engine.circuits import Circuit, top_of
from rket.analysis.engine.forest import Forest, Paused
from rket.analysis.engine.gates import PARALLEL, SERIES, TABLE, Gate
from rket.analysis.engine.input_orders import orders

_FIRST_TURN, _FIRST_TURN_PER_TEST = 10_000, 10
"""The entries that the first order may make before others are sought: a number, and more for each
node that the gates would need if their inputs were independent."""
_GROWTH = 1.3
_CROWDED = 0.5
"""The share of the memory that several orders may hold between them."""


def multiplied_out(module: Circuit, budget: Budget) -> Gate[int]:
    """Return `module` as one gate with a table."""
    entrants: list[_Entrant] = []
    newcomers = _entrants(module, budget)
    allowed: float = _FIRST_TURN + _FIRST_TURN_PER_TEST * sum(map(_tests, module.values()))
    room = _CROWDED * budget.bytes / Bytes.TABLE_ENTRY
    while True:
        for entrant in chain(list(entrants), newcomers):
            if gate := entrant.run(until=allowed):
                return gate
            if entrant not in entrants:
                entrants.append(entrant)
            if len(entrants) * allowed > 2 * room:
                break
        allowed *= _GROWTH
        entrants.sort(key=lambda entrant: -entrant.gates_done)
        del entrants[max(1, int(room / allowed)) :]


def _entrants(module: Circuit, budget: Budget) -> Iterator["_Entrant"]:
    seen = []
    for order in orders(module):
        if order not in seen:
            seen.append(order)
            yield _Entrant(module, order, budget)


class _Entrant:
    """The building of a module's diagram in one order, a gate at a time."""

    def __init__(self, module: Circuit, order: list[int], budget: Budget) -> None:
        self.gates_done = 0
        self._module = module
        self._order = order
        self._forest = Forest(len(order), budget)
        self._functions = {part: self._forest.node(level) for level, part in enumerate(order)}
        # The levels at which each part's inputs start. Taking terms in dictionary order of these
        # keeps the partial sums of a long list of paths or cuts small.
        self._starts = {part: [level] for level, part in enumerate(order)}

    def run(self, until: float) -> Gate[int] | None:
        """Return the module's gate, or None if it is not done when there are `until` entries."""
        self._forest.pause_at = until
        try:
            for number, gate in list(self._module.items())[self.gates_done :]:
                self._functions[number] = self._function_of(gate)
                self._starts[number] = sorted(self._starts[part][0] for part in gate.inputs)
                self.gates_done += 1
        except Paused:
            return None
        self._forest.pause_at = float("inf")
        self._forest.checkpoint()
        table = self._forest.export(self._functions[top_of(self._module)], len(self._order))
        return Gate(TABLE, self._order, table=table)

    def _function_of(self, gate: Gate[int]) -> int:
        if gate.table:
            return self._forest.substitute(gate.table, [self._functions[i] for i in gate.inputs])
        rising = sorted(gate.inputs, key=self._starts.__getitem__, reverse=True)
        return self._forest.at_least(_needed(gate), [self._functions[i] for i in rising])


def _needed(gate: Gate[int]) -> int:
    return {SERIES: len(gate.inputs), PARALLEL: 1}.get(gate.kind, gate.needed)


def _tests(gate: Gate[int]) -> int:
    """Return the nodes in the gate's own diagram: k(n − k + 1) for k out of n."""
    if gate.table:
        return len(gate.table)
    return _needed(gate) * (len(gate.inputs) - _needed(gate) + 1)
