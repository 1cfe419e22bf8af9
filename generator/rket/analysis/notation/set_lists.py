"""Reading a diagram from its minimal paths or its minimal cuts, as textbooks list them."""

import warnings
from collections.abc import Iterable, Set
from itertools import permutations
from numbers import Integral

from rket.analysis.model.account import Account
from rket.analysis.model.diagram import Diagram
from rket.analysis.notation.products import (
    factors_of,
    has_no_capitals,
    product_warnings,
)
from rket.analysis.notation.set_syntax import Member, parse_sets
from rket.analysis.notation.wiring import Wiring, in_natural_order
from rket.errors import RketError, shortened

Sets = str | Iterable[Iterable[str | int]]

# Looking for a set that holds another takes every pair.
_MOST_SETS_COMPARED = 1000


def diagram_of_paths(paths: Sets, letters: bool = False) -> Diagram:
    """Return the diagram that works when all the blocks of any one of `paths` do.

    `paths` holds sets of names or numbers, or is text such as `{1,4} {2,5}` or `A,D; B,E`. With
    `letters`, `AD` is the blocks A and D, and `14` is 1 and 4.

    >>> list(diagram_of_paths("AD, BE, ACE, BCD", letters=True).blocks)
    ['A', 'B', 'C', 'D', 'E']
    """
    return _diagram(paths, letters, "path")


def diagram_of_cuts(cuts: Sets, letters: bool = False) -> Diagram:
    """Return the diagram that fails when all the blocks of any one of `cuts` do.

    The cuts are given as for `diagram_of_paths`.

    >>> [link.block for link in diagram_of_cuts([{1}, {2, 3}]).links]
    ['1', '2', '3']
    """
    return _diagram(cuts, letters, "cut")


def _diagram(given: Sets, letters: bool, noun: str) -> Diagram:
    sets, doubts = _read(given, letters, noun)
    if not sets:
        raise RketError(f"there are no {noun}s")
    if not all(sets):
        raise RketError(f"{noun} {sets.index([]) + 1} is empty")
    doubts += _minimality_warnings(sets, noun)
    wiring = Wiring()
    within, between = wiring.series, wiring.parallel
    if noun == "cut":
        within, between = between, within
    diagram = wiring.diagram(between([within(list(map(wiring.block, each))) for each in sets]))
    for doubt in doubts:
        warnings.warn(doubt, UserWarning, stacklevel=3)
    return diagram.replace(
        blocks=dict.fromkeys(in_natural_order(diagram.blocks)),
        account=Account(_written(sets), f"minimal {noun}s", (), tuple(doubts)),
    )


def _read(given: Sets, letters: bool, noun: str) -> tuple[list[list[str]], list[str]]:
    """Return the sets, and any doubts about how their names were read."""
    if not isinstance(given, Iterable):
        raise RketError(f"the {noun}s must be text or a list of sets, not {type(given).__name__}")
    try:
        sets = parse_sets(given, letters) if isinstance(given, str) else list(map(_members, given))
    except RketError as error:
        raise RketError(f"cannot read the {noun}s: {error}") from None
    names = dict.fromkeys(name for each in sets for name, is_quoted in each if not is_quoted)
    # Digits stand for blocks only where a set is one run of them, since {1, 12} has a block 12.
    are_runs = all(len(each) == 1 for each in sets)
    small_letters = has_no_capitals(names) and are_runs

    def blocks(member: Member) -> list[str]:
        if member.is_quoted or not letters:
            return [member.name]
        if are_runs and member.name.isdecimal():
            return list(member.name)
        return factors_of(member.name, small_letters)

    read = [list(dict.fromkeys(b for member in each for b in blocks(member))) for each in sets]
    return read, [] if letters else product_warnings(names, digits=are_runs)


def _members(given: object) -> list[Member]:
    if isinstance(given, str):
        return [Member(given)]
    if not isinstance(given, Iterable):
        raise RketError(f"expected a set of blocks, not {shortened(repr(given))}")
    names = []
    for name in given:
        if isinstance(name, bool) or not isinstance(name, str | Integral):
            raise RketError(f"a block is text or a whole number, not {shortened(repr(name))}")
        names.append(str(name))
    # A set has no order of its own, and the diagram should be the same in every run.
    ordered = in_natural_order(names) if isinstance(given, Set) else names
    return [Member(name, is_quoted=True) for name in ordered]


def _minimality_warnings(sets: list[list[str]], noun: str) -> list[str]:
    if len(sets) <= _MOST_SETS_COMPARED:
        for (small, inner), (large, outer) in permutations([(s, set(s)) for s in sets], 2):
            if inner <= outer:
                cause = "is given twice" if inner == outer else f"holds {_written([small])}"
                return [f"the {noun} {_written([large])} {cause}, so it adds nothing"]
    return []


def _written(sets: list[list[str]]) -> str:
    return " ".join("{" + ", ".join(each) + "}" for each in sets)
