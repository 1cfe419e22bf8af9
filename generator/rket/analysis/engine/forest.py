"""Decision diagrams that share their nodes, for building one monotone function out of others.

This is Bryant's "apply" over a table of unique nodes. Every result is remembered, so no pair of
nodes is combined twice, and the memory used bounds the time. A kernel whose cache forgets has no
such bound. Each operation keeps its own stack, so depth is no limit.
"""

import math
from collections.abc import Sequence

import numpy as np

from rket.analysis.budget import Budget, Bytes, Cost
from rket.analysis.engine.bdd import ROOT, Bdd, from_levels

FALSE, TRUE = 0, 1
NODE_BITS = 32
"""Two nodes make one key, `first << NODE_BITS | second`, smaller and faster than a tuple."""
_CHECK_EVERY = 1024


class Paused(Exception):
    """The work has reached `Nodes.pause_at`. Nothing is lost: a second call picks up from there."""


class Nodes:
    """A table of unique nodes over `levels` inputs, numbered children first. Level 0 is the top."""

    def __init__(self, levels: int, budget: Budget) -> None:
        self.level = [levels, levels]
        self.low = [FALSE, TRUE]
        self.high = [FALSE, TRUE]
        self.memos: tuple[dict[int, int], dict[int, int]] = ({}, {})
        """For each of two operations, its result for each pair of nodes."""
        self.pause_at: float = math.inf
        self._unique: list[dict[int, int]] = [{} for _ in range(levels)]
        self._budget = budget
        self._charged = 0

    @property
    def entries(self) -> int:
        """The nodes and remembered results, which measure both the work done and the memory."""
        return len(self.level) + len(self.memos[0]) + len(self.memos[1])

    def unique(self, level: int, low: int, high: int) -> int:
        """Return the node with these fields, adding it if it is new."""
        new = len(self.level)
        node = self._unique[level].setdefault(low << NODE_BITS | high, new)
        if node == new:
            self.level.append(level)
            self.low.append(low)
            self.high.append(high)
            if new % _CHECK_EVERY == 0:
                self._checkpoint()
        return node

    def remember(self, memo: dict[int, int], pair: int, node: int) -> None:
        """Keep `node` as the result for `pair` in one of the `memos`."""
        memo[pair] = node
        if len(memo) % _CHECK_EVERY == 0:
            self._checkpoint()

    def charge(self) -> None:
        """Charge the budget for the work since the last call."""
        entries = self.entries
        self._budget.spend((entries - self._charged) * Cost.TABLE_ENTRY)
        self._charged = entries
        self._budget.check(size=entries * Bytes.TABLE_ENTRY)

    def _checkpoint(self) -> None:
        self.charge()
        if self._charged >= self.pause_at:
            raise Paused

    def below(self, roots: Sequence[int]) -> list[int]:
        """Return `roots` and the nodes they lead to, without the terminals."""
        seen = {FALSE, TRUE, *roots}
        nodes = sorted(seen)[ROOT:]
        for node in nodes:
            for child in (self.low[node], self.high[node]):
                if child not in seen:
                    seen.add(child)
                    nodes.append(child)
        return nodes

    def export(self, root: int, levels: int) -> Bdd:
        """Return the diagram below `root`, which is not a terminal, over `levels` inputs."""
        nodes = sorted(self.below([root]), key=self.level.__getitem__)
        renamed = {node: number for number, node in enumerate([FALSE, TRUE, *nodes])}
        children = [[renamed[side[node]] for node in nodes] for side in (self.low, self.high)]
        widths = np.bincount([self.level[node] for node in nodes], minlength=levels)
        return from_levels(np.array(children), widths.tolist())


class Forest(Nodes):
    """Monotone functions as reduced ordered decision diagrams: equal functions are one node."""

    def node(self, level: int, low: int = FALSE, high: int = TRUE) -> int:
        """Return the function that is `high` if the input at `level` is true, or else `low`."""
        return low if low == high else self.unique(level, low, high)

    def both(self, first: int, second: int) -> int:
        """Return the function "`first` and `second`"."""
        return self._apply(first, second, neutral=TRUE)

    def either(self, first: int, second: int) -> int:
        """Return the function "`first` or `second`"."""
        return self._apply(first, second, neutral=FALSE)

    def choose(self, test: int, then: int, otherwise: int) -> int:
        """Return "if `test` then `then`, else `otherwise`", where `otherwise` implies `then`."""
        level = self.level
        is_one_input = self.low[test] == FALSE and self.high[test] == TRUE
        if is_one_input and level[then] > level[test] < level[otherwise]:
            return self.node(level[test], otherwise, then)
        return self.either(self.both(test, then), otherwise)

    def at_least(self, needed: int, functions: Sequence[int]) -> int:
        """Return the function that is true when `needed` or more of `functions` are."""
        # Starting with the lowest, each step builds on top of the last and need not copy it.
        rising = sorted(functions, key=self.level.__getitem__, reverse=True)
        # enough[k] is true when k of the functions taken so far are.
        enough = [TRUE] + [FALSE] * needed
        for taken, function in enumerate(rising, 1):
            to_come = len(rising) - taken
            for k in range(min(needed, taken), max(needed - to_come, 1) - 1, -1):
                enough[k] = self.choose(function, enough[k - 1], enough[k])
        return enough[needed]

    def substitute(self, table: Bdd, functions: Sequence[int]) -> int:
        """Return the monotone function `table` of `functions`."""
        self._budget.check(size=len(table) * Bytes.TABLE_ENTRY)
        low, high = table.lists
        image = [FALSE, TRUE] + [FALSE] * (len(table) - ROOT)
        for level, start, stop in table.upwards():
            for node in range(start, stop):
                image[node] = self.choose(functions[level], image[high[node]], image[low[node]])
        return image[ROOT]

    def _apply(self, f: int, g: int, neutral: int) -> int:
        """Return f and g if `neutral` is true, or f or g if it is false.

        A pair splits on its top input into a low pair and a high pair. The engine spends most of
        its time here, so the recursion is written out: go down the low pairs to one whose result
        is known, then up until a high pair is still to do.
        """
        level, low, high, unique = self.level, self.low, self.high, self._unique
        memo = self.memos[neutral]
        # For each pair that is split: its key, its level, and its high pair or else its low result.
        waiting: list[tuple[int, int, int, int | None]] = []
        while True:
            if f > g:
                f, g = g, f
            if f < ROOT or f == g:
                result: int | None = g if f == neutral else f
            else:
                pair = f << NODE_BITS | g
                result = memo.get(pair)
            if result is None:
                top, other = level[f], level[g]
                if top == other:
                    waiting.append((pair, top, high[f], high[g]))
                    f, g = low[f], low[g]
                elif top < other:
                    waiting.append((pair, top, high[f], g))
                    f = low[f]
                else:
                    waiting.append((pair, other, f, high[g]))
                    g = low[g]
                continue
            while waiting:
                pair, top, f, partner = waiting.pop()
                if partner is not None:
                    waiting.append((pair, top, result, None))
                    g = partner
                    break
                if f != result:
                    new = len(level)
                    node = unique[top].setdefault(f << NODE_BITS | result, new)
                    if node == new:
                        level.append(top)
                        low.append(f)
                        high.append(result)
                    result = node
                memo[pair] = result
                if not len(memo) % _CHECK_EVERY:
                    self._checkpoint()
            else:
                return result
