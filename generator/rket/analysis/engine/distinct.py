"""Numbering the distinct keys in an array, by a hash table made of arrays.

Every key writes its position into the cell it hashes to, then reads the cell back. A key that finds
an equal key there has its representative; the others go round again with another hash.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[Any]
_FEW = 64
_GOLDEN = 0x9E3779B97F4A7C15
"""2⁶⁴ divided by the golden ratio: the multiplier of Knuth's Fibonacci hashing."""


def distinct(keys: Integers) -> tuple[Integers, Integers]:
    """Return the distinct keys, and the position of each key among them.

    A key is a column of `keys`, whose words are `int64` or Python integers. The order depends on
    nothing but the keys.

    >>> distinct(np.array([[7, 3, 7], [1, 1, 1]]))
    (array([[3, 7],
           [1, 1]]), array([1, 0, 1], dtype=int32))
    """
    words, count = keys.shape
    if count <= _FEW or keys.dtype == object:
        items = _as_items(keys)
        position = {key: index for index, key in enumerate(sorted(set(items)))}
        positions = np.array([position[key] for key in items], dtype=np.int32)
        return np.array(list(position), dtype=keys.dtype).reshape(-1, words).T, positions

    own = np.arange(count, dtype=np.int32)
    chosen = _representatives(keys, _GOLDEN)
    firsts = np.flatnonzero(chosen == own)
    numbers = np.empty(count, dtype=np.int32)
    numbers[firsts] = own[: len(firsts)]
    return keys.take(firsts, axis=1), numbers.take(chosen)


def _representatives(keys: Integers, multiplier: int) -> Integers:
    """Return, for each key, the position of one equal key: the same one for all that are equal."""
    count = keys.shape[1]
    if count <= _FEW:
        first: dict[object, int] = {}
        return np.array([first.setdefault(k, i) for i, k in enumerate(_as_items(keys))], np.int32)
    chosen = _last_in_cell(keys, multiplier)
    differs = keys[0].take(chosen) != keys[0]
    for word in keys[1:]:
        differs |= word.take(chosen) != word
    clashes = np.flatnonzero(differs)
    retried = _representatives(keys.take(clashes, axis=1), multiplier * _GOLDEN % 2**64)
    chosen[clashes] = clashes.take(retried)
    return chosen


def _last_in_cell(keys: Integers, multiplier: int) -> Integers:
    """Return, for each key, the position of the last key that hashes to the same cell."""
    count = keys.shape[1]
    bits = count.bit_length() + 1
    hashes = keys[0].view(np.uint64) * np.uint64(multiplier)
    for word in keys[1:]:
        hashes ^= hashes >> np.uint64(32)
        hashes += word.view(np.uint64)
        hashes *= np.uint64(multiplier)
    hashes >>= np.uint64(64 - bits)
    cells = hashes.view(np.int64)
    table = np.empty(1 << bits, dtype=np.int32)
    table[cells] = np.arange(count, dtype=np.int32)
    last: Integers = table.take(cells)
    return last


def _as_items(keys: Integers) -> list[Any]:
    items: list[Any] = keys[0].tolist() if len(keys) == 1 else list(map(tuple, keys.T.tolist()))
    return items
