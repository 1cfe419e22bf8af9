"""The bridge family, a whole size at once.

`networks.bridges` gives the order. Every network of both families has a number, counting through
the sizes in id order, so a network is its root and its children's numbers. Networks with the same
root are computed together, and a dual is found by looking up the dual root and children.
"""

from functools import cache
from itertools import groupby
from typing import NamedTuple

import numpy as np

from rket.measures.batches import series_parallel
from rket.measures.batches.facts import Facts, filled, joined, stacked, with_roots
from rket.measures.batches.text import Integers
from rket.networks import ids
from rket.networks.bridges import bridges, candidates
from rket.networks.primes import Prime
from rket.networks.series_parallel import rooted_count
from rket.networks.tree import Kind, Node, other_kind

NO_DUAL = -1
Root = tuple[Kind, Prime | None, int]
"""A root's kind, its prime if it has one, and its number of children."""


class Bridges(NamedTuple):
    """The bridge family of one size, and the position of each one's dual or `NO_DUAL`."""

    facts: Facts
    duals: Integers


@cache
def whole(blocks: int) -> Bridges:
    """Return the family with this many blocks, which is at least 5."""
    smaller, smaller_duals = _up_to(blocks - 1)
    listing = _listing(blocks)
    batches = []
    for (kind, prime, _), keys in listing.items():
        children = [smaller.take(row) for row in keys]
        batches.append(filled(prime, children, keys) if prime else joined(kind, children, keys))
    in_series = np.repeat(
        [root[0] == "series" for root in listing], [len(b.blocks) for b in batches]
    )
    facts = stacked(batches)
    if not in_series.all():
        facts.complex_pairs[~in_series] = with_roots(
            facts.take(np.flatnonzero(~in_series))
        ).complex_pairs
    return Bridges(facts, _duals(listing, smaller_duals))


def _listing(blocks: int) -> dict[Root, Integers]:
    """Return, for each root in order, its networks' children: a row of numbers for each child."""
    smaller = [node for size in range(1, blocks) for node in candidates(size, "prime")]
    number = {id(node): place for place, node in enumerate(smaller)}
    return {
        root: np.array([[number[id(child)] for child in node.children] for node in nodes]).T
        for root, nodes in groupby(bridges(blocks), _root)
    }


def _root(node: Node) -> Root:
    return node.kind, node.prime, len(node.children)


def _duals(listing: dict[Root, Integers], smaller_duals: Integers) -> Integers:
    positions, start = {}, 0
    for root, keys in listing.items():
        positions[root] = {
            row: at for at, row in enumerate(zip(*keys.tolist(), strict=True), start)
        }
        start += keys.shape[1]
    duals = []
    for (kind, prime, count), keys in listing.items():
        children, found = smaller_duals[keys], np.full(keys.shape[1], NO_DUAL)
        if prime is None:
            known, arrangements = positions[other_kind(kind), None, count], [np.sort(children, 0)]
        elif prime.dual:
            dual, crossed = prime.dual
            known = positions[kind, dual, count]
            arrangements = [children[list(crossed)][list(order)] for order in dual.symmetries]
        else:
            arrangements = []
        for arranged in arrangements:
            rows = zip(*arranged.tolist(), strict=True)
            found = np.maximum(found, [known.get(row, NO_DUAL) for row in rows])
        duals.append(found)
    return np.concatenate(duals)


def _up_to(blocks: int) -> tuple[Facts, Integers]:
    """Return every network to this size, and the number of its dual."""
    batches, duals = [series_parallel.whole("series", 1)], [np.array([0])]
    for size in range(2, blocks + 1):
        first, half = sum(map(len, duals)), rooted_count(size)
        batches += [series_parallel.whole("series", size), series_parallel.whole("parallel", size)]
        duals.append(first + np.roll(np.arange(2 * half), half))
        if ids.count(size, "bridge"):
            facts, own = whole(size)
            batches.append(facts)
            duals.append(np.where(own == NO_DUAL, NO_DUAL, first + 2 * half + own))
    return stacked(batches), np.concatenate(duals)
