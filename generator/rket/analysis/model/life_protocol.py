"""The one protocol that every kind of life follows. The kinds themselves are in `lives`."""

import dataclasses
import math
from abc import ABC, abstractmethod
from enum import Enum
from typing import Any, ClassVar, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from rket.checks import non_negative

Floats = NDArray[np.float64]

FIRST_EXPOSURE, LAST_EXPOSURE = 1e-20, 750.0
"""Below the first a block's chance to have failed is negligible; past the last its R is 0.0."""


class Dimension(Enum):
    """What a parameter measures, which says how it changes with the unit of time."""

    CHANCE = "chance"
    NUMBER = "number"
    TIME = "time"
    RATE = "rate"
    LOG_TIME = "logarithm of time"

    def rescaled(self, value: float, factor: float) -> float:
        """Return `value` in a new unit of time, of which the old unit holds `factor`."""
        if self is Dimension.TIME:
            return value * factor
        if self is Dimension.RATE:
            return value / factor
        return value + math.log(factor) if self is Dimension.LOG_TIME else value


class Parameter(NamedTuple):
    """A keyword of a life's constructor, which is also its key in a diagram file."""

    name: str
    dimension: Dimension
    required: bool = True


class Life(ABC):
    """The protocol of every life. A life is immutable and hashable.

    A distribution is defined by its exposure, or cumulative hazard, H(t) = −ln R(t). Unlike R, that
    neither rounds to 1 early in life nor underflows late.
    """

    kind: ClassVar[str]
    """The name of the distribution, in lower case."""
    spellings: ClassVar[tuple[str, ...]]
    """What the name of the distribution may start with in a file, in lower case."""
    parameters: ClassVar[tuple[Parameter, ...]]
    """The parameters, in the order of the constructor's arguments."""

    @abstractmethod
    def exposure(self, times: Floats, origin: float = 0.0) -> Floats:
        """Return H = −ln R at `origin + times`."""

    @abstractmethod
    def hazard(self, times: Floats, origin: float = 0.0) -> Floats:
        """Return H′, the failure rate of a block that still works, at `origin + times`."""

    @property
    @abstractmethod
    def mean(self) -> float | None:
        """The mean life, which may be infinite; None if the life has no time in it."""

    @property
    @abstractmethod
    def log_ages(self) -> tuple[float, float] | None:
        """The logarithms of two ages, counted from `start`, between which the block fails.

        Before the first its exposure is below `FIRST_EXPOSURE`, and after the second it is above
        `LAST_EXPOSURE`. None if the block's reliability never changes.
        """

    @property
    def start(self) -> float:
        """The time before which the reliability does not fall. It may be before time 0."""
        return 0.0

    @property
    def is_memoryless(self) -> bool:
        """Whether the failure rate is the same at all times."""
        return False

    def at(self, times: Floats, origin: float = 0.0) -> tuple[Floats, Floats, Floats]:
        """Return the reliability, the unreliability and the failure density at `origin + times`.

        An origin at `start` keeps times just after it apart, which their sum would not.
        """
        with np.errstate(all="ignore"):
            exposure = self.exposure(times, origin)
            reliability = np.exp(-exposure)
            density = np.where(reliability == 0, 0, self.hazard(times, origin) * reliability)
        return reliability, -np.expm1(-exposure), density

    def data(self) -> dict[str, float | str]:
        """Return the keys and values that stand for exactly this life in a file.

        >>> from rket.analysis import Weibull
        >>> Weibull(2, 1000).data()
        {'shape': 2.0, 'scale': 1000.0}
        """
        values = {parameter: getattr(self, parameter.name) for parameter in self.parameters}
        return {each.name: value for each, value in values.items() if each.required or value}

    def rescaled(self, factor: float) -> Self:
        """Return the same life in a new unit of time, of which the old unit holds `factor`.

        >>> from rket.analysis import Weibull
        >>> Weibull(2, 10).rescaled(24)  # From days to hours
        Weibull(shape=2.0, scale=240.0, location=0.0)
        """
        values = {
            name: dimension.rescaled(getattr(self, name), factor)
            for name, dimension, _ in self.parameters
        }
        return dataclasses.replace(self, **values)  # type: ignore[type-var]

    def _keep(self, **checked: Any) -> None:
        vars(self).update(checked)


class ShiftedLife(Life):
    """A distribution of age, where the age at time t is t − location + head_start.

    A head start stands for the negative location that a fit can give. The block may then have
    failed before time 0, so R(0) < 1. It has its own name so that a stray minus sign is refused.
    """

    location: float
    """The time before which the block cannot fail."""
    head_start: float
    """The age at time 0."""

    SHIFTS = (
        Parameter("location", Dimension.TIME, required=False),
        Parameter("head_start", Dimension.TIME, required=False),
    )

    def __repr__(self) -> str:
        values = {name: getattr(self, name) for name, _, _ in self.parameters}
        shown = (f"{k}={value!r}" for k, value in values.items() if value or k != "head_start")
        return f"{type(self).__name__}({', '.join(shown)})"

    @property
    def start(self) -> float:
        """The time at which the block's age is 0."""
        return self.location - self.head_start

    @property
    def mean(self) -> float:
        """The mean life, ∫R(t) dt over t ≥ 0."""
        try:
            return max(self.start, 0) + self._mean_beyond(max(-self.start, 0))
        except OverflowError:
            return math.inf

    @abstractmethod
    def _mean_beyond(self, age: float) -> float:
        """Return the integral of R over the ages from `age` on."""

    def _ages(self, times: Floats, origin: float) -> Floats:
        """Return the time since `start`, which is negative before it."""
        return (origin - self.start) + times

    def _check_shifts(self) -> None:
        self._keep(**{name: non_negative(name, getattr(self, name)) for name, _, _ in self.SHIFTS})
