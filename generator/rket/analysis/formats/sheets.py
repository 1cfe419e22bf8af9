"""CSV text and xlsx workbooks as numbered rows of cells, from which `edge_list` reads links."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from decimal import Decimal
from itertools import islice
from typing import Any

from rket.analysis.formats.draft import Options
from rket.analysis.formats.edge_list import HEADER_ROWS, NO_HEADER, Row, from_rows, is_header
from rket.analysis.formats.limits import UNPACKED_BYTES
from rket.analysis.formats.problems import at, suggestion
from rket.analysis.model.diagram import Diagram
from rket.errors import LimitError, RketError

_SEPARATORS = ",;\t|"
_COLUMNS = 200


def from_csv(text: str, options: Options) -> Diagram:
    """Read an edge list whose separator is whichever one splits a line into `from` and `to`."""
    lines = text.replace("\0", "").split("\n")
    for number, line in enumerate(lines[:HEADER_ROWS]):
        for separator in _SEPARATORS:
            if is_header([cell.strip(" \"'") for cell in line.split(separator, _COLUMNS)]):
                return from_rows(_csv_rows(lines, number, separator), options, separator)
    raise RketError(NO_HEADER)


def from_xlsx(data: bytes, options: Options, sheet: str | None) -> Diagram:
    """Read the one sheet that has an edge list, or the sheet of the given name."""
    try:
        with warnings.catch_warnings(action="ignore"):
            title, rows = _xlsx_rows(data, sheet)
    except RketError:
        raise
    except Exception as error:  # openpyxl has no error class of its own for a damaged file.
        cause = str(error).partition("\n")[0][:100] or type(error).__name__
        raise RketError(f"not a readable xlsx workbook ({cause})") from None
    with at(f"sheet {title!r}"):
        return from_rows(iter(rows), options)


def _csv_rows(lines: list[str], header: int, separator: str) -> Iterator[Row]:
    # Spaces between a closing quote and the separator are no fault.
    spaced = re.compile(rf'" +(?={re.escape(separator)}|$)')
    reader = csv.reader(
        (spaced.sub('"', line) + "\n" for line in lines[header:]),
        delimiter=separator,
        skipinitialspace=True,
        strict=True,
    )
    number = header + 1
    try:
        for cells in reader:
            yield number, list(cells)
            number = header + reader.line_num + 1
    except csv.Error as error:
        raise RketError(f"row {number}: a quotation mark is out of place ({error})") from None


def _xlsx_rows(data: bytes, wanted: str | None) -> tuple[str, list[Row]]:
    from openpyxl import load_workbook

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > UNPACKED_BYTES:
            raise LimitError(f"unpacks to more than {UNPACKED_BYTES >> 20} MB, which is the limit")
    values, formulas = (
        load_workbook(io.BytesIO(data), read_only=True, data_only=cached, keep_links=False)
        for cached in (True, False)
    )
    title = _choose_sheet(values.worksheets, wanted)
    rows: list[Row] = []
    pairs = zip(_cells(values[title]), _cells(formulas[title]), strict=True)
    for number, (cells, written) in enumerate(pairs, 1):
        if len(cells) > _COLUMNS:
            cells, written = cells[:_COLUMNS], written[:_COLUMNS]
        if cells:
            rows.append((number, list(map(_cell_value, cells, written))))
    return title, rows


def _cells(sheet: Any) -> Iterator[Any]:
    # Some programs state a wrong size for the sheet.
    sheet.reset_dimensions()
    return islice(sheet.iter_rows(), 2**20)


def _choose_sheet(sheets: list[Any], wanted: str | None) -> str:
    if wanted is not None:
        titles: list[str] = [sheet.title for sheet in sheets]
        if wanted not in titles:
            hint = suggestion(wanted, titles) or f"; it has {', '.join(map(repr, titles))}"
            raise RketError(f"the workbook has no sheet {wanted!r}{hint}")
        return wanted
    found = [
        sheet
        for sheet in sheets
        if any(is_header([c.value for c in row]) for row in islice(_cells(sheet), HEADER_ROWS))
    ]
    found = [sheet for sheet in found if sheet.sheet_state == "visible"] or found
    if not found:
        raise RketError(NO_HEADER)
    if len(found) > 1:
        names = " and ".join(repr(sheet.title) for sheet in found)
        raise RketError(f"sheets {names} each hold an edge list; choose one with --sheet")
    return str(found[0].title)


def _cell_value(cell: Any, written: Any) -> object:
    if cell.value is None and written.data_type == "f" and cell.data_type != "str":
        return RketError("a formula has no saved value; open the workbook and save it again")
    if cell.data_type == "e":
        return RketError(f"the cell holds the error {cell.value}")
    if cell.data_type != "n" or cell.value is None:
        return cell.value
    # A quoted or escaped % is only a label; a bare one shows the value times 100.
    if "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or ""):
        return f"{Decimal(repr(cell.value)).scaleb(2)}%"
    return cell.value
