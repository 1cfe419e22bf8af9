"""The frontier of a directed graph: which of its nodes reach which.

A state is a matrix of bits. A node has a column while links leave it that are still to come, and a
row while such links enter it; a bit says that the row's node reaches the column's. Row 0 is the
source's. An acyclic graph taken in topological order needs no other row.

Each row is one field of the state. Take rows for the source, a and b, and columns for c, d and e.
The source and b reach c, and a reaches d and e. A working link from c to a must add a's row to each
row that has c. That is one multiplication, of a column by a row:

    row                 b   a source
    column             edc edc edc
    state              001 110 001
    reaching c         001 000 001    column c, shifted to the low end of each field
    reached from a             110
    their product      110 000 110
    OR the state       111 110 111
    the new state      000 000 111    since the source reaches c, d and e, no other row need say so
"""

from rket.analysis.budget import Budget
from rket.analysis.engine.distinct import Integers
from rket.analysis.engine.frontier import Move, Slots, Sweep
from rket.analysis.engine.gates import Gate, Part
from rket.analysis.engine.ordering import SOURCE, TARGET, Arc, sweep_order
from rket.analysis.engine.packing import Packing
from rket.analysis.engine.swept import gate_of

_LINK, _DROP_COLUMN, _DROP_ROW, _ARRIVE, _END = range(5)


def compiled(arcs: list[Arc], budget: Budget) -> Gate[Part]:
    """Return the gate that is true when the source reaches the target."""
    return gate_of(Reachability(sweep_order(arcs, directed=True)), budget)


class Reachability(Sweep):
    """The sweep that takes `arcs` in their order."""

    def __init__(self, arcs: list[Arc]) -> None:
        last_out = {u: step for step, (u, _, _) in enumerate(arcs)} | {TARGET: len(arcs)}
        last_in = {v: step for step, (_, v, _) in enumerate(arcs)} | {SOURCE: len(arcs)}
        rows, columns = Slots(), Slots()
        super().__init__(columns.of)
        rows.take(SOURCE)
        for step, (u, v, formula) in enumerate(arcs):
            if u not in rows.of and last_in.get(u, -1) > step:
                rows.take(u)
            if v not in columns.of and last_out.get(v, -1) > step:
                columns.take(v)
            places = (rows.of.get(u), columns.of.get(u), rows.of.get(v), columns.of.get(v))
            self.plan((_LINK, *places), formula)
            if TARGET in columns.of and (v == TARGET or v in rows.of):
                self.plan((_ARRIVE, columns.of[TARGET]))
            if last_out[u] == step and u in columns.of:
                self.plan((_DROP_COLUMN, columns.release(u), step >= last_out[SOURCE]))
            if last_in[v] == step and v in rows.of:
                self.plan((_DROP_ROW, rows.release(v)))
        self.plan((_END, None))

        self.packing = Packing(rows.count, columns.count)
        self._first_column: list[int] = self.packing.ones[:, 0].tolist()
        self._has_other_rows = rows.count > 1

    def apply(self, move: Move, states: Integers, works: Integers, fails: Integers) -> None:
        kind, slot, *rest = move
        if kind == _LINK:
            self._link(states, slot, *rest)
        elif kind == _ARRIVE:
            works |= states[0] & 1 << slot != 0
        elif kind == _END:
            fails[:] = True
        elif kind == _DROP_ROW:
            self.packing.write(states, slot, 0)
        else:
            for index, column in enumerate(self._first_column):
                word = states[index]
                word &= ~(column << slot)
            (source_is_spent,) = rest
            if source_is_spent:
                fails |= self._live(states) == 0

    def _live(self, states: Integers) -> Integers:
        """Return the source's row, which is the lowest field of the first word."""
        row: Integers = states[0] & self.packing.full
        return row

    def _link(
        self,
        states: Integers,
        start_row: int | None,
        start_column: int | None,
        end_row: int | None,
        end_column: int | None,
    ) -> None:
        """Let all that reaches the link's start reach all that its end reaches."""
        reached: Integers | int = 0 if end_row is None else self.packing.read(states, end_row)
        if end_column is not None:
            reached |= 1 << end_column
        own_word, own_shift = (None, 0) if start_row is None else self.packing.places[start_row]
        for index, column in enumerate(self._first_column):
            word = states[index]
            reaching: Integers | int = 0 if start_column is None else word >> start_column & column
            if index == own_word:
                reaching |= 1 << own_shift
            word |= reaching * reached
            if self._has_other_rows:
                # What else reaches a live node, and what a live node reaches, no longer matters.
                other_rows = column - 1 if index == 0 else column
                word &= ~(self._live(states) * other_rows)
