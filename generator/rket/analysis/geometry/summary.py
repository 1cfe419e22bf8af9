"""Everything that `rket geometry` reports, as JSON values."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import sympy

from rket.analysis.geometry.hypersurface import Geometry, Point
from rket.errors import LimitError, RketError, option

MAX_DIAGONALS = 5000


def summary(
    geometry: Geometry, point: Point | None, direction: Point | None, variables: int | None
) -> dict[str, Any]:
    """Return the results. One that is too large is None, and `warnings` says why.

    Diagonal polynomials are listed in up to `variables` variables: by default in two, or in one if
    there are more than six blocks.
    """
    size = len(geometry.blocks)
    if variables is None:
        variables = 2 if 2 <= size <= 6 else 1
    geometry.diagonals(variables)
    if (count := sum(geometry.diagonal_counts[:variables])) > MAX_DIAGONALS:
        raise LimitError(f"{count:,} diagonal polynomials are past the limit of {MAX_DIAGONALS:,}")
    line = None
    if direction is not None:
        if point is None:
            raise RketError(f"a direction needs a point: give {option('point')}")
        line = geometry.line(point, direction)
    warnings = []

    def within_limits(key: str, compute: Any) -> Any:
        try:
            return compute()
        except LimitError as error:
            warnings.append(f"{key}: {error}")
            return None

    lines = None if point is None else within_limits("lines", lambda: geometry.lines_through(point))
    if lines is not None and not lines.complete:
        warnings.append("lines: the equations are too hard to solve, so only the axes are listed")
    results = {
        "blocks": size,
        "symbols": dict(zip(geometry.blocks, geometry.symbols, strict=True)),
        "polynomial": geometry.polynomial,
        "diagonal_counts": geometry.diagonal_counts,
        "diagonals": [d for k in range(1, variables + 1) for d in geometry.diagonals(k)],
        "critical_faces": geometry.critical_faces,
        **{
            key: within_limits(key, lambda key=key: getattr(geometry, key))
            for key in ("critical_families", "line_coefficients")
        },
        "lines": lines,
        "line": line,
        "warnings": warnings,
    }
    return {key: _plain(value) for key, value in results.items()}


def _plain(value: Any) -> Any:
    if hasattr(value, "_asdict"):
        value = value._asdict()
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, Fraction):
        return float(value)
    return str(value) if isinstance(value, sympy.Expr) else value
