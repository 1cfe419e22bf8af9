"""An axis of a plot: its range, and ticks at 1, 2 or 5 times a power of ten."""

from math import ceil, floor, isfinite, log10
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rket.errors import RketError

Range = tuple[float, float]

_SLACK = 1e-9
_TINY = 1e-290
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class Axis(NamedTuple):
    """The ends and the labelled ticks. On a log axis they are logarithms, to base 10."""

    low: float
    high: float
    ticks: list[tuple[float, str]]


def scaled(values: NDArray[np.float64], log: bool) -> NDArray[np.float64]:
    """Return values as an axis measures them. Those that a log axis cannot show become NaN."""
    return np.log10(np.where(values > 0, values, np.nan)) if log else values


def axis_for(values: NDArray[np.float64], given: Range | None, log: bool, steps: int) -> Axis:
    """Return an axis over the given range, or else over the scaled values, widened to ticks.

    >>> [text for _, text in axis_for(np.array([0.03, 0.92]), None, False, 5).ticks]
    ['0', '0.2', '0.4', '0.6', '0.8', '1']
    """
    if given is not None:
        low, high = scaled(np.array(given, float), log).tolist()
        if not (isfinite(high - low) and high - low > _TINY):
            kind = "positive" if log else "finite"
            raise RketError(f"an axis runs from a {kind} number to a greater one, unlike {given}")
    else:
        low, high = (float(values.min()), float(values.max())) if len(values) else (0.0, 1.0)
        if max(abs(low), abs(high)) < _TINY / _SLACK:
            low = high = 0.0
        if high - low <= _SLACK * max(abs(low), abs(high)):
            room = 0.5 if log else abs(low) or 1.0
            low, high = (low - room, high + room) if low or log else (0.0, room)
    step = _step((high - low) / steps)
    if log:
        step = max(step, 1)
    if given is None:
        unit = 1 if log else step
        low, high = floor(low / unit + _SLACK) * unit, ceil(high / unit - _SLACK) * unit
    if log:
        return Axis(low, high, _log_ticks(low, high, step, steps))
    places = _multiples(low, high, step)
    return Axis(low, high, list(zip(places, _numbers(places, step), strict=True)))


def _step(least: float) -> float:
    power = 10.0 ** floor(log10(least))
    return next(m * power for m in (1, 2, 5, 10) if m * power >= least * (1 - _SLACK))


def _multiples(low: float, high: float, step: float) -> list[float]:
    return [i * step for i in range(ceil(low / step - _SLACK), floor(high / step + _SLACK) + 1)]


def _numbers(values: list[float], step: float) -> list[str]:
    """Write values that are `step` apart, with no more digits than tell them apart."""
    largest = max([step, *map(abs, values)])
    last = floor(log10(step) + _SLACK)
    if 1e-3 <= largest < 1e6:
        texts = [_trimmed(f"{value:.{max(0, -last)}f}") for value in values]
    else:
        power = floor(log10(largest) + _SLACK)
        heads = [_trimmed(f"{value / 10.0**power:.{power - last}f}") for value in values]
        texts = [head if head == "0" else f"{head}×{_power(power)}" for head in heads]
    return [text.replace("-", "−") for text in texts]


def _trimmed(number: str) -> str:
    return number.rstrip("0").rstrip(".") if "." in number else number


def _power(exponent: int) -> str:
    return "10" + str(exponent).translate(_SUPERSCRIPTS)


def _log_ticks(low: float, high: float, step: float, steps: int) -> list[tuple[float, str]]:
    plain = low > -4 and high < 5
    if plain and 3 * (high - low) <= steps + 1:
        values = [m * 10.0**e for e in range(floor(low), ceil(high) + 1) for m in (1, 2, 5)]
        ticks = [(log10(v), f"{v:g}") for v in values if low - _SLACK <= log10(v) <= high + _SLACK]
    else:
        powers = [round(place) for place in _multiples(low, high, step)]
        ticks = [(float(e), f"{10.0**e:g}" if plain else _power(e)) for e in powers]
    if len(ticks) > 1:
        return ticks
    linear = axis_for(np.empty(0), (10**low, 10**high), False, steps)
    return [(log10(value), text) for value, text in linear.ticks]
