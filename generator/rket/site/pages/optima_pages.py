"""The pages that say what is best at each size under two failure modes."""

from collections import Counter, defaultdict
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from rket.coherent import Entry, entry_name
from rket.figures.plots import PALETTE, Series, plot_svg
from rket.measures.failure_modes import Polynomial
from rket.measures.optima import CRITERIA, OptimumInterval
from rket.measures.systems import entry_ket
from rket.networks.ids import networks
from rket.networks.names import as_unicode
from rket.networks.tree import Node
from rket.site.content.entries import SiteEntries, compared
from rket.site.content.rendering import Files, Site

_SIZE = (520, 340)
_P = np.linspace(0, 1, 101)
_PAPER_BLOCKS = 5
_GREY = len(PALETTE) - 1
_GAINS_AT = [Fraction(tenths, 10) for tenths in (1, 2, 3, 4, 5)]


class Best(NamedTuple):
    """An optimum at one p, and its mean life or w(p) there."""

    entry: Entry
    value: Fraction


def optima_files(site: Site, catalogue: SiteEntries) -> Files:
    """Return the overview, with Kopociński's Table 2, and a page for each size."""
    table_2 = [
        node
        for blocks in range(2, _PAPER_BLOCKS + 1)
        for node in networks(blocks, "sp")
        if node.kind == "series"
    ]
    files = site.page("optima/", "optima.md", table_2=table_2, optima=catalogue.optima)
    for blocks in catalogue.sizes:
        files |= _size_files(site, catalogue, blocks)
    return files


def _size_files(site: Site, catalogue: SiteEntries, blocks: int) -> Files:
    folder = f"optima/{blocks}/"
    records = {node: catalogue.networks[node].record for node in catalogue.sizes[blocks]}
    ranges = Counter((record["range"], record["family"]) for record in records.values())
    greatest = max(found for found, _ in ranges)
    classes: dict[tuple[int, int], list[Node]] = defaultdict(list)
    for node, record in records.items():
        if record["range"] == greatest:
            classes[record["range_cuts"], record["range_paths"]].append(node)

    has_bridges = any(node.bridged for node in records)
    families = [family for family in compared(blocks) if family != "all" or has_bridges]
    files: Files = {}
    for family in families:
        rivals = [
            cuts * _P**greatest + paths * (1 - _P) ** greatest
            for (cuts, paths), nodes in sorted(classes.items())
            if family != "sp" or not nodes[0].bridged
        ]
        first, second = (catalogue.optima[blocks, family, criterion] for criterion in ("I", "II"))
        # The w(p) of a greater range multiplies another power of λt, so it has no such rivals.
        if entry_ket(second[0].entries[0]).range > greatest:
            rivals = []
        files[f"{folder}{family}-II.svg"] = _envelope_plot(second, rivals, "w(p)")
        files[f"{folder}{family}-I.svg"] = _envelope_plot(first, [], "Mean life × λ")
    return files | site.page(
        folder,
        "optima_size.md",
        blocks=blocks,
        families=families,
        ranges=ranges,
        greatest=greatest,
        classes=sorted(classes.items()),
        optima=catalogue.optima,
        gains=_gains(catalogue, blocks) if "coherent" in families else None,
        plot_size=_SIZE,
    )


def _gains(catalogue: SiteEntries, blocks: int) -> dict[str, list[tuple[Fraction, Best, Best]]]:
    """Return, for each criterion and a few values of p, the best network and the best system."""
    return {
        criterion: [
            (
                p,
                _best_at(catalogue.optima[blocks, "all", criterion], p),
                _best_at(catalogue.optima[blocks, "coherent", criterion], p),
            )
            for p in _GAINS_AT
        ]
        for criterion in CRITERIA
    }


def _best_at(found: list[OptimumInterval], p: Fraction) -> Best:
    holding = next(one for one in found if one.low <= p < one.high)
    value = sum((c * p**power for power, c in enumerate(holding.objective)), Fraction(0))
    return Best(holding.entries[0], value)


def _envelope_plot(found: list[OptimumInterval], rivals: list[np.ndarray], label: str) -> str:
    """Plot the rivals and each optimum faintly, and each optimum boldly where it is one."""
    wide = [interval for interval in found if interval.low != interval.high]
    own = [_values(interval.objective, _P) for interval in wide]
    others = [rival for rival in rivals if not any(np.allclose(rival, values) for values in own)]
    series = [Series(_P, values, None, "faint", _GREY) for values in others]
    series += [Series(_P, values, None, "faint", colour) for colour, values in enumerate(own)]
    for colour, (low, high, entries, objective) in enumerate(wide):
        p = np.linspace(float(low), float(high), 21)
        name = as_unicode(entry_name(entries[0])) if len(wide) <= 8 else None
        series.append(Series(p, _values(objective, p), name, "bold", colour))
    highest = max(float(np.max(curve.y)) for curve in series[-len(wide) :])
    top = highest * (3 if rivals else 1.05)
    return plot_svg(
        series,
        x_label="p, the chance that a failure is open",
        y_label=label,
        x_range=(0, 1),
        y_range=(0, top),
        size=_SIZE,
    )


def _values(polynomial: Polynomial, p: np.ndarray) -> np.ndarray:
    return np.polyval([float(c) for c in reversed(polynomial)], p)
