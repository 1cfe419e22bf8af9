"""A network as a multigraph, its minimal paths and cuts, its symmetries and its dual."""

from collections import Counter
from itertools import chain, pairwise, product
from math import factorial, prod

from rket.networks.primes import Edge, Slots
from rket.networks.tree import Kind, Node, filled, folded, joined, offsets, other_kind

Blocks = tuple[int, ...]


def edges_of(node: Node) -> list[Edge]:
    """Return the ends of each block in turn. The terminals are the vertices 0 and 1."""
    edges, vertices = [], 2
    pending = [(node, 0, 1)]
    while pending:
        part, source, target = pending.pop()
        if not part.children:
            edges.append((source, target))
            continue
        inner = 0 if part.kind == "parallel" else len(part.children) - 1
        if part.prime:
            inner = part.prime.target - 1
        points = [source, *range(vertices, vertices + inner), target]
        vertices += inner
        if part.prime:
            ends = [(points[a], points[b]) for a, b in part.prime.edges]
        else:
            ends = list(pairwise(points)) if inner else [(source, target)] * len(part.children)
        pending += [(c, *end) for c, end in zip(part.children, ends, strict=True)][::-1]
    return edges


def path_slots(node: Node) -> tuple[Slots, ...]:
    """Return the minimal sets of a node's children whose working makes it work."""
    return node.prime.paths if node.prime else _all_or_any(node, "series")


def cut_slots(node: Node) -> tuple[Slots, ...]:
    """Return the minimal sets of a node's children whose failure makes it fail."""
    return node.prime.cuts if node.prime else _all_or_any(node, "parallel")


@folded
def minimal_paths(node: Node, paths: list[tuple[Blocks, ...]]) -> tuple[Blocks, ...]:
    """Return the minimal paths as sorted block numbers, shortest first."""
    return _expanded(node, path_slots(node), paths)


@folded
def minimal_cuts(node: Node, cuts: list[tuple[Blocks, ...]]) -> tuple[Blocks, ...]:
    """Return the minimal cuts as sorted block numbers, smallest first."""
    return _expanded(node, cut_slots(node), cuts)


@folded
def path_count(node: Node, counts: list[int]) -> int:
    """Return the number of minimal paths."""
    return sum(prod(counts[slot] for slot in slots) for slots in path_slots(node)) or 1


@folded
def cut_count(node: Node, counts: list[int]) -> int:
    """Return the number of minimal cuts."""
    return sum(prod(counts[slot] for slot in slots) for slots in cut_slots(node)) or 1


@folded
def degeneracy(node: Node, of_children: list[int]) -> int:
    """Return the number of permutations of blocks that keep the structure function."""
    if node.prime:
        return prod(of_children) * len(_symmetries(node))
    return prod(of_children) * prod(map(factorial, Counter(node.children).values()))


@folded
def orbits(node: Node, of_children: list[Blocks]) -> Blocks:
    """Return, for each block, the first block that a symmetry exchanges it with."""
    if not node.children:
        return (0,)
    if node.prime:
        firsts = [min(images) for images in zip(*_symmetries(node), strict=True)]
    else:
        firsts = [node.children.index(child) for child in node.children]
    starts = offsets(node)
    return tuple(starts[f] + b for f, own in zip(firsts, of_children, strict=True) for b in own)


@folded
def dual_of(node: Node, duals: list[Node | None]) -> Node | None:
    """Return the network whose paths are this one's cuts, or None if this one is not planar."""
    parts = [part for part in duals if part is not None]
    if len(parts) < len(duals):
        return None
    if node.prime is None:
        return joined(other_kind(node.kind), parts) if parts else node
    if node.prime.dual is None:
        return None
    prime, crossed = node.prime.dual
    return filled(prime, [parts[slot] for slot in crossed])


def _symmetries(node: Node) -> list[Slots]:
    """Return the symmetries of a prime node's prime that keep what its slots hold."""
    assert node.prime
    parts = node.children
    return [order for order in node.prime.symmetries if parts == tuple(parts[i] for i in order)]


def _all_or_any(node: Node, needs_all: Kind) -> tuple[Slots, ...]:
    slots = range(len(node.children))
    return (tuple(slots),) if node.kind == needs_all else tuple((slot,) for slot in slots)


def _expanded(
    node: Node, slot_sets: tuple[Slots, ...], own_sets: list[tuple[Blocks, ...]]
) -> tuple[Blocks, ...]:
    if not node.children:
        return ((0,),)
    shifted = [
        [tuple(start + block for block in blocks) for blocks in sets]
        for start, sets in zip(offsets(node), own_sets, strict=True)
    ]
    found = [
        tuple(chain.from_iterable(choice))
        for slots in slot_sets
        for choice in product(*[shifted[slot] for slot in slots])
    ]
    return tuple(sorted(found, key=lambda blocks: (len(blocks), blocks)))
