"""Equi-reliable curves: the level sets of a reliability over the unit square."""

from collections.abc import Sequence

import numpy as np
from contourpy import contour_generator
from numpy.typing import NDArray

from rket.figures.fonts import text_width
from rket.figures.marks import Pen
from rket.figures.plots import PALETTE, plot_surface
from rket.figures.sheet import Surface

_TENTHS = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.99)
_LABEL_SIZE = 11
_PEN = Pen(PALETTE[0], 1.5)

Floats = NDArray[np.float64]


def contour_surface(
    values: Floats, x_label: str, y_label: str, levels: Sequence[float] | None = None
) -> Surface:
    """Draw `values`, given at even steps with y by row and x by column, as labelled curves."""
    surface, frame = plot_surface(
        [],
        x_label=_fitted(x_label),
        y_label=_fitted(y_label),
        x_range=(0, 1),
        y_range=(0, 1),
        size=(360, 350),
    )
    low, high = float(values.min()), float(values.max())
    if high - low < 1e-12:
        surface.text(frame.across(0.5), frame.down(0.5), f"R = {low:.6g} everywhere")
        return surface
    labelled: list[Floats] = []
    for level in default_levels(low, high) if levels is None else levels:
        for curve in level_curves(values, level):
            points = frame.pixels(curve)
            text = f"{level:.12g}"
            room = np.array([text_width(text, _LABEL_SIZE) / 2 + 2, 7])
            inside = ((points - room > frame[:2]) & (points + room < frame[2:4])).all(axis=1)
            for other in labelled:
                inside &= (abs(points - other) > 2 * room).any(axis=1)
            if not inside.any():
                # The curve hugs an edge, so its label stands just inside, and cuts no gap.
                spot = points[len(points) // 2].clip(frame[:2] + room + 3, frame[2:4] - room - 3)
                surface.lines([points], _PEN)
            else:
                # Labels line up along the diagonal, where there is room.
                spot = points[np.where(inside, abs(curve[:, 0] - curve[:, 1]), 9).argmin()]
                surface.lines(_outside(points, spot, room), _PEN)
            labelled.append(spot)
            surface.text(spot[0], spot[1], text, _LABEL_SIZE)
    return surface


def level_curves(values: Floats, level: float) -> list[Floats]:
    """Return the (x, y) points along each curve on which `values` equal `level`."""
    rows, columns = values.shape
    generator = contour_generator(np.linspace(0, 1, columns), np.linspace(0, 1, rows), values)
    return [np.asarray(curve, float) for curve in generator.lines(level)]


def default_levels(low: float, high: float) -> list[float]:
    """Return round levels strictly between two values: tenths, unless the range is narrow."""
    if high - low > 0.6:
        levels: Sequence[float] = _TENTHS
    else:
        power = 10.0 ** np.floor(np.log10((high - low) / 10))
        step = next(m * power for m in (1, 2, 5, 10) if (high - low) / (m * power) <= 10)
        levels = (np.arange(np.floor(low / step), high / step) * step).round(15).tolist()
    slack = (high - low) * 1e-6
    return [level for level in levels if low + slack < level < high - slack]


def _outside(points: Floats, centre: Floats, room: Floats) -> list[Floats]:
    covered = np.flatnonzero((abs(points - centre) < room).all(axis=1))
    return [points[: covered[0]], points[covered[-1] + 1 :]]


def _fitted(label: str) -> str:
    return label if len(label) <= 44 else f"{label[:43]}…"
