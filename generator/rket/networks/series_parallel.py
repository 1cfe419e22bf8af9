"""The order of series-parallel networks: listing it, and finding a place in it by counting.

Networks with one kind of root sort by more children first, then the children's sizes, then their
indices. The networks that share a list of sizes are a product of multisets, one for each size, so
a position is a sum of binomial coefficients. Positions count from 0; an id's index is one more.
"""

from collections.abc import Iterator
from functools import cache
from itertools import chain, combinations_with_replacement, groupby, product

from rket.networks.multisets import multisets, rank, unrank
from rket.networks.tree import BLOCK, Kind, Node, folded, other_kind


@cache
def rooted_count(blocks: int) -> int:
    """Return the number of networks with a series root, or as many with a parallel one.

    The single block counts as one of each. The recurrence is the Euler transform (OEIS A000669).

    >>> [rooted_count(blocks) for blocks in range(1, 9)]
    [1, 1, 2, 5, 12, 33, 90, 261]
    """
    if blocks == 1:
        return 1
    smaller = [0] + [rooted_count(n) for n in range(1, blocks)]
    total = _divisor_sum(blocks, proper=True)
    for k in range(1, blocks):
        total += _divisor_sum(k) * smaller[blocks - k] * (2 if blocks - k > 1 else 1)
    return total // blocks


def rooted(blocks: int, kind: Kind) -> Iterator[Node]:
    """Yield, in order, the networks with this kind of root; for one block, the block."""
    if blocks == 1:
        yield BLOCK
        return
    for sizes in size_lists(blocks):
        choices = [
            combinations_with_replacement(_listed(size, other_kind(kind)), len(list(same)))
            for size, same in groupby(sizes)
        ]
        for groups in product(*choices):
            yield Node(kind, tuple(chain.from_iterable(groups)))


def size_lists(blocks: int) -> Iterator[tuple[int, ...]]:
    """Yield the sorted sizes a root's children can have: most children first, then by sizes."""
    for children in range(blocks, 1, -1):
        yield from _partitions(blocks, children, 1)


@folded
def position_of(node: Node, positions: list[int]) -> int:
    """Return the position of a series-parallel network among those of its size and root."""
    if not node.children:
        return 0
    blocks, children = node.blocks, len(node.children)
    before = sum(_ways(blocks, more, 1) for more in range(children + 1, blocks + 1))
    by_size: dict[int, list[int]] = {}
    for child, position in zip(node.children, positions, strict=True):
        by_size.setdefault(child.blocks, []).append(position)
    choices, within, smallest = 1, 0, 1
    for size, items in by_size.items():
        earlier = _ways(blocks, children, smallest) - _ways(blocks, children, size)
        earlier += sum(
            _ways_with(blocks, children, size, copies)
            for copies in range(len(items) + 1, children + 1)
        )
        before += choices * earlier
        options = multisets(rooted_count(size), len(items))
        choices *= options
        within = within * options + rank(rooted_count(size), items)
        blocks, children, smallest = blocks - size * len(items), children - len(items), size + 1
    return before + within


def at_position(blocks: int, kind: Kind, position: int) -> Node:
    """Return the network at a position below `rooted_count(blocks)`."""
    if blocks == 1:
        return BLOCK
    parts = []
    for size, place in children_at(blocks, position):
        parts.append(at_position(size, other_kind(kind), place))
    return Node(kind, tuple(parts))


def children_at(blocks: int, position: int) -> list[tuple[int, int]]:
    """Return the size and position of each child of the network at a position."""
    children = blocks
    while position >= _ways(blocks, children, 1):
        position -= _ways(blocks, children, 1)
        children -= 1
    groups, choices, size = [], 1, 0
    while children:
        size += 1
        copies = children
        while position >= (span := choices * _ways_with(blocks, children, size, copies)):
            position -= span
            copies -= 1
        groups.append((size, copies))
        choices *= multisets(rooted_count(size), copies)
        blocks, children = blocks - size * copies, children - copies
    found = []
    for size, copies in groups:
        choices //= multisets(rooted_count(size), copies)
        digit, position = divmod(position, choices)
        found += [(size, place) for place in unrank(rooted_count(size), copies, digit)]
    return found


@cache
def _listed(blocks: int, kind: Kind) -> tuple[Node, ...]:
    return tuple(rooted(blocks, kind))


@cache
def _divisor_sum(n: int, proper: bool = False) -> int:
    return sum(d * rooted_count(d) for d in range(1, n if proper else n + 1) if n % d == 0)


def _partitions(total: int, parts: int, least: int) -> Iterator[tuple[int, ...]]:
    if parts == 1:
        yield (total,)
        return
    for first in range(least, total // parts + 1):
        for rest in _partitions(total - first, parts - 1, first):
            yield (first, *rest)


@cache
def _ways(blocks: int, children: int, least: int) -> int:
    """Count the multisets of `children` networks, none under `least` blocks, `blocks` in all."""
    if children == 0:
        return int(blocks == 0)
    if blocks < children * least:
        return 0
    if children == 1:
        return rooted_count(blocks)
    total = 0
    for copies in range(children + 1):
        total += _ways_with(blocks, children, least, copies)
    return total


def _ways_with(blocks: int, children: int, size: int, copies: int) -> int:
    """Count those of `_ways(blocks, children, size)` with exactly `copies` of that size."""
    blocks, children = blocks - size * copies, children - copies
    if blocks < children * (size + 1):
        return 0
    rest = _ways(blocks, children, size + 1)
    return rest and rest * _choices(size, copies)


@cache
def _choices(size: int, copies: int) -> int:
    return multisets(rooted_count(size), copies)
