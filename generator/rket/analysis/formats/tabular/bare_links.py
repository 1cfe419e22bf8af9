"""An edge list with no header: the first two cells of each row are the ends of a link.

Nothing says what a further cell is, so it is not used, unless it is a name in a parts list or the
dictionary of attributes that networkx writes.
"""

import ast

from rket.analysis.formats.assembly.draft import Draft
from rket.analysis.formats.meanings.titles import is_harmless, key_of, meaning_of, role_of
from rket.analysis.formats.problems import at, listed, shown
from rket.analysis.formats.tabular.edge_list import BACKWARD, BOTH, WAYS
from rket.analysis.formats.tabular.grid import Grid, Row, Table, text_of
from rket.analysis.formats.tabular.headers import is_number, names_data
from rket.analysis.formats.values import name_of
from rket.errors import RketError

NO_HEADER = "found no header row with the columns 'from' and 'to'"

_LONGEST_DICTIONARY = 10_000
_WEAKEST_TITLE = 4
_ARROWS = {"-": BOTH} | {word: way for word, way in WAYS.items() if not word[0].isalpha()}


def is_link_not_header(table: Table) -> bool:
    """Whether the row taken for a header, such as "source,target", is one of a list of links."""
    ends = [table.columns("from")[0], table.columns("to")[0]]
    others = [title for index, title in enumerate(table.titles) if index not in ends and title]
    if sorted(ends) != [0, 1] or names_data(others) or any(map(role_of, others)):
        return False
    if any(map(is_harmless, others)):
        return False
    above = [cells for _, cells in _without_comments(table.above) if len(cells) > 1 and cells[1]]
    rows = [*above, *(cells for _, cells in table.rows if cells[:2] != table.titles[:2])]
    nodes = {text_of(cell) for cells in rows for cell in cells[:2]}
    if not nodes.issuperset(table.titles[:2]):
        # A header that stands twice is that of two files, joined.
        table.rows = [row for row in table.rows if row[1][:2] != table.titles[:2]]
        return False
    if above or others or meaning_of(table.titles[0]).rank >= _WEAKEST_TITLE:
        return True
    table.doubt(
        f"row {table.number} is read as the header, though {listed(table.titles[:2])} are nodes "
        "too; if it is a link, put a header 'from,to' above it"
    )
    return False


def add_bare_links(grid: Grid, draft: Draft) -> None:
    """Add the links of a grid that has no header."""
    rows = [(number, _trimmed(cells)) for number, cells in _without_comments(grid.rows)]
    ways = _take_arrows(rows)
    _check_shape(rows)
    draft.directed = any(way != BOTH for way in ways)
    third = {text_of(cells[2]) for _, cells in rows if len(cells) > 2}
    has_names = not all(map(is_number, third)) and any(
        parts.best_title(third)[1] for parts in (*draft.parts, *(draft.options.parts or ()))
    )
    extra: dict[int, object] = {}
    for (number, (start, end, *rest)), way in zip(rows, ways, strict=True):
        with at(place := f"row {number}"):
            fields = _dictionary(rest[0]) if len(rest) == 1 else None
            if fields is None:
                fields = {"block": rest[0]} if has_names else {}
                for index, cell in list(enumerate(rest, 3))[has_names:]:
                    extra.setdefault(index, cell)
            names = [fields.pop(title) for title in list(fields) if key_of(title) == "block"]
            block = name_of(names[0]) if names else None
            if way == BACKWARD:
                start, end = end, start
            both_ways = draft.directed and way == BOTH
            draft.add_link(
                name_of(start), name_of(end), block, draft.read(fields), place, both_ways
            )
    draft.note("there is no header, so the first two columns are the ends of the links")
    if extra:
        draft.warn(
            f"there is no header, so column {listed(extra)} ({listed(extra.values())}, …) is not "
            "used; to use it, add a first row such as 'from to reliability'"
        )
    counts = [str(len(draft.nodes)), str(len(rows) - 1)]
    if len(rows[0][1]) == 2 and [text_of(cell) for cell in rows[0][1]] == counts:
        draft.warn(f"row {rows[0][0]} is read as a link; delete it if it counts nodes and links")


def _take_arrows(rows: list[Row]) -> list[str]:
    """Return each link's direction, and take out the arrows if all rows are like `a -> b`."""
    arrows = [text_of(cells[1]) if len(cells) > 2 else "" for _, cells in rows]
    if not all(arrow in _ARROWS for arrow in arrows):
        return [BOTH] * len(rows)
    rows[:] = [(number, [cells[0], *cells[2:]]) for number, cells in rows]
    return [_ARROWS[arrow] for arrow in arrows]


def _without_comments(rows: list[Row]) -> list[Row]:
    return [row for row in rows if not str(row[1][0]).startswith(("#", "%"))]


def _trimmed(cells: list[object]) -> list[object]:
    if cells[-1] is not None:
        return cells
    return cells[: max(index for index, cell in enumerate(cells) if cell is not None) + 1]


def _check_shape(rows: list[Row]) -> None:
    """Refuse rows that are not all links, or whose first may be a header that is not known."""
    if not rows or (len(rows) == 1 and len(rows[0][1]) != 2):
        raise RketError(NO_HEADER)
    first, width = rows[0][0], len(rows[0][1])
    for number, cells in rows:
        if len(cells) < 2 or None in cells[:2]:
            raise RketError(f"{NO_HEADER}, and row {number} is not a link")
        if len(cells) != width:
            raise RketError(
                f"{NO_HEADER}, and rows {first} and {number} have {width} and {len(cells)} cells"
            )
    cells = rows[0][1]
    starts = {others[0] for _, others in rows[1:]}
    if len(starts.intersection(cells[1:])) > 1 and starts.isdisjoint(row[1] for _, row in rows[1:]):
        raise RketError(
            f"{NO_HEADER}. If this is an adjacency matrix, its rows and its columns must have the "
            "same labels, with nothing beside them"
        )
    later = {cell for _, others in rows[1:] for cell in others[:2]}
    if later and (later.isdisjoint(cells[:2]) or names_data(cells[2:])):
        raise RketError(
            f"{NO_HEADER}; if row {first} is the header, rename {listed(cells[:2])} to those"
        )


def _dictionary(cell: object) -> dict[str, object] | None:
    if not isinstance(cell, str) or not cell.startswith("{"):
        return None
    try:
        # This reads constants only, and runs nothing.
        fields = ast.literal_eval(cell[:_LONGEST_DICTIONARY])
    except (ValueError, TypeError, SyntaxError, MemoryError, RecursionError):
        fields = None
    if not isinstance(fields, dict):
        raise RketError(f"cannot read the attributes {shown(cell)}")
    return {str(title): value for title, value in fields.items()}
