"""A field of a block, and the record of what became of a file's fields."""

from dataclasses import dataclass, field
from typing import NamedTuple

from rket.analysis.formats.meanings.titles import Meaning
from rket.analysis.formats.meanings.units import is_timed
from rket.analysis.formats.meanings.vocabulary import MEASURES
from rket.analysis.formats.problems import listed

_MOST_TITLES = 50


class DataField(NamedTuple):
    """A title, and what it means."""

    title: str
    meaning: Meaning


Cell = tuple[DataField, object]
"""A field and its value."""


@dataclass
class Findings:
    """What reading the blocks' data has shown. A dictionary of None is an ordered set."""

    used: dict[str, None] = field(default_factory=dict)
    """The titles of the fields that were used."""
    unused: dict[str, None] = field(default_factory=dict)
    """The titles of fields that hold something, are not known to be harmless, and were not used."""
    clocks: dict[str, None] = field(default_factory=dict)
    """The clocks that were stated."""
    stated: dict[str, None] = field(default_factory=dict)
    """The titles of times and rates with a clock."""
    bare: dict[str, None] = field(default_factory=dict)
    """The titles of times and rates with no clock."""
    doubts: dict[str, str] = field(default_factory=dict)
    """A warning for each kind of doubt, on its first case."""
    notes: list[str] = field(default_factory=list)
    """What else was understood, for the account."""

    def add_use(self, used: DataField, clock: str | None) -> None:
        """Record that a field's number was used, and the clock that was stated for it."""
        title, key = used.title, used.meaning.key
        self.used[title] = None
        if clock is not None:
            self.clocks[clock] = self.stated[title] = None
        elif is_timed(MEASURES[key]) and key != "location":
            self.bare[title] = None

    def add_units_of(self, other: "Findings") -> None:
        """Count the units of another table with these."""
        self.clocks |= other.clocks
        self.stated |= other.stated
        self.bare |= other.bare

    def warnings(self, noun: str) -> list[str]:
        """Return the doubts, and name the fields that were not used, calling them by `noun`."""
        warnings = list(self.doubts.values())
        if never := [title for title in self.unused if title not in self.used]:
            warnings.append(f"{noun} not used: {listed(never, _MOST_TITLES)}")
        if partly := [title for title in self.unused if title in self.used]:
            warnings.append(f"{noun} not used for every block: {listed(partly, _MOST_TITLES)}")
        return warnings
