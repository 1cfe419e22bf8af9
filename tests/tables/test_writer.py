import errno
import os
import shutil
from itertools import count
from pathlib import Path

import pytest

from rket.errors import RketError
from rket.tables import shards, tasks
from rket.tables.stored import StoredTable
from rket.tables.verify import verify_tables
from rket.tables.writer import write_tables
from tests.tables.folders import FORMATS, contents, csv_rows, edit_package

each_format = pytest.mark.parametrize("format", FORMATS)


def stop_after(networks):
    def progress(stage, done, total):
        if stage == "Networks" and done >= networks:
            raise KeyboardInterrupt

    return progress


def interrupted(folder, networks, **options):
    with pytest.raises(KeyboardInterrupt):
        write_tables(folder, progress=stop_after(networks), **options)


@pytest.fixture
def computed(monkeypatch):
    """The shards that have been computed in this process."""
    seen, write = [], tasks.write_shard
    monkeypatch.setattr(tasks, "write_shard", lambda *args: seen.append(args[1]) or write(*args))
    return seen


def test_rows_are_in_the_order_of_their_ids(tables):
    assert sorted(contents(tables["csv"])) == [
        *("datapackage.json", "networks.csv", "optima.csv", "ranges.csv")
    ]
    counts = {
        "s": [1, 1, 2, 5, 12, 33, 90],
        "p": [0, 1, 2, 5, 12, 33, 90],
        "b": [0] * 4 + [1, 6, 37],
    }
    ids = [f"{n + 1}{c}{i + 1}" for n in range(7) for c in "spb" for i in range(counts[c][n])]
    for name in ("networks.csv", "ranges.csv"):
        assert [row["id"] for row in csv_rows(tables["csv"] / name)] == ids


def test_the_size_of_a_shard_does_not_change_the_csv(tables, tmp_path, monkeypatch):
    monkeypatch.setattr(shards, "shard_rows", lambda blocks: 7)
    monkeypatch.setattr(tasks, "BATCH_ROWS", 3)
    write_tables(tmp_path, max_blocks=7)
    for name in ("networks.csv", "ranges.csv"):
        assert (tmp_path / name).read_bytes() == (tables["csv"] / name).read_bytes()


@each_format
@pytest.mark.parametrize("earlier", FORMATS)
def test_a_smaller_table_leaves_nothing_of_a_larger_but_all_else(
    format, earlier, copy_of, tmp_path
):
    folder, fresh = copy_of(earlier), tmp_path / "fresh"
    for each in (folder, fresh):
        (each / "networks").mkdir(parents=True, exist_ok=True)
        for name in ("notes.txt", "networks/notes.txt", "networks/part-09-1s-000000001.parquet"):
            (each / name).write_text("mine")
        write_tables(each, max_blocks=3, format=format)
    assert contents(folder) == contents(fresh)
    assert [path.read_text() for path in folder.rglob("notes.txt")] == ["mine"] * 2
    assert (folder / "networks/part-09-1s-000000001.parquet").read_text() == "mine"


@pytest.mark.parametrize(
    ("format", "name"),
    [
        ("csv", "networks.csv"),
        ("csv", "ranges.csv/inside"),
        ("csv", "datapackage.json"),
        ("parquet", "optima.csv"),
        ("parquet", "networks"),
        ("parquet", "ranges/part-01-1s-000000001.parquet"),
    ],
)
def test_a_users_file_in_the_way_stops_the_run_at_once(format, name, tmp_path, computed):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("{}")
    before = contents(tmp_path)
    with pytest.raises(RketError, match=f"{name.partition('/')[0]}.*choose another `out`"):
        write_tables(tmp_path, max_blocks=3, format=format)
    assert (contents(tmp_path), computed) == (before, [])


def test_a_file_that_appears_during_the_run_is_not_replaced(tmp_path):
    with pytest.raises(RketError, match=r"ranges\.csv is in the way"):
        write_tables(tmp_path, max_blocks=3, progress=lambda *_: (tmp_path / "ranges.csv").touch())
    assert (tmp_path / "ranges.csv").read_bytes() == b""
    (tmp_path / "ranges.csv").unlink()
    assert write_tables(tmp_path, max_blocks=3).resumed == 7


