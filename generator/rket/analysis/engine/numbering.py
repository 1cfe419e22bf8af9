"""Numbering a graph's nodes by its shape alone, whatever their names and the order of its links.

This is colour refinement (Weisfeiler and Leman). Each node's colour is mixed with its neighbours',
again and again, until that tells no more nodes apart. Nodes that still share a colour are nearly
always images of each other under a symmetry, so it does not matter which comes first: one is given
a colour of its own, which its distance from each node spreads, and the refinement goes on.
"""

import numpy as np
from numpy.typing import NDArray

from rket.analysis.engine.distinct import Integers

SOURCE, TARGET = 0, 1
_Colours = NDArray[np.uint64]
_LEAST_ROUNDS, _MOST_LINK_ROUNDS = 16, 100_000
"""Refinement may take this many rounds, or more until rounds × links comes to the second."""
_MIXERS = np.uint64(0xBF58476D1CE4E5B9), np.uint64(0x94D049BB133111EB)
"""The multipliers of the SplitMix64 generator."""


def renumbered(ends: Integers, can_fail: Integers, directed: bool) -> Integers:
    """Return `ends` with the terminals as they are, and the others by distance from the source.

    Link i of the connected graph runs from node `ends[0, i]` to `ends[1, i]`.

    >>> path = np.array([[0, 9, 4], [9, 4, 1]])
    >>> renumbered(path, np.ones(3, dtype=bool), directed=False).tolist()
    [[0, 2, 3], [2, 3, 1]]
    """
    ends = (np.cumsum(np.bincount(ends.ravel()) > 0) - 1)[ends]  # With no gaps in the numbers
    neighbours: list[list[int]] = [[] for _ in range(ends.max() + 1)]
    for u, v in zip(ends[0].tolist(), ends[1].tolist(), strict=True):
        neighbours[u].append(v)
        neighbours[v].append(u)
    tiers = _distances(neighbours, SOURCE) + np.uint64(TARGET)
    tiers[[SOURCE, TARGET]] = SOURCE, TARGET

    node, neighbour = ends.ravel(), ends[::-1].ravel()
    # How a link looks from its start, then from its end.
    view = np.concatenate([2 * can_fail + 1, 2 * can_fail + 1 + directed]).astype(np.uint64)
    colours = _mixed(tiers)
    ties = len(colours)
    for _ in range(max(_LEAST_ROUNDS, _MOST_LINK_ROUNDS // len(can_fail))):
        around = colours.copy()
        np.add.at(around, node, _mixed(colours[neighbour] + view))
        colours = _mixed(around)
        ordered = np.sort(colours)
        shared = ordered[1:][ordered[1:] == ordered[:-1]]
        if not len(shared):
            break
        if len(shared) == ties:
            colours += _distances(neighbours, int(np.argmax(colours == shared[0])))
        ties = len(shared)
    numbers: Integers = np.argsort(np.lexsort((colours, tiers)))[ends]
    return numbers


def _distances(neighbours: list[list[int]], start: int) -> _Colours:
    """Return how many links each node is from `start`."""
    distances, queue = [-1] * len(neighbours), [start]
    distances[start] = 0
    for node in queue:
        for other in neighbours[node]:
            if distances[other] < 0:
                distances[other] = distances[node] + 1
                queue.append(other)
    return np.array(distances, dtype=np.uint64)


def _mixed(words: _Colours) -> _Colours:
    """Return a hash of each word."""
    for multiplier in _MIXERS:
        words = (words ^ words >> np.uint64(31)) * multiplier
    return words
