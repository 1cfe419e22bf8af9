"""Multiplying out a module into one decision diagram, by a race between orders of its inputs.

The orders take turns, each going on from where it stopped, until one has finished. So a bad order
costs a few times what the best does, however bad it is. An order that has needed more work than
another for the same gates gets fewer turns, and is the first to drop out if memory runs short.
"""

import math

from rket.analysis.budget import Budget, Bytes
from rket.analysis.engine.circuits import Circuit, top_of
from rket.analysis.engine.forest import Forest, Paused
from rket.analysis.engine.gates import TABLE, Gate
from rket.analysis.engine.input_orders import rules
from rket.progress import report

_STAGE = "Solving shared gates"

# Work and memory are both measured in a forest's entries.
_FIRST_TURN = 5000
_FIRST_TURN_PER_TEST = 4
"""A first turn also allows this much for each node that the gates would need if independent."""
_GROWTH = 1.25
"""Each later turn multiplies an order's entries by this."""
_LAG_POWER = 4
"""Being a little behind foretells being far behind, so a lag counts to this power."""
_PER_PLACE = 0.5
"""The orders come most promising first, and each starts with this much more handicap."""
_MOST_HANDICAP = 12
"""No order falls further behind than this, as a slow start can be the way to a good finish."""
_CROWDED = 0.5
"""The share of the memory that several orders may hold between them."""


def multiplied_out(module: Circuit, budget: Budget) -> Gate[int]:
    """Return `module` as one gate with a table."""
    try:
        return _winner(module, budget)
    finally:
        report(_STAGE, len(module), len(module))


def _winner(module: Circuit, budget: Budget) -> Gate[int]:
    room = _CROWDED * budget.bytes / Bytes.TABLE_ENTRY
    first_turn = min(room, _FIRST_TURN + _FIRST_TURN_PER_TEST * sum(map(_tests, module.values())))
    records = [math.inf] * len(module)
    waiting = dict(enumerate(rules(module)))
    entrants: list[_Entrant] = []
    tried = []
    start = budget.spent
    while True:
        while len(entrants) > 1 and sum(entrant.entries for entrant in entrants) > room:
            entrants.remove(max(entrants, key=_Entrant.handicap))
        # A costly rule waits until the race has cost as much.
        due = [place for place, rule in waiting.items() if rule.effort <= budget.spent - start]
        if due:
            if (order := waiting.pop(due[0]).order()) in tried:
                continue
            tried.append(order)
            entrants.append(entrant := _Entrant(module, order, due[0], records, budget))
        else:
            entrant = min(entrants, key=lambda e: e.entries * min(e.handicap(), _MOST_HANDICAP))
        if gate := entrant.run(until=first_turn if due else entrant.entries * _GROWTH):
            return gate
        report(_STAGE, records.index(math.inf), len(module))


class _Entrant:
    """The building of a module's diagram in one order, a gate at a time.

    `records`, which all entrants share, holds the fewest entries with which each gate was finished.
    """

    def __init__(
        self, module: Circuit, order: list[int], place: int, records: list[float], budget: Budget
    ) -> None:
        self._module = module
        self._order = order
        self._place = place
        self._records = records
        self._finished_with: list[int] = []
        self._forest = Forest(len(order), budget)
        self._functions = {part: self._forest.node(level) for level, part in enumerate(order)}
        # The levels at which each part's inputs start. Taking terms in dictionary order of these
        # keeps the partial sums of a long list of paths or cuts small.
        self._starts = {part: [level] for level, part in enumerate(order)}

    @property
    def entries(self) -> int:
        return self._forest.entries

    def handicap(self) -> float:
        """Return how many times less work it deserves than a first entrant with every record."""
        done = len(self._finished_with)
        at_last = self._finished_with[-1] / self._records[done - 1] if done else 1
        lag = max(at_last, self.entries / self._records[done])
        return lag**_LAG_POWER * (1 + self._place * _PER_PLACE)

    def run(self, until: float) -> Gate[int] | None:
        """Return the module's gate, or None if it is not done when there are `until` entries."""
        forest, done = self._forest, len(self._finished_with)
        forest.pause_at = until
        try:
            for index, (number, gate) in enumerate(list(self._module.items())[done:], done):
                self._functions[number] = self._function_of(gate)
                self._starts[number] = sorted(self._starts[part][0] for part in gate.inputs)
                self._finished_with.append(entries := forest.entries)
                self._records[index] = min(self._records[index], entries)
        except Paused:
            return None
        forest.charge()
        table = forest.export(self._functions[top_of(self._module)], len(self._order))
        return Gate(TABLE, self._order, table=table)

    def _function_of(self, gate: Gate[int]) -> int:
        if gate.table:
            return self._forest.substitute(gate.table, [self._functions[i] for i in gate.inputs])
        rising = sorted(gate.inputs, key=self._starts.__getitem__, reverse=True)
        return self._forest.at_least(gate.least, [self._functions[i] for i in rising])


def _tests(gate: Gate[int]) -> int:
    """Return the nodes in the gate's own diagram: k(n − k + 1) for k out of n."""
    return len(gate.table) if gate.table else gate.least * (len(gate.inputs) - gate.least + 1)
