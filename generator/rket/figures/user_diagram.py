"""A drawing of a user's diagram: blocks as boxes, perfect nodes as dots, terminals as rings.

Flow runs from left to right. An undirected diagram is ordered by the voltage that each node would
have in a network of resistors, and a directed one by depth-first search. Wires join only at dots
and boxes. A block that appears more than once is orange.
"""

import textwrap
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

import networkx as nx
import numpy as np
from matplotlib.path import Path

from rket.analysis.model.diagram import Diagram
from rket.errors import LimitError
from rket.figures.diagram import BOX_FILL, WIRE
from rket.figures.sheet import INK, Surface, text_width
from rket.figures.user_diagram_layout import Layered, Size, layered

MAX_NODES = 150
MAX_LINKS = 300
REPEATED_FILL = "#d55e0033"

_LABEL, _NOTE, _LINE = 13, 11, 16
_DOT, _RING, _PORT = 2.8, 4.5, 9
_Point = tuple[float, float]


class _Vertex(NamedTuple):
    kind: Literal["box", "dot", "ring", "bend"]
    lines: Sequence[str] = ()
    fill: str | None = None


class _Wire(NamedTuple):
    start: int
    end: int
    arrow: bool


def user_diagram_svg(diagram: Diagram) -> str:
    """Return the diagram as SVG. Raises `LimitError` if it is too large to be legible."""
    return user_diagram_surface(diagram).svg()


def user_diagram_surface(diagram: Diagram) -> Surface:
    """Return the diagram, drawn."""
    if len(diagram.nodes) > MAX_NODES or len(diagram.links) > MAX_LINKS:
        raise LimitError(
            f"the diagram is too large to draw: it has {len(diagram.nodes):,} nodes and "
            f"{len(diagram.links):,} links, and the limits are {MAX_NODES} and {MAX_LINKS}"
        )
    vertices, wires = _parts(diagram)
    sides = Counter((end, end == max(wire[:2])) for wire in wires for end in wire[:2])
    sizes = [_size(v, max(sides[i, False], sides[i, True])) for i, v in enumerate(vertices)]
    layout = layered(sizes, [(min(wire[:2]), max(wire[:2])) for wire in wires])
    surface = Surface(layout.width, layout.height)
    ports = _ports(vertices, sizes, layout)
    for index, wire in enumerate(wires):
        _draw_wire(surface, layout, index, ports, wire, vertices[wire.end].kind == "box")
    for vertex, (width, height), (x, y) in zip(vertices, sizes, layout.centres, strict=False):
        if vertex.kind == "box":
            box = (x - width / 2, y - height / 2, x + width / 2, y + height / 2)
            surface.rectangles([box], WIRE, vertex.fill)
            for row, line in enumerate(vertex.lines):
                surface.text(x, y + (row - (len(vertex.lines) - 1) / 2) * _LINE, line, _LABEL)
        elif vertex.kind != "bend":
            if vertex.kind == "ring":
                surface.rings([(x, y)], _RING, WIRE)
            else:
                surface.dots([(x, y)], _DOT)
            surface.text(x, y - 13, vertex.lines[0], _NOTE)
    return surface


def _parts(diagram: Diagram) -> tuple[list[_Vertex], list[_Wire]]:
    """Return what is to be drawn, with the vertices in order from left to right."""
    order = _directed_order(diagram) if diagram.directed else _undirected_order(diagram)
    place = {node: index for index, node in enumerate(order)}
    uses = Counter([*diagram.node_blocks.values(), *(link.block for link in diagram.links)])
    inputs = Counter(link.end for link in diagram.links)
    pairs = Counter(frozenset(link[:2]) for link in diagram.links)

    def box(block: str, *notes: str) -> _Vertex:
        fill = REPEATED_FILL if uses[block] > 1 else BOX_FILL
        return _Vertex("box", [*_wrapped(block, 2), *notes], fill)

    # A key sorts a node's vertex before those of the links that leave it to the right.
    vertices: dict[tuple[int, int], _Vertex] = {}
    wires = []
    for node in order:
        needed = diagram.votes.get(node, 1)
        notes = [f"needs {needed} of {inputs[node]}"] if needed > 1 else []
        is_terminal = node in (diagram.source, diagram.target)
        if node in diagram.node_blocks:
            vertex = box(diagram.node_blocks[node], *notes)
        elif notes:
            vertex = _Vertex("box", [*_wrapped(node, 1), *notes])
        else:
            vertex = _Vertex("ring" if is_terminal else "dot", _wrapped(node, 1))
        vertices[key := (place[node], 0)] = vertex
        if is_terminal and vertex.kind == "box":
            is_source = node == diagram.source
            ring = (-1 if is_source else len(order), 0)
            vertices[ring] = _Vertex("ring", ["source" if is_source else "target"])
            wires.append((ring, key, diagram.directed) if is_source else (key, ring, False))
    for number, (start, end, block) in enumerate(diagram.links, 1):
        first, last = (place[start], 0), (place[end], 0)
        if block is None and start != end and pairs[frozenset((start, end))] == 1:
            # A wire that leaves a box to the right needs no arrow to show its way.
            implied = first < last and vertices[first].kind == "box" != vertices[last].kind
            wires.append((first, last, diagram.directed and not implied))
            continue
        middle = (min(place[start], place[end], len(order) - 2), number)
        vertices[middle] = _Vertex("bend") if block is None else box(block)
        into_box = vertices[last].kind == "box"
        wires += [(first, middle, diagram.directed), (middle, last, diagram.directed and into_box)]
    index = {key: number for number, key in enumerate(sorted(vertices))}
    return [vertices[key] for key in index], [_Wire(index[a], index[b], c) for a, b, c in wires]


