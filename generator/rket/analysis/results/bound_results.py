"""Proven intervals, for a network too interconnected to solve exactly."""

from rket.analysis.quantities.bounds import Interval
from rket.analysis.results.result_base import ResultBase, result
from rket.analysis.results.steps import Absent, Steps
from rket.errors import option


class BoundResults(ResultBase):
    """The results that `bounds=True` asks for. Each is a pair, `low` and `high`."""

    @result
    def reliability_bounds(self) -> Interval:
        """An interval that is proven to hold R, rounding included.

        >>> from rket import analyse
        >>> low, high = analyse(expr="B1", reliability=0.9, bounds=True).reliability_bounds
        >>> low < 0.97848 < high < low + 1e-14
        True
        """
        return self._if_asked().bounds().works

    @result
    def unreliability_bounds(self) -> Interval:
        """The same for Q, found without subtracting from 1, so that a tiny Q keeps its digits."""
        return self._if_asked().bounds().fails

    @result
    def availability_bounds(self) -> Interval:
        """An interval that is proven to hold the availability A."""
        return self._if_asked().steady_bounds().works

    @result
    def unavailability_bounds(self) -> Interval:
        """The same for U = 1 − A."""
        return self._if_asked().steady_bounds().fails

    def _if_asked(self) -> Steps:
        if not self._wants_bounds:
            raise Absent(f"ask for it with {option('bounds=True', '--bounds')}")
        return self._steps
