"""The frontier of a directed graph: which of its nodes reach which.

A state is a matrix of bits. A node has a column while links leave it that are still to come, and a
row while such links enter it; a bit says that the row's node reaches the column's. Row 0 is the
source's. An acyclic graph taken in topological order needs no other row.
"""

from rket.analysis.budget import Budget
from rket.analysis.engine.distinct import Integers
from rket.analysis.engine.frontier import Move, Slots, Sweep
from rket.analysis.engine.gates import Gate, Part
from rket.analysis.engine.ordering import SOURCE, TARGET, Arc, sweep_order

_LINK, _DROP_COLUMN, _DROP_ROW, _ARRIVE = range(4)


def compiled(arcs: list[Arc], budget: Budget) -> Gate[Part]:
    """Return the gate that is true when the source reaches the target."""
    sweep = _Reachability(sweep_order(arcs, directed=True))
    return sweep.run(sweep.rows * sweep.columns, budget)


class _Reachability(Sweep):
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

        self.rows, self.columns = rows.count, columns.count
        self._row = (1 << self.columns) - 1
        self._column = ((1 << self.rows * self.columns) - 1) // self._row

    def apply(self, move: Move, states: Integers, works: Integers, fails: Integers) -> None:
        kind, slot, *rest = move
        if kind == _LINK:
            self._link(states, slot, *rest)
        elif kind == _ARRIVE:
            works |= states & 1 << slot != 0
        elif kind == _DROP_ROW:
            states &= ~(self._row << self.columns * slot)
        else:
            states &= ~(self._column << slot)
            (source_is_spent,) = rest
            if source_is_spent:
                fails |= states & self._row == 0

    def _link(
        self,
        states: Integers,
        start_row: int | None,
        start_column: int | None,
        end_row: int | None,
        end_column: int | None,
    ) -> None:
        """Let all that reaches the link's start reach all that its end reaches."""
        reaching: Integers | int = (
            0 if start_column is None else states >> start_column & self._column
        )
        if start_row is not None:
            reaching |= 1 << self.columns * start_row
        reached: Integers | int = (
            0 if end_row is None else states >> self.columns * end_row & self._row
        )
        if end_column is not None:
            reached |= 1 << end_column
        states |= reaching * reached
        if self.rows > 1:
            # What else reaches a live node, and what a live node reaches, no longer matters.
            states &= ~((states & self._row) * (self._column - 1))
