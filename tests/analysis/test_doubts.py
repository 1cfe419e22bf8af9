import networkx
import pytest

from rket.analysis import Account, Diagram, analyse
from rket.analysis.model.doubts import dead_ends, near_duplicates
from tests.analysis.brute import KINDS, Brute, random_diagram


def split_at(first, second):
    return Diagram("s", "t", [("s", first, "A"), (second, "t", "B"), ("s", "t", "C")])


@pytest.mark.parametrize(
    "pair",
    [
        "2|2.0",
        "2,00|2",
        "007|7",
        "Bus 1|Bus1",
        "bus_1|BUS-01",
        "pump A|pumpA",
        "Ｐ1|P1",
        "a  b|a b",
    ],
)
def test_names_that_are_nearly_alike(pair):
    first, second = pair.split("|")
    (warning,) = near_duplicates(split_at(first, second))
    assert warning.startswith(f"{first!r} and {second!r} are read as different nodes")
    blocks = Diagram("s", "t", [("s", "t", first), ("s", "t", second)])
    assert "different blocks" in near_duplicates(blocks)[0]


@pytest.mark.parametrize(
    "pair", ["1-12|11-2", "1.1|1.10", "1.5|1.05", "2|20", "-1|1", "A|A'", "B+|B-", "1.0.0|1.0"]
)
def test_names_that_are_meant_to_differ(pair):
    assert near_duplicates(split_at(*pair.split("|"))) == []


def test_a_readers_warning_is_not_repeated():
    said = Account(warnings=("'P' and 'p' are two different nodes",))
    warnings = analyse(split_at("P", "p").replace(account=said)).warnings
    assert [each for each in warnings if "different" in each] == list(said.warnings)


def test_a_dead_end_is_told_before_any_result_is_read():
    assert analyse(split_at("x", "y")).warnings == [
        "these nodes are dead ends, on no route from 's' to 't': 'x', 'y'",
        "these blocks never affect the system: 'A', 'B'",
    ]


@pytest.mark.parametrize("kind", KINDS)
def test_no_block_at_a_dead_end_matters(kind):
    for seed in range(40):
        diagram = random_diagram(seed, kind, most_blocks=6)
        assert not set(dead_ends(diagram).blocks) & set().union(*Brute(diagram).paths)


def test_undirected_dead_ends_are_the_nodes_on_no_simple_path():
    for seed in range(150):
        graph = networkx.gnm_random_graph(9, 7 + seed % 5, seed)
        diagram = Diagram("0", "8", [(str(u), str(v)) for u, v in graph.edges])
        used = {str(node) for path in networkx.all_simple_paths(graph, 0, 8) for node in path}
        assert set(dead_ends(diagram).nodes) == set(diagram.nodes) - used - {"0", "8"}
