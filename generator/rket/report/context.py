"""What a page shows of an analysis. The report and the site's worked examples share it."""

from collections import Counter
from functools import cached_property
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from rket.analysis.formats.values import described
from rket.analysis.model.lives import Fixed
from rket.analysis.results.analysis import Analysis, Curves
from rket.analysis.results.keys import KEYS, Key
from rket.errors import LimitError
from rket.figures.plots import Series, plot_svg
from rket.figures.user_diagram import user_diagram_svg
from rket.measures.bernstein import bernstein
from rket.report.markup import figure, formula

MAX_ROWS = 500
_MOST_BLOCK_CURVES = 7
_PLOT_SIZE = (340, 250)
_NUMBERS = (
    *("time", "reliability", "unreliability", "hazard", "mttf", "sigma", "entropy"),
    *("target_reliability", "time_to_target"),
)


class Plot(NamedTuple):
    """A figure and its caption."""

    svg: Markup
    caption: str


class BlockRow(NamedTuple):
    """A block, its data in words, and its reliability at the time of the analysis."""

    name: str
    data: str
    reliability: float | None


class View:
    """An analysis, with the figures and rows that templates need."""

    max_rows = MAX_ROWS
    titles = KEYS

    def __init__(self, analysis: Analysis) -> None:
        self.analysis = analysis
        self.diagram = analysis.diagram

    @cached_property
    def drawing(self) -> Plot:
        """The diagram; if it is too large, no figure and a caption that says so."""
        diagram = self.diagram
        try:
            svg = user_diagram_svg(diagram)
        except LimitError as error:
            return Plot(Markup(), f"{str(error).capitalize()}.")
        caption = "Links work one way." if diagram.directed else "Links work both ways."
        caption += " Shaded boxes are blocks; all else is perfect."
        uses = Counter([*diagram.node_blocks.values(), *(link.block for link in diagram.links)])
        if any(uses[block] > 1 for block in diagram.blocks):
            caption += " Orange boxes with the same name are one block."
        return Plot(
            figure(svg, f"Block diagram from {diagram.source} to {diagram.target}"), caption
        )

    @property
    def numbers(self) -> list[tuple[Key, float]]:
        """The results that are single numbers, as far as they apply."""
        values = ((KEYS[name], getattr(self.analysis, name)) for name in _NUMBERS)
        return [(key, value) for key, value in values if value is not None]

    @property
    def blocks(self) -> list[BlockRow]:
        """The first `MAX_ROWS` blocks."""
        time = self.analysis.time
        rows = []
        for name, life in list(self.analysis.lives.items())[:MAX_ROWS]:
            known = life is not None and (time is not None or isinstance(life, Fixed))
            value = float(life.at(np.array(time or 0.0))[0]) if life and known else None
            rows.append(BlockRow(name, described(life) or "no data", value))
        return rows

    @property
    def importance(self) -> tuple[list[Key], list[tuple[str, list[float]]]]:
        """The measures that apply, and the `MAX_ROWS` blocks of most Birnbaum importance."""
        analysis = self.analysis
        keys = [k for k in KEYS.values() if k.group == "Importance" and getattr(analysis, k.name)]
        birnbaum = analysis.birnbaum or {}
        names = sorted(birnbaum, key=lambda name: -float(f"{birnbaum[name]:.10g}"))[:MAX_ROWS]
        return keys, [(n, [getattr(analysis, key.name)[n] for key in keys]) for n in names]

    @property
    def expression(self) -> Markup | None:
        """R in the blocks' reliabilities."""
        expression = self.analysis.expression
        return None if expression is None else formula(expression, self.analysis.symbols)

    @cached_property
    def plots(self) -> list[Plot]:
        """The curves in time if there are lives, and R for identical blocks."""
        plots = self._time_plots(self.analysis.curves()) if self.analysis.has_curves else []
        counts = self.analysis.working_counts
        if counts is not None and 1 < len(counts) <= 1000:
            x = np.linspace(0, 1, 101)
            y = bernstein(counts, x, 1 - x)
            series = [Series(x, y, "system"), Series(x, x, "one block", "dashed")]
            plots.append(_plot(series, "x", "R", "Reliability when every block has reliability x."))
        return plots

    def _time_plots(self, curves: Curves) -> list[Plot]:
        t = curves.times
        plots = [
            _plot([Series(t, curves.reliability)], "t", "R(t)", "Reliability of the system."),
            _plot([Series(t, curves.density)], "t", "f(t)", "Failure density, −R′(t)."),
            _plot([Series(t, curves.hazard)], "t", "h(t)", "Hazard, −R′(t) / R(t)."),
        ]
        lives = {name: life for name, life in self.analysis.lives.items() if life is not None}
        if len(lives) <= _MOST_BLOCK_CURVES:
            series = [
                Series(t, life.at(t)[0], name if len(name) <= 16 else f"{name[:15]}…")
                for name, life in lives.items()
            ]
            plots.append(_plot(series, "t", "R(t)", "Reliability of each block."))
        return plots


def _plot(series: list[Series], x_label: str, y_label: str, caption: str) -> Plot:
    end = float(np.max(series[0].x))
    heights = np.asarray(series[0].y, float)
    top = 1.0 if y_label.startswith("R") else 1.05 * heights[np.isfinite(heights)].max(initial=0)
    svg = plot_svg(
        series,
        x_label=x_label,
        y_label=y_label,
        x_range=(0, end if 1e-300 < end < 1e300 else 1),
        y_range=(0, top if 1e-300 < top < 1e300 else 1),
        size=_PLOT_SIZE,
    )
    return Plot(figure(svg, caption), caption)
