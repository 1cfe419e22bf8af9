"""Published values, and the cases that other tools have got wrong."""

import math

import networkx
import pytest

from rket.analysis import Diagram, Exponential, Fixed, Weibull, analyse
from tests.analysis.diagrams import BRIDGE, grid, on_links, on_nodes


def near(value, rel=1e-13):
    return pytest.approx(value, rel=rel, abs=0)


def test_two_out_of_three():
    assert analyse(expr="kofn(2,A,B,C)", reliability=0.8).reliability == near(0.896)
    voted = on_links([("s", "t")] * 3, "s", "t", votes={"t": 2}, directed=True)
    assert analyse(voted, reliability=0.8).reliability == near(0.896)


@pytest.mark.parametrize("expr", ["A*A", "A+A", "kofn(2,A,A,A)"])
def test_a_repeated_block_is_one_component(expr):
    result = analyse(expr=expr, reliability=0.9)
    assert (result.reliability, result.blocks, result.catalogue_id) == (0.9, 1, "1s1")


@pytest.mark.parametrize("first", [0, 1])
def test_the_bridge_with_nodes_numbered_from(first):
    graph = networkx.Graph([(u + first, v + first) for u, v in BRIDGE])
    result = analyse(graph, source=first, target=first + 3, reliability=0.9)
    assert (result.reliability, result.catalogue_id) == (near(0.97848), "5b1")


@pytest.mark.parametrize("value", [0, 1])
def test_integer_reliabilities(value):
    result = analyse(expr="5b1", reliability=value)
    assert (result.reliability, result.unreliability, result.warnings) == (value, 1 - value, [])
    middle = on_links(BRIDGE, 0, 3, blocks={"3": Fixed(value)})
    assert analyse(middle, reliability=0.9).reliability == near([0.9639, 0.9801][value])


@pytest.mark.parametrize(
    "diagram",
    [
        Diagram("s", "t"),
        on_links([("s", "a"), ("b", "t")], "s", "t"),
        on_links([("t", "s")], "s", "t", directed=True),
        on_links(["sa", "ab", "ba", "at"], "s", "t", directed=True, votes={"a": 2}),
    ],
)
def test_unconnected_terminals_give_zero_and_a_warning(diagram):
    values = analyse(diagram, reliability=0.9).to_dict()
    assert (values["reliability"], values["unreliability"]) == (0, 1)
    assert (values["minimal_paths"], values["minimal_cuts"]) == ([], [[]])
    (warning,) = values["warnings"]
    assert "'s' to 't' is not connected" in warning


def test_an_attached_weibull_is_never_ignored():
    diagram = on_links(["sm", "mt"], "s", "t", blocks={"1": Weibull(2, 10)})
    assert analyse(diagram, reliability=0.9, time=5).reliability == near(0.9 * math.exp(-0.25))
    timeless = analyse(diagram, reliability=0.9)
    assert timeless.reliability is None
    assert timeless.warnings == ["reliability: give a time, for the life of '1'"]

    graph = networkx.Graph([("s", "t", {"life": Weibull(2, 10)})])
    assert analyse(graph, reliability=0.9, time=5).reliability == near(math.exp(-0.25))


def test_tiny_chances_keep_their_digits():
    assert analyse(expr="A+B+C", reliability=0.999999).unreliability == near(1e-18)
    assert analyse(expr="A*B", reliability=Fixed(unreliability=1e-18)).unreliability == near(2e-18)
    assert analyse(expr="5b1", reliability=1e-100).reliability == near(2e-200)
    assert analyse(expr="5b1", rate=1e-9, time=1e-9).unreliability == near(2e-36)


def test_a_chance_below_the_floats_is_flagged_and_ratios_survive():
    blocks = ",".join(f"x{i}" for i in range(100))
    result = analyse(expr=f"kofn(2,{blocks})", reliability=0.999999)
    assert result.unreliability == 0
    assert "below 1e-308" in result.warnings[0]
    assert result.criticality["x7"] == near(0.99, rel=1e-7)


def test_silvestris_time_dependent_example():
    edges = ["12", "13", "14", "24", "25", "34", "35", "36", "46", "56"]
    lives = {"1": Weibull(2.21, 3.44), "4": Weibull(2.68, 2.25), "6": Weibull(3.97, 4.36)}
    lives |= {"2": Exponential(1.06), "3": Exponential(1.38), "5": Exponential(0.94)}
    result = analyse(on_nodes(edges, 1, 6, blocks=lives, directed=True), time=1)
    assert result.reliability == near(0.869152500363, rel=1e-11)
    assert result.curves([2]).reliability[0] == near(0.370306899236, rel=1e-11)
    assert result.mttf == near(1.79176674983, rel=1e-11)


def test_hassans_directed_bridge_shares_only_its_ket():
    result = analyse(on_links(["sa", "sb", "ba", "at", "bt"], "s", "t", directed=True))
    assert result.minimal_cuts == [["1", "2"], ["2", "4"], ["4", "5"], ["1", "3", "5"]]
    assert (result.ket, result.catalogue_id) == ([0, 2, 1, -3, 1], None)
    assert "5s12" in result.same_ket


def test_the_published_grids():
    assert analyse(grid(9, 9), reliability=0.9).reliability == near(0.975661578356, rel=1e-12)
    directed = grid(12, 12, on_nodes, directed=True)
    assert analyse(directed, reliability=0.9).reliability == near(0.787318135961, rel=1e-12)
