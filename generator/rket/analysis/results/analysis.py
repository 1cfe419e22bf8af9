"""The results of analysing one diagram. Each is computed when first read, then kept.

`keys.KEYS` defines them. A result that does not apply, or is too large, is None, and
`Analysis.why` gives the reason.
"""

import math
from collections.abc import Callable, Iterable
from functools import cached_property, wraps
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from rket.analysis.engine.budget import MEMORY, Budget
from rket.analysis.engine.sets import MinimalSets
from rket.analysis.model.diagram import Diagram
from rket.analysis.model.lives import Exponential, Fixed, Floats, Life, Number
from rket.analysis.quantities import expansions, importance, matching, routes
from rket.analysis.quantities.survival import Survival
from rket.analysis.results.keys import chosen_keys
from rket.analysis.results.steps import Absent, Steps, given, some
from rket.checks import non_negative
from rket.errors import LimitError, RketError
from rket.limits import BRIDGE_BLOCKS, NETWORK_BLOCKS, TABLE_BLOCKS

if TYPE_CHECKING:
    import sympy

MAX_LISTED = 10_000
_Value = TypeVar("_Value")
Sets = list[list[str]]


class Curves(NamedTuple):
    """The system's functions of time, as arrays of the shape of `times`."""

    times: Floats
    reliability: Floats
    unreliability: Floats
    density: Floats
    hazard: Floats


def _result(compute: Callable[["Analysis"], _Value]) -> "cached_property[_Value | None]":
    """Make a kept property that is None, with a reason, if it does not apply or is too large."""

    @wraps(compute)
    def guarded(self: "Analysis") -> _Value | None:
        self._steps.structure()  # A diagram too large for any result is refused outright
        try:
            return compute(self)
        except (Absent, LimitError) as error:
            self._reasons[compute.__name__] = error.with_traceback(None)
            return None

    return cached_property(guarded)


