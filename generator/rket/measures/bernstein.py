"""Polynomials in the form Σ c_i x^i q^(n-i), with q = 1 - x, whose terms never cancel."""

from collections.abc import Iterable, Sequence
from math import comb
from typing import Any

from flint import fmpz_poly


def bernstein(counts: Sequence[int], x: Any, q: Any) -> Any:
    """Return Σ counts[i] x^i q^(n-i) for floats or arrays. Passing q keeps a tiny one accurate."""
    total, power = 0.0, 1.0
    for count in reversed(counts):
        total = total * x + float(count) * power
        power = power * q
    return total


def from_counts(counts: Iterable[int]) -> fmpz_poly:
    """Return Σ counts[i] x^i (1-x)^(n-i), multiplied out."""
    total, x, q = fmpz_poly(), fmpz_poly([0, 1]), fmpz_poly([1, -1])
    for live, count in enumerate(counts):
        total = total * q + int(count) * x**live
    return total


def failing_counts(working: Sequence[int]) -> list[int]:
    """Return the number of failed states with i live blocks: the counts of 1 - R."""
    return [comb(len(working) - 1, i) - count for i, count in enumerate(working)]


def critical_counts(working: Sequence[int]) -> list[int]:
    """Return the counts of dR/dx: (i + 1) N_(i+1) - (n - i) N_i, none of them negative."""
    n = len(working) - 1
    return [(i + 1) * working[i + 1] - (n - i) * working[i] for i in range(n)]
