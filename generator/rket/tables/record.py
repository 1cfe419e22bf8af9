"""One network's row, in Python's unbounded integers. It serves any size up to 200 blocks."""

from fractions import Fraction
from math import factorial
from typing import Any

from rket.measures import structure
from rket.measures.failure_modes import range_counts
from rket.networks.graphs import degeneracy, dual_of
from rket.networks.ids import id_of
from rket.networks.letters import expression_of
from rket.networks.names import name_of
from rket.networks.tree import Node

Record = dict[str, Any]


def record_of(node: Node) -> Record:
    """Return every column in order, ready for JSON.

    Lists are lists, fractions in them are strings, and a missing dual is None.
    """
    ket, dual = structure.ket_of(node), dual_of(node)
    sum_s, sum_p = structure.index_sums(node)
    range_cuts, range_paths = range_counts(ket)
    return {
        "id": id_of(node),
        "name": name_of(node),
        "blocks": node.blocks,
        "family": "bridge" if node.bridged else "sp",
        "expression": expression_of(node),
        "dual": id_of(dual) if dual else None,
        "ket": list(ket.coefficients),
        "parity": ket.parity,
        "tie_order": ket.tie_order,
        "complex_pairs": ket.complex_pairs,
        "sum_p": sum_p,
        "sum_s": sum_s,
        "microstates": factorial(node.blocks),
        "energy_states": factorial(node.blocks) // degeneracy(node),
        "degeneracy": degeneracy(node),
        "shortest_path": ket.shortest_path,
        "smallest_cut": ket.smallest_cut,
        "path_count": structure.path_count(node),
        "cut_count": structure.cut_count(node),
        "working_counts": list(ket.working_counts),
        "signature": [str(share) for share in ket.signature],
        "mttf": float(ket.mttf),
        **_split("mttf", ket.mttf),
        "sigma": ket.sigma,
        **_split("variance", ket.variance),
        "entropy": ket.entropy,
        "entropy_factor": ket.entropy_factor,
        "range": ket.range,
        "range_cuts": range_cuts,
        "range_paths": range_paths,
        **_split("resistance", structure.resistance(node)),
    }


def cell_text(value: object) -> str:
    """Return a record's value as it stands in CSV."""
    if isinstance(value, list):
        return "[" + ",".join(map(str, value)) + "]"
    if isinstance(value, float):
        return f"{value:.12g}"
    return "" if value is None else str(value)


def _split(key: str, value: Fraction) -> Record:
    return {f"{key}_num": value.numerator, f"{key}_den": value.denominator}
