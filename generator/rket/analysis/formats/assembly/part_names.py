"""The rows of a parts list, and which block of a diagram each of them describes."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import NamedTuple

from rket.analysis.formats.blocks.block_data import BlockData, Copies
from rket.analysis.formats.blocks.findings import Findings
from rket.errors import RketError

BY_ENDS = "from → to"
"""The title under which a list knows a link by its two ends."""

_RANGE = re.compile(r"(\D+)([0-9]{1,6}) ?(?:-|–|\.\.+|to|thru) ?(?:\1)?([0-9]{1,6})")
_LONGEST_RANGE = 1000


class PartRow(NamedTuple):
    """One row of a parts list."""

    names: dict[str, str]
    """The text in each column that could name a block, by the column's title."""
    data: BlockData | RketError | None
    """The block's data, or why they cannot be read."""
    place: str


@dataclass
class PartsList:
    """A table of blocks and their data."""

    place: str
    """Where it stands, such as "sheet 'Components'" or "parts.csv"."""
    titles: list[str]
    """The columns that could name a block, the likeliest first."""
    parts: list[PartRow]
    findings: Findings = field(default_factory=Findings)
    is_elsewhere: bool = False
    """Whether it stands on another sheet than the links, or in another file."""
    asked_for: bool = False
    """Whether the caller named this list, so that it is a fault if it describes no block."""
    warnings: tuple[str, ...] = ()
    """Those given while its file was read."""

    def best_title(self, names: Collection[str]) -> tuple[str, int]:
        """Return the column that holds most of `names`, and how many it holds."""

        def matches(title: str) -> int:
            cells = {part.names[title] for part in self.parts if title in part.names}
            found = {cell for cell in cells if cell in names}
            lists = (members_of(cell, names) for cell in cells - found)
            return len(found | {name for members in lists for name in members if name in names})

        return max(((title, matches(title)) for title in self.titles), key=lambda pair: pair[1])


def by_ends(start: str, end: str) -> str:
    """Return the name of a link under the title `BY_ENDS`."""
    return f"{start} → {end}"


def data_of_each(part: PartRow, count: int, table: str) -> BlockData | None:
    """Return the data of each of the `count` blocks that a row of `table` names."""
    data = part.data
    if isinstance(data, RketError):
        raise RketError(f"{table}: {data}")
    if count == 1 or data is None or data.copies is None:
        return data
    if data.copies not in (Copies(count), Copies(1, 1)):
        raise RketError(f"{table}, {part.place}: it names {count} blocks, but has another quantity")
    return data._replace(copies=None)


def members_of(cell: str, names: Collection[str]) -> list[str]:
    """Return the blocks that a cell names. It is a list only if it has some of `names` in it.

    >>> members_of("R1, C1-C3", {"C2"}), members_of("Pump, main", {"C2"})
    (['R1', 'C1', 'C2', 'C3'], ['Pump, main'])
    """
    if cell in names:
        return [cell]
    members = []
    for piece in re.split(" ?[,;] ?", cell.strip(",; ")):
        span = None if piece in names else _RANGE.fullmatch(piece)
        if span and 0 < int(span[3]) - int(span[2]) < _LONGEST_RANGE:
            numbers = range(int(span[2]), int(span[3]) + 1)
            members += [f"{span[1]}{number:0{len(span[2])}}" for number in numbers]
        elif piece not in names and all(word in names for word in piece.split()):
            members += piece.split()
        else:
            members.append(piece)
    return members if any(member in names for member in members) else [cell]
