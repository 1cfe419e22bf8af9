"""The errors that bad input raises. The command line prints them and exits with status 2."""


class RketError(ValueError):
    """Input that cannot be used. The message names the cause and the place."""


class LimitError(RketError):
    """A request past a stated limit. The message names the limit."""
