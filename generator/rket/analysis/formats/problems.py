"""How the readers word a fault or a doubt: the place first, then the cause, then the fix."""

import difflib
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from rket.errors import RketError, shortened

_doubts: ContextVar[list[str] | None] = ContextVar("doubts", default=None)


@contextmanager
def at(place: str) -> Iterator[None]:
    """Put `place` before the message of any `RketError` raised in the block."""
    try:
        yield
    except RketError as error:
        raise type(error)(f"{place}: {error}") from None


@contextmanager
def reading(origin: str) -> Iterator[None]:
    """Put `origin` before any error raised in the block, and keep its warnings for `doubts`."""
    with at(origin), keeping_doubts():
        yield


@contextmanager
def keeping_doubts() -> Iterator[None]:
    """Keep the warnings of the block, with those of any such block around it, for `doubts`."""
    kept = _doubts.get()
    token = _doubts.set([] if kept is None else kept)
    try:
        yield
    finally:
        _doubts.reset(token)


def doubts() -> tuple[str, ...]:
    """Return the warnings of the present reading so far."""
    return tuple(_doubts.get() or ())


def warn(message: str) -> None:
    """Report a doubt that does not stop the reading."""
    if (kept := _doubts.get()) is not None:
        kept.append(message)
    warnings.warn(message, UserWarning, stacklevel=2)


def listed(values: Iterable[object], most: int = 20) -> str:
    """Quote the first few of some values, and count the rest.

    >>> listed("abcd", most=2)
    "'a', 'b' and 2 more"
    """
    every = list(values)
    rest = f" and {len(every) - most:,} more" if len(every) > most else ""
    return ", ".join(map(shown, every[:most])) + rest


def shown(value: object) -> str:
    """Quote a value from a file, shortened to fit a message."""
    if isinstance(value, dict | list):
        return "a table" if isinstance(value, dict) else "a list"
    if value is None or isinstance(value, bool):
        return "null" if value is None else str(value).lower()
    if isinstance(value, int) and value.bit_length() > 200:
        return "a number that long"
    text = repr(value) if isinstance(value, str) else str(value)
    return shortened(text)


def closest(word: str, choices: Iterable[str], likeness: float = 0.7) -> str | None:
    """Return the choice that `word` may be a misspelling of, in any letter case."""
    folded = {choice.casefold(): choice for choice in choices}
    matches = difflib.get_close_matches(word.casefold()[:200], folded, 1, likeness)
    return folded[matches[0]] if matches else None


def suggestion(word: str, choices: Iterable[str]) -> str:
    """Return "; did you mean …?", or nothing if no choice is near."""
    match = closest(word, choices)
    return "" if match is None else f"; did you mean {match!r}?"
