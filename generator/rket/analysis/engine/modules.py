"""From a formula in which blocks may repeat to a tree of independent modules.

A gate is a module if no block under it occurs anywhere else, which the first and last place of
each block in a depth-first walk tell (Dutuit and Rauzy). Gates that are not modules are multiplied
out into the decision diagram of the nearest module above them.
"""

from collections.abc import Iterator

from rket.analysis.budget import Budget
from rket.analysis.engine.forest import Forest
from rket.analysis.engine.gates import PARALLEL, SERIES, TABLE, VOTE, Gate, Part
from rket.analysis.engine.reduction import formula_of
from rket.analysis.engine.structure import Structure
from rket.analysis.model.diagram import Diagram

_Gate = Gate[Part]


def structure_of(diagram: Diagram, budget: Budget) -> Structure:
    """Return the structure function of `diagram`, its blocks numbered in their order."""
    budget = budget.unhurried()
    formula = formula_of(diagram, budget)
    root: _Gate = (
        formula if isinstance(formula, Gate) else Gate(SERIES, [] if formula is None else [formula])
    )
    blocks = len(diagram.blocks)
    modules, repeated = _modules(root)
    numbers: dict[Part, int] = {}
    gates: list[Gate[int]] = []
    for gate in modules:
        inputs = [i if isinstance(i, int) else numbers.get(i, -1) for i in gate.inputs]
        if gate.kind is VOTE or -1 in inputs or not repeated.isdisjoint(inputs):
            gates.append(_multiplied_out(gate, numbers, budget))
        else:
            gates.append(Gate(gate.kind, inputs, table=gate.table))
        numbers[gate] = blocks + len(gates) - 1
    return Structure(blocks, gates)


def _walk(root: _Gate, closed: dict[Part, int]) -> Iterator[Part]:
    """Yield every part depth first, each gate after its inputs, not looking inside `closed`."""
    stack = [(root, iter(root.inputs))]
    while stack:
        for part in stack[-1][1]:
            if not isinstance(part, int) and part not in closed:
                stack.append((part, iter(part.inputs)))
                break
            yield part
        else:
            yield stack.pop()[0]


def _modules(root: _Gate) -> tuple[list[_Gate], set[int]]:
    """Return the gates that are modules, each after those inside it, and the repeated blocks."""
    parts = list(_walk(root, {}))
    last = {part: place for place, part in enumerate(parts)}
    gates = [part for part in parts if not isinstance(part, int)]
    if len(last) == len(parts):
        return gates, set()

    first = {part: place for place, part in reversed(list(enumerate(parts)))}
    repeated = {part for part in last if isinstance(part, int) and first[part] != last[part]}
    size: dict[Part, int] = {}
    modules = []
    for gate in gates:
        place = last[gate]
        size[gate] = 1 + sum(size.get(part, 1) for part in gate.inputs)
        first[gate] = min(first[part] for part in gate.inputs)
        last[gate] = max(last[part] for part in gate.inputs)
        if place - size[gate] < first[gate] and last[gate] < place:
            modules.append(gate)
    return modules, repeated


def _multiplied_out(module: _Gate, numbers: dict[Part, int], budget: Budget) -> Gate[int]:
    """Return `module` as one decision diagram over its blocks and the modules inside it."""
    forest = Forest(budget)
    inputs: list[int] = []
    function: dict[Part, int] = {}
    for part in _walk(module, numbers):
        if part in function:
            continue
        if isinstance(part, int) or part in numbers:
            function[part] = forest.node(len(inputs), 0, 1)
            inputs.append(part if isinstance(part, int) else numbers[part])
            continue
        operands = [function[operand] for operand in part.inputs]
        if part.table:
            table, levels = part.table.reduced()
            function[part] = forest.substitute(table, [operands[level] for level in levels])
        else:
            needed = {SERIES: len(operands), PARALLEL: 1, VOTE: part.needed}[part.kind]
            function[part] = forest.at_least(needed, operands)
    return Gate(TABLE, inputs, table=forest.export(function[module], len(inputs)))
