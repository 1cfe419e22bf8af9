"""The tables, figures and upgrade sequences of Graham, Khan and Nasriani, recomputed."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from rket.figures.entry_diagram import diagram_svg
from rket.figures.plots import Series, plot_svg
from rket.measures.structure import ket_of
from rket.measures.upgrades import upgrade_matrix
from rket.networks.ids import id_of, networks
from rket.networks.relations import UPGRADES, UpgradeKind, parallelisation_steps, upgraded
from rket.networks.tree import BLOCK, Node, series
from rket.site.content.entries import SiteEntries
from rket.site.content.rendering import Files, Site
from rket.tables.columns import BY_KEY
from rket.tables.record import Record, record_of

PAPER_BLOCKS = 6
_SIZE = (440, 320)
_SCATTERS = {6: ("mttf", "sigma"), 7: ("mttf", "entropy_factor"), 8: ("sigma", "entropy_factor")}


class Fit(NamedTuple):
    """Pearson's r between two columns, and the least-squares slope of a line through 0."""

    r: float
    slope: float


def graham_files(site: Site, catalogue: SiteEntries) -> Files:
    """Return the pages of tables, figures and upgrades."""
    paper = {n: record_of(n) for size in range(1, PAPER_BLOCKS + 1) for n in networks(size, "sp")}
    files = site.page("graham-tables/", "graham_tables.md", records=paper)
    files |= {
        f"graham-tables/{id_of(node)}.svg": diagram_svg(node)
        for node in paper
        if node.blocks > site.max_blocks
    }
    whole = [listing.record for listing in catalogue.networks.values()]
    return files | _figure_files(site, list(paper.values()), whole) | _upgrade_files(site)


def fit(records: Sequence[Record], x_key: str, y_key: str) -> Fit | None:
    """Return the fit of one column on another, or None for fewer than three networks."""
    if len(records) < 3:
        return None
    x, y = (np.array([record[key] for record in records]) for key in (x_key, y_key))
    return Fit(float(np.corrcoef(x, y)[0, 1]), float(x @ y / (x @ x)))


def _figure_files(site: Site, paper: list[Record], whole: list[Record]) -> Files:
    files: Files = {}
    figures = []
    for number, keys in _SCATTERS.items():
        for scope, records in (("paper", paper), ("whole", whole)):
            files[f"graham-figures/{number}-{scope}.svg"] = _scatter(records, *keys)
        titles = [BY_KEY[key].title.lower() for key in keys]
        figures.append((number, titles, fit(paper, *keys), fit(whole, *keys)))
    for scope, blocks in (("paper", PAPER_BLOCKS), ("whole", site.max_blocks)):
        files[f"graham-figures/9-{scope}.svg"] = _chain_plot(blocks)
    return files | site.page(
        "graham-figures/",
        "graham_figures.md",
        figures=figures,
        totals=(len(paper), len(whole)),
        plot_size=_SIZE,
    )


def _scatter(records: list[Record], x_key: str, y_key: str) -> str:
    clouds = []
    for family, label, colour in (("sp", "series-parallel", 0), ("bridge", "bridge", 1)):
        if chosen := [record for record in records if record["family"] == family]:
            x, y = ([record[key] for record in chosen] for key in (x_key, y_key))
            clouds.append(Series(x, y, label, "points", colour))
    return plot_svg(clouds, x_label=BY_KEY[x_key].title, y_label=BY_KEY[y_key].title, size=_SIZE)


def _chain_plot(blocks: int) -> str:
    sizes = range(1, blocks + 1)
    kets = [ket_of(series(*[BLOCK] * size)) for size in sizes]
    curves = {
        "entropy factor": [ket.entropy_factor for ket in kets],
        "mean life = σ": [float(ket.mttf) for ket in kets],
    }
    drawn = []
    for colour, (label, values) in enumerate(curves.items()):
        drawn += [Series(list(sizes), values, label, "line", colour)]
        drawn += [Series(list(sizes), values, None, "points", colour)]
    return plot_svg(drawn, x_label="Blocks in series", y_label="Value at λ = 1", size=_SIZE)


def _upgrade_files(site: Site) -> Files:
    chain = series(*[BLOCK] * PAPER_BLOCKS)
    sequences = {
        "series": _sequence(BLOCK, "series", PAPER_BLOCKS),
        "parallel": _sequence(BLOCK, "parallel", PAPER_BLOCKS),
        "parallel_expansion": _sequence(BLOCK, "parallel_expansion", 5),
        "series_reduction": _sequence(chain, "series_reduction", PAPER_BLOCKS),
        "progressive_parallelisation": parallelisation_steps(4),
    }
    files = site.page("upgrades/", "upgrades.md", sequences=sequences, matrices=_matrices(4))
    # A series reduction leads to the site's largest networks from one block more.
    for blocks in range(1, site.max_blocks + 2):
        files |= site.page(
            f"upgrades/{blocks}/", "upgrade_matrices.md", blocks=blocks, matrices=_matrices(blocks)
        )
    return files


def _matrices(blocks: int) -> dict[str, Any]:
    return {kind: upgrade_matrix(kind, blocks) for kind in UPGRADES[: 3 if blocks == 1 else 5]}


def _sequence(start: Node, kind: UpgradeKind, length: int) -> list[Node]:
    nodes = [start]
    while len(nodes) < length and (following := upgraded(nodes[-1], kind)):
        nodes.append(following)
    return nodes
