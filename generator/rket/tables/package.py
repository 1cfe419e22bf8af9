"""`datapackage.json`: a Frictionless data package that also lists a table's parts.

It is written last, so a folder that has it holds a whole table.
"""

import hashlib
import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any, NamedTuple

from rket.errors import RketError
from rket.tables import columns, ranges
from rket.tables.columns import Column
from rket.tables.shards import Format, Request, Shard

FORMAT_VERSION = 1
PACKAGE = "datapackage.json"
WORK_FOLDER = ".rket-partial"
SHARDED = {"networks": columns.COLUMNS, "ranges": ranges.COLUMNS}
"""The tables that have a row for each network, and their columns."""
ROW_COLUMNS = SHARDED | {"systems": columns.COLUMNS}
"""Those, and the table that has a row for each coherent system."""

_OWN_PATH = re.compile(
    r"(networks|ranges|systems|optima)\.csv|(networks|ranges|systems)/part-[-0-9spbc]+\.parquet"
)
_FIRST_ID = re.compile(r"([0-9]{1,9})([spbc])([0-9]{1,18})")
_CHUNK = 1 << 20
_TITLES = {
    "networks": "Every network and its measures",
    "ranges": "Every network under two modes of failure",
    "systems": "Every coherent system and its measures",
    "optima": "The best networks under two modes of failure",
}
_LIST_PATTERNS = {"integers": r"\[[0-9,\-]*\]", "fractions": r"\[[0-9,/\-]*\]"}


class Extent(NamedTuple):
    """A run of bytes in a file, or a whole file, and its checksum."""

    path: str
    offset: int
    size: int
    sha256: str

    def chunks(self, folder: Path) -> Iterator[bytes]:
        """Yield the bytes that are there now, a megabyte at a time."""
        with open(folder / self.path, "rb") as file:
            file.seek(self.offset)
            left = self.size
            while chunk := file.read(min(left, _CHUNK)):
                left -= len(chunk)
                yield chunk

    def is_intact(self, folder: Path) -> bool:
        """Return whether those bytes can be read and have the checksum."""
        digest = hashlib.sha256()
        try:
            for chunk in self.chunks(folder):
                digest.update(chunk)
        except OSError:
            return False
        return digest.hexdigest() == self.sha256

    def is_whole_file(self, folder: Path) -> bool:
        """Return whether the file holds those bytes and no more."""
        return self.is_intact(folder) and (folder / self.path).stat().st_size == self.size


class Package(NamedTuple):
    """A stored table: what was asked for, its files, and where each shard's rows are."""

    request: Request
    files: list[Extent]
    parts: dict[str, dict[Shard, Extent]]


def whole_file(folder: Path, path: str) -> Extent:
    """Return the extent of a file as it is now."""
    with open(folder / path, "rb") as file:
        sha256 = hashlib.file_digest(file, "sha256").hexdigest()
        return Extent(path, 0, file.tell(), sha256)


def path_of(table: str, shard: Shard, format: Format) -> str:
    """Return the file, within a table's folder, that holds a shard's rows."""
    return f"{table}.csv" if format == "csv" else f"{table}/{shard.name}.parquet"


def package_text(package: Package, schemas: dict[str, Sequence[Column]]) -> str:
    """Return the content of `datapackage.json`."""
    own: dict[str, Any] = {"format_version": FORMAT_VERSION, **asdict(package.request)}
    if package.request.format == "parquet":
        own["schemas"] = {table: _schema(schemas[table], "parquet") for table in package.parts}
    own["parts"] = {
        table: [
            {"first": shard.id_at(shard.start), "rows": shard.rows, **extent._asdict()}
            for shard, extent in parts.items()
        ]
        for table, parts in package.parts.items()
    }
    descriptor = {
        "name": "rket",
        "title": "R-ket: the standard list of two-terminal reliability networks",
        "licenses": [{"name": "MIT"}],
        "resources": [_resource(file, schemas) for file in package.files],
        "rket": own,
    }
    return json.dumps(descriptor, indent=2, ensure_ascii=False) + "\n"


