"""Lives of networks of identical Weibull blocks; shape 1 is the exponential.

Moments are alternating sums, so they are taken in a private multiple-precision context.
"""

import math
from collections.abc import Sequence
from typing import Any

from rket.checks import positive
from rket.errors import RketError
from rket.measures.bernstein import bernstein, failing_counts


def weibull_moment(ket: Sequence[int], order: float, shape: float, scale: float) -> float:
    """Return E[T^order]."""
    if not 0 <= order < math.inf:
        raise RketError(f"the order of a moment must be a finite number from 0, not {order}")
    return _finite(_moment(_context(ket, shape), ket, order, shape, scale), "the moment")


def weibull_sigma(ket: Sequence[int], shape: float, scale: float) -> float:
    """Return the standard deviation of the life."""
    context = _context(ket, shape)
    first, second = (_moment(context, ket, order, shape, scale) for order in (1, 2))
    return _finite(context.sqrt(second - first**2), "the standard deviation")


def time_to(working: Sequence[int], reliability: float, shape: float, scale: float) -> float:
    """Return the time at which R falls to `reliability`, by bisection on the blocks' hazard."""
    shape, scale = positive("the Weibull shape", shape), positive("the Weibull scale", scale)
    if not 0 < reliability <= 1:
        raise RketError(f"a target reliability must be above 0 and at most 1, not {reliability}")
    if reliability == 1:
        return 0.0
    # Solve for whichever of R and 1 - R is smaller, as that one keeps its relative accuracy.
    early = reliability > 0.5
    counts = failing_counts(working) if early else working
    goal = float(1 - reliability if early else reliability)
    low, high = 1e-150, 1e3
    while low < (hazard := math.sqrt(low * high)) < high:
        if (bernstein(counts, math.exp(-hazard), -math.expm1(-hazard)) < goal) == early:
            low = hazard
        else:
            high = hazard
    try:
        return _finite(scale * hazard ** (1 / shape), "the time")
    except OverflowError:
        return _finite(math.inf, "the time")


def _context(ket: Sequence[int], shape: float) -> Any:
    import mpmath

    context = mpmath.MPContext()
    sharpness = max(0, math.frexp(positive("the Weibull shape", shape))[1])
    context.prec = 100 + sum(map(abs, ket)).bit_length() + 2 * sharpness
    return context


def _moment(context: Any, ket: Sequence[int], order: float, shape: float, scale: float) -> Any:
    power = context.mpf(float(order)) / float(shape)
    total = context.fsum(r * context.power(j, -power) for j, r in enumerate(ket, 1) if r)
    scaled = context.power(positive("the Weibull scale", scale), float(order))
    return scaled * context.gamma(1 + power) * total


def _finite(value: Any, what: str) -> float:
    if value > 1.7e308:
        raise RketError(f"{what} is too large for a floating-point number at this shape and scale")
    return float(value)
