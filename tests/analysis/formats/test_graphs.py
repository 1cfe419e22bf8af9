import networkx as nx
import numpy as np
import pytest
from scipy import stats

from rket.analysis import Diagram, Exponential, Fixed, Weibull, analyse
from rket.analysis.formats import from_networkx
from rket.errors import RketError


def graphml(body, default="undirected", keys=""):
    return (
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="urn:y">'
        f'{keys}<graph edgedefault="{default}">{body}</graph></graphml>'
    )


@pytest.mark.parametrize("first", [0, 1])
def test_the_bridge_numbered_from_0_or_1(first):
    graph = nx.Graph((np.array([(0, 1), (0, 2), (1, 2), (1, 3), (2, 3)]) + first).tolist())
    diagram = from_networkx(graph, source=first, target=np.int64(first + 3))
    assert analyse(diagram, reliability=0.9).reliability == pytest.approx(0.97848)


def test_attributes_on_nodes_and_parallel_edges():
    graph = nx.MultiDiGraph(source=(0, 0), target="t")
    graph.add_edge((0, 0), "t", block="A", reliability=np.float64(0.9), colour="red")
    graph.add_edge((0, 0), "t", block="B", anything=Weibull(2, 3))
    graph.add_edge((0, 0), "t")
    graph.add_node("t", Rate=2, vote=2, shape="box", location="roof")
    assert from_networkx(graph) == Diagram(
        "(0, 0)",
        "t",
        [("(0, 0)", "t", block) for block in ("A", "B", None)],
        {"A": Fixed(0.9), "B": Weibull(2, 3), "t": Exponential(2)},
        node_blocks={"t": "t"},
        votes={"t": 2},
        directed=True,
    )


def test_where_the_blocks_are():
    graph = nx.path_graph("sat")
    assert list(from_networkx(graph, blocks_on="nodes").blocks) == ["a"]
    graph.nodes["a"]["rate"] = 1
    assert list(from_networkx(graph).blocks) == ["a"]
    graph.edges["s", "a"]["rate"] = 2
    lives = {"a": Exponential(1), "s-a": Exponential(2), "a-t": None}
    assert from_networkx(graph).blocks == lives


@pytest.mark.parametrize(
    ("attributes", "words"),
    [
        ({"model": stats.weibull_min(2)}, "cannot use the attribute 'model'"),
        ({"weibull": (2, 3), "reliability": 0.9}, "cannot use the attribute 'weibull'"),
        ({"distribution": "lognormal"}, "cannot use the distribution 'lognormal'"),
        ({"life": Weibull(2, 3), "reliability": 0.9}, "two different lives"),
        ({"reliabilty": 0.9}, "did you mean 'reliability'"),
        ({"reliability": 1.2}, "between 0 and 1"),
        ({"shape": 2}, "no scale"),
    ],
)
def test_failure_data_is_never_ignored(attributes, words):
    with pytest.raises(RketError, match=f"the edge from 's' to 't': .*{words}"):
        from_networkx(nx.Graph([("s", "t", attributes)]))


def test_gaps_from_pandas_are_no_data():
    gaps = {"block": np.nan, "rate": np.nan, "reliability": 0.5}
    graph = nx.Graph([("s", "a", gaps), ("a", "t", gaps)])
    assert analyse(graph).reliability == 0.25


def test_nodes_that_would_share_a_name():
    with pytest.raises(RketError, match="would both be named '1'"):
        from_networkx(nx.path_graph(["s", 1, "1", "t"]))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1251"])
def test_graphml_written_by_networkx(read, tmp_path, encoding):
    graph = nx.DiGraph([("s", "Б", {"reliability": 1}), ("Б", "t", {"shape": 2.5, "scale": 3.0})])
    nx.write_graphml_xml(graph, tmp_path / "nx.graphml", encoding=encoding)
    diagram = read("a.xml", (tmp_path / "nx.graphml").read_bytes())
    assert diagram.directed
    assert diagram.blocks == {"s-Б": Fixed(1), "Б-t": Weibull(2.5, 3)}


def test_graphml_labels_defaults_and_a_two_way_edge(read):
    keys = (
        '<key id="g" for="node"/>'
        '<key id="r" for="edge" attr.name="reliability" attr.type="double">'
        "<default>0.5</default></key>"
    )
    nodes = "".join(
        f'<node id="n{i}"><data key="g"><y:Shape><y:NodeLabel>{name}</y:NodeLabel></y:Shape>'
        "</data></node>"
        for i, name in enumerate(["Start", "pump", "End"])
    )
    edges = (
        '<edge source="n1" target="n0" directed="false"/>'
        '<edge source="n1" target="n2"><data key="r">0.25</data></edge>'
    )
    diagram = read("a.graphml", graphml(nodes + edges, "directed", keys))
    assert diagram.nodes == ("Start", "pump", "End")
    assert analyse(diagram).reliability == 0.125


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('<!DOCTYPE g [<!ENTITY a "s">]>' + graphml('<node id="&a;"/>'), "not expanded"),
        (graphml("<hyperedge/>"), "hyperedge"),
        (graphml('<node id="s"/><node id="s"/>'), "appears twice"),
        (graphml('<edge source="s"/>'), "edge 1: it needs a source and a target"),
        (graphml("<a>" * 100 + "</a>" * 100), "64 levels"),
        (graphml("\n<node>"), "line 2"),
        ("<svg/>", "expected <graphml>"),
    ],
    ids=lambda value: value[-30:],
)
def test_graphml_refusals(refusal, text, words):
    assert words in refusal("a.graphml", text)
