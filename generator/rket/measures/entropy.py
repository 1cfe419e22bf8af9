"""The entropy of the life, S = -∫₀¹ R′(x) ln(x R′(x)) dx, for a batch of networks of one size.

A fixed tanh-sinh rule absorbs the logarithms at both ends. R′ at its nodes is one matrix product.
"""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
_REACH = 40.5
"""The nodes run this far each way in ln(x / (1 - x))."""


def entropies(critical_counts: ArrayLike) -> Floats:
    """Return the entropy for each row of counts of R′ (see `bernstein.critical_counts`)."""
    counts = np.asarray(critical_counts, dtype=np.float64)
    basis, weights, log_weights = _rule(counts.shape[-1])
    slopes = counts @ basis
    np.maximum(slopes, np.finfo(np.float64).tiny, out=slopes)
    slopes *= np.log(slopes)
    result: Floats = -(slopes @ weights) - counts @ log_weights
    return result


@cache
def _rule(blocks: int) -> tuple[Floats, Floats, Floats]:
    """Return x^i (1-x)^(n-1-i) at the nodes, the weights, and each term's integral with ln x."""
    # The density sharpens, and the zeros of R′ near the axis, as blocks are added.
    # To 20 blocks, the sizes that tables have, 81 nodes are right to rounding error.
    spread, step = (2, 0.09) if blocks <= 20 else (np.pi, 1 / (3 * blocks))
    last = int(np.arcsinh(_REACH / spread) / step)
    t = step * np.arange(-last, last + 1)
    x, q = 1 / (1 + np.exp(-spread * np.sinh(t))), 1 / (1 + np.exp(spread * np.sinh(t)))
    weights = step * spread * np.cosh(t) * x * q
    live = np.arange(blocks)[:, None]
    with np.errstate(under="ignore"):
        basis = x**live * q ** (blocks - 1 - live)
    return basis, weights, basis @ (weights * np.log(x))
