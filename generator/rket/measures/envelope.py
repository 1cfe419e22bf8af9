"""The upper envelope of polynomials on 0 < p < 1, exactly.

The greatest polynomial can change only where two are equal, so the envelope follows from the real
roots of their differences. A sieve first discards those that are provably below another on a
subinterval, by comparing Bernstein coefficients, which bound a polynomial on the whole of it.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np
from flint import fmpq_poly
from numpy.typing import NDArray

from rket.measures.algebraic import Algebraic, as_fmpq, between, is_root, rational, real_roots

ZERO, ONE = rational(Fraction(0)), rational(Fraction(1))
_HALVINGS = 12
# Rounding in the halvings is below 1e-13 of the largest coefficient.
_MARGIN = 1e-11


class Stretch(NamedTuple):
    """An interval and the polynomial that is greatest on it. A tie at one point has equal ends."""

    low: Algebraic
    high: Algebraic
    winner: int


def envelope(bernstein: NDArray[np.float64], exact: Callable[[int], fmpq_poly]) -> list[Stretch]:
    """Return the pieces in order, for different polynomials.

    Row i of `bernstein` holds the Bernstein coefficients of the polynomial `exact(i)`.
    """
    cells = set(_contenders(bernstein))
    polynomials = {row: exact(row) for row in sorted(set().union(*cells))}
    pairs = {pair for cell in cells for pair in combinations(cell, 2)}
    roots = {root for a, b in pairs for root in real_roots(polynomials[a] - polynomials[b])}
    ends = [ZERO, *sorted(root for root in roots if ZERO < root < ONE), ONE]

    pieces: list[Stretch] = []
    for low, high in pairwise(ends):
        inside = as_fmpq(between(low, high))
        winner = max(polynomials, key=lambda row: polynomials[row](inside))
        touching = [
            Stretch(low, low, row)
            for row, polynomial in polynomials.items()
            if pieces
            and row not in (winner, pieces[-1].winner)
            and is_root(low, polynomial - polynomials[winner])
        ]
        if pieces and pieces[-1].winner == winner and not touching:
            low = pieces.pop().low
        pieces += [*touching, Stretch(low, high, winner)]
    return pieces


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
