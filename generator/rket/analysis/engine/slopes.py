"""How each input of a wide decision diagram affects it, a level at a time and to full accuracy.

An input's slope is a sum over its nodes: the chance of reaching the node, times the difference
between its children's chances of false. The first factor and the sum have only positive terms, so
floats serve. The difference can be 1e-50 of what is subtracted, so the chances of false are held in
fixed point, with as many limbs as it takes for the least slope to keep all the digits of a float.

A number in fixed point is a column of limbs, its digits in base 2³⁰, the most significant first.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from rket.analysis.budget import Budget, Bytes, Cost
from rket.analysis.engine.bdd import ROOT, Bdd, Floats, paired
from rket.analysis.engine.distinct import Integers, batches, distinct
from rket.progress import stage

_LIMB_BITS = 30
"""A float's 53 bits span at most three limbs, and three products of limbs fit an `int64`."""
_MOST_LIMBS = 32
_FLOAT_BITS = 53
_ROUNDING_UNITS = 8
"""A level adds less than this many units of the last limb to the error of a difference."""
_SMALLEST = 1e-250
"""Above this, a sum of floats has lost nothing that matters to underflow."""
_FIRST_GUESS_BITS = 6
"""The least slope is first guessed to be this many bits below the square of the lesser chance."""


class Slopes(NamedTuple):
    """A diagram's chances of true and of false, and how each input affects them."""

    true: float
    false: float
    slopes: list[float]
    """The derivative of `true` by the chance of each input."""
    false_if_true: list[float]
    """The chance of false, given that each input is true."""


