"""A formula whose gates may be shared, and the rewriting that makes it smaller.

A circuit maps numbers to gates. A gate comes after its inputs, and the last is the system; a number
that is not a key is a block. The rewriting removes what depends on how the formula was written:

    a(bc)  →  abc                    nested gates of one kind are merged
    ab + ba  →  ab                   equal gates become one
    (a + b + c)(a + b + d)  →  (g + c)(g + d), where g = a + b
                                     inputs that always go together are grouped

None of these copies a gate, so each round takes linear time.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import count
from typing import TypeVar

from rket.analysis.engine.gates import PARALLEL, SERIES, Gate, Part

Circuit = dict[int, Gate[int]]
_Node = TypeVar("_Node")
_MOST_ROUNDS = 8
"""A round can make way for another; real trees settle in three or four."""


def circuit_of(root: Gate[Part], blocks: int) -> Circuit:
    """Return the gates under `root`, numbered from `blocks` on. A shared gate appears once."""
    numbers: dict[Part, int] = {}
    circuit: Circuit = {}
    for gate in bottom_up(root, lambda gate: [i for i in gate.inputs if not isinstance(i, int)]):
        number = numbers[gate] = blocks + len(circuit)
        inputs = [i if isinstance(i, int) else numbers[i] for i in gate.inputs]
        circuit[number] = Gate(gate.kind, inputs, gate.needed, gate.table)
    return circuit


def top_of(circuit: Circuit) -> int:
    """Return the number of the last gate."""
    return next(reversed(circuit))


def parents_in(circuit: Circuit) -> dict[int, list[int]]:
    """Return, for each block and gate but the last, the gates that have it as an input."""
    parents = defaultdict(list)
    for number, gate in circuit.items():
        for part in gate.inputs:
            parents[part].append(number)
    return dict(parents)


def bottom_up(root: _Node, below: Callable[[_Node], Iterable[_Node]]) -> Iterator[_Node]:
    """Yield each node once, depth first, after all that are `below` it. Depth is no limit."""
    seen = {root}
    stack = [(root, iter(below(root)))]
    while stack:
        for node in stack[-1][1]:
            if node not in seen:
                seen.add(node)
                stack.append((node, iter(below(node))))
                break
        else:
            yield stack.pop()[0]


def in_order(gates: Circuit, top: int) -> Circuit:
    """Return the circuit of the `gates` that `top` depends on."""
    numbers = bottom_up(top, lambda number: filter(gates.__contains__, gates[number].inputs))
    return {number: gates[number] for number in numbers}


def simplified(circuit: Circuit) -> Circuit:
    """Return a circuit of the same function, rewritten until nothing changes."""
    links = -1
    for _ in range(_MOST_ROUNDS):
        circuit = _grouped(_without_twins(_flattened(circuit)))
        before, links = links, sum(len(gate.inputs) for gate in circuit.values())
        if links == before:
            break
    return circuit


def _flattened(circuit: Circuit) -> Circuit:
    """Merge each series or parallel gate into its only parent, if that is of the same kind."""
    uses = Counter(part for gate in circuit.values() for part in gate.inputs)
    merged = set()
    kept: Circuit = {}
    for number, gate in reversed(circuit.items()):
        if number in merged:
            continue
        if gate.kind in (SERIES, PARALLEL):
            inputs, todo = [], gate.inputs[::-1]
            while todo:
                part = todo.pop()
                if part in circuit and uses[part] == 1 and circuit[part].kind is gate.kind:
                    merged.add(part)
                    todo += reversed(circuit[part].inputs)
                else:
                    inputs.append(part)
            gate = Gate(gate.kind, inputs)
        kept[number] = gate
    return dict(reversed(kept.items()))


def _without_twins(circuit: Circuit) -> Circuit:
    """Keep one of each set of equal gates, and no gate that only passes on its input."""
    top = top_of(circuit)
    same_as: dict[int, int] = {}
    first: dict[tuple[object, ...], int] = {}
    kept: Circuit = {}
    for number, gate in circuit.items():
        inputs = [same_as.get(part, part) for part in gate.inputs]
        if gate.kind in (SERIES, PARALLEL):
            inputs = list(dict.fromkeys(inputs))
            if len(inputs) == 1 and number != top:
                same_as[number] = inputs[0]
                continue
        content = (gate.kind, gate.needed, gate.table, *(inputs if gate.table else sorted(inputs)))
        same_as[number] = first.setdefault(content, number)
        if same_as[number] == number:
            kept[number] = Gate(gate.kind, inputs, gate.needed, gate.table)
    return kept


def _grouped(circuit: Circuit) -> Circuit:
    """Give a gate of their own to the inputs that the same gates, all of one kind, share."""
    together = defaultdict(list)
    for part, parents in parents_in(circuit).items():
        if len(parents) > 1:
            together[tuple(parents)].append(part)
    gates = dict(circuit)
    numbers = count(max(circuit) + 1)
    group_of: dict[int, int] = {}
    for sharers, parts in together.items():
        kind = circuit[sharers[0]].kind
        alike = kind in (SERIES, PARALLEL) and all(circuit[p].kind is kind for p in sharers)
        if alike and len(parts) > 1:
            gates[number := next(numbers)] = Gate(kind, parts)
            group_of |= dict.fromkeys(parts, number)
    if not group_of:
        return circuit
    for number, gate in circuit.items():
        if gate.kind in (SERIES, PARALLEL):
            inputs = dict.fromkeys(group_of.get(part, part) for part in gate.inputs)
            gates[number] = Gate(gate.kind, list(inputs))
    return in_order(gates, top_of(circuit))
