import csv
import random
from pathlib import Path

import pytest

from rket import Network
from rket.analysis import Diagram, analyse
from rket.networks.ids import id_of
from rket.networks.tree import BLOCK, parallel, series
from tests.analysis.diagrams import BRIDGE, alternating, on_links, on_nodes

REFERENCE = Path(__file__).parents[1] / "reference"


def random_network(blocks, draw, first=0):
    """Return a series-parallel network, its expression, and its digraph with blocks on nodes."""
    if blocks == 1:
        name = f"x{first}"
        return BLOCK, name, ([], [name], [name])
    size = draw.randint(1, blocks - 1)
    a, text_a, (links_a, entries_a, exits_a) = random_network(size, draw, first)
    b, text_b, (links_b, entries_b, exits_b) = random_network(blocks - size, draw, first + size)
    if draw.random() < 0.5:
        links = links_a + links_b + [(u, v) for u in exits_a for v in entries_b]
        return series(a, b), f"({text_a}*{text_b})", (links, entries_a, exits_b)
    graph = (links_a + links_b, entries_a + entries_b, exits_a + exits_b)
    return parallel(a, b), f"({text_a}+{text_b})", graph


def test_every_series_parallel_network_of_the_reference_is_found():
    with (REFERENCE / "sp_to_7_blocks.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            result = analyse(expr=row["name"])
            assert (result.catalogue_id, result.catalogue_name) == (row["id"], row["name"])
            assert str(result.ket).replace(" ", "") == row["ket"].replace(" ", "")


@pytest.mark.parametrize("id_", ["1s1", "5p12", "5b1", "7b9", "8b60", "9b300", "200p1234567"])
def test_the_expression_column_reads_back(id_):
    record = Network.parse(id_).record()
    written, named = analyse(expr=record["expression"]), analyse(expr=id_)
    assert written.catalogue_id == named.catalogue_id == id_
    assert written.ket == record["ket"]
    if written.minimal_paths:
        assert set(map(frozenset, written.minimal_paths)) == set(
            map(frozenset, named.minimal_paths)
        )


@pytest.mark.parametrize("seed", range(3))
def test_200_blocks_however_they_are_entered(seed):
    network, text, (links, entries, exits) = random_network(200, random.Random(seed))
    ends = [("s", v) for v in entries] + [(u, "t") for u in exits]
    blocks = {f"x{i}": f"x{i}" for i in range(200)}
    entered = [
        analyse(expr=text),
        analyse(expr=f"{text}*idle + {text}"),
        analyse(expr=f"kofn(2, {text}, idle, {text})"),
        analyse(Diagram("s", "t", links + ends, node_blocks=blocks, directed=True)),
    ]
    assert [result.catalogue_id for result in entered] == [id_of(network)] * 4


def test_the_deepest_network_is_found_and_a_larger_one_is_not():
    network = BLOCK
    for i in reversed(range(199)):
        network = (series, parallel)[i % 2](BLOCK, network)
    assert analyse(expr=alternating(200)).catalogue_id == id_of(network)
    assert "to 200 blocks" in analyse(expr=alternating(201)).why("catalogue_id")


def test_the_bridge_however_it_is_entered():
    both_ways = [*on_links(BRIDGE, 0, 3).links, ("2", "1", "3")]
    as_nodes = [
        tuple(pair) for pair in ["sA", "sB", "AC", "BC", "CD", "CE", "AD", "BE", "Dt", "Et"]
    ]
    for diagram in (
        on_links([*BRIDGE, (1, 7), (7, 8), (8, 1)], 0, 3),
        Diagram("0", "3", both_ways, directed=True),
        Diagram("s", "t", as_nodes, node_blocks={name: name for name in "ABCDE"}),
    ):
        assert analyse(diagram).catalogue_id == "5b1"
    assert analyse(expr="(A+B)*(D+E)*(A+C+E)*(B+C+D)").catalogue_id == "5b1"


def test_a_shared_ket_is_not_a_match():
    first, second = analyse(expr="SPP3S"), analyse(expr="P(SP)^2")
    assert first.catalogue_id != second.catalogue_id
    assert second.catalogue_id in first.same_ket
    assert first.catalogue_id not in first.same_ket
    vote = analyse(expr="kofn(2,A,B,C)")
    assert (vote.catalogue_id, vote.same_ket) == (None, [])


def test_wide_stages_of_node_blocks_are_series_parallel():
    stages = [["s"], *([f"{stage}.{i}" for i in range(40)] for stage in range(3)), ["t"]]
    links = [(u, v) for k in range(4) for u in stages[k] for v in stages[k + 1]]
    expected = id_of(series(BLOCK, BLOCK, *[parallel(*[BLOCK] * 40)] * 3))
    for directed in (False, True):
        assert analyse(on_nodes(links, "s", "t", directed=directed)).catalogue_id == expected
