"""Networks made from a network: the upgrades and hybridisation of Graham, Khan and Nasriani."""

from functools import cache
from typing import Literal, NamedTuple

from rket.networks.graphs import orbits
from rket.networks.recognise import from_links
from rket.networks.tree import BLOCK, Kind, Node, filled, folded, joined, parallel, series

UpgradeKind = Literal[
    "series", "parallel", "parallel_expansion", "series_reduction", "progressive_parallelisation"
]
UPGRADES: tuple[UpgradeKind, ...] = (
    "series",
    "parallel",
    "parallel_expansion",
    "series_reduction",
    "progressive_parallelisation",
)

Remainder = Node | bool
"""What is left of a network: a network, or True for a plain wire, or False for a gap."""


class Split(NamedTuple):
    """The blocks that symmetries exchange, and what is left when one is perfect or has failed."""

    blocks: tuple[int, ...]
    perfect: Remainder
    failed: Remainder


def upgraded(node: Node, kind: UpgradeKind) -> Node | None:
    """Return the network after an upgrade, or None where that upgrade does not apply."""
    if kind == "series":
        return series(node, BLOCK)
    if kind == "parallel":
        return parallel(node, BLOCK)
    if kind == "parallel_expansion":
        return series(node, parallel(BLOCK, BLOCK))
    if kind == "series_reduction":
        return _without(node, "series", BLOCK)
    steps = parallelisation_steps(node.blocks)
    return steps[steps.index(node) + 1] if node in steps[:-1] else None


def origin(node: Node, kind: UpgradeKind) -> Node | None:
    """Return the network that an upgrade turns into this one, if there is one."""
    if kind == "series":
        return _without(node, "series", BLOCK)
    if kind == "parallel":
        return _without(node, "parallel", BLOCK)
    if kind == "parallel_expansion":
        return _without(node, "series", parallel(BLOCK, BLOCK))
    if kind == "series_reduction":
        return series(node, BLOCK)
    steps = parallelisation_steps(node.blocks)
    return steps[steps.index(node) - 1] if node in steps[1:] else None


@cache
def parallelisation_steps(blocks: int) -> list[Node]:
    """Return the chain of this many blocks, then one of them placed across 1, 2, … of the rest."""
    steps = [series(*[BLOCK] * blocks)]
    for bypassed in range(1, blocks):
        loop = parallel(BLOCK, series(*[BLOCK] * bypassed))
        steps.append(series(loop, *[BLOCK] * (blocks - 1 - bypassed)))
    return steps


def splits(node: Node) -> list[Split]:
    """Return the hybridisation on each distinct block, dropping blocks that no longer matter."""
    firsts, remainders = orbits(node), _remainders(node)
    return [
        Split(tuple(b for b, first in enumerate(firsts) if first == block), *remainders[block])
        for block in sorted(set(firsts))
    ]


def _without(node: Node, kind: Kind, child: Node) -> Node | None:
    if node.kind != kind or child not in node.children:
        return None
    place = node.children.index(child)
    return joined(kind, node.children[:place] + node.children[place + 1 :])


@folded
def _remainders(
    node: Node, of_children: list[list[tuple[Remainder, Remainder]]]
) -> list[tuple[Remainder, Remainder]]:
    """Return, for each block, what is left when it is perfect and when it has failed."""
    if not node.children:
        return [(True, False)]
    return [
        (_replaced(node, slot, perfect), _replaced(node, slot, failed))
        for slot, pairs in enumerate(of_children)
        for perfect, failed in pairs
    ]


def _replaced(node: Node, slot: int, part: Remainder) -> Remainder:
    before, after = node.children[:slot], node.children[slot + 1 :]
    if isinstance(part, Node):
        parts = (*before, part, *after)
        return filled(node.prime, parts) if node.prime else joined(node.kind, parts)
    if node.prime is None:
        return joined(node.kind, before + after) if part == (node.kind == "series") else part
    low, high = node.prime.edges[slot]
    merged = {high: low} if part else {}
    edges = node.prime.edges[:slot] + node.prime.edges[slot + 1 :]
    links = [
        (merged.get(a, a), merged.get(b, b), child)
        for (a, b), child in zip(edges, before + after, strict=True)
    ]
    remainder = from_links(links, 0, merged.get(node.prime.target, node.prime.target))
    assert remainder is not None
    return remainder
