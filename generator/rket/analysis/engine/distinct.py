"""Numbering the distinct keys in an array, by a hash table made of arrays.

Every key writes its position into the cell it hashes to, then reads the cell back. A key that finds
an equal key there has its representative; the others go round again with another hash.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[Any]
_FEW = 64
_BATCH = 2**14
_SPARE_BITS = ((2**12, 4), (2**15, 2), (2**18, 1))
"""Below each number of keys, the further bits of a hash. Cells are cheap until there are many."""
_GOLDEN = 0x9E3779B97F4A7C15
"""2⁶⁴ divided by the golden ratio: the multiplier of Knuth's Fibonacci hashing."""


def distinct(keys: Integers) -> tuple[Integers, Integers]:
    """Return the distinct keys, and the position of each key among them.

    A key is a column of `keys`, whose words are `int64` or Python integers. A few keys come sorted,
    and many in the order in which they first appear.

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

    chosen = _representatives(keys, _GOLDEN)
    firsts = (chosen == np.arange(count, dtype=np.int32)).nonzero()[0]
    numbers = np.empty(count, dtype=np.int32)
    numbers[firsts] = np.arange(len(firsts), dtype=np.int32)
    for batch in batches(0, count):
        chosen[batch] = numbers.take(chosen[batch])
    del numbers
    return keys.take(firsts, axis=1), chosen


def distinct_within(keys: Integers, least: int, most: int) -> tuple[Integers, Integers]:
    """Do the same for keys of one word, from `least` to `most`. The distinct keys come sorted.

    Each possible key has a cell of its own, which is quicker than hashing if they are not too many.
    """
    cells = keys[0] - least
    is_met = np.zeros(most - least + 1, dtype=bool)
    is_met[cells] = True
    met = is_met.nonzero()[0]
    numbers = np.empty(len(is_met), dtype=np.int32)
    numbers[met] = np.arange(len(met), dtype=np.int32)
    return (met + least)[np.newaxis], numbers.take(cells)


def batches(start: int, stop: int) -> list[slice]:
    """Cut a range into slices whose arrays are small enough to stay in the processor's cache."""
    if stop - start <= _BATCH:
        return [slice(start, stop)]
    return [slice(first, min(first + _BATCH, stop)) for first in range(start, stop, _BATCH)]


def _representatives(keys: Integers, multiplier: int) -> Integers:
    """Return, for each key, the position of the first key that equals it."""
    count = keys.shape[1]
    if count <= _FEW:
        first: dict[object, int] = {}
        return np.array([first.setdefault(k, i) for i, k in enumerate(_as_items(keys))], np.int32)
    bits = count.bit_length() + next((spare for below, spare in _SPARE_BITS if count < below), 0)
    table = np.empty(1 << bits, dtype=np.int32)
    chosen = np.empty(count, dtype=np.int32)
    differs = np.empty(count, dtype=bool)
    # The last write to a cell stands, so the keys write from the last to the first.
    for batch in reversed(parts := batches(0, count)):
        chosen[batch] = cells = _cells(keys[:, batch], multiplier, bits)
        table[cells[::-1].copy()] = np.arange(batch.stop - 1, batch.start - 1, -1, dtype=np.int32)
    for batch in parts:
        chosen[batch] = found = table.take(chosen[batch])
        differs[batch] = keys[0].take(found) != keys[0, batch]
        for word in range(1, len(keys)):
            differs[batch] |= keys[word].take(found) != keys[word, batch]
    del table
    clashes = differs.nonzero()[0]
    if len(clashes):
        retried = _representatives(keys.take(clashes, axis=1), multiplier * _GOLDEN % 2**64)
        chosen[clashes] = clashes.take(retried)
    return chosen


def _cells(keys: Integers, multiplier: int, bits: int) -> Integers:
    """Return a hash of `bits` bits for each key."""
    hashes = keys[0].view(np.uint64) * np.uint64(multiplier)
    for word in range(1, len(keys)):
        hashes ^= hashes >> np.uint64(32)
        hashes += keys[word].view(np.uint64)
        hashes *= np.uint64(multiplier)
    hashes >>= np.uint64(64 - bits)
    cells: Integers = hashes.view(np.int64)
    return cells


def _as_items(keys: Integers) -> list[Any]:
    items: list[Any] = keys[0].tolist() if len(keys) == 1 else list(map(tuple, keys.T.tolist()))
    return items
