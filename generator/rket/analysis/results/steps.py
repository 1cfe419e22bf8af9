"""The work that several results of one analysis share. Each step is done at most once."""

import sys
from collections.abc import Callable, Mapping
from functools import wraps
from typing import Any, TypeVar

import numpy as np

from rket.analysis.engine.budget import Budget
from rket.analysis.engine.modules import structure_of
from rket.analysis.engine.sets import MinimalSets
from rket.analysis.engine.structure import Structure
from rket.analysis.model.diagram import Diagram
from rket.analysis.model.lives import Fixed, Life
from rket.analysis.quantities import expansions, matching
from rket.analysis.quantities.importance import Importance, measures
from rket.analysis.quantities.routes import Routes
from rket.analysis.quantities.survival import Moments, Survival
from rket.errors import LimitError, RketError
from rket.measures.ket import Ket

_Value = TypeVar("_Value")
_NAMES_SHOWN = 8


class Absent(RketError):
    """A result does not apply. The message says why."""


def given(value: _Value | None, reason: str) -> _Value:
    """Return `value`, or raise `Absent` with `reason` if it is None."""
    if value is None:
        raise Absent(reason)
    return value


def some(names: list[str]) -> str:
    """Return the first few names, and how many more there are."""
    more = len(names) - _NAMES_SHOWN
    return ", ".join(map(repr, names[:_NAMES_SHOWN])) + (f" and {more:,} more" if more > 0 else "")


def _once(compute: Callable[["Steps"], _Value]) -> Callable[["Steps"], _Value]:
    """Keep the outcome of a step, even if it is a refusal."""

    @wraps(compute)
    def kept(self: "Steps") -> Any:
        name = compute.__name__
        if name not in self.outcomes:
            try:
                self.outcomes[name] = compute(self)
            except LimitError as error:
                self.outcomes[name] = LimitError(str(error))
            except MemoryError:
                self.outcomes[name] = LimitError(
                    "the machine has too little memory for this diagram"
                )
        if isinstance(outcome := self.outcomes[name], LimitError):
            raise LimitError(str(outcome))
        return outcome

    return kept


class Steps:
    """The intermediate results for `diagram`, with blocks numbered in their order."""

    def __init__(
        self,
        diagram: Diagram,
        lives: Mapping[str, Life | None],
        time: float | None,
        max_listed: int,
        budget: Budget,
    ) -> None:
        self.max_listed = max_listed
        self.budget = budget
        self.outcomes: dict[str, object] = {}
        self._diagram = diagram
        self._lives = lives
        self._time = time

    @_once
    def structure(self) -> Structure:
        return structure_of(self._diagram, self.budget)

    @_once
    def reduced(self) -> Structure:
        return self.structure().reduced()

    @_once
    def complete_lives(self) -> list[Life]:
        """Return each block's life. Only a block that does not matter may lack one."""
        lives = self._lives.values()
        self._refuse_if_needed([life is None for life in lives], "give a reliability or a rate for")
        unused = Fixed(1)
        return [life or unused for life in lives]

    @_once
    def block_values(self) -> tuple[list[float], list[float], list[float]]:
        """Return each block's reliability, unreliability and failure density at the time."""
        lives = self.complete_lives()
        if self._time is None:
            timed = [not isinstance(life, Fixed) for life in lives]
            self._refuse_if_needed(timed, "give a time, for the life of")
        time = np.array(self._time or 0.0)
        identities = list(map(id, lives))
        distinct = dict(zip(identities, lives, strict=True))
        values = {key: list(map(float, life.at(time))) for key, life in distinct.items()}
        rows = list(map(values.__getitem__, identities))
        return [row[0] for row in rows], [row[1] for row in rows], [row[2] for row in rows]

    @_once
    def chances(self) -> list[float]:
        """Return R and Q. A subnormal float has lost its digits, so it becomes 0."""
        works, fails = self.structure().chances(*self.block_values()[:2])
        chances = (works, 1 - works) if works < fails else (1 - fails, fails)
        return [float(chance) if chance >= sys.float_info.min else 0.0 for chance in chances]

    def is_possible(self, working: bool) -> bool:
        """Whether the system has any chance at all of working, or of having failed."""
        up, down, _ = self.block_values()
        best = [float(p > 0) for p in up] if working else [float(q == 0) for q in down]
        return bool(self.structure().chances(best, [1 - p for p in best])[not working])

    @_once
    def survival(self) -> Survival:
        lives = self.complete_lives()
        if all(isinstance(life, Fixed) for life in lives):
            raise Absent("no block has a life in time")
        self.budget.check(size=64 * self.reduced().size)
        return Survival(self.reduced(), lives)

    @_once
    def moments(self) -> Moments:
        return self.survival().moments(self.budget)

    @_once
    def importance(self) -> Importance:
        up, down, _ = self.block_values()
        return measures(self.reduced(), up, down, self.budget)

    @_once
    def power_form(self) -> list[int]:
        return expansions.power_form(self.reduced(), self.budget)

    @_once
    def ket(self) -> Ket:
        return Ket(tuple(self.power_form()[1:]))

    @_once
    def minimal_paths(self) -> MinimalSets:
        return MinimalSets(self.reduced(), self.budget)

    @_once
    def minimal_cuts(self) -> MinimalSets:
        return MinimalSets(self.reduced().dual(), self.budget)

    @_once
    def routes(self) -> Routes:
        if any(needed > 1 for needed in self._diagram.votes.values()):
            raise Absent("a vote needs several routes at once")
        return Routes(self._diagram)

    @_once
    def all_paths(self) -> list[list[str]]:
        return self.routes().listed(self.max_listed)

    @_once
    def match(self) -> matching.Match | None:
        return matching.find(self.reduced(), self.budget)

    def _refuse_if_needed(self, lacking: list[bool], request: str) -> None:
        if any(lacking):
            relevant = self.reduced().support
            needed = [name for i, name in enumerate(self._lives) if lacking[i] and i in relevant]
            if needed:
                raise Absent(f"{request} {some(needed)}")
