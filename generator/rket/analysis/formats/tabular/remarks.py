"""The text around a table: its heading, comments and footnotes, which may state its units."""

import re

from rket.analysis.formats.meanings.titles import meaning_of
from rket.analysis.formats.meanings.units import NO_UNIT, is_timed, unit_of
from rket.analysis.formats.meanings.vocabulary import MEASURES
from rket.analysis.formats.problems import listed, shown
from rket.analysis.formats.tabular.grid import Row, Table, text_of
from rket.analysis.model.lives import Dimension

_STATEMENT = re.compile(
    r"(?i)(?:notes?:? )?(?:all )?(?P<subject>[^:=]+?)s?(?: (?:are|is))?(?: (?:given|expressed))?"
    r"(?: in | ?[:=] ?| (?=per ))(?P<unit>.+)"
)
_ANY_SUBJECT = ("unit", "value", "figure", "time", "time unit", "unit of time", "number")
_MENTIONS_UNIT = re.compile(
    r"\bFITs?\b|10\^|10⁻"
    r"|(?i:\b(fpmh|ppm|per (million|billion|hour|year|1)|in (hours|days|years|%)))"
)
_SETTING = re.compile(r"(?i)\b(mission( time|:)|(un)?directed|duty cycle)")
_LONGEST_REMARK = 300


def apply_remarks(table: Table, within: list[Row]) -> None:
    """Give the table's bare titles any unit that a remark states, and account for the remarks."""
    remarks = [*table.above, *within]
    texts = {number: _text(cells) for number, cells in remarks}
    unused = {number: text for number, text in texts.items() if not _apply(table, number, text)}
    for number, text in unused.items():
        if _SETTING.search(text) or (_MENTIONS_UNIT.search(text) and _bare_columns(table)):
            table.doubt(f"row {number} is read as a remark, and not used: {shown(text)}")
    headings = [number for number, _ in within if number in unused and texts[number][0] != "#"]
    if headings:
        table.doubt(f"rows of text are left out, as headings or notes: {listed(headings)}")


def mentions_unit(rows: list[Row]) -> bool:
    """Whether any of some rows of text speaks of a unit."""
    return any(_MENTIONS_UNIT.search(_text(cells)) for _, cells in rows)


def _text(cells: list[object]) -> str:
    texts = [text_of(cell) for cell in cells if cell is not None]
    # "Units,FIT" and "Units:,FIT" say the same.
    joint = ": " if len(texts) == 2 and not texts[0].endswith(":") else " "
    return joint.join(texts)[:_LONGEST_REMARK]


def _bare_columns(table: Table) -> list[int]:
    meanings = {index: meaning_of(table.titles[index]) for index in table.columns(*MEASURES)}
    return [
        index
        for index, meaning in meanings.items()
        if meaning.unit == NO_UNIT
        and meaning.key != "location"
        and MEASURES[meaning.key] is not Dimension.NUMBER
    ]


def _apply(table: Table, number: int, text: str) -> bool:
    """Use a statement such as "All rates are in FIT". Return whether there was one."""
    applied = False
    for clause in re.split(r"[;,] |\. ", text):
        statement = _STATEMENT.fullmatch(clause.strip("#*.() "))
        unit = statement and unit_of(statement["unit"])
        if not statement or not unit or unit == NO_UNIT:
            continue
        subject = statement["subject"].casefold()
        for index in _bare_columns(table):
            key = meaning_of(table.titles[index]).key
            if subject not in _ANY_SUBJECT and meaning_of(subject).key != key:
                continue
            if subject in _ANY_SUBJECT and is_timed(MEASURES[key]) != (unit.clock is not None):
                continue
            per = "per " if MEASURES[key] is Dimension.RATE and unit.power > 0 else ""
            title = f"{table.titles[index]} ({per}{statement['unit']})"
            if meaning_of(title).key == key and meaning_of(title).problem is None:
                table.titles[index], applied = title, True
    if applied:
        table.findings.notes.append(f"units from row {number}")
    return applied
