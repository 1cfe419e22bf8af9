"""The general drawing, for a diagram that is a true mesh. Its textbook parts keep their style.

Flow runs from left to right. An undirected mesh is ordered by the voltage that each node would
have in a network of resistors, and a directed one by depth-first search. Wires join only at dots,
boxes and circles.
"""

from collections import Counter, defaultdict
from itertools import pairwise
from math import sqrt
from typing import Literal, NamedTuple

import networkx as nx
import numpy as np
from matplotlib.path import Path

from rket.errors import LimitError
from rket.figures.circuit import Arc, Circuit, Junction
from rket.figures.labels import NOTE_SIZE, extent, name_lines, write_lines
from rket.figures.layered import Layered, Size, layered
from rket.figures.layout_parts import VoteCircle
from rket.figures.scheme import WIRE, Scheme, backwards
from rket.figures.sheet import Surface
from rket.figures.symbols import (
    JUNCTION_RADIUS,
    STROKE,
    draw_arrow,
    draw_boxes,
    draw_layout,
    draw_vote,
    repeat_fills,
    write_names,
)
from rket.figures.textbook_layout import measured, placed

MAX_NODES = 150
MAX_LINKS = 300

_RING, _PORT, _NAME_GAP = 4.5, 9, 3
_Point = tuple[float, float]


class Vertex(NamedTuple):
    """A thing that wires run between. A box or a part has a scheme, and a vote its k/n."""

    kind: Literal["box", "part", "vote", "dot", "ring", "bend"]
    scheme: Scheme = WIRE
    name: str = ""
    votes: str = ""

    @property
    def radius(self) -> float:
        """How far from its middle the wires of a round vertex stop."""
        if self.kind == "vote":
            return VoteCircle((0, 0), self.votes).radius
        return _RING if self.kind == "ring" else 0


class Wire(NamedTuple):
    """A wire between two vertices, by their numbers."""

    start: int
    end: int
    arrow: bool


def mesh_surface(circuit: Circuit) -> tuple[Surface, list[str]]:
    """Return the mesh, drawn, and the name in each box. Raises `LimitError` if it is too large."""
    vertices, wires = mesh_pieces(circuit)
    sides = Counter((end, end == max(wire[:2])) for wire in wires for end in wire[:2])
    sizes = [_size(v, max(sides[i, False], sides[i, True])) for i, v in enumerate(vertices)]
    layout = layered(sizes, [(min(wire[:2]), max(wire[:2])) for wire in wires])
    surface = Surface(layout.width, layout.height)
    ports = _ports(vertices, sizes, layout)
    for index, wire in enumerate(wires):
        _draw_wire(surface, layout, index, ports, wire, vertices[wire.end].kind == "box")
    names = [name for vertex in vertices for name in vertex.scheme.names()]
    fills = repeat_fills(names)
    for vertex, size, (x, y) in zip(vertices, sizes, layout.centres, strict=False):
        _draw_vertex(surface, vertex, size, (round(x), round(y)), fills)
    return surface, names


def mesh_pieces(circuit: Circuit) -> tuple[list[Vertex], list[Wire]]:
    """Return what is to be drawn, with the vertices in order from left to right."""
    arcs = _arcs(circuit)
    if len(circuit.graph) > MAX_NODES or len(arcs) > MAX_LINKS:
        raise LimitError(
            f"the diagram is too large to draw: its mesh has {len(circuit.graph):,} nodes and "
            f"{len(arcs):,} links, and the limits are {MAX_NODES} and {MAX_LINKS}"
        )
    order = _directed_order(circuit) if circuit.directed else _undirected_order(circuit, arcs)
    # A vertex's key is its node's place, then its own: a node comes before the links that leave it.
    vertices: dict[tuple[int, int], Vertex] = {}
    inlets, outlets, wires = {}, {}, []
    for place, node in enumerate(order):
        chain = _node_vertices(circuit, node)
        keys = [(place, step - len(chain)) for step in range(len(chain))]
        vertices.update(zip(keys, chain, strict=True))
        wires += [(a, b, False) for a, b in pairwise(keys)]
        own = [key for key in keys if len(keys) == 1 or vertices[key].kind != "ring"]
        inlets[node], outlets[node] = own[0], own[-1]
    pairs = Counter(frozenset(arc[:2]) for arc in arcs)
    for number, (start, end, _, part, _) in enumerate(arcs):
        first, last = outlets[start], inlets[end]
        if part is WIRE and start != end and pairs[frozenset((start, end))] == 1:
            # A wire that leaves a box to the right needs no arrow to show its way.
            implied = first < last and vertices[first].kind == "box" != vertices[last].kind
            wires.append((first, last, circuit.directed and not implied))
            continue
        middle = (min(first[0], last[0], len(order) - 2), number)
        vertices[middle] = _holding(part if first <= last else backwards(part))
        needs_arrow = vertices[last].kind == "box" or vertices[middle].kind == "part"
        wires += [
            (first, middle, circuit.directed),
            (middle, last, circuit.directed and needs_arrow),
        ]
    index = {key: number for number, key in enumerate(sorted(vertices))}
    return [vertices[key] for key in index], [Wire(index[a], index[b], c) for a, b, c in wires]


def _arcs(circuit: Circuit) -> list[Arc]:
    """Return the arcs in the diagram's order, with one for each link that works both ways."""
    place = {node: index for index, node in enumerate(circuit.graph)}
    arcs = [arc for node in circuit.graph for arc in circuit.outputs(node)]
    kept = [arc for arc in arcs if circuit.directed or place[arc.start] <= place[arc.end]]
    return sorted(kept, key=lambda arc: arc.rank)


