"""Restrictions of a reliability polynomial in which groups of blocks are equally reliable.

The diagonal polynomials in k variables are counted as Hassan, Udriste and Balan count them: every
assignment of the blocks to the variables in which the groups' sizes do not decrease (OEIS A226874).
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations
from math import factorial, prod
from typing import Any, NamedTuple

import sympy

from rket.measures.multilinear import Terms, product_of, variables_in

Groups = tuple[tuple[int, ...], ...]


class Diagonal(NamedTuple):
    """A diagonal polynomial. `groups` holds the blocks of each of its `variables`."""

    groups: tuple[tuple[str, ...], ...]
    variables: tuple[sympy.Symbol, ...]
    polynomial: sympy.Expr


def variables_for(count: int) -> tuple[sympy.Symbol, ...]:
    """Return x, y, z and w, or x_1, x_2, … if there are more than four."""
    names = "xyzw"[:count] if count <= 4 else [f"x_{i}" for i in range(1, count + 1)]
    return tuple(map(sympy.Symbol, names))


def diagonal_count(blocks: int, variables: int) -> int:
    """Count the assignments without making them.

    >>> [diagonal_count(5, k) for k in range(1, 6)]
    [1, 15, 50, 60, 120]
    """
    return sum(
        factorial(blocks) // prod(map(factorial, sizes)) for sizes in _sizes(blocks, variables, 1)
    )


def assignments(blocks: int, variables: int) -> Iterator[Groups]:
    """Yield the blocks of each variable, for every assignment."""
    for sizes in _sizes(blocks, variables, 1):
        yield from _groups(tuple(range(blocks)), sizes)


def restricted(
    terms: Terms, groups: Groups, held: Sequence[Fraction | None] = ()
) -> dict[tuple[int, ...], Any]:
    """Return the coefficients by exponents. A block in no group has its value in `held`."""
    masks = [product_of(group) for group in groups]
    grouped = sum(masks)
    result: Counter[tuple[int, ...]] = Counter()
    for mask, value in terms.items():
        for block in variables_in(mask & ~grouped):
            value *= held[block]
        result[tuple((mask & group).bit_count() for group in masks)] += value
    return {powers: value for powers, value in result.items() if value}


def _sizes(total: int, parts: int, least: int) -> Iterator[tuple[int, ...]]:
    if parts == 1:
        yield from [(total,)] if total >= least else []
        return
    for size in range(least, total // parts + 1):
        yield from ((size, *rest) for rest in _sizes(total - size, parts - 1, size))


def _groups(blocks: tuple[int, ...], sizes: tuple[int, ...]) -> Iterator[Groups]:
    if not sizes:
        yield ()
        return
    for group in combinations(blocks, sizes[0]):
        others = tuple(block for block in blocks if block not in group)
        yield from ((group, *rest) for rest in _groups(others, sizes[1:]))
