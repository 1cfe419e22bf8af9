"""The diagram of a catalogue entry, with its blocks lettered as on its page."""

import re

from rket import coherent
from rket.analysis.model.diagram import Diagram
from rket.analysis.notation.wiring import Subdiagram, Wiring, numbered_diagram
from rket.errors import RketError
from rket.networks.graphs import edges_of
from rket.networks.letters import letter

_MEANT_FOR_CATALOGUE = re.compile(r"\s*(\d|\$|[SP][SP\d(_^₀-₉²³]|B\d)")


def entry_named(text: str) -> coherent.Entry | None:
    """Return the entry with this id or name, or None if the text is not meant as one."""
    try:
        return coherent.parse(text)
    except RketError:
        if _MEANT_FOR_CATALOGUE.match(text):
            raise
        return None


def diagram_of_entry(entry: coherent.Entry) -> Diagram:
    """Return a network as it is wired, a vote as one, and any other system as its paths.

    >>> list(diagram_of_entry(coherent.parse("2oo3")).votes.values())
    [2]
    """
    if not isinstance(entry, coherent.Coherent):
        links = [(u, v, letter(i)) for i, (u, v) in enumerate(edges_of(entry))]
        return numbered_diagram(links, Subdiagram(0, 1), {})
    wiring = Wiring()
    letters = [letter(block) for block in range(entry.blocks)]
    if entry.needed:
        whole = wiring.vote(entry.needed, [wiring.block(name) for name in letters])
    else:
        paths = [[wiring.block(letters[block]) for block in path] for path in entry.paths]
        whole = wiring.parallel([wiring.series(path) for path in paths])
    return wiring.diagram(whole).replace(blocks=dict.fromkeys(letters))
