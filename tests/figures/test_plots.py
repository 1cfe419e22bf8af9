import re
from fractions import Fraction
from itertools import pairwise
from math import inf, nan
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rket.errors import RketError
from rket.figures.axes import axis_for
from rket.figures.fonts import text_width
from rket.figures.plots import PALETTE, Series, plot_surface, plot_svg

SVG = "{http://www.w3.org/2000/svg}"
TIMES = np.linspace(0, 3, 60)


def plotted(series, **options):
    surface, frame = plot_surface(series, x_label="x", y_label="y", **options)
    return ElementTree.fromstring(surface.svg()), frame


def runs(root, colour=0):
    """Return the lines of one colour, as arrays of pixels."""
    [path] = [p for p in root.iter(f"{SVG}path") if PALETTE[colour] in p.get("style", "")]
    return [
        np.array(re.findall(r"[-\d.]+", run), float).reshape(-1, 2)
        for run in path.get("d").split("M")[1:]
    ]


def as_data(pixels, frame):
    x = np.interp(pixels[:, 0], (frame.left, frame.right), frame.x[:2])
    y = np.interp(pixels[:, 1], (frame.top, frame.bottom), frame.y[1::-1])
    return np.column_stack([x, y])


def tick_texts(values, given=None, log=False):
    return [text for _, text in axis_for(np.array(values, float), given, log, 5).ticks]


def test_a_curve_can_be_read_back_from_the_tick_labels():
    root, _ = plotted([Series(TIMES, 40 * np.exp(-TIMES))])
    groups = {g.get("text-anchor"): g for g in root.iter(f"{SVG}g") if g.get("font-size") == "11"}
    across = np.array([(text.get("x"), text.text) for text in groups["middle"]], float)
    down = np.array([(text.get("y"), text.text) for text in groups["end"]], float)[::-1]
    [line] = runs(root)
    times = np.interp(line[:, 0], *across.T)
    baseline = 4
    values = np.interp(line[:, 1] + baseline, *down.T)
    assert np.interp(TIMES, times, values) == pytest.approx(40 * np.exp(-TIMES), abs=0.25)


def test_ticks_are_round_numbers():
    assert tick_texts([-0.3, 0.7]) == ["−0.4", "−0.2", "0", "0.2", "0.4", "0.6", "0.8"]
    assert tick_texts([], (0, 0.3)) == ["0", "0.1", "0.2", "0.3"]
    assert tick_texts([0.9991, 0.9999])[:2] == ["0.999", "0.9992"]
    assert tick_texts([0, 3e-7]) == ["0", "1×10⁻⁷", "2×10⁻⁷", "3×10⁻⁷"]
    assert tick_texts([], (0.01, 10), log=True) == ["0.01", "0.1", "1", "10"]
    assert tick_texts([], (1e-6, 1e-4), log=True) == ["10⁻⁶", "10⁻⁵", "10⁻⁴"]
    assert tick_texts([], (1, 10), log=True) == ["1", "2", "5", "10"]
    assert tick_texts([], (3, 3.4), log=True) == ["3", "3.1", "3.2", "3.3", "3.4"]


@given(st.lists(st.floats(-1e300, 1e300), max_size=3), st.integers(2, 10))
def test_an_axis_holds_its_values_and_its_ticks_differ(values, steps):
    axis = axis_for(np.array(values, float), None, False, steps)
    slack = (axis.high - axis.low) * 1e-6
    assert all(axis.low - slack <= value <= axis.high + slack for value in values)
    assert 2 <= len({text for _, text in axis.ticks}) == len(axis.ticks) <= steps + 3


def test_a_line_is_cut_at_the_frame_and_at_gaps():
    series = Series(range(8), [0, 2, 0, nan, 0.5, 0.25, inf, 0])
    root, frame = plotted([series], y_range=(0, 1))
    expected = [[(0, 0), (0.5, 1)], [(1.5, 1), (2, 0)], [(4, 0.5), (5, 0.25)]]
    found = np.array([as_data(np.unique(run, axis=0), frame) for run in runs(root)])
    assert found == pytest.approx(np.array(expected), abs=0.01)


