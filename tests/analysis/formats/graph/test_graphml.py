import networkx as nx
import pytest

from rket.analysis import Fixed, Weibull, analyse

ENDS = '<node id="s"/><node id="t"/>'


def graphml(body, default="undirected", keys=""):
    return (
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="urn:y">'
        f'{keys}<graph edgedefault="{default}">{body}</graph></graphml>'
    )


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
        (graphml("", "both"), "edgedefault must be directed or undirected"),
        (graphml('<node id="g"><locator/></node>'), "another file"),
        (graphml('<node id="g"><graph/></node><edge source="g" target="t"/>'), "the group 'g'"),
    ],
    ids=lambda value: value[-30:],
)
def test_graphml_refusals(refusal, text, words):
    assert words in refusal("a.graphml", text)


def reliability(diagram):
    return pytest.approx(analyse(diagram, reliability=0.9).reliability)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("outer", "inner", "edge", "chance"),
    [
        ("undirected", 'edgedefault="directed"', "", 0),
        ("undirected", 'edgedefault="directed"', 'directed="0"', 0.9),
        ("directed", 'edgedefault="undirected"', "", 0.9),
        ("directed", "", "", 0),
        ("undirected", "", 'directed="1"', 0),
    ],
)
def test_an_edge_has_the_default_of_its_own_graph(read, outer, inner, edge, chance):
    body = f'<node id="g"><graph {inner}>{ENDS}<edge source="t" target="s" {edge}/></graph></node>'
    assert reliability(read("a.graphml", graphml(body, outer))) == chance


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ('<node id="g"><data key="rate">1</data><graph/></node>', "group 'g'.*'rate' is not used"),
        ('<node id="g"><graph><data key="mttf">1</data></graph></node>', "group 'g'.*'mttf'"),
        ('<node id="pump"/><edge source="s" target="pmup"/>', "declare: 'pmup'; did you mean"),
        ('<edge source="s" target="t" label="0.95"/>', "not used: 'label'"),
        ('<data key="reliability">0.5</data>', "not used: 'reliability'"),
        ('<node id="a" spares="2"><rate>1</rate></node>', "not used: '<rate>', 'spares'"),
        ('<node id="a"><port name="p"><data key="rate">1</data></port></node>', "rate of a port"),
        ('<node id="a"><data key="k"><mttf>1</mttf></data></node>', "not used: 'model data'"),
    ],
)
def test_nothing_is_passed_over_in_silence(read, body, words):
    keys = '<key id="k" attr.name="model data"/>'
    with pytest.warns(UserWarning, match=words):
        read("a.graphml", graphml(f'{ENDS}{body}<edge source="s" target="t"/>', keys=keys))


def yed(*edges):
    keys = '<key id="n" yfiles.type="nodegraphics"/><key id="e" yfiles.type="edgegraphics"/>'
    nodes = "".join(
        f'<node id="n{i}"><data key="n"><y:ShapeNode><y:NodeLabel/>'
        f"<y:NodeLabel>{name}<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>"
        for i, name in enumerate(["s", "", "t"])
    )
    links = "".join(
        f'<edge id="e{i}" source="n{u}" target="n{v}"><data key="e"><y:PolyLineEdge>'
        f'<y:Arrows source="{tail}" target="{head}"/></y:PolyLineEdge></data></edge>'
        for i, (u, v, tail, head) in enumerate(edges)
    )
    return graphml(nodes + links, "directed", keys)


@pytest.mark.parametrize(
    ("last", "chance"),
    [
        ((2, 1, "none", "none"), 0.81),
        ((2, 1, "standard", "delta"), 0.81),
        ((2, 1, "standard", "none"), 0.81),
        ((1, 2, "standard", "none"), 0),
    ],
)
def test_yed_edges_are_read_as_drawn(read, last, chance):
    text = yed((0, 1, "none", "standard"), last)
    with pytest.warns(UserWarning, match="1 of the 2 edges.*arrowhead"):
        diagram = read("a.graphml", text)
    assert (diagram.nodes, reliability(diagram)) == (("s", "n1", "t"), chance)
    assert reliability(read("a.graphml", text, directed=True)) == (0.81 if last[0] == 1 else 0)


@pytest.mark.filterwarnings("error", "ignore:.*arrowhead")
@pytest.mark.parametrize(
    ("style", "chance"),
    [
        ("<y:ArcEdgeStyle/>", 0.9),
        ('<y:ArcEdgeStyle targetArrow="DEFAULT"/>', 0),
        ('<y:ArcEdgeStyle targetArrow="{y:GraphMLReference 2}"/>', 0.9),
        ('<y:GraphMLReference ResourceKey="1"/>', 0),
    ],
)
def test_the_styles_of_yed_live(read, style, chance):
    keys = (
        '<key id="k" attr.name="Style" y:attr.uri="urn:style"/><data key="k"><y:SharedData>'
        '<y:ArcEdgeStyle y:Key="1"><y:ArcEdgeStyle.targetArrow><y:Arrow type="TRIANGLE"/>'
        '</y:ArcEdgeStyle.targetArrow></y:ArcEdgeStyle><y:Arrow y:Key="2" type="NONE"/>'
        "</y:SharedData></data>"
    )
    body = (
        '<node id="n0"><data key="k"><y:Label Text="s"/></data></node><node id="n1"><data key="k">'
        "<y:Label><y:Label.Text>t</y:Label.Text></y:Label></data></node>"
        f'<edge source="n1" target="n0"><data key="k">{style}</data></edge>'
    )
    assert reliability(read("a.graphml", graphml(body, "directed", keys))) == chance


def test_a_yed_drawing_with_no_arrowheads_is_undirected(read):
    with pytest.warns(UserWarning, match="arrowhead"):
        assert not read("a.graphml", yed((2, 0, "none", "none"))).directed


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(("key", "blocks"), [("e_block", 2), ("edge_block", 1)])
def test_only_igraph_writes_a_missing_name_as_na(read, key, blocks):
    edge = f'<edge source="s" target="t"><data key="{key}">NA</data></edge>'
    text = graphml(ENDS + edge * 2, keys=f'<key id="{key}" for="edge" attr.name="block"/>')
    assert len(read("a.graphml", text).blocks) == blocks


@pytest.mark.filterwarnings("error")
def test_what_gephi_adds_is_harmless(read):
    data = "".join(f'<data key="{key}">1.0</data>' for key in ("size", "r", "g", "b", "x", "y"))
    nodes = "".join(
        f'<node id="{i}"><data key="label">{name}</data>{data}</node>'
        for i, name in enumerate("st")
    )
    edge = '<edge id="0" source="0" target="1"><data key="weight">1.0</data></edge>'
    assert read("a.graphml", graphml(nodes + edge)).blocks == {"s-t": None}
