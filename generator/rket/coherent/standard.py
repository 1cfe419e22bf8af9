"""Standard forms, and the list of them all, by Read's orderly generation.

Paths compare by length and then alphabetically. The standard form of a system is the least sorted
list of minimal paths that any lettering gives. Ids follow from it, so it must never change.

A list of paths is packed into a 64-bit key, with a bit for each possible path and the least path
in the highest bit. For three blocks the bits stand for A, B, C, AB, AC, BC, ABC, so that
AB + AC is 0001100 and AB + BC is 0001010. Of two lists of one length, the lesser has the greater
key. The standard form is thus the greatest of a system's n! keys.
"""

from collections.abc import Iterator
from functools import cache
from itertools import combinations, permutations
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rket.coherent.block_sets import Blocks, Sets, mask_of, members, support

Keys = NDArray[np.uint64]


class Standard(NamedTuple):
    """A standard form, the block that takes each letter in it, and how many letterings give it."""

    paths: Sets
    letters: Blocks
    symmetries: int


def standard_form(paths: Sets) -> Standard:
    """Return the standard form of minimal paths over the blocks 0, 1, …, all of which appear.

    >>> standard_form(((0, 2), (1, 2)))
    Standard(paths=((0, 1), (0, 2)), letters=(2, 0, 1), symmetries=2)
    """
    table = _table(len(support(paths)))
    keys = table.bits[[table.ranks[path] for path in paths]].sum(axis=0)
    best = int(keys.argmax())
    letters = table.letterings[best]
    last = len(table.paths) - 1
    lettered = tuple([table.paths[last - bit] for bit in reversed(members(int(keys[best])))])
    return Standard(lettered, letters, int((keys == keys[best]).sum()))


@cache
def standard_forms(blocks: int) -> tuple[Sets, ...]:
    """Return the standard form of every system of this size, by number of paths and then in order.

    >>> standard_forms(2)
    (((0, 1),), ((0,), (1,)))
    """
    table = _table(blocks)
    no_path = np.zeros(len(table.letterings), np.uint64)
    found = _extensions(table, (), no_path, list(range(len(table.paths))))
    # The search meets the lists in order, and the sort is stable.
    return tuple(sorted((paths for paths in found if len(support(paths)) == blocks), key=len))


class _Table(NamedTuple):
    """Every possible path in order, and its bit in a key under each lettering.

    A lettering lists the block that takes each letter. The first leaves them as they are.
    """

    paths: Sets
    masks: list[int]
    ranks: dict[Blocks, int]
    letterings: list[Blocks]
    bits: Keys


@cache
def _table(blocks: int) -> _Table:
    paths = tuple(p for size in range(1, blocks + 1) for p in combinations(range(blocks), size))
    masks = list(map(mask_of, paths))
    letterings = list(permutations(range(blocks)))
    bit_of_mask = np.zeros(1 << blocks, np.uint64)
    bit_of_mask[masks] = [1 << place for place in reversed(range(len(paths)))]
    letter_of = np.argsort(letterings, axis=1)
    bits = np.array([bit_of_mask[(1 << letter_of[:, path]).sum(axis=1)] for path in paths])
    return _Table(paths, masks, {path: i for i, path in enumerate(paths)}, letterings, bits)


def _extensions(table: _Table, start: Sets, keys: Keys, allowed: list[int]) -> Iterator[Sets]:
    """Yield each standard form that goes on from `start`, whose key in each lettering is `keys`.

    `allowed` ranks the paths that come after its last and hold none of its own. A standard form
    less its last path is a standard form, so no other list need be extended.
    """
    longer = keys | table.bits[allowed]
    is_standard = longer[:, 0] == longer.max(axis=1)
    for choice in np.flatnonzero(is_standard).tolist():
        rank = allowed[choice]
        paths, added = (*start, table.paths[rank]), table.masks[rank]
        yield paths
        if later := [r for r in allowed[choice + 1 :] if table.masks[r] & added != added]:
            yield from _extensions(table, paths, longer[choice], later)
