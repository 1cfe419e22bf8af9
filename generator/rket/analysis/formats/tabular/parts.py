"""A parts list: a table that names blocks and gives their data, apart from the links."""

import os
import warnings
from collections.abc import Iterator
from pathlib import Path

from rket.analysis.formats.assembly.draft import Draft, Options
from rket.analysis.formats.assembly.part_names import BY_ENDS, PartRow, PartsList, by_ends
from rket.analysis.formats.blocks.block_data import BlockData
from rket.analysis.formats.decoding import content_of, decode, is_workbook
from rket.analysis.formats.meanings.titles import NAME_KEYS
from rket.analysis.formats.problems import doubts, keeping_doubts, listed, reading, warn
from rket.analysis.formats.tabular.delimited import grid_of_text
from rket.analysis.formats.tabular.grid import Grid, Table, collector_paused, text_of
from rket.analysis.formats.tabular.headers import names_data
from rket.analysis.formats.tabular.layout import tables_in, unlabelled_parts
from rket.analysis.formats.tabular.table_rows import Records
from rket.analysis.formats.tabular.unpacking import grids_of_xlsx, sheet_named
from rket.analysis.model.diagram import Diagram
from rket.errors import RketError, option


def with_parts(
    diagram: Diagram,
    path: str | os.PathLike[str],
    *,
    encoding: str | None = None,
    sheet: str | None = None,
) -> Diagram:
    """Return `diagram` with the data and quantities of its blocks from a CSV or xlsx parts list.

    A warning names each block that is in only one of the two. Data that the diagram has already
    must agree with the list.
    """
    account = diagram.account
    parts = read_parts(path, encoding, sheet)
    with keeping_doubts():
        joined = Draft.of(diagram, Options(None, parts=parts)).finish()
    added = joined.account
    return joined.replace(account=account.adding(notes=added.notes, warnings=added.warnings))


@collector_paused()
def read_parts(
    path: str | os.PathLike[str], encoding: str | None = None, sheet: str | None = None
) -> list[PartsList]:
    """Return the parts lists in a CSV or xlsx file, or on its sheet of the given name."""
    path = Path(path)
    # The warnings are given again when the lists are used, so that the diagram's account has them.
    with reading(str(path)), warnings.catch_warnings(action="ignore"):
        earlier = len(doubts())
        data = content_of(path)
        if is_workbook(data):
            grids = grids_of_xlsx(data)
        elif sheet is not None:
            raise RketError(f"{option('sheet')} is only for xlsx workbooks")
        else:
            grids = [grid_of_text(decode(data, str(path), encoding))]
        lists = _lists_in(grids if sheet is None else [sheet_named(grids, sheet)], path.name)
        lists[0].warnings = doubts()[earlier:]
    return lists


def parts_of(table: Table, place: str | None) -> PartsList:
    """Return the rows of a table of parts. `place` names it, unless it stands with the links."""
    columns = [] if table.has_links else table.columns(*NAME_KEYS)
    ends = [table.columns(key)[0] for key in ("from", "to") if table.has_links]
    records = Records(table, ends or columns, [])
    parts = []
    for (number, cells), data in zip(records.rows, _data_or_faults(records), strict=True):
        try:
            names = {table.titles[index]: records.name(cells, index) for index in columns}
        except RketError:
            # A description that is a date or a broken formula names nothing.
            names = {table.titles[i]: n for i in columns if isinstance(n := cells[i], str)}
        filled = {title: name for title, name in names.items() if name is not None}
        if ends:
            filled[BY_ENDS] = by_ends(*(text_of(cells[index]) for index in ends))
        parts.append(PartRow(filled, data, f"row {number}"))
    titles = [BY_ENDS] if ends else [table.titles[index] for index in columns]
    own_place = place or f"the table of parts at row {table.number}"
    return PartsList(own_place, titles, parts, table.findings, is_elsewhere=place is not None)


def _data_or_faults(records: Records) -> Iterator[BlockData | RketError | None]:
    """Yield each row's data, or why they cannot be read, which matters only if the row is used."""
    try:
        records.check_header()
    except RketError as fault:
        yield from [fault] * len(records.rows)
        return
    for number, cells in records.rows:
        try:
            yield records.data(cells)
        except RketError as fault:
            yield RketError(f"row {number}: {fault}")


def _lists_in(grids: list[Grid], name: str) -> list[PartsList]:
    lists, unused = [], []
    shown = [grid for grid in grids if grid.rows and not grid.is_hidden] or grids
    every = [table for grid in shown for table in tables_in(grid) or unlabelled_parts(grid)]
    wanted = [table for table in every if not table.has_links and table.columns(*NAME_KEYS)]
    # With no other list, links and their data describe the diagram's links with the same ends.
    wanted = wanted or [table for table in every if table.has_links and names_data(table.titles)]
    for grid in grids:
        tables = [table for table in wanted if table.grid is grid]
        place = name if len(grids) == 1 else f"sheet {grid.sheet!r} of {name}"
        lists += [parts_of(table, place) for table in tables]
        if grid.rows and not tables:
            unused.append(grid.sheet)
    if not lists:
        raise RketError(
            "found no header row with a column of names, such as 'block', and one of data, such as "
            "'reliability', 'failure rate' or 'MTBF'"
        )
    if unused:
        warn(f"{name}: sheets not used for parts: {listed(unused)}")
    for parts in lists:
        parts.asked_for = True
    return lists
