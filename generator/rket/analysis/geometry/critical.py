"""The points at which every partial derivative of a reliability polynomial is zero.

In the unit cube they need no algebra. Each derivative is multilinear and not negative there, so it
vanishes inside a face only if it vanishes at all its corners: the critical points are the faces on
whose corners no single block decides the system's state.

A multilinear polynomial is harmonic, so unless it is constant it has no local extremum in the whole
space. Every critical point is a saddle, whether or not the Hessian shows it.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import compress, pairwise
from typing import NamedTuple

import flint
import numpy as np
import sympy

from rket.analysis.geometry.points import Value
from rket.measures.multilinear import Terms, of_degree, shifted


class CriticalFace(NamedTuple):
    """A largest face of the unit cube that is all critical. The `free` blocks take any value.

    The `failed` blocks are at 0 and the `perfect` at 1, and R is `reliability`, 0 or 1. `kind`
    is "minimum" or "maximum", of R on the cube, or "flat" if R is constant.
    """

    failed: tuple[str, ...]
    perfect: tuple[str, ...]
    free: tuple[str, ...]
    reliability: int
    kind: str


class CriticalPoint(NamedTuple):
    """One critical point. `hessian` counts its positive, negative and zero eigenvalues.

    `kind` is "saddle", "degenerate saddle" if an eigenvalue is zero, or "flat" if R is constant.
    """

    point: tuple[Value, ...]
    reliability: Value
    kind: str
    hessian: tuple[int, int, int]


class CriticalFamily(NamedTuple):
    """The critical points at which every one of `equations` is zero, in the whole space.

    `dimension` counts complex solutions. An isolated point has dimension 0 and is given as `point`.
    `kind` is as for a `CriticalPoint`.
    """

    equations: tuple[sympy.Expr, ...]
    dimension: int
    kind: str
    point: CriticalPoint | None


def critical_faces(terms: Terms, blocks: Sequence[str]) -> list[CriticalFace]:
    """Return the largest critical faces, from a table of all 3^n: each block 0, 1 or free."""
    size = len(blocks)
    # R at a corner is the sum of the terms whose blocks all work there.
    works = np.zeros((2,) * size, dtype=np.int64)
    for mask, value in terms.items():
        works[tuple(mask >> axis & 1 for axis in range(size))] = value
    for axis in range(size):
        works = works.cumsum(axis)
    # A corner is critical if no one block changes R, and a face if all its corners are. Index 2 of
    # an axis stands for that block being free.
    critical = np.all([works == np.flip(works, axis) for axis in range(size)], axis=0)
    for axis in range(size):
        critical = np.concatenate([critical, critical.all(axis, keepdims=True)], axis)
    # A face is not among the largest if it is still critical with one more block free.
    largest = critical.copy()
    for axis in range(size):
        np.moveaxis(largest, axis, 0)[:2] &= ~np.moveaxis(critical, axis, 0)[2]
    faces = []
    for states in np.argwhere(largest):
        failed, perfect, free = (tuple(compress(blocks, states == state)) for state in range(3))
        value = int(works[tuple(states % 2)])
        kind = ("maximum" if value else "minimum") if any(terms) else "flat"
        faces.append(CriticalFace(failed, perfect, free, value, kind))
    return sorted(faces, key=lambda face: (face.reliability, -len(face.free)))


def classified(terms: Terms, point: Sequence[Value]) -> CriticalPoint:
    """Return the type of a point known to be critical: exactly, if it is rational."""
    size = len(point)
    local = shifted(terms, point)
    second = of_degree(local, 2)
    hessian = [[second.get(1 << i | 1 << j, 0) for j in range(size)] for i in range(size)]
    if all(isinstance(value, Fraction) for value in point):
        entries = [flint.fmpq(v.numerator, v.denominator) for row in hessian for v in row]
        coefficients = flint.fmpq_mat(size, size, entries).charpoly().coeffs()
        zero = next(power for power, value in enumerate(coefficients) if value)
        # Descartes' rule of signs is exact when every root is real.
        positive = sum(a != b for a, b in pairwise(value > 0 for value in coefficients if value))
    else:
        eigenvalues = np.linalg.eigvalsh(np.array(hessian, dtype=float))
        tolerance = 1e-9 * max(1.0, float(abs(eigenvalues).max()))
        zero, positive = int(sum(abs(eigenvalues) <= tolerance)), int(sum(eigenvalues > tolerance))
    kind = ("degenerate saddle" if zero else "saddle") if any(terms) else "flat"
    value = local.get(0, 0) + Fraction(0)
    return CriticalPoint(tuple(point), value, kind, (positive, size - positive - zero, zero))