def _node_vertices(circuit: Circuit, node: Junction) -> list[Vertex]:
    """Return a node's vote and then its block, or else a dot. A terminal also has a ring."""
    name, chain = str(node), []
    if node in circuit.votes:
        votes = f"{circuit.votes[node]}/{circuit.graph.in_degree(node)}"
        is_named_after = node in circuit.held or node == circuit.target
        chain.append(Vertex("vote", name="" if is_named_after else name, votes=votes))
    if node in circuit.held:
        chain.append(_holding(circuit.held[node]))
    if node == circuit.source:
        return [Vertex("ring", name="source" if node in circuit.held else name), *chain]
    if node == circuit.target:
        return [*chain, Vertex("ring", name="target" if node in circuit.held else name)]
    return chain or [Vertex("dot", name=name)]


def _holding(scheme: Scheme) -> Vertex:
    if scheme is WIRE:
        return Vertex("bend")
    return Vertex("part" if scheme.children else "box", scheme)


def _directed_order(circuit: Circuit) -> list[Junction]:
    graph = nx.DiGraph()
    graph.add_nodes_from(circuit.graph)
    graph.add_edges_from(arc[:2] for arc in _arcs(circuit) if arc.start != circuit.target)
    inner = set(circuit.inner())
    order = [node for node in nx.dfs_postorder_nodes(graph) if node in inner][::-1]
    return [circuit.source, *order, circuit.target]


def _undirected_order(circuit: Circuit, arcs: list[Arc]) -> list[Junction]:
    nodes = [circuit.source, *circuit.inner(), circuit.target]
    graph = nx.MultiGraph([arc[:2] for arc in arcs])
    graph.add_nodes_from(nodes)
    adjacent = nx.to_numpy_array(graph, nodes)
    # A slight leak to the target's voltage gives every node a value, joined or not.
    laplacian = np.diag(adjacent.sum(axis=1) + 1e-12) - adjacent
    inner = np.linalg.solve(laplacian[1:-1, 1:-1], adjacent[1:-1, 0])
    voltage = dict(zip(nodes[1:-1], inner.round(6).tolist(), strict=True))
    steps = nx.single_source_shortest_path_length(graph, circuit.source)
    order = sorted(voltage, key=lambda node: (-voltage[node], steps.get(node, 0)))
    return [circuit.source, *order, circuit.target]


def _size(vertex: Vertex, wires: int) -> Size:
    """Return the room that a vertex needs, which is as much below its wires as above."""
    if vertex.kind == "bend":
        return 0, 4
    if vertex.kind in ("box", "part"):
        part = measured(vertex.scheme)
        return part.length, max(2 * part.above, 2 * part.below, _PORT * wires)
    width, height = extent(name_lines(vertex.name, NOTE_SIZE), NOTE_SIZE)
    across = 2 * max(vertex.radius, _RING)
    return max(across, width + _NAME_GAP), across + 2 * height


def _ports(
    vertices: list[Vertex], sizes: list[Size], layout: Layered
) -> dict[tuple[int, int], _Point]:
    """Return where each wire meets each of its vertices. They meet a box or a vote apart."""
    meeting = defaultdict(list)
    for index, route in enumerate(layout.routes):
        meeting[route[0], 1].append((layout.centres[route[1]][1], index))
        meeting[route[-1], -1].append((layout.centres[route[-2]][1], index))
    ports = {}
    for (number, side), wires in meeting.items():
        (x, y), vertex = layout.centres[number], vertices[number]
        pitch = {"box": _PORT, "vote": 2 * vertex.radius / (len(wires) + 0.5)}.get(vertex.kind, 0)
        for row, (_, index) in enumerate(sorted(wires)):
            drop = pitch * (row - (len(wires) - 1) / 2)
            is_round = vertex.kind not in ("box", "part")
            reach = sqrt(vertex.radius**2 - drop**2) if is_round else sizes[number][0] / 2
            ports[index, number] = x + side * reach, y + drop
    return ports


def _draw_vertex(
    surface: Surface, vertex: Vertex, size: Size, centre: tuple[int, int], fills: dict[str, str]
) -> None:
    (width, height), (x, y), names = size, centre, vertex.scheme.names()
    if vertex.kind == "box":
        box = (x - width / 2, y - height / 2, x + width / 2, y + height / 2)
        draw_boxes(surface, [box], [fills.get(names[0])])
        write_names(surface, [box], names)
    elif vertex.kind == "part":
        layout = placed(measured(vertex.scheme), (round(x - width / 2), y))
        draw_layout(surface, layout, [fills.get(name) for name in names], has_terminals=False)
        write_names(surface, layout.boxes, names)
    elif vertex.kind == "vote":
        draw_vote(surface, VoteCircle(centre, vertex.votes))
    elif vertex.kind == "ring":
        surface.rings([centre], _RING, STROKE)
    elif vertex.kind == "dot":
        surface.dots([centre], JUNCTION_RADIUS)
    if vertex.name:
        lines = name_lines(vertex.name, NOTE_SIZE)
        rise = max(vertex.radius, _RING) + _NAME_GAP + extent(lines, NOTE_SIZE)[1] / 2
        write_lines(surface, x, y - rise, lines, NOTE_SIZE)


def _draw_wire(
    surface: Surface,
    layout: Layered,
    index: int,
    ports: dict[tuple[int, int], _Point],
    wire: Wire,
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
    surface.path(Path([*points, stops[-1]], [*codes, Path.LINETO]), STROKE)
    if wire.arrow:
        sign = 1 if wire.start < wire.end else -1
        if into_box:
            draw_arrow(surface, stops[-1 if sign > 0 else 0], (sign, 0))
        else:
            point, slope = curves[len(curves) // 2]
            way = sign * np.array(slope) / np.hypot(*slope)
            draw_arrow(surface, (point + 4 * way).tolist(), way.tolist())
