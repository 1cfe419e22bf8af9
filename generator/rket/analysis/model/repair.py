"""What is known of the repair of one block."""

from dataclasses import dataclass
from fractions import Fraction

from rket.analysis.model.lives import Fixed, Number, exact_chance
from rket.checks import non_negative, positive
from rket.errors import RketError


@dataclass(frozen=True, init=False, repr=False)
class Repair:
    """A block's mean down time, its steady availability, or both.

    The down time is given as `mttr`, or as `repair_rate`, its inverse; the block's life then gives
    its mean up time. The share of time that it is up is given as `availability`, or as
    `unavailability`, its complement, and is held exactly.

    >>> Repair(repair_rate=0.125)
    Repair(mttr=8.0)
    >>> Repair(unavailability=1e-3).availability
    Fraction(999, 1000)
    """

    mttr: float | None
    """The mean time from a failure until the block is up again, if it is given."""
    availability: Fraction | None
    """The share of time that the block is up, if it is given."""

    def __init__(
        self,
        mttr: float | None = None,
        *,
        repair_rate: float | None = None,
        availability: Number | None = None,
        unavailability: Number | None = None,
    ) -> None:
        if mttr is not None and repair_rate is not None:
            raise RketError("give either an mttr or a repair_rate, not both")
        if availability is not None and unavailability is not None:
            raise RketError("give either an availability or an unavailability, not both")
        if repair_rate is not None:
            mttr = 1 / positive("repair_rate", repair_rate)
        share = None if availability is None else exact_chance("availability", availability)
        if unavailability is not None:
            share = 1 - exact_chance("unavailability", unavailability)
        if mttr is None and share is None:
            raise RketError("a repair needs an mttr, a repair_rate or an availability")
        vars(self).update(
            mttr=None if mttr is None else non_negative("mttr", mttr), availability=share
        )

    def __repr__(self) -> str:
        return f"Repair({', '.join(f'{key}={value!r}' for key, value in self.data().items())})"

    def data(self) -> dict[str, float | str]:
        """Return the keys and values that stand for exactly this repair in a file."""
        data: dict[str, float | str] = {} if self.mttr is None else {"mttr": self.mttr}
        if self.availability is not None:
            for key, value in Fixed(self.availability).data().items():
                data[key.replace("reliability", "availability")] = value
        return data

    def rescaled(self, factor: float) -> "Repair":
        """Return the same repair in a new unit of time, of which the old unit holds `factor`."""
        if self.mttr is None:
            return self
        return Repair(self.mttr * factor, availability=self.availability)
