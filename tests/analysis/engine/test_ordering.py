"""The order of a sweep, judged by the states that it makes."""

import random

import networkx
import pytest

from rket.analysis.engine.beam import beam_order
from rket.analysis.engine.directed import Reachability
from rket.analysis.engine.ordering import sweep_order
from rket.analysis.engine.undirected import Partitions

GRAPHS = {
    "grid": networkx.grid_2d_graph(6, 7),
    "square grid": networkx.grid_2d_graph(6, 6),
    "ladder": networkx.ladder_graph(200),
    "torus": networkx.grid_2d_graph(4, 5, periodic=True),
    "complete": networkx.complete_graph(8),
    "Petersen": networkx.petersen_graph(),
    "cubic": networkx.random_regular_graph(3, 30, seed=1),
    "directed grid": networkx.DiGraph(list(networkx.grid_2d_graph(7, 7).edges)),
    "cyclic": networkx.DiGraph(networkx.grid_2d_graph(3, 4)),
}


def widths(graph, seed):
    """Return the states of each level, with the nodes renumbered and the links rewritten."""
    draw = random.Random(seed)
    source, *inner, target = sorted(graph)
    draw.shuffle(inner)
    number = {node: index for index, node in enumerate([source, target, *inner])}
    pairs = [[number[u], number[v]] for u, v in graph.edges]
    draw.shuffle(pairs)
    if graph.is_directed():
        arcs = [(u, v, block) for block, (u, v) in enumerate(pairs) if u != 1 and v != 0]
        sweep = Reachability(sweep_order(arcs, directed=True))
    else:
        arcs = [(*draw.sample(pair, 2), block) for block, pair in enumerate(pairs)]
        sweep = Partitions(sweep_order(arcs, directed=False), {})
    states, counts = sweep.start(), []
    for level in range(len(arcs)):
        counts.append(states.shape[1])
        _, states = sweep.advance(level, states)
    return counts


@pytest.mark.parametrize("name", GRAPHS)
def test_the_sweep_is_the_same_however_the_graph_is_written(name):
    first = widths(GRAPHS[name], 0)
    assert all(widths(GRAPHS[name], seed) == first for seed in range(1, 4))


def test_a_complete_graph_is_swept_without_meeting_every_partition():
    partitions_of_ten = 115_975
    assert max(widths(networkx.complete_graph(11), 0)) < partitions_of_ten / 4


@pytest.mark.parametrize("seed", range(5))
def test_the_beam_finds_a_hidden_narrow_order(seed):
    # In the hidden order no link spans more than four places, so a frontier of four will do.
    draw = random.Random(seed)
    hidden = draw.sample(range(60), 60)
    graph = networkx.path_graph(hidden)
    for span in (2, 3, 4):
        graph.add_edges_from(
            p for p in zip(hidden, hidden[span:], strict=False) if draw.random() < 0.5
        )
    order = beam_order(graph.adj, breadth=8)
    assert sorted(order) == list(range(60))
    assert max(len(networkx.node_boundary(graph, order[:taken])) for taken in range(60)) <= 4
