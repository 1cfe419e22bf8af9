"""The two ways to run a sweep: keeping its levels as a decision diagram, or carrying chances.

To carry chances, each state holds the chance of reaching it and hands that on to its children. Only
one level is alive at a time, so the memory is that of the widest level and not of them all.
"""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rket.analysis.budget import Budget, Bytes
from rket.analysis.engine.bdd import ROOT, Bdd, Floats, Values, from_levels, hand_on
from rket.analysis.engine.distinct import Integers
from rket.analysis.engine.frontier import Sweep
from rket.analysis.engine.gates import TABLE, Gate, Part
from rket.errors import LimitError, option
from rket.progress import stage

_FORECAST_FROM, _FORECAST_AGAIN = 2000, 1.25
"""Memory is forecast once a level has this many states, and after each growth by this factor."""
_LARGEST_HEEDED = 31 * 2**20
"""glibc takes no notice of a freed block past 32 MiB."""


class Carried(NamedTuple):
    """Where the chance ended: in working, in failure, or in states that were dropped."""

    works: float
    fails: float
    dropped: float
    roundings: int
    """If states may be dropped, the most roundings between an input and one of these sums."""


def gate_of(sweep: Sweep, budget: Budget) -> Gate[Part]:
    """Return the gate that `sweep` computes. Only a narrow one is run at once."""
    layers = sweep.narrow_layers()
    return Gate(TABLE, sweep.inputs, table=_joined(layers) if layers else Swept(sweep, budget))


class Swept(Bdd):
    """The decision diagram of a wide sweep, whose levels are kept only if something needs them."""

    def __init__(self, sweep: Sweep, budget: Budget) -> None:
        self.sweep = sweep
        self._budget = budget
        self._carried: dict[tuple[float, ...], Carried] = {}

    @property
    def children(self) -> Integers:
        return self._kept.children

    @property
    def starts(self) -> list[int]:
        return self._kept.starts

    def chances(self, up: Values, down: Values) -> tuple[Any, Any]:
        """Return the chances of true and of false. Floats are carried, and need no levels."""
        if not isinstance(up[0], float):
            return super().chances(up, down)
        key = (*up, *down)
        if key not in self._carried:
            try:
                self._carried[key] = carried(self.sweep, up, down, self._budget)
            except LimitError as error:
                bounds = option("bounds=True", "--bounds")
                raise LimitError(f"{error}, or get a proven interval with {bounds}") from None
        return self._carried[key][:2]

    def reduced(self) -> tuple[Bdd, list[int]]:
        """Return the least diagram and its inputs, and let the larger one go."""
        return self._built().reduced()

    @cached_property
    def _kept(self) -> Bdd:
        return self._built()

    def _built(self) -> Bdd:
        sweep = self.sweep
        guard = _MemoryGuard(sweep, self._budget, Bytes.SWEPT_NODE)
        layers = []
        states = sweep.start()
        for level in _levels("Building the decision diagram", sweep):
            guard.admit(level, states.shape[1])
            children, states = sweep.advance(level, states)
            layers.append(children)
        return _joined(layers)


def carried(
    sweep: Sweep,
    up: Sequence[float],
    down: Sequence[float],
    budget: Budget,
    most: int | None = None,
) -> Carried:
    """Carry chances along `sweep`, keeping only the `most` likeliest states of a level if given."""
    guard = _MemoryGuard(sweep, budget, node_bytes=0)
    states, mass = sweep.start(), np.ones(1)
    ends, dropped = [], []
    merges = widest = 0
    for level in _levels("Sweeping" if most is None else "Bounding", sweep):
        if most is None:
            guard.admit(level, len(mass))
        children, states = sweep.advance(level, states)
        reach = np.zeros(ROOT + states.shape[1])
        ends.append(hand_on(mass, children, up[level], down[level], reach))
        mass = reach[ROOT:]
        if most is not None:
            # A term is rounded once for each other term in a sum that it joins.
            merges += int(np.bincount(children.ravel())[ROOT:].max(initial=0))
            widest = max(widest, children.size)
        del children
        if not (up[level] and down[level]) or len(mass) > (most or math.inf):
            kept = _likeliest(mass, most)
            dropped.append(mass.compress(~kept).sum())
            states, mass = states.compress(kept, axis=1), mass.compress(kept)
        if not len(mass):
            break
    fails, works = map(math.fsum, zip(*ends, strict=True))
    return Carried(works, fails, math.fsum(dropped), merges + widest + 1)


def state_bytes(sweep: Sweep) -> int:
    """Return the memory that advancing a level of `sweep` takes for each of its states."""
    packing = sweep.packing
    if packing.is_native:
        return Bytes.SWEEP_STATE + Bytes.SWEEP_WORD * packing.words
    return Bytes.PYTHON_STATE + 2 * packing.greatest.bit_length()


class _MemoryGuard:
    """Refuses a sweep that passes the memory budget, or is forecast to."""

    def __init__(self, sweep: Sweep, budget: Budget, node_bytes: int) -> None:
        self._sweep, self._budget = sweep, budget
        self._node_bytes, self._state_bytes = node_bytes, state_bytes(sweep)
        self._nodes = 0
        self._forecast_at: float = _FORECAST_FROM

    def admit(self, level: int, states: int) -> None:
        self._nodes += states
        self._budget.check(size=self._nodes * self._node_bytes + states * self._state_bytes)
        if states > self._forecast_at:
            self._forecast_at = states * _FORECAST_AGAIN
            to_come = self._sweep.forecast(level, states)
            self._budget.check(size=(self._nodes + to_come.sum()) * self._node_bytes)
            self._budget.check(size=to_come.max() * self._state_bytes)
            _keep_heap(states * self._state_bytes)


def _keep_heap(size: int) -> None:
    """Have the allocator keep `size` bytes between levels, not hand them back and fault them in.

    glibc keeps twice the largest block that it has seen freed. This block is never touched, so it
    costs nothing, and it saves a tenth of a sweep's time.
    """
    np.empty(min(size, _LARGEST_HEEDED), dtype=np.uint8)


def _levels(name: str, sweep: Sweep) -> Iterator[int]:
    return stage(name, range(len(sweep.inputs)))


def _likeliest(mass: Floats, most: int | None) -> NDArray[np.bool_]:
    """Mark the `most` states of greatest chance, but none whose chance is 0."""
    kept = mass > 0
    if most is not None and len(mass) > most:
        least = np.partition(mass, -most)[-most]
        kept &= mass >= least
        if excess := max(0, np.count_nonzero(kept) - most):
            kept[np.flatnonzero(mass == least)[:excess]] = False
    return kept


def _joined(layers: list[Integers]) -> Bdd:
    """Return the diagram of `layers`, each of which numbers the next from `ROOT`. Empty them."""
    widths = [layer.shape[1] for layer in layers]
    children = np.concatenate(layers, axis=1)
    layers.clear()
    offsets = np.repeat(np.cumsum(widths, dtype=np.int32), widths)
    np.add(children, offsets, out=children, where=children >= ROOT)
    return from_levels(children, widths)
