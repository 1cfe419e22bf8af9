"""Recognising a directed graph that is an undirected one with each link given both ways.

Files that list both directions are such graphs, and so is an undirected diagram that was made
directed for the sake of a vote. The undirected sweep has far fewer states.
"""

from rket.analysis.engine.gates import Formula, Gate
from rket.analysis.engine.ordering import SOURCE, TARGET, Arc


def as_undirected(arcs: list[Arc]) -> list[Arc] | None:
    """Return one arc of each opposite pair; None if some arc has no like arc against it.

    No two arcs may have the same start and end. One at a terminal needs no opposite, since no path
    enters the source or leaves the target.
    """
    inner = {(u, v): formula for u, v, formula in arcs if u != SOURCE and v != TARGET}
    if any((v, u) not in inner for u, v in inner):
        return None
    numbers: dict[object, int] = {}
    for (u, v), formula in inner.items():
        if u < v and _number(formula, numbers) != _number(inner[v, u], numbers):
            return None
    return [(u, v, formula) for u, v, formula in arcs if (u, v) not in inner or u < v]


def _number(formula: Formula, numbers: dict[object, int]) -> int:
    """Return a number that formulas share if they differ only in the order of their inputs."""
    parts = [formula]
    for part in parts:
        if isinstance(part, Gate):
            parts.extend(part.inputs)
    found: dict[Formula, int] = {}
    for part in reversed(parts):
        shape: object = part
        if isinstance(part, Gate) and part.table is None:
            shape = (part.kind, part.needed, *sorted(found[each] for each in part.inputs))
        found[part] = numbers.setdefault(shape, len(numbers))
    return found[formula]
