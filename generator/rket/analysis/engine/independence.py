"""Splitting a circuit into modules: parts that share nothing with the rest.

Forget which way the wires run. What hangs on the rest by one gate alone is then independent of it,
and Hopcroft and Tarjan's search for cut vertices finds all such parts in linear time. That includes
a part that is only some of a gate's inputs, which a search for whole gates misses:

    (a + b)(a + c)(d + e)(d + f) is two modules in series, though it was written as one gate.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import count

from rket.analysis.engine.circuits import Circuit, in_order, parents_in, top_of
from rket.analysis.engine.gates import PARALLEL, SERIES, Gate


def modules_of(circuit: Circuit) -> Iterator[Circuit]:
    """Yield circuits whose inputs are independent: blocks, and the tops of earlier circuits."""
    circuit, tops = _separated(circuit)
    open_gates = dict(circuit)
    for number in circuit:
        if number in tops:
            module = in_order(open_gates, number)
            for inner in module:
                del open_gates[inner]
            yield module


def _separated(circuit: Circuit) -> tuple[Circuit, set[int]]:
    """Return the circuit with a gate for each independent group of inputs, and its modules."""
    region, hangs_on = _regions(circuit)
    gates = dict(circuit)
    numbers = count(max(circuit) + 1)
    tops = set()

    def gather(gate: Gate[int], inputs: list[int]) -> int:
        if len(inputs) == 1:
            return inputs[0]
        gates[number := next(numbers)] = Gate(gate.kind, inputs)
        tops.add(number)
        return number

    for number, gate in circuit.items():
        shared: list[int] = []
        own: dict[int, list[int]] = defaultdict(list)
        for part in gate.inputs:
            (own[region[part]] if hangs_on[region[part]] == number else shared).append(part)
        if not shared:
            tops.add(number)
        if gate.kind in (SERIES, PARALLEL) and (shared or len(own) > 1):
            private = [gather(gate, inputs) for inputs in own.values()]
            if shared and private:
                private = [gather(gate, private)]
            gates[number] = Gate(gate.kind, shared + private)
    return in_order(gates, top_of(circuit)), tops


def _regions(circuit: Circuit) -> tuple[dict[int, int], dict[int, int]]:
    """Return each part's region, and the gate by which each region hangs on what is above it.

    A region is a biconnected component, less that gate. It is named by one of its members.
    """
    parents = parents_in(circuit)
    top = top_of(circuit)
    # When each part was found, and the earliest part that the search below it has a wire to.
    found, earliest = {top: 0}, {top: 0}
    region: dict[int, int] = {}
    hangs_on: dict[int, int] = {}
    unplaced = []
    stack = [(top, iter(circuit[top].inputs))]
    while True:
        part, neighbours = stack[-1]
        for other in neighbours:
            if other not in found:
                found[other] = earliest[other] = len(found)
                unplaced.append(other)
                inputs = circuit[other].inputs if other in circuit else []
                stack.append((other, iter(inputs + parents[other])))
                break
            earliest[part] = min(earliest[part], found[other])
        else:
            if part == top:
                return region, hangs_on
            stack.pop()
            above = stack[-1][0]
            earliest[above] = min(earliest[above], earliest[part])
            if earliest[part] >= found[above]:
                hangs_on[part] = above
                while part not in region:
                    region[unplaced.pop()] = part
