"""Gathering finished shards, in order, into the files of a table.

A shard's file is moved, or appended and deleted, as soon as its turn comes, so a run needs little
more disk than its result. Nothing records how far that got: on resuming, checksums tell.
"""

import hashlib
import os
from pathlib import Path

from rket.errors import RketError
from rket.tables.csv_rows import header
from rket.tables.package import ROW_COLUMNS, Extent, path_of
from rket.tables.shards import Shard


class CsvAssembly:
    """One CSV file in `finished`, made of the shards' files in `run`."""

    def __init__(self, table: str, run: Path, finished: Path) -> None:
        self.parts: dict[Shard, Extent] = {}
        self._run, self._finished, self._path = run, finished, f"{table}.csv"
        first_line = header(ROW_COLUMNS[table])
        self._digest, self._size = hashlib.sha256(first_line), len(first_line)
        (finished / self._path).touch()
        with open(finished / self._path, "r+b") as file:
            file.write(first_line)

    def holds(self, shard: Shard, written: Extent) -> bool:
        """Return whether an earlier run left this shard intact in the next place."""
        return self._next(written).is_intact(self._finished)

    def keep(self, shard: Shard, written: Extent) -> None:
        """Accept the shard that `holds` found."""
        self.parts[shard] = self._next(written)
        for chunk in self.parts[shard].chunks(self._finished):
            self._digest.update(chunk)
        self._size += written.size

    def add(self, shard: Shard, written: Extent) -> None:
        """Put a shard in the next place. Its own file is left for the caller to delete."""
        self.parts[shard] = self._next(written)
        with open(self._finished / self._path, "r+b") as file:
            file.seek(self._size)
            for chunk in written.chunks(self._run):
                self._digest.update(chunk)
                file.write(chunk)
            if file.tell() != self._size + written.size:
                raise RketError(f"{self._run / written.path} is cut short: run the command again")
        self._size += written.size

    def files(self) -> list[Extent]:
        """End the table and return its files."""
        os.truncate(self._finished / self._path, self._size)
        return [Extent(self._path, 0, self._size, self._digest.hexdigest())]

    def _next(self, written: Extent) -> Extent:
        return written._replace(path=self._path, offset=self._size)


class ParquetAssembly:
    """A folder of Parquet files in `finished`, one a shard. It is used as `CsvAssembly` is."""

    def __init__(self, table: str, run: Path, finished: Path) -> None:
        self.parts: dict[Shard, Extent] = {}
        self._run, self._finished, self._table = run, finished, table
        (finished / table).mkdir(exist_ok=True)

    def holds(self, shard: Shard, written: Extent) -> bool:
        return self._placed(shard, written).is_whole_file(self._finished)

    def keep(self, shard: Shard, written: Extent) -> None:
        self.parts[shard] = self._placed(shard, written)

    def add(self, shard: Shard, written: Extent) -> None:
        self.keep(shard, written)
        os.replace(self._run / written.path, self._finished / self.parts[shard].path)

    def files(self) -> list[Extent]:
        return list(self.parts.values())

    def _placed(self, shard: Shard, written: Extent) -> Extent:
        return written._replace(path=path_of(self._table, shard, "parquet"))
