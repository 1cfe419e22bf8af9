"""Checks on the numbers that callers pass in."""

import math

from rket.errors import RketError


def probability(value: float, what: str) -> float:
    """Return `value` as a float if it is from 0 to 1."""
    if not 0 <= value <= 1:
        raise RketError(f"{what} must be from 0 to 1, not {value}")
    return float(value)


def positive(value: float, what: str) -> float:
    """Return `value` as a float if it is finite and above 0."""
    if not 0 < value < math.inf:
        raise RketError(f"{what} must be a finite number above 0, not {value}")
    return float(value)
