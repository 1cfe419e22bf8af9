"""Which pairs of networks one block can bridge, and the triangle-star transformation."""

import csv
import io
import math
from fractions import Fraction

from rket.figures.entry_diagram import diagram_svg
from rket.measures.structure import combined, ket_of
from rket.networks.letters import letter
from rket.networks.names import name_of, parse
from rket.networks.relations import Remainder
from rket.networks.tree import Node
from rket.site.content.entries import SiteEntries
from rket.site.content.rendering import Files, Site

HYBRID_COLUMNS = ("perfect", "failed", "id", "blocks", "perfect_name", "failed_name", "name")
_ALL_PAIRS_TO = 5
_BRIDGE_PAIRS_TO = 7


def bridging_files(site: Site, catalogue: SiteEntries) -> Files:
    """Return the page of pairs, its CSV table, and the triangle-star page."""
    pairs = [
        (perfect, failed, node, [letter(block) for block in blocks])
        for node, splits in catalogue.splits.items()
        for blocks, perfect, failed in splits
        if isinstance(perfect, Node) and isinstance(failed, Node)
    ]
    counts = []
    for blocks in range(3, site.max_blocks + 1):
        own = [pair for pair in pairs if pair[2].blocks == blocks]
        bridges = [(a, b) for a, b, node, _ in own if node.bridged]
        plain = {(a, b) for a, b in bridges if not a.bridged and not b.bridged}
        counts.append((blocks, len({pair[:2] for pair in own}), len(set(bridges)), len(plain)))
    page = site.page(
        "bridging/",
        "bridging.md",
        counts=counts,
        small=[p for p in pairs if not p[2].bridged and p[2].blocks <= _ALL_PAIRS_TO],
        bridges=[p for p in pairs if p[2].bridged and p[2].blocks <= _BRIDGE_PAIRS_TO],
        small_to=min(_ALL_PAIRS_TO, site.max_blocks),
        bridges_to=min(_BRIDGE_PAIRS_TO, site.max_blocks),
    )
    return page | {"bridging/hybrids.csv": _hybrid_table(catalogue)} | _triangle_star(site)


def _hybrid_table(catalogue: SiteEntries) -> str:
    def labels(part: Remainder) -> tuple[str, str]:
        return (catalogue.id(part), name_of(part)) if isinstance(part, Node) else ("", "")

    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(HYBRID_COLUMNS)
    for node, splits in catalogue.splits.items():
        for blocks, perfect, failed in splits:
            ids, names = zip(*map(labels, (perfect, failed, node)), strict=True)
            writer.writerow([*ids, " ".join(map(letter, blocks)), *names])
    return text.getvalue()


def _triangle_star(site: Site) -> Files:
    """Replace the triangle A, B, C of B1 by a star X, Y, Z, which gives X(YD + ZE)."""
    bridge, star = parse("B1"), parse("SPS^2")
    arms = star.children[1]

    def with_star(y: float, x: float) -> float:
        return float(combined(star, [y, combined(arms, [y * x, y * x])]))

    rows = []
    for x in (0.5, 0.7, 0.9, 0.99):
        matched = math.sqrt(ket_of(parse("PS")).reliability(x))
        by_rule = x * x / (3 * x)
        values = [with_star(y, x) for y in (by_rule, x, matched)]
        rows.append((x, ket_of(bridge).reliability(x), *values))
    arm = Fraction(1 * 1, 1 + 1 + 1)
    return {
        "triangle-star/triangle.svg": diagram_svg(bridge),
        "triangle-star/star.svg": diagram_svg(star, list("XYDZE")),
    } | site.page(
        "triangle-star/",
        "triangle_star.md",
        bridge=bridge,
        star=star,
        rows=rows,
        arm=arm,
        star_resistance=arm + (arm + 1) / 2,
    )
