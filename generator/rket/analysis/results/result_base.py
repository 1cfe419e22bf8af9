"""What every group of results stands on: the arguments, the shared steps, and `result`."""

from collections.abc import Callable, Iterable
from functools import cached_property, wraps
from typing import TypeVar

from rket.analysis.budget import MEMORY, Budget
from rket.analysis.model.diagram import Diagram
from rket.analysis.model.lives import Exponential, Fixed, Life, Number
from rket.analysis.results.keys import BOUNDS, chosen_keys
from rket.analysis.results.steps import Absent, Steps
from rket.checks import non_negative
from rket.errors import LimitError, RketError, option

MAX_LISTED = 10_000
LIKELIEST = 10
_Value = TypeVar("_Value")
_Results = TypeVar("_Results", bound="ResultBase")


def result(compute: Callable[[_Results], _Value]) -> "cached_property[_Value | None]":
    """Make a kept property that is None, with a reason, if it does not apply or is too large."""
    key = compute.__name__

    @wraps(compute)
    def guarded(self: _Results) -> _Value | None:
        usual = self._steps
        # A diagram too large for any result is refused outright, here or below.
        self._refuse_if_too_large()
        if key in self._thorough_keys:
            self._steps = usual.unhurried()
        try:
            return compute(self)
        except (Absent, LimitError) as error:
            if not self._wants_bounds:
                self._steps.refuse_if_out_of_reach()
            self._reasons[key] = error.with_traceback(None)
            return None
        finally:
            self._steps = usual

    return cached_property(guarded)


class ResultBase:
    """The question that an analysis answers."""

    diagram: Diagram
    """The diagram that is analysed."""
    default_life: Life | None
    """The life that `reliability` or `rate` gives to blocks with none of their own."""
    lives: dict[str, Life | None]
    """Each block's life, once the default has filled the gaps."""
    blocks: int
    """The number of distinct blocks."""
    block_names: list[str]
    """The blocks, in the order that every other result uses."""
    time: float | None
    """The time at which lives are evaluated, in `time_unit`."""
    time_unit: str | None
    """The diagram's unit of time, which is that of every result; None if it states none."""
    target_reliability: float | None
    """The reliability whose time `time_to_target` gives."""

    def __init__(
        self,
        diagram: Diagram,
        reliability: Number | Fixed | None = None,
        time: float | None = None,
        *,
        rate: float | None = None,
        target_reliability: Number | None = None,
        max_listed: int = MAX_LISTED,
        likeliest: int = LIKELIEST,
        memory: float = MEMORY,
        bounds: bool = False,
        thorough: bool | str | Iterable[str] = False,
    ) -> None:
        self.diagram = diagram
        self.default_life = _default_life(reliability, rate)
        self.lives = {name: life or self.default_life for name, life in diagram.blocks.items()}
        self.blocks = len(self.lives)
        self.block_names = list(self.lives)
        self.time = None if time is None else non_negative("the time", time)
        self.time_unit = diagram.time_unit
        self._target = None if target_reliability is None else target_of(target_reliability)
        self.target_reliability = None if self._target is None else self._target.reliability
        self._likeliest = int(non_negative("the number of likeliest cuts", likeliest))
        named = thorough if isinstance(thorough, Iterable) else None
        self._thorough_keys = frozenset(chosen_keys(named) if named else ())
        self._wants_bounds = bounds or not self._thorough_keys.isdisjoint(BOUNDS)
        budget = Budget(memory, thorough=named is None and bool(thorough))
        most = int(non_negative("the number of sets to list", max_listed))
        self._steps = Steps(diagram, self.lives, self.time, most, budget)
        self._reasons: dict[str, RketError] = {}

    def why(self, key: str) -> str | None:
        """Return the reason why the result `key` is None, or None if it has a value.

        >>> from rket import analyse
        >>> analyse(expr="A*B", rate=0.1).why("reliability")
        "give a time, for the life of 'A', 'B'"
        """
        return None if getattr(self, key) is not None else str(self._reasons.get(key, "not given"))

    def _refuse_if_too_large(self) -> None:
        try:
            self._steps.structure()
        except LimitError as error:
            if not self._wants_bounds:
                raise
            bounds = option("bounds=True", "--bounds")
            raise LimitError(
                f"{error}; {bounds} does not help with votes, gates or repeated blocks"
            ) from None

    def _by_name(self, values: Iterable[float]) -> dict[str, float]:
        return dict(zip(self.block_names, values, strict=True))


def target_of(reliability: Number) -> Fixed:
    """Return a reliability that R(t) can fall to."""
    try:
        target = Fixed(reliability)
    except RketError as error:
        raise RketError(f"the target {error}") from None
    if target.exact in (0, 1):
        raise RketError("the target reliability must be more than 0 and less than 1")
    return target


def _default_life(reliability: Number | Fixed | None, rate: float | None) -> Life | None:
    if reliability is None:
        return None if rate is None else Exponential(rate)
    if rate is not None:
        choice = f"{option('reliability')} or {option('rate')}"
        raise RketError(f"give blocks without data either {choice}, not both")
    return reliability if isinstance(reliability, Fixed) else Fixed(reliability)
