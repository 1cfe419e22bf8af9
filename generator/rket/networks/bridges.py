"""The order of the bridge family: the networks with at least one prime node.

Networks of one size sort by their root (prime, series, parallel); then more children first; then
the prime's number; then the children's sizes and last the children's ids, both lexicographically.
The list is cut into groups that differ only in that last step. Groups are counted without being
listed, by Burnside's lemma under a prime, so finding one network lists one group.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import (
    accumulate,
    chain,
    combinations,
    combinations_with_replacement,
    groupby,
    product,
)
from math import prod
from typing import NamedTuple

from rket.networks.multisets import multisets
from rket.networks.primes import FEWEST_SLOTS, Prime, Slots, primes_with
from rket.networks.series_parallel import rooted, rooted_count, size_lists
from rket.networks.tree import BLOCK, Kind, Node


class Group(NamedTuple):
    """The networks with this root whose children have these sizes."""

    kind: Kind
    prime: Prime | None
    sizes: tuple[int, ...]


def bridge_count(blocks: int) -> int:
    """Return the size of the family, without listing it.

    >>> [bridge_count(blocks) for blocks in range(4, 10)]
    [0, 1, 6, 37, 195, 1003]
    """
    return _starts(blocks)[-1]


def bridges(blocks: int) -> Iterator[Node]:
    """Yield the family in order."""
    for group in groups(blocks):
        yield from members(group)


def position_of(node: Node) -> int:
    """Return the position, from 0, of a network in the family of its size."""
    group = Group(node.kind, node.prime, tuple(child.blocks for child in node.children))
    return groups(node.blocks)[group] + bisect_left(_listed_members(group), node)


def at_position(blocks: int, position: int) -> Node:
    """Return the network at a position below `bridge_count(blocks)`."""
    place = bisect_right(_starts(blocks), position) - 1
    return _listed_members(_ordered_groups(blocks)[place])[position - _starts(blocks)[place]]


@cache
def groups(blocks: int) -> dict[Group, int]:
    """Return the groups in order, each with the position of its first network."""
    return dict(zip(_ordered_groups(blocks), _starts(blocks), strict=False))


def members(group: Group) -> Iterator[Node]:
    """Yield the networks of a group in order."""
    kind, prime, sizes = group
    if prime is None:
        choices = [
            combinations_with_replacement(candidates(size, kind), len(list(same)))
            for size, same in groupby(sizes)
        ]
        for parts in product(*choices):
            children = tuple(chain.from_iterable(parts))
            if any(child.bridged for child in children):
                yield Node(kind, children)
        return
    options = [candidates(size, kind) for size in sizes]
    others = _keeping(prime, sizes)[1:]
    for picks in product(*[range(len(option)) for option in options]):
        if all(picks <= tuple([picks[slot] for slot in order]) for order in others):
            yield Node(kind, tuple([o[i] for o, i in zip(options, picks, strict=True)]), prime)


@cache
def candidates(blocks: int, parent: Kind) -> tuple[Node, ...]:
    """Return, in order, the networks of this size that can be a child of this kind of node."""
    if blocks == 1:
        return (BLOCK,)
    if parent != "prime":
        return tuple(node for node in candidates(blocks, "prime") if node.kind != parent)
    return (*rooted(blocks, "series"), *rooted(blocks, "parallel"), *bridges(blocks))


@lru_cache(maxsize=4096)
def _listed_members(group: Group) -> list[Node]:
    return list(members(group))


@cache
def _ordered_groups(blocks: int) -> list[Group]:
    found = []
    for slots in range(blocks, FEWEST_SLOTS - 1, -1):
        splits = [
            tuple(b - a for a, b in zip((0, *marks), (*marks, blocks), strict=True))
            for marks in combinations(range(1, blocks), slots - 1)
        ]
        for prime in primes_with(slots):
            found += [
                Group("prime", prime, sizes)
                for sizes in splits
                if all(sizes >= tuple([sizes[i] for i in order]) for order in prime.symmetries)
            ]
    kind: Kind
    for kind in ("series", "parallel"):
        found += [Group(kind, None, s) for s in size_lists(blocks) if s[-1] >= FEWEST_SLOTS]
    return found


@cache
def _starts(blocks: int) -> list[int]:
    return list(accumulate(map(_group_size, _ordered_groups(blocks)), initial=0))


def _group_size(group: Group) -> int:
    kind, prime, sizes = group
    if prime is None:
        runs = [(size, len(list(same))) for size, same in groupby(sizes)]
        every = prod(multisets(_candidate_count(size, kind), copies) for size, copies in runs)
        return every - prod(multisets(rooted_count(size), copies) for size, copies in runs)
    orders = _keeping(prime, sizes)
    unmoved = [prod(_candidate_count(sizes[i], kind) for i in _cycles(order)) for order in orders]
    return sum(unmoved) // len(orders)


@cache
def _candidate_count(blocks: int, parent: Kind) -> int:
    if blocks == 1:
        return 1
    barred = sum(_group_size(g) for g in _ordered_groups(blocks) if g.kind == parent != "prime")
    return rooted_count(blocks) * (2 if parent == "prime" else 1) + bridge_count(blocks) - barred


def _keeping(prime: Prime, sizes: tuple[int, ...]) -> list[Slots]:
    """Return the symmetries that keep the slots' sizes, identity first."""
    return [order for order in prime.symmetries if sizes == tuple([sizes[i] for i in order])]


@cache
def _cycles(order: Slots) -> list[int]:
    """Return one slot from each cycle of a permutation."""
    leaders, seen = [], set()
    for slot in order:
        if slot not in seen:
            leaders.append(slot)
        while slot not in seen:
            seen.add(slot)
            slot = order[slot]
    return leaders
