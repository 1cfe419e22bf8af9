"""Diagrams that several tests use."""

import networkx

from rket.analysis import Diagram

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
