"""A scheme drawn in the textbook style: named boxes, square wires, and terminals at the sides."""

from math import inf

from rket.figures.labels import NOTE_SIZE, extent, name_lines, write_lines
from rket.figures.layout_parts import BOX_BREADTH
from rket.figures.scheme import Scheme
from rket.figures.sheet import Surface
from rket.figures.symbols import draw_layout, repeat_fills, write_names
from rket.figures.textbook_layout import MARGIN, TERMINAL_RADIUS, scheme_layout

PAGE_WIDTH = 760
"""The width, in CSS pixels, that suits both the report on a screen and a printed page."""


def textbook_surface(
    scheme: Scheme, width: float = inf, terminals: tuple[str, str] = ("", "")
) -> Surface:
    """Draw a scheme, folded to `width` as far as it can be, with any names of its `terminals`."""
    source, target = (name_lines(name, NOTE_SIZE) if name else () for name in terminals)
    (before, tall_before), (after, tall_after) = (extent(t, NOTE_SIZE) for t in (source, target))
    before, after = (wide and wide + MARGIN for wide in (before, after))
    # A terminal may stand as near to the top or bottom as the middle of a box.
    overhang = max(0, max(tall_before, tall_after) - BOX_BREADTH) // 2
    layout = scheme_layout(scheme, width - before - after, (before, overhang))
    (left, entry), (right, exit_) = layout.terminals
    surface = Surface(layout.width + after, layout.height + overhang)
    names = scheme.names()
    fills = repeat_fills(names)
    draw_layout(surface, layout, [fills.get(name) for name in names])
    write_names(surface, layout.boxes, names)
    gap = TERMINAL_RADIUS + MARGIN
    write_lines(surface, left - gap, entry, source, NOTE_SIZE, "end")
    write_lines(surface, right + gap, exit_, target, NOTE_SIZE, "start")
    return surface
