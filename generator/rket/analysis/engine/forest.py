"""Decision diagrams that share their nodes, for building one function out of others.

This is the classical package of Brace, Rudell and Bryant: a table of unique nodes, and a
memoised if-then-else. It keeps its own stack, so depth is no limit.
"""

import sys
from collections.abc import Sequence

import numpy as np

from rket.analysis.budget import Budget, Bytes, Cost
from rket.analysis.engine.bdd import ROOT, Bdd, from_levels

_CHECK_EVERY = 4096
BOTTOM = sys.maxsize


class Nodes:
    """A table of unique nodes, numbered children first. Lower levels are nearer the root."""

    def __init__(self, budget: Budget) -> None:
        self.level = [BOTTOM, BOTTOM]
        self.low = [0, 1]
        self.high = [0, 1]
        self.memo: dict[tuple[int, ...], int] = {}
        self._unique: dict[tuple[int, int, int], int] = {}
        self._budget = budget
        self._steps = 0

    def unique(self, level: int, low: int, high: int) -> int:
        """Return the node with these fields, adding it if it is new."""
        node = self._unique.setdefault((level, low, high), len(self.level))
        if node == len(self.level):
            self.level.append(level)
            self.low.append(low)
            self.high.append(high)
        return node

    def spend(self) -> None:
        """Count one step against the budget."""
        self._steps += 1
        if self._steps % _CHECK_EVERY == 0:
            entries = len(self.memo) + len(self.level)
            self._budget.check(
                size=entries * Bytes.TABLE_ENTRY, work=self._steps * Cost.TABLE_ENTRY
            )

    def below(self, roots: Sequence[int]) -> list[int]:
        """Return `roots` and the nodes they lead to, without the terminals."""
        seen = {0, 1, *roots}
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
        renamed = {node: number for number, node in enumerate([0, 1, *nodes])}
        children = [[renamed[side[node]] for node in nodes] for side in (self.low, self.high)]
        widths = np.bincount([self.level[node] for node in nodes], minlength=levels)
        return from_levels(np.array(children), widths.tolist())


class Forest(Nodes):
    """Boolean functions as reduced ordered decision diagrams: equal functions are one node."""

    def node(self, level: int, low: int, high: int) -> int:
        """Return the function that is `high` if the input at `level` is true, or else `low`."""
        self.spend()
        return low if low == high else self.unique(level, low, high)

    def choose(self, test: int, then: int, otherwise: int) -> int:
        """Return the function "if `test` then `then`, else `otherwise`"."""
        level, low, high, memo = self.level, self.low, self.high, self.memo
        todo = [(test, then, otherwise, -1)]
        done: list[int] = []
        while todo:
            f, g, h, top = todo.pop()
            if top >= 0:
                when_true = done.pop()
                done[-1] = memo[f, g, h] = self.node(top, done[-1], when_true)
            elif f == 1 or g == h:
                done.append(g)
            elif f == 0:
                done.append(h)
            elif g == 1 and h in (0, f):
                done.append(f)
            elif (known := memo.get((f, g, h))) is not None:
                done.append(known)
            else:
                top = min(level[f], level[g], level[h])
                f0, f1 = (low[f], high[f]) if level[f] == top else (f, f)
                g0, g1 = (low[g], high[g]) if level[g] == top else (g, g)
                h0, h1 = (low[h], high[h]) if level[h] == top else (h, h)
                todo += (f, g, h, top), (f1, g1, h1, -1), (f0, g0, h0, -1)
        return done[0]

    def at_least(self, needed: int, functions: Sequence[int]) -> int:
        """Return the function that is true when `needed` or more of `functions` are."""
        ordered = sorted(functions, key=self.level.__getitem__)
        # enough[k] is true when k of the functions taken so far are, the lowest being taken first.
        enough = [1] + [0] * needed
        for taken, function in enumerate(reversed(ordered), 1):
            to_come = len(ordered) - taken
            for k in range(min(needed, taken), max(needed - to_come, 1) - 1, -1):
                enough[k] = self.choose(function, enough[k - 1], enough[k])
        return enough[needed]

    def substitute(self, table: Bdd, functions: Sequence[int]) -> int:
        """Return the function `table` of `functions`."""
        self._budget.check(size=len(table) * Bytes.TABLE_ENTRY)
        low, high = table.lists
        image = [0, 1] + [0] * (len(table) - ROOT)
        for level, start, stop in table.upwards():
            for node in range(start, stop):
                image[node] = self.choose(functions[level], image[high[node]], image[low[node]])
        return image[ROOT]
