"""The upper envelope of polynomials on 0 < p < 1, exactly.

The greatest polynomial can change only where two are equal, so the envelope follows from the real
roots of their differences. A sieve first discards those that are provably below another on a
subinterval, by comparing Bernstein coefficients, which bound a polynomial on the whole of it.
"""

from collections.abc import Callable, Iterator
from itertools import combinations, pairwise
from math import comb
from typing import NamedTuple

import numpy as np
from flint import fmpq_poly
from numpy.typing import NDArray

from rket.measures.algebraic import ONE, ZERO, Algebraic, as_fmpq, between, is_root, real_roots
from rket.measures.bernstein import from_counts

_HALVINGS = 12
# Rounding in the halvings is below 1e-13 of the largest coefficient.
_MARGIN = 1e-11


class EnvelopePart(NamedTuple):
    """An interval and the rows whose polynomial is greatest on it.

    A tie at one point has equal ends.
    """

    low: Algebraic
    high: Algebraic
    rows: list[int]


def envelope_of_counts(counts: NDArray[np.int64]) -> list[EnvelopePart]:
    """Return the parts in order. Each row holds the c_i of Σ c_i p^i (1-p)^(n-i)."""
    distinct, classes = np.unique(counts, axis=0, return_inverse=True)
    binomials = [comb(counts.shape[1] - 1, i) for i in range(counts.shape[1])]
    found = envelope(
        distinct / np.array(binomials, dtype=np.float64),
        lambda row: fmpq_poly(from_counts(distinct[row])),
    )
    return [
        EnvelopePart(low, high, np.flatnonzero(classes.ravel() == winner).tolist())
        for low, high, (winner,) in found
    ]


def envelope(
    bernstein: NDArray[np.float64], exact: Callable[[int], fmpq_poly]
) -> list[EnvelopePart]:
    """Return the parts in order, each with one row, for different polynomials.

    Row i of `bernstein` holds the Bernstein coefficients of the polynomial `exact(i)`.
    """
    cells = set(_contenders(bernstein))
    polynomials = {row: exact(row) for row in sorted(set().union(*cells))}
    pairs = {pair for cell in cells for pair in combinations(cell, 2)}
    roots = {root for a, b in pairs for root in real_roots(polynomials[a] - polynomials[b])}
    ends = [ZERO, *sorted(root for root in roots if ZERO < root < ONE), ONE]

    parts: list[EnvelopePart] = []
    for low, high in pairwise(ends):
        inside = as_fmpq(between(low, high))
        winner = max(polynomials, key=lambda row: polynomials[row](inside))
        touching = [
            EnvelopePart(low, low, [row])
            for row, polynomial in polynomials.items()
            if parts
            and row not in (winner, *parts[-1].rows)
            and is_root(low, polynomial - polynomials[winner])
        ]
        if parts and parts[-1].rows == [winner] and not touching:
            low = parts.pop().low
        parts += [*touching, EnvelopePart(low, high, [winner])]
    return parts


def _contenders(bernstein: NDArray[np.float64]) -> Iterator[tuple[int, ...]]:
    """Yield, for each of some intervals that cover 0..1, the rows that may be greatest on it."""
    margin = _MARGIN * np.abs(bernstein).max()
    pending = [(np.arange(len(bernstein)), bernstein, 0)]
    while pending:
        rows, values, depth = pending.pop()
        leader = values[values.sum(axis=1).argmax()]
        kept = (values > leader - margin).any(axis=1)
        rows, values = rows[kept], values[kept]
        if len(rows) <= 2 or depth == _HALVINGS:
            yield tuple(rows.tolist())
        else:
            pending += [(rows, half, depth + 1) for half in _halves(values)]


def _halves(values: NDArray[np.float64]) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Return the Bernstein coefficients on each half of the interval (de Casteljau)."""
    left, right = np.empty_like(values), np.empty_like(values)
    for step in range(left.shape[1]):
        left[:, step], right[:, -1 - step] = values[:, 0], values[:, -1]
        values = (values[:, :-1] + values[:, 1:]) / 2
    return left, right
