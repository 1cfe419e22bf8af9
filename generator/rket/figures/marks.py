"""The marks that a sheet holds, and how matplotlib's renderers are to stroke and fill them."""

from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np
from matplotlib.backend_bases import GraphicsContextBase
from matplotlib.colors import to_rgba
from matplotlib.path import Path
from matplotlib.transforms import Affine2D
from numpy.typing import NDArray

INK = "#1a1a1a"
MOST_CIRCLES = 100
"""More dots than this are a crowd, which is drawn more cheaply."""

Anchor = Literal["start", "middle", "end"]


class Pen(NamedTuple):
    """How lines are stroked. `dashes` holds lengths on and off."""

    colour: str = INK
    width: float = 1.0
    dashes: tuple[float, ...] = ()
    opacity: float = 1.0


class Shape(NamedTuple):
    """A path, stroked or filled or both."""

    path: Path
    pen: Pen | None
    fill: str | None


class Dots(NamedTuple):
    """Discs of one size and colour."""

    centres: NDArray[np.float64]
    radius: float
    colour: str
    opacity: float


class Text(NamedTuple):
    """One line of plain text. Only SVG keeps its `link`."""

    x: float
    baseline: float
    text: str
    size: float
    anchor: Anchor
    colour: str
    upward: bool
    link: str | None


Mark = Shape | Dots | Text


@lru_cache(maxsize=256)
def flip(scale: float, height: float) -> Affine2D:
    """Return the map from a sheet, where y runs down, to a renderer, where it runs up."""
    return Affine2D(np.array([[scale, 0, 0], [0, -scale, scale * height], [0, 0, 1]], float))


@lru_cache(maxsize=256)
def rgba(colour: str | None) -> tuple[float, float, float, float] | None:
    """Return a colour as matplotlib takes it."""
    return to_rgba(colour) if colour else None


def styled(context: GraphicsContextBase, pen: Pen | None, scale: float) -> GraphicsContextBase:
    """Set a renderer's context to stroke with `pen`, or not at all, and return it."""
    context.set_snap(False)
    context.set_linewidth(pen.width * scale if pen else 0)
    if pen:
        context.set_foreground(to_rgba(pen.colour, pen.opacity))
        context.set_dashes(0, [length * scale for length in pen.dashes] or None)
        context.set_capstyle("butt" if pen.dashes else "round")
    return context
