"""Counting, ranking and unranking multisets: sorted tuples from 0..kinds-1, lexicographically."""

from collections.abc import Sequence
from math import comb


def multisets(kinds: int, size: int) -> int:
    """Return the number of multisets of this size."""
    return comb(kinds + size - 1, size) if size else 1


def rank(kinds: int, items: Sequence[int]) -> int:
    """Return the position, from 0, of the sorted `items` among multisets of their size."""
    later = sum(multisets(kinds - item - 1, len(items) - i) for i, item in enumerate(items))
    return multisets(kinds, len(items)) - 1 - later


def unrank(kinds: int, size: int, position: int) -> list[int]:
    """Return the multiset at this position; the inverse of `rank`."""
    later = multisets(kinds, size) - 1 - position
    items = []
    for left in range(size, 0, -1):
        low, high = (later, later) if left == 1 else (0, kinds - 1)
        while low < high:
            middle = (low + high + 1) // 2
            low, high = (middle, high) if multisets(middle, left) <= later else (low, middle - 1)
        later -= multisets(low, left)
        items.append(kinds - 1 - low)
    return items
