"""Reliability polynomials of up to 20 blocks, held as their values at the roots of x^20 = -1.

Values multiply point by point, so networks combine with no convolution, and the ket comes back by
a discrete Fourier transform. Rounding it to integers is exact: on the unit circle nothing that is
computed for n blocks exceeds 3^n in size, so the error is under a few hundred times 3^20·2^-53,
that is, about 1e-4.
"""

from functools import cache
from math import comb

import numpy as np
from numpy.typing import NDArray

from rket.limits import TABLE_BLOCKS
from rket.measures.batches.text import Floats, Integers

Values = NDArray[np.complex128]

POINTS = np.exp(1j * np.pi * np.arange(1, TABLE_BLOCKS, 2) / TABLE_BLOCKS)
"""The roots above the real axis. R has the conjugate values at the others."""


def kets(values: Values, blocks: int) -> Integers:
    """Return r_1 to r_n for each row of values.

    >>> kets(np.array([2 * POINTS**2 - POINTS**3]), 3)
    array([[ 0,  2, -1]])
    """
    return np.rint(values.view(np.float64) @ _transform(blocks)).astype(np.int64)


def working_counts(kets: Integers) -> Floats:
    """Return N_0 to N_n for each ket. Every sum is a whole number below 2^53, so it is exact."""
    return kets.astype(np.float64) @ _to_working(kets.shape[1])


def dual_kets(kets: Integers) -> Integers:
    """Return the coefficients of 1 - R(1 - x) for each ket, exact as `working_counts` is."""
    return (kets.astype(np.float64) @ _to_dual(kets.shape[1])).astype(np.int64)


def critical_counts(working: Floats) -> Floats:
    """Return the counts of dR/dx, as `measures.bernstein.critical_counts` does."""
    return working @ _to_critical(working.shape[1] - 1)


@cache
def _transform(n: int) -> Floats:
    powers = POINTS ** np.arange(1, n + 1)[:, None]
    return np.ascontiguousarray(powers.view(np.float64).T / len(POINTS))


@cache
def _to_working(n: int) -> Floats:
    return np.array([[comb(n - j, n - i) for i in range(n + 1)] for j in range(1, n + 1)], float)


@cache
def _to_dual(n: int) -> Floats:
    sizes = range(1, n + 1)
    return np.array([[(-1) ** (i + 1) * comb(j, i) for i in sizes] for j in sizes], float)


@cache
def _to_critical(n: int) -> Floats:
    live = np.arange(n)
    return np.eye(n + 1, n, -1) * (live + 1) - np.eye(n + 1, n) * (n - live)
