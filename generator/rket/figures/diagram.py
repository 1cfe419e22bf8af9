"""A network's block diagram: lettered boxes, square wires, junction dots and two terminals."""

from collections.abc import Sequence
from math import ceil
from os import PathLike

import numpy as np
from matplotlib.path import Path

from rket.errors import RketError
from rket.figures.layout import TERMINAL_RADIUS, Layout, layout_of
from rket.figures.sheet import INK, Pen, Surface, format_of, text_width
from rket.networks.letters import letter
from rket.networks.tree import Node

WIRE = Pen(INK, 1.5)
BOX_FILL = "#0072b21f"
LABEL_SIZE = 14
JUNCTION_RADIUS = 2.8
HOP_RADIUS = 6

_LABEL_PADDING = 4
_HOP = HOP_RADIUS * np.array(
    [(-1, 0), (-1, -0.55), (-0.55, -1), (0, -1), (0.55, -1), (1, -0.55), (1, 0)]
)


def diagram_svg(node: Node, labels: Sequence[str] | None = None) -> str:
    """Return the diagram as SVG. `labels` holds one text a block, by default A, B, C and so on."""
    return diagram_surface(node, labels).svg()


def diagram_size(node: Node, labels: Sequence[str] | None = None) -> tuple[int, int]:
    """Return the diagram's width and height in CSS pixels."""
    layout = _fitted(node, _checked(node, labels))
    return layout.width, layout.height


def save_diagram(
    node: Node, path: str | PathLike[str], labels: Sequence[str] | None = None
) -> None:
    """Write the diagram as SVG, PNG or PDF, as the suffix says."""
    format_of(path)
    diagram_surface(node, labels).save(path)


def diagram_surface(node: Node, labels: Sequence[str] | None = None) -> Surface:
    """Return the diagram, drawn."""
    texts = _checked(node, labels)
    layout = _fitted(node, texts)
    surface = Surface(layout.width, layout.height)
    surface.path(_wiring(layout), WIRE)
    surface.rectangles(layout.boxes, WIRE, BOX_FILL)
    surface.rings(layout.terminals, TERMINAL_RADIUS, WIRE)
    surface.dots(layout.junctions, JUNCTION_RADIUS)
    for (left, top, right, bottom), text in zip(layout.boxes, texts, strict=True):
        surface.text((left + right) / 2, (top + bottom) / 2, text, LABEL_SIZE)
    return surface


def _checked(node: Node, labels: Sequence[str] | None) -> list[str]:
    if labels is None:
        return [letter(block) for block in range(node.blocks)]
    if len(labels) != node.blocks:
        raise RketError(f"the network has {node.blocks} blocks, but {len(labels)} labels are given")
    return [str(label) for label in labels]


def _fitted(node: Node, labels: list[str]) -> Layout:
    widest = max([text_width(label, LABEL_SIZE) for label in labels])
    return layout_of(node, ceil(widest) + 2 * _LABEL_PADDING if widest > 20 else 0)


def _wiring(layout: Layout) -> Path:
    """Return the wires, stopped at the terminals' rims. At a hop the level wire arches over."""
    (source, _), (target, _) = layout.terminals
    points: list[Sequence[float]] = []
    codes = []
    for left, top, right, bottom in layout.wires:
        points.append((max(left, source + TERMINAL_RADIUS), top))
        codes.append(Path.MOVETO)
        for x, y in sorted(layout.hops):
            if top == y == bottom and left < x < right:
                points += np.add(_HOP, (x, y)).tolist()
                codes += [Path.LINETO, *[Path.CURVE4] * 6]
        points.append((min(right, target - TERMINAL_RADIUS), bottom))
        codes.append(Path.LINETO)
    return Path(np.array(points, float), codes)
