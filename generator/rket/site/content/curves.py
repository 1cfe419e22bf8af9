"""The plots on a network's page, against time in units of 1/λ."""

import numpy as np

from rket.figures.plots import Series, plot_svg
from rket.measures.bernstein import bernstein, critical_counts
from rket.measures.ket import Ket
from rket.measures.state_entropy import entropy_parts

PLOT_SIZE = (300, 210)
RATED = 0.9
_NAMESPACE = ' xmlns="http://www.w3.org/2000/svg"'
_END_RELIABILITY = 0.01
# The curves bend most early on, so the points crowd there.
_GRID = np.linspace(0, 1, 38) ** 1.7


def curves_svg(ket: Ket) -> str:
    """Return the plots as one SVG, in which `#hazard`, say, is a view of that plot alone.

    As a file each, they would take a 10-block site past 1 GB on disk.
    """
    width, height = PLOT_SIZE
    views = [
        f'<view id="{name}" viewBox="0 {row * height} {width} {height}"/>'
        f'<g transform="translate(0 {row * height})">{plot.replace(_NAMESPACE, "")}</g>'
        for row, (name, plot) in enumerate(_plots(ket).items())
    ]
    return (
        f'<svg{_NAMESPACE} width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}">{"".join(views)}</svg>'
    )


def _plots(ket: Ket) -> dict[str, str]:
    end = ket.time_to(_END_RELIABILITY)
    t = end * _GRID
    x, q = np.exp(-t), -np.expm1(-t)
    counts = ket.working_counts
    reliability = bernstein(counts, x, q)
    density = x * bernstein(critical_counts(counts), x, q)
    plain = entropy_parts(counts, x, q, t / np.log(2), -np.log2(np.where(q > 0, q, 1)))
    private = entropy_parts(counts, x, q, -np.log2(RATED), -np.log2(1 - RATED))
    plots = {
        "reliability": ("Reliability R", [Series(t, reliability)]),
        "density": ("Density f/λ", [Series(t, density)]),
        "hazard": ("Hazard h/λ", [Series(t, density / reliability)]),
    }
    for name, (operable, non_operable) in (("State", plain), ("Private", private)):
        plots[f"{name.lower()}-entropy"] = (
            f"{name} entropy, bits",
            [
                Series(t, operable + non_operable, "total", "bold", 0),
                Series(t, operable, "system works", "line", 2),
                Series(t, non_operable, "system failed", "dashed", 1),
            ],
        )
    return {
        name: plot_svg(
            series,
            x_label="Time λt",
            y_label=label,
            x_range=(0, end),
            y_range=(0, 1.05 * float(np.max(series[0].y))),
            size=PLOT_SIZE,
        )
        for name, (label, series) in plots.items()
    }
