"""Wiring blocks in series, in parallel and into votes, to make a diagram.

Each part is a piece of graph with two ends, and pieces are joined by merging ends.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from rket.analysis.model.diagram import Diagram


class Subdiagram(NamedTuple):
    """A part of a diagram, by the numbers of its two end nodes."""

    start: int
    end: int


class Wiring:
    """A diagram in the making. Each piece is used once; a block may be in many.

    >>> wiring = Wiring()
    >>> pair = wiring.series([wiring.block("A"), wiring.block("B")])
    >>> [tuple(link) for link in wiring.diagram(pair).links]
    [('s', 'n1', 'A'), ('n1', 't', 'B')]
    """

    def __init__(self) -> None:
        self._merged: list[int] = []
        self._links: list[tuple[int, int, str | None]] = []
        self._votes: dict[int, int] = {}

    def block(self, name: str) -> Subdiagram:
        """Return a new link that carries the block."""
        piece = Subdiagram(self._node(), self._node())
        self._links.append((*piece, name))
        return piece

    def series(self, pieces: Sequence[Subdiagram]) -> Subdiagram:
        """Return the piece that needs all of `pieces`."""
        for before, after in pairwise(pieces):
            self._merge(before.end, after.start)
        return Subdiagram(pieces[0].start, pieces[-1].end)

    def parallel(self, pieces: Sequence[Subdiagram]) -> Subdiagram:
        """Return the piece that needs any of `pieces`."""
        for piece in pieces[1:]:
            self._merge(pieces[0].start, piece.start)
            self._merge(pieces[0].end, piece.end)
        return pieces[0]

    def vote(self, needed: int, pieces: Sequence[Subdiagram]) -> Subdiagram:
        """Return the piece that needs `needed` of `pieces`."""
        voter, after = self._node(), self._node()
        for piece in pieces:
            self._merge(pieces[0].start, piece.start)
            self._links.append((piece.end, voter, None))
        self._links.append((voter, after, None))
        self._votes[voter] = needed
        return Subdiagram(pieces[0].start, after)

    def diagram(self, whole: Subdiagram) -> Diagram:
        """Return the diagram between the ends of `whole`."""
        links = [(self._find(u), self._find(v), block) for u, v, block in self._links]
        return numbered_diagram(links, Subdiagram(*map(self._find, whole)), self._votes)

    def _node(self) -> int:
        self._merged.append(len(self._merged))
        return self._merged[-1]

    def _merge(self, kept: int, other: int) -> None:
        self._merged[self._find(other)] = self._find(kept)

    def _find(self, node: int) -> int:
        merged = self._merged
        while merged[node] != node:
            merged[node] = merged[merged[node]]
            node = merged[node]
        return node


def numbered_diagram(
    links: Sequence[tuple[int, int, str | None]], ends: Subdiagram, votes: Mapping[int, int]
) -> Diagram:
    """Name numbered nodes s, t, n1, n2, …, primed where a block has the name."""
    blocks = {block for _, _, block in links}
    inner = dict.fromkeys(node for link in links for node in link[:2] if node not in ends)
    names = {ends.start: "s", ends.end: "t"} | {node: f"n{i}" for i, node in enumerate(inner, 1)}
    for node in names:
        while names[node] in blocks:
            names[node] += "'"
    return Diagram(
        names[ends.start],
        names[ends.end],
        [(names[u], names[v], block) for u, v, block in links],
        votes={names[node]: needed for node, needed in votes.items()},
        directed=bool(votes),
    )


def in_natural_order(names: Iterable[str]) -> list[str]:
    """Sort names, with the numbers in them by value.

    >>> in_natural_order(["x10", "x9", "A"])
    ['A', 'x9', 'x10']
    """
    return sorted(names, key=lambda name: re.sub("[0-9]+", lambda n: n[0].zfill(12), name))
