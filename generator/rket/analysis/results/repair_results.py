"""The system's availability, when its blocks fail and are repaired independently."""

import math

from rket.analysis.quantities.availability import downtime_shares
from rket.analysis.results.result_base import ResultBase, result
from rket.analysis.results.steps import Absent, given

HOURS_A_YEAR = 8760


class RepairResults(ResultBase):
    """The results that need repair data on every block that matters."""

    @result
    def availability(self) -> float:
        """A, the long-run share of time that the system is up: R at the blocks' availabilities.

        >>> from rket.analysis import Diagram, Repair, analyse
        >>> repairs = {"A": Repair(mttr=1), "B": Repair(mttr=1)}
        >>> pair = Diagram("s", "t", [("s", "t", "A"), ("s", "t", "B")], repairs=repairs)
        >>> result = analyse(pair, rate=0.1)
        >>> round(result.availability, 6), round(result.mean_up_time, 6)
        (0.991736, 60.0)
        """
        return self._steps.steady_chances()[0]

    @result
    def unavailability(self) -> float:
        """U = 1 − A, computed without that subtraction, so that a tiny U keeps its digits."""
        return self._steps.steady_chances()[1]

    @result
    def downtime_per_year(self) -> float:
        """The hours that the system is down in a year, 8,760·U, whatever the unit of time."""
        return HOURS_A_YEAR * self._steps.steady_chances()[1]

    @result
    def failure_frequency(self) -> float:
        """The system's failures in a unit of time, w = Σ Birnbaum_i / (MTTF_i + MTTR_i).

        The Birnbaum importances in this sum are taken at the blocks' availabilities.
        """
        return self._steps.failure_frequency()

    @result
    def mean_up_time(self) -> float:
        """A / w, the mean length of a spell of working; infinite if the system never fails.

        It is not the mean time to the first failure, which starts with every block up.
        """
        return self._mean_spell(self._steps.steady_chances()[0], "the system is never up")

    @result
    def mean_down_time(self) -> float:
        """U / w, the mean length of an outage."""
        return self._mean_spell(self._steps.steady_chances()[1], "the system is never down")

    @result
    def point_availability(self) -> float:
        """The chance that the system is up at `time`, if all blocks are up at time 0.

        It needs constant failure rates, and takes each repair rate to be constant too.
        """
        steps = self._steps
        cycles = steps.cycles()
        time = given(self.time, "no time is given")
        steps.refuse_if_needed(
            [not cycle.is_memoryless for cycle in cycles], "give a constant failure rate for"
        )
        chances = [cycle.at(time) for cycle in cycles]
        return steps.system_chances([up for up, _ in chances], [down for _, down in chances])[0]

    @result
    def downtime_shares(self) -> dict[str, float]:
        """Each block's share of the downtime. The shares add up to 1.

        The downtime due to a cut is divided equally among its blocks, and so is the correction for
        each overlap of cuts. This is the block's Shapley value.
        """
        steps = self._steps
        if not steps.steady_chances()[1] or steps.structure().constant is not None:
            raise Absent("no block causes any downtime")
        return self._by_name(downtime_shares(steps.reduced(), steps.cycles(), steps.budget))

    def _mean_spell(self, share: float, if_none: str) -> float:
        frequency = self._steps.failure_frequency()
        if not frequency and not share:
            raise Absent(if_none)
        return share / frequency if frequency else math.inf
