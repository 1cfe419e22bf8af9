"""The files that the search, the explorer and the comparison fetch when they are used.

All are JSON, stored column by column in id order, which compresses well. Ids are stored as counts,
and the columns that are simple sums over the ket are left to the browser, which computes them
exactly (`site_src/assets/js/table.js`). Stored, those would double the download.
"""

import json
from collections import Counter
from collections.abc import Sequence
from string import digits

from rket.networks.tree import Node
from rket.tables.columns import COLUMNS
from rket.tables.record import Record, cell_text

_IN_NETWORKS = {"id", "name", "blocks", "family", "ket"}
_FROM_KET = {
    *("working_counts", "signature", "mttf", "mttf_num", "mttf_den"),
    *("sigma", "variance_num", "variance_den"),
}


def index_files(nodes: Sequence[Node], records: Sequence[Record]) -> dict[str, str | bytes]:
    """Return each file's text by its path in the docs folder, for a whole site in id order."""
    primes = {node.prime.number: node.prime.symmetries for node in nodes if node.prime}
    contents = {
        "networks": {
            "counts": list(Counter(record["id"].rstrip(digits) for record in records).items()),
            "names": [record["name"] for record in records],
            "kets": [record["ket"] for record in records],
            "symmetries": [primes[number] for number in sorted(primes)],
        },
        "columns": [column._asdict() for column in COLUMNS],
        "values": {
            column.key: [_as_in_csv(record[column.key]) for record in records]
            for column in COLUMNS
            if column.key not in _IN_NETWORKS | _FROM_KET
        },
    }
    return {
        f"assets/index/{name}.json": json.dumps(content, separators=(",", ":"))
        for name, content in contents.items()
    }


def _as_in_csv(value: object) -> object:
    return float(cell_text(value)) if isinstance(value, float) else value
