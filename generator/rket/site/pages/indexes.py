"""The files that the site's tools fetch when they are used.

All are JSON, stored column by column in id order, which compresses well. Ids are stored as counts,
and the columns that are simple sums over the ket are left to the browser, which computes them
exactly (`site_src/assets/js/table.js`). Stored, those would double the download. The systems too
large to have pages stand in a file of their own, which few look-ups need.
"""

import json
from collections import Counter
from collections.abc import Sequence
from string import digits
from typing import Any

from rket import coherent
from rket.coherent import Coherent
from rket.limits import SYSTEM_BLOCKS, SYSTEM_PAGE_BLOCKS
from rket.measures.systems import entry_ket
from rket.networks.tree import Node
from rket.search.topics import all_topics
from rket.tables.columns import COLUMNS
from rket.tables.record import Record, cell_text, record_of

_COMPUTED_IN_BROWSER = {
    *("id", "name", "blocks", "family", "ket", "working_counts", "signature"),
    *("mttf", "mttf_num", "mttf_den", "sigma", "variance_num", "variance_den"),
}


def index_files(nodes: Sequence[Node], records: Sequence[Record]) -> dict[str, str | bytes]:
    """Return each file's text by its path in the docs folder, for all a site's networks in order.

    The other coherent systems are added, to the same size or as far as they are listed.
    """
    max_blocks = nodes[-1].blocks
    sizes = range(1, min(max_blocks, SYSTEM_BLOCKS) + 1)
    systems = [system for blocks in sizes for system in coherent.systems(blocks)]
    paged = [system for system in systems if system.blocks <= SYSTEM_PAGE_BLOCKS]
    unpaged = _packed(systems[len(paged) :])
    ids = [record["id"] for record in records] + [system.id for system in systems]
    primes = {node.prime.number: node.prime for node in nodes if node.prime}
    rows = [*records, *map(record_of, paged)]
    contents = {
        "networks": {
            "counts": list(Counter(id_.rstrip(digits) for id_ in ids).items()),
            "names": [record["name"] for record in records],
            "kets": [record["ket"] for record in records],
            "primes": [
                {"edges": prime.edges, "paths": prime.paths, "symmetries": prime.symmetries}
                for _, prime in sorted(primes.items())
            ],
            "systems": _packed(paged),
            "unpagedKets": unpaged["kets"],
            "votes": {system.id: system.needed for system in systems if system.needed},
            "topics": [topic._asdict() for topic in all_topics(max_blocks)],
        },
        "unpaged": unpaged,
        "columns": [column._asdict() for column in COLUMNS],
        "values": {
            column.key: [_as_in_csv(row[column.key]) for row in rows]
            for column in COLUMNS
            if column.key not in _COMPUTED_IN_BROWSER
        },
    }
    return {
        f"assets/index/{name}.json": json.dumps(content, separators=(",", ":"))
        for name, content in contents.items()
    }


def _packed(systems: Sequence[Coherent]) -> dict[str, Any]:
    """Return the standard forms, the few distinct kets, and which of those each system has."""
    numbers: dict[tuple[int, ...], int] = {}
    own = [numbers.setdefault(entry_ket(system).coefficients, len(numbers)) for system in systems]
    forms = [system.expression.replace("*", "") for system in systems]
    return {"forms": forms, "kets": list(numbers), "ketNumbers": own}


def _as_in_csv(value: object) -> object:
    return float(cell_text(value)) if isinstance(value, float) else value
