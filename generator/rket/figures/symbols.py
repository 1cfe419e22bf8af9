"""The marks that every block diagram is made of: wires, boxes, dots, arrows and k/n circles."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import cycle
from typing import TypeVar

import numpy as np
from matplotlib.path import Path

from rket.figures.labels import name_lines, write_lines
from rket.figures.layout_parts import VoteCircle
from rket.figures.marks import INK, Pen
from rket.figures.plots import PALETTE
from rket.figures.sheet import Surface
from rket.figures.textbook_layout import TERMINAL_RADIUS, Layout

STROKE = Pen(INK, 1.5)
BOX_FILL = "#0072b21f"
JUNCTION_RADIUS = 2.8
HOP_RADIUS = 6
REPEATS_KEY = "Boxes with a marked corner and the same name are one component."

_Block = TypeVar("_Block", int, str)
_Box = Sequence[float]
_REPEATED_FILLS = [f"{colour}47" for colour in PALETTE[1:]]
_CORNER_MARK = 7
_VOTE_SIZE = 12
_ARROW_LENGTH, _ARROW_HALF_WIDTH = 8, 3.4
_HOP = HOP_RADIUS * np.array(
    [(-1, 0), (-1, -0.55), (-0.55, -1), (0, -1), (0.55, -1), (1, -0.55), (1, 0)]
)


def repeat_fills(blocks: Iterable[_Block]) -> dict[_Block, str]:
    """Return a fill for each block that stands in more than one box."""
    repeated = sorted(block for block, boxes in Counter(blocks).items() if boxes > 1)
    return dict(zip(repeated, cycle(_REPEATED_FILLS)))


def draw_layout(
    surface: Surface, layout: Layout, fills: Sequence[str | None], has_terminals: bool = True
) -> None:
    """Draw all of a layout but its labels. `fills` holds each box's, or None if not repeated."""
    surface.path(_wiring(layout, TERMINAL_RADIUS if has_terminals else 0), STROKE)
    draw_boxes(surface, layout.boxes, fills)
    if has_terminals:
        surface.rings(layout.terminals, TERMINAL_RADIUS, STROKE)
    surface.dots(layout.junctions, JUNCTION_RADIUS)
    for circle in layout.votes:
        draw_vote(surface, circle)
    for tip, way in layout.arrows:
        draw_arrow(surface, tip, way)


def draw_boxes(surface: Surface, boxes: Sequence[_Box], fills: Sequence[str | None]) -> None:
    """Draw blocks. A repeated one has its own fill and, for print in grey, a marked corner."""
    by_fill = defaultdict(list)
    corners = []
    for box, fill in zip(boxes, fills, strict=True):
        by_fill[fill or BOX_FILL].append(box)
        if fill:
            _, top, right, _ = box
            corners.append([(right - _CORNER_MARK, top), (right, top), (right, top + _CORNER_MARK)])
    for fill, alike in by_fill.items():
        surface.rectangles(alike, STROKE, fill)
    surface.polygons(corners, None, INK)


def write_names(surface: Surface, boxes: Sequence[_Box], names: Sequence[str]) -> None:
    """Write a user's name in each box."""
    for (left, top, right, bottom), name in zip(boxes, names, strict=True):
        write_lines(surface, (left + right) / 2, (top + bottom) / 2, name_lines(name))


def draw_vote(surface: Surface, circle: VoteCircle) -> None:
    """Draw a k/n circle."""
    surface.rings([circle.centre], circle.radius, STROKE)
    surface.text(*circle.centre, circle.text, _VOTE_SIZE)


def draw_arrow(surface: Surface, tip: Sequence[float], way: Sequence[float]) -> None:
    """Draw an arrowhead that points along `way`."""
    along = np.array(way) / np.hypot(way[0], way[1])
    base = np.array(tip) - _ARROW_LENGTH * along
    across = along[::-1] * (_ARROW_HALF_WIDTH, -_ARROW_HALF_WIDTH)
    surface.polygons([[tip, base + across, base - across]], None, INK)


def _wiring(layout: Layout, rim: int) -> Path:
    """Return the wires, stopped at the terminals' rims. At a hop the level wire arches over."""
    (source, _), (target, _) = layout.terminals
    points: list[Sequence[float]] = []
    codes = []
    for left, top, right, bottom in layout.wires:
        points.append((max(left, source + rim), top))
        codes.append(Path.MOVETO)
        for x, y in sorted(layout.hops):
            if top == y == bottom and left < x < right:
                points += np.add(_HOP, (x, y)).tolist()
                codes += [Path.LINETO, *[Path.CURVE4] * 6]
        points.append((min(right, target - rim), bottom))
        codes.append(Path.LINETO)
    return Path(np.array(points, float), codes)
