"""The best of a batch of kets under two failure modes, by Kopociński's criteria.

Criterion I is the greatest mean life. Criterion II is the greatest range r, then the least
w(p) = cuts·p^r + paths·(1-p)^r. A batch is an integer matrix with one ket a row, and the answers
are row numbers. 64 bits hold every integer here to 16 blocks.
"""

from fractions import Fraction
from math import comb, lcm
from typing import Literal, NamedTuple

import numpy as np
from flint import fmpq, fmpq_poly
from numpy.typing import NDArray

from rket.measures.algebraic import Algebraic, as_fmpq, between
from rket.measures.batches.evaluations import dual_kets
from rket.measures.bernstein import from_counts
from rket.measures.envelope import envelope_of_counts
from rket.measures.failure_modes import Polynomial, failure_terms, fractions, mean_life
from rket.measures.ket import Ket

Criterion = Literal["I", "II"]
Kets = NDArray[np.int64]


class Span(NamedTuple):
    """The rows that tie as best from `low` to `high`, and their mean life or w(p)."""

    low: Algebraic
    high: Algebraic
    rows: list[int]
    polynomial: Polynomial


def best_spans(kets: Kets, criterion: Criterion) -> list[Span]:
    """Return the optimum on each interval of 0 < p < 1.

    Ties under Criterion II are ordered by the next terms of F at the middle of the interval.
    """
    rows, counts, unit = _objectives(kets, criterion)
    spans = []
    for low, high, winners in envelope_of_counts(counts):
        tied = rows[winners].tolist()
        if criterion == "II":
            middle = between(low, high) if low != high else Fraction(float(low))
            tied.sort(key=lambda row: _terms_at(kets[row], middle))
        spans.append(
            Span(low, high, tied, fractions(fmpq_poly(from_counts(counts[winners[0]])) * unit))
        )
    return spans


def best_at(kets: Kets, criterion: Criterion, p: Fraction) -> list[int]:
    """Return the rows that tie as best at p, those of Criterion II ordered by the next terms."""
    if criterion == "II" and p in (0, 1):
        # With one failure mode only the paths, or only the cuts, set the first power of λt.
        first = ((dual_kets(kets) if p else kets) != 0).argmax(axis=1)
        return _first_ties(kets, np.flatnonzero(first == first.max()).tolist(), p)
    rows, counts, _ = _objectives(kets, criterion)
    live = np.arange(counts.shape[1])
    rough = counts @ (float(p) ** live * float(1 - p) ** live[::-1])
    near = rows[rough >= rough.max() - 1e-9 * abs(rough.max())].tolist()
    if criterion == "II":
        return _first_ties(kets, near, p)
    lives = {row: _value(mean_life(Ket(tuple(kets[row]))), p) for row in near}
    return [row for row in near if lives[row] == max(lives.values())]


def _first_ties(kets: Kets, rows: list[int], p: Fraction) -> list[int]:
    """Return the rows whose first term of F at p is least, ordered by the terms after it."""
    terms = {row: _terms_at(kets[row], p) for row in rows}
    least = min(terms.values())
    length = next(i for i, term in enumerate(least, 1) if term)
    tied = [row for row in rows if terms[row][:length] == least[:length]]
    return sorted(tied, key=terms.__getitem__)


def _terms_at(ket: Kets, p: Fraction) -> list[fmpq]:
    """Return F in powers of 1 - exp(-λt), which orders networks as its powers of λt do."""
    return [term(as_fmpq(p)) for term in failure_terms(Ket(tuple(ket)))]


def _value(polynomial: Polynomial, p: Fraction) -> Fraction:
    return sum((c * p**power for power, c in enumerate(polynomial)), Fraction(0))


def _objectives(kets: Kets, criterion: Criterion) -> tuple[Kets, Kets, fmpq]:
    """Return the rows in the running, and for each the c_i of Σ c_i p^i (1-p)^(m-i) to maximise.

    The third value is the factor that turns such a sum into the mean life or w(p).
    """
    n, duals = kets.shape[1], dual_kets(kets)
    if criterion == "II":
        ranges = ((kets != 0) | (duals != 0)).argmax(axis=1) + 1
        greatest = int(ranges.max())
        rows = np.flatnonzero(ranges == greatest)
        counts = np.zeros((len(rows), greatest + 1), dtype=np.int64)
        counts[:, 0], counts[:, -1] = -kets[rows, greatest - 1], -duals[rows, greatest - 1]
        return rows, counts, fmpq(-1)
    common = lcm(*range(1, n + 1))
    harmonics = np.cumsum(common // np.arange(1, n + 1))[:, None]
    shorted = harmonics * np.array(
        [[comb(n - j, i) for i in range(n + 1)] for j in range(1, n + 1)]
    )
    return np.arange(len(kets)), kets @ shorted + duals @ shorted[:, ::-1], fmpq(1, common)
