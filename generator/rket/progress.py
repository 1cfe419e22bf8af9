"""How long work reports its progress, without knowing about terminals.

Work that a caller starts takes a `Progress` as an argument. Work that starts when a result is first
read has no such caller at hand, so it reports to whoever is `listening`.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

Progress = Callable[[str, int, int], None]
"""Called with the name of a stage, the units of it done, and its total units."""
_Unit = TypeVar("_Unit")


def silent(stage: str, done: int, total: int) -> None:
    """Report nothing."""


_listener: ContextVar[Progress] = ContextVar("listener", default=silent)


@contextmanager
def listening(progress: Progress) -> Iterator[None]:
    """Send to `progress` what `report` and `stage` are told within this block."""
    token = _listener.set(progress)
    try:
        yield
    finally:
        _listener.reset(token)


def report(stage: str, done: int, total: int) -> None:
    """Tell the listener, if there is one, how far a stage has come."""
    _listener.get()(stage, done, total)


def stage(name: str, units: Sequence[_Unit]) -> Iterator[_Unit]:
    """Yield `units`, reporting how many are done. However the loop ends, the last report is all.

    >>> with listening(print):
    ...     doubled = [2 * n for n in stage("Doubling", [3, 4])]
    Doubling 0 2
    Doubling 1 2
    Doubling 2 2
    """
    progress = _listener.get()
    try:
        for done, unit in enumerate(units):
            progress(name, done, len(units))
            yield unit
    finally:
        progress(name, len(units), len(units))
