"""Helpers for the tests of stored tables."""

import csv
import hashlib
import json

from rket.networks.ids import networks
from rket.tables.record import record_of
from rket.tables.verify import differences

FORMATS = ("csv", "parquet")
LARGE = {"min_blocks": 13, "max_blocks": 13, "family": "sp"}


def contents(folder):
    """Return the checksum of every file in a folder, hidden ones too, and None for a subfolder."""
    return {
        path.relative_to(folder).as_posix(): (
            hashlib.sha256(path.read_bytes()).hexdigest() if path.is_file() else None
        )
        for path in folder.rglob("*")
    }


def csv_rows(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def slow_records(sizes, family="all"):
    return [record_of(node) for blocks in sizes for node in networks(blocks, family)]


def assert_same(found, expected):
    """Assert that records agree in keys, types and values, but for a float's last digit."""
    assert [record["id"] for record in found] == [record["id"] for record in expected]
    for ours, theirs in zip(found, expected, strict=True):
        assert [(k, type(v)) for k, v in ours.items()] == [(k, type(v)) for k, v in theirs.items()]
        assert not list(differences(ours, theirs)), ours["id"]


def edit_package(folder, change):
    path = folder / "datapackage.json"
    descriptor = json.loads(path.read_bytes())
    change(descriptor)
    path.write_text(json.dumps(descriptor))