class Analysis:
    """The exact analysis of `diagram`; see `rket.analysis.analyse` for the arguments.

    `lives` maps each block to its life once `reliability` or `rate` has filled the gaps.
    """

    def __init__(
        self,
        diagram: Diagram,
        reliability: Number | Fixed | None = None,
        time: float | None = None,
        *,
        rate: float | None = None,
        target_reliability: Number | None = None,
        max_listed: int = MAX_LISTED,
        memory: float = MEMORY,
        thorough: bool = False,
    ) -> None:
        if reliability is not None and rate is not None:
            raise RketError("give blocks without data either a reliability or a rate, not both")
        default: Life | None = None if rate is None else Exponential(rate)
        if reliability is not None:
            default = reliability if isinstance(reliability, Fixed) else Fixed(reliability)
        self.diagram = diagram
        self.lives = {name: life or default for name, life in diagram.blocks.items()}
        self.blocks = len(self.lives)
        self.block_names = list(self.lives)
        self.time = None if time is None else non_negative("the time", time)
        self._target = None if target_reliability is None else _target(target_reliability)
        self.target_reliability = None if self._target is None else self._target.reliability
        most = int(non_negative("the number of sets to list", max_listed))
        self._steps = Steps(diagram, self.lives, self.time, most, Budget(memory, thorough))
        self._reasons: dict[str, RketError] = {}

    def __repr__(self) -> str:
        return f"<Analysis of {self.blocks} blocks>"

    def why(self, key: str) -> str | None:
        """Return the reason why the result `key` is None, or None if it has a value."""
        return None if getattr(self, key) is not None else str(self._reasons.get(key, "not given"))

    def to_dict(self, only: Iterable[str] | str | None = None) -> dict[str, Any]:
        """Return the results, or `only` those named, as JSON values. Infinity becomes None."""
        values = {key: _finite(getattr(self, key)) for key in chosen_keys(only)}
        if values.get("expression") is not None:
            from rket.analysis.quantities import symbolic

            values["expression"] = symbolic.as_text(self.expression)
        return values

    @property
    def warnings(self) -> list[str]:
        """What is unusual in the diagram, and which results read so far were left out."""
        found = []
        if self._steps.structure().constant is not None:
            ends = f"{self.diagram.source!r} to {self.diagram.target!r}"
            found.append(
                f"{ends} is connected with no block on the way, so the system never fails"
                if self._steps.structure().constant
                else f"{ends} is not connected even when every block works, so the reliability is 0"
            )
        elif irrelevant := vars(self).get("irrelevant_blocks"):
            found.append(f"these blocks never affect the system: {some(irrelevant)}")
        found += [
            f"the {key} is not 0, but is below 1e-308 and so is given as 0"
            for key in ("reliability", "unreliability")
            if vars(self).get(key) == 0 and self._steps.is_possible(key == "reliability")
        ]
        if vars(self).get("mttf") == math.inf:
            found.append("the system may never fail, so its mean life is infinite")
        left_out: dict[str, list[str]] = {}
        for key, reason in self._reasons.items():
            if isinstance(reason, LimitError) or key in ("reliability", "unreliability"):
                left_out.setdefault(str(reason), []).append(key)
        return found + [f"{', '.join(keys)}: {reason}" for reason, keys in left_out.items()]

    # Reliability and life

    @_result
    def reliability(self) -> float:
        return self._steps.chances()[0]

    @_result
    def unreliability(self) -> float:
        return self._steps.chances()[1]

    @_result
    def hazard(self) -> float:
        self._steps.survival()
        density = self._steps.block_values()[2]
        if not self.reliability:
            raise Absent("the system has failed by this time")
        birnbaum = self._steps.importance().birnbaum
        hazard = sum(f * b for f, b in zip(density, birnbaum, strict=True) if f) / self.reliability
        if not math.isfinite(hazard):
            raise Absent("a block's failure density is infinite at this time")
        return hazard

    @_result
    def mttf(self) -> float:
        return self._steps.moments().mean

    @_result
    def sigma(self) -> float:
        return given(self._steps.moments().sigma, "the system may never fail")

    @_result
    def entropy(self) -> float:
        reason = "the life has no density: the system may fail at once, or never"
        return given(self._steps.moments().entropy, reason)

    @_result
    def time_to_target(self) -> float:
        return self._steps.survival().time_to(given(self._target, "no target reliability is given"))

    @property
    def has_curves(self) -> bool:
        """Whether every block that matters has data, and some block has a life in time."""
        try:
            return bool(self._steps.survival())
        except Absent:
            return False

    def time_to(self, reliability: Number) -> float:
        """Return the first time at which R(t) is down to `reliability`; infinity if never."""
        return self._steps.survival().time_to(_target(reliability))

    def curves(self, times: ArrayLike | None = None) -> Curves:
        """Return R, Q, the density and the hazard at `times`. A hazard of 0/0 is NaN.

        The default is 201 even steps from 0, over which the system makes 99.5% of its failures.
        """
        survival = Survival(self._steps.reduced(), self._steps.complete_lives())
        grid = np.linspace(0, survival.horizon(), 201) if times is None else _times(times)
        up, down, density = (values.reshape(grid.shape) for values in survival.at(grid.ravel()))
        with np.errstate(all="ignore"):
            return Curves(grid, up, down, density, density / up)

    # Structure

    @cached_property
    def irrelevant_blocks(self) -> list[str]:
        relevant = self._steps.reduced().support
        return [name for index, name in enumerate(self.block_names) if index not in relevant]

    @_result
    def catalogue_id(self) -> str:
        return self._match().id

    @_result
    def catalogue_name(self) -> str:
        return self._match().name

    @_result
    def same_ket(self) -> list[str]:
        blocks = len(self._steps.reduced().support)
        beyond = "the catalogue's kets stop short of this size"
        if blocks > TABLE_BLOCKS:
            raise Absent(beyond)
        ids = matching.sharing(self._steps.power_form()[1 : blocks + 1], self._steps.budget)
        return [other for other in given(ids, beyond) if other != self.catalogue_id]

    @_result
    def ket(self) -> list[int]:
        if self._steps.structure().constant:
            raise Absent("the system never fails")
        return self._steps.power_form()[1:]

    @_result
    def working_counts(self) -> list[int]:
        if (works := self._steps.structure().constant) is not None:
            return [works * math.comb(self.blocks, live) for live in range(self.blocks + 1)]
        return list(self._steps.ket().working_counts)

    @_result
    def signature(self) -> list[float]:
        if self._steps.structure().constant is not None:
            raise Absent("no block affects the system")
        return [float(share) for share in self._steps.ket().signature]

    @cached_property
    def symbols(self) -> "dict[str, sympy.Symbol]":
        """The symbol that stands for each block's reliability: `sympy.Symbol(name)`."""
        from rket.analysis.quantities import symbolic

        return symbolic.symbols(self.block_names)

    @_result
    def polynomial(self) -> dict[tuple[str, ...], int]:
        """R as a multilinear polynomial: the coefficient of each product of blocks."""
        terms = expansions.multilinear(self._steps.reduced(), expansions.MAX_TERMS)
        return {tuple(self.block_names[i] for i in term): value for term, value in terms.items()}

    @_result
    def expression(self) -> "sympy.Expr":
        from rket.analysis.quantities import symbolic

        return symbolic.expression(
            self._steps.reduced(), list(self.symbols.values()), self._steps.budget
        )

    @_result
    def latex(self) -> str:
        from rket.analysis.quantities import symbolic

        if self.expression is None:
            raise self._reasons["expression"]
        return symbolic.as_latex(self.expression)

    # Importance

    @_result
    def birnbaum(self) -> dict[str, float]:
        return self._by_name(self._steps.importance().birnbaum)

    @_result
    def criticality(self) -> dict[str, float]:
        return self._by_name(self._steps.importance().criticality)

    @_result
    def fussell_vesely(self) -> dict[str, float]:
        up, down, _ = self._steps.block_values()
        return self._by_name(importance.fussell_vesely(self._steps.minimal_cuts(), up, down))

    @_result
    def achievement_worth(self) -> dict[str, float]:
        return self._by_name(self._steps.importance().achievement_worth)

    @_result
    def reduction_worth(self) -> dict[str, float]:
        return self._by_name(self._steps.importance().reduction_worth)

    # Paths and cuts

    @_result
    def path_count(self) -> int:
        return self._steps.minimal_paths().count

    @_result
    def minimal_paths(self) -> Sets:
        return self._listed(self._steps.minimal_paths())

    @_result
    def cut_count(self) -> int:
        return self._steps.minimal_cuts().count

    @_result
    def minimal_cuts(self) -> Sets:
        return self._listed(self._steps.minimal_cuts())

    @_result
    def all_path_count(self) -> int:
        count = self._steps.routes().count_if_acyclic()
        if count is None and routes.all_are_minimal(self.diagram):
            return self._steps.minimal_paths().count
        return len(self._steps.all_paths()) if count is None else count

    @_result
    def all_paths(self) -> Sets:
        return self._steps.all_paths()

    def _match(self) -> matching.Match:
        return given(
            self._steps.match(),
            f"this structure function is not in the catalogue, which has series-parallel networks "
            f"to {NETWORK_BLOCKS} blocks and others to {BRIDGE_BLOCKS}",
        )

    def _listed(self, sets: MinimalSets) -> Sets:
        routes.check_count(sets.count, self._steps.max_listed)
        routes.check_size(sets.total_size, self._steps.max_listed)
        return [[self.block_names[index] for index in members] for members in sets.listed()]

    def _by_name(self, values: list[float] | None) -> dict[str, float]:
        return dict(zip(self.block_names, given(values, "the system cannot fail"), strict=True))


def _target(reliability: Number) -> Fixed:
    try:
        target = Fixed(reliability)
    except RketError as error:
        raise RketError(f"the target {error}") from None
    if target.exact in (0, 1):
        raise RketError("the target reliability must be more than 0 and less than 1")
    return target


def _times(times: ArrayLike) -> Floats:
    grid = np.asarray(times, dtype=np.float64)
    if not (grid >= 0).all():
        raise RketError("every time must be a number of 0 or more")
    return grid


def _finite(value: Any) -> Any:
    if isinstance(value, dict):
        return {name: _finite(number) for name, number in value.items()}
    return None if isinstance(value, float) and not math.isfinite(value) else value
