"""Diagrams that several tests use."""

import random

import networkx

from rket.analysis import Diagram, Fixed

BRIDGE = [(0, 1), (0, 2), (1, 2), (1, 3), (2, 3)]


def on_links(edges, source, target, **options):
    """Return the diagram with the blocks 1, 2, … on `edges`."""
    links = [(str(u), str(v), str(number)) for number, (u, v) in enumerate(edges, 1)]
    return Diagram(str(source), str(target), links, **options)


def on_nodes(edges, source, target, **options):
    """Return the diagram with a block, of the node's name, on every node."""
    links = [(str(u), str(v)) for u, v in edges]
    blocks = {node: node for link in links for node in link}
    return Diagram(str(source), str(target), links, node_blocks=blocks, **options)


def grid(rows, columns, place=on_links, **options):
    """Return a grid from corner to corner, whose links run right and down."""
    edges = networkx.grid_2d_graph(rows, columns).edges
    return place(edges, (0, 0), (rows - 1, columns - 1), **options)


def alternating(blocks):
    """Return x0*(x1+(x2*(…))), which nests as deeply as its size allows."""
    opening = "".join(f"x{i}{'*+'[i % 2]}(" for i in range(blocks - 1))
    return f"{opening}x{blocks - 1}{')' * (blocks - 1)}"


def random_mesh(seed, directed, blocks=9):
    """Return a graph that is no series of parallels, with blocks on some links and some nodes.

    Half of the meshes have chances that are tiny, or exactly 0 or 1.
    """
    draw = random.Random(seed)
    graph = networkx.gnm_random_graph(7, 20 if directed else 13, seed, directed=directed)
    links = [(str(u), str(v)) for u, v in graph.edges if {u, v} != {0, 6}]
    places = [*links, *map(str, graph)]
    # Perfect links would short the mesh, so those at the terminals get blocks first.
    places.sort(key=lambda place: draw.random() - (len(place) == 2 and bool({"0", "6"} & {*place})))
    names = {place: f"b{number}" for number, place in enumerate(places[:blocks])}
    extremes = [Fixed(0), Fixed(1), Fixed(1e-12), *(Fixed(unreliability=q) for q in (1e-9, 1e-18))]
    lives = {
        name: draw.choice(extremes)
        if seed % 2 and draw.random() < 0.6
        else Fixed(draw.randint(1, 99) / 100)
        for name in names.values()
    }
    return Diagram(
        "0",
        "6",
        [(*link, names.get(link)) for link in links],
        lives,
        node_blocks={place: name for place, name in names.items() if isinstance(place, str)},
        directed=directed,
    )
