"""Frontier-based construction of a decision diagram (Sekine and Imai; Hardy, Lucet and Limnios).

The links are taken one at a time. All that the future needs to know of the past is how the nodes
between the two, the frontier, are connected. That state is packed in one integer, and a whole level
of states moves at once as an array. Equal states are one node of the diagram.
"""

import heapq
from abc import ABC, abstractmethod
from collections.abc import Sized
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rket.analysis.budget import Budget
from rket.analysis.engine.bdd import ROOT, from_levels
from rket.analysis.engine.distinct import Integers, distinct
from rket.analysis.engine.gates import TABLE, Formula, Gate, Part

Move = tuple[Any, ...]
Level = tuple[Move, ...]
_NODE_BYTES = 32
_STATE_BYTES = 200
_FORECAST_FROM, _FORECAST_GROWTH = 2000, 64
_REMEMBERED = 64
"""Levels of up to this many states are remembered, as a long narrow graph repeats them."""


class Slots:
    """Gives each node of the frontier the least number that is free."""

    def __init__(self) -> None:
        self.of: dict[int, int] = {}
        self.count = 0
        self._free: list[int] = []

    def take(self, node: int) -> int:
        if not self._free:
            self._free.append(self.count)
            self.count += 1
        slot = self.of[node] = heapq.heappop(self._free)
        return slot

    def release(self, node: int) -> int:
        slot = self.of.pop(node)
        heapq.heappush(self._free, slot)
        return slot


class Sweep(ABC):
    """A plan of moves on states. The first move of a level happens only if its input is true."""

    def __init__(self, frontier: Sized) -> None:
        self.inputs: list[Part] = []
        self._frontier = frontier
        self._sizes: list[int] = []
        self._levels: list[list[Move]] = [[]]

    def plan(self, move: Move, condition: Formula = None) -> None:
        """Add a move, which happens if `condition` is true."""
        if condition is None:
            self._levels[-1].append(move)
        else:
            self.inputs.append(condition)
            self._levels.append([move])
            self._sizes.append(len(self._frontier))

    @abstractmethod
    def apply(self, move: Move, states: Integers, works: Integers, fails: Integers) -> None:
        """Make `move` on `states` in place, and mark those whose outcome it settles."""

    def run(self, bits: int, budget: Budget) -> Gate[Part]:
        """Return the gate that the plan computes, with states of `bits` bits."""
        is_packed = bits < 64
        # States wider than a machine word are Python integers, and are charged for accordingly.
        node_bytes = _NODE_BYTES if is_packed else 4 * _NODE_BYTES
        state_bytes = _STATE_BYTES if is_packed else 4 * _STATE_BYTES + 2 * bits
        states = np.zeros(1, dtype=np.int64 if is_packed else object)
        for move in self._levels[0]:
            self.apply(move, states, np.zeros(1, bool), np.zeros(1, bool))

        known: dict[tuple[Level, bytes], tuple[Integers, Integers]] = {}
        layers: list[Integers] = []
        nodes, forecast_at = 0, _FORECAST_FROM
        for level in map(tuple, self._levels[1:]):
            nodes += len(states)
            if is_packed and len(states) <= _REMEMBERED:
                key = (level, states.tobytes())
                if key not in known:
                    known[key] = self._advance(level, states)
                children, states = known[key]
            else:
                budget.check(size=nodes * node_bytes + len(states) * state_bytes)
                if len(states) > forecast_at:
                    forecast_at = len(states) * 5 // 4
                    to_come = self._forecast(len(layers), len(states))
                    budget.check(size=(nodes + to_come.sum()) * node_bytes)
                    budget.check(size=to_come.max() * state_bytes)
                children, states = self._advance(level, states)
            layers.append(children)

        widths = [layer.shape[1] for layer in layers]
        children = np.concatenate(layers, axis=1)
        layers.clear()
        # Nothing is left to connect the terminals in a state that outlives the last level.
        last = children[:, nodes - widths[-1] :]
        last[last >= ROOT] = 0
        children += np.repeat(np.cumsum(widths, dtype=np.int32), widths) * (children >= ROOT)
        return Gate(TABLE, self.inputs, table=from_levels(children, widths))

    def _forecast(self, level: int, states: int) -> NDArray[np.float64]:
        """Return a low estimate of the states from `level` on, which has the most so far.

        Their logarithm is taken to grow in step with the frontier, but not far past what is known.
        This lets a hopeless sweep be refused early.
        """
        ratios = np.array(self._sizes[level:]) / max(1, *self._sizes[: level + 1])
        logarithms = np.minimum(np.log2(states) * ratios, np.log2(states * _FORECAST_GROWTH))
        estimates: NDArray[np.float64] = np.exp2(logarithms) / 2
        return estimates

    def _advance(self, level: Level, states: Integers) -> tuple[Integers, Integers]:
        """Return the states' children, the next level counting from `ROOT`, and that level."""
        width = len(states)
        both = np.concatenate([states, states])
        works, fails = np.zeros((2, 2 * width), dtype=bool)
        self.apply(level[0], both[width:], works[width:], fails[width:])
        for move in level[1:]:
            self.apply(move, both, works, fails)
        unsettled = ~(works | fails)
        following, position = distinct(both[unsettled])
        children = works.astype(np.int32)
        children[unsettled] = position + ROOT
        return children.reshape(2, width), following
