import frictionless
import pandas as pd
import pytest

import rket
from rket.tables import tasks
from rket.tables.labelled import labelled_count
from rket.tables.record import record_of
from rket.tables.verify import verify_tables
from rket.tables.writer import write_tables
from tests.brute_force import reference
from tests.tables.folders import FORMATS, contents, csv_rows

SMALL = ("--family", "coherent", "--max-blocks", 4)


def test_labelled_totals_are_oeis_a006126():
    totals = [labelled_count(blocks, "coherent") for blocks in range(1, 7)]
    assert totals == [1, 2, 9, 114, 6894, 7785062]


def test_the_csv_has_the_networks_rows_and_the_reference_rows(cli, tables, tmp_path):
    assert "Wrote 28 systems" in cli("tables", "--out", tmp_path, *SMALL).err
    assert contents(tmp_path).keys() == {"systems.csv", "datapackage.json"}
    rows = csv_rows(tmp_path / "systems.csv")
    expected = reference("coherent_to_4_blocks.csv")
    others = [row for row in rows if row["family"] == "coherent"]
    assert [{key: row[key] for key in expected[0]} for row in others] == expected
    assert [row for row in rows if row not in others] == csv_rows(tables["csv"] / "networks.csv")[
        :17
    ]
    assert frictionless.validate(str(tmp_path / "datapackage.json")).valid
    assert "Systems: 28" in cli("verify", tmp_path).out


def test_parquet_reads_as_one_table(tmp_path):
    write_tables(tmp_path, family="coherent", max_blocks=4, format="parquet")
    frame = pd.read_parquet(tmp_path / "systems")
    assert list(frame.id) == [system.id for n in range(1, 5) for system in rket.systems(n)]
    assert list(frame.resistance_num.isna()) == ["c" in id for id in frame.id]
    assert verify_tables(tmp_path) == (28, 28, [])


@pytest.mark.parametrize("format", FORMATS)
def test_a_wrong_row_is_found_behind_good_checksums(format, tmp_path, monkeypatch):
    def faulty(entry):
        record = record_of(entry)
        return record | {"cut_count": 9} if record["id"] == "4c3" else record

    monkeypatch.setattr(tasks, "record_of", faulty)
    write_tables(tmp_path, family="coherent", max_blocks=4, format=format)
    assert "4c3 has cut_count 9, and recomputing gives 5" in verify_tables(tmp_path).problems[0]


def test_networks_and_systems_never_replace_each_other(cli, copy_of):
    folder = copy_of("csv")
    before = contents(folder)
    run = cli("tables", "--out", folder, *SMALL)
    assert (run.status, contents(folder)) == (2, before)
    assert f"choose another --out, such as {folder / 'systems'}" in run.err
    assert cli("tables", "--out", folder / "systems", *SMALL).status == 0
    assert "holds a table of systems" in cli("tables", "--out", folder / "systems").err


def test_seven_blocks_are_refused_at_once(cli, tmp_path):
    run = cli("tables", "--out", tmp_path / "out", "--family", "coherent", "--max-blocks", 7)
    assert (run.status, list(tmp_path.iterdir())) == (2, [])
    assert "489,996,795" in run.err
