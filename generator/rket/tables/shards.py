"""What a run is asked for, and its division into shards: ranges of ids, each computed alone."""

from dataclasses import dataclass
from typing import Literal, NamedTuple, get_args

from rket import coherent
from rket.errors import LimitError, RketError, option
from rket.limits import BRIDGE_BLOCKS, TABLE_BLOCKS
from rket.measures.fields import Among, id_runs
from rket.networks.primes import FEWEST_SLOTS

Format = Literal["csv", "parquet"]
FORMATS = ("csv", "parquet")


class Shard(NamedTuple):
    """The entries of one size and letter whose positions, from 0, are `start` to `stop` - 1."""

    blocks: int
    letter: str
    start: int
    stop: int

    def __str__(self) -> str:
        return f"{self.id_at(self.start)} to {self.id_at(self.stop - 1)}"

    @property
    def rows(self) -> int:
        return self.stop - self.start

    @property
    def name(self) -> str:
        """A file name, such as `part-16-2p-000032769`. Names sort in the order of the ids."""
        rank = "spbc".index(self.letter) + 1
        return f"part-{self.blocks:02}-{rank}{self.letter}-{self.start + 1:09}"

    def id_at(self, position: int) -> str:
        return f"{self.blocks}{self.letter}{position + 1}"

    def split(self, rows: int) -> list["Shard"]:
        """Return consecutive pieces of at most this many rows."""
        starts = range(self.start, self.stop, rows)
        return [self._replace(start=start, stop=min(start + rows, self.stop)) for start in starts]


@dataclass(frozen=True)
class Request:
    """The sizes, family and format of a table. One that cannot be met is refused at once."""

    min_blocks: int
    max_blocks: int
    family: Among
    format: Format

    def __post_init__(self) -> None:
        family, largest = option("family"), f"{option('max_blocks')} {self.max_blocks}"
        if self.family not in get_args(Among):
            raise RketError(f"{family} must be all, sp, bridge or coherent, not {self.family!r}")
        if self.format not in FORMATS:
            raise RketError(f"{option('format')} must be csv or parquet, not {self.format!r}")
        check_whole("max_blocks", self.max_blocks)
        check_whole("min_blocks", self.min_blocks)
        if self.family == "coherent":
            coherent.check_size(self.max_blocks)
        if self.max_blocks > TABLE_BLOCKS:
            raise LimitError(
                f"{largest} is past the limit: tables go to {TABLE_BLOCKS} blocks with {family} "
                f"sp, and to {BRIDGE_BLOCKS} with the bridge family"
            )
        if self.max_blocks > BRIDGE_BLOCKS and self.family != "sp":
            raise LimitError(
                f"{largest} is past the limit of {BRIDGE_BLOCKS} blocks for the bridge family: "
                f"use {family} sp, which goes to {TABLE_BLOCKS}"
            )
        if self.min_blocks > self.max_blocks:
            raise RketError(f"{option('min_blocks')} {self.min_blocks} is above {largest}")
        if self.family == "bridge" and self.max_blocks < FEWEST_SLOTS:
            raise RketError(
                f"{largest} leaves no network: the smallest bridge has {FEWEST_SLOTS} blocks"
            )

    @property
    def tables(self) -> tuple[str, ...]:
        """The tables that have a row for each entry. The first has the measures."""
        return ("systems",) if self.family == "coherent" else ("networks", "ranges")

    @property
    def sizes(self) -> range:
        return range(self.min_blocks, self.max_blocks + 1)

    def runs(self) -> list[Shard]:
        """Return all the ids of each size and letter, in order."""
        return [
            Shard(blocks, letter, 0, count)
            for blocks in self.sizes
            for letter, count in id_runs(blocks, self.family).items()
        ]

    def shards(self) -> list[Shard]:
        """Return the shards in the order of their ids. They do not depend on the workers."""
        return [shard for run in self.runs() for shard in run.split(shard_rows(run.blocks))]


def shard_rows(blocks: int) -> int:
    """Return the rows in a full shard: few enough to share out, yet not too many files."""
    return 1 << 15 if blocks <= 16 else 1 << 18


def check_whole(keyword: str, value: object) -> None:
    """Refuse anything but a whole number from 1."""
    if not isinstance(value, int) or isinstance(value, bool) or value < 1:
        raise RketError(f"{option(keyword)} must be a whole number from 1, not {value!r}")
