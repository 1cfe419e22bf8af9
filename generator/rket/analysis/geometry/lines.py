"""Straight lines on the reliability hypersurface: R_i = a_i t + b_i, with R linear in t too.

The coefficient of t^k in R(b + a t) is a form of degree k in the direction a. The lines through the
point b are the common zeros of the forms of degree 2 and more: a cone, which is split into pieces.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

import sympy

from rket.analysis.budget import Budget
from rket.analysis.geometry.conversions import to_flint, to_sympy
from rket.analysis.geometry.groebner import Poly, ring, solving_budget
from rket.analysis.geometry.points import Value, real_points
from rket.analysis.geometry.varieties import Piece, decompose
from rket.errors import LimitError
from rket.measures.multilinear import Terms, of_degree, value_at

_EXAMPLE_STEPS = 200_000
"""The work allowed to the search for one real line of a family."""


class Line(NamedTuple):
    """R_i = direction_i·t + b_i and R = slope·t + R(b), all probabilities for t in [start, end]."""

    direction: tuple[Value, ...]
    slope: Value
    start: Value
    end: Value


class LineFamily(NamedTuple):
    """The lines whose directions make every one of `equations` zero.

    They depend on `dimension` parameters. `example` is a real one, if one was found.
    """

    equations: tuple[sympy.Expr, ...]
    dimension: int
    example: Line | None


class Lines(NamedTuple):
    """The lines through `point`: one along each axis, any other isolated ones, and the families.

    If `complete` is false the equations were too hard to solve, and only the axes are given.
    """

    point: tuple[Fraction, ...]
    reliability: Fraction
    equations: tuple[sympy.Expr, ...]
    lines: tuple[Line, ...]
    families: tuple[LineFamily, ...]
    complete: bool


def line_along(local: Terms, point: Sequence[Fraction], direction: Sequence[Value]) -> Line:
    """Return the line in a direction known to solve the equations. `local` is R(point + a)."""
    bounds = [sorted((-b / a, (1 - b) / a)) for a, b in zip(direction, point, strict=True) if a]
    slope = value_at(of_degree(local, 1), direction) + Fraction(0)
    return Line(tuple(direction), slope, max(b[0] for b in bounds), min(b[1] for b in bounds))


def lines_through(
    local: Terms, point: Sequence[Fraction], symbols: Sequence[sympy.Symbol]
) -> Lines:
    """Return every line through `point`. `local` is R(point + a), and `symbols` stand for a."""
    size = len(point)
    forms = [to_flint(of_degree(local, degree), size) for degree in range(2, size + 1)]
    forms = [form.primitive()[1] for form in forms if form]
    directions: list[tuple[Value, ...]] = [
        tuple(Fraction(i == axis) for i in range(size)) for axis in range(size)
    ]
    families = []
    complete = True
    budget = solving_budget()
    try:
        for piece in decompose(forms, size, budget):
            if len(piece.free) == 1:
                directions += _isolated(piece, size, budget)
            elif piece.free:
                example = _example(piece, size)
                families.append(
                    LineFamily(
                        _expressions(piece.basis, symbols),
                        len(piece.free) - 1,
                        None if example is None else line_along(local, point, example),
                    )
                )
    except LimitError:
        directions, families, complete = directions[:size], [], False
    return Lines(
        tuple(point),
        Fraction(local.get(0, 0)),
        _expressions(forms, symbols),
        tuple(line_along(local, point, direction) for direction in dict.fromkeys(directions)),
        tuple(families),
        complete,
    )


def _expressions(polys: Sequence[Poly], symbols: Sequence[sympy.Symbol]) -> tuple[sympy.Expr, ...]:
    return tuple(to_sympy(poly.to_dict(), symbols) for poly in polys)


def _isolated(piece: Piece, size: int, budget: Budget) -> Iterator[tuple[Value, ...]]:
    """Yield the real directions, each scaled so that its first non-zero entry is 1."""
    a = ring(size).gens()
    for first in range(size):
        yield from _solutions([*piece.basis, *a[:first], a[first] - 1], size, budget)


def _example(piece: Piece, size: int) -> tuple[Value, ...] | None:
    """Give the free variables small whole values until the others have a real solution."""
    a = ring(size).gens()
    budget = solving_budget().renewed(_EXAMPLE_STEPS)
    for base in (1, 2, -1, -2, 3, -3):
        cuts = [a[index] - base**place for place, index in enumerate(piece.free)]
        try:
            return next(_solutions([*piece.basis, *cuts], size, budget))
        except StopIteration:
            continue
        except LimitError:
            break
    return None


def _solutions(equations: list[Poly], size: int, budget: Budget) -> Iterator[tuple[Value, ...]]:
    for piece in decompose(equations, size, budget):
        if not piece.free:
            yield from real_points(piece.basis, size, budget)
