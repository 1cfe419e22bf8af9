"""Checks on the numbers that callers pass in. Each takes the name to use in its message first."""

import math
from decimal import Decimal
from numbers import Real

from rket.errors import RketError


def finite(name: str, value: object) -> float:
    """Return `value` as a float, refusing anything but a finite number."""
    # The usual types are tried first, as `Real` is slow to test and a long file asks often.
    if isinstance(value, bool) or not isinstance(value, (float, int, Decimal, Real)):
        raise RketError(f"{name} must be a number, not {value!r}")
    try:
        number = float(value)
    except (OverflowError, ValueError):
        number = math.inf
    if not math.isfinite(number):
        raise RketError(f"{name} must be a finite number, not {number}")
    return number


def non_negative(name: str, value: object) -> float:
    """Return `value` as a float, refusing anything but a finite number of 0 or more."""
    number = finite(name, value)
    if number < 0:
        raise RketError(f"{name} must be 0 or more, not {value}")
    return number + 0.0


def positive(name: str, value: object) -> float:
    """Return `value` as a float, refusing anything but a finite number above 0."""
    number = finite(name, value)
    if number <= 0:
        raise RketError(f"{name} must be more than 0, not {value}")
    return number


def probability(name: str, value: float) -> float:
    """Return `value` as a float, refusing anything outside 0 to 1."""
    if not 0 <= value <= 1:
        raise RketError(f"{name} must be from 0 to 1, not {value}")
    return float(value)
