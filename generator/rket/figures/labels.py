"""Names set in lines, so that a long one makes a taller box and not a much wider one."""

import re
from functools import lru_cache
from math import ceil

from rket.figures.fonts import text_width
from rket.figures.marks import Anchor
from rket.figures.sheet import Surface

NAME_SIZE, NOTE_SIZE = 13, 11

_LINE_SPACING = 1.2  # of the font size
_USUAL_WIDTH = 8  # font sizes
_USUAL_LINES = 3
_LONGEST_NAME = 90
_LONGEST_WORD = 12  # font sizes
_NARROWEST_NOTE, _NOTE_MARGIN = 260, 4
_WORD = re.compile(r"[^ _/-]*[_/-]* ?")


@lru_cache(maxsize=1024)
def name_lines(name: str, size: float = NAME_SIZE) -> tuple[str, ...]:
    """Return a name in a few lines. A very long one loses its middle, as names differ at the ends.

    >>> name_lines("cooling water pump B")
    ('cooling water', 'pump B')
    """
    if len(name) > _LONGEST_NAME:
        name = f"{name[: _LONGEST_NAME // 2]}…{name[-_LONGEST_NAME // 2 :]}"
    return wrapped(name, max(_USUAL_WIDTH * size, text_width(name, size) / _USUAL_LINES), size)


def wrapped(text: str, width: float, size: float) -> tuple[str, ...]:
    """Return text in lines of about `width` pixels, broken at spaces and signs where it can be."""
    lines = [""]
    for word in _WORD.findall(" ".join(text.split())):
        is_whole = text_width(word, size) <= max(width, _LONGEST_WORD * size)
        for piece in [word] if is_whole else word:
            if lines[-1] and piece and text_width((lines[-1] + piece).rstrip(), size) > width:
                lines.append("")
            lines[-1] += piece
    return tuple(line.strip() for line in lines)


def extent(lines: tuple[str, ...], size: float = NAME_SIZE) -> tuple[int, int]:
    """Return the width and height of lines of text, as even numbers of pixels."""
    width = max((text_width(line, size) for line in lines), default=0)
    return 2 * ceil(width / 2), 2 * ceil(len(lines) * size * _LINE_SPACING / 2)


def write_lines(
    surface: Surface,
    x: float,
    y: float,
    lines: tuple[str, ...],
    size: float = NAME_SIZE,
    anchor: Anchor = "middle",
) -> None:
    """Write lines of text, centred on the height `y`."""
    for row, line in enumerate(lines):
        surface.text(x, y + (row - (len(lines) - 1) / 2) * size * _LINE_SPACING, line, size, anchor)


def add_notes(surface: Surface, notes: list[str]) -> None:
    """Write sentences beneath a drawing, and enlarge it to hold them."""
    for note in notes:
        lines = wrapped(note, max(surface.width, _NARROWEST_NOTE) - 2 * _NOTE_MARGIN, NOTE_SIZE)
        width, height = extent(lines, NOTE_SIZE)
        middle = surface.height + _NOTE_MARGIN + height / 2
        write_lines(surface, _NOTE_MARGIN, middle, lines, NOTE_SIZE, "start")
        surface.width = max(surface.width, width + 2 * _NOTE_MARGIN)
        surface.height += height + 2 * _NOTE_MARGIN
