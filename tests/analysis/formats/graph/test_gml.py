import pytest

from rket.analysis import Exponential, Fixed, analyse

IGRAPH = """Creator "igraph version 1.0.0" Version 1
graph [ directed 0 timeunit "h"
  node [ id 0 name "s" ] node [ id 1 name "é &quot;a&quot; R&D" ] node [ id 2 name "t" ]
  edge [ source 1 target 0 block "A" failurerate 1e-05 ]
  edge [ source 2 target 1 block "None" failurerate NaN reliability 0.999999999999999999 ]
]"""


@pytest.mark.filterwarnings("error")
def test_as_igraph_writes_it(read):
    diagram = read("a.gml", IGRAPH)
    assert (diagram.nodes, diagram.time_unit) == (("s", 'é "a" R&D', "t"), "h")
    assert list(diagram.blocks.values()) == [Exponential(1e-5), Fixed(unreliability=1e-18)]


@pytest.mark.filterwarnings("error")
def test_as_the_topology_zoo_writes_it(read):
    text = """# parallel links, and labels that repeat
    graph [ Source "a map" Backbone 1 DateYear "2011" Network "Isles"
      node [ id 0 label "Skye" Internal 1 Latitude -6.2 ] node [ id 1 label "Mull" ]
      node [ id 2 label "None" hyperedge 1 ] node [ id 3 label "None" ]
      edge [ source 0 target 2 LinkLabel "8 Mbps" ] edge [ source 0 target 2 id "e1" ]
      edge [ source 2 target 3 ] edge [ source 3 target 1 ] ]"""
    for ends in ({"source": "Skye", "target": "Mull"}, {"source": 0, "target": 1}):
        result = analyse(read("a.gml", text, **ends), reliability=0.9)
        assert result.reliability == pytest.approx(0.99 * 0.81)


def test_as_yed_writes_it(read):
    text = """Creator "yFiles" graph [ hierarchic 1 label "" directed 1
      node [ id 0 label "s" graphics [ x 1.0 ] LabelGraphics [ text "s" ] gid 3 ]
      node [ id 1 label "a" ] node [ id 2 label "t" ] node [ id 3 label "hall" isGroup 1 ]
      edge [ source 1 target 0 graphics [ fill "#000000" ] ]
      edge [ source 1 target 2 graphics [ targetArrow "standard" ] ] ]"""
    with pytest.warns(UserWarning, match="1 of the 2 edges") as caught:
        diagram = read("a.gml", text)
    assert len(caught) == 1
    assert sorted(link[:2] for link in diagram.links) == [("a", "s"), ("a", "t"), ("s", "a")]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("graph [\nnode [ id ] ]", "line 2: expected the value of 'id', found ']'"),
        ("graph [ node [ id 1 ]", "ends inside 'graph'"),
        ("graph [ 1 2 ]", "expected a key"),
        ("graph [ ] graph [ ]", "expected one graph"),
        ("graph [ node 1 ]", "node must be followed by a list"),
        ("graph [ node [ id 1 ] node [ id 1 ] ]", "node 2: the id '1' appears twice"),
        ("graph [ edge [ source 1 ] ]", "edge 1: it has no target"),
        ('graph [ edge [ source "s" target "t" rate 1 rate 2 ] ]', "rate"),
        ("graph [" + "a [" * 100, "64 levels"),
    ],
    ids=lambda value: value[-30:],
)
def test_refusals(refusal, text, words):
    assert words in refusal("a.gml", text)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("key", "rate", "unit"),
    [("failureratefit", 4e-9, "h"), ("MTBFyears", 0.25, "year"), ("rateperyear", 4, "year")],
)
def test_keys_from_which_igraph_took_the_spaces(read, key, rate, unit):
    nodes = 'node [ id 0 name "s" vote "None" ] node [ id 1 name "t" ]'
    diagram = read("a.gml", f"graph [ {nodes} edge [ source 0 target 1 {key} 4 ] ]")
    assert (diagram.blocks["s-t"].rate, diagram.time_unit) == (rate, unit)
