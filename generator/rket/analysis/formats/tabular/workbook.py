"""An xlsx workbook as grids, with each cell as its reader sees it.

openpyxl's public ways to read a sheet either hold every cell as an object or know nothing of merged
cells and hidden rows, and none tells a formula with no saved value from a blank. So its parser of
sheets is used directly, for one pass that gives all three.
"""

import io
import re
from decimal import Decimal
from functools import cache
from typing import Any, NamedTuple

from openpyxl import load_workbook
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.utils import range_boundaries
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

from rket.analysis.formats.limits import CELLS, COLUMNS
from rket.analysis.formats.tabular.grid import Grid
from rket.analysis.formats.units import NO_UNIT, unit_of
from rket.analysis.formats.values import is_blank
from rket.errors import LimitError, RketError
from rket.numerals import shifted

_LITERAL = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]')


class _Style(NamedTuple):
    is_percent: bool
    """Whether a number is shown times 100, with a % sign."""
    unit: str | None
    """A unit that is shown after a number, as in the format `0 "FIT"`."""
    is_struck: bool


class _Parser(WorkSheetParser):  # type: ignore[misc]
    def parse_cell(self, element: Any) -> Any:
        cell = super().parse_cell(element)
        is_unsaved = cell["value"] is None and element.get("t") != "str"
        if is_unsaved and element.find(FORMULA_TAG) is not None:
            cell["value"] = RketError(
                "a formula has no saved value; open the workbook and save it again"
            )
        elif cell["data_type"] == "e":
            cell["value"] = RketError(f"the cell holds the error {cell['value']}")
        return cell


def grids_of_workbook(data: bytes) -> list[Grid]:
    """Return the cells of every sheet."""
    book = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    return [_grid(book, sheet) for sheet in book.worksheets]


def _grid(book: Any, sheet: Any) -> Grid:
    @cache
    def style_of(number: int) -> _Style:
        cell = ReadOnlyCell(sheet, 1, 1, None, style_id=number)
        return _style(cell.number_format or "", bool(cell.font.strike))

    grid = Grid([], sheet.title, is_hidden=sheet.sheet_state != "visible")
    rows: dict[int, list[object]] = {}
    size = 0
    with sheet._get_source() as source:
        parser = _Parser(source, sheet._shared_strings, True, book.epoch, book._date_formats)
        for number, found in parser.parse():
            if not (filled := [cell for cell in found if not is_blank(cell["value"])]):
                continue
            size += (width := max(cell["column"] for cell in filled))
            _check_size(width, size)
            cells: list[object] = [None] * width
            rows[number] = cells
            for cell in filled:
                style = style_of(cell["style_id"] or 0)
                cells[cell["column"] - 1] = _as_shown(cell["value"], style)
                if style.is_struck:
                    grid.marked_rows[number] = "struck out"
    for number, settings in parser.row_dimensions.items():
        if settings.get("hidden") in ("1", "true"):
            grid.marked_rows[int(number)] = "hidden"
    for settings in parser.column_dimensions.values():
        if settings.get("hidden") in ("1", "true"):
            last = min(int(settings["max"]), COLUMNS)
            grid.hidden_columns.update(range(int(settings["min"]) - 1, last))
    merged = parser.merged_cells.mergeCell if parser.merged_cells else ()
    _fill_merged(rows, [range_boundaries(each.ref) for each in merged], size)
    grid.rows = sorted(rows.items())
    return grid


def _style(number_format: str, is_struck: bool) -> _Style:
    # A quoted or escaped % is only a label, and one after _ only leaves a space.
    positive = number_format.split(";")[0]
    label = "".join(quoted or escaped for quoted, escaped in _LITERAL.findall(positive)).strip()
    is_unit = unit_of(label) not in (None, NO_UNIT) and label.casefold() not in ("k", "m")
    return _Style("%" in _LITERAL.sub("", positive), label if is_unit else None, is_struck)


def _as_shown(value: object, style: _Style) -> object:
    if type(value) not in (int, float):
        return value
    if style.is_percent:
        return f"{shifted(Decimal(repr(value)), 2):f}%{(style.unit or '').lstrip('%')}"
    return value if style.unit is None else f"{value!r} {style.unit}"


def _fill_merged(
    rows: dict[int, list[object]], ranges: list[tuple[int, int, int, int]], size: int
) -> None:
    """Give each merged cell the value of its range, unless that is a heading alone on its row."""
    written = {number: sum(cell is not None for cell in cells) for number, cells in rows.items()}
    for left, top, right, bottom in ranges:
        first = rows.get(top, [])
        if len(first) < left or (value := first[left - 1]) is None:
            continue
        if written.get(top) == 1 and right > left and not any(first[: left - 1]):
            continue
        right = min(right, COLUMNS)
        size += right * (bottom - top + 1)
        _check_size(right, size)
        for number in range(top, bottom + 1):
            # A row with nothing of its own is only the lower half of a tall one.
            if (cells := rows.get(number)) is not None:
                cells += [None] * (right - len(cells))
                cells[left - 1 : right] = [value] * (right - left + 1)


def _check_size(width: int, size: int) -> None:
    if width > COLUMNS or size > CELLS:
        raise LimitError(
            f"a sheet has more than {COLUMNS:,} columns or {CELLS:,} cells, which is the limit"
        )
