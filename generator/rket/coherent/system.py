"""The type of a coherent system that is not a network."""

from dataclasses import dataclass
from itertools import combinations
from math import comb, factorial

from rket.coherent.block_sets import Sets, blockers
from rket.errors import LimitError
from rket.networks.letters import letter
from rket.networks.tree import Node

MOST_SETS = 200_000
"""The longest list of minimal paths or cuts that an entry gives."""


@dataclass(frozen=True)
class Coherent:
    """A system that is not a network. `rket.coherent.identity` makes them.

    To six blocks it has an `index` among its size and a `standard` form. Past six it is a vote,
    with neither. `needed` is the k of a k-out-of-n vote, and None for any other system.
    """

    blocks: int
    index: int | None
    standard: Sets | None
    needed: int | None

    @property
    def id(self) -> str | None:
        """The permanent id, such as `3c1`. A vote of more than six blocks has none."""
        return None if self.index is None else f"{self.blocks}c{self.index}"

    @property
    def name(self) -> str:
        """A vote's name, such as `2oo3`. Any other system goes by its id."""
        return f"{self.needed}oo{self.blocks}" if self.needed else f"{self.blocks}c{self.index}"

    @property
    def expression(self) -> str:
        """The standard form, with `*` for AND and `+` for OR; past six blocks, `kofn(k,A,B,…)`."""
        if self.standard is None:
            return f"kofn({self.needed},{','.join(map(letter, range(self.blocks)))})"
        return "+".join("*".join(map(letter, path)) for path in self.standard)

    @property
    def paths(self) -> Sets:
        """The minimal paths, in order."""
        return self.standard or self._any(self.needed or 0, "paths")

    @property
    def cuts(self) -> Sets:
        """The minimal cuts, in order."""
        if self.needed:
            return self._any(self.blocks - self.needed + 1, "cuts")
        return blockers(self.paths)

    @property
    def path_count(self) -> int:
        """The number of minimal paths."""
        return comb(self.blocks, self.needed) if self.needed else len(self.paths)

    @property
    def cut_count(self) -> int:
        """The number of minimal cuts."""
        return comb(self.blocks, self.needed - 1) if self.needed else len(self.cuts)

    @property
    def degeneracy(self) -> int:
        """The number of permutations of the blocks that keep the structure function."""
        from rket.coherent.standard import standard_form

        return factorial(self.blocks) if self.needed else standard_form(self.paths).symmetries

    def _any(self, size: int, what: str) -> Sets:
        check_listable(comb(self.blocks, size), what)
        return tuple(combinations(range(self.blocks), size))


Entry = Node | Coherent


def check_listable(count: int, what: str) -> None:
    """Refuse to list `count` minimal paths or cuts, if they are too many."""
    if count > MOST_SETS:
        raise LimitError(f"there are {count:,} minimal {what}; at most {MOST_SETS:,} are listed")
