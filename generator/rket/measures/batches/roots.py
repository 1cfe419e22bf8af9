"""Counting complex roots exactly, by Descartes' rule of signs in certified floating point.

R is positive on 0 < x ≤ 1. With x = u / (2u - 1), its other real roots, but for 0, are those in
0 < u < 1 of Σ N_i (-u)^i (1-u)^(n-i). On an interval where the Bernstein coefficients of that
polynomial change sign 0 or 1 times, it has that many roots. Other intervals are cut up further.

The coefficients start at most 1 in size, rounded twice. Each cut takes weighted means of n + 1 of
them, so k cuts leave an error under k·(n + 4)·2^-53, and a sign counts only beyond that. A repeated
root is never settled so: such a polynomial is split exactly into square-free factors, which are
tried in the same way. What is still in doubt goes to the exact Sturm count.
"""

from functools import cache
from math import comb

import numpy as np
from flint import fmpz_poly

from rket.measures import roots
from rket.measures.batches.evaluations import working_counts
from rket.measures.batches.text import Floats, Integers, Mask

_HALVINGS = 2
_PIECES = 2**_HALVINGS
_CUTS = 8
_ROUNDOFF = 2.0**-53
_LARGEST_EXACT = 3**20
"""With coefficients to this size, as a ket has, the integer sums in `_bernstein` are exact."""


def complex_pairs(kets: Integers) -> Integers:
    """Return the number of pairs of non-real roots, with multiplicity, for each ket.

    >>> complex_pairs(np.array([[0, 2, 2, -5, 2], [0, 0, 4, -4, 1], [5, -10, 10, -5, 1]]))
    array([1, 0, 2])
    """
    pairs, unsettled = _attempt(kets)
    if unsettled.any():
        pairs[unsettled] = _by_factors(kets[unsettled])
    return pairs


def _attempt(kets: Integers) -> tuple[Integers, Mask]:
    """Return the pairs by floating point, and where they are in doubt."""
    zero_roots = (kets != 0).argmax(axis=1) + 1
    other_roots, unsettled = _count_roots(_bernstein(kets, zero_roots))
    return (kets.shape[1] - zero_roots - other_roots) // 2, unsettled


def _by_factors(kets: Integers) -> Integers:
    factors = [
        (row, factor, power)
        for row, ket in enumerate(kets.tolist())
        for factor, power in fmpz_poly(ket).factor_squarefree()[1]
    ]
    # A power of x brings each factor to the common degree, and adds only roots at 0.
    n = kets.shape[1]
    raised = np.array([[0] * (n - len(f)) + [int(c) for c in f.coeffs()] for _, f, _ in factors])
    found, unsettled = _attempt(raised)
    unsettled |= np.abs(raised).max(axis=1) > _LARGEST_EXACT
    pairs = np.zeros(len(kets), np.int64)
    for (row, factor, power), own, in_doubt in zip(factors, found, unsettled, strict=True):
        pairs[row] += power * (roots.complex_pairs(factor) if in_doubt else own)
    return pairs


def _bernstein(kets: Integers, zero_roots: Integers) -> Floats:
    """Return a column of coefficients for each ket, with its roots at 0 divided out."""
    n, working = kets.shape[1], working_counts(kets)
    coefficients = np.empty((n + 1, len(kets)))
    for zeros in np.flatnonzero(np.bincount(zero_roots)).tolist():
        rows = zero_roots == zeros
        coefficients[:, rows] = _raising(n, zeros) @ working[rows].T
    coefficients /= np.array([[comb(n, k)] for k in range(n + 1)])
    return coefficients / np.abs(coefficients).max(axis=0)  # type: ignore[no-any-return]


def _count_roots(coefficients: Floats) -> tuple[Integers, Mask]:
    """Return each column's number of roots in 0 < u < 1, and whether that is still in doubt."""
    size, count = coefficients.shape
    found, unsettled = np.zeros(count, np.int64), np.zeros(count, bool)
    owners = np.arange(count)
    for cuts in range(1, _CUTS + 1):
        error = cuts * (size + 3) * _ROUNDOFF
        coefficients = (_cutting(size - 1) @ coefficients).reshape(size, -1)
        owners = np.tile(owners, _PIECES)
        positive = coefficients > error
        certain = positive | (coefficients < -error)
        changes = (positive[1:] != positive[:-1]).view(np.uint8).sum(axis=0, dtype=np.uint8)
        settled = certain.all(axis=0) & (changes <= 1)
        found += np.bincount(owners[settled & (changes == 1)], minlength=count)
        # The end coefficients are the polynomial's values, which no further cut will change.
        unsettled[owners[~(certain[0] & certain[-1])]] = True
        remaining = np.flatnonzero(~settled & ~unsettled[owners])
        coefficients, owners = coefficients.take(remaining, axis=1), owners[remaining]
        if not len(owners):
            break
    unsettled[owners] = True
    return found, unsettled


@cache
def _raising(n: int, zeros: int) -> Floats:
    """Return the integer matrix that alternates signs, divides by u^zeros and keeps the degree."""
    matrix = np.zeros((n + 1, n + 1))
    for i in range(zeros, n + 1):
        matrix[i - zeros : i + 1, i] = [(-1) ** i * comb(zeros, k) for k in range(zeros + 1)]
    return matrix


@cache
def _cutting(n: int) -> Floats:
    """Return de Casteljau's matrix: row k·pieces + j gives coefficient k on the j-th piece.

    Its entries are multiples of pieces^-n, so they are exact.
    """
    left = np.array([[comb(k, i) / 2**k for i in range(n + 1)] for k in range(n + 1)])
    pieces = [np.eye(n + 1)]
    for _ in range(_HALVINGS):
        pieces = [half @ piece for piece in pieces for half in (left, left[::-1, ::-1])]
    return np.stack(pieces, axis=1).reshape(-1, n + 1)
