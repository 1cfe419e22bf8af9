"""A sheet to draw on, played straight onto matplotlib's SVG, Agg and PDF renderers.

Lengths are CSS pixels, from the top left corner with y downwards. No pyplot figure is made, which
saves nearly all of the time. The same marks always give the same bytes. SVG has a transparent
ground and real text; PNG and PDF have a white ground.
"""

from __future__ import annotations

import io
import re
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from html import escape
from itertools import groupby
from os import PathLike
from pathlib import Path as FilePath
from typing import Any, Literal, NamedTuple
from warnings import catch_warnings, filterwarnings

import matplotlib
import numpy as np
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.backends.backend_svg import RendererSVG
from matplotlib.colors import to_rgba
from matplotlib.font_manager import FontProperties, get_font
from matplotlib.ft2font import FT2Font
from matplotlib.path import Path
from matplotlib.transforms import Affine2D
from numpy.typing import ArrayLike, NDArray

from rket.errors import RketError
from rket.files import write_file

INK = "#1a1a1a"

Anchor = Literal["start", "middle", "end"]

_FONT_FAMILY = "Helvetica,Arial,sans-serif"
_FONT_FILE = FilePath(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSans.ttf")
_HALF_CAPITAL = 0.36  # of the font size
_PNG_SCALE = 3
_PNG_PIXELS = 24_000_000
_PNG_SIDE = 32_000
_POINTS_PER_PIXEL = 0.75
_PDF_SIDE = 14_400
_MOST_CIRCLES = 100
_UNSEEN = 0.1  # pixels
_NO_METADATA = dict.fromkeys(("Format", "Type", "Creator", "Date"))
# The user's own matplotlib settings must not change the bytes. Publishers ask for TrueType fonts.
_SETTINGS: Any = {
    key: matplotlib.rcParamsDefault[key]
    for key in matplotlib.rcParamsDefault
    if key.startswith(("text.", "font.", "path.", "pdf."))
} | {"pdf.fonttype": 42}
_NOT_XML = re.compile("[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


class Pen(NamedTuple):
    """How lines are stroked. `dashes` holds lengths on and off."""

    colour: str = INK
    width: float = 1.0
    dashes: tuple[float, ...] = ()
    opacity: float = 1.0


class _Shape(NamedTuple):
    path: Path
    pen: Pen | None
    fill: str | None


class _Dots(NamedTuple):
    centres: NDArray[np.float64]
    radius: float
    colour: str
    opacity: float


class _Text(NamedTuple):
    x: float
    baseline: float
    text: str
    size: float
    anchor: Anchor
    colour: str
    upward: bool


class Surface:
    """A list of marks, drawn in the order given. Colours are `#rrggbb`, or `#rrggbbaa` in fills."""

    def __init__(self, width: int, height: int) -> None:
        self.width = width
        self.height = height
        self._marks: list[_Shape | _Dots | _Text] = []

    def path(self, path: Path, pen: Pen | None, fill: str | None = None) -> None:
        """Stroke and fill a matplotlib path, to a tenth of a pixel."""
        self._add(np.asarray(path.vertices, float), path.codes, pen, fill)

    def lines(self, lines: Iterable[ArrayLike], pen: Pen) -> None:
        """Stroke each sequence of points, less those too nearly in line to make a difference."""
        runs = [run for line in lines if len(run := np.asarray(line, float)) > 1]
        if runs:
            codes = np.full(sum(map(len, runs)), Path.LINETO)
            start = 0
            for run in runs:
                codes[start] = Path.MOVETO
                start += len(run)
            self._add(np.concatenate(runs), codes, pen, None, thinned=True)

    def segments(self, segments: Sequence[Sequence[float]], pen: Pen) -> None:
        """Stroke each straight (x1, y1, x2, y2)."""
        codes = [Path.MOVETO, Path.LINETO] * len(segments)
        self._add(np.array(segments, float).reshape(-1, 2), codes, pen, None)

    def rectangles(
        self, rectangles: Iterable[Sequence[float]], pen: Pen | None, fill: str | None = None
    ) -> None:
        """Stroke and fill each (left, top, right, bottom)."""
        corners = [(a, b, c, b, c, d, a, d, a, b) for a, b, c, d in rectangles]
        codes = [Path.MOVETO, Path.LINETO, Path.LINETO, Path.LINETO, Path.CLOSEPOLY] * len(corners)
        self._add(np.array(corners, float).reshape(-1, 2), codes, pen, fill)

    def rings(self, centres: Iterable[Sequence[float]], radius: float, pen: Pen) -> None:
        """Stroke a circle around each point."""
        circles = [_CIRCLE * radius + centre for centre in centres]
        if circles:
            self._add(np.concatenate(circles), _CIRCLE_CODES * len(circles), pen, None)

    def dots(
        self, centres: ArrayLike, radius: float, colour: str = INK, opacity: float = 1.0
    ) -> None:
        """Fill a disc at each point. In a crowd, those within half a pixel are drawn as one."""
        points = np.asarray(centres, float).reshape(-1, 2)
        if len(points) > _MOST_CIRCLES:
            points = np.unique(np.rint(points * 2), axis=0) / 2
        if len(points):
            self._marks.append(_Dots(points, radius, colour, opacity))

    def text(
        self,
        x: float,
        y: float,
        text: str,
        size: float = 12,
        anchor: Anchor = "middle",
        colour: str = INK,
        upward: bool = False,
    ) -> None:
        """Write plain text with the middle of its capitals at the point; `upward` turns it."""
        drop = size * _HALF_CAPITAL
        x, y = (x + drop, y) if upward else (x, y + drop)
        if text := _NOT_XML.sub(" ", text):
            self._marks.append(_Text(round(x, 1), round(y, 1), text, size, anchor, colour, upward))

    def svg(self) -> str:
        """Return an `svg` element, fit for a file of its own or for a place in HTML."""
        out = io.StringIO()
        renderer = RendererSVG(self.width, self.height, out, metadata=_NO_METADATA)
        # The renderer's own opening sizes the sheet in points and has a style rule that would leak
        # into an HTML page, so only what follows it is kept.
        _taken(out)
        transform = _flip(1, self.height)
        parts: list[str] = []
        for is_text, marks in groupby(self._marks, lambda mark: isinstance(mark, _Text)):
            if is_text:
                parts.append(_svg_texts([mark for mark in marks if isinstance(mark, _Text)]))
                continue
            for mark in marks:
                if isinstance(mark, _Dots):
                    parts.append(_svg_dots(mark))
                elif isinstance(mark, _Shape):
                    renderer.draw_path(_context(mark.pen), mark.path, transform, _rgba(mark.fill))
                    parts.append(_tightened(_taken(out)))
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{self.width}" height="{self.height}" '
            f'viewBox="0 0 {self.width} {self.height}" font-family="{_FONT_FAMILY}" '
            f'stroke-linejoin="round">{"".join(parts)}</svg>\n'
        )

    def png(self) -> bytes:
        """Return a PNG image at three times the size, or less if that would be huge."""
        from matplotlib.backends.backend_agg import RendererAgg
        from PIL import Image

        area, side = self.width * self.height, max(self.width, self.height)
        scale = min(_PNG_SCALE, (_PNG_PIXELS / area) ** 0.5, _PNG_SIDE / side)
        renderer = RendererAgg(round(self.width * scale), round(self.height * scale), 72)
        with matplotlib.rc_context(_SETTINGS):
            self._play(renderer, scale)
        out = io.BytesIO()
        image = Image.fromarray(np.asarray(renderer.buffer_rgba())).convert("RGB")
        image.save(out, "png", dpi=(96 * scale, 96 * scale))
        return out.getvalue()

    def pdf(self) -> bytes:
        """Return a PDF document of one page, with its font embedded."""
        from matplotlib.backends.backend_pdf import PdfFile, RendererPdf

        scale = min(_POINTS_PER_PIXEL, _PDF_SIDE / max(self.width, self.height))
        width, height = self.width * scale / 72, self.height * scale / 72
        out = io.BytesIO()
        with matplotlib.rc_context(_SETTINGS):
            document = PdfFile(out, {"Creator": "R-ket", "Producer": None, "CreationDate": None})
            document.newPage(width, height)
            renderer = RendererPdf(document, 72, height, width)
            self._play(renderer, scale)
            renderer.finalize()
            document.finalize()
            document.close()
        return out.getvalue()

    def save(self, path: str | PathLike[str]) -> None:
        """Write an SVG, PNG or PDF file, as the suffix says."""
        writers = {"svg": lambda: self.svg().encode(), "png": self.png, "pdf": self.pdf}
        write_file(FilePath(path), writers[format_of(path)]())

    def _add(
        self,
        points: NDArray[np.float64],
        codes: Any,
        pen: Pen | None,
        fill: str | None,
        thinned: bool = False,
    ) -> None:
        if len(points):
            path = Path(points.round(1), codes)
            path.should_simplify, path.simplify_threshold = thinned, _UNSEEN
            self._marks.append(_Shape(path, pen, fill))

    def _play(self, renderer: RendererBase, scale: float) -> None:
        transform = _flip(scale, self.height)

        def draw(path: Path, pen: Pen | None, fill: str | None) -> None:
            context = _styled(renderer.new_gc(), pen, scale)
            renderer.draw_path(context, path, transform, _rgba(fill))

        ground = Affine2D().translate(-0.25, -0.25).scale(2 * self.width, 2 * self.height)
        draw(Path.unit_rectangle().transformed(ground), None, "#ffffff")
        for mark in self._marks:
            if isinstance(mark, _Shape):
                draw(*mark)
            elif isinstance(mark, _Dots):
                fill = f"{mark.colour}{round(255 * mark.opacity):02x}"
                for centre in mark.centres:
                    draw(Path(_CIRCLE * mark.radius + centre, _CIRCLE_CODES), None, fill)
            else:
                self._write(renderer, mark, scale)

    def _write(self, renderer: RendererBase, mark: _Text, scale: float) -> None:
        back = text_width(mark.text, mark.size) * {"start": 0, "middle": 0.5, "end": 1}[mark.anchor]
        x, y = (mark.x, mark.baseline + back) if mark.upward else (mark.x - back, mark.baseline)
        y = y if renderer.flipy() else self.height - y
        font = FontProperties(fname=_FONT_FILE, size=mark.size * scale)
        context = _styled(renderer.new_gc(), Pen(mark.colour), scale)
        with catch_warnings():
            filterwarnings("ignore", "Glyph .* missing")
            renderer.draw_text(context, x * scale, y * scale, mark.text, font, 90 * mark.upward)


def format_of(path: str | PathLike[str]) -> str:
    """Return the format that a file's suffix asks for."""
    suffix = FilePath(path).suffix.lower()[1:]
    if suffix not in ("svg", "png", "pdf"):
        raise RketError(f"cannot draw to {path}: the name must end in .svg, .png or .pdf")
    return suffix


@lru_cache(maxsize=4096)
def text_width(text: str, size: float) -> float:
    """Return the width of text in DejaVu Sans, which few fonts that a browser may pick exceed."""
    return size * sum(map(_advance, text))


@cache
def _advance(character: str) -> float:
    font: FT2Font = get_font(_FONT_FILE)
    if not font.get_char_index(ord(character)):
        return 1.0
    font.set_size(100, 72)
    return round(font.load_char(ord(character)).linearHoriAdvance / 65536 / 100, 3)


_KAPPA = 0.5523
_CIRCLE = np.array(
    [(1, 0)]
    + [
        (x * cos - y * sin, x * sin + y * cos)
        for cos, sin in ((1, 0), (0, 1), (-1, 0), (0, -1))
        for x, y in ((1, _KAPPA), (_KAPPA, 1), (0, 1))
    ]
    + [(1, 0)]
)
_CIRCLE_CODES = [Path.MOVETO, *[Path.CURVE4] * 12, Path.CLOSEPOLY]


@lru_cache(maxsize=256)
def _flip(scale: float, height: float) -> Affine2D:
    return Affine2D(np.array([[scale, 0, 0], [0, -scale, scale * height], [0, 0, 1]], float))


@lru_cache(maxsize=256)
def _rgba(colour: str | None) -> tuple[float, float, float, float] | None:
    return to_rgba(colour) if colour else None


@lru_cache(maxsize=256)
def _context(pen: Pen | None) -> GraphicsContextBase:
    return _styled(GraphicsContextBase(), pen, 1)


def _styled(context: GraphicsContextBase, pen: Pen | None, scale: float) -> GraphicsContextBase:
    context.set_snap(False)
    context.set_linewidth(pen.width * scale if pen else 0)
    if pen:
        context.set_foreground(to_rgba(pen.colour, pen.opacity))
        context.set_dashes(0, [length * scale for length in pen.dashes] or None)
        context.set_capstyle("butt" if pen.dashes else "round")
    return context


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


def _svg_texts(texts: list[_Text]) -> str:
    """Return text elements that share their style, which the renderer would repeat on each."""
    parts = []
    for (size, anchor, colour), same in groupby(texts, lambda t: (t.size, t.anchor, t.colour)):
        parts.append(f'<g font-size="{size:g}" text-anchor="{anchor}" fill="{escape(colour)}">')
        for x, y, text, *_, upward in same:
            place = (
                f'transform="translate({x:g} {y:g})rotate(-90)"'
                if upward
                else f'x="{x:g}" y="{y:g}"'
            )
            parts.append(f"<text {place}>{escape(text, quote=False)}</text>")
        parts.append("</g>")
    return "".join(parts)


def _svg_dots(dots: _Dots) -> str:
    """Return circles or, for a crowd, one path of round-capped strokes of no length."""
    colour = escape(dots.colour)
    opacity = f' opacity="{dots.opacity:g}"' if dots.opacity < 1 else ""
    if len(dots.centres) <= _MOST_CIRCLES:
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
