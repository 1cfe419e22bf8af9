"""The system's paths and cuts."""

from typing import NamedTuple

from rket.analysis.engine.sets import MinimalSets
from rket.analysis.quantities import routes
from rket.analysis.results.result_base import ResultBase, result

Sets = list[list[str]]


class Cut(NamedTuple):
    """A minimal cut, and the chance that all of its blocks have failed."""

    blocks: list[str]
    chance: float


class SetResults(ResultBase):
    """Paths and cuts. They are counted at any size, and listed up to `max_listed`."""

    @result
    def path_count(self) -> int:
        """The number of minimal paths."""
        return self._steps.minimal_paths().count

    @result
    def minimal_paths(self) -> Sets:
        """The sets of blocks that keep the system working, with none to spare; shortest first.

        >>> from rket import analyse
        >>> analyse(expr="A*(B+C)").minimal_paths
        [['A', 'B'], ['A', 'C']]
        """
        return self._listed(self._steps.minimal_paths())

    @result
    def cut_count(self) -> int:
        """The number of minimal cuts."""
        return self._steps.minimal_cuts().count

    @result
    def minimal_cuts(self) -> Sets:
        """The sets of blocks whose failure stops the system, with none to spare; smallest first."""
        return self._listed(self._steps.minimal_cuts())

    @result
    def likeliest_cuts(self) -> list[Cut]:
        """The minimal cuts most likely to have failed at `time`, the likeliest first.

        The keyword `likeliest` says how many. They are found without listing the others.

        >>> from rket import analyse
        >>> analyse(expr="A*(B+C)", reliability=0.5).likeliest_cuts
        [Cut(blocks=['A'], chance=0.5), Cut(blocks=['B', 'C'], chance=0.25)]
        """
        down = self._steps.block_values().down
        cuts = self._steps.minimal_cuts().likeliest(down, self._likeliest)
        return [Cut(self._named(members), chance) for members, chance in cuts]

    @result
    def all_path_count(self) -> int:
        """The number of routes from source to target that visit no node twice, minimal or not."""
        count = self._steps.routes().count_if_acyclic()
        if count is None and routes.all_are_minimal(self.diagram):
            return self._steps.minimal_paths().count
        return len(self._steps.all_paths()) if count is None else count

    @result
    def all_paths(self) -> Sets:
        """The blocks along each of those routes. A diagram with a vote of 2 or more has none."""
        return self._steps.all_paths()

    def _listed(self, sets: MinimalSets) -> Sets:
        routes.check_count(sets.count, self._steps.max_listed)
        routes.check_size(sets.total_size, self._steps.max_listed)
        return [self._named(members) for members in sets.listed()]

    def _named(self, members: list[int]) -> list[str]:
        return [self.block_names[index] for index in members]
