"""The cells of one sheet or CSV file, and the tables that stand in them."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from rket.analysis.formats.blocks.findings import Findings
from rket.analysis.formats.meanings.titles import meaning_of
from rket.analysis.formats.values import is_blank, tidy

Row = tuple[int, list[object]]
"""A row's number and its cells. A blank cell is None, and an unreadable one an `RketError`."""


@dataclass(eq=False)
class Grid:
    """The rows that hold anything."""

    rows: list[Row]
    sheet: str | None = None
    separator: str | None = None
    """That of a text file."""
    is_hidden: bool = False
    marked_rows: dict[int, str] = field(default_factory=dict)
    """The rows that their author may think of as gone, and how: "hidden" or "struck out"."""
    hidden_columns: set[int] = field(default_factory=set)
    banners: set[int] = field(default_factory=set)
    """The rows that are one cell, merged across columns."""


@dataclass
class Table:
    """A header, and the rows under it, each with a cell for every title."""

    grid: Grid
    number: int
    """The number of the header's row."""
    titles: list[str]
    rows: list[Row]
    first_column: int = 0
    above: list[Row] = field(default_factory=list)
    """The rows above the header that belong to no table."""
    findings: Findings = field(default_factory=Findings)

    def columns(self, *keys: str) -> list[int]:
        """Return the columns whose titles have one of `keys`, in that order and then by rank."""
        meanings = enumerate(map(meaning_of, self.titles))
        found = [(keys.index(m.key), m.rank, index) for index, m in meanings if m.key in keys]
        return [index for *_, index in sorted(found)]

    @property
    def has_links(self) -> bool:
        """Whether it has columns for the two ends of a link."""
        return bool(self.columns("from") and self.columns("to"))

    def doubt(self, text: str) -> None:
        """Keep a warning, for whoever uses the table."""
        self.findings.doubts[text] = text


@contextmanager
def collector_paused() -> Iterator[None]:
    """Pause the search for cyclic garbage, which would scan a long table's rows again and again."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def text_of(cell: object) -> str:
    """Return a cell as plain text, which is empty for a blank."""
    return "" if cell is None else tidy(str(cell))


def cleaned(cells: list[str]) -> list[object]:
    """Return the cells of a line of text, with None for each blank."""
    return [cell if cell[:1].isalnum() or not is_blank(cell) else None for cell in cells]


def column_letters(index: int) -> str:
    """Return what a spreadsheet calls the column of an index from 0.

    >>> column_letters(0), column_letters(26)
    ('A', 'AA')
    """
    before, last = divmod(index, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)
