"""The plots of an analysis: its curves in time, and its reliability with identical blocks."""

from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from rket.analysis.results.analysis import Analysis
from rket.figures.plots import PALETTE, Series, plot_svg
from rket.measures.bernstein import bernstein
from rket.report.markup import figure

_SIZE = (340, 250)
_MOST_IDENTICAL_BLOCKS = 1000
_LONGEST_KEY = 16
_HEADROOM = 1.05


class Plot(NamedTuple):
    """A figure and its caption."""

    svg: Markup
    caption: str


def plots_of(analysis: Analysis) -> list[Plot]:
    """Return the curves in time if there are lives, and R for identical blocks."""
    plots = _time_plots(analysis) if analysis.has_curves else []
    counts = analysis.working_counts
    if counts is not None and 1 < len(counts) <= _MOST_IDENTICAL_BLOCKS:
        x = np.linspace(0, 1, 101)
        series = [
            Series(x, bernstein(counts, x, 1 - x), "system"),
            Series(x, x, "one block", "dashed"),
        ]
        plots.append(_plot(series, "x", "R", "Reliability when every block has reliability x.", 1))
    return plots


def _time_plots(analysis: Analysis) -> list[Plot]:
    times, reliability, _, density, hazard = analysis.curves()
    unit = analysis.time_unit
    t, rate = (f"t ({unit})", f" (per {unit})") if unit else ("t", "")
    end = ", without repair." if analysis.diagram.repairs else "."
    plots = [
        _plot([Series(times, reliability)], t, "R(t)", f"Reliability of the system{end}", 1),
        _plot([Series(times, density)], t, f"f(t){rate}", f"Failure density, −R′(t){end}"),
        _plot([Series(times, hazard)], t, f"h(t){rate}", f"Hazard, −R′(t) / R(t){end}"),
    ]
    lives = {name: life for name, life in analysis.lives.items() if life is not None}
    if len(lives) <= len(PALETTE):
        series = [Series(times, life.at(times)[0], _key(name)) for name, life in lives.items()]
        plots.append(_plot(series, t, "R(t)", f"Reliability of each block{end}", 1))
    return plots


def _key(name: str) -> str:
    """Shorten a name in the middle, since names often differ only at their ends."""
    half = _LONGEST_KEY // 2
    return name if len(name) <= _LONGEST_KEY else f"{name[:half]}…{name[1 - half :]}"


def _plot(
    series: list[Series], x_label: str, y_label: str, caption: str, top: float | None = None
) -> Plot:
    """Plot from the origin, up to `top` or else to just above the first series."""
    if top is None:
        heights = np.asarray(series[0].y, float)
        top = _HEADROOM * heights[np.isfinite(heights)].max(initial=0)
    svg = plot_svg(
        series,
        x_label=x_label,
        y_label=y_label,
        x_range=_from_zero(float(np.max(series[0].x))),
        y_range=_from_zero(top),
        size=_SIZE,
    )
    return Plot(figure(svg, caption), caption)


def _from_zero(end: float) -> tuple[float, float]:
    """Return an axis's range, which is the unit one if `end` is too extreme to put ticks to."""
    return 0, end if 1e-280 < end < 1e300 else 1
