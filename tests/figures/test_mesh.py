import random
from collections import Counter
from itertools import combinations, pairwise

import networkx as nx
import pytest

from rket.analysis import Diagram
from rket.figures.condensing import mesh_of
from rket.figures.layered import layered
from rket.figures.mesh import mesh_pieces, mesh_surface
from rket.figures.textbook_layout import scheme_layout
from rket.figures.user_diagram import user_drawing
from tests.analysis.brute import KINDS, Brute, random_diagram
from tests.figures.inspection import read_back, texts


def grid(side, *more):
    edges = nx.grid_2d_graph(side, side).edges
    links = [(f"{a}{b}", f"{c}{d}", f"L{i}") for i, ((a, b), (c, d)) in enumerate(edges)]
    return Diagram("00", f"{side - 1}" * 2, [*links, *more])


def drawn_as(diagram):
    """Return the diagram that a reader of the boxes and wires would see."""
    vertices, wires = mesh_pieces(mesh_of(diagram))
    links = []
    inlets, outlets = ([str(i) for i in range(len(vertices))] for _ in "io")
    for i, vertex in enumerate(vertices):
        if vertex.kind == "part":
            part = read_back(scheme_layout(vertex.scheme), vertex.scheme.names())
            links += [(f"{i}{a}", f"{i}{b}", name) for a, b, name in part.links]
            inlets[i], outlets[i] = f"{i}{part.source}", f"{i}{part.target}"
            if part.votes:
                return None
    for start, end, _ in wires:
        ends = (outlets[start], inlets[end]) if start < end else (inlets[start], outlets[end])
        links += [ends] if diagram.directed else [ends, ends[::-1]]
    return Diagram(
        str(next(i for i, vertex in enumerate(vertices) if vertex.kind == "ring")),
        str(len(vertices) - 1),
        links,
        node_blocks={str(i): v.scheme.name for i, v in enumerate(vertices) if v.kind == "box"},
        votes={str(i): int(v.votes.split("/")[0]) for i, v in enumerate(vertices) if v.votes},
        directed=True,
    )


@pytest.mark.parametrize("kind", KINDS)
def test_the_drawing_shows_the_same_system(kind):
    compared = 0
    for seed in range(15):
        diagram = random_diagram(seed, kind, most_blocks=5)
        if shown := drawn_as(diagram):
            assert Brute(shown).working == Brute(diagram).working, seed
            compared += 1
        places = [*diagram.node_blocks.values(), *(name for *_, name in diagram.links if name)]
        assert Counter(texts(mesh_surface(mesh_of(diagram))[0].svg())) >= Counter(places)
    assert compared > 10


@pytest.mark.parametrize("seed", range(20))
def test_nothing_overlaps_or_leaves_the_sheet(seed):
    rng = random.Random(seed)
    sizes = [(rng.randint(10, 90), rng.randint(10, 60)) for _ in range(12)]
    edges = [tuple(sorted(rng.sample(range(12), 2))) for _ in range(20)]
    layout = layered(sizes, edges)
    sizes += [(0, 0)] * (len(layout.centres) - len(sizes))
    boxes = list(zip(layout.centres, sizes, strict=True))
    for (x, y), (width, height) in boxes:
        assert width / 2 <= x <= layout.width - width / 2
        assert height / 2 <= y <= layout.height - height / 2
    for (p, first), (q, second) in combinations(boxes, 2):
        assert any(abs(p[k] - q[k]) > (first[k] + second[k]) / 2 for k in (0, 1))


def test_a_grid_has_no_crossing():
    vertices, wires = mesh_pieces(mesh_of(grid(4)))
    layout = layered([(30, 30)] * len(vertices), [tuple(sorted(wire[:2])) for wire in wires])
    steps = [pair for r in layout.routes for pair in pairwise(layout.centres[stop] for stop in r)]
    for (a, b), (c, d) in combinations(steps, 2):
        assert a[0] != c[0] or (a[1] - c[1]) * (b[1] - d[1]) >= 0


def test_a_mesh_keeps_its_node_names_and_gathers_its_banks():
    diagram = grid(4, ("11", "12", "spare"))
    surface, style, _ = user_drawing(diagram)
    assert style == "mesh" and {"11", "12", "spare"} <= set(texts(surface.svg()))
    parts = [vertex.scheme for vertex in mesh_pieces(mesh_of(diagram))[0]]
    assert [part.names()[-1] for part in parts if part.kind == "parallel"] == ["spare"]
