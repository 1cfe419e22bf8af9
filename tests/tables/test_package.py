"""The files as other programs see them, the committed tables, and tables of format 1."""

import json
from importlib.resources import files
from pathlib import Path

import duckdb
import frictionless
import jsonschema
import pandas as pd
import polars as pl
import pytest

from rket.networks.ids import from_id
from rket.tables import optima, stored, tasks, verify
from rket.tables.batches.rows import network_batch
from rket.tables.columns import COLUMNS, Column
from rket.tables.package import ROW_COLUMNS, SHARDED, read_package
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


@pytest.mark.parametrize("version", ["1.0", "2.0"])
def test_packages_meet_the_official_schema(tables, version):
    schema = json.loads((files("dplib") / "profiles" / version / "datapackage.json").read_bytes())
    dialect = json.loads((files("dplib") / "profiles" / version / "tabledialect.json").read_bytes())
    # A package names no profile, so version 1 binds it. One of CSV files meets version 2 as well.
    for folder in (tables["csv"], COMMITTED / "systems", *[tables["parquet"]] * (version == "1.0")):
        descriptor = json.loads((folder / "datapackage.json").read_bytes())
        jsonschema.Draft7Validator(schema).validate(descriptor)
        assert descriptor["resources"][-1]["dialect"].keys() <= dialect["properties"].keys()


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
    """After a deliberate change, run `make data`."""
    write_tables(tmp_path)
    write_tables(tmp_path / "systems", family="coherent", max_blocks=5)
    assert contents(tmp_path).keys() == contents(COMMITTED).keys()
    for table, columns in (
        SHARDED | {"optima": optima.COLUMNS, "systems/systems": COLUMNS}
    ).items():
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
    assert without_checksums(tmp_path / "systems") == without_checksums(COMMITTED / "systems")
    assert verify_tables(COMMITTED / "systems") == (208, 208, [])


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


@pytest.mark.parametrize("format", FORMATS)
def test_a_stored_table_opens_after_a_column_is_added(format, monkeypatch):
    before = StoredTable(FIXTURES / f"format_1_{format}").by_id("5b1")
    columns = (Column("novelty", "integers", "Novelty", "A later column.", ""), *COLUMNS)
    monkeypatch.setattr(stored, "COLUMNS", columns)
    monkeypatch.setitem(ROW_COLUMNS, "networks", columns)
    monkeypatch.setattr(verify, "record_of", lambda entry: {"novelty": [1]} | record_of(entry))
    table = StoredTable(FIXTURES / f"format_1_{format}")
    assert table.by_id("5b1") == before == table.by_ket([0, 2, 2, -5, 2])[0]
    assert verify_tables(table.folder) == (25, 25, [])


def test_a_table_with_other_columns_in_another_order_opens(tmp_path, monkeypatch):
    later = Column("novelty", "integers", "Novelty", "A later column.", "")
    columns = (later, *[column for column in reversed(COLUMNS) if column.key != "sigma"])
    with monkeypatch.context() as patch:
        patch.setitem(SHARDED, "networks", columns)
        patch.setitem(ROW_COLUMNS, "networks", columns)
        patch.setattr(
            tasks, "network_batch", lambda s: network_batch(s) | {"novelty": network_batch(s)["u"]}
        )
        write_tables(tmp_path, max_blocks=6, jobs=1)
    table = StoredTable(tmp_path)
    bridge = table.by_id("5b1")
    assert (bridge["name"], bridge["novelty"], "sigma" in bridge) == ("B1", "[0,2,2,-5,2]", False)
    assert [record["name"] for record in table.by_prefix([5], 9)] == ["P5"]
    assert verify_tables(tmp_path) == (114, 114, [])
