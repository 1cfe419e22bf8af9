"""The system's hazard where floats cannot give it as density / R: very late, or as a life starts.

The hazard is Σ h_i · p_i·(∂R/∂p_i) / R over the blocks' hazards h_i and reliabilities p_i. It stays
of ordinary size when R is far below 1e-308, so here the p_i are mpmath numbers, which have no least
exponent.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from rket.analysis.budget import Budget, Bytes, Cost
from rket.analysis.engine.structure import Structure
from rket.analysis.model.lives import Life

LEAST_RELIABILITY = 1e-200
"""Below this R, the density, or some block's part in it, may have underflowed."""
_PRECISIONS = (40, 360)
"""Each block's term errs by about h_i·10^−digits, so the last suits any hazard a float can hold."""
_KEPT_DIGITS = 20


def extreme_hazard(
    structure: Structure, lives: Sequence[Life], time: float, budget: Budget
) -> float | None:
    """Return the hazard of the reduced `structure`, or None if it cannot be working at `time`.

    The answer is infinite if the hazard of a block that matters is.
    """
    import mpmath

    context = mpmath.MPContext()
    moment = np.array(time)
    with np.errstate(all="ignore"):
        exposures = [float(life.exposure(moment)) for life in lives]
        rates = {block: float(lives[block].hazard(moment)) for block in structure.support}
    for context.dps in _PRECISIONS:
        budget.check(
            work=structure.size * Cost.MPMATH_GRADIENT, size=structure.size * Bytes.MPMATH_NODE
        )
        up = [context.exp(-exposure) for exposure in exposures]
        down = [-context.expm1(-exposure) for exposure in exposures]
        works = structure.chances(up, down)[0]
        if not works:
            return None
        if _matters([i for i, rate in rates.items() if rate == math.inf], structure, lives, up):
            return math.inf
        finite = {block: rate for block, rate in rates.items() if rate < math.inf}
        slopes = structure.gradient(up, down)
        hazard = context.fsum(rate * up[i] * slopes[i] for i, rate in finite.items()) / works
        if hazard >= context.fsum(finite.values()) / 10 ** (context.dps - _KEPT_DIGITS):
            break
    return max(0.0, float(hazard))


def _matters(blocks: list[int], structure: Structure, lives: Sequence[Life], up: list[Any]) -> bool:
    """Whether any of `blocks` can affect the system, given those that are surely up or down."""
    if not blocks:
        return False
    sure = [p == 0 or (p == 1 and not life.log_ages) for p, life in zip(up, lives, strict=True)]
    chances = [int(p) if is_sure else Fraction(1, 2) for p, is_sure in zip(up, sure, strict=True)]
    slopes = structure.gradient(chances, [1 - p for p in chances])
    return any(slopes[block] and up[block] for block in blocks)
