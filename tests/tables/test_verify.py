import shutil
from pathlib import Path

import pytest

from rket.tables import tasks
from rket.tables.labelled import labelled_count
from rket.tables.package import read_package
from rket.tables.shards import Shard
from rket.tables.verify import verify_tables
from rket.tables.writer import write_tables
from tests.tables.folders import FORMATS, csv_rows, edit_package

each_format = pytest.mark.parametrize("format", FORMATS)


def test_labelled_totals_equal_the_reference():
    for row in csv_rows(Path(__file__).parents[1] / "reference" / "counts.csv")[:10]:
        for family in ("sp", "bridge"):
            assert labelled_count(int(row["blocks"]), family) == int(row[f"{family}_labelled"])
    assert labelled_count(12, "sp") == 377_332_365_568


@each_format
def test_a_sound_table_passes(format, tables):
    assert verify_tables(tables[format]) == (331, 331, [])


@each_format
@pytest.mark.parametrize("table", ["networks", "ranges"])
def test_a_changed_byte_is_traced_to_its_part(format, table, copy_of):
    folder = copy_of(format)
    part = read_package(folder).parts[table][Shard(6, "p", 0, 33)]
    content = bytearray((folder / part.path).read_bytes())
    content[part.offset + part.size // 2] ^= 1
    (folder / part.path).write_bytes(content)
    assert verify_tables(folder, sample=1).problems == [
        f"{part.path}, ids 6p1 to 6p33: its checksum does not match"
    ]


@pytest.mark.parametrize("name", ["networks.csv", "optima.csv"])
def test_damage_outside_every_part_is_found(name, copy_of):
    path = copy_of("csv") / name
    content = path.read_bytes()
    for damaged in (content + b"\n", b"X" + content[1:]):
        path.write_bytes(damaged)
        problems = verify_tables(path.parent, sample=1).problems
        assert problems == [f"{name}: its checksum does not match"]


def test_missing_and_stray_parts_are_named(copy_of):
    folder = copy_of("parquet")
    shutil.move(folder / "networks/part-05-3b-000000001.parquet", folder / "networks/a.parquet")
    assert verify_tables(folder, sample=1).problems == [
        "networks/part-05-3b-000000001.parquet, ids 5b1 to 5b1: the file is missing",
        "networks/a.parquet: it is not a part of this table, but reads as one",
    ]


@each_format
def test_a_package_that_leaves_a_part_out_fails_the_count(format, copy_of):
    folder = copy_of(format)
    edit_package(folder, lambda descriptor: descriptor["rket"]["parts"]["networks"].pop())
    (problem,) = verify_tables(folder).problems
    assert "by the counting formula, the parts of networks lack some of 7b1 to 7b37" in problem


def faulty_table(folder, format, monkeypatch, fault):
    """Write a table with good checksums from a generator that goes wrong at 6s1 to 6s33."""
    sound = tasks.network_batch
    monkeypatch.setattr(
        tasks, "network_batch", lambda s: fault(sound, s) if s[:2] == (6, "s") else sound(s)
    )
    write_tables(folder, min_blocks=6, max_blocks=6, family="sp", format=format)


def raising(key):
    def fault(sound, shard):
        batch = sound(shard)
        batch[key] = batch[key].copy()
        batch[key][20] += 1e-10 if key == "entropy" else 1
        return batch

    return fault


@each_format
@pytest.mark.parametrize(
    ("fault", "message"),
    [
        (raising("cut_count"), "6s21 has cut_count"),
        (raising("entropy"), "6s21 has entropy"),
        (raising("u"), "6s21 has u"),
        (lambda sound, s: sound(s._replace(stop=32)), "32 rows, and the counting formula gives 33"),
        (lambda sound, s: sound(s._replace(letter="p")), "'6p1' in the place of 6s1"),
    ],
)
def test_wrong_rows_are_found_behind_good_checksums(format, fault, message, tmp_path, monkeypatch):
    faulty_table(tmp_path, format, monkeypatch, fault)
    assert message in verify_tables(tmp_path).problems[0]


@each_format
def test_the_labelled_total_finds_what_the_sample_misses(format, tmp_path, monkeypatch):
    faulty_table(tmp_path, format, monkeypatch, raising("energy_states"))
    assert verify_tables(tmp_path, sample=1, seed=1).problems == [
        "the energy states of family sp at 6 blocks sum to 5,505, and the labelled total is 5,504"
    ]
