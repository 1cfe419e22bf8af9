"""What the page of a network and that of a system have in common."""

import json
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any

from flint import fmpq

from rket import coherent
from rket.coherent import Entry
from rket.figures.entry_diagram import diagram_svg
from rket.measures import failure_modes
from rket.measures.ket import Ket
from rket.measures.state_entropy import network_state_entropy
from rket.measures.systems import birnbaum_polynomials
from rket.measures.typesetting import polynomial_text
from rket.networks.letters import letter
from rket.networks.names import as_latex
from rket.site.content import formulas
from rket.site.content.curves import PLOT_SIZE, RATED, curves_svg
from rket.site.content.entries import Listing
from rket.site.content.rendering import Files, Site, entry_folder

Halves = tuple[tuple[int, ...], Entry | bool, Entry | bool]
"""Blocks that are alike, and what is left when one is perfect or has failed. True is a plain wire,
and False no path."""

_IMPORTANCE_AT = (fmpq(1, 2), fmpq(9, 10))


def entry_files(
    site: Site,
    template: str,
    entry: Entry,
    listing: Listing,
    splits: Sequence[Halves],
    **own: Any,
) -> Files:
    """Return an entry's page, diagram, curves and record. `own` is for its kind's template."""
    record, folder = listing.record, entry_folder(entry)
    of_ket = _of_ket(tuple(record["ket"]))
    page = site.page(
        folder,
        template,
        entry=entry,
        listing=listing,
        record=record,
        structure_function=formulas.structure_function(entry),
        paths=[letters(path) for path in coherent.minimal_paths(entry)],
        cuts=[letters(cut) for cut in coherent.minimal_cuts(entry)],
        birnbaum=_birnbaum(entry, splits),
        splits=[(letters(blocks, ", "), perfect, failed) for blocks, perfect, failed in splits],
        latex=f"R_{{{as_latex(record['name'])}}} = "
        + polynomial_text((0, *record["ket"]), "x", "latex"),
        **of_ket,
        **own,
    )
    return page | {
        f"{folder}diagram.svg": diagram_svg(entry),
        f"{folder}curves.svg": of_ket["curves"],
        f"{folder}record.json": json.dumps(record),
    }


def letters(blocks: Iterable[int], separator: str = "") -> str:
    """Return the letters of these blocks, as the diagram has them."""
    return separator.join(map(letter, blocks))


@lru_cache(maxsize=1)
def _of_ket(coefficients: tuple[int, ...]) -> dict[str, Any]:
    """Return what follows from the ket alone. Entries that share one are built in a row."""
    ket = Ket(coefficients)
    return {
        "ket": ket,
        "curves": curves_svg(ket),
        "plot_size": PLOT_SIZE,
        "factored": formulas.factored(ket),
        "roots": formulas.roots(ket),
        "two_mode_life": failure_modes.mean_life(ket),
        "rated": RATED,
        "state_entropy": network_state_entropy(ket.working_counts, RATED),
    }


def _birnbaum(entry: Entry, splits: Sequence[Halves]) -> Iterator[tuple[Any, ...]]:
    """Yield each group of like blocks, the coefficients of its importance, and two values."""
    polynomials = birnbaum_polynomials(entry)
    for blocks, _, _ in splits:
        importance = polynomials[blocks[0]]
        values = [float(importance(x)) for x in _IMPORTANCE_AT]
        yield letters(blocks, ", "), [int(c) for c in importance.coeffs()], values
