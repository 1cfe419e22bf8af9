"""The values that a page plots, set against a sum over all states."""

from itertools import product

import numpy as np
import pytest

from rket import coherent
from rket.measures.systems import entry_ket
from rket.site.content import curves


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