def slopes_of(
    table: Bdd, up: Sequence[float], down: Sequence[float], budget: Budget
) -> Slopes | None:
    """Return the slopes of the monotone `table`, or None if some are too near underflow.

    The lesser of each pair of chances is taken as exact.
    """
    levels = len(up)
    budget.check(work=len(table) * Cost.LIMB, size=len(table) * Bytes.SLOPE_NODE)
    reach = table.reach(up, down)
    if reach[1] < _SMALLEST and _is_true(table, [p > 0 for p in up]):
        return None
    if reach[0] < _SMALLEST and not _is_true(table, [not q for q in down]):
        return None
    is_idle = np.zeros(levels, dtype=bool)
    if not (all(up) and all(down)):
        is_idle = _idle(table, up, down, reach)
    spare_bits = _FLOAT_BITS + (_ROUNDING_UNITS * levels).bit_length()
    lesser = min(filter(None, reach[:ROOT]))
    limbs = min(_limbs(spare_bits + _FIRST_GUESS_BITS - 2 * math.log2(lesser)), _MOST_LIMBS // 4)
    while True:
        budget.check(
            work=len(table) * limbs * Cost.LIMB,
            size=len(table) * (Bytes.SLOPE_NODE + limbs * Bytes.LIMB),
        )
        slopes = _slopes(table, up, down, reach, limbs)
        least = slopes[~is_idle].min(initial=1)
        if least >= 2.0 ** (spare_bits - limbs * _LIMB_BITS):
            break
        if limbs == _MOST_LIMBS:
            return None
        # A slope that stands clear of the rounding says how many limbs it needs.
        is_seen = least > 2 * _ROUNDING_UNITS * levels * 2.0 ** (-limbs * _LIMB_BITS)
        needed = _limbs(spare_bits + 1 - math.log2(least)) if is_seen else 2 * limbs
        limbs = min(needed, _MOST_LIMBS)

    # Subtracting loses at most two bits, unless the input accounts for most of the chance of false.
    false_if_true = reach[0] - np.array(down) * slopes
    if (false_if_true < reach[0] / 4).any():
        false_if_true = _false_if_true(table, up, down, reach)
    for level in np.flatnonzero(false_if_true < _SMALLEST).tolist():
        if not _is_true(table, [not q or i == level for i, q in enumerate(down)]):
            return None
    return Slopes(reach[1], reach[0], slopes.tolist(), false_if_true.tolist())


def _limbs(bits: float) -> int:
    return math.ceil(bits / _LIMB_BITS)


def _slopes(
    table: Bdd, up: Sequence[float], down: Sequence[float], reach: Floats, limbs: int
) -> Floats:
    """Return the slopes, each to within `_ROUNDING_UNITS` for each level."""
    false = np.zeros((limbs, len(table)), dtype=np.int32)
    false[0, 0] = 1 << _LIMB_BITS
    slopes = np.zeros(len(up))
    for level, start, stop in stage("Weighing the blocks", list(table.upwards())):
        is_mostly_up = down[level] <= up[level]
        factor = _digits(min(down[level], up[level]), limbs)
        for nodes in batches(start, stop):
            low, high = (false.take(children, axis=1) for children in table.children[:, nodes])
            difference = (low - high).astype(np.int64)
            slopes[level] += (reach[nodes] * _as_floats(difference)).sum()
            # q·low + p·high, by way of the lesser chance, since the greater is not exact.
            if is_mostly_up:
                false[:, nodes] = _multiply_add(factor, difference, high)
            else:
                false[:, nodes] = _multiply_add(factor, -difference, low)
    return slopes


def _digits(chance: float, limbs: int) -> dict[int, int]:
    """Return the limbs of `chance` that are not 0, by their places.

    >>> _digits(2**-60 + 5 * 2**-90, 3)
    {2: 5, 1: 1}
    """
    whole = int(Fraction(chance) * 2 ** (limbs * _LIMB_BITS))
    digits = (whole >> _LIMB_BITS * place & (1 << _LIMB_BITS) - 1 for place in range(limbs))
    return {limbs - 1 - place: digit for place, digit in enumerate(digits) if digit}


def _multiply_add(factor: dict[int, int], numbers: Integers, addends: Integers) -> Integers:
    """Return `factor` × `numbers` + `addends` by long multiplication, cut off at the last limb."""
    limbs = len(numbers)
    # The product of places i and j belongs at place i + j + 1. One more place guards the last.
    sums = np.zeros((limbs + 1, numbers.shape[1]), dtype=np.int64)
    sums[:limbs] = addends
    for place, digit in factor.items():
        sums[place + 1 :] += numbers[: limbs - place] * digit
    for place in range(limbs, 0, -1):
        sums[place - 1] += sums[place] >> _LIMB_BITS
    sums[1:limbs] &= (1 << _LIMB_BITS) - 1
    return sums[:limbs]


def _as_floats(numbers: Integers) -> Floats:
    """Return the values of numbers whose limbs may be negative.

    Taken from the most significant, the sum is exact for as long as the limbs cancel.
    """
    values = np.zeros(numbers.shape[1])
    for place, limb in enumerate(numbers, 1):
        values += limb * 2.0 ** (-_LIMB_BITS * place)
    return values


def _false_if_true(table: Bdd, up: Sequence[float], down: Sequence[float], reach: Floats) -> Floats:
    """Return the chance of false given each input true, with no subtraction.

    A way to false either takes a high branch at that input's level, or skips the level.
    """
    levels = len(up)
    widths = [ROOT, *np.diff(table.starts)]
    level_of = np.repeat(np.array([levels, *range(levels)], dtype=np.int32), widths)
    false = np.zeros(len(table))
    false[0] = 1
    chances = np.zeros(levels)
    for level, start, stop in table.upwards():
        children = table.children[:, start:stop]
        below = false.take(children)
        chances[level] += (reach[start:stop] * below[1]).sum()
        below *= [[down[level]], [up[level]]]
        false[start:stop] = below[0] + below[1]
        below *= reach[start:stop]
        landing = np.bincount(level_of.take(children).ravel(), below.ravel(), levels + 1)
        landing_from = np.cumsum(landing[::-1])[::-1]
        chances[level + 1 :] += landing_from[level + 2 :]
    return chances


def _idle(table: Bdd, up: Sequence[float], down: Sequence[float], reach: Floats) -> Integers:
    """Mark the inputs whose slope is exactly 0, because some chances are exactly 0 or 1.

    With those inputs fixed, nodes are given the same name just if they have the same function.
    """
    names = np.arange(len(table), dtype=np.int32)
    is_idle = np.zeros(len(up), dtype=bool)
    for level, start, stop in table.upwards():
        low, high = names.take(table.children[:, start:stop])
        is_idle[level] = not reach[start:stop][low != high].any()
        if up[level] and down[level]:
            names[start:stop] = np.where(low == high, low, start + distinct(paired(low, high))[1])
        else:
            names[start:stop] = high if up[level] else low
    return is_idle


def _is_true(table: Bdd, inputs: Sequence[bool]) -> bool:
    node = ROOT
    for value, stop in zip(inputs, table.starts[1:], strict=True):
        if ROOT <= node < stop:
            node = table.children[int(value), node]
    return bool(node)
