"""Rows as CSV, one at a time: writing them the plain way, and finding them in a stored part."""

import csv
import io
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rket.tables.columns import Column, ColumnType
from rket.tables.record import Record, cell_text

if TYPE_CHECKING:
    from rket.tables.package import Extent

_READERS: dict[ColumnType, Callable[[str], Any]] = {
    "string": lambda cell: cell or None,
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


def record_from(line: bytes, columns: Sequence[Column]) -> Record:
    """Return the record that a line holds. A damaged line raises ValueError."""
    try:
        (cells,) = csv.reader([line.decode()])
    except csv.Error as error:
        raise ValueError(error) from None
    return {c.key: _READERS[c.type](cell) for c, cell in zip(columns, cells, strict=True)}


def line_blocks(folder: Path, part: "Extent") -> Iterator[bytes]:
    """Yield a part as blocks of whole lines, each with a line end before and after it."""
    rest = b"\n"
    for chunk in part.chunks(folder):
        block = rest + chunk
        end = block.rindex(b"\n")
        yield block[: end + 1]
        rest = block[end:]


def lines_containing(folder: Path, part: "Extent", text: bytes) -> Iterator[bytes]:
    """Yield the lines that contain `text`, which may start with the line end before them."""
    for block in line_blocks(folder, part):
        end = 0
        while (found := block.find(text, end)) >= 0:
            end = block.index(b"\n", found + 1)
            yield block[block.rindex(b"\n", 0, found + 1) + 1 : end]
