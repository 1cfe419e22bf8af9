import pytest

from rket.measures.structure import ket_of
from rket.measures.upgrades import upgrade_matrix
from rket.networks.graphs import minimal_paths
from rket.networks.names import name_of, parse
from rket.networks.relations import UPGRADES, origin, splits, upgraded
from rket.networks.tree import Node
from tests import brute_force as slow


def test_hybrids_equal_a_brute_force():
    for node in slow.up_to(8):
        found = splits(node)
        assert sorted(b for split in found for b in split.blocks) == list(range(node.blocks))
        for blocks, *remainders in found:
            for works, left in zip((True, False), remainders, strict=True):
                table = slow.with_block(slow.table_of(node), blocks[-1], works)
                if isinstance(left, Node):
                    assert slow.same_structure(slow.minimal_sets(table), minimal_paths(left))
                else:
                    assert set(table) == {left}


def test_the_hybrids_of_the_paper():
    assert ((2,), parse("SP^2"), parse("PS^2")) in splits(parse("B1"))
    assert ((1, 2), parse("S1"), parse("S")) in splits(parse("SP"))


@pytest.mark.parametrize(
    ("kind", "sequence"),
    [
        ("series", "S1 S S3 S4"),
        ("parallel", "S1 P P3 P4"),
        ("parallel_expansion", "S1 SP S3P^2 S4P^3"),
        ("series_reduction", "S4 S3 S S1"),
        ("progressive_parallelisation", "S4 S3P SPS PS3"),
    ],
)
def test_the_sequences_of_the_paper(kind, sequence):
    *before, _ = names = sequence.split()
    assert [name_of(upgraded(parse(name), kind)) for name in before] == names[1:]


@pytest.mark.parametrize("kind", UPGRADES)
def test_matrices_act_as_the_upgrades_and_origins_undo_them(kind):
    reached = {}
    for node in slow.up_to(7):
        if result := upgraded(node, kind):
            reached[result] = node
            before = slow.ket(slow.table_of(node))
            rows = upgrade_matrix(kind, node.blocks)
            after = tuple(sum(a * r for a, r in zip(row, before, strict=True)) for row in rows)
            assert after == ket_of(result).coefficients
    for node in slow.up_to(6):
        assert origin(node, kind) == reached.get(node)


def test_the_matrices_printed_in_the_paper():
    assert upgrade_matrix("parallel_expansion", 2) == ((0, 0), (2, 0), (-1, 2), (0, -1))
    assert [row[1:] for row in upgrade_matrix("progressive_parallelisation", 4)] == [
        *((1, 0, 0), (-0.5, 0.5, 0), (1.5, 1.5, 2), (-1, -1, -1))
    ]
