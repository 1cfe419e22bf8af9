"""A diagram from CSV text or an xlsx workbook: its links, and any parts lists with them."""

import re
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext

from rket.analysis.formats.assembly.draft import Draft, Options
from rket.analysis.formats.problems import at, listed
from rket.analysis.formats.tabular.bare_links import NO_HEADER, add_bare_links, is_link_not_header
from rket.analysis.formats.tabular.delimited import grid_of_text
from rket.analysis.formats.tabular.edge_list import add_links
from rket.analysis.formats.tabular.grid import Grid, Table, collector_paused
from rket.analysis.formats.tabular.layout import tables_in, unlabelled_parts
from rket.analysis.formats.tabular.matrix import add_matrix, matrix_in
from rket.analysis.formats.tabular.parts import parts_of
from rket.analysis.formats.tabular.remarks import mentions_unit
from rket.analysis.formats.tabular.unpacking import grids_of_xlsx, sheet_named
from rket.analysis.model.diagram import Diagram
from rket.errors import RketError, option

_HARMLESS_SHEET = re.compile(
    r"(?i)(notes?|read ?me|cover|title|about|info|help|instructions|legend|contents|"
    r"(revision|change)s?( ?(history|log))?|history)( (page|sheet))?"
)


@collector_paused()
def from_csv(text: str, options: Options) -> Diagram:
    """Read an edge list or an adjacency matrix from text."""
    return _from_grids([grid_of_text(text)], options, None)


@collector_paused()
def from_xlsx(data: bytes, options: Options, sheet: str | None) -> Diagram:
    """Read the one sheet that has links, or that of the given name, and any sheets of parts."""
    grids = grids_of_xlsx(data)
    return _from_grids(grids, options, None if sheet is None else sheet_named(grids, sheet))


def _from_grids(grids: list[Grid], options: Options, chosen: Grid | None) -> Diagram:
    tables = {}
    for grid in grids:
        with _in_sheet(grid):
            tables[grid.sheet] = tables_in(grid)
    main = chosen or _sheet_of_links(grids, tables)
    draft = Draft(options, format="edge list", noun="columns")
    if main.sheet is not None:
        draft.note(f"links from sheet {main.sheet!r}")
    links = [table for table in tables[main.sheet] if table.has_links]
    beside = [table for table in tables[main.sheet] if not table.has_links]
    for table in [*beside, *_other_tables(grids, tables, main, draft)]:
        with _in_sheet(table.grid):
            place = f"sheet {table.grid.sheet!r}" if table.grid is not main else None
            draft.parts.append(parts_of(table, place))
    with _in_sheet(main):
        _add_all_links(main, links, draft)
        if options.blocks_on == "nodes":
            draft.put_blocks_on_nodes()
        else:
            draft.put_blocks_on_links()
    return draft.finish()


def _in_sheet(grid: Grid) -> AbstractContextManager[None]:
    return nullcontext() if grid.sheet is None else at(f"sheet {grid.sheet!r}")


def _sheet_of_links(grids: list[Grid], tables: dict[str | None, list[Table]]) -> Grid:
    filled = [grid for grid in grids if grid.rows]
    found = [grid for grid in filled if any(table.has_links for table in tables[grid.sheet])]
    found = found or [grid for grid in filled if matrix_in(grid)]
    if not found:
        # Links with no header are looked for only where nothing else could be meant.
        rest = [grid for grid in filled if not tables[grid.sheet] and not _is_harmless(grid)]
        found = rest if len(rest) == 1 else filled if len(filled) == 1 else []
    found = [grid for grid in found if not grid.is_hidden] or found
    if not found:
        raise RketError(NO_HEADER)
    if len(found) > 1:
        names = " and ".join(repr(grid.sheet) for grid in found)
        raise RketError(f"sheets {names} each hold links; choose one with {option('sheet')}")
    return found[0]


def _is_harmless(grid: Grid) -> bool:
    return not grid.rows or bool(_HARMLESS_SHEET.fullmatch((grid.sheet or "").strip()))


def _other_tables(
    grids: list[Grid], tables: dict[str | None, list[Table]], main: Grid, draft: Draft
) -> Iterator[Table]:
    """Yield the parts lists on the other sheets, and name each sheet that is not used."""
    unused, hidden, rivals = [], [], []
    for grid in grids:
        if grid is main:
            continue
        found = tables[grid.sheet] or unlabelled_parts(grid)
        if grid.is_hidden and grid.rows:
            hidden.append(grid.sheet)
        elif any(table.has_links for table in found):
            rivals.append(grid.sheet)
        elif found and not draft.options.parts:
            yield from found
        elif found or not _is_harmless(grid) or mentions_unit(grid.rows):
            unused.append(grid.sheet)
    if rivals:
        draft.note(f"the links on other sheets are not read: {listed(rivals)}")
    if unused:
        draft.warn(f"sheets not used: {listed(unused)}")
    if hidden:
        draft.warn(f"hidden sheets not used: {listed(hidden)}")


def _add_all_links(grid: Grid, tables: list[Table], draft: Draft) -> None:
    if matrix := matrix_in(grid):
        draft.format, draft.parts = "adjacency matrix", [p for p in draft.parts if p.is_elsewhere]
        add_matrix(matrix, draft)
    elif len(tables) > 1:
        raise RketError(
            f"rows {tables[0].number} and {tables[1].number} each head an edge list; "
            "give them one header, or a sheet each"
        )
    elif tables and not is_link_not_header(tables[0]):
        draft.findings = tables[0].findings
        add_links(tables[0], draft)
    elif not tables and not all(parts.is_elsewhere for parts in draft.parts):
        raise RketError(
            f"{NO_HEADER}. This is a list of parts: give it with {option('parts')}, beside a file "
            f"of links or an expression"
        )
    else:
        add_bare_links(grid, draft)
