"""From a diagram, in which blocks may repeat and gates be shared, to a tree of independent modules.

A module that is one series or parallel gate, or one table, stays as it is. Any other is multiplied
out into a decision diagram over its blocks and the modules inside it.
"""

from collections.abc import Iterable

from rket.analysis.budget import Budget
from rket.analysis.engine.circuits import Circuit, circuit_of, in_order, top_of
from rket.analysis.engine.gates import SERIES, VOTE, Gate, Part
from rket.analysis.engine.independence import modules_of
from rket.analysis.engine.race import multiplied_out
from rket.analysis.engine.reduction import formula_of
from rket.analysis.engine.rewriting import simplified
from rket.analysis.engine.structure import Structure, least
from rket.analysis.model.diagram import Diagram


def structure_of(diagram: Diagram, budget: Budget) -> Structure:
    """Return the structure function of `diagram`, its blocks numbered in their order.

    The work is limited by memory alone, and is recorded in the result's `steps`.
    """
    budget = budget.unhurried()
    formula = formula_of(diagram, budget)
    root: Gate[Part] = (
        formula if isinstance(formula, Gate) else Gate(SERIES, [] if formula is None else [formula])
    )
    blocks = len(diagram.blocks)
    circuit = circuit_of(root, blocks)
    modules: Iterable[Circuit]
    if _shares_a_part(circuit):
        modules = modules_of(simplified(circuit))
    elif any(gate.kind is VOTE for gate in circuit.values()):
        modules = ({number: gate} for number, gate in circuit.items())
    else:
        return Structure(blocks, list(circuit.values()), budget.spent)
    gates = _gates_of(modules, blocks, budget)
    return Structure(blocks, gates, budget.spent)


def _shares_a_part(circuit: Circuit) -> bool:
    inputs = [part for gate in circuit.values() for part in gate.inputs]
    return len(set(inputs)) < len(inputs)


def _gates_of(modules: Iterable[Circuit], blocks: int, budget: Budget) -> list[Gate[int]]:
    """Return one gate for each module, numbered as a `Structure` needs."""
    numbers: dict[int, int] = {}
    gates: list[Gate[int]] = []
    for module in modules:
        top = top_of(module)
        gate = module[top]
        if len(module) > 1 or gate.kind is VOTE or _shares_a_part(module):
            trimmed = {number: least(each) for number, each in module.items()}
            gate = multiplied_out(in_order(trimmed, top), budget)
        numbers[top] = blocks + len(gates)
        gates.append(Gate(gate.kind, [numbers.get(i, i) for i in gate.inputs], table=gate.table))
    return gates
