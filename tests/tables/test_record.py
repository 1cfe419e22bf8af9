import json
from collections import Counter
from fractions import Fraction
from math import comb

import pytest

from rket.networks.graphs import edges_of
from rket.networks.names import parse
from rket.tables.columns import COLUMNS
from rket.tables.record import cell_text, record_of
from tests import brute_force as slow


def test_the_columns_are_the_published_ones():
    published = """id name blocks family expression dual
        ket parity tie_order complex_pairs sum_p sum_s microstates energy_states degeneracy
        shortest_path smallest_cut path_count cut_count working_counts signature
        mttf mttf_num mttf_den sigma variance_num variance_den entropy entropy_factor
        range range_cuts range_paths resistance_num resistance_den"""
    assert [column.key for column in COLUMNS] == published.split() == list(record_of(parse("B1")))


def test_series_parallel_rows_equal_the_reference():
    rows = slow.reference("sp_to_7_blocks.csv")
    for row, node in zip(rows, slow.up_to(7, "sp"), strict=True):
        record = record_of(node)
        for key in ("sigma", "entropy"):
            assert record[key] == pytest.approx(float(row.pop(key)), abs=1e-11)
        assert {key: cell_text(record[key]) for key in row} == row


def test_bridge_rows_equal_the_reference():
    rows = slow.reference("bridges_to_7_blocks.csv")
    ours = [tuple(cell_text(record_of(n)[key]) for key in rows[0]) for n in slow.up_to(7, "bridge")]
    assert Counter(ours) == Counter(tuple(row.values()) for row in rows)


def test_every_row_to_eight_blocks_equals_a_brute_force():
    for node in slow.up_to(8):
        record, table, n = record_of(node), slow.table_of(node), node.blocks
        paths = list(map(len, slow.minimal_sets(table)))
        cuts = list(map(len, slow.minimal_sets(slow.dual_table(table))))
        signature, least = slow.signature(table), min(paths + cuts)
        # The wait for each next failure is exponential, at the rate of the blocks still alive.
        means = [sum(Fraction(1, n - j) for j in range(i + 1)) for i in range(n)]
        spreads = [sum(Fraction(1, n - j) ** 2 for j in range(i + 1)) for i in range(n)]
        mean = sum(s * m for s, m in zip(signature, means, strict=True))
        square = sum(s * (v + m * m) for s, m, v in zip(signature, means, spreads, strict=True))
        expected = {
            "ket": list(slow.ket(table)),
            "working_counts": slow.working_counts(table),
            "signature": list(map(str, signature)),
            "shortest_path": min(paths),
            "smallest_cut": min(cuts),
            "path_count": len(paths),
            "cut_count": len(cuts),
            "range": least,
            "range_cuts": cuts.count(least),
            "range_paths": paths.count(least),
        }
        fractions = {
            "mttf": mean,
            "variance": square - mean**2,
            "resistance": slow.resistance(edges_of(node)),
        }
        for key, value in fractions.items():
            expected |= {f"{key}_num": value.numerator, f"{key}_den": value.denominator}
        assert {key: record[key] for key in expected} == expected
        assert (abs(record["parity"]) == 1) == (record["family"] == "sp")


def test_two_hundred_blocks_in_parallel_are_exact():
    record = json.loads(json.dumps(record_of(parse("P200"))))
    assert record["ket"] == [(-1) ** (j + 1) * comb(200, j) for j in range(1, 201)]
    assert Fraction(record["mttf_num"], record["mttf_den"]) == sum(
        Fraction(1, j) for j in range(1, 201)
    )
    assert record["complex_pairs"] == 99
