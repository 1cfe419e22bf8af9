import random

import pytest

from rket.analysis import Diagram
from rket.analysis.notation.expressions import parse_expression
from rket.figures.condensing import scheme_of
from rket.figures.textbook_layout import scheme_layout
from rket.networks.ids import count
from tests.analysis.brute import KINDS, Brute, random_diagram, works
from tests.figures.inspection import check_clear, read_back


def spelled(scheme):
    if not scheme.children:
        return scheme.name or "-"
    parts = [spelled(child) for child in scheme.children]
    joint = {"series": "*", "parallel": "+"}.get(scheme.kind, ",")
    return f"{scheme.needed or ''}{'B' * bool(scheme.plan)}({joint.join(parts)})"


def on_nodes(wires, directed, **more):
    links = [tuple(wire) for wire in wires.split()]
    blocks = {node: node for link in links for node in link if node.isupper()}
    return Diagram("s", "t", links, node_blocks=blocks, directed=directed, **more)


def check_drawn_as_it_is(diagram, scheme, width=400):
    layout = scheme_layout(scheme, width)
    check_clear(layout)
    shown = read_back(layout, scheme.names())
    states = Brute(diagram).states if len(diagram.blocks) < 6 else []
    draws = random.Random(0)
    states = states or [{b for b in diagram.blocks if draws.random() < 0.6} for _ in range(30)]
    assert [works(shown, state) for state in states] == [works(diagram, state) for state in states]


@pytest.mark.parametrize("kind", KINDS)
def test_the_drawing_of_a_random_diagram_shows_the_same_system(kind):
    diagrams = [random_diagram(seed, kind, most_blocks=5) for seed in range(30)]
    schemes = [(diagram, scheme) for diagram in diagrams if (scheme := scheme_of(diagram))]
    assert len(schemes) >= 5
    for diagram, scheme in schemes:
        check_drawn_as_it_is(diagram, scheme)


@pytest.mark.parametrize("directed", [False, True])
def test_bridges_are_found_whatever_the_order_and_direction_of_their_links(directed):
    draws, found = random.Random(1), 0
    for _ in range(25):
        blocks = draws.randint(5, 9)
        network = parse_expression(f"{blocks}b{draws.randint(1, count(blocks, 'bridge'))}")
        links = list(network.links)
        links += [(v, u, name) for u, v, name in links if directed and draws.random() < 0.7]
        draws.shuffle(links)
        ends = ("s", "t") if directed else draws.sample("st", 2)
        diagram = Diagram(*ends, links, directed=directed)
        if scheme := scheme_of(diagram):
            check_drawn_as_it_is(diagram, scheme)
            found += 1
    assert found >= (15 if directed else 25)


@pytest.mark.parametrize(
    "text", ["(z*(b+a)*m)", "((A*B)+(A*C)+(B*C))", "(p*2(c,(a*b),2(x,y,z),(d+e))*q)"]
)
def test_an_expression_is_drawn_as_written(text):
    diagram = parse_expression(text.replace("2(", "kofn(2,"))
    assert spelled(scheme_of(diagram)) == text
    check_drawn_as_it_is(diagram, scheme_of(diagram))


@pytest.mark.parametrize("directed", [False, True])
def test_stages_that_are_fully_cross_wired_are_banks_in_series(directed):
    stages = on_nodes("sA sB AC AD BC BD CE DE EF EG Ft Gt", directed)
    assert spelled(scheme_of(stages)) == "((A+B)*(C+D)*E*(F+G))"


def test_voters_that_share_their_inputs_are_one_vote():
    voters = on_nodes("sA sB sC AV BV CV AW BW CW Vt Wt", True, votes={"V": 2, "W": 2})
    assert spelled(scheme_of(voters)) == "(2(A,B,C)*(V+W))"


def test_a_one_way_cross_tie_is_a_bridge_with_an_arrow():
    diagram = on_nodes("sA sB AC AD BD Ct Dt", True)
    assert spelled(scheme_of(diagram)) == "B(A,B,-,C,D)"
    assert [way for _, way in scheme_layout(scheme_of(diagram)).arrows] == [(0, 1)]


def test_a_vote_with_inputs_from_different_places_is_a_mesh():
    assert scheme_of(on_nodes("sP sQ PA PB QC At Bt Ct", True, votes={"t": 2})) is None
