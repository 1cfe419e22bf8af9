"""Families of sets of blocks, such as a system's minimal paths. A set is a sorted tuple."""

from collections.abc import Iterable
from functools import lru_cache
from math import comb

Blocks = tuple[int, ...]
Sets = tuple[Blocks, ...]


def in_order(sets: Iterable[Iterable[int]]) -> Sets:
    """Return the distinct sets, by length and then alphabetically."""
    distinct = {tuple(sorted(set(blocks))) for blocks in sets}
    return tuple(sorted(distinct, key=lambda blocks: (len(blocks), blocks)))


def minimal(sets: Iterable[Iterable[int]]) -> Sets:
    """Return, in order, the sets that hold no other.

    >>> minimal([(1, 0, 2), (0, 1), (2,)])
    ((2,), (0, 1))
    """
    kept: list[Blocks] = []
    smaller: list[int] = []  # Sets of one length cannot hold each other, so they are not compared
    for blocks in in_order(sets):
        if kept and len(kept[-1]) < len(blocks):
            smaller += map(mask_of, kept[len(smaller) :])
        absent = ~mask_of(blocks)
        if all(other & absent for other in smaller):
            kept.append(blocks)
    return tuple(kept)


def support(sets: Iterable[Blocks]) -> Blocks:
    """Return the blocks that are in some set."""
    return tuple(sorted({block for blocks in sets for block in blocks}))


def votes_needed(paths: Sets) -> int | None:
    """Return k if the paths, which are in order, are all the sets of k blocks."""
    size = len(paths[0])
    is_vote = len(paths[-1]) == size and len(paths) == comb(len(support(paths)), size)
    return size if is_vote else None


def mask_of(blocks: Iterable[int]) -> int:
    """Return a set as an integer, with bit i for block i."""
    return sum(1 << block for block in blocks)


@lru_cache(maxsize=256)
def members(mask: int) -> Blocks:
    """Return the positions of the bits that are set."""
    found = []
    while mask:
        lowest = mask & -mask
        found.append(lowest.bit_length() - 1)
        mask ^= lowest
    return tuple(found)


def truth_table(paths: Sets, blocks: int) -> int:
    """Return an integer whose bit s says whether the system works with the blocks of mask s live.

    >>> bin(truth_table(((0, 1),), 2)), bin(truth_table(((0,), (1,)), 2))
    ('0b1000', '0b1110')
    """
    table = 0
    for path in paths:
        table |= _states_holding(path, blocks)
    return table


@lru_cache(maxsize=64)
def blockers(sets: Sets) -> Sets:
    """Return the minimal sets that meet every one of `sets`: cuts from paths, or paths from cuts.

    It tries every state, so it is for a few blocks.

    >>> blockers(((0, 1), (0, 2)))
    ((0,), (1, 2))
    """
    blocks = max(support(sets)) + 1
    every_state, every_block = (1 << (1 << blocks)) - 1, (1 << blocks) - 1
    failed = every_state ^ truth_table(sets, blocks)
    # A minimal cut is what is dead in a failed state that any one repair would mend.
    mendable = failed
    for block in range(blocks):
        still_failed = (failed & _states_holding((block,), blocks)) >> (1 << block)
        mendable &= ~still_failed
    cuts = [members(every_block ^ state) for state in members(mendable)]
    return tuple(sorted(sorted(cuts), key=len))


@lru_cache(maxsize=1024)
def _states_holding(path: Blocks, blocks: int) -> int:
    needed = mask_of(path)
    return mask_of(state for state in range(1 << blocks) if state & needed == needed)
