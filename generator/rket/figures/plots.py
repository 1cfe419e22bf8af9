"""Line and scatter plots. The legend stands outside the frame, so it never hides the data."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import ceil, isfinite
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rket.errors import RketError
from rket.figures.axes import Axis, Range, axis_for, scaled
from rket.figures.fonts import text_width
from rket.figures.marks import Pen
from rket.figures.sheet import Surface

Style = Literal["line", "dashed", "bold", "faint", "points"]
Points = NDArray[np.float64]

PALETTE = ("#0072b2", "#d55e00", "#009e73", "#b8609a", "#c98a00", "#3fa5de", "#444444")
"""Okabe and Ito's colours for colour-blind readers, less yellow, the palest darkened for lines."""

_WIDTHS = {"line": 1.7, "dashed": 1.7, "bold": 3.2, "faint": 1.0, "points": 0.0}
_LAYERS = {"faint": 0, "points": 1, "line": 2, "dashed": 2, "bold": 3}
_LATER_DASHES = ((8, 2, 2, 2), (2, 2))
_GRID = Pen("#808080", 1, (), 0.22)
_FRAME = Pen("#555555")
_TICK_SIZE, _LABEL_SIZE = 11, 12
_KEY, _LEGEND_ROW = 20, 16
_MOST_LEGEND_ROWS = 2
_CROWD = 300


@dataclass(frozen=True)
class Series:
    """One curve or cloud. A value that is not finite leaves a gap.

    `colour` indexes `PALETTE`, and is by default the series' place in the plot. Past the palette's
    end the colours come round again, in broken lines.
    """

    x: ArrayLike | Sequence[float]
    y: ArrayLike | Sequence[float]
    label: str | None = None
    style: Style = "line"
    colour: int | None = None


class Frame(NamedTuple):
    """The rectangle that holds the data, and its axes."""

    left: float
    top: float
    right: float
    bottom: float
    x: Axis
    y: Axis

    def across(self, x: float) -> float:
        """Return where a value of x falls on the surface."""
        return self.left + (x - self.x.low) / (self.x.high - self.x.low) * (self.right - self.left)

    def down(self, y: float) -> float:
        """Return where a value of y falls on the surface."""
        return self.top + (self.y.high - y) / (self.y.high - self.y.low) * (self.bottom - self.top)

    def pixels(self, points: Points) -> Points:
        """Return where points fall on the surface."""
        x_scale = (self.right - self.left) / (self.x.high - self.x.low)
        y_scale = (self.top - self.bottom) / (self.y.high - self.y.low)
        shifted: Points = points - (self.x.low, self.y.low)
        return shifted * (x_scale, y_scale) + (self.left, self.bottom)


def plot_svg(
    series: Sequence[Series],
    *,
    x_label: str,
    y_label: str,
    x_range: Range | None = None,
    y_range: Range | None = None,
    size: tuple[int, int] = (320, 220),
    x_log: bool = False,
    y_log: bool = False,
) -> str:
    """Return a plot as SVG, `size` CSS pixels wide and high. Data outside a range is cut off."""
    return plot_surface(
        series,
        x_label=x_label,
        y_label=y_label,
        x_range=x_range,
        y_range=y_range,
        size=size,
        x_log=x_log,
        y_log=y_log,
    )[0].svg()