def read_package(folder: Path) -> Package:
    """Return the description of the table in a folder, or refuse a folder with no whole table."""
    path = folder / PACKAGE
    try:
        return parse_package(path.read_bytes(), path)
    except (FileNotFoundError, NotADirectoryError):
        if (folder / WORK_FOLDER).is_dir():
            raise RketError(
                f"the table in {folder} is incomplete: `rket tables` is still running there, or "
                "was stopped and will resume if you run the same command again"
            ) from None
        reason = f"it has no {PACKAGE}" if folder.is_dir() else "it is not a folder"
        raise RketError(f"there is no table in {folder}: {reason}") from None
    except OSError as error:
        raise RketError(f"cannot read {path}: {error.strerror}") from error


def parse_package(content: bytes, path: Path) -> Package:
    """Read the content of a `datapackage.json`; `path` is for messages."""
    try:
        descriptor = json.loads(content)
        own = descriptor["rket"]
        if (version := own["format_version"]) == FORMAT_VERSION:
            request = Request(own["min_blocks"], own["max_blocks"], own["family"], own["format"])
            files = [
                _extent(each["path"], 0, each["bytes"], each["hash"].removeprefix("sha256:"))
                for each in descriptor["resources"]
            ]
            parts = {table: dict(map(_part, own["parts"][table])) for table in request.tables}
            return Package(request, files, parts)
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise RketError(f"{path} is damaged, or was not written by `rket tables`") from None
    raise RketError(
        f"{path} has table format {version}, and this release reads format {FORMAT_VERSION}: "
        "upgrade rket"
    )


def _part(entry: dict[str, Any]) -> tuple[Shard, Extent]:
    first = _FIRST_ID.fullmatch(entry["first"])
    if not first or not isinstance(entry["rows"], int) or entry["rows"] < 1:
        raise ValueError(entry)
    start = int(first[3]) - 1
    shard = Shard(int(first[1]), first[2], start, start + entry["rows"])
    return shard, _extent(*[entry[key] for key in Extent._fields])


def _extent(path: str, offset: int, size: int, sha256: str) -> Extent:
    """Accept only our own file names, since a later run deletes the files that are listed."""
    counts = all(isinstance(count, int) and 0 <= count < 1 << 62 for count in (offset, size))
    if not counts or not _OWN_PATH.fullmatch(path):
        raise ValueError(path)
    return Extent(path, offset, size, sha256)


def _resource(file: Extent, schemas: dict[str, Sequence[Column]]) -> dict[str, Any]:
    name, format = file.path.replace("/", "-").split(".")
    resource: dict[str, Any] = {"name": name, "path": file.path, "format": format}
    resource |= {"bytes": file.size, "hash": f"sha256:{file.sha256}"}
    if format == "parquet":
        # As a table, frictionless would read the lists and fail. Version 1 allows "file".
        return resource | {"type": "file", "mediatype": "application/vnd.apache.parquet"}
    return resource | {
        "type": "table",
        "title": _TITLES[name],
        "mediatype": "text/csv",
        "encoding": "utf-8",
        "dialect": {"delimiter": ",", "doubleQuote": True, "lineTerminator": "\n"},
        "schema": _schema(schemas[name], "csv")
        | ({"primaryKey": ["id"]} if name in ROW_COLUMNS else {}),
    }


def _schema(table: Sequence[Column], format: Format) -> dict[str, Any]:
    fields = []
    for column in table:
        field: dict[str, Any] = {"name": column.key, "type": column.type, "title": column.title}
        field |= {"description": column.definition, "source": column.source}
        if column.type in _LIST_PATTERNS and format == "csv":
            field |= {"type": "string", "constraints": {"pattern": _LIST_PATTERNS[column.type]}}
        elif column.type in _LIST_PATTERNS:
            field["type"] = "array"
        fields.append(field)
    return {"fields": fields}
