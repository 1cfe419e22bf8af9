"""The matrices that take an R-ket, as a column, to the R-ket after an upgrade."""

from fractions import Fraction

from rket.measures.structure import ket_of
from rket.networks.relations import UpgradeKind, parallelisation_steps

Matrix = tuple[tuple[Fraction, ...], ...]

# The change in blocks, and the factor on R as {power of x: coefficient}.
_FACTORS = {
    "series": (1, {1: 1}),
    "parallel": (1, {0: 1, 1: -1}),
    "parallel_expansion": (2, {1: 2, 2: -1}),
    "series_reduction": (-1, {-1: 1}),
}


def upgrade_matrix(kind: UpgradeKind, blocks: int) -> Matrix:
    """Return the rows of the matrix for kets of this many blocks.

    >>> [[int(entry) for entry in row] for row in upgrade_matrix("parallel", 2)]
    [[2, 1], [-1, 1], [0, -1]]
    """
    if kind == "progressive_parallelisation":
        return _progressive(blocks)
    added, factor = _FACTORS[kind]
    # The parallel upgrade also adds x, which is x·Σ r_j since the coefficients sum to 1.
    return tuple(
        tuple(
            Fraction(factor.get(row - column, 0) + (kind == "parallel" and row == 0))
            for column in range(blocks)
        )
        for row in range(blocks + added)
    )


def _progressive(blocks: int) -> Matrix:
    """Solve for the columns from the last, as each step's ket starts one power lower.

    No step starts from a ket with r_1 ≠ 0, so the first column is free. It is left 0.
    """
    kets = [ket_of(step).coefficients for step in parallelisation_steps(blocks)]
    rows = [[Fraction(0)] * blocks for _ in range(blocks)]
    for column, before, after in zip(range(blocks - 1, 0, -1), kets, kets[1:], strict=False):
        for row, wanted in zip(rows, after, strict=True):
            known = sum(entry * r for entry, r in zip(row, before, strict=True) if r)
            row[column] = Fraction(wanted - known) / before[column]
    return tuple(map(tuple, rows))
