"""An edge list: a header row with `from` and `to`, then one link a row.

Rows above the header, empty rows, `#` comments, a row of units and a totals row are passed over.
Any other row must be a whole link.
"""

import re
from collections.abc import Iterator, Sequence

from rket.analysis.formats.draft import Draft, Options
from rket.analysis.formats.problems import at, closest, shown, warn
from rket.analysis.formats.values import (
    FOREIGN_KEYS,
    LIFE_KEYS,
    check_distribution,
    decimal_mark_of,
    is_blank,
    key_of,
    life_of,
    name_of,
    tidy,
    without_descriptions,
)
from rket.analysis.model.diagram import Diagram
from rket.errors import RketError

# A cell that holds an `RketError` cannot be read, which matters only if its column is used.
Row = tuple[int, list[object]]
_Record = dict[str, object]

HEADER_ROWS = 200
NO_HEADER = "found no header row with the columns 'from' and 'to'"

_COLUMNS = ("from", "to", "block", *LIFE_KEYS, "distribution")
_STRUCTURAL = {"directed", "direction", "vote", "votes", "k"}
_OTHER_TITLES = {
    "from": ("from node", "source", "start", "node1", "node 1"),
    "to": ("to node", "target", "end", "node2", "node 2"),
    "block": ("block name", "block id", "component"),
}
_TOTALS = re.compile(r"(?i)(grand |sub-?)?(totals?|sum|summe|gesamt|average|mean|count):?")


def is_header(cells: Sequence[object]) -> bool:
    """Whether a row names the columns of the two ends."""
    return {"from", "to"} <= _columns(cells).keys()


def from_rows(rows: Iterator[Row], options: Options, separator: str | None = None) -> Diagram:
    """Read the links below the first header row. `separator` is that of a CSV file."""
    number, header = next((row for row in rows if is_header(row[1])), (0, []))
    if not header:
        raise RketError(NO_HEADER)
    with at(f"row {number}"):
        columns = _columns(header)
        unused = _unused_titles(header, columns)
    records = list(_records(rows, header, columns, separator))
    if not records:
        raise RketError(f"there are no links below the header in row {number}")
    marks = {decimal_mark_of(key, row.get(key)) for _, row in records for key in LIFE_KEYS}
    marks.discard(None)
    if not marks and separator == ";":
        marks = {","}
    mark = marks.pop() if len(marks) == 1 else None
    draft = Draft(options)
    for number, record in records:
        with at(f"row {number}"):
            _add(record, mark, draft, f"row {number}")
    if options.blocks_on == "nodes":
        draft.put_blocks_on_nodes()
    else:
        draft.put_blocks_on_links()
    diagram = draft.finish()
    if unused and (None in diagram.blocks.values() or _STRUCTURAL & {*map(key_of, unused)}):
        warn(f"{options.origin}: columns not used: {', '.join(map(shown, unused))}")
    return diagram


def _add(record: _Record, mark: str | None, draft: Draft, place: str) -> None:
    names = {}
    for key, cell in record.items():
        with at(f"column {key!r}"):
            if isinstance(cell, RketError):
                raise cell
            if key in ("from", "to", "block"):
                names[key] = name_of(cell)
    for key in ("from", "to"):
        if key not in names:
            raise RketError(f"column {key!r} is empty")
    start, end, block = names["from"], names["to"], names.get("block")
    life = life_of(without_descriptions(record), mark)
    check_distribution(record.get("distribution"), life)
    if draft.options.blocks_on == "nodes":
        if block is None and life is not None:
            raise RketError(
                f"blocks are on nodes, so say in the column 'block' whether the data are for "
                f"{start!r} or {end!r}"
            )
        if block is not None and block in (start, end):
            draft.add_block(block, life, place)
            draft.node_blocks[block] = block
            block = life = None
    draft.add_link(start, end, block, life, place)


def _columns(header: Sequence[object]) -> dict[str, int]:
    keys = [key_of(cell) if isinstance(cell, str) else "" for cell in header]
    columns = {}
    for column in _COLUMNS:
        for title in (column, *_OTHER_TITLES.get(column, ())):
            if title in keys:
                columns[column] = keys.index(title)
                break
    return columns


def _unused_titles(header: Sequence[object], columns: dict[str, int]) -> list[str]:
    unused = []
    for index, title in enumerate(header):
        if index in columns.values() or not isinstance(title, str) or not (key := key_of(title)):
            continue
        if key in columns:
            raise RketError(f"there are two columns {key!r}")
        absent = (column for column in _COLUMNS if column not in (*columns, "distribution"))
        if meant := closest(key, absent, 0.8):
            raise RketError(f"unknown column {shown(title)}; did you mean {meant!r}?")
        if key in FOREIGN_KEYS and not columns.keys() & LIFE_KEYS:
            raise RketError(
                f"cannot use the column {shown(title)}; give a reliability, a rate (1/MTTF), or "
                "a Weibull shape and scale"
            )
        unused.append(tidy(title))
    return unused


def _records(
    rows: Iterator[Row], header: list[object], columns: dict[str, int], separator: str | None
) -> Iterator[tuple[int, _Record]]:
    chances = [key for key in ("reliability", "unreliability", "rate") if key in columns]
    in_percent = {key for key in chances if "%" in str(header[columns[key]])}
    first = True
    for number, cells in rows:
        record = {
            key: cells[index]
            for key, index in columns.items()
            if index < len(cells) and not is_blank(cells[index])
        }
        if not record or cells == header or _is_remark(cells, record):
            continue
        if first and _is_units(record):
            in_percent |= {key for key in chances if "%" in str(record.get(key))}
            continue
        first = False
        if separator is not None:
            with at(f"row {number}"):
                _check_width(cells, header, columns, separator)
        for key in in_percent & record.keys():
            if not isinstance(record[key], RketError) and "%" not in str(record[key]):
                record[key] = f"{record[key]}%"
        yield number, record


def _is_remark(cells: list[object], record: _Record) -> bool:
    if "from" in record and "to" in record:
        return str(cells[0]).startswith("# ")
    words = [tidy(cell) for cell in cells if isinstance(cell, str) and not is_blank(cell)]
    return bool(words) and (words[0].startswith("#") or bool(_TOTALS.fullmatch(words[0])))


def _is_units(record: _Record) -> bool:
    def is_unit(cell: object) -> bool:
        return isinstance(cell, str) and not re.fullmatch(r"[\d.,]+(e-?\d+)? ?%?", tidy(cell), re.I)

    ends = "".join(tidy(str(record.get(key, ""))) for key in ("from", "to"))
    return not ends.strip("-–[]()") and all(map(is_unit, record.values()))


def _check_width(
    cells: list[object], header: list[object], columns: dict[str, int], separator: str
) -> None:
    """Refuse a row that a separator inside a value has shifted."""
    for key in LIFE_KEYS if separator == "," else ():
        index = columns.get(key, len(cells)) + 1
        if index >= len(cells) or (index in columns.values() and len(cells) <= len(header)):
            continue
        joined = f"{cells[index - 1]},{cells[index]}".strip()
        unnamed = index >= len(header) or is_blank(header[index])
        if re.fullmatch(r"\d+,\d+([eE][+-]?\d+| ?%)?", joined) and (unnamed or joined[0] == "0"):
            raise RketError(
                f"the comma in {key} {joined} also separates columns; "
                "use a decimal point, or put the number in quotes"
            )
    if not all(map(is_blank, cells[len(header) :])):
        raise RketError(
            f"{len(cells)} cells, but the header has {len(header)}; "
            f"a value with {separator!r} in it needs quotes"
        )
