"""Graphs too large for the brute force, each solved by two independent methods."""

import random

import networkx
import numpy as np
import pytest

from rket.analysis import Diagram, Fixed, analyse
from rket.analysis.budget import Budget
from rket.analysis.engine import directed, undirected, votes
from rket.analysis.engine.distinct import distinct
from rket.errors import LimitError
from tests.analysis.diagrams import BRIDGE, grid, on_links, on_nodes


def random_graph(seed, is_directed):
    """Return about ten nodes and twenty links, with a block of its own on most."""
    draw = random.Random(seed)
    graph = networkx.gnm_random_graph(10, 30 if is_directed else 20, seed, directed=is_directed)
    links = [(str(u), str(v), f"{u}-{v}" if draw.random() < 0.85 else None) for u, v in graph.edges]
    nodes = {str(node): str(node) for node in graph if draw.random() < 0.3}
    lives = {name: Fixed(draw.random()) for name in [*nodes, *(b for _, _, b in links if b)]}
    return Diagram("0", "9", links, lives, node_blocks=nodes, directed=is_directed)


def unreliability(diagram):
    return pytest.approx(analyse(diagram, reliability=0.7).unreliability, rel=1e-12)


def by_fixed_point(monkeypatch):
    monkeypatch.setattr(
        directed, "compiled", lambda arcs, budget: votes.fixed_point(arcs, {}, budget)
    )


@pytest.mark.parametrize("seed", range(25))
def test_reachability_agrees_with_the_fixed_point(seed, monkeypatch):
    diagram = random_graph(seed, is_directed=True)
    swept = unreliability(diagram)
    by_fixed_point(monkeypatch)
    assert analyse(diagram).unreliability == swept


@pytest.mark.parametrize("seed", range(25))
def test_partitions_agree_with_independent_links_each_way(seed):
    # A search from the source tries each link in one direction only, so the two are equal.
    one = random_graph(seed, is_directed=False)
    back = [(v, u, block and f"back {block}") for u, v, block in one.links]
    lives = {**one.blocks, **{f"back {b}": one.blocks[b] for _, _, b in one.links if b}}
    two = Diagram("0", "9", [*one.links, *back], lives, node_blocks=one.node_blocks, directed=True)
    assert analyse(one).unreliability == unreliability(two)


@pytest.mark.parametrize(("module", "is_directed"), [(undirected, False), (directed, True)])
def test_states_too_wide_for_a_machine_word(module, is_directed, monkeypatch):
    # Taking the first link of every spoke first puts them all in the frontier at once.
    spokes = 70
    arcs = [(0, 2, 0)] + [(2, 3 + i, None) for i in range(spokes)]
    arcs += [(3 + i, 1, 1 + i) for i in range(spokes)]
    monkeypatch.setattr(module, "sweep_order", lambda arcs, directed: arcs)
    gate = module.compiled(arcs, *([] if is_directed else [{}]), Budget())
    works, _ = gate.table.chances([0.01] * (spokes + 1), [0.99] * (spokes + 1))
    assert works == pytest.approx(0.01 * (1 - 0.99**spokes), rel=1e-12)


def test_the_order_of_the_links_in_the_file_does_not_matter():
    links = list(grid(7, 7).links)
    random.Random(0).shuffle(links)
    shuffled = analyse(Diagram("(0, 0)", "(6, 6)", links), reliability=0.7, memory=0.01)
    assert shuffled.unreliability == unreliability(grid(7, 7))


def test_many_bridges_side_by_side():
    edges = [[(n, copy) if n in (1, 2) else n for n in e] for copy in range(60) for e in BRIDGE]
    result = analyse(on_links(edges, 0, 3), reliability=0.9, memory=0.01)
    assert result.unreliability == pytest.approx(0.02152**60, rel=1e-11, abs=0)


def test_a_long_ladder_against_its_transfer_matrix():
    p, q = 0.99, 0.01
    # The chances that both ends of a rung are reached, or one given end alone.
    both, top, bottom = p, q, 0
    for _ in range(3333):
        both, top, bottom = (
            both * p * p * (1 + 2 * q) + (top + bottom) * p * p,
            (both * q + top) * p * q,
            (both * q + bottom) * p * q,
        )
    result = analyse(grid(2, 3334), reliability=p)
    assert (result.blocks, result.reliability) == (10_000, pytest.approx(both + bottom, rel=1e-10))


@pytest.mark.parametrize("is_directed", [False, True])
def test_a_long_chain(is_directed):
    result = analyse(grid(1, 10_000, on_nodes, directed=is_directed), reliability=0.9999)
    assert result.reliability == pytest.approx(0.9999**10_000, rel=1e-10)
    assert (result.cut_count, len(result.all_paths[0])) == (10_000, 10_000)


@pytest.mark.parametrize(
    "diagram",
    [
        grid(13, 13),
        grid(40, 40),
        grid(20, 20, on_nodes, directed=True),
        grid(14, 14, on_nodes, directed=True, votes={"(5, 5)": 2}),
    ],
)
def test_a_diagram_past_the_memory_budget_is_refused(diagram):
    with pytest.raises(LimitError, match=r"memory budget of 0\.005 GiB"):
        analyse(diagram, reliability=0.9, memory=0.005).to_dict()


@pytest.mark.parametrize("words", [1, 3])
@pytest.mark.parametrize("size", [0, 64, 65, 20_000])
def test_distinct_agrees_with_sorting(size, words):
    keys = np.random.default_rng(size).integers(0, size ** (1 / words) + 1, (words, size)) << 40
    values, positions = distinct(keys)
    assert sorted(map(tuple, values.T.tolist())) == sorted(set(map(tuple, keys.T.tolist())))
    assert np.array_equal(values[:, positions], keys)
