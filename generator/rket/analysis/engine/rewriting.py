"""Rewriting a circuit to make it smaller, and less dependent on how it was written.

    a(bc)  →  abc                 nested gates of one kind are merged
    a(b + ac)  →  a(b + c)        an input is not tested again below its own gate
    ab + ba  →  ab                equal gates become one
    abc + abd  →  gc + gd         inputs that always go together are grouped: g = ab
    ab + ac  →  a(b + c)          common factors are taken out

Each rule holds with series and parallel exchanged. None copies a gate.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import chain, count

from rket.analysis.engine.circuits import Circuit, in_order, parents_in, top_of
from rket.analysis.engine.gates import PARALLEL, SERIES, VOTE, Gate, Kind, kind_needing

_OPPOSITE = {SERIES: PARALLEL, PARALLEL: SERIES}
_MOST_ROUNDS = 8
"""A round can make way for another; real trees settle in three or four."""
_MANY_TERMS = 6
"""A block is taken out of no fewer terms. It would save little, and spoil a regular pattern from
which a good order could be read."""


def simplified(circuit: Circuit) -> Circuit:
    """Return a circuit of the same function, rewritten until it stops shrinking."""
    links = -1
    for _ in range(_MOST_ROUNDS):
        for rule in (_flattened, _absorbed, _without_twins, _grouped, _factored):
            circuit = rule(circuit)
        before, links = links, sum(len(gate.inputs) for gate in circuit.values())
        if links == before:
            break
    return circuit


def _flattened(circuit: Circuit) -> Circuit:
    """Merge each series or parallel gate into its only parent, if that is of the same kind."""
    uses = _uses(circuit)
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


def _absorbed(circuit: Circuit) -> Circuit:
    """Put in the value of each input that matters only when it has that value."""
    settled = _settled_inputs(circuit)
    if not settled:
        return circuit
    constant: dict[int, bool] = {}
    gates: Circuit = {}
    for number, gate in circuit.items():
        values = [settled.get((number, part), constant.get(part)) for part in gate.inputs]
        inputs = [part for part, value in zip(gate.inputs, values, strict=True) if value is None]
        needed = gate.least - values.count(True)
        if len(inputs) == len(values):
            gates[number] = gate
        elif 0 < needed <= len(inputs):
            gates[number] = Gate(kind_needing(needed, len(inputs)), inputs, needed)
        else:
            constant[number] = needed <= 0
    return in_order(gates, top_of(circuit))


def _settled_inputs(circuit: Circuit) -> dict[tuple[int, int], bool]:
    """Return the value that can be taken for granted, for each gate and input that has one.

    If every way down to a gate passes a series gate with input x, that gate matters only while x is
    true; with parallel gates, only while x is false. Nothing is assumed across a table.
    """
    uses = _uses(circuit)
    place = {part: index for index, part in enumerate(p for p in uses if uses[p] > 1)}
    # For each gate, the shared parts that it may take as true and as false, as sets of bits.
    granted = {top_of(circuit): (0, 0)}
    settled = {}
    for number, gate in reversed(circuit.items()):
        true, false = (0, 0) if gate.table else granted.pop(number)
        own = 0
        for part in filter(place.__contains__, gate.inputs):
            bit = 1 << place[part]
            own |= bit
            if true & bit or false & bit:
                settled[number, part] = bool(true & bit)
        true |= own if gate.kind is SERIES else 0
        false |= own if gate.kind is PARALLEL else 0
        for part in filter(circuit.__contains__, gate.inputs):
            other = granted.get(part)
            granted[part] = (true & other[0], false & other[1]) if other else (true, false)
    return settled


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
        votes = gate.needed if gate.kind is VOTE else None
        content = (gate.kind, votes, gate.table, *(inputs if gate.table else sorted(inputs)))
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


def _factored(circuit: Circuit) -> Circuit:
    """Take common factors out of the terms that a gate has to itself, the most common first."""
    uses = _uses(circuit)
    gates = dict(circuit)
    numbers = count(max(circuit) + 1)

    def joined(kind: Kind, inputs: list[int]) -> int:
        if len(inputs := list(dict.fromkeys(inputs))) == 1:
            return inputs[0]
        gates[number := next(numbers)] = Gate(kind, inputs)
        uses[number] = 1
        todo.append(number)
        return number

    todo = [number for number, gate in circuit.items() if gate.kind in _OPPOSITE]
    for number in todo:
        outer, inputs = gates[number].kind, gates[number].inputs
        inner = _OPPOSITE[outer]
        own_gates = (part for part in inputs if part in gates and uses[part] == 1)
        terms = {part: gates[part].inputs for part in own_gates if gates[part].kind is inner}
        replacement: dict[int, int] = {}
        for group in _sharing_a_factor(terms, gates):
            common = set.intersection(*(set(terms[term]) for term in group))
            factors = [factor for factor in terms[group[0]] if factor in common]
            rests = [[factor for factor in terms[term] if factor not in common] for term in group]
            # A term with nothing left absorbs the others: a + ab is a.
            if all(rests):
                factors.append(joined(outer, [joined(inner, rest) for rest in rests]))
            replacement |= dict.fromkeys(group, joined(inner, factors))
        if replacement:
            gates[number] = Gate(outer, list(dict.fromkeys(replacement.get(i, i) for i in inputs)))
    return circuit if gates == circuit else in_order(gates, top_of(circuit))


def _sharing_a_factor(terms: dict[int, list[int]], gates: Circuit) -> Iterator[list[int]]:
    """Yield groups of terms with a factor in common. No term is in two groups."""
    holders = defaultdict(list)
    for term, factors in terms.items():
        for factor in factors:
            holders[factor].append(term)
    taken: set[int] = set()
    for factor in sorted(holders, key=lambda factor: -len(holders[factor])):
        group = [term for term in holders[factor] if term not in taken]
        if len(group) >= (2 if factor in gates else _MANY_TERMS):
            taken.update(group)
            yield group


def _uses(circuit: Circuit) -> Counter[int]:
    return Counter(chain.from_iterable(gate.inputs for gate in circuit.values()))
