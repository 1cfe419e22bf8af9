"""The errors that bad input raises. The command line prints them and exits with status 2."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_on_command_line = ContextVar("on_command_line", default=False)


class RketError(ValueError):
    """Input that cannot be used. The message names the cause and the place."""


class LimitError(RketError):
    """A request past a stated limit. The message names the limit."""


def unreadable(what: str, text: str, place: int, cause: str) -> RketError:
    """Return the error for a user's text that goes wrong at `place`, counted from 0."""
    where = "at the end" if place >= len(text) else f"at character {place + 1}"
    return RketError(f"cannot read the {what} {quoted(text)} {where}: {cause}")


def quoted(text: str) -> str:
    """Return a user's text in quotes for a message, shortened if it is long."""
    return repr(shortened(text))


def shortened(text: str) -> str:
    """Return text cut to a length that suits a message."""
    return text if len(text) <= 60 else text[:57] + "..."


def option(keyword: str, flag: str | None = None) -> str:
    """Name an option in a message: by its keyword in the library, by its flag in a command.

    `flag` is needed only where it is not the keyword with dashes.

    >>> option("max_listed")
    '`max_listed`'
    >>> with naming_flags():
    ...     option("max_listed"), option("thorough=True", "--only")
    ('--max-listed', '--only')
    """
    if _on_command_line.get():
        return flag or "--" + keyword.replace("_", "-")
    return f"`{keyword}`"


@contextmanager
def naming_flags() -> Iterator[None]:
    """Make `option` name flags within the block."""
    token = _on_command_line.set(True)
    try:
        yield
    finally:
        _on_command_line.reset(token)
