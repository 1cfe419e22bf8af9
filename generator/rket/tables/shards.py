"""What a run is asked for, and its division into shards: ranges of ids, each computed alone."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from rket.errors import LimitError, RketError
from rket.limits import BRIDGE_BLOCKS, TABLE_BLOCKS
from rket.networks.ids import FAMILIES, Family, letter_count, letters_of
from rket.networks.primes import FEWEST_SLOTS

Format = Literal["csv", "parquet"]
FORMATS = ("csv", "parquet")


class Shard(NamedTuple):
    """The networks of one size and letter whose positions, from 0, are `start` to `stop` - 1."""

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
        rank = "spb".index(self.letter) + 1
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
    family: Family
    format: Format

    def __post_init__(self) -> None:
        if self.family not in FAMILIES:
            raise RketError(f"--family must be all, sp or bridge, not {self.family!r}")
        if self.format not in FORMATS:
            raise RketError(f"--format must be csv or parquet, not {self.format!r}")
        check_positive("--max-blocks", self.max_blocks)
        check_positive("--min-blocks", self.min_blocks)
        if self.max_blocks > TABLE_BLOCKS:
            raise LimitError(
                f"--max-blocks {self.max_blocks} is past the limit: tables go to {TABLE_BLOCKS} "
                f"blocks with --family sp, and to {BRIDGE_BLOCKS} with the bridge family"
            )
        if self.max_blocks > BRIDGE_BLOCKS and self.family != "sp":
            raise LimitError(
                f"--max-blocks {self.max_blocks} is past the limit of {BRIDGE_BLOCKS} blocks for "
                f"the bridge family: use --family sp, which goes to {TABLE_BLOCKS}"
            )
        if self.min_blocks > self.max_blocks:
            raise RketError(
                f"--min-blocks {self.min_blocks} is above --max-blocks {self.max_blocks}"
            )
        if self.family == "bridge" and self.max_blocks < FEWEST_SLOTS:
            raise RketError(
                f"--max-blocks {self.max_blocks} leaves no network: "
                f"the smallest bridge has {FEWEST_SLOTS} blocks"
            )

    @property
    def sizes(self) -> range:
        return range(self.min_blocks, self.max_blocks + 1)

    def shards(self) -> list[Shard]:
        """Return the shards in the order of their ids. They do not depend on the workers."""
        return [
            shard
            for blocks in self.sizes
            for letter in letters_of(blocks, self.family)
            for shard in Shard(blocks, letter, 0, letter_count(blocks, letter)).split(
                shard_rows(blocks)
            )
        ]


def shard_rows(blocks: int) -> int:
    """Return the rows in a full shard: few enough to share out, yet not too many files."""
    return 1 << 15 if blocks <= 16 else 1 << 18


def check_positive(flag: str, value: object) -> None:
    """Refuse anything but a whole number from 1."""
    if not isinstance(value, int) or isinstance(value, bool) or value < 1:
        raise RketError(f"{flag} must be a whole number from 1, not {value!r}")
