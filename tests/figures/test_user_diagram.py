import random
from collections import Counter
from itertools import combinations, pairwise
from xml.etree import ElementTree

import pytest

from rket.analysis import Diagram
from rket.analysis.notation.expressions import parse_expression
from rket.errors import LimitError
from rket.figures.user_diagram import REPEATED_FILL, _parts, user_diagram_svg
from rket.figures.user_diagram_layout import layered
from tests.analysis.brute import Brute
from tests.analysis.formats.test_writing import random_diagram


def texts(svg):
    return [e.text for e in ElementTree.fromstring(svg).iter() if e.tag.endswith("text")]


def drawn_as(diagram):
    """Return the diagram that a reader of the boxes and wires would see."""
    vertices, wires = _parts(diagram)
    boxes = {str(i): vertex for i, vertex in enumerate(vertices) if vertex.kind == "box"}
    return Diagram(
        "0",
        str(len(vertices) - 1),
        [(str(wire.start), str(wire.end)) for wire in wires],
        node_blocks={node: box.lines[0] for node, box in boxes.items() if box.fill},
        votes={n: int(box.lines[1].split()[1]) for n, box in boxes.items() if len(box.lines) > 1},
        directed=diagram.directed,
    )


@pytest.mark.parametrize("seed", range(80))
def test_the_drawing_shows_the_same_system(seed):
    diagram = random_diagram(random.Random(seed))
    assert Brute(drawn_as(diagram)).working == Brute(diagram).working
    places = [*diagram.node_blocks.values(), *(link.block for link in diagram.links if link.block)]
    assert Counter(texts(user_diagram_svg(diagram))) >= Counter(places)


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


def test_the_bridge_has_no_crossing():
    vertices, wires = _parts(parse_expression("B1"))
    layout = layered([(30, 30)] * len(vertices), [tuple(sorted(wire[:2])) for wire in wires])
    steps = [pair for r in layout.routes for pair in pairwise(layout.centres[stop] for stop in r)]
    for (a, b), (c, d) in combinations(steps, 2):
        assert a[0] != c[0] or (a[1] - c[1]) * (b[1] - d[1]) >= 0


def test_votes_and_repeats_are_marked():
    svg = user_diagram_svg(parse_expression("A*kofn(2,A,B,C)"))
    assert "needs 2 of 3" in texts(svg)
    assert svg.count(REPEATED_FILL[:7]) == 2


def test_too_large_to_draw():
    with pytest.raises(LimitError, match="too large to draw"):
        user_diagram_svg(Diagram("0", "200", [(str(i), str(i + 1)) for i in range(200)]))
