"""Looking networks up in a stored table, CSV or Parquet, one part at a time."""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from itertools import islice
from pathlib import Path

from rket.errors import RketError
from rket.measures.lookup import networks_with_ket
from rket.networks.ids import ID_PATTERN, Family, id_of
from rket.tables.columns import COLUMNS
from rket.tables.csv_rows import StoredHeader, header_of, lines_containing
from rket.tables.package import Extent, read_package
from rket.tables.record import Record
from rket.tables.shards import Shard


class StoredTable:
    """The table that `rket tables` wrote to a folder. An incomplete one is refused.

    Records are as `record_of` gives them; floats from CSV have 12 significant digits.
    """

    def __init__(self, folder: str | os.PathLike[str]) -> None:
        self.folder = Path(folder)
        package = read_package(self.folder)
        self.min_blocks: int = package.request.min_blocks
        self.max_blocks: int = package.request.max_blocks
        if package.request.family == "coherent":
            raise RketError(f"{self.folder} holds a table of systems, and not one of networks")
        self.family: Family = package.request.family
        self._is_csv = package.request.format == "csv"
        self._parts = package.parts["networks"]
        needed = {part.path for part in self._parts.values()}
        for file in package.files:
            if file.path in needed:
                with self._reading(file.path):
                    if (size := (self.folder / file.path).stat().st_size) != file.size:
                        raise ValueError(f"it has {size:,} bytes instead of {file.size:,}")

    def by_id(self, id: str) -> Record | None:
        """Return the network with this id, or None if the table does not have it."""
        match = ID_PATTERN.fullmatch(id.strip())
        if not match:
            return None
        blocks, letter, position = int(match[1]), match[2].lower(), int(match[3]) - 1
        for shard in self._parts:
            if shard[:2] == (blocks, letter) and shard.start <= position < shard.stop:
                return self._record_at(shard, position)
        return None

    def by_ket(self, coefficients: Sequence[int]) -> list[Record]:
        """Return, in id order, the networks with exactly this ket."""
        ket = list(coefficients)
        if not self.min_blocks <= len(ket) <= self.max_blocks or ket[-1] == 0:
            return []
        if abs(ket[-1]) == 1:
            # Factorising gives the series-parallel networks' ids, which spares a long scan.
            found = [self.by_id(id_of(node)) for node in networks_with_ket(ket)]
            return [record for record in found if record]
        shards = [shard for shard in self._parts if shard[:2] == (len(ket), "b")]
        return [record for shard in shards for record in self._beginning(shard, ket)]

    def by_prefix(self, coefficients: Sequence[int], limit: int) -> list[Record]:
        """Return, in id order, the first `limit` networks whose ket begins with these."""
        prefix = list(coefficients)
        shards = [shard for shard in self._parts if shard.blocks >= len(prefix)]
        found = (record for shard in shards for record in self._beginning(shard, prefix))
        return list(islice(found, max(limit, 0)))

    def _record_at(self, shard: Shard, position: int) -> Record:
        part, id = self._parts[shard], shard.id_at(position)
        records: Iterator[Record]
        with self._reading(part.path):
            if self._is_csv:
                records = self._csv_records(part, "id", id)
            else:
                from rket.tables.parquet_rows import records_at

                records = records_at(self.folder / part.path, [position - shard.start])
            for record in records:
                if record["id"] == id:
                    return record
            raise ValueError(f"{id} is not in its place")

    def _beginning(self, shard: Shard, prefix: list[int]) -> Iterator[Record]:
        part = self._parts[shard]
        with self._reading(part.path):
            if self._is_csv:
                text = "[" + ",".join(map(str, prefix))
                text += "]" if len(prefix) == shard.blocks else "," * bool(prefix)
                yield from self._csv_records(part, "ket", text)
            else:
                from rket.tables.parquet_rows import records_at, rows_with_prefix

                path = self.folder / part.path
                yield from records_at(path, rows_with_prefix(path, shard.blocks, prefix))

    def _csv_records(self, part: Extent, key: str, start: str) -> Iterator[Record]:
        """Yield the records whose cell of this column begins with `start`."""
        cell, text = self._header.finder(key), start.encode()
        for line in lines_containing(self.folder, part, text):
            if (found := cell.match(line)) and found[1].startswith(text):
                yield self._header.record(line)

    @cached_property
    def _header(self) -> StoredHeader:
        return header_of(self.folder / "networks.csv", COLUMNS)

    @contextmanager
    def _reading(self, path: str) -> Iterator[None]:
        try:
            yield
        except RketError:
            raise
        except (OSError, ValueError, LookupError) as error:
            reason = getattr(error, "strerror", None) or error
            raise RketError(
                f"cannot read {self.folder / path}: {reason}. The table is incomplete or damaged, "
                f"and `rket verify {self.folder}` says where"
            ) from None
