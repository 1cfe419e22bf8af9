"""Rows as CSV, one at a time: writing them the plain way, and finding them in a stored part."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rket.tables.columns import Column, ColumnType
from rket.tables.record import Record, cell_text

if TYPE_CHECKING:
    from rket.tables.package import Extent

_LONGEST_HEADER = 1 << 16
_READERS: dict[ColumnType, Callable[[str], Any]] = {
    "string": str,
    "integer": int,
    "number": float,
    "integers": lambda cell: [int(item) for item in cell[1:-1].split(",")],
    "fractions": lambda cell: cell[1:-1].split(","),
}


def csv_bytes(rows: Iterable[Iterable[object]]) -> bytes:
    """Return rows of values as lines of CSV."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(cell_text, row) for row in rows)
    return text.getvalue().encode()


def header(columns: Sequence[Column]) -> bytes:
    """Return the first line of a table."""
    return csv_bytes([[column.key for column in columns]])


class StoredHeader:
    """Where each column stands in a stored CSV file, by that file's own header.

    So a table written before a column was added still opens, and lacks just that key. A column that
    this release does not know is kept as text. A damaged header or line raises ValueError.
    """

    def __init__(self, first_line: bytes, columns: Sequence[Column]) -> None:
        self.keys = _cells(first_line)
        types = {column.key: column.type for column in columns}
        self._readers = [_READERS[types.get(key, "string")] for key in self.keys]

    def record(self, line: bytes) -> Record:
        """Return the record that a line holds. An empty cell is None."""
        cells = zip(self.keys, self._readers, _cells(line), strict=True)
        return {key: read(cell) if cell else None for key, read, cell in cells}

    def finder(self, key: str) -> re.Pattern[bytes]:
        """Return a pattern that matches at each line end, and captures the next line's cell."""
        if key not in self.keys:
            raise ValueError(f"its header has no column {key}")
        before = rb'(?:"[^"\n]*+"|[^,\n]*+),' * self.keys.index(key)
        return re.compile(rb'\n%s"?((?<=")[^"\n]*+|[^,\n]++)' % before)


def header_of(path: Path, columns: Sequence[Column]) -> StoredHeader:
    """Return the header of a stored file. `columns` gives the types."""
    with open(path, "rb") as file:
        return StoredHeader(file.readline(_LONGEST_HEADER), columns)


def _cells(line: bytes) -> list[str]:
    try:
        (cells,) = csv.reader([line.decode().strip("\n")])
    except csv.Error as error:
        raise ValueError(error) from None
    return cells


def line_blocks(folder: Path, part: "Extent") -> Iterator[bytes]:
    """Yield a part as blocks of whole lines, each with a line end before and after it."""
    rest = b"\n"
    for chunk in part.chunks(folder):
        block = rest + chunk
        end = block.rindex(b"\n")
        yield block[: end + 1]
        rest = block[end:]


def lines_containing(folder: Path, part: "Extent", text: bytes) -> Iterator[bytes]:
    """Yield the lines that contain `text`, each with the line end before it."""
    for block in line_blocks(folder, part):
        end = 0
        while (found := block.find(text, end)) >= 0:
            end = block.index(b"\n", found)
            yield block[block.rindex(b"\n", 0, found) : end]
