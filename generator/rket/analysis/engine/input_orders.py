"""Orders in which a decision diagram may test a module's inputs.

The diagram's size can depend on the order exponentially, and no one rule suits every circuit. So
there are several, of different natures. All but one look only at how the circuit is wired.

The best rule is most often a sweep, which treats blocks and gates as the nodes of a network and
keeps few of them unfinished at a time. For two trains that share their spares,

    (A1 + s1)(A2 + s2)…  +  (B1 + s1)(B2 + s2)…

it goes stage by stage: A1, s1, B1, A2, s2, B2, … Taken train by train, as written, the diagram
would have to remember the state of every spare.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache, partial, reduce
from itertools import accumulate, pairwise
from operator import or_
from typing import NamedTuple

from rket.analysis.engine.circuits import Circuit, bottom_up, top_of
from rket.analysis.engine.ordering import breadth_first, greedy

_OLDEST, _NEWEST = 1, -1
"""Which of two equally good parts a sweep takes."""
_FEW_INPUTS = 10
"""With no more inputs than this, a diagram is small in any order."""
_MOST_STARTS, _MOST_WIRES_SWEPT = 6, 100_000
"""Besides the two ends, sweeps start at this many places, or fewer in a large circuit."""
_PAIRS_A_STEP_WALKING, _PAIRS_A_STEP_WEIGHING = 16, 4
"""Two rules take work in proportion to the number of inputs times that of wires."""
_Wiring = dict[int, dict[int, None]]


class Rule(NamedTuple):
    """A way to order the inputs. `effort` is the steps it takes, if that grows faster than they."""

    order: Callable[[], list[int]]
    effort: float = 0


def rules(module: Circuit) -> list[Rule]:
    """Return the rules for `module`, the most promising first. Some may give the same order."""
    written = as_written(module)
    is_one_vote = len(module) == 1 and not module[top_of(module)].table
    if is_one_vote or len(written) <= _FEW_INPUTS:
        return [Rule(written.copy)]
    wiring = _wiring(module)
    from_top = cache(lambda: greedy(wiring, top_of(module), _NEWEST))
    pairs = len(written) * sum(len(gate.inputs) for gate in module.values())
    found = [
        Rule(lambda: [part for part in from_top() if part not in module]),
        Rule(lambda: [part for part in _narrowest(wiring, from_top()) if part not in module]),
        Rule(partial(_nearest_finished_first, module, written), pairs / _PAIRS_A_STEP_WALKING),
        Rule(partial(_heaviest_first, module, written), pairs / _PAIRS_A_STEP_WEIGHING),
    ]
    # A table is cheapest to copy in its own order.
    if any(gate.table for gate in module.values()):
        return [Rule(written.copy), *found]
    return [*found, Rule(written.copy)]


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


def _narrowest(wiring: _Wiring, first: list[int]) -> list[int]:
    """Return the best sweep of the wiring from several starts, other than the `first` sweep."""
    outwards = breadth_first(wiring, first[0])
    far_end = breadth_first(wiring, outwards[-1])[-1]
    tries = min(_MOST_STARTS, _MOST_WIRES_SWEPT // sum(map(len, wiring.values())))
    spread = [first[len(first) * step // tries] for step in range(tries)]
    starts = dict.fromkeys([far_end, outwards[-1], *spread])
    sweeps = [greedy(wiring, start, age) for start in starts for age in (_OLDEST, _NEWEST)]
    return min((s for s in sweeps if s != first), key=partial(_states, wiring), default=first)


def _states(wiring: _Wiring, sweep: list[int]) -> int:
    """Return the sum over the sweep of 2^w, where w parts so far have a neighbour still to come."""
    place = {part: index for index, part in enumerate(sweep)}
    changes = [0] * len(sweep)
    for index, part in enumerate(sweep):
        changes[index] += 1
        changes[max(index, *map(place.__getitem__, wiring[part]))] -= 1
    return sum(1 << width for width in accumulate(changes))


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
