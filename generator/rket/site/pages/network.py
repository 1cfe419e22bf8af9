"""The page, figures and record of one network."""

import json
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import groupby
from typing import Any

from flint import fmpq

from rket.figures.diagram import diagram_svg
from rket.measures import failure_modes, structure
from rket.measures.ket import Ket
from rket.measures.state_entropy import network_state_entropy
from rket.measures.typesetting import polynomial_text
from rket.networks import graphs, relations
from rket.networks.ids import from_id
from rket.networks.letters import letter
from rket.networks.names import as_latex
from rket.networks.tree import Node
from rket.site.content import formulas
from rket.site.content.curves import PLOT_SIZE, RATED, curves_svg
from rket.site.content.entries import Entry, bare_prime
from rket.site.content.rendering import Files, Site
from rket.site.pages.galleries import gallery_folder

# A small network is named on the pages of many larger ones.
_from_id = lru_cache(maxsize=1 << 12)(from_id)


def network_files(site: Site, entry: Entry) -> Files:
    """Return everything under `networks/<id>/`."""
    record = entry.record
    node = from_id(record["id"])
    ket = Ket(record["ket"])
    splits = relations.splits(node)
    has_slots = node.prime is not None and node == bare_prime(node)
    own = {
        "diagram.svg": diagram_svg(node),
        "curves.svg": curves_svg(ket),
        "record.json": json.dumps(record),
    }
    if has_slots:
        own["slots.svg"] = slots_svg(node)
    folder = f"networks/{record['id']}/"
    page = site.page(
        folder,
        "network.html",
        node=node,
        entry=entry,
        record=record,
        ket=ket,
        gallery=gallery_folder(node.blocks, entry.place),
        neighbours=entry.neighbours,
        dual=graphs.dual_of(node),
        has_slots=has_slots,
        bare_prime=bare_prime(node),
        parts=[(part, len(list(same))) for part, same in groupby(node.children)],
        factored=formulas.factored(ket),
        roots=formulas.roots(ket),
        structure_function=formulas.structure_function(node),
        paths=[_letters(path) for path in graphs.minimal_paths(node)],
        cuts=[_letters(cut) for cut in graphs.minimal_cuts(node)],
        plot_size=PLOT_SIZE,
        resistance=structure.resistance(node),
        birnbaum=_birnbaum(node, splits),
        two_mode_life=failure_modes.mean_life(ket),
        rated=RATED,
        state_entropy=network_state_entropy(ket.working_counts, RATED),
        same_ket=[_from_id(other) for other in entry.same_ket],
        part_of=[_from_id(other) for other in entry.part_of.first],
        perfect_in=[_from_id(other) for other in entry.perfect_in.first],
        failed_in=[_from_id(other) for other in entry.failed_in.first],
        upgrades=_upgrades(node, ket),
        splits=[(_letters(blocks, ", "), perfect, failed) for blocks, perfect, failed in splits],
        latex=f"R_{{{as_latex(record['name'])}}} = "
        + polynomial_text((0, *ket.coefficients), "x", "latex"),
    )
    return page | {folder + name: content for name, content in own.items()}


def slots_svg(prime: Node) -> str:
    """Return the diagram of a bare prime with its slots numbered."""
    return diagram_svg(prime, [str(slot + 1) for slot in range(prime.blocks)])


def _letters(blocks: Iterable[int], separator: str = "") -> str:
    return separator.join(map(letter, blocks))


def _birnbaum(node: Node, splits: list[relations.Split]) -> Iterator[tuple[Any, ...]]:
    polynomials = structure.birnbaum_polynomials(node)
    for split in splits:
        importance = polynomials[split.blocks[0]]
        values = [float(importance(x)) for x in (fmpq(1, 2), fmpq(9, 10))]
        yield _letters(split.blocks, ", "), [int(c) for c in importance.coeffs()], values


def _upgrades(node: Node, ket: Ket) -> Iterator[tuple[str, str, Node, int, Fraction, float]]:
    """Yield each upgrade to or from a network, the size it starts at, and what it changes."""
    for direction, step in (("to", relations.upgraded), ("from", relations.origin)):
        for kind in relations.UPGRADES:
            if other := step(node, kind):
                pair = (ket, structure.ket_of(other))
                before, after = pair if direction == "to" else pair[::-1]
                changes = after.mttf - before.mttf, after.entropy - before.entropy
                yield kind, direction, other, before.blocks, *changes
