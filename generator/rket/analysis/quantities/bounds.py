"""Proven intervals for R and Q, from a sweep that drops its least likely states.

The chance in a dropped state would have ended in working or in failure. Counting all of it as one,
then as the other, bounds the sweep's result, and the system's too, since that is monotone in it.

Every number here is a sum of products of positive floats. If no term of such a sum has been through
more than k roundings, its relative error is under k·ε, since no term cancels another. Each interval
is widened by that, and by what underflow could have lost.
"""

import sys
from collections.abc import Sequence
from typing import NamedTuple

from rket.analysis.budget import Budget
from rket.analysis.engine.structure import Structure, gather
from rket.analysis.engine.swept import Carried, Swept, carried, state_bytes

_EPSILON = sys.float_info.epsilon
"""Twice the error of one rounding, which leaves room for the errors of errors."""
_ROUNDINGS_PER_STEP = 3
"""A step of an evaluation is a product and at most two sums."""
_UNDERFLOW = 1e-300
"""More than underflow can lose, at 5e-324 an operation."""
_WORDS_PER_GIB = 2**26
"""The words of states that a sweep may advance in all, for each GiB of the memory budget."""
_TRIAL_SHARE = 32
"""A trial with this many times fewer states comes first, as it often loses nothing that shows."""


class Interval(NamedTuple):
    """Two floats, with the true value between them or at one of them."""

    low: float
    high: float


class Bounds(NamedTuple):
    """The intervals for the chances that the system works and that it has failed."""

    works: Interval
    fails: Interval


def bounds(
    structure: Structure, up: Sequence[float], down: Sequence[float], error: float, budget: Budget
) -> Bounds:
    """Return the intervals, given that the blocks' chances have relative errors within `error`."""
    gates, blocks = structure.gates, structure.blocks
    # A diagram's graph has one core, so there is at most one wide sweep.
    for place, gate in enumerate(gates):
        if isinstance(gate.table, Swept):
            before = Structure(blocks, gates[:place])
            after = Structure(blocks + place + 1, gates[place + 1 :])
            works, fails = before.all_chances(up, down)
            core = _carried_within(gate.table, *gather(gate, works, fails), budget=budget)
            worst = after.chances([*works, core.works], [*fails, core.fails + core.dropped])
            best = after.chances([*works, core.works + core.dropped], [*fails, core.fails])
            steps = before.size + len(gate.inputs) + after.size
            roundings = core.roundings + _ROUNDINGS_PER_STEP * steps
            break
    else:
        worst = best = structure.chances(up, down)
        roundings = _ROUNDINGS_PER_STEP * structure.size
    slack = (roundings + _ROUNDINGS_PER_STEP) * _EPSILON + blocks * error
    reliability = _widened(worst[0], best[0], slack)
    unreliability = _widened(best[1], worst[1], slack)
    return Bounds(_narrowed(reliability, unreliability), _narrowed(unreliability, reliability))


def _carried_within(table: Swept, up: list[float], down: list[float], *, budget: Budget) -> Carried:
    sweep = table.sweep
    by_work = budget.memory * _WORDS_PER_GIB / (len(sweep.inputs) * sweep.packing.words)
    most = int(min(by_work, budget.bytes / state_bytes(sweep)))
    trial = carried(sweep, up, down, budget, max(1, most // _TRIAL_SHARE))
    if trial.dropped <= trial.roundings * _EPSILON * min(trial.works, trial.fails):
        return trial
    return carried(sweep, up, down, budget, max(1, most))


def _widened(low: float, high: float, slack: float) -> Interval:
    return Interval(
        max(0.0, low * (1 - slack) - _UNDERFLOW), min(1.0, high * (1 + slack) + _UNDERFLOW)
    )


def _narrowed(interval: Interval, complement: Interval) -> Interval:
    """Use the complement's interval too, which is the closer for a chance near 1."""
    return Interval(
        max(interval.low, 1 - complement.high - _EPSILON),
        min(interval.high, 1 - complement.low + _EPSILON),
    )
