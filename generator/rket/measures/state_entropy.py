"""The state entropy of Dulesov, Karandeev and Dulesova (2018), in bits.

It measures which blocks are working at one moment, and is not the entropy of the life.
"""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from rket.checks import probability
from rket.errors import RketError
from rket.measures.bernstein import bernstein, failing_counts


class StateEntropy(NamedTuple):
    """State entropy in bits, in two parts.

    For separate items the split is Dulesov's, by whether an item works. For a network or a system
    it is our own, by whether the whole works.
    """

    operable: float
    """The terms of −Σ P log₂ P for the states that work."""
    non_operable: float
    """The terms for the states that have failed."""

    @property
    def total(self) -> float:
        """The sum of the two parts."""
        return self.operable + self.non_operable


def state_entropy(items: int, p: float, rated: float | None = None) -> StateEntropy:
    """Return H = -n[p log₂ p + q log₂ q] for n separate items that each work with chance p.

    With a `rated` chance the logarithms take that instead: the private entropy.

    >>> round(state_entropy(500, 0.87, rated=0.92).total, 2)
    289.18
    """
    if items < 0:
        raise RketError(f"the number of items cannot be negative, and is {items}")
    return StateEntropy(*[items * part for part in network_state_entropy((0, 1), p, rated)])


def network_state_entropy(
    working: Sequence[int], p: float, rated: float | None = None
) -> StateEntropy:
    """Return the entropy of a network's 2^n states, split by whether the network works."""
    p = probability("the chance that a block works", p)
    if rated is not None and not 0 < rated < 1:
        raise RketError(f"the rated chance must be above 0 and below 1, not {rated}")
    if rated is None and p in (0, 1):
        return StateEntropy(0.0, 0.0)
    rated = p if rated is None else rated
    bits = (-math.log2(rated), -math.log1p(-rated) / math.log(2))
    return StateEntropy(*entropy_parts(working, p, 1 - p, *bits))


def entropy_parts(
    working: Sequence[int], p: Any, q: Any, live_bits: Any, failed_bits: Any
) -> tuple[Any, Any]:
    """Return both parts, for floats or arrays, given the bits in a live and in a failed block."""
    n = len(working) - 1
    operable, non_operable = (
        live_bits * bernstein([i * count for i, count in enumerate(counts)], p, q)
        + failed_bits * bernstein([(n - i) * count for i, count in enumerate(counts)], p, q)
        for counts in (working, failing_counts(working))
    )
    return operable, non_operable
