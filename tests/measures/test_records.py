from fractions import Fraction
from functools import cache
from itertools import product

import networkx
import pytest

from rket import coherent
from rket.measures.records import (
    best_by_shortest_path,
    best_without_single_point,
    reliability_order,
)
from tests import brute_force

GRID = [Fraction(1, 10**6), *[Fraction(i, 41) for i in range(1, 41)], 1 - Fraction(1, 10**6)]


@cache
def counts(entry):
    return tuple(brute_force.working_counts(brute_force.table_of_entry(entry)))


@cache
def value(working, x):
    return sum(c * x**i * (1 - x) ** (len(working) - 1 - i) for i, c in enumerate(working))


def check(reigns, field):
    assert (reigns[0].low, reigns[-1].high) == (0, 1)
    nudge = Fraction(1, 10**9)
    ends = [Fraction(float(reign.high)) + side for reign in reigns[:-1] for side in (-nudge, nudge)]
    for x in GRID[::4] + GRID[-1:] + ends:
        top = max(value(counts(entry), x) for entry in field)
        (reign,) = [reign for reign in reigns if reign.low < x < reign.high]
        assert reign.entries == [entry for entry in field if value(counts(entry), x) == top]


@pytest.mark.parametrize(
    ("blocks", "family"), [(1, "all"), (4, "all"), (7, "all"), (5, "coherent")]
)
def test_records_equal_a_brute_force(blocks, family):
    listed = coherent.entries(blocks) if family == "coherent" else brute_force.up_to(blocks)
    field = [entry for entry in listed if entry.blocks == blocks]
    found = best_by_shortest_path(blocks, family)
    assert list(found) == list(range(1, blocks + 1))
    for length, reigns in found.items():
        check(reigns, [e for e in field if counts(e)[length] and not counts(e)[length - 1]])
    safe = [entry for entry in field if (counts(entry)[1], counts(entry)[-2]) == (0, blocks)]
    if safe:
        check(best_without_single_point(blocks, family), safe)
    else:
        assert best_without_single_point(blocks, family) == []


def test_the_order_of_the_28_small_systems_equals_that_of_their_curves():
    classes, covers = reliability_order(4)
    assert sum(map(len, classes)) == 28
    curves = [
        {tuple(value(counts(entry), x) for x in GRID) for entry in alike} for alike in classes
    ]
    assert {len(curve) for curve in curves} == {1}
    curves = [curve.pop() for curve in curves]
    order = networkx.DiGraph(
        (i, j)
        for i, j in product(range(len(curves)), repeat=2)
        if i != j and all(a <= b for a, b in zip(curves[i], curves[j], strict=True))
    )
    assert set(covers) == set(networkx.transitive_reduction(order).edges)