@each_format
def test_an_edited_file_of_the_earlier_table_is_kept(format, copy_of):
    folder = copy_of(format)
    name = "networks.csv" if format == "csv" else "networks/part-02-1s-000000001.parquet"
    for edit in ("first", "second"):
        (folder / name).write_text(edit)
        (kept,) = write_tables(folder, max_blocks=3, format=format).kept
    assert sorted(path.read_text() for path in folder.glob("*.changed-*")) == ["first", "second"]
    assert kept.read_text() == "second"
    assert verify_tables(folder).problems == []


def test_only_our_own_file_names_are_taken_from_a_package(copy_of):
    folder = copy_of("csv")
    (folder / "ranges.csv").rename(folder / "mine.csv")
    edit_package(folder, lambda package: package["resources"][1].update(path="mine.csv"))
    with pytest.raises(RketError, match="was not written by"):
        write_tables(folder, max_blocks=2)
    assert (folder / "mine.csv").exists()


@each_format
def test_an_interrupted_run_looks_incomplete_and_resumes(format, tables, tmp_path, computed):
    interrupted(tmp_path, 114, max_blocks=7, format=format)
    assert os.listdir(tmp_path) == [".rket-partial"]
    for read in (StoredTable, verify_tables):
        with pytest.raises(RketError, match=r"is incomplete.*resume"):
            read(tmp_path)
    computed.clear()
    assert write_tables(tmp_path, max_blocks=7, format=format).resumed == 114
    assert [shard[:2] for shard in computed] == [(7, "s"), (7, "p"), (7, "b")]
    assert contents(tmp_path) == contents(tables[format])


@each_format
@pytest.mark.parametrize("pattern", ["networks.csv", "*-05-2p-*", "optima-04*", "*.json"])
def test_resuming_recomputes_work_that_was_damaged(format, pattern, tables, tmp_path):
    interrupted(tmp_path, 114, max_blocks=7, format=format)
    for path in tmp_path.rglob(pattern):
        os.truncate(path, path.stat().st_size // 2)
    write_tables(tmp_path, max_blocks=7, format=format)
    assert contents(tmp_path) == contents(tables[format])


@each_format
def test_an_interrupted_run_spares_the_earlier_table_and_leaves_no_trace_in_a_later(
    format, copy_of, tables
):
    folder = copy_of(format)
    interrupted(folder, 20, max_blocks=6, format=format)
    assert contents(tables[format]).items() < contents(folder).items()
    assert StoredTable(folder).max_blocks == 7
    write_tables(folder, max_blocks=7, format=format)
    assert contents(folder) == contents(tables[format])


@each_format
def test_a_failure_at_any_rename_or_deletion_never_shows_a_partial_table(
    format, tmp_path, monkeypatch
):
    write_tables(tmp_path / "old", min_blocks=2, max_blocks=2, format=format)
    write_tables(tmp_path / "new", max_blocks=1, format=format)

    def failing(function, calls):
        def call(*arguments, **options):
            if next(calls) >= 0:
                raise OSError(errno.EIO, "Input/output error")
            return function(*arguments, **options)

        return call

    for allowed in count():
        folder = shutil.copytree(tmp_path / "old", tmp_path / str(allowed))
        with monkeypatch.context() as patch:
            calls = count(-allowed)
            for owner, name in (
                (os, "replace"),
                (Path, "rename"),
                (Path, "unlink"),
                (shutil, "move"),
            ):
                patch.setattr(owner, name, failing(getattr(owner, name), calls))
            try:
                write_tables(folder, max_blocks=1, format=format)
                break
            except RketError:
                pass
        if (folder / "datapackage.json").exists():
            assert verify_tables(folder).problems == []
        write_tables(folder, max_blocks=1, format=format)
        assert contents(folder) == contents(tmp_path / "new")
    assert allowed > 15


def test_a_second_run_into_one_folder_is_refused(tables, tmp_path):
    refusals = []

    def intrude(stage, done, total):
        with pytest.raises(RketError, match="another run is writing") as refusal:
            write_tables(tmp_path, max_blocks=2)
        refusals.append(refusal)

    write_tables(tmp_path, max_blocks=7, progress=intrude)
    assert refusals
    assert contents(tmp_path) == contents(tables["csv"])
