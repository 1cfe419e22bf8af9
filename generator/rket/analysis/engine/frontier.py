"""A frontier sweep over a graph (Sekine and Imai; Hardy, Lucet and Limnios).

The links are taken one at a time. All that the future needs to know of the past is how the nodes
between the two, the frontier, are connected. That is a state. Each link with a block is a level:
it takes every state to one child if the block fails and another if it works, and equal children
merge. The levels are those of a decision diagram, and a whole level moves at once as an array.
"""

import heapq
from abc import ABC, abstractmethod
from collections.abc import Sized
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rket.analysis.engine.bdd import ROOT
from rket.analysis.engine.distinct import Integers, distinct
from rket.analysis.engine.gates import Formula, Part
from rket.analysis.engine.packing import Packing

Move = tuple[Any, ...]
"""A kind of move, then its arguments."""
NARROW = 64
"""Levels of up to this many states are remembered, as a long narrow graph repeats them."""
_BATCH = 2**14
"""The states that move together, few enough to stay in the processor's cache."""
_FORECAST_GROWTH = 64


class Slots:
    """Gives each node of the frontier the least number that is free."""

    def __init__(self) -> None:
        self.of: dict[int, int] = {}
        self.count = 0
        self._free: list[int] = []

    def take(self, node: int) -> int:
        """Return a number for `node`, which is its own until released."""
        if not self._free:
            self._free.append(self.count)
            self.count += 1
        slot = self.of[node] = heapq.heappop(self._free)
        return slot

    def release(self, node: int) -> int:
        """Free the number of `node`, and return it."""
        slot = self.of.pop(node)
        heapq.heappush(self._free, slot)
        return slot


class Sweep(ABC):
    """A plan of moves on states. The first move of level i happens only if `inputs[i]` is true."""

    packing: Packing

    def __init__(self, frontier: Sized) -> None:
        self.inputs: list[Part] = []
        self._frontier = frontier
        self._sizes: list[int] = []
        self._opening: list[Move] = []
        self._levels: list[list[Move]] = []
        self._known: dict[tuple[object, ...], tuple[Integers, Integers]] = {}

    def plan(self, move: Move, condition: Formula = None) -> None:
        """Add a move, which happens if `condition` is true."""
        if condition is None:
            (self._levels[-1] if self._levels else self._opening).append(move)
        else:
            self.inputs.append(condition)
            self._levels.append([move])
            self._sizes.append(len(self._frontier))

    @abstractmethod
    def apply(self, move: Move, states: Integers, works: Integers, fails: Integers) -> None:
        """Make `move` on `states` in place, and mark those whose outcome it settles."""

    def start(self) -> Integers:
        """Return the one state of level 0."""
        states = self.packing.blank()
        for move in self._opening:
            self.apply(move, states, np.zeros(1, bool), np.zeros(1, bool))
        return states

    def advance(self, level: int, states: Integers) -> tuple[Integers, Integers]:
        """Return the children of `states` if input `level` is false and true, and the next level.

        A child is 0 for failure, 1 for working, or else `ROOT` plus its place in that level.
        """
        moves = self._levels[level]
        is_last = level + 1 == len(self._levels)
        if states.shape[1] > NARROW or is_last or not self.packing.is_native:
            return self._advance(moves, states, is_last)
        key = (states.tobytes(), *moves)
        known = self._known.get(key)
        if known is None:
            known = self._known[key] = self._advance(moves, states, is_last)
        return known

    def forecast(self, level: int, states: int) -> NDArray[np.float64]:
        """Return a low estimate of the states from `level` on, which has the most so far.

        Their logarithm is taken to grow in step with the frontier, but not far past what is known.
        This lets a hopeless sweep be refused early.
        """
        ratios = np.array(self._sizes[level:]) / max(1, *self._sizes[: level + 1])
        logarithms = np.minimum(np.log2(states) * ratios, np.log2(states * _FORECAST_GROWTH))
        estimates: NDArray[np.float64] = np.exp2(logarithms) / 2
        return estimates

    def _advance(
        self, moves: list[Move], states: Integers, is_last: bool
    ) -> tuple[Integers, Integers]:
        width = states.shape[1]
        both = np.concatenate([states, states], axis=1)
        works, fails = np.zeros((2, 2 * width), dtype=bool)
        for due, first in ((moves[:1], width), (moves[1:], 0)):
            for start in range(first, 2 * width, _BATCH):
                batch = slice(start, start + _BATCH)
                for move in due:
                    self.apply(move, both[:, batch], works[batch], fails[batch])
        if is_last:
            fails[:] = True  # Nothing is left to connect the terminals.
        unsettled = ~(works | fails)
        both = both.compress(unsettled, axis=1)
        following, position = distinct(both)
        position += ROOT
        children = works.astype(np.int32)
        children[unsettled] = position
        return children.reshape(2, width), following
