"""The slow, obvious way: a network is a list of edges between 0 and 1, and every state is tried."""

import csv
from fractions import Fraction
from functools import cache
from itertools import combinations
from math import comb
from pathlib import Path

from rket.networks.graphs import edges_of
from rket.networks.ids import networks
from rket.networks.recognise import from_links
from rket.networks.tree import BLOCK, Node


def reference(name):
    with (Path(__file__).parent / "reference" / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


@cache
def up_to(blocks, family="all"):
    return [node for size in range(1, blocks + 1) for node in networks(size, family)]


def from_edges(edges, source, target):
    """Recognise a graph with one block on each edge, and vertices of any name."""
    numbers = {source: 0, target: 1}
    ends = [[numbers.setdefault(v, len(numbers)) for v in edge] for edge in edges]
    return from_links([(a, b, BLOCK) for a, b in ends], 0, 1)


def truth_table(edges):
    """Whether the terminals are joined, for each set of live edges as a bit mask."""
    table = []
    for state in range(1 << len(edges)):
        live = [edge for i, edge in enumerate(edges) if state >> i & 1]
        reached, size = {0}, 0
        while size != len(reached):
            size = len(reached)
            reached.update(v for a, b in live if a in reached or b in reached for v in (a, b))
        table.append(1 in reached)
    return table


@cache
def table_of(node):
    return truth_table(edges_of(node))


def size_of(table):
    return len(table).bit_length() - 1


def dual_table(table):
    return [not works for works in reversed(table)]


def minimal_sets(table):
    blocks = range(size_of(table))
    return {
        tuple(b for b in blocks if state >> b & 1)
        for state, works in enumerate(table)
        if works and not any(table[state & ~(1 << b)] for b in blocks if state >> b & 1)
    }


def working_counts(table):
    counts = [0] * (size_of(table) + 1)
    for state, works in enumerate(table):
        counts[state.bit_count()] += works
    return counts


def ket(table):
    n, counts = size_of(table), working_counts(table)
    return tuple(
        sum(counts[i] * comb(n - i, j - i) * (-1) ** (j - i) for i in range(j + 1))
        for j in range(1, n + 1)
    )


def reliability(table, x):
    n = size_of(table)
    return sum(c * x**i * (1 - x) ** (n - i) for i, c in enumerate(working_counts(table)))


def signature(table):
    """Follow every order of failure, a block at a time."""
    n, stops = size_of(table), []
    alive = {len(table) - 1: Fraction(1)}
    for left in range(n, 0, -1):
        after = {}
        for state, chance in alive.items():
            for fewer in (state ^ 1 << b for b in range(n) if state >> b & 1):
                after[fewer] = after.get(fewer, 0) + chance / left
        stops.append(sum(chance for state, chance in after.items() if not table[state]))
        alive = {state: chance for state, chance in after.items() if table[state]}
    return tuple(stops)


def with_block(table, block, works):
    """The table with one block fixed, which then no longer matters."""
    return [table[s | 1 << block if works else s & ~(1 << block)] for s in range(len(table))]


def relabellings(first, second):
    """Yield each map of blocks that turns one family of sets into another."""
    blocks, targets = (sorted({b for s in sets for b in s}) for sets in (first, second))
    if len(blocks) != len(targets):
        return

    def traces(sets, order):
        return sorted((len(s), [b in s for b in order]) for s in sets)

    def extend(images):
        if traces(first, blocks[: len(images)]) != traces(second, images):
            return
        if len(images) == len(blocks):
            yield dict(zip(blocks, images, strict=True))
        for target in targets:
            if target not in images:
                yield from extend([*images, target])

    yield from extend([])


def same_structure(first, second):
    return next(relabellings(first, second), None) is not None


def resistance(edges):
    """Kirchhoff: forests that part the terminals, over spanning trees."""
    vertices = len({v for edge in edges for v in edge})

    def is_forest(chosen):
        parts = [{v} for v in range(vertices)]
        for a, b in chosen:
            if parts[a] is parts[b]:
                return False
            merged = parts[a] | parts[b]
            parts = [merged if v in merged else part for v, part in enumerate(parts)]
        return True

    trees = sum(map(is_forest, combinations(edges, vertices - 1)))
    forests = sum(is_forest([(0, 1), *chosen]) for chosen in combinations(edges, vertices - 2))
    return Fraction(forests, trees)


def table_of_paths(paths):
    """The truth table of a system whose paths are sets of block numbers."""
    blocks = max(map(max, paths)) + 1
    return [any(all(s >> b & 1 for b in path) for path in paths) for s in range(1 << blocks)]


def table_of_entry(entry):
    """A network's truth table from its graph, and any other system's from its paths."""
    return table_of(entry) if isinstance(entry, Node) else table_of_paths(entry.paths)
