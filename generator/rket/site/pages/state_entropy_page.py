"""The state entropy of Dulesov, Karandeev and Dulesova, and our own split of it for a network."""

from rket.figures.plots import Series, plot_svg
from rket.measures.state_entropy import network_state_entropy, state_entropy
from rket.measures.structure import ket_of
from rket.networks.names import parse
from rket.site.content.curves import RATED
from rket.site.content.rendering import Files, Site

# The paper's example: the size of the batch, its rated reliability, and failures by each hour.
_BATCH, _BATCH_RATED = 500, 0.92
_FAILED_BY = {3000: 40, 5000: 65}
_NETWORKS = ("S5", "SPPS", "B1", "P5")
_SIZE = (440, 300)


def state_entropy_files(site: Site) -> Files:
    """Return the page, which works the paper's example from its counts of failed items."""
    tests = []
    for hours, failed in _FAILED_BY.items():
        p = 1 - failed / _BATCH
        plain, private = state_entropy(_BATCH, p), state_entropy(_BATCH, p, _BATCH_RATED)
        tests.append((hours, failed, p, plain, private))
    on_networks = [
        (node, network_state_entropy(ket_of(node).working_counts, RATED))
        for node in map(parse, _NETWORKS)
    ]
    return {"state-entropy/batch.svg": _batch_plot()} | site.page(
        "state-entropy/",
        "state_entropy.md",
        batch=_BATCH,
        rated=_BATCH_RATED,
        tests=tests,
        plot_size=_SIZE,
        p=RATED,
        by_item=state_entropy(on_networks[0][0].blocks, RATED),
        on_networks=on_networks,
    )


def _batch_plot() -> str:
    counts = list(range(0, _BATCH + 1, 5))
    plain, private = (
        [state_entropy(_BATCH, 1 - failed / _BATCH, rated).total for failed in counts]
        for rated in (None, _BATCH_RATED)
    )
    return plot_svg(
        [Series(counts, plain, "plain"), Series(counts, private, "private", "dashed", 1)],
        x_label=f"Failed items of {_BATCH}",
        y_label="Entropy, bits",
        y_range=(0, 2 * _BATCH),
        size=_SIZE,
    )
