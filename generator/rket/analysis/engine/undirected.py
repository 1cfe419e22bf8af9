"""The frontier of an undirected graph: a partition of its nodes into connected components.

Each node of the frontier has a slot, a field of the state that holds its component's label:

    0         the slot is empty, or its node has failed
    1, 2      the components of the source and of the target
    3, 4, …   any other: the own label of the member that leaves the frontier last

So equal partitions are equal integers, and no label changes when a node leaves.

Take five nodes with fields of four bits, one hexadecimal digit each. Node a is connected to the
source, b to d, which leaves later, and c to e, which does too:

    node             e d c b a
    own label        7 6 5 4 3
    state          0x7 6 7 6 1

A working link from a to b must turn every 6 into 1. That is done for all fields at once:

    6 × ones       0x6 6 6 6 6
    XOR the state  0x1 0 1 0 7    0 in the fields that hold 6
    members        0x0 1 0 1 0    1 in those fields; see `_holding`
    × (6 XOR 1)    0x0 7 0 7 0
    XOR the state  0x7 1 7 1 1    the new state
"""

from bisect import insort
from typing import Any

import numpy as np

from rket.analysis.budget import Budget
from rket.analysis.engine.distinct import Integers
from rket.analysis.engine.frontier import Move, Slots, Sweep
from rket.analysis.engine.gates import Formula, Gate, Part
from rket.analysis.engine.ordering import SOURCE, TARGET, Arc, sweep_order
from rket.analysis.engine.packing import Packing
from rket.analysis.engine.swept import gate_of

_ENTER, _JOIN, _LEAVE = range(3)
_OF_SOURCE, _OF_TARGET, _FIRST_OTHER = 1, 2, 3
_BYTE_LABEL_BITS = 8


def compiled(arcs: list[Arc], on_node: dict[int, Formula], budget: Budget) -> Gate[Part]:
    """Return the gate that is true when the terminals are connected."""
    return gate_of(Partitions(sweep_order(arcs, directed=False), on_node), budget)


class Partitions(Sweep):
    """The sweep that takes `arcs` in their order. `on_node` has the nodes that can fail."""

    def __init__(self, arcs: list[Arc], on_node: dict[int, Formula]) -> None:
        last = {node: step for step, arc in enumerate(arcs) for node in arc[:2]}
        slots, others = Slots(), Slots()
        slot_of = slots.of
        super().__init__(slot_of)
        leaving: list[int] = []  # The own labels in use, in the order in which their nodes leave.
        leaves_at: dict[int, int] = {}
        terminals: tuple[int, ...] = ()  # The labels of the terminals that have entered.
        for step, (u, v, formula) in enumerate(arcs):
            for node in (u, v):
                if node in slot_of:
                    continue
                if node > TARGET:
                    label = _FIRST_OTHER + others.take(node)
                    leaves_at[label] = last[node]
                    insort(leaving, label, key=leaves_at.__getitem__)
                else:
                    label = _OF_SOURCE if node == SOURCE else _OF_TARGET
                    terminals += (label,)
                self.plan((_ENTER, slots.take(node), label), on_node.get(node))
            self.plan((_JOIN, slot_of[u], slot_of[v], *leaving), formula)
            for node in (u, v):
                if last[node] == step:
                    if node > TARGET:
                        leaving.remove(_FIRST_OTHER + others.release(node))
                    self.plan((_LEAVE, slots.release(node), *terminals))

        self._labels = _FIRST_OTHER + others.count
        bits = (self._labels - 1).bit_length()
        self.packing = Packing(slots.count, bits)
        self._label_type: type[Any] = np.uint8 if bits <= _BYTE_LABEL_BITS else np.int64
        self._top_bits = self.packing.ones << bits - 1
        self._lower_bits = self._top_bits - self.packing.ones

    def apply(self, move: Move, states: Integers, works: Integers, fails: Integers) -> None:
        kind, slot, *rest = move
        if kind == _ENTER:
            self.packing.set_bits(states, slot, rest[0])
        elif kind == _JOIN:
            self._join(states, slot, rest[0], rest[1:], works)
        else:
            self.packing.clear(states, slot)
            # A terminal whose component has left the frontier can never reach the other.
            for terminal in rest:
                fails |= ~self._holding(states, terminal).any(axis=0)

    def _join(
        self, states: Integers, slot: int, other: int, leaving: list[int], works: Integers
    ) -> None:
        """Give the label that lasts longer to all that have the other."""
        rank = np.zeros(self._labels, dtype=np.int16)
        rank[[*leaving, _OF_TARGET, _OF_SOURCE]] = np.arange(len(leaving) + 2)
        a, b = (self.packing.read(states, s).astype(self._label_type) for s in (slot, other))
        lesser = np.minimum(a, b)
        # XOR with this turns either label into the other. A link to a failed node changes nothing.
        change = (a ^ b) * (lesser > 0)
        works |= (lesser == _OF_SOURCE) & (change == _OF_SOURCE ^ _OF_TARGET)
        dropped = a ^ change * (rank.take(a) > rank.take(b))
        members = self._holding(states, dropped)
        members >>= self.packing.bits - 1
        members *= change
        states ^= members

    def _holding(self, states: Integers, label: Integers | int) -> Integers:
        """Return words in which the top bit of each field says whether that field holds `label`.

        With four bits, adding 0111 to a field's lower three carries into its top bit unless they
        are all 0, and never into the next field (Warren, Hacker's Delight, section 6-1).
        """
        differences = states ^ self.packing.ones * label
        marks: Integers = differences & self._lower_bits
        marks += self._lower_bits
        marks |= differences  # The top bit is now set in each field that differs.
        marks &= self._top_bits
        marks ^= self._top_bits
        return marks
