"""The rows of a parts list, and which block of a diagram each of them describes."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import NamedTuple

from rket.analysis.formats.block_data import BlockData, Copies
from rket.analysis.formats.findings import Findings
from rket.errors import RketError

_RANGE = re.compile(r"(\D+)([0-9]{1,6}) ?(?:-|–|\.\.+|to|thru) ?(?:\1)?([0-9]{1,6})")
_LONGEST_RANGE = 1000


class Part(NamedTuple):
    """One row of a parts list."""

    names: dict[str, str]
    """The text in each column that could name a block, by the column's title."""
    data: BlockData | None
    place: str


@dataclass
class PartsList:
    """A table of blocks and their data."""

    place: str
    """Where it stands, such as "sheet 'Components'" or "parts.csv"."""
    titles: list[str]
    """The columns that could name a block, the likeliest first."""
    parts: list[Part]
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
            lists = (_members(cell, names) for cell in cells - found)
            return len(found | {name for members in lists for name in members if name in names})

        return max(((title, matches(title)) for title in self.titles), key=lambda pair: pair[1])


def named_in(part: Part, title: str, names: Collection[str]) -> list[tuple[str, BlockData | None]]:
    """Return each block that a row names, with its data. "R1, R2" and "C1-C4" name several."""
    cell = part.names[title]
    members = _members(cell, names)
    data = part.data
    if len(members) > 1 and data is not None and data.copies is not None:
        if data.copies not in (Copies(len(members)), Copies(1, 1)):
            raise RketError(
                f"{cell!r} names {len(members)} blocks, which its quantity or vote does not fit"
            )
        data = data._replace(copies=None)
    return [(name, data) for name in members]


def _members(cell: str, names: Collection[str]) -> list[str]:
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
