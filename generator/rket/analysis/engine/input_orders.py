"""Orders in which a decision diagram may test a module's inputs.

The diagram's size can depend on the order exponentially, and no one rule suits every circuit. So
there are several, of different natures. All but one look only at how the circuit is wired.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import reduce
from itertools import pairwise
from operator import or_

from rket.analysis.engine.circuits import Circuit, bottom_up, top_of
from rket.analysis.engine.ordering import breadth_first, greedy

_OLDEST, _NEWEST = 1, -1
_MOST_PAIRS = 20_000_000
"""The most inputs times wires for the rules whose own work grows with that product."""
_Wiring = dict[int, dict[int, None]]


def orders(module: Circuit) -> Iterator[list[int]]:
    """Yield orders of the inputs, those that most often do well first. Some may be the same."""
    written = as_written(module)
    # A table is cheap to copy only in the order of the sweep that made it.
    if any(gate.table for gate in module.values()):
        yield written
    wiring = _wiring(module)
    top = top_of(module)
    far_end = breadth_first(wiring, breadth_first(wiring, top)[-1])[-1]
    is_small = len(written) * sum(len(gate.inputs) for gate in module.values()) <= _MOST_PAIRS

    def narrow(start: int, age: int) -> list[int]:
        """Sweep the wiring as if it were a network, keeping few gates unfinished at a time."""
        return [part for part in greedy(wiring, start, age) if part not in module]

    yield narrow(top, _NEWEST)
    yield narrow(far_end, _OLDEST)
    if is_small:
        yield _nearest_finished_first(module, written)
        yield _heaviest_first(module, written)
    yield narrow(far_end, _NEWEST)
    yield written


def as_written(module: Circuit) -> list[int]:
    """Return the inputs as a depth-first walk meets them."""
    parts = bottom_up(top_of(module), lambda part: module[part].inputs if part in module else ())
    return [part for part in parts if part not in module]


def _wiring(module: Circuit) -> _Wiring:
    """Return each part's neighbours. A table's inputs are a chain, in the order of its levels."""
    wiring: _Wiring = defaultdict(dict)
    for number, gate in module.items():
        wires = (
            pairwise([number, *gate.inputs]) if gate.table else ((number, i) for i in gate.inputs)
        )
        for one, other in wires:
            if one != other:
                wiring[one][other] = wiring[other][one] = None
    return wiring


def _supports(module: Circuit, inputs: list[int]) -> dict[int, int]:
    """Return the inputs under each part, as a set of bits."""
    under = {part: 1 << place for place, part in enumerate(inputs)}
    for number, gate in module.items():
        under[number] = reduce(or_, map(under.__getitem__, gate.inputs))
    return under


def _weights(module: Circuit, under: dict[int, int], unplaced: int) -> dict[int, float]:
    """Give the top a weight of 1, and let each gate share its own among its unfinished inputs."""
    weights = defaultdict(float, {top_of(module): 1.0})
    for number, gate in reversed(module.items()):
        if under[number] & unplaced:
            heirs = [part for part in gate.inputs if under[part] & unplaced]
            share = weights[number] / len(heirs)
            for part in heirs:
                weights[part] += share
    return weights


def _nearest_finished_first(module: Circuit, inputs: list[int]) -> list[int]:
    """Walk depth first, always into the part with the least share of its inputs still to place."""
    under = _supports(module, inputs)
    unplaced = under[top_of(module)]
    weights = _weights(module, under, unplaced)

    def rank(part: int) -> tuple[float, int, float]:
        size = under[part].bit_count()
        return (under[part] & unplaced).bit_count() / size, size, -weights[part]

    def below(part: int) -> Iterator[int]:
        left = module[part].inputs if part in module else []
        while left := [other for other in left if under[other] & unplaced]:
            yield min(left, key=rank)

    order = []
    for part in bottom_up(top_of(module), below):
        if part not in module:
            order.append(part)
            unplaced ^= under[part]
    return order


def _heaviest_first(module: Circuit, inputs: list[int]) -> list[int]:
    """Take the input of most weight, strike it out and weigh again (Minato, Ishiura and Yajima)."""
    under = _supports(module, inputs)
    unplaced = under[top_of(module)]
    left, order = list(inputs), []
    while left:
        order.append(max(left, key=_weights(module, under, unplaced).__getitem__))
        left.remove(order[-1])
        unplaced ^= under[order[-1]]
    return order