def plot_surface(
    series: Sequence[Series],
    *,
    x_label: str,
    y_label: str,
    x_range: Range | None = None,
    y_range: Range | None = None,
    size: tuple[int, int] = (320, 220),
    x_log: bool = False,
    y_log: bool = False,
) -> tuple[Surface, Frame]:
    """Return the plot as a surface to save or to draw more on, and the frame of its data."""
    width, height = size
    data = [_points(one, x_log, y_log) for one in series]
    every = np.concatenate([np.empty((0, 2)), *data])
    every = every[np.isfinite(every).all(axis=1)]
    labels = {i: one.label for i, one in enumerate(series) if one.label}
    keys, top, right = _legend(labels, width, height)
    bottom = height - 36

    x_axis = axis_for(every[:, 0], x_range, x_log, max(2, min(10, (right - 40) // 42)))
    if x_range is not None and y_range is None:
        every = every[(every[:, 0] >= x_axis.low) & (every[:, 0] <= x_axis.high)]
    y_axis = axis_for(every[:, 1], y_range, y_log, max(2, min(10, (bottom - top) // 26)))
    left = 25 + ceil(_widest(y_axis))
    if (widest := _widest(x_axis)) > 34:
        steps = max(2, int((right - left) / (widest + 12)))
        x_axis = axis_for(every[:, 0], x_range, x_log, steps)
    right -= max(8, ceil(_widest(x_axis) / 2))
    if right - left < 20 or bottom - top < 20:
        raise RketError(f"a plot of {width} by {height} pixels leaves no room for its data")

    frame = Frame(left + 0.5, top + 0.5, right - 0.5, bottom + 0.5, x_axis, y_axis)
    surface = Surface(width, height)
    _draw_frame(surface, frame)
    for i in sorted(range(len(series)), key=lambda i: _LAYERS[series[i].style]):
        _draw_series(surface, frame, series[i], i, frame.pixels(data[i]), keys.get(i))
    _write_axes(surface, frame, x_label, y_label)
    for i, (x, y) in keys.items():
        surface.text(x + _KEY + 5, y, labels[i], _TICK_SIZE, "start")
    return surface, frame


def _points(series: Series, x_log: bool, y_log: bool) -> Points:
    x, y = np.asarray(series.x, float), np.asarray(series.y, float)
    if x.ndim != 1 or x.shape != y.shape:
        raise RketError(f"a series needs one y for each x, not {y.size} for {x.size}")
    if series.style not in _WIDTHS:
        raise RketError(f"a series' style is one of {', '.join(_WIDTHS)}, not {series.style!r}")
    points = np.empty((len(x), 2))
    points[:, 0], points[:, 1] = scaled(x, x_log), scaled(y, y_log)
    return points


def _widest(axis: Axis) -> float:
    return max([text_width(text, _TICK_SIZE) for _, text in axis.ticks], default=0)


def _legend(
    labels: dict[int, str], width: int, height: int
) -> tuple[dict[int, tuple[int, int]], int, int]:
    """Return where each key starts, and the top and right edges of the room that is left.

    The legend is in rows above the frame or, when it is long and there is room, a column beside it.
    """
    lengths = {i: _KEY + 9 + ceil(text_width(label, _TICK_SIZE)) for i, label in labels.items()}
    if not lengths:
        return {}, 8, width
    start = max(4, min(40, width - sum(lengths.values()) - 6 * (len(lengths) - 1)))
    keys, x, rows = {}, start, 1
    for i, length in lengths.items():
        if x > start and x + length > width:
            x, rows = start, rows + 1
        keys[i] = (x, rows * _LEGEND_ROW - 7)
        x += length + 6
    column = max(lengths.values())
    is_long = rows > _MOST_LEGEND_ROWS or len(lengths) > 6
    if is_long and column < width / 3 and len(lengths) * _LEGEND_ROW < height - 8:
        keys = {i: (width - column, 14 + row * _LEGEND_ROW) for row, i in enumerate(lengths)}
        return keys, 8, width - column - 6
    return keys, rows * _LEGEND_ROW + 9, width


def _draw_frame(surface: Surface, frame: Frame) -> None:
    left, top, right, bottom = frame[:4]
    xs = [round(frame.across(x) - 0.5) + 0.5 for x, _ in frame.x.ticks]
    ys = [round(frame.down(y) - 0.5) + 0.5 for y, _ in frame.y.ticks]
    grid = [(x, top, x, bottom + 3) for x in xs] + [(left - 3, y, right, y) for y in ys]
    surface.segments(grid, _GRID)
    surface.lines([[(left, top), (left, bottom), (right, bottom)]], _FRAME)


def _write_axes(surface: Surface, frame: Frame, x_label: str, y_label: str) -> None:
    for y, text in frame.y.ticks:
        surface.text(frame.left - 5.5, frame.down(y), text, _TICK_SIZE, "end")
    for x, text in frame.x.ticks:
        surface.text(round(frame.across(x)), frame.bottom + 11.5, text, _TICK_SIZE)
    surface.text((frame.left + frame.right) // 2, surface.height - 9, x_label, _LABEL_SIZE)
    surface.text(8, (frame.top + frame.bottom) // 2, y_label, _LABEL_SIZE, upward=True)


def _draw_series(
    surface: Surface,
    frame: Frame,
    series: Series,
    place: int,
    points: Points,
    key: tuple[int, int] | None,
) -> None:
    lap, index = divmod(place if series.colour is None else series.colour, len(PALETTE))
    low, high = (frame.left - 0.01, frame.top - 0.01), (frame.right + 0.01, frame.bottom + 0.01)
    inside = ((points >= low) & (points <= high)).all(axis=1)
    if series.style == "points":
        radius, opacity = (1.4, 0.75) if len(points) > _CROWD else (2.6, 0.9)
        surface.dots(points[inside], radius, PALETTE[index], opacity)
        if key:
            surface.dots([(key[0] + _KEY - 4, key[1])], 3, PALETTE[index])
        return
    dashes: tuple[float, ...] = (5, 3) if series.style == "dashed" else ()
    if lap > 0 and series.style == "line":
        dashes = _LATER_DASHES[(lap - 1) % len(_LATER_DASHES)]
    pen = Pen(PALETTE[index], _WIDTHS[series.style], dashes, 0.5 if series.style == "faint" else 1)
    lines: list[ArrayLike] = [points] if inside.all() else [*_clipped(points, low, high)]
    if key:
        lines.append([key, (key[0] + _KEY, key[1])])
    surface.lines(lines, pen)


def _clipped(points: Points, low: Range, high: Range) -> list[list[list[float]]]:
    """Return the runs of a line that lie in a rectangle (Liang and Barsky's method)."""
    runs: list[list[list[float]]] = []
    joined = False
    finite = [isfinite(x + y) for x, y in points.tolist()]
    for (a, b), known in zip(pairwise(points.tolist()), pairwise(finite), strict=True):
        enter, leave = 0.0, 1.0 if all(known) else -1.0
        for start, end, least, most in zip(a, b, low, high, strict=True):
            if start != end:
                first, last = sorted([(edge - start) / (end - start) for edge in (least, most)])
                enter, leave = max(enter, first), min(leave, last)
            elif not least <= start <= most:
                leave = -1.0
        if enter < leave:
            ends = [[p + t * (q - p) for p, q in zip(a, b, strict=True)] for t in (enter, leave)]
            if joined:
                runs[-1].append(ends[1])
            else:
                runs.append(ends)
        joined = enter < leave == 1
    return runs
