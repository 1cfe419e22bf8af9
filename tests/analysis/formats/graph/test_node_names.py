import networkx as nx
import pytest

from rket.analysis.formats import from_networkx
from rket.errors import RketError


def chain(*labels, title="label"):
    graph = nx.path_graph(len(labels))
    nx.set_node_attributes(graph, dict(enumerate(labels)), title)
    return graph


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("title", ["label", "Label", "name", "id"])
@pytest.mark.parametrize(
    ("labels", "ends", "nodes"),
    [
        ("NHS", (0, 2), "012"),
        ("NHS", "NS", "NHS"),
        ("NHS", (0, "S"), "NHS"),
        ("sHt", (None, None), "sHt"),
        ("NHHS", "NS", "N12S"),
        (["N", "", "S"], "NS", "N1S"),
    ],
)
def test_nodes_go_by_what_holds_the_terminals(title, labels, ends, nodes):
    diagram = from_networkx(chain(*labels, title=title), source=ends[0], target=ends[1])
    assert diagram.nodes == tuple(nodes)


def test_a_terminal_that_could_be_two_nodes():
    with pytest.raises(RketError, match=r"'H' is the id or label of several nodes.*'1', '2'"):
        from_networkx(chain(*"NHH"), source="N", target="H")
    with pytest.warns(UserWarning, match="'2' is taken as an id"):
        assert from_networkx(chain(1, 2, 3), source=0, target=2).target == "2"


def test_a_misspelt_label_gets_a_hint():
    with pytest.raises(RketError, match="did you mean 'South'"):
        from_networkx(chain("North", "South"), source="North", target="Suoth")


@pytest.mark.filterwarnings("error")
def test_networkx_keeps_its_own_numbers_as_the_labels_of_gml(read):
    text = "\n".join(nx.generate_gml(nx.path_graph([1, 2, 3, 4])))
    diagram = read("a.gml", text, source=1, target=3)
    assert list(diagram.blocks) == ["1-2", "2-3", "3-4"]


def test_a_source_that_is_no_node_is_no_terminal():
    graph = nx.Graph([("s", "t")], source="a survey")
    with pytest.warns(UserWarning, match="'a survey', is no node"):
        assert from_networkx(graph).source == "s"
