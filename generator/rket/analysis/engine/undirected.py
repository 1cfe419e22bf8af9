"""The frontier of an undirected graph: a partition of its nodes into connected components.

Each node of the frontier has a slot, a field of the state that holds its component's label. Slots 0
and 1 are kept for the source and the target. A node's own label is one more than its slot.

    0         the node has failed, or is a terminal outside the frontier
    1, 2      the components of the source and of the target
    3, 4, …   any other: the own label of the member that leaves the frontier last

So equal partitions are equal integers, and no label changes when a node leaves. Any other free slot
holds its own label, ready for a node that enters with no link yet.

Take fields of four bits, one hexadecimal digit each, and five nodes. The source s has left the
frontier and the target t has yet to enter. Node a is connected to the source, b to d, which leaves
later, and c to e, which does too:

    node             e d c b a t s
    own label        7 6 5 4 3 2 1
    state          0x7 6 7 6 1 0 0

A working link from a to b must turn every 6 into 1. That is done for all fields at once:

    6 × ones       0x6 6 6 6 6 6 6
    XOR the state  0x1 0 1 0 7 6 6    0 in the fields that hold 6
    members        0x0 1 0 1 0 0 0    1 in those fields; see `_differing`
    × (6 XOR 1)    0x0 7 0 7 0 0 0
    XOR the state  0x7 1 7 1 1 0 0    the new state
"""

from bisect import insort
from functools import reduce
from operator import and_
from typing import Any

import numpy as np

from rket.analysis.budget import Budget
from rket.analysis.engine.distinct import Integers
from rket.analysis.engine.frontier import Move, Slots, Sweep
from rket.analysis.engine.gates import Formula, Gate, Part
from rket.analysis.engine.ordering import SOURCE, TARGET, Arc, sweep_order
from rket.analysis.engine.packing import Packing
from rket.analysis.engine.swept import gate_of

_LABEL, _JOIN, _LEAVE = range(3)
_FAILED, _OF_SOURCE, _OF_TARGET = 0, SOURCE + 1, TARGET + 1
_BYTE_LABEL_BITS = 8


def compiled(arcs: list[Arc], on_node: dict[int, Formula], budget: Budget) -> Gate[Part]:
    """Return the gate that is true when the terminals are connected."""
    return gate_of(Partitions(sweep_order(arcs, directed=False), on_node), budget)


class Partitions(Sweep):
    """The sweep that takes `arcs` in their order. `on_node` has the nodes that can fail."""

    def __init__(self, arcs: list[Arc], on_node: dict[int, Formula]) -> None:
        last = {node: step for step, arc in enumerate(arcs) for node in arc[:2]}
        slots = Slots(reserved=TARGET + 1)
        slot_of, plan = slots.of, self.plan
        super().__init__(slot_of)
        leaving: list[int] = []  # The slots of all but the terminals, in the order of leaving.
        leaves_at: dict[int, int] = {}
        terminals: tuple[int, ...] = ()  # The labels of the terminals that have entered.
        for step, (u, v, formula) in enumerate(arcs):
            for node in (u, v):
                if node not in slot_of:
                    slot = slots.take(node)
                    if node <= TARGET:
                        terminals += (slot + 1,)
                        plan((_LABEL, slot, slot + 1))
                    else:
                        leaves_at[slot] = last[node]
                        insort(leaving, slot, key=leaves_at.__getitem__)
                    if on_node.get(node) is not None:
                        plan((_LABEL, slot, _FAILED))
                        plan((_LABEL, slot, slot + 1), on_node[node])
            plan((_JOIN, slot_of[u], slot_of[v], *leaving), formula)
            for node in (u, v):
                if last[node] == step:
                    slot = slots.release(node)
                    if node > TARGET:
                        leaving.remove(slot)
                    plan((_LEAVE, slot, terminals))

        self._opening[:0] = [(_LABEL, slot, slot + 1) for slot in range(TARGET + 1, slots.count)]
        self._slots = slots.count
        bits = slots.count.bit_length()
        self.packing = Packing(slots.count, bits)
        self._label_type: type[Any] = np.uint8 if bits <= _BYTE_LABEL_BITS else np.int64
        self._top_bits = self.packing.ones << bits - 1
        self._lower_bits = self._top_bits - self.packing.ones

    def apply(self, move: Move, states: Integers, works: Integers, fails: Integers) -> None:
        kind, slot, *rest = move
        if kind == _LABEL:
            self.packing.write(states, slot, rest[0])
        elif kind == _JOIN:
            self._join(states, slot, rest[0], rest[1:], works)
        else:
            self.packing.write(states, slot, slot + 1 if slot > TARGET else 0)
            # A terminal whose component has left the frontier can never reach the other.
            for terminal in rest[0]:
                is_absent = self._differing(states, terminal) == self._top_bits
                fails |= reduce(and_, is_absent)

    def _join(
        self, states: Integers, slot: int, other: int, leaving: list[int], works: Integers
    ) -> None:
        """Give the label that lasts longer to all that have the other."""
        ranks = [0] * (self._slots + 1)
        for place, member in enumerate([*leaving, TARGET, SOURCE]):
            ranks[member + 1] = place
        rank = np.array(ranks, dtype=self._label_type)
        a, b = (self.packing.read(states, s).astype(self._label_type) for s in (slot, other))
        lesser = np.minimum(a, b)
        # XOR with this turns either label into the other. A link to a failed node changes nothing.
        change = (a ^ b) * (lesser != _FAILED)
        works |= (lesser == _OF_SOURCE) & (change == _OF_SOURCE ^ _OF_TARGET)
        dropped = a ^ change * (rank.take(a) > rank.take(b))
        members = self._differing(states, dropped)
        members ^= self._top_bits
        members >>= self.packing.bits - 1
        members *= change
        states ^= members

    def _differing(self, states: Integers, label: Integers | int) -> Integers:
        """Return words with just the top bit set of each field that does not hold `label`.

        With four bits, adding 0111 to a field's lower three carries into its top bit unless they
        are all 0, and never into the next field.
        """
        differences = states ^ self.packing.ones * label
        marks: Integers = differences & self._lower_bits
        marks += self._lower_bits
        marks |= differences
        marks &= self._top_bits
        return marks
