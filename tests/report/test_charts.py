"""The plotted values, read back from each figure by its own ticks, against closed forms."""

import re
from xml.etree import ElementTree

import numpy as np
import pytest

from rket.analysis import Diagram, Exponential, Weibull, analyse
from rket.report.charts import plots_of

SVG = "{http://www.w3.org/2000/svg}"
PAIR = Diagram(
    "s", "t", [("s", "t", "A"), ("s", "t", "B")], {"A": Exponential(1), "B": Weibull(2, 1)}
)
TEXT_DROP = 4
"""How far a tick's baseline is below the height that it marks, in pixels."""


def a(t):
    return np.exp(-t)


def b(t):
    return np.exp(-(t**2))


def reliability(t):
    return a(t) + b(t) - a(t) * b(t)


def density(t):
    return a(t) * (1 - b(t)) + 2 * t * b(t) * (1 - a(t))


def curves(svg):
    """Return the x and y of each curve, in the units of the axes."""
    root = ElementTree.fromstring(str(svg))
    y_ticks, x_ticks = root.findall(f"{SVG}g")[:2]

    def scale(ticks, side, drop):
        return np.poly1d(
            np.polyfit(
                [float(t.get(side)) - drop for t in ticks], [float(t.text) for t in ticks], 1
            )
        )

    across, down = scale(x_ticks, "x", 0), scale(y_ticks, "y", TEXT_DROP)
    found = []
    for path in root.findall(f"{SVG}path")[2:]:  # The grid and the frame come first.
        line = path.get("d").split("M")[1]  # A second run is the legend's key.
        x, y = np.array(re.findall(r"[\d.]+", line), float).reshape(-1, 2).T
        found.append((across(x), down(y)))
    return found


@pytest.mark.parametrize(
    ("caption", "functions"),
    [
        ("Reliability of the system", [reliability]),
        ("Failure density", [density]),
        ("Hazard", [lambda t: density(t) / reliability(t)]),
        ("Reliability of each block", [a, b]),
        ("Reliability when every block", [lambda x: 2 * x - x**2, lambda x: x]),
    ],
)
def test_each_plot_shows_what_its_caption_says(caption, functions):
    [plot] = [plot for plot in plots_of(analyse(PAIR)) if plot.caption.startswith(caption)]
    for (x, y), function in zip(curves(plot.svg), functions, strict=True):
        assert x[0] == pytest.approx(0, abs=0.02) and x[-1] > 0.98
        places = np.linspace(0.05, x[-1], 40)
        assert np.interp(places, x, y) == pytest.approx(function(places), abs=0.025)
