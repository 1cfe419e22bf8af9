"""Boolean functions as decision diagrams that share their nodes, for building one out of others."""

from collections.abc import Sequence

from oxidd.bdd import BDDFunction, BDDManager

from rket.analysis.budget import Budget, Cost
from rket.analysis.engine.bdd import ROOT, Bdd
from rket.analysis.engine.kernel import exported, new_manager

Function = BDDFunction


class Forest:
    """Functions of `levels` inputs, of which the first is nearest the root.

    Equal functions are one node. Past `room` nodes an operation raises; see `kernel.attempt`.
    """

    def __init__(self, levels: int, room: int, budget: Budget) -> None:
        self._manager = new_manager(BDDManager, levels, room)
        self._budget = budget
        self.false, self.true = self._manager.false(), self._manager.true()
        self.inputs = [self._manager.var(level) for level in range(levels)]
        # OxiDD frees unused nodes in the background, at times that vary from run to run. With
        # every result kept none is unused, so whether a job fits is the same on every machine.
        self._kept: list[Function] = []
        self._counted = 0

    def choose(self, test: Function, then: Function, otherwise: Function) -> Function:
        """Return the function "if `test` then `then`, else `otherwise`"."""
        function = test.ite(then, otherwise)
        self._kept.append(function)
        return function

    def at_least(self, needed: int, functions: Sequence[Function]) -> Function:
        """Return the function that is true when `needed` or more of `functions` are."""
        # Starting with the lowest, each step builds on top of the last and need not copy it.
        rising = sorted(functions, key=self._level, reverse=True)
        # enough[k] is true when k of the functions taken so far are.
        enough = [self.true] + [self.false] * needed
        for taken, function in enumerate(rising, 1):
            to_come = len(rising) - taken
            for k in range(min(needed, taken), max(needed - to_come, 1) - 1, -1):
                enough[k] = self.choose(function, enough[k - 1], enough[k])
        return enough[needed]

    def substitute(self, table: Bdd, functions: Sequence[Function]) -> Function:
        """Return the function `table` of `functions`."""
        low, high = table.lists
        image = [self.false, self.true] + [self.false] * (len(table) - ROOT)
        for level, start, stop in table.upwards():
            for node in range(start, stop):
                image[node] = self.choose(functions[level], image[high[node]], image[low[node]])
        return image[ROOT]

    def export(self, functions: Sequence[Function], levels: int) -> tuple[Bdd, list[int]]:
        """Return `functions` of the first `levels` inputs as one diagram, and each one's node."""
        self.settle()
        return exported(functions, (self.false, self.true), levels)

    def settle(self) -> None:
        """Charge the budget for the work done since it was last charged."""
        work = (
            self._manager.num_inner_nodes() * Cost.KERNEL_NODE + len(self._kept) * Cost.KERNEL_CALL
        )
        self._budget.spend(work - self._counted)
        self._counted = work

    def _level(self, function: Function) -> int:
        level = function.node_level()
        return len(self.inputs) if level is None else level
