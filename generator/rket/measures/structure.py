"""Numbers read from a network's tree, each from those of its children."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations
from math import prod
from typing import Any

from flint import fmpz_poly

from rket.measures.ket import Ket, coefficients_of
from rket.networks.tree import Node, folded

_X = fmpz_poly([0, 1])


def combined(node: Node, parts: Sequence[Any]) -> Any:
    """Return a node's reliability from its children's: numbers, arrays or polynomials."""
    if node.prime:
        outcomes: list[Any] = [0, 1]
        for slot, up, down in node.prime.decisions:
            outcomes.append(outcomes[down] + parts[slot] * (outcomes[up] - outcomes[down]))
        return outcomes[-1]
    return prod(parts) if node.kind == "series" else 1 - prod([1 - part for part in parts])


@folded
def polynomial_of(node: Node, parts: list[fmpz_poly]) -> fmpz_poly:
    """Return R as a polynomial in the blocks' common reliability x."""
    return combined(node, parts) if parts else _X


def ket_of(node: Node) -> Ket:
    """Return the network's R-ket."""
    return Ket(coefficients_of(polynomial_of(node)))


@folded
def birnbaum_polynomials(node: Node, of_children: list[list[fmpz_poly]]) -> list[fmpz_poly]:
    """Return ∂R/∂R_i for each block i, when every block has reliability x."""
    if not node.children:
        return [fmpz_poly([1])]
    parts = [polynomial_of(child) for child in node.children]
    found = []
    for slot, inner in enumerate(of_children):
        up, down = (combined(node, [*parts[:slot], state, *parts[slot + 1 :]]) for state in (1, 0))
        found += [(up - down) * importance for importance in inner]
    return found


def index_sums(node: Node) -> tuple[int, int]:
    """Return the total children of series nodes and of parallel nodes; the block S1 has (1, 0)."""
    return _index_sums(node) if node.children else (1, 0)


@folded
def resistance(node: Node, parts: list[Fraction]) -> Fraction:
    """Return the resistance between the terminals when each block is a unit resistor."""
    if not parts:
        return Fraction(1)
    if node.kind == "series":
        return sum(parts, Fraction(0))
    if node.prime is None:
        return 1 / sum((1 / part for part in parts), Fraction(0))
    # Remove the inner vertices in turn by the star-mesh transformation.
    conductance = {edge: 1 / part for edge, part in zip(node.prime.edges, parts, strict=True)}
    for vertex in range(1, node.prime.target):
        star = {sum(e) - vertex: conductance.pop(e) for e in list(conductance) if vertex in e}
        total = sum(star.values())
        for a, b in combinations(sorted(star), 2):
            conductance[a, b] = conductance.get((a, b), 0) + star[a] * star[b] / total
    return 1 / conductance[0, node.prime.target]


@folded
def _index_sums(node: Node, sums: list[tuple[int, int]]) -> tuple[int, int]:
    return (
        sum(s for s, _ in sums) + len(sums) * (node.kind == "series"),
        sum(p for _, p in sums) + len(sums) * (node.kind == "parallel"),
    )