def test_an_exponential_is_straight_on_a_log_axis():
    root, frame = plotted([Series(TIMES, np.append(np.exp(-5 * TIMES[:-1]), 0))], y_log=True)
    [line] = runs(root)
    times, logarithms = as_data(line, frame).T
    assert times[[0, -1]] == pytest.approx(TIMES[[0, -2]], abs=0.01)
    assert logarithms == pytest.approx(-5 * times / np.log(10), abs=0.01)


@pytest.mark.parametrize(("curves", "size"), [(3, (320, 220)), (12, (320, 300)), (12, (640, 400))])
def test_the_legend_is_clear_of_the_data_and_its_keys_differ(curves, size):
    series = [Series(TIMES, TIMES * i, f"<curve {i}>") for i in range(curves)]
    root, frame = plotted(series, size=size)
    entries = [text for text in root.iter(f"{SVG}text") if text.text.startswith("<")]
    assert [entry.text for entry in entries] == [one.label for one in series]
    spans = sorted((float(e.get("y")), float(e.get("x")), text_width(e.text, 11)) for e in entries)
    for y, x, width in spans:
        assert (y < frame.top or x > frame.right) and x + width <= size[0] and y < size[1]
    assert all(a[0] < b[0] or a[1] + a[2] < b[1] for a, b in pairwise(spans))
    assert len({path.get("style") for path in root.iter(f"{SVG}path")}) == curves + 2


def test_a_bold_curve_lies_on_top():
    root, _ = plotted([Series(TIMES, TIMES, style="bold"), Series(TIMES, -TIMES)])
    assert PALETTE[0] in list(root.iter(f"{SVG}path"))[-1].get("style")


def test_three_labelled_curves_take_under_4000_bytes():
    labels = ["all states", "operable", "non-operable"]
    series = [
        Series(TIMES, 9 * TIMES * np.exp(-TIMES * (i + 1)), label, style)
        for i, (label, style) in enumerate(zip(labels, ["bold", "line", "dashed"], strict=True))
    ]
    assert len(plot_svg(series, x_label="time λt", y_label="entropy (bits)").encode()) <= 4000


def test_a_large_scatter_is_compact_and_shows_every_point():
    points = np.random.default_rng(1).normal(size=(13_000, 2))
    root, frame = plotted([Series(*points.T, style="points")], size=(640, 400))
    [cloud] = [path for path in root.iter(f"{SVG}path") if path.get("transform")]
    assert len(cloud.get("d")) < 8 * len(points)
    drawn = np.array(re.findall(r"m(\S+) (\S+?)h0", cloud.get("d")), int).cumsum(axis=0) / 2
    for point in points[::50]:
        assert np.abs(as_data(drawn, frame) - point).max(axis=1).min() < 0.01


@pytest.mark.parametrize(
    "series",
    [[], [Series([], [])], [Series([1], [nan])], [Series([0, 1], [Fraction(1, 3)] * 2)]],
)
@pytest.mark.parametrize("log", [False, True])
def test_empty_and_flat_data_still_get_axes(series, log):
    _, frame = plotted(series, y_log=log)
    assert len(frame.x.ticks) > 1 and len(frame.y.ticks) > 1


@pytest.mark.parametrize(
    ("series", "options", "message"),
    [
        (Series([1, 2], [1]), {}, "one y for each x"),
        (Series([1], [1], style="wavy"), {}, "wavy"),
        (Series([1], [1]), {"x_range": (1, 1)}, "greater"),
        (Series([1], [1]), {"y_range": (0, 1), "y_log": True}, "positive"),
        (Series([1], [1]), {"size": (40, 40)}, "no room"),
    ],
)
def test_bad_requests_are_refused(series, options, message):
    with pytest.raises(RketError, match=message):
        plotted([series], **options)
