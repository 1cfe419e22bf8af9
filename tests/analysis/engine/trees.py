"""Circuits of votes, written as {gate: (inputs needed, inputs)} with the system last."""

import random
from itertools import count

from rket.analysis import Diagram, Fixed


def all_of(parts):
    parts = list(parts)
    return len(parts), parts


def any_of(parts):
    return 1, list(parts)


def named(formula):
    """Return the circuit of a nested formula, in which a block is a name."""
    gates, numbers = {}, count()

    def name_of(part):
        if isinstance(part, str):
            return part
        gate = (part[0], [name_of(inner) for inner in part[1]])
        gates[name := f"gate {next(numbers)}"] = gate
        return name

    name_of(formula)
    return gates


def random_circuit(seed, blocks, size):
    """Return gates that share blocks and each other, mostly with their near neighbours."""
    draw = random.Random(seed)
    unused, used, gates = [f"b{i}" for i in range(blocks)], [], {}
    for number in range(size):
        inputs = []
        for _ in range(draw.randint(1, 4)):
            if unused and (not used or draw.random() < 0.65):
                used.append(unused.pop(draw.randrange(len(unused))))
                inputs.append(used[-1])
            else:
                inputs.append(draw.choice(used[-draw.choice([5, 100]) :]))
        needed = draw.choice([1, 1, len(inputs), len(inputs), draw.randint(1, len(inputs))])
        gates[f"g{number}"] = (needed, inputs)
        unused.append(f"g{number}")
    gates["top"] = (draw.choice([1, len(unused), (len(unused) + 1) // 2]), unused)
    return gates


def as_fault_tree(gates, seed=None, chance=lambda block: 0.9):
    """Return the diagram with a node for each gate. A seed shuffles its rows and its names."""
    blocks = dict.fromkeys(p for _, inputs in gates.values() for p in inputs if p not in gates)
    links = [("source", block) for block in blocks]
    links += [(part, gate) for gate, (_, inputs) in gates.items() for part in inputs]
    parts = ["source", *blocks, *gates]
    names = list(parts)
    if seed is not None:
        random.Random(seed).shuffle(links)
        random.Random(seed).shuffle(names)
    name = dict(zip(parts, names, strict=True))
    return Diagram(
        name["source"],
        name[parts[-1]],
        [(name[u], name[v]) for u, v in links],
        dict(sorted((name[block], Fixed(chance(block))) for block in blocks)),
        node_blocks={name[block]: name[block] for block in blocks},
        votes={name[gate]: needed for gate, (needed, _) in gates.items()},
        directed=True,
    )


def as_expression(formula, seed):
    """Return a nested formula as text, with its operands shuffled and its blocks renamed."""
    draw, names = random.Random(seed), {}

    def text(part):
        if isinstance(part, str):
            return names.setdefault(part, f"x{draw.getrandbits(60)}")
        needed, inputs = part
        operands = [text(inner) for inner in draw.sample(inputs, len(inputs))]
        if 1 < needed < len(inputs):
            return f"kofn({needed},{','.join(operands)})"
        return f"({('+' if needed == 1 else '*').join(operands)})"

    return text(formula)
