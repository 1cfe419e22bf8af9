"""Reading a fault tree in the Open-PSA Model Exchange Format, as SCRAM and XFTA write it."""

from xml.etree.ElementTree import Element

from rket.analysis.formats.draft import Options
from rket.analysis.formats.fault_tree import unused_name
from rket.analysis.formats.open_psa_expressions import Evaluator, Value
from rket.analysis.formats.open_psa_gates import TreeReader, top_gate
from rket.analysis.formats.open_psa_model import Model
from rket.analysis.formats.problems import at
from rket.analysis.model.account import FAULT_TREE, Account
from rket.analysis.model.diagram import Diagram, Link
from rket.analysis.model.lives import Life, life_with


def from_open_psa(root: Element, options: Options, top: str | None) -> Diagram:
    """Read the tree under the gate `top`, or under the only gate that is no other's input."""
    model = Model(root)
    tree = TreeReader(model, top_gate(model, top)).tree()
    evaluator = Evaluator(model.parameters)
    lives: dict[str, Life | None] = dict.fromkeys(tree.events)
    for name in tree.events:
        if event := model.events.by_name.get(name):
            with at(event.place):
                if (body := event.body()) is not None:
                    lives[name] = _life(evaluator.event(body, event.scope))
    source = unused_name("s", {*tree.gates, *tree.events})
    links = [Link(source, event) for event in tree.events]
    links += [Link(i, name) for name, gate in reversed([*tree.gates.items()]) for i in gate.inputs]
    if tree.gates[tree.top] == (1, ()):
        links.append(Link(source, tree.top))
    return Diagram(
        source,
        tree.top,
        links,
        lives,
        node_blocks={event: event for event in tree.events},
        votes={name: gate.needed for name, gate in tree.gates.items() if gate.inputs},
        directed=True,
        account=Account(options.origin, FAULT_TREE),
    )


def _life(values: dict[str, Value]) -> Life:
    time = values.pop("time", None)
    life = life_with({name: value.number for name, value in values.items()})
    if time is None:
        return life
    if time.of_mission_time and time.number:
        return life.rescaled(1 / float(time.number))
    import numpy as np

    return life_with({"unreliability": float(life.at(np.array([float(time.number)]))[1][0])})
