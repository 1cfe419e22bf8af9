"""Where a diagram came from, and what its reader had to say."""

import dataclasses
from collections.abc import Iterable
from dataclasses import dataclass

FAULT_TREE = "fault tree"
"""The `Account.format` of a diagram that was read from a fault tree."""


@dataclass(frozen=True)
class Account:
    """A reader's account of a diagram. It takes no part in the equality of diagrams.

    >>> Account("plant.csv", "edge list").adding(notes=["rates from the column 'FIT'"]).notes
    ("rates from the column 'FIT'",)
    """

    origin: str | None = None
    """The name of the file without its folder, or the text of the expression."""
    format: str | None = None
    """What it was read as, in a few words: "edge list", "GraphML", "expression", "fault tree"."""
    notes: tuple[str, ...] = ()
    """What was understood, such as the sheet and the columns that the data came from."""
    warnings: tuple[str, ...] = ()
    """The reader's doubts, which every analysis of the diagram repeats."""

    def __post_init__(self) -> None:
        for name in ("notes", "warnings"):
            vars(self)[name] = tuple(dict.fromkeys(getattr(self, name)))

    def adding(self, *, notes: Iterable[str] = (), warnings: Iterable[str] = ()) -> "Account":
        """Return this account with more notes and warnings. One that it has is not repeated."""
        return dataclasses.replace(
            self, notes=(*self.notes, *notes), warnings=(*self.warnings, *warnings)
        )
