"""The rows of a table as records: which rows count, and the data of each."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from rket.analysis.formats.blocks.block_data import BlockData
from rket.analysis.formats.blocks.field_reader import DATA_KEYS, FieldReader, misspelling_of
from rket.analysis.formats.blocks.homonyms import DASHES, NOT_APPLICABLE, is_amount
from rket.analysis.formats.meanings.amounts import decimal_mark_of
from rket.analysis.formats.meanings.titles import IS_UNKNOWN, folded, is_harmless, meaning_of
from rket.analysis.formats.meanings.units import NO_UNIT
from rket.analysis.formats.meanings.vocabulary import MEASURES
from rket.analysis.formats.problems import at, listed, shown
from rket.analysis.formats.tabular.delimited import SPACES, WIDE_SPACES
from rket.analysis.formats.tabular.grid import Row, Table, column_letters, text_of
from rket.analysis.formats.tabular.headers import is_number
from rket.analysis.formats.tabular.remarks import apply_remarks
from rket.analysis.formats.values import name_of
from rket.analysis.model.lives import Dimension
from rket.errors import RketError
from rket.numerals import read_numeral

_TOTALS = re.compile(
    r"(?i)((grand|sub|system|overall|board|assembly)[ -]?)?"
    r"(totals?|sum|summe|gesamt|average|mean|count|σ)"
    r"( ?[:(=].*| (for|of|failure|fit|λ|rate|system|parts|qty|quantity)\b.*)?"
    r"|(system )?(mt[bt]f|failure rate)\b.*|(system|overall) (reliability|availability)\b.*"
)
_ROUND_THOUSANDS = re.compile(r"[1-9][0-9]{0,2},000\b")
_VOTE = re.compile(r"(?i)\b[0-9]+(oo|[ -]out[ -]of[ -])[0-9]+\b")
_SPLIT_NUMBER = re.compile(r"\d+,\d+([eE][+-]?\d+| ?%)?")


class Records:
    """The rows of a table that each stand for a link or a part.

    A row of links fills all of the columns `keys`, and a row of parts at least one. The caller
    reads those and the columns `own`; the others are the block's data.
    """

    def __init__(self, table: Table, keys: Sequence[int], own: Sequence[int]) -> None:
        self._table, self._keys, self._has_links = table, keys, table.has_links
        self._remarks: list[Row] = []
        self.rows = list(self._kept_rows())
        """The rows, each with a cell for every title."""
        apply_remarks(table, self._remarks)
        self._columns = [
            index
            for index, title in enumerate(table.titles)
            if index not in (*keys, *own) and self._matters(index, title)
        ]
        self._known: dict[tuple[object, ...], BlockData | None] = {}
        self._warn_of_hidden()
        self._warn_of_votes_in_notes()

    def check_header(self) -> None:
        """Refuse titles that are misspelt or given twice. `data` needs this to be done first."""
        titles = [self._title(index) for index in self._columns]
        with at(f"row {self._table.number}"):
            self._check_spelling(titles)
            findings = self._table.findings
            self._reader = FieldReader(titles, findings, mark=self._mark(), noun="column")

    def data(self, cells: list[object]) -> BlockData | None:
        """Return the data in a row."""
        values = [cells[index] for index in self._columns]
        # The type keeps the number 1 apart from a cell that says TRUE.
        key = (*values, *map(type, values))
        if key not in self._known:
            self._known[key] = self._reader.read(values)
        return self._known[key]

    def name(self, cells: list[object], column: int) -> str | None:
        """Return the name in a cell; None if it is blank."""
        cell = cells[column]
        if cell is None or (isinstance(cell, str) and cell.isascii() and cell.isalnum()):
            return cell
        try:
            if isinstance(cell, RketError):
                raise cell
            return name_of(cell)
        except RketError as error:
            raise RketError(f"column {shown(self._title(column))}: {error}") from None

    def _title(self, index: int) -> str:
        letters = column_letters(self._table.first_column + index)
        return self._table.titles[index] or f"{letters} (no title)"

    def _matters(self, index: int, title: str) -> bool:
        """Whether a column is to be read, or at least named in a warning."""
        key, unit, *_ = meaning_of(title)
        if title and (is_harmless(title) or key in ("from", "to")):
            return False
        values = (text_of(cells[index]).casefold() for _, cells in self.rows)
        filled = (value for value in values if value and value not in (*DASHES, *NOT_APPLICABLE))
        if not title:
            # Rows are often numbered in a first column with no title.
            return index > 0 or not all(map(str.isdigit, filled))
        if folded(title) == "weight":
            return not all(read_numeral(value) == 1 for value in filled)
        if key == "location" and unit == NO_UNIT:
            # If one location is a place, then so is one that is a number.
            kinds = {is_amount(value) for value in {*filled}}
            if len(kinds) > 1 and self._table.columns("scale", "sigma"):
                self._table.findings.unused[title] = None
            return False not in kinds
        # In a bill of materials, "Availability" says whether a part is in stock.
        words = [*filled] if key == "availability" and unit == NO_UNIT else []
        if words and not any(map(is_number, words)):
            self._table.findings.unused[title] = None
            return False
        return True

    def _kept_rows(self) -> Iterator[Row]:
        table = self._table
        width, totals = len(table.titles), []
        is_whole = all if self._has_links else any
        may_be_split = table.grid.separator == "," and table.columns(*MEASURES)
        for number, written in table.rows:
            cells = written + [None] * (width - len(written))
            whole = is_whole(cells[index] is not None for index in self._keys)
            first = cells[0] if cells[0] is not None else next(c for c in cells if c is not None)
            if isinstance(first, str) and self._is_comment(number, cells, first, whole):
                self._remarks.append((number, cells))
            elif self._is_total(cells, whole):
                totals.append(number)
            elif (not whole or not self._has_links) and self._is_heading(number, cells):
                self._remarks.append((number, cells))
            else:
                if table.grid.separator is not None and (may_be_split or len(written) != width):
                    self._check_width(number, written, may_be_split or [])
                if whole or not self._is_aside(cells):
                    yield number, cells
        if totals:
            table.findings.notes.append(f"totals are left out: row {listed(totals, 8)}")

    def _is_comment(self, number: int, cells: list[object], first: str, whole: bool) -> bool:
        if not first.startswith("#"):
            return False
        if not whole or len(cells) - cells.count(None) == 1:
            return True
        is_numbered = bool(re.match("# ?[0-9]", first)) and (
            cells.index(first) not in self._keys or not self._has_links
        )
        is_comment = first.startswith("# ") and not is_numbered
        if not re.match("#[0-9]", first) and self._table.grid.separator != SPACES:
            kind = "left out as a comment" if is_comment else "read, with '#' as part of a name"
            self._table.findings.doubts.setdefault(
                kind, f"row {number} starts with {shown(first)}; it and any like it are {kind}"
            )
        return is_comment

    def _is_total(self, cells: list[object], whole: bool) -> bool:
        if whole and self._has_links and cells[self._keys[0]] != cells[self._keys[1]]:
            return False
        words = (cell for cell in cells if isinstance(cell, str) and not cell[0].isdigit())
        if not _TOTALS.fullmatch(next(words, "").strip()):
            return False
        return len({cells[index] for index in self._keys} - {None}) < 2

    def _is_heading(self, number: int, cells: list[object]) -> bool:
        """Whether a row is one piece of text: a heading or a footnote, and no lone name."""
        if len(cells) - cells.count(None) > 1:
            return False
        cell = next(cell for cell in cells if cell is not None)
        if not isinstance(cell, str) or is_number(cell):
            return False
        if number in self._table.grid.banners:
            return True
        text = text_of(cell)
        is_prose = text.endswith(":") or text.startswith(("*", "-", "=")) or text.count(" ") > 2
        if self._has_links:
            return is_prose or " " in text or cells[self._keys[0]] is None is cells[self._keys[1]]
        return is_prose

    def _is_aside(self, cells: list[object]) -> bool:
        """Whether a row with no name has text only in columns that hold no data."""
        filled = [index for index, cell in enumerate(cells) if cell is not None]
        keys = {meaning_of(self._table.titles[index]).key for index in filled}
        if not keys.isdisjoint((*DATA_KEYS, "from", "to", "block", "tag")):
            return False
        for index in filled:
            if not self._table.titles[index] or not is_harmless(self._table.titles[index]):
                self._table.findings.unused[self._title(index)] = None
        return True

    def _check_width(self, number: int, cells: list[object], measures: list[int]) -> None:
        """Refuse a row that a separator inside a value has shifted."""
        titles, separator = self._table.titles, self._table.grid.separator
        for index in measures:
            if index + 1 >= len(cells):
                continue
            title = titles[index + 1] if index + 1 < len(titles) else ""
            is_read = meaning_of(title).key in (*DATA_KEYS, "from", "to", "block", "tag")
            if is_read and len(cells) <= len(titles):
                continue
            joined = f"{cells[index]},{cells[index + 1]}".strip()
            is_likely = not title or joined.startswith("0") or joined.endswith(",000")
            if is_likely and _SPLIT_NUMBER.fullmatch(joined):
                raise RketError(
                    f"row {number}: the comma in {meaning_of(titles[index]).key} {joined} also "
                    "separates columns; use a decimal point, or put the number in quotes"
                )
        is_short = separator in (SPACES, WIDE_SPACES) and len(cells) < len(titles)
        if is_short or any(cell is not None for cell in cells[len(titles) :]):
            fix = f"a value with {separator!r} in it needs quotes"
            raise RketError(
                f"row {number}: {len(cells)} cells, but the header has {len(titles)}; "
                + ("write - for an empty cell" if is_short else fix)
            )

    def _check_spelling(self, titles: list[str]) -> None:
        keys = {meaning_of(title).key for title in self._table.titles}
        for title in titles:
            meant = misspelling_of(title) if meaning_of(title).key == IS_UNKNOWN else None
            if meant is not None and meaning_of(meant).key not in keys:
                raise RketError(f"unknown column {shown(title)}; did you mean {meant!r}?")

    def _mark(self) -> str | None:
        columns = (
            (MEASURES[meaning_of(self._table.titles[index]).key], index)
            for index in self._table.columns(*MEASURES)
        )
        cells = [(dimension, row[index]) for dimension, index in columns for _, row in self.rows]
        mark = decimal_mark_of(cells, "," if self._table.grid.separator == ";" else None)
        if mark is None and self._table.grid.separator == ",":
            # Fifty is hardly ever written with three decimals in a file parted by commas.
            times = (str(cell) for dimension, cell in cells if dimension is Dimension.TIME)
            if round_time := next(filter(_ROUND_THOUSANDS.match, times), None):
                self._table.doubt(f"the comma in {shown(round_time)} is read as marking thousands")
                return "."
        return mark

    def _warn_of_votes_in_notes(self) -> None:
        table = self._table
        for index, title in enumerate(table.titles):
            if table.columns("vote", "required") or not title or not is_harmless(title):
                continue
            for number, cells in self.rows:
                if isinstance(cell := cells[index], str) and (vote := _VOTE.search(cell)):
                    table.doubt(
                        f"row {number} has {shown(vote[0])} in column {shown(title)}, which is not "
                        "used; a vote belongs in a column 'voting'"
                    )
                    break

    def _warn_of_hidden(self) -> None:
        table = self._table
        marked = defaultdict(list)
        for number, _ in self.rows if table.grid.marked_rows else ():
            if number in table.grid.marked_rows:
                marked[table.grid.marked_rows[number]].append(number)
        for how, numbers in marked.items():
            table.doubt(f"rows that are {how} are read like the others: {listed(numbers)}")
        hidden = [
            title
            for index, title in enumerate(table.titles, table.first_column)
            if index in table.grid.hidden_columns and meaning_of(title).key in DATA_KEYS
        ]
        if hidden:
            table.doubt(f"columns that are hidden are read like the others: {listed(hidden)}")
