"""Every staged file that is not a network's own."""

from pathlib import Path

from rket.figures.diagram import diagram_svg
from rket.figures.plots import Series, plot_svg
from rket.limits import BRIDGE_BLOCKS
from rket.measures.state_entropy import network_state_entropy, state_entropy
from rket.measures.structure import ket_of
from rket.networks.ids import count
from rket.networks.names import parse
from rket.resources import resource
from rket.site.content.entries import Catalogue
from rket.site.content.glossary import TERMS
from rket.site.content.rendering import Files, Site
from rket.site.output.staging import files_under
from rket.site.pages.bridging import bridging_files
from rket.site.pages.downloads import download_files
from rket.site.pages.errata import errata_files
from rket.site.pages.examples import example_files
from rket.site.pages.galleries import gallery_files, size_counts
from rket.site.pages.graham import graham_files
from rket.site.pages.indexes import index_files
from rket.site.pages.optima import optima_files
from rket.tables.columns import COLUMNS

_FEATURED = ("S", "P", "SP", "PS^2", "SPPS", "B1", "SB1", "B2", "B3", "B1[S,P,1,P,S]")
_BATCH, _RATED = 500, 0.92
_FAILED_BY = {3000: 40, 5000: 65}


def general_files(site: Site, catalogue: Catalogue, work: Path) -> Files:
    """Return the written pages and assets, and the generated pages, tables and indexes."""
    counts = size_counts(catalogue)
    records = [entry.record for entry in catalogue.entries.values()]
    bridge = parse("B1")
    featured = [node for node in map(parse, _FEATURED) if node.blocks <= site.max_blocks]
    beyond = [
        (blocks, count(blocks, "sp"), count(blocks, "bridge"))
        for blocks in range(site.max_blocks + 1, BRIDGE_BLOCKS + 1)
    ]
    return {
        **files_under(resource("site_src")),
        **download_files(site, work),
        **example_files(site.max_blocks),
        "bridge.svg": diagram_svg(bridge),
        **site.page("", "home.md", counts=counts, bridge=bridge, featured=featured),
        **site.page("topics/", "topics.md"),
        **site.page("glossary/", "glossary.md", columns=COLUMNS, terms=TERMS),
        **site.page("completeness/", "completeness.md", counts=counts, beyond=beyond),
        **site.page("shared-kets/", "shared_kets.md", shared=catalogue.shared_kets, counts=counts),
        **_state_entropy_files(site),
        **gallery_files(site, catalogue),
        **optima_files(site, catalogue),
        **graham_files(site, catalogue),
        **bridging_files(site, catalogue),
        **errata_files(site),
        **index_files(list(catalogue.entries), records),
    }


def _state_entropy_files(site: Site) -> Files:
    """Work the example of Dulesov, Karandeev and Dulesova from its counts of failed items."""
    tests = []
    for hours, failed in _FAILED_BY.items():
        p = 1 - failed / _BATCH
        tests.append((hours, failed, p, state_entropy(_BATCH, p), state_entropy(_BATCH, p, _RATED)))
    counts = range(0, _BATCH + 1, 5)
    plain, private = (
        [state_entropy(_BATCH, 1 - failed / _BATCH, rated).total for failed in counts]
        for rated in (None, _RATED)
    )
    plot = plot_svg(
        [
            Series(list(counts), plain, "plain"),
            Series(list(counts), private, "private", "dashed", 1),
        ],
        x_label=f"Failed items of {_BATCH}",
        y_label="Entropy, bits",
        y_range=(0, 2 * _BATCH),
        size=(440, 300),
    )
    on_networks = [
        (node, network_state_entropy(ket_of(node).working_counts, 0.9))
        for node in map(parse, ("S5", "SPPS", "B1", "P5"))
    ]
    return {"state-entropy/batch.svg": plot} | site.page(
        "state-entropy/",
        "state_entropy.md",
        batch=_BATCH,
        rated=_RATED,
        tests=tests,
        on_networks=on_networks,
    )
