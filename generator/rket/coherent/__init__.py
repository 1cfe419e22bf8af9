"""Coherent systems: every increasing structure function in which each block matters.

A system that is a network stays a `Node`, with the id and the letters of its page. Any other is a
`Coherent`, keyed by its minimal paths. An `Entry` is either.
"""

from rket.coherent.identity import (
    Lettered,
    check_size,
    count,
    dual_of,
    entries,
    entry_id,
    entry_name,
    from_cuts,
    from_paths,
    identify,
    is_system_name,
    minimal_cuts,
    minimal_paths,
    parse,
    systems,
    vote,
)
from rket.coherent.system import Coherent, Entry

__all__ = [
    "Coherent",
    "Entry",
    "Lettered",
    "check_size",
    "count",
    "dual_of",
    "entries",
    "entry_id",
    "entry_name",
    "from_cuts",
    "from_paths",
    "identify",
    "is_system_name",
    "minimal_cuts",
    "minimal_paths",
    "parse",
    "systems",
    "vote",
]
