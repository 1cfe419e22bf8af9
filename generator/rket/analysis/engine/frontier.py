"""A frontier sweep over a graph (Sekine and Imai; Hardy, Lucet and Limnios).

The links are taken one at a time. All that the future needs to know of the past is how the nodes
between the two, the frontier, are connected. That is a state. Each link with a block is a level:
it takes every state to one child if the block fails and another if it works, and equal children
merge. The levels are those of a decision diagram, and a whole level moves at once as an array.
"""

from abc import ABC, abstractmethod
from collections.abc import Sized
from functools import cached_property
from heapq import heappop, heappush
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rket.analysis.engine.bdd import ROOT
from rket.analysis.engine.distinct import Integers, batches, distinct, distinct_within
from rket.analysis.engine.gates import Formula, Part
from rket.analysis.engine.packing import Packing

Move = tuple[Any, ...]
"""A kind of move, then its arguments."""
NARROW = 64
"""Levels of up to this many states are remembered, as a long narrow graph repeats them."""
_FAILED, _WORKING = -2, -1
"""What stands in every word of a state whose outcome is settled."""
_FEW_CELLS, _CELLS_PER_STATE = 2**15, 8
"""With no more possible states than either of these, a level is numbered without hashing."""
_FORECAST_GROWTH = 64


class Slots:
    """Gives each node of the frontier the least number that is free.

    The nodes below `reserved` have their own numbers, which no other node is given.
    """

    def __init__(self, reserved: int = 0) -> None:
        self.of: dict[int, int] = {}
        self.count = self._reserved = reserved
        self._free: list[int] = []

    def take(self, node: int) -> int:
        """Return a number for `node`, which is its own until released."""
        if node < self._reserved:
            slot = node
        elif self._free:
            slot = heappop(self._free)
        else:
            slot = self.count
            self.count += 1
        self.of[node] = slot
        return slot

    def release(self, node: int) -> int:
        """Free the number of `node`, and return it."""
        slot = self.of.pop(node)
        if slot >= self._reserved:
            heappush(self._free, slot)
        return slot


class Sweep(ABC):
    """A plan of moves on states, which by its end has settled them all.

    The first move of level i happens only if `inputs[i]` is true. A state marked as both working
    and failed is working, since it cannot have failed first.
    """

    packing: Packing

    def __init__(self, frontier: Sized) -> None:
        self.inputs: list[Part] = []
        self._frontier = frontier
        self._sizes: list[int] = []
        self._opening: list[Move] = []
        self._levels: list[list[Move]] = []
        self._latest = self._opening
        self._known: dict[tuple[object, ...], tuple[Integers, Integers]] = {}

    def plan(self, move: Move, condition: Formula = None) -> None:
        """Add a move, which happens if `condition` is true."""
        if condition is None:
            self._latest.append(move)
        else:
            self.inputs.append(condition)
            self._latest = [move]
            self._levels.append(self._latest)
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
        if states.shape[1] > NARROW or not self.packing.is_native:
            return self._advance(moves, states)
        key = (states.tobytes(), *moves)
        known = self._known.get(key)
        if known is None:
            known = self._known[key] = self._advance(moves, states)
        return known

    def narrow_layers(self) -> list[Integers] | None:
        """Return the children of every level, or None as soon as one proves not to be narrow."""
        states, layers, known = self.start(), [], self._known
        for level, moves in enumerate(self._levels):
            # This look-up is all that most levels of a long graph need, so it is spared a call.
            step = known.get((states.tobytes(), *moves))
            if step is None:
                if states.shape[1] > NARROW:
                    return None
                step = self.advance(level, states)
            children, states = step
            layers.append(children)
        return layers

    @cached_property
    def _outcomes(self) -> Integers:
        outcomes: Integers = self.packing.blank() + np.array([_FAILED, _WORKING])
        return outcomes

    def forecast(self, level: int, states: int) -> NDArray[np.float64]:
        """Return a low estimate of the states from `level` on, which has the most so far.

        Their logarithm is taken to grow in step with the frontier, but not far past what is known.
        This lets a hopeless sweep be refused early.
        """
        ratios = np.array(self._sizes[level:]) / max(1, *self._sizes[: level + 1])
        logarithms = np.minimum(np.log2(states) * ratios, np.log2(states * _FORECAST_GROWTH))
        estimates: NDArray[np.float64] = np.exp2(logarithms) / 2
        return estimates

    def _advance(self, moves: list[Move], states: Integers) -> tuple[Integers, Integers]:
        width = states.shape[1]
        # The two outcomes come first and are least, so `distinct` numbers them 0 and 1.
        keys = np.concatenate([self._outcomes, states, states], axis=1)
        for batch in batches(ROOT, ROOT + 2 * width):
            moving = keys[:, batch]
            works, fails = np.zeros(moving.shape[1], bool), np.zeros(moving.shape[1], bool)
            if_true = slice(max(0, ROOT + width - batch.start), None)
            if batch.stop > ROOT + width:
                self.apply(moves[0], moving[:, if_true], works[if_true], fails[if_true])
            for move in moves[1:]:
                self.apply(move, moving, works, fails)
            failed, working = fails.nonzero()[0], works.nonzero()[0]
            for word in range(len(moving)):
                moving[word][failed], moving[word][working] = _FAILED, _WORKING
        greatest = self.packing.greatest
        if greatest < max(_FEW_CELLS, _CELLS_PER_STATE * width) and self.packing.words == 1:
            following, children = distinct_within(keys, _FAILED, greatest)
        else:
            following, children = distinct(keys)
        return children[ROOT:].reshape(2, width), following[:, ROOT:]
