import csv
import random
import re
from fractions import Fraction
from pathlib import Path

import pytest

from rket import Network, System, systems
from rket.analysis import Diagram, analyse
from rket.networks.ids import id_of
from rket.networks.tree import BLOCK, parallel, series
from tests.analysis.brute import KINDS, Brute, random_diagram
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


def relettered(entry, draw):
    """Return the entry's expression in shuffled names."""
    letters = sorted(set(re.findall("[A-Z]+", entry.expression)))
    names = dict(zip(letters, draw.sample(range(1000), len(letters)), strict=True))
    return re.sub("[A-Z]+", lambda letter: f"x{names[letter[0]]}", entry.expression)


class Chance(Fraction):
    """A reliability, for which `*` is series and `+` is parallel."""

    def __mul__(self, other):
        return Chance(Fraction(self) * Fraction(other))

    def __add__(self, other):
        return Chance(1 - (1 - Fraction(self)) * (1 - Fraction(other)))


def substituted(entry, letters):
    return re.sub("[A-Z]+", lambda letter: letters[letter[0]], entry.expression)


def test_small_systems_are_found_with_their_letters():
    draw = random.Random(1)
    small = [entry for blocks in range(1, 6) for entry in systems(blocks)]
    for entry in small + draw.sample(list(systems(6)), 60):
        result = analyse(expr=relettered(entry, draw))
        assert result.system_id == entry.id
        assert result.catalogue_id == (entry.id if entry.network else None)
        paths = {frozenset(map(result.letters.get, path)) for path in entry.minimal_paths()}
        assert paths == set(map(frozenset, result.minimal_paths))


@pytest.mark.parametrize("kind", KINDS)
def test_letters_give_the_structure_function_of_any_small_diagram(kind):
    for seed in range(25):
        brute = Brute(random_diagram(seed, kind, most_blocks=6))
        result = analyse(brute.diagram)
        if brute.paths in (set(), {frozenset()}):
            assert (result.system_id, result.letters) == (None, None)
        else:
            paths = System.parse(result.system_id).minimal_paths()
            assert {frozenset(map(result.letters.get, path)) for path in paths} == brute.paths


@pytest.mark.parametrize("id_", ["7b9", "8b60", "9b300", "10b1", "10b2000", "12b77", "12s9000"])
def test_letters_of_larger_networks(id_):
    entry = Network.parse(id_)
    result = analyse(expr=relettered(entry, random.Random(id_)))
    paths = {frozenset(map(result.letters.get, path)) for path in entry.minimal_paths()}
    assert (result.system_id, paths) == (id_, set(map(frozenset, result.minimal_paths)))


@pytest.mark.parametrize("blocks", [30, 200])
def test_letters_of_large_series_parallel_networks(blocks):
    """Two formulas that name each block once agree at a random point only if they are one."""
    draw = random.Random(blocks)
    result = analyse(expr=(text := random_network(blocks, draw)[1]))
    chances = {name: Chance(draw.randrange(1, 10**9), 10**9) for name in result.block_names}
    assert eval(substituted(result.network, result.letters), chances) == eval(text, chances)
    assert analyse(result.network).letters == {name: name for name in result.letters}
