"""An edge list: a table with columns for the two ends, and one link in each row."""

from rket.analysis.formats.assembly.draft import Draft
from rket.analysis.formats.meanings.titles import NAME_KEYS, folded, meaning_of
from rket.analysis.formats.problems import listed, shown
from rket.analysis.formats.tabular.block_names import block_names
from rket.analysis.formats.tabular.grid import Table, text_of
from rket.analysis.formats.tabular.table_rows import Records
from rket.errors import RketError

FORWARD, BACKWARD, BOTH = "forward", "backward", "both"
DIRECTIONS = {
    FORWARD: "directed,one way,oneway,unidirectional,forward,forwards,fwd,uni,->,-->,>,→,=>",
    BACKWARD: "reverse,reversed,backward,backwards,<-,<--,<,←",
    BOTH: "undirected,mutual,two way,both,both ways,bidirectional,bi,<->,<-->,<>,--,↔",
}
"""What a cell may say of its link's direction, besides yes or no."""

WAYS = {word: way for way, words in DIRECTIONS.items() for word in words.split(",")}
_YES, _NO = ("true", "yes", "y", "1", "x"), ("false", "no", "n", "0", "")
_GEPHI_TYPES = ("directed", "undirected", "mutual")


def add_links(table: Table, draft: Draft) -> None:
    """Add the links of an edge list to a draft, with their blocks."""
    for key in ("from", "to", "block"):
        titles = [folded(table.titles[column]) for column in table.columns(key)]
        if len(titles) > 1 and titles[0] == titles[1]:
            raise RketError(f"row {table.number}: there are two columns {key!r}")
    ends = [table.columns("from")[0], table.columns("to")[0]]
    names = table.columns(*NAME_KEYS)
    way_column = _direction_column(table)
    records = Records(table, ends, [*names, *([] if way_column is None else [way_column])])
    if not records.rows:
        raise RketError(f"there are no links below the header in row {table.number}")
    records.check_header()
    blocks = block_names(table, records, bool(draft.parts or draft.options.parts))
    ways = _ways(table, records, way_column)
    draft.directed = any(way != BOTH for way in ways)
    for (number, cells), block, way in zip(records.rows, blocks, ways, strict=True):
        try:
            start, end = records.name(cells, ends[0]), records.name(cells, ends[1])
            if start is None or end is None:
                raise RketError(f"column {'from' if start is None else 'to'!r} is empty")
            if way == BACKWARD:
                start, end = end, start
            data, place = records.data(cells), f"row {number}"
            if draft.options.blocks_on == "nodes":
                if block is None and data is not None:
                    raise RketError(
                        "blocks are on nodes, so say in the column 'block' whether the data are "
                        f"for {start!r} or {end!r}"
                    )
                if block is not None and block in (start, end):
                    draft.add_block(block, data, place)
                    draft.node_blocks[block] = block
                    block = data = None
            draft.add_link(start, end, block, data, place, draft.directed and way == BOTH)
        except RketError as error:
            raise RketError(f"row {number}: {error}") from None
    if draft.parts or draft.options.parts:
        for column in names:
            labels = (text_of(cells[column]) for _, cells in records.rows)
            cells_of = {index: label for index, label in enumerate(labels) if label}
            draft.labels[table.titles[column]] = cells_of
    _warn_of_links_above(table, draft, ends)


def _direction_column(table: Table) -> int | None:
    """Return the column that gives each link's direction. Gephi calls it Type."""
    for column, title in enumerate(table.titles):
        is_titled = meaning_of(title).key in ("direction", "two_way")
        if is_titled or folded(title) in ("type", "edge type", "link type"):
            words = {_word(cells[column]) for _, cells in table.rows if column < len(cells)} - {""}
            if folded(title) == "direction":
                words -= {"n", "x", "y"}  # These are north, and axes.
            if not words.isdisjoint((*WAYS, *_YES, *_NO) if is_titled else _GEPHI_TYPES):
                return column
    return None


def _word(cell: object) -> str:
    return text_of(cell).casefold().replace("-way", " way").replace("-dir", "dir")


def _ways(table: Table, records: Records, column: int | None) -> list[str]:
    if column is None:
        return [BOTH] * len(records.rows)
    title = table.titles[column]
    known = dict(WAYS)
    # Yes is one way under "Directed", both under "Bidirectional", and unclear under "Direction".
    if meaning_of(title).key != "name" and folded(title) not in (
        "direction",
        "edge type",
        "link type",
    ):
        yes, no = (BOTH, FORWARD) if meaning_of(title).key == "two_way" else (FORWARD, BOTH)
        known |= dict.fromkeys(_YES, yes) | dict.fromkeys(_NO, no)
    ways = []
    for number, cells in records.rows:
        if (word := _word(cells[column])) not in known:
            raise RketError(
                f"row {number}: column {shown(title)} must say directed or undirected, "
                f"not {shown(text_of(cells[column]))}"
            )
        ways.append(known[word])
    table.findings.notes.append(f"each link's direction from {shown(title)}")
    return ways


def _warn_of_links_above(table: Table, draft: Draft, ends: list[int]) -> None:
    def is_link(cells: list[object]) -> bool:
        names = [text_of(cells[column]) for column in ends if column < len(cells)]
        return len(names) == 2 and all(names) and not draft.nodes.keys().isdisjoint(names)

    if numbers := [number for number, cells in table.above if is_link(cells)]:
        table.doubt(f"rows above the header name a node, but are left out: {listed(numbers)}")
