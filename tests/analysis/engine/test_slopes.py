"""Importance in arrays, against exact fractions."""

import math
from fractions import Fraction

import networkx
import pytest

from rket.analysis import Fixed, analyse
from rket.analysis.engine import bdd, distinct
from rket.analysis.quantities import importance
from tests.analysis.brute import KINDS, Brute, random_diagram
from tests.analysis.diagrams import grid, on_links, random_mesh


def close_to(exact):
    return pytest.approx(float(exact), rel=1e-14, abs=0)


@pytest.fixture
def arrays_only(monkeypatch):
    monkeypatch.setattr(bdd, "_WIDE", 0)
    monkeypatch.delattr(importance, "_in_decimals")


@pytest.mark.parametrize(
    "diagram",
    [random_mesh(seed, directed, blocks=8) for seed in range(12) for directed in (False, True)]
    + [random_diagram(seed, kind, most_blocks=6) for seed in range(10) for kind in KINDS],
)
def test_every_measure_agrees_with_the_brute_force(diagram, arrays_only, monkeypatch):
    monkeypatch.setattr(distinct, "_BATCH", 2)
    brute, result = Brute(diagram), analyse(diagram)
    total = brute.unreliability()
    for name in diagram.blocks:
        failed, perfect = brute.unreliability(failed=name), brute.unreliability(perfect=name)
        assert result.birnbaum[name] == close_to(failed - perfect)
        if total:
            assert result.achievement_worth[name] == close_to(failed / total)
            assert result.reduction_worth[name] == close_to(
                total / perfect if perfect else math.inf
            )


def exact_birnbaum(result, q):
    blocks = result.blocks
    return result._steps.reduced().gradient([1 - q] * blocks, [q] * blocks)


@pytest.mark.parametrize("q", ["0.1", "1e-9", "1e-30", "0.999999"])
def test_tiny_importances_keep_their_digits(q, arrays_only):
    result = analyse(grid(5, 5), reliability=Fixed(unreliability=Fraction(q)))
    exact = exact_birnbaum(result, Fraction(q))
    assert list(result.birnbaum.values()) == [close_to(slope) for slope in exact]


@pytest.mark.parametrize("q", ["1e-70", "1e-200"])
def test_what_floats_cannot_hold_is_left_to_decimals(q, monkeypatch):
    monkeypatch.setattr(bdd, "_WIDE", 0)
    result = analyse(grid(4, 4), reliability=Fixed(unreliability=Fraction(q)))
    exact = exact_birnbaum(result, Fraction(q))
    assert list(result.birnbaum.values()) == [close_to(slope) for slope in exact]
    assert result.criticality["1"] == close_to(Fraction(1, 2))


def test_the_complete_graph_on_twelve_nodes_is_within_the_default_limits():
    edges = list(networkx.complete_graph(12).edges)
    result = analyse(on_links(edges, 0, 11), reliability=Fixed(unreliability=1e-9))
    # To first order a link at a terminal matters in one cut of 11 links. An inner link matters
    # when one of its ends goes with one of the terminals, which is four cuts of 20.
    for (u, v), slope in zip(edges, result.birnbaum.values(), strict=True):
        terminals = (u == 0) + (v == 11)
        assert slope == pytest.approx(terminals * 1e-90 or 4e-171, rel=1e-6, abs=0)
