"""Chances carried along a sweep, exactly and with states dropped."""

import math
import tracemalloc
from fractions import Fraction
from functools import cache

import networkx
import pytest

from rket.analysis import Diagram, Exponential, Fixed, Repair, analyse
from rket.analysis.engine import distinct, frontier, packing
from rket.analysis.quantities import bounds
from rket.errors import LimitError
from tests.analysis.brute import KINDS, Brute, random_diagram
from tests.analysis.diagrams import grid, on_links, on_nodes, random_mesh

GRID_9 = 0.975661578356
"""At 0.9, by graphillion and by repyability."""


@pytest.fixture
def all_wide(monkeypatch):
    """Treat a small graph as a large one: no levels kept, several words, several batches."""
    monkeypatch.setattr(frontier, "NARROW", 0)
    monkeypatch.setattr(distinct, "_BATCH", 5)
    monkeypatch.setattr(packing, "_WORD_BITS", 7)


@cache
def solved(seed, directed):
    diagram = random_mesh(seed, directed)
    return diagram, Brute(diagram).unreliability()


def holds(interval, exact):
    return Fraction(interval.low) <= exact <= Fraction(interval.high)


@cache
def complete_graph_unreliability(nodes, q):
    """Sum over the source's component, by Gilbert's recurrence for being connected."""
    connected = {}
    for n in range(1, nodes):
        parts = (math.comb(n - 1, k - 1) * connected[k] * q ** (k * (n - k)) for k in range(1, n))
        connected[n] = 1 - sum(parts)
    return sum(
        math.comb(nodes - 2, k - 1) * c * q ** (k * (nodes - k)) for k, c in connected.items()
    )


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("seed", range(20))
def test_carried_chances_agree_with_the_brute_force(seed, directed, all_wide):
    diagram, exact = solved(seed, directed)
    result = analyse(diagram)
    assert result.unreliability == pytest.approx(float(exact), rel=1e-14, abs=0)
    assert result.reliability == pytest.approx(float(1 - exact), rel=1e-14, abs=0)


@pytest.mark.parametrize("directed", [False, True])
def test_the_bounds_hold_the_exact_value_however_few_states_are_kept(
    directed, all_wide, monkeypatch
):
    widths = []
    for seed in range(20):
        diagram, exact = solved(seed, directed)
        for words in (0, 10, 20, 40, 10**6):
            monkeypatch.setattr(bounds, "_WORDS_PER_GIB", words)
            result = analyse(diagram, bounds=True)
            assert holds(result.unreliability_bounds, exact)
            assert holds(result.reliability_bounds, 1 - exact)
            low, high = result.unreliability_bounds
            widths.append(high - low)
        assert high - low <= 1e-12 * exact + 1e-299
    assert sum(width > 1e-3 for width in widths) >= 10


@pytest.mark.parametrize("kind", KINDS)
def test_any_diagram_that_can_be_solved_has_tight_bounds(kind, all_wide):
    for seed in range(15):
        diagram = random_diagram(seed, kind, most_blocks=6)
        exact, result = Brute(diagram).unreliability(), analyse(diagram, bounds=True)
        assert holds(result.unreliability_bounds, exact)
        assert holds(result.reliability_bounds, 1 - exact)
        assert result.unreliability_bounds == pytest.approx(
            [float(exact)] * 2, rel=1e-12, abs=1e-299
        )


def test_a_complete_graph_against_its_recurrence():
    diagram = on_links(networkx.complete_graph(12).edges, 0, 11)
    exact = complete_graph_unreliability(12, Fraction(1, 10))
    result = analyse(diagram, reliability=0.9, memory=0.02)
    assert result.unreliability == pytest.approx(float(exact), rel=1e-14, abs=0)


def test_bounds_on_a_tiny_unreliability_keep_their_digits():
    diagram = on_links(networkx.complete_graph(9).edges, 0, 8)
    result = analyse(diagram, reliability=0.999, bounds=True, memory=0.001)
    low, high = result.unreliability_bounds
    assert low <= complete_graph_unreliability(9, Fraction(1, 1000)) <= high < 1.01 * low


def test_the_reliability_alone_keeps_no_levels():
    analyse(grid(5, 5), reliability=0.9).to_dict("reliability")  # Imports take memory too.
    result = analyse(grid(9, 9), reliability=0.9, memory=0.005)
    tracemalloc.start()
    reliability = result.reliability
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert reliability == pytest.approx(GRID_9, abs=1e-12)
    assert peak < 0.005 * 2**30
    assert result.birnbaum is None
    assert result.warnings[0].startswith("birnbaum: the diagram is too interconnected")


def test_a_spur_needs_no_data_in_a_diagram_too_large_to_keep():
    mesh = grid(9, 9)
    lives = dict.fromkeys(mesh.blocks, Fixed(0.9))
    diagram = Diagram(mesh.source, mesh.target, [*mesh.links, ("(4, 4)", "x", "spur")], lives)
    assert analyse(diagram, memory=0.005).reliability == pytest.approx(GRID_9, abs=1e-12)


def test_the_availability_is_carried_and_bounded_too():
    mesh = grid(9, 9)
    diagram = mesh.replace(
        blocks=dict.fromkeys(mesh.blocks, Exponential(1 / 9)),
        repairs=dict.fromkeys(mesh.blocks, Repair(mttr=1)),
    )
    result = analyse(diagram, memory=0.005)
    assert (result.mttf, result.availability) == (None, pytest.approx(GRID_9, abs=1e-12))
    result = analyse(diagram, memory=0.001, bounds=True)
    assert result.availability is None
    assert 0.9 < result.availability_bounds.low < GRID_9 < result.availability_bounds.high < 0.98
    assert holds(result.unavailability_bounds, 1 - GRID_9)


@pytest.mark.parametrize("diagram", [grid(9, 9), grid(16, 16, on_nodes, directed=True)])
def test_the_refusal_points_to_the_bounds(diagram):
    with pytest.raises(LimitError, match="or get a proven interval with `bounds=True`"):
        analyse(diagram, reliability=0.9, memory=0.001).to_dict("reliability")
    result = analyse(diagram, reliability=0.9, memory=0.001, bounds=True)
    assert result.reliability is None
    assert holds(result.reliability_bounds, analyse(diagram, reliability=0.9).reliability)


def test_bounds_are_given_only_if_asked_for():
    assert analyse(expr="A", reliability=0.5).why("reliability_bounds") == (
        "ask for it with `bounds=True`"
    )
    named = analyse(expr="A", reliability=0.5, thorough="reliability_bounds")
    assert holds(named.reliability_bounds, Fraction(1, 2))
