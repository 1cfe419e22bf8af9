"""An adjacency matrix: the entry in row u and column v is the link from u to v.

0 or a blank is no link. The other entries are all 1, or are reliabilities, or name the blocks. A
title such as "Failure rate (FIT)", in the corner or above, says that they are such data.
"""

from typing import NamedTuple

from rket.analysis.formats.assembly.draft import Draft
from rket.analysis.formats.blocks.homonyms import PARTNERS
from rket.analysis.formats.meanings.titles import meaning_of
from rket.analysis.formats.meanings.vocabulary import MEASURES
from rket.analysis.formats.problems import at, shown
from rket.analysis.formats.tabular.grid import Grid, text_of
from rket.analysis.formats.values import name_of
from rket.errors import RketError
from rket.numerals import read_numeral

_NO_LINK = ("", "-", "–", "false", "no", ".")
_LINK = ("x", "true", "yes", "✓")
_MOST_ROWS_ABOVE = 10
_SMALLEST_UNLABELLED = 3


class Matrix(NamedTuple):
    """The nodes, and a row of entries for each."""

    nodes: list[str]
    rows: list[list[object]]
    numbers: list[int]
    """The number of each row in the file."""
    is_labelled: bool = True
    title: str | None = None
    """What its numbers are, if it says."""


def matrix_in(grid: Grid) -> Matrix | None:
    """Return the matrix that fills a grid, below any heading; None if it is no matrix."""
    for start in range(min(_MOST_ROWS_ABOVE, len(grid.rows) - 2)):
        (_, header), *body = grid.rows[start:]
        if len(body) <= len(header) and (matrix := _labelled(header, body)):
            corner = header[: -len(body)]
            texts = map(text_of, [*corner, *(c for _, cells in grid.rows[:start] for c in cells)])
            return matrix._replace(title=next(filter(_names_numbers, texts), None))
        if len(header) - header.count(None) > 1:
            break  # This is no heading, so nothing below it is a whole matrix.
    size = len(grid.rows)
    rows = [cells for _, cells in grid.rows]
    if size >= _SMALLEST_UNLABELLED and all(_is_binary(cells, size) for cells in rows):
        names = [str(number) for number in range(1, size + 1)]
        return Matrix(names, rows, [number for number, _ in grid.rows], is_labelled=False)
    return None


def add_matrix(matrix: Matrix, draft: Draft) -> None:
    """Add a matrix's links. They are undirected if it is symmetric, or if one half is blank."""
    entries = _entries(matrix)
    is_symmetric = all(entries.get((v, u)) == entry for (u, v), entry in entries.items())
    is_triangular = len({u < v for u, v in entries}) == 1
    is_half = is_triangular and all(matrix.rows[v][u] is None for u, v in entries)
    draft.directed = not is_symmetric and not is_half
    if is_triangular and draft.options.directed is None:
        way = "run from row to column" if draft.directed else "work both ways"
        draft.warn(f"only one half of the matrix has links, and they are taken to {way}")
    if not matrix.is_labelled:
        draft.warn(f"the matrix has no labels, so its nodes are numbered 1 to {len(matrix.nodes)}")
    numbers = {entry for entry in entries.values() if not isinstance(entry, str)}
    has_data = bool(numbers - {1})
    if has_data and matrix.title is None:
        draft.warn("the entries of the matrix are read as the reliabilities of its links")
    for (u, v), entry in entries.items():
        if not draft.is_directed and u > v and entries.get((v, u)) == entry:
            continue
        block = entry if isinstance(entry, str) else None
        fields = {matrix.title or "reliability": entry} if has_data and block is None else {}
        with at(place := f"row {matrix.numbers[u]}"):
            draft.add_link(matrix.nodes[u], matrix.nodes[v], block, draft.read(fields), place)


def _names_numbers(text: str) -> bool:
    return meaning_of(text).key in MEASURES and meaning_of(text).key not in PARTNERS


def _labelled(header: list[object], body: list[tuple[int, list[object]]]) -> Matrix | None:
    size, numbers = len(body), [number for number, _ in body]
    titles = [_label(cell) for cell in header]
    while titles and not titles[-1]:
        titles.pop()
    nodes = titles[-size:]
    if len({*nodes} - {""}) != size or any(titles[: -size - 1]):
        return None
    left = max(len(titles) - size, 1)
    rows = {_label(cells[left - 1]): cells for _, cells in body if len(cells) >= left}
    has_room = len(titles) > size or all(len(cells) > size for cells in rows.values())
    is_wider = any(any(cells[left + size :]) for cells in rows.values())
    if rows.keys() == {*nodes} and has_room and not is_wider:
        entries = [(rows[node][left:] + [None] * size)[:size] for node in nodes]
        places = dict(zip(rows, numbers, strict=True))
        matrix = Matrix(nodes, entries, [places[node] for node in nodes])
        # Links with no header can have this shape too, but fill the corner and the diagonal.
        has_empty_corner = len(titles) > size and not titles[-size - 1]
        diagonal = (text_of(row[index]).casefold() for index, row in enumerate(entries))
        is_loopless = all(text in _NO_LINK or read_numeral(text) == 0 for text in diagonal)
        is_binary = all(_is_binary(row, size) for row in entries)
        return (
            matrix if has_empty_corner or is_binary or (is_loopless and len(titles) > 2) else None
        )
    if len(titles) == size > 2 and all(_is_binary(cells, size) for _, cells in body):
        return Matrix(nodes, [cells for _, cells in body], numbers)
    return None


def _label(cell: object) -> str:
    return name_of(cell) if type(cell) in (int, float) else text_of(cell)


def _is_binary(cells: list[object], size: int) -> bool:
    return len(cells) == size and all(read_numeral(text_of(cell)) in (0, 1) for cell in cells)


def _entries(matrix: Matrix) -> dict[tuple[int, int], object]:
    """Return each link's number or name, by the indices of its two ends."""
    entries: dict[tuple[int, int], object] = {}
    for u, cells in enumerate(matrix.rows):
        for v, cell in enumerate(cells):
            if cell in (None, 0, "0"):
                continue
            with at(f"row {matrix.numbers[u]}, column {shown(matrix.nodes[v])}"):
                entry = _entry(cell, is_chance=matrix.title is None)
                if u == v and entry not in (0, 1):
                    raise RketError(f"{shown(cell)} is on the diagonal, where there is no link")
            if entry != 0 and u != v:
                entries[u, v] = entry
    return entries


def _entry(cell: object, is_chance: bool) -> object:
    if isinstance(cell, RketError):
        raise cell
    text = text_of(cell)
    if text.casefold() in (*_NO_LINK, *_LINK):
        return int(text.casefold() in _LINK)
    number = read_numeral(text)
    if number is None:
        if not isinstance(cell, str) or text.casefold() in ("nan", "na", "n/a", "inf", "∞"):
            raise RketError(f"cannot read {shown(cell)}; write 0 where there is no link")
        return text
    if is_chance and not 0 <= number <= 1:
        raise RketError(
            f"{shown(cell)} may be a weight or a number of links; "
            "an entry must be 0, 1, a reliability or the name of a block"
        )
    return number
