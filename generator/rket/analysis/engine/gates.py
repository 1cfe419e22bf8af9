"""Monotone formulas: gates over numbered blocks.

A formula is a block's number, a gate, or None for what never fails. The functions that join
formulas take them over and may change them, which keeps a long chain linear to build.
"""

from dataclasses import dataclass
from enum import Enum
from functools import reduce
from typing import Generic, TypeVar

from rket.analysis.engine.bdd import Bdd

_Input = TypeVar("_Input")


class Kind(Enum):
    """How a gate's value follows from those of its inputs."""

    SERIES = "series"
    PARALLEL = "parallel"
    VOTE = "vote"
    TABLE = "table"


SERIES, PARALLEL, VOTE, TABLE = Kind


@dataclass(slots=True, eq=False)
class Gate(Generic[_Input]):
    """True when all, any or `needed` of its inputs are, or when the diagram `table` says so.

    A series gate with no inputs is true, and a parallel one false.
    """

    kind: Kind
    inputs: list[_Input]
    needed: int = 0
    table: Bdd | None = None

    @property
    def least(self) -> int:
        """The fewest true inputs that make a gate with no table true."""
        if self.kind is SERIES:
            return len(self.inputs)
        return 1 if self.kind is PARALLEL else self.needed


Part = int | Gate["Part"]
Formula = Part | None


def series(first: Formula, second: Formula) -> Formula:
    """Return the formula that needs both."""
    if first is None or second is None:
        return second if first is None else first
    return _join(SERIES, first, second)


def in_series(formulas: list[Formula]) -> Formula:
    """Return the formula that needs them all."""
    blocks: list[Part] = [formula for formula in formulas if isinstance(formula, int)]
    joined: Formula = Gate(SERIES, blocks) if len(blocks) > 1 else next(iter(blocks), None)
    return reduce(series, [formula for formula in formulas if isinstance(formula, Gate)], joined)


def parallel(first: Formula, second: Formula) -> Formula:
    """Return the formula that needs either."""
    return None if first is None or second is None else _join(PARALLEL, first, second)


def vote(needed: int, formulas: list[Formula]) -> Formula:
    """Return the formula that needs `needed` of `formulas`, which are at least that many."""
    inputs = [formula for formula in formulas if formula is not None]
    needed -= len(formulas) - len(inputs)
    if needed <= 0:
        return None
    return Gate(kind_needing(needed, len(inputs)), inputs, needed)


def kind_needing(needed: int, inputs: int) -> Kind:
    """Return the kind of gate that needs `needed` of that many `inputs`."""
    return PARALLEL if needed == 1 else SERIES if needed == inputs else VOTE


def _join(kind: Kind, first: Part, second: Part) -> Part:
    if isinstance(first, int) or first.kind is not kind:
        if isinstance(second, int) or second.kind is not kind:
            return Gate(kind, [first, second])
        second.inputs.append(first)
        return second
    if isinstance(second, int) or second.kind is not kind:
        first.inputs.append(second)
        return first
    if len(first.inputs) < len(second.inputs):
        first, second = second, first
    first.inputs += second.inputs
    return first
