"""The optimum networks of each size, and their rows in `optima.csv`."""

from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from rket.errors import LimitError, RketError
from rket.limits import BRIDGE_BLOCKS
from rket.measures.algebraic import Algebraic
from rket.measures.failure_modes import Polynomial
from rket.measures.optima import Criterion, Kets, best_at, best_spans
from rket.networks import ids
from rket.networks.ids import Family
from rket.networks.names import name_of
from rket.networks.tree import Node
from rket.tables.batches.rows import all_kets
from rket.tables.columns import KOPOCINSKI, OURS, Column
from rket.tables.record import cell_text

MAX_BLOCKS = 12
SP_BLOCKS = 14
CRITERIA: tuple[Criterion, ...] = ("II", "I")

# fmt: off
COLUMNS = (
    Column("blocks", "integer", "Blocks", "The number of blocks of the networks compared.", OURS),
    Column("family", "string", "Family", "The networks compared: sp, bridge or all.", OURS),
    Column("criterion", "string", "Criterion",
           "I is the greatest mean life. II is the greatest range, then the least w(p).",
           KOPOCINSKI),
    Column("p_from", "number", "From p",
           "The lower end of the interval of p, the chance that a failure is open.", KOPOCINSKI),
    Column("p_to", "number", "To p",
           "The upper end. It equals the lower end for a tie at one point.", KOPOCINSKI),
    Column("rank", "integer", "Rank",
           "The place, from 1, among the networks that tie on the interval: by the next terms of "
           "F at its middle under Criterion II, else by id.", OURS),
    Column("id", "string", "Id", "The id of the optimum network.", OURS),
    Column("name", "string", "Name", "Its name.", OURS),
    Column("objective", "fractions", "Objective",
           "Its mean life (I) or w(p) (II) as a polynomial in p, constant first.", KOPOCINSKI),
    Column("p_from_polynomial", "integers", "Lower end, exactly",
           "The minimal polynomial of the lower end, constant first.", OURS),
    Column("p_to_polynomial", "integers", "Upper end, exactly",
           "The minimal polynomial of the upper end, constant first.", OURS),
)
# fmt: on


class Interval(NamedTuple):
    """The networks that tie as best from `low` to `high`, and their mean life or w(p)."""

    low: Algebraic
    high: Algebraic
    nodes: list[Node]
    objective: Polynomial


def intervals(blocks: int, family: Family, criterion: Criterion) -> list[Interval]:
    """Return the optimum on each interval of 0 < p < 1."""
    kets = _checked_kets(blocks, family, criterion)
    return [
        Interval(low, high, [_node(blocks, family, row) for row in tied], objective)
        for low, high, tied, objective in best_spans(kets, criterion)
    ]


def optimum_at(blocks: int, family: Family, criterion: Criterion, p: Fraction) -> list[Node]:
    """Return the networks that tie as best at p."""
    kets = _checked_kets(blocks, family, criterion)
    return [_node(blocks, family, row) for row in best_at(kets, criterion, p)]


def rows(blocks: int, family: Family) -> list[list[str]]:
    """Return the cells for one size. A table of both families compares `sp` and then `all`."""
    compared: tuple[Family, ...] = ("sp", "all") if family == "all" else (family,)
    return [
        [
            cell_text(value)
            for value in (
                *(blocks, among, criterion, float(low), float(high), rank),
                *(ids.id_of(node), name_of(node), list(objective)),
                *(list(low.polynomial), list(high.polynomial)),
            )
        ]
        for among in compared
        if ids.count(blocks, among)
        for criterion in CRITERIA
        for low, high, nodes, objective in intervals(blocks, among, criterion)
        for rank, node in enumerate(nodes, 1)
    ]


def _checked_kets(blocks: int, family: Family, criterion: Criterion) -> Kets:
    if criterion not in CRITERIA:
        raise RketError(f"the criterion must be I or II, not {criterion!r}")
    if blocks > (SP_BLOCKS if family == "sp" else BRIDGE_BLOCKS):
        raise LimitError(
            f"optima are found to {BRIDGE_BLOCKS} blocks, or {SP_BLOCKS} among series-parallel "
            f"networks, and {blocks} is past that"
        )
    if not ids.count(blocks, family):
        raise RketError(f"no bridge network has {blocks} blocks: the smallest has 5")
    parts: tuple[Family, ...] = ("sp", "bridge") if family == "all" else (family,)
    return np.concatenate([_kets(blocks, part) for part in parts])


@lru_cache(maxsize=2)
def _kets(blocks: int, family: Family) -> Kets:
    letters = [each for each in ids.letters_of(blocks, family) if ids.letter_count(blocks, each)]
    return np.concatenate(
        [np.empty((0, blocks), np.int64), *[all_kets(blocks, c) for c in letters]]
    )


def _node(blocks: int, family: Family, row: int) -> Node:
    for letter in ids.letters_of(blocks, family):
        if row < ids.letter_count(blocks, letter):
            break
        row -= ids.letter_count(blocks, letter)
    return ids.from_id(f"{blocks}{letter}{row + 1}")
