"""A formula whose gates may be shared, as a table of numbered gates.

A circuit maps numbers to gates. A gate comes after its inputs, and the last is the system. A number
that is not a key is an input of the whole: a block, or a module that has been solved apart.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from rket.analysis.engine.gates import Gate, Part

Circuit = dict[int, Gate[int]]
_Node = TypeVar("_Node")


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
