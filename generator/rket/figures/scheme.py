"""What a textbook diagram shows: a tree of blocks in series, in parallel, in votes and in bridges.

Networks, systems and users' diagrams are each turned into a scheme, and one layout draws them all.
Unlike a network, a scheme keeps its parts in the order given, and may name a block twice.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

from rket.figures.labels import extent, name_lines
from rket.figures.layout_parts import BOX_BREADTH
from rket.figures.plan import Plan, mirrored
from rket.figures.tidiest import plan_of
from rket.networks.primes import Prime
from rket.networks.tree import Node

Kind = Literal["block", "wire", "series", "parallel", "vote", "prime"]

_BOX_PADDING = (10, 8)


@dataclass(frozen=True, eq=False)
class Scheme:
    """A part of a diagram, read from its entry to its exit. Make one with the functions below."""

    kind: Kind
    children: tuple[Scheme, ...] = ()
    key: str = ""
    """Schemes with one key have one structure function. Those of networks have none."""
    name: str = ""
    box: tuple[int, int] = (0, 0)
    """The width and height that a block's label needs."""
    needed: int = 0
    """How many children a vote needs."""
    plan: Plan | None = None
    arrows: tuple[int, ...] = ()
    """For each slot of a prime: 1 if it works only rightwards or downwards, −1 if only back."""

    def leaves(self) -> list[Scheme]:
        """Return the blocks and plain wires, depth first."""
        found, pending = [], [self]
        while pending:
            scheme = pending.pop()
            pending += scheme.children[::-1]
            if not scheme.children:
                found.append(scheme)
        return found

    def names(self) -> list[str]:
        """Return the name in each box, in the order of a layout's boxes."""
        return [leaf.name for leaf in self.leaves() if leaf.kind == "block"]


WIRE = Scheme("wire", key="-")
"""A connection that cannot fail."""


def block(name: str) -> Scheme:
    """Return a box that holds a name."""
    width, height = extent(name_lines(name))
    box = max(BOX_BREADTH, width + _BOX_PADDING[0]), max(BOX_BREADTH, height + _BOX_PADDING[1])
    return Scheme("block", key=repr(name), name=name, box=box)


def in_series(parts: Iterable[Scheme]) -> Scheme:
    """Return the parts one after another. Plain wires add nothing to a series."""
    return _joined("series", [part for part in _merged("series", parts) if part is not WIRE])


def in_parallel(parts: Iterable[Scheme]) -> Scheme:
    """Return the parts side by side, with at most one plain wire among them."""
    merged = _merged("parallel", parts)
    return _joined("parallel", [p for p in merged if p is not WIRE] + [WIRE] * (WIRE in merged))


def in_vote(needed: int, parts: Sequence[Scheme]) -> Scheme:
    """Return a vote of the parts, which is a parallel if it needs one and a series if all.

    >>> [in_vote(k, [block(name) for name in "ABC"]).kind for k in (1, 2, 3)]
    ['parallel', 'vote', 'series']
    """
    if needed == 1:
        return in_parallel(parts)
    if needed == len(parts):
        return in_series(parts)
    return Scheme("vote", tuple(parts), f"{needed}of{_key_of(parts)}", needed=needed)


def in_prime(prime: Prime, parts: Sequence[Scheme], flows: Sequence[int], entry: int) -> Scheme:
    """Return a prime that is entered at the vertex `entry`, which is one of its terminals.

    Each part reads from the lower vertex of its slot to the higher. Its flow is 1 if it works only
    that way, −1 if only the other way, and 0 if it needs no arrow.
    """
    plan = plan_of(prime)
    senses = [1 if plan.starts[slot] == low else -1 for slot, (low, _) in enumerate(prime.edges)]
    scheme = Scheme(
        "prime",
        tuple(p if sense > 0 else backwards(p) for p, sense in zip(parts, senses, strict=True)),
        f"B{prime.number}@{entry}{list(flows)}({','.join(part.key for part in parts)})",
        plan=plan,
        arrows=tuple(flow * sense for flow, sense in zip(flows, senses, strict=True)),
    )
    return backwards(scheme) if entry else scheme


def backwards(scheme: Scheme) -> Scheme:
    """Return the scheme as read from its exit to its entry."""
    if not scheme.children:
        return scheme
    if scheme.plan is None:
        order = scheme.children[::-1] if scheme.kind == "series" else scheme.children
        return replace(scheme, children=tuple(map(backwards, order)))
    # In a mirror, what runs downwards still does.
    rungs = {rung.slot for rung in scheme.plan.rungs}
    return replace(
        scheme,
        children=tuple(c if i in rungs else backwards(c) for i, c in enumerate(scheme.children)),
        plan=mirrored(scheme.plan),
        arrows=tuple(arrow if i in rungs else -arrow for i, arrow in enumerate(scheme.arrows)),
    )


@lru_cache(maxsize=4096)
def network_scheme(node: Node, label_width: int) -> Scheme:
    """Return a network in nameless boxes of one width. Equal parts are one object."""
    if not node.children:
        return Scheme("block", box=(label_width, BOX_BREADTH))
    children = tuple([network_scheme(child, label_width) for child in node.children])
    return Scheme(node.kind, children, plan=plan_of(node.prime) if node.prime else None)


def _merged(kind: Kind, parts: Iterable[Scheme]) -> list[Scheme]:
    return [child for part in parts for child in (part.children if part.kind == kind else (part,))]


def _joined(kind: Kind, children: list[Scheme]) -> Scheme:
    if len(children) < 2:
        return children[0] if children else WIRE
    return Scheme(kind, tuple(children), kind + _key_of(children))


def _key_of(parts: Sequence[Scheme]) -> str:
    return f"({','.join(sorted(part.key for part in parts))})"
