"""The values that a page plots, set against a sum over all states."""

from itertools import product

import numpy as np
import pytest

from rket import coherent
from rket.measures.systems import entry_ket
from rket.site.content import curves
from rket.site.content.entries import SiteEntries
from rket.site.content.rendering import Site
from rket.site.pages import optima_pages


def by_states(entry, t):
    """Return each plot's curves at the times t, with the density as a difference quotient."""
    paths = coherent.minimal_paths(entry)
    states = list(product((0, 1), repeat=entry.blocks))
    works = np.array([any(all(state[b] for b in path) for path in paths) for state in states])
    live = np.sum(states, axis=1)[:, None]

    def chances(x):
        return x**live * (1 - x) ** (entry.blocks - live)

    def reliability(t):
        return chances(np.exp(-t))[works].sum(axis=0)

    def entropy(weights):
        bits = -chances(np.exp(-t)) * np.log2(np.where(weights > 0, weights, 1))
        return [bits.sum(axis=0), bits[works].sum(axis=0), bits[~works].sum(axis=0)]

    density = (reliability(t - 1e-5) - reliability(t + 1e-5)) / 2e-5
    return {
        "Reliability R": [reliability(t)],
        "Density f/λ": [density],
        "Hazard h/λ": [density / reliability(t)],
        "State entropy, bits": entropy(chances(np.exp(-t))),
        "Private entropy, bits": entropy(chances(0.9)),
    }


@pytest.mark.parametrize("name", ["S1", "P3", "B1", "SPPSP", "2oo3", "4c1"])
def test_each_view_plots_the_quantity_that_it_is_named_for(name, monkeypatch):
    plotted = {}

    def record(series, y_label, y_range, **_):
        plotted[y_label] = series
        assert y_range[1] >= max(max(one.y) for one in series)
        return y_label

    monkeypatch.setattr(curves, "plot_svg", record)
    entry = coherent.parse(name)
    svg = curves.curves_svg(entry_ket(entry))

    t = plotted["Reliability R"][0].x
    expected = by_states(entry, t)
    assert list(plotted) == list(expected)
    for label, series in plotted.items():
        assert np.array([one.x for one in series]) == pytest.approx(np.array([t] * len(series)))
        assert np.array([one.y for one in series]) == pytest.approx(
            np.array(expected[label]), abs=1e-7
        )
    assert (t[0], expected["Reliability R"][0][-1]) == pytest.approx((0, 0.01))
    assert [one.label for one in series] == ["total", "system works", "system failed"]
    for view in svg.split('<view id="')[1:]:
        named = view.partition('"')[0].replace("-", " ").capitalize()
        assert f">{named}" in view


def test_the_bold_curves_of_the_optima_are_the_least_w_and_the_longest_life(monkeypatch):
    """The polynomials are those of Kopociński's Table 2, and the mean life of two blocks."""
    monkeypatch.setattr(optima_pages, "plot_svg", lambda series, **_: series)
    plots = optima_pages.optima_files(Site(4), SiteEntries(4))
    for name, best in {
        "4/sp-II": lambda p: np.minimum(2 * p**2 + 4 * (1 - p) ** 2, 4 * p**2 + 2 * (1 - p) ** 2),
        "4/coherent-II": lambda p: 6 * np.minimum(p, 1 - p) ** 2,
        "2/sp-I": lambda p: np.maximum(1.5 - p, 0.5 + p),
    }.items():
        bold = [one for one in plots[f"optima/{name}.svg"] if one.style == "bold"]
        p, plotted = np.concatenate([(one.x, one.y) for one in bold], axis=1)
        assert (p[0], p[-1]) == (0, 1)
        assert plotted == pytest.approx(best(p))
