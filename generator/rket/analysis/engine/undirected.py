"""The frontier of an undirected graph: a partition of its nodes into connected components.

A state holds one label for each slot of the frontier. The label is 0 for a failed node or an empty
slot, 1 and 2 for the components of the source and the target, and otherwise names the member that
leaves the frontier last. Labels are then canonical, and none changes when a node leaves.
"""

from bisect import insort

import numpy as np

from rket.analysis.budget import Budget
from rket.analysis.engine.distinct import Integers
from rket.analysis.engine.frontier import Move, Slots, Sweep
from rket.analysis.engine.gates import Formula, Gate, Part
from rket.analysis.engine.ordering import SOURCE, TARGET, Arc, sweep_order

_ENTER, _JOIN, _LEAVE = range(3)
_OF_SOURCE, _OF_TARGET, _OF_SLOT = 1, 2, 3


def compiled(arcs: list[Arc], on_node: dict[int, Formula], budget: Budget) -> Gate[Part]:
    """Return the gate that is true when the terminals are connected."""
    sweep = _Partitions(sweep_order(arcs, directed=False), on_node)
    return sweep.run(sweep.bits * sweep.slots, budget)


class _Partitions(Sweep):
    def __init__(self, arcs: list[Arc], on_node: dict[int, Formula]) -> None:
        last = {node: step for step, arc in enumerate(arcs) for node in arc[:2]}
        slots = Slots()
        slot_of = slots.of
        super().__init__(slot_of)
        leaving: list[int] = []
        leaves_at: dict[int, int] = {}
        terminals: tuple[int, ...] = ()
        for step, (u, v, formula) in enumerate(arcs):
            for node in (u, v):
                if node not in slot_of:
                    slot = slots.take(node)
                    leaves_at[slot] = last[node]
                    insort(leaving, slot, key=leaves_at.__getitem__)
                    label = _OF_SLOT + slot
                    if node <= TARGET:
                        label = _OF_SOURCE if node == SOURCE else _OF_TARGET
                        terminals += (label,)
                    self.plan((_ENTER, slot, label), on_node.get(node))
            self.plan((_JOIN, slot_of[u], slot_of[v], *leaving), formula)
            for node in (u, v):
                if last[node] == step:
                    leaving.remove(slot_of[node])
                    self.plan((_LEAVE, slots.release(node), *terminals))

        self.slots = slots.count
        self.bits = (_OF_SLOT + slots.count - 1).bit_length()
        self._field = (1 << self.bits) - 1
        self._ones = ((1 << self.bits * self.slots) - 1) // self._field
        self._tops = self._ones << self.bits - 1

    def apply(self, move: Move, states: Integers, works: Integers, fails: Integers) -> None:
        kind, slot, *rest = move
        if kind == _ENTER:
            states |= rest[0] << self.bits * slot
        elif kind == _JOIN:
            self._join(states, slot, rest[0], rest[1:], works)
        else:
            states &= ~(self._field << self.bits * slot)
            for terminal in rest:
                fails |= self._zero_fields(states ^ terminal * self._ones) == 0

    def _join(
        self, states: Integers, slot: int, other: int, leaving: list[int], works: Integers
    ) -> None:
        """Give the label that lasts longer to all that have the other."""
        rank = np.zeros(_OF_SLOT + self.slots, dtype=np.int16)
        rank[[*(_OF_SLOT + s for s in leaving), _OF_TARGET, _OF_SOURCE]] = range(len(leaving) + 2)
        a, b = (self._labels(states, s) for s in (slot, other))
        change = (a ^ b) * (np.minimum(a, b) > 0)
        works |= a * b == _OF_SOURCE * _OF_TARGET
        dropped = a ^ change * (rank.take(a) > rank.take(b))
        members = self._zero_fields(states ^ dropped.astype(states.dtype) * self._ones)
        members >>= self.bits - 1
        members *= change.astype(states.dtype)
        states ^= members

    def _labels(self, states: Integers, slot: int) -> Integers:
        labels = states >> self.bits * slot
        labels &= self._field
        return labels.astype(np.uint8 if self.bits <= 4 else np.int64)

    def _zero_fields(self, words: Integers) -> Integers:
        """Return words whose fields have their top bit set where those of `words` are 0."""
        lows = self._tops - self._ones
        marks: Integers = words & lows
        marks += lows
        marks |= words
        marks &= self._tops
        marks ^= self._tops
        return marks
