"""A system's modules, and a short formula for it to be drawn from.

A module is a set of blocks that acts as one block. Every system is, in one way, parts in series,
parts in parallel, or a system with no module whose blocks stand for the parts (Birnbaum and
Esary 1965).
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from itertools import combinations
from typing import Literal, NamedTuple

from rket.coherent.block_sets import (
    Blocks,
    Sets,
    blockers,
    in_order,
    minimal,
    support,
    votes_needed,
)
from rket.coherent.identity import Lettered, identify
from rket.coherent.system import Coherent
from rket.networks.tree import BLOCK


class Modules(NamedTuple):
    """A system's largest parts. Each match gives a part's entry, and the system's blocks in it.

    With `kind` "prime" the parts fill the blocks A, B, … of `outer`, in turn. A system that has no
    module is its own `outer`, and each part is one block.
    """

    kind: Literal["series", "parallel", "prime"]
    parts: tuple[Lettered[int], ...]
    outer: Coherent | None = None


class Join(NamedTuple):
    """Terms in series, in parallel, or in a vote that needs `needed` of them."""

    kind: Literal["series", "parallel", "vote"]
    terms: tuple[Term, ...]
    needed: int = 0


Term = int | Join


def modules(system: Coherent) -> Modules:
    """Return the system's largest parts.

    >>> from rket.coherent import entry_id, parse
    >>> found = modules(parse("4c5"))
    >>> found.kind, [(entry_id(entry), blocks) for entry, blocks in found.parts]
    ('parallel', [('1s1', (0,)), ('3c1', (1, 2, 3))])
    """
    if system.needed:
        return Modules("prime", tuple(Lettered(BLOCK, (b,)) for b in range(system.blocks)), system)
    kind, groups = _split(system.paths)
    parts = {group[0]: _identified(_inside(system.paths, group)) for group in groups}
    if kind != "prime":
        return Modules(kind, tuple(parts.values()))
    outer, firsts = _identified(_outside(system.paths, groups))
    assert isinstance(outer, Coherent)  # In six blocks, a bridge of modules is a network
    return Modules(kind, tuple(parts[first] for first in firsts), outer)


def factored(system: Coherent) -> Term:
    """Return a formula with few repeats of a block, over the numbers of the system's letters.

    >>> from rket.coherent import parse
    >>> factored(parse("4c8"))
    Join(kind='vote', terms=(0, 1, 2, 3), needed=3)
    """
    if system.needed:
        return Join("vote", tuple(range(system.blocks)), system.needed)
    return _factored(system.paths)


def _split(paths: Sets) -> tuple[Literal["series", "parallel", "prime"], Sets]:
    """Return how the largest parts are joined, and the blocks of each."""
    if len(groups := _connected(paths)) > 1:
        return "parallel", groups
    if len(groups := _connected(blockers(paths))) > 1:
        return "series", groups
    blocks = support(paths)
    largest: list[Blocks] = []
    for size in reversed(range(1, len(blocks))):
        for group in combinations(blocks, size):
            if set(group).isdisjoint(support(largest)) and _is_module(paths, group):
                largest.append(group)
    return "prime", tuple(sorted(largest))


def _connected(sets: Sets) -> Sets:
    """Return the groups of blocks that chains of overlapping sets tie together."""
    groups: list[set[int]] = []
    for blocks in map(set, sets):
        met = [group for group in groups if group & blocks]
        groups = [group for group in groups if group not in met] + [blocks.union(*met)]
    return in_order(groups)


def _is_module(paths: Sets, group: Blocks) -> bool:
    """Return whether each way through the group goes with each way on from it."""
    meeting = [set(path) for path in paths if set(path) & set(group)]
    onward = in_order(path - set(group) for path in meeting)
    return len(_inside(paths, group)) * len(onward) == len(meeting)


def _inside(paths: Sets, group: Blocks) -> Sets:
    """Return a module's own minimal paths."""
    return in_order(part for path in paths if (part := set(path) & set(group)))


def _outside(paths: Sets, groups: Sets) -> Sets:
    """Return the minimal paths once each module has shrunk to its first block."""
    first = {block: group[0] for group in groups for block in group}
    return in_order([first[block] for block in path] for path in paths)


def _identified(paths: Sets) -> Lettered[int]:
    match = identify(paths)
    assert match
    return match


@cache
def _factored(paths: Sets) -> Term:
    blocks = support(paths)
    if len(blocks) == 1:
        return blocks[0]
    kind, groups = _split(paths)
    terms = {group[0]: _factored(_inside(paths, group)) for group in groups}
    if kind != "prime":
        return _joined(kind, *terms.values())
    if len(groups) < len(blocks):
        candidates = _expansions(_outside(paths, groups))
        return min((_substituted(term, terms) for term in candidates), key=_cost)
    return min(_expansions(paths), key=_cost)


def _expansions(paths: Sets) -> Iterator[Term]:
    """Yield formulas for a system with no module: a vote, or else each block factored out."""
    if needed := votes_needed(paths):
        yield Join("vote", support(paths), needed)
        return
    for block in support(paths):
        through, others = _by_block(paths, block)
        yield _joined("parallel", _joined("series", block, _factored(through)), _factored(others))
    for block in support(paths):
        through, others = map(blockers, _by_block(blockers(paths), block))
        yield _joined("series", _joined("parallel", block, _factored(through)), _factored(others))


def _by_block(sets: Sets, block: int) -> tuple[Sets, Sets]:
    """Return the sets that hold `block`, less that block, and the sets that do not."""
    through = minimal(set(blocks) - {block} for blocks in sets if block in blocks)
    return through, tuple(blocks for blocks in sets if block not in blocks)


def _joined(kind: Literal["series", "parallel"], *terms: Term) -> Join:
    """Join terms, merging those that are already so joined."""
    merged = (t.terms if isinstance(t, Join) and t.kind == kind else (t,) for t in terms)
    return Join(kind, tuple(term for group in merged for term in group))


def _substituted(term: Term, by: dict[int, Term]) -> Term:
    if isinstance(term, int):
        return by[term]
    terms = tuple(_substituted(inner, by) for inner in term.terms)
    return term._replace(terms=terms) if term.kind == "vote" else _joined(term.kind, *terms)


def _cost(term: Term) -> int:
    """Return the number of boxes that a drawing of the term has."""
    return 1 if isinstance(term, int) else sum(map(_cost, term.terms))
