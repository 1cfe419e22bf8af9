"""Numbering the distinct values of an integer array, by a hash table made of arrays.

Every key writes its position into the cell it hashes to, then reads the cell back. A key that finds
an equal key there has its representative; the others go round again with another hash.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[Any]
_FEW = 64
_GOLDEN = 0x9E3779B97F4A7C15


def distinct(keys: Integers) -> tuple[Integers, Integers]:
    """Return the distinct values of `keys`, and the position of each key among them.

    The keys are `int64` or Python integers. The order depends on nothing but the keys.

    >>> distinct(np.array([7, 3, 7]))
    (array([3, 7]), array([1, 0, 1], dtype=int32))
    """
    if len(keys) <= _FEW or keys.dtype == object:
        items = keys.tolist()
        position = {key: index for index, key in enumerate(sorted(set(items)))}
        positions = np.array([position[key] for key in items], dtype=np.int32)
        return np.array(list(position), dtype=keys.dtype), positions

    chosen = _representatives(keys, _GOLDEN)
    firsts = np.flatnonzero(chosen == np.arange(len(keys), dtype=np.int32))
    numbers = np.empty(len(keys), dtype=np.int32)
    numbers[firsts] = np.arange(len(firsts), dtype=np.int32)
    return keys.take(firsts), numbers.take(chosen)


def _representatives(keys: Integers, multiplier: int) -> Integers:
    """Return, for each key, the position of one equal key: the same one for all that are equal."""
    if len(keys) <= _FEW:
        position: dict[int, int] = {}
        return np.array([position.setdefault(k, i) for i, k in enumerate(keys.tolist())], np.int32)
    bits = len(keys).bit_length() + 1
    hashes = keys.view(np.uint64) * np.uint64(multiplier)
    hashes >>= np.uint64(64 - bits)
    cells = hashes.view(np.int64)
    table = np.empty(1 << bits, dtype=np.int32)
    table[cells] = np.arange(len(keys), dtype=np.int32)
    chosen = table.take(cells)
    clashes = np.flatnonzero(keys.take(chosen) != keys)
    retried = _representatives(keys.take(clashes), multiplier * _GOLDEN % 2**64)
    chosen[clashes] = clashes.take(retried)
    return chosen
