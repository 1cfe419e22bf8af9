"""Which entries are the most reliable, when every block works with the same chance x."""

from typing import NamedTuple

import numpy as np

from rket import coherent
from rket.coherent import Entry
from rket.measures.algebraic import Algebraic
from rket.measures.batches.evaluations import dual_kets, working_counts
from rket.measures.batches.text import Integers
from rket.measures.envelope import envelope_of_counts
from rket.measures.fields import Among, Field, field_of
from rket.measures.ket import Ket, polynomial_of_ket
from rket.measures.signs import Signs, signs
from rket.measures.systems import entry_ket


class Reign(NamedTuple):
    """The entries, all of one ket, that are the most reliable for x from `low` to `high`.

    A record with one reign is won for every x. A tie at one point has equal ends.
    """

    low: Algebraic
    high: Algebraic
    entries: list[Entry]


class Order(NamedTuple):
    """Entries in classes of equal reliability, and the covering pairs among the classes.

    In a pair (i, j), class j is at least as reliable as class i for every x, with none between.
    """

    classes: list[list[Entry]]
    covers: list[tuple[int, int]]


def lead(first: Ket, second: Ket) -> Signs:
    """Return the signs of the first reliability less the second."""
    return signs(polynomial_of_ket(first) - polynomial_of_ket(second))


def best_by_shortest_path(blocks: int, family: Among = "all") -> dict[int, list[Reign]]:
    """Return the most reliable entries whose shortest path has exactly each length."""
    field = field_of(blocks, family)
    lengths = (field.kets != 0).argmax(axis=1) + 1
    return {int(n): _reigns(field, np.flatnonzero(lengths == n)) for n in np.unique(lengths)}


def best_without_single_point(blocks: int, family: Among = "all") -> list[Reign]:
    """Return the most reliable entries in which no block alone is a path or a cut, if any are."""
    field = field_of(blocks, family)
    rows = np.flatnonzero((field.kets[:, 0] == 0) & (dual_kets(field.kets)[:, 0] == 0))
    return _reigns(field, rows) if len(rows) else []


def reliability_order(max_blocks: int) -> Order:
    """Return the order of every system to this size, with the classes by rising mean life."""
    by_polynomial: dict[str, list[Entry]] = {}
    for blocks in range(1, max_blocks + 1):
        for entry in coherent.entries(blocks):
            by_polynomial.setdefault(str(polynomial_of_ket(entry_ket(entry))), []).append(entry)
    classes = sorted(by_polynomial.values(), key=lambda alike: entry_ket(alike[0]).mttf)
    kets = [entry_ket(alike[0]) for alike in classes]
    # The more reliable of two has the longer mean life, so it comes later.
    below = [
        {i for i in range(j) if lead(ket, kets[i]).is_never_negative} for j, ket in enumerate(kets)
    ]
    covers = [
        (i, j)
        for j, lower in enumerate(below)
        for i in sorted(lower.difference(*[below[k] for k in lower]))
    ]
    return Order(classes, covers)


def _reigns(field: Field, rows: Integers) -> list[Reign]:
    counts = working_counts(field.kets[rows]).astype(np.int64)
    kept = _undominated(counts)
    return [
        Reign(low, high, list(map(field.entry, rows[kept[winners]].tolist())))
        for low, high, winners in envelope_of_counts(counts[kept])
    ]


def _undominated(counts: Integers) -> Integers:
    """Return the rows whose working counts no different row matches or beats at every size."""
    kept, left = [], np.argsort(-counts.sum(axis=1), kind="stable")
    while len(left):
        leader = counts[left[0]]
        kept += left[(counts[left] == leader).all(axis=1)].tolist()
        left = left[(counts[left] > leader).any(axis=1)]
    return np.array(sorted(kept))
