"""A sheet's marks as compact SVG, with real text and nothing that leaks into a page around it."""

import io
from collections.abc import Sequence
from functools import lru_cache
from html import escape
from itertools import groupby

import numpy as np
from matplotlib.backend_bases import GraphicsContextBase
from matplotlib.backends.backend_svg import RendererSVG

from rket.figures.marks import MOST_CIRCLES, Dots, Mark, Pen, Shape, Text, flip, rgba, styled

_FONT_FAMILY = "Helvetica,Arial,sans-serif"
_NO_METADATA = dict.fromkeys(("Format", "Type", "Creator", "Date"))


def svg_of(marks: Sequence[Mark], width: int, height: int) -> str:
    """Return an `svg` element that holds these marks."""
    out = io.StringIO()
    renderer = RendererSVG(width, height, out, metadata=_NO_METADATA)
    # The renderer's own opening sizes the sheet in points and has a style rule that would leak
    # into an HTML page, so only what follows it is kept.
    _taken(out)
    transform = flip(1, height)
    parts: list[str] = []
    for is_text, run in groupby(marks, lambda mark: isinstance(mark, Text)):
        if is_text:
            parts.append(_svg_texts([mark for mark in run if isinstance(mark, Text)]))
            continue
        for mark in run:
            if isinstance(mark, Dots):
                parts.append(_svg_dots(mark))
            elif isinstance(mark, Shape):
                renderer.draw_path(_context(mark.pen), mark.path, transform, rgba(mark.fill))
                parts.append(_tightened(_taken(out)))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="{_FONT_FAMILY}" '
        f'stroke-linejoin="round">{"".join(parts)}</svg>\n'
    )


@lru_cache(maxsize=256)
def _context(pen: Pen | None) -> GraphicsContextBase:
    return styled(GraphicsContextBase(), pen, 1)


def _taken(out: io.StringIO) -> str:
    """Empty a buffer and return what it held."""
    held = out.getvalue()
    out.seek(0)
    out.truncate()
    return held


def _tightened(element: str) -> str:
    """Drop the spare white space from a path element."""
    for loose, tight in ((" \nL ", "L"), (" \nM ", "M"), (" \nC ", "C"), (" \n", ""), ("\n", "")):
        element = element.replace(loose, tight)
    return element.strip().replace(": ", ":").replace("; ", ";")


def _svg_texts(texts: list[Text]) -> str:
    """Return text elements that share their style, which the renderer would repeat on each."""
    parts = []
    for (size, anchor, colour), same in groupby(texts, lambda t: (t.size, t.anchor, t.colour)):
        parts.append(f'<g font-size="{size:g}" text-anchor="{anchor}" fill="{escape(colour)}">')
        for x, y, text, *_, upward, link in same:
            place = (
                f'transform="translate({x:g} {y:g})rotate(-90)"'
                if upward
                else f'x="{x:g}" y="{y:g}"'
            )
            element = f"<text {place}>{escape(text, quote=False)}</text>"
            parts.append(f'<a href="{escape(link)}">{element}</a>' if link else element)
        parts.append("</g>")
    return "".join(parts)


def _svg_dots(dots: Dots) -> str:
    """Return circles or, for a crowd, one path of round-capped strokes of no length."""
    colour = escape(dots.colour)
    opacity = f' opacity="{dots.opacity:g}"' if dots.opacity < 1 else ""
    if len(dots.centres) <= MOST_CIRCLES:
        circles = [
            f'<circle cx="{x:g}" cy="{y:g}" r="{dots.radius:g}"/>'
            for x, y in dots.centres.round(1).tolist()
        ]
        return f'<g fill="{colour}"{opacity}>{"".join(circles)}</g>'
    steps = np.diff(np.rint(dots.centres * 2).astype(int), axis=0, prepend=0).tolist()
    moves = "".join([f"m{x} {y}h0" for x, y in steps])
    return (
        f'<path transform="scale(.5)" stroke="{colour}" stroke-width="{4 * dots.radius:g}" '
        f'stroke-linecap="round"{opacity} d="{moves}"/>'
    )
