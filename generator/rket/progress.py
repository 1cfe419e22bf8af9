"""How long work reports its progress, without knowing about terminals."""

from collections.abc import Callable

Progress = Callable[[str, int, int], None]
"""Called with the name of a stage, the units of it done, and its total units."""


def silent(stage: str, done: int, total: int) -> None:
    """Report nothing."""
