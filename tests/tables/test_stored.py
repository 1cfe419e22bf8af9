import pytest

from rket.errors import RketError
from rket.tables import package, shards
from rket.tables.stored import StoredTable
from rket.tables.writer import write_tables
from tests.tables.folders import FORMATS, assert_same, edit_package, slow_records

ALL = slow_records(range(1, 8))
pytestmark = pytest.mark.parametrize("format", FORMATS)


def test_every_id_is_found_across_parts_and_chunks(format, tmp_path, monkeypatch):
    monkeypatch.setattr(shards, "shard_rows", lambda blocks: 16)
    monkeypatch.setattr(package, "_CHUNK", 150)
    write_tables(tmp_path, min_blocks=6, max_blocks=6, format=format)
    table, expected = StoredTable(tmp_path), slow_records([6])
    assert_same([table.by_id(record["id"]) for record in expected], expected)
    assert_same(table.by_prefix([], 100), expected)
    assert table.by_id(" 6B1 ")["id"] == "6b1"
    assert [table.by_id(id) for id in ("5s1", "7s1", "6s0", "6s34", "6b7", "SP", "")] == [None] * 7


def test_a_ket_finds_every_network_that_shares_it(format, tables):
    table = StoredTable(tables[format])
    for ket in [record["ket"] for record in ALL[::5]]:
        assert_same(table.by_ket(ket), [record for record in ALL if record["ket"] == ket])
    assert {record["name"] for record in table.by_ket([0, 0, 4, -4, 1])} == {"S3P^2"}
    assert len(table.by_ket(next(r["ket"] for r in ALL if r["name"] == "P(SP)^2"))) == 2
    for ket in (
        [],
        [0],
        [2],
        [0, 2],
        [0, 2, -1, 0],
        [0] * 7 + [1],
        [0, 10**30, 0, -(10**30) - 1, 2],
    ):
        assert table.by_ket(ket) == []


@pytest.mark.parametrize("prefix", [[1], [0, 2], [0, 0, 1], [0, 2, -1], [0, 1], [0, 10], [10**30]])
def test_a_prefix_matches_whole_coefficients_of_the_ket_alone(format, tables, prefix):
    expected = [record for record in ALL if record["ket"][: len(prefix)] == prefix]
    table = StoredTable(tables[format])
    assert_same(table.by_prefix(prefix, 1000), expected)
    assert_same(table.by_prefix(prefix, 3), expected[:3])


def test_only_the_stored_family_is_found(format, tmp_path):
    write_tables(tmp_path, max_blocks=5, family="bridge", format=format)
    table = StoredTable(tmp_path)
    assert (table.min_blocks, table.max_blocks, table.family) == (1, 5, "bridge")
    assert table.by_ket([0, 2, -1]) == []
    assert [record["id"] for record in table.by_prefix([0, 2], 5)] == ["5b1"]


def test_a_missing_short_or_garbled_file_is_named(format, copy_of):
    folder = copy_of(format)
    path = folder / package.read_package(folder).files[0].path
    size = path.stat().st_size
    path.write_bytes(b"\xff" * size)
    with pytest.raises(RketError, match=f"cannot read .*{path.name}.*rket verify"):
        StoredTable(folder).by_id("1s1")
    path.write_bytes(b"id")
    with pytest.raises(RketError, match=f"{path.name}: it has 2 bytes instead of {size:,}"):
        StoredTable(folder)
    path.unlink()
    with pytest.raises(RketError, match=f"{path.name}: No such file"):
        StoredTable(folder)


def test_a_folder_with_no_readable_table_is_refused(format, copy_of):
    folder = copy_of(format)
    edit_package(folder, lambda descriptor: descriptor["rket"].update(format_version=2))
    with pytest.raises(RketError, match=r"table format 2.*upgrade rket"):
        StoredTable(folder)
    for content in ("", "[]", "{}", '{"rket": {"format_version": 1}}'):
        (folder / "datapackage.json").write_text(content)
        with pytest.raises(RketError, match="is damaged, or was not written by"):
            StoredTable(folder)
    (folder / "datapackage.json").unlink()
    with pytest.raises(RketError, match=r"has no datapackage\.json"):
        StoredTable(folder)
    with pytest.raises(RketError, match="is not a folder"):
        StoredTable(folder / "optima.csv")