def _directed_order(diagram: Diagram) -> list[str]:
    graph = nx.DiGraph()
    graph.add_nodes_from(diagram.nodes)
    graph.add_edges_from(link[:2] for link in diagram.links if link.start != diagram.target)
    return _between_terminals(diagram, list(nx.dfs_postorder_nodes(graph))[::-1])


def _undirected_order(diagram: Diagram) -> list[str]:
    graph = nx.MultiGraph([link[:2] for link in diagram.links])
    graph.add_nodes_from(nodes := diagram.nodes)
    adjacent = nx.to_numpy_array(graph, nodes)
    # A slight leak to the target's voltage gives every node a value, joined or not.
    laplacian = np.diag(adjacent.sum(axis=1) + 1e-12) - adjacent
    inner = np.linalg.solve(laplacian[1:-1, 1:-1], adjacent[1:-1, 0])
    voltage = dict(zip(nodes[1:-1], inner.round(6).tolist(), strict=True))
    steps = nx.single_source_shortest_path_length(graph, diagram.source)
    return _between_terminals(
        diagram, sorted(voltage, key=lambda n: (-voltage[n], steps.get(n, 0)))
    )


def _between_terminals(diagram: Diagram, nodes: list[str]) -> list[str]:
    inner = [node for node in nodes if node not in (diagram.source, diagram.target)]
    return [diagram.source, *inner, diagram.target]


def _wrapped(name: str, rows: int) -> list[str]:
    lines = textwrap.wrap(name[:100], 18) or [""]
    return [*lines[: rows - 1], f"{lines[rows - 1]}…"] if len(lines) > rows else lines


def _size(vertex: _Vertex, wires: int) -> Size:
    if vertex.kind == "box":
        width = max(text_width(line, _LABEL) for line in vertex.lines)
        return max(34, 2 * round(width / 2) + 12), max(
            _LINE * len(vertex.lines) + 12, _PORT * wires
        )
    if vertex.kind == "bend":
        return 0, 4
    return max(12, text_width(vertex.lines[0], _NOTE) + 4), 30


def _ports(
    vertices: list[_Vertex], sizes: list[Size], layout: Layered
) -> dict[tuple[int, int], _Point]:
    """Return where each wire meets each of its vertices. Wires meet a box apart from each other."""
    meeting = defaultdict(list)
    for index, route in enumerate(layout.routes):
        meeting[route[0], 1].append((layout.centres[route[1]][1], index))
        meeting[route[-1], -1].append((layout.centres[route[-2]][1], index))
    ports = {}
    for (vertex, side), wires in meeting.items():
        x, y = layout.centres[vertex]
        kind = vertices[vertex].kind
        x += side * {"box": sizes[vertex][0] / 2, "ring": _RING}.get(kind, 0)
        for row, (_, index) in enumerate(sorted(wires)):
            ports[index, vertex] = x, y + (kind == "box") * _PORT * (row - (len(wires) - 1) / 2)
    return ports


def _draw_wire(
    surface: Surface,
    layout: Layered,
    index: int,
    ports: dict[tuple[int, int], _Point],
    wire: _Wire,
    into_box: bool,
) -> None:
    route = layout.routes[index]
    stops = [ports.get((index, stop), layout.centres[stop]) for stop in route]
    points, codes = [stops[0]], [Path.MOVETO]
    curves = []
    for (left, right), ((_, y0), (_, y1)) in zip(pairwise(route), pairwise(stops), strict=True):
        x0 = layout.centres[left][0] + layout.reaches[left]
        x1 = layout.centres[right][0] - layout.reaches[right]
        # A curve stops short of a column, so that an arrowhead stands on a level piece.
        x0, x1 = x0 + 6 * (wire.start > wire.end), x1 - 6 * (wire.arrow and wire.start < wire.end)
        middle = (x0 + x1) / 2
        points += [(x0, y0), (middle, y0), (middle, y1), (x1, y1)]
        codes += [Path.LINETO, *[Path.CURVE4] * 3]
        curves.append(((middle, (y0 + y1) / 2), (x1 - x0, 2 * (y1 - y0))))
    surface.path(Path([*points, stops[-1]], [*codes, Path.LINETO]), WIRE)
    if wire.arrow:
        sign = 1 if wire.start < wire.end else -1
        if into_box:
            _draw_arrow(surface, stops[-1 if sign > 0 else 0], (sign, 0), 0)
        else:
            point, (dx, dy) = curves[len(curves) // 2]
            _draw_arrow(surface, point, (sign * dx, sign * dy), 4)


def _draw_arrow(surface: Surface, point: _Point, direction: _Point, ahead: float) -> None:
    along = np.array(direction) / np.hypot(*direction)
    across = along[::-1] * (3.4, -3.4)
    tip = point + ahead * along
    corners = [tip, tip - 8 * along + across, tip - 8 * along - across, tip]
    surface.path(Path(np.array(corners), closed=True), None, INK)
