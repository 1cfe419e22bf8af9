"""The files as other programs see them, the committed tables, and tables of format 1."""

import json
from pathlib import Path

import duckdb
import frictionless
import pandas as pd
import polars as pl
import pytest

from rket.networks.ids import from_id
from rket.tables import optima
from rket.tables.columns import COLUMNS
from rket.tables.package import SHARDED, read_package
from rket.tables.record import record_of
from rket.tables.shards import Shard
from rket.tables.stored import StoredTable
from rket.tables.tasks import write_shard
from rket.tables.verify import verify_tables
from rket.tables.writer import write_tables
from tests.tables.folders import FORMATS, assert_same, contents, csv_rows, slow_records

COMMITTED = Path(__file__).parents[2] / "catalogue_data"
BYTE_KEYS = {"hash", "sha256", "bytes", "size", "offset"}
FIXTURES = Path(__file__).parent / "fixtures"


@pytest.mark.parametrize("format", FORMATS)
def test_frictionless_accepts_the_package_and_notices_a_change(copy_of, format):
    folder = copy_of(format)
    assert frictionless.validate(str(folder / "datapackage.json")).valid
    with open(folder / read_package(folder).files[0].path, "r+b") as file:
        file.seek(-3, 2)
        file.write(b"99")
    assert not frictionless.validate(str(folder / "datapackage.json")).valid


def test_the_package_defines_every_column(tables):
    by_format = {f: json.loads((tables[f] / "datapackage.json").read_bytes()) for f in FORMATS}
    assert [package["rket"]["format_version"] for package in by_format.values()] == [1, 1]
    schemas = by_format["csv"]["resources"][0]["schema"], by_format["parquet"]["rket"]["schemas"]
    for schema in (schemas[0], schemas[1]["networks"]):
        described = [(field["name"], field["description"]) for field in schema["fields"]]
        assert described == [(column.key, column.definition) for column in COLUMNS]


def test_optima_are_written_for_each_size(tables):
    expected = [row for blocks in range(1, 8) for row in optima.rows(blocks, "all")]
    for folder in tables.values():
        assert [list(row.values()) for row in csv_rows(folder / "optima.csv")] == expected


def test_three_libraries_read_small_and_large_parts_as_one_exact_table(copy_of):
    parts = copy_of("parquet") / "networks"
    shard = Shard(20, "p", 200_000_000, 200_000_020)
    written = write_shard(parts.parent, shard, "parquet", ["networks"])["networks"]
    (parts.parent / written.path).rename(parts / f"{shard.name}.parquet")
    expected = slow_records(range(1, 8))
    expected += [record_of(from_id(shard.id_at(i))) for i in range(shard.start, shard.stop)]
    assert max(record["variance_den"] for record in expected) > 2**53

    frame = pd.read_parquet(parts)
    from_pandas = [
        {key: value.tolist() if hasattr(value, "tolist") else value for key, value in row.items()}
        for row in frame.to_dict("records")
    ]
    assert_same(from_pandas, expected)
    assert_same(pl.read_parquet(parts).to_dicts(), expected)
    rows = duckdb.read_parquet(str(parts / "*.parquet"))
    assert_same([dict(zip(rows.columns, row, strict=True)) for row in rows.fetchall()], expected)


def test_the_committed_tables_are_what_the_generator_writes(tmp_path):
    """After a deliberate change, run `rket tables --out catalogue_data`."""
    write_tables(tmp_path)
    assert contents(tmp_path).keys() == contents(COMMITTED).keys()
    for table, columns in (SHARDED | {"optima": optima.COLUMNS}).items():
        floats = [column.key for column in columns if column.type == "number"]
        fresh, committed = (csv_rows(folder / f"{table}.csv") for folder in (tmp_path, COMMITTED))
        for new, old in zip(fresh, committed, strict=True):
            for key in floats:
                assert float(new.pop(key)) == pytest.approx(float(old.pop(key)), 1.1e-11, 1e-13)
            assert list(new.items()) == list(old.items())

    def without_checksums(folder):
        def keep(entry):
            return {k: v for k, v in entry.items() if k not in BYTE_KEYS}

        return json.loads((folder / "datapackage.json").read_bytes(), object_hook=keep)

    assert without_checksums(tmp_path) == without_checksums(COMMITTED)
    assert verify_tables(COMMITTED, sample=50, seed=1)[::2] == (3583, [])


@pytest.mark.parametrize("format", FORMATS)
def test_a_table_of_format_1_still_opens(format):
    """The fixtures were written by release 1.0.0. Never write them again."""
    folder = FIXTURES / f"format_1_{format}"
    table = StoredTable(folder)
    assert (table.min_blocks, table.max_blocks, table.family) == (5, 5, "all")
    bridge = table.by_id("5b1")
    assert (bridge["name"], bridge["mttf_num"], bridge["mttf_den"]) == ("B1", 49, 60)
    assert bridge["signature"] == ["0", "1/5", "3/5", "1/5", "0"]
    assert table.by_ket([0, 2, 2, -5, 2]) == [bridge]
    assert [record["name"] for record in table.by_prefix([5], 9)] == ["P5"]
    assert verify_tables(folder) == (25, 25, [])
