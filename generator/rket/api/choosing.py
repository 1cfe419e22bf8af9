"""Which network to build when blocks fail open with chance p, and short otherwise."""

import re
from dataclasses import dataclass
from fractions import Fraction

from rket.api.network import Network
from rket.errors import RketError, quoted
from rket.measures.algebraic import Algebraic
from rket.measures.optima import Criterion
from rket.networks.ids import Family
from rket.tables.optima import intervals, optimum_at


@dataclass(frozen=True)
class Optimum:
    """The networks that tie as best for p from `low` to `high`, which are equal for one point.

    `objective` is their mean life (Criterion I) or w(p) (Criterion II), constant first.
    """

    low: Algebraic
    high: Algebraic
    networks: tuple[Network, ...]
    objective: tuple[Fraction, ...]


def optima(blocks: int, criterion: Criterion = "II", family: Family = "all") -> list[Optimum]:
    """Return the optimum on each interval of 0 < p < 1.

    >>> [(best.networks[0].name, str(best.high)) for best in optima(5)]
    [('PS3S', '1/3'), ('B1', '2/3'), ('SP3P', '1')]
    """
    return [
        Optimum(low, high, tuple(map(Network, nodes)), objective)
        for low, high, nodes, objective in intervals(blocks, family, criterion)
    ]


def best(
    blocks: int, p: float | Fraction | str, criterion: Criterion = "II", family: Family = "all"
) -> list[Network]:
    """Return the networks that tie as best at p, which is read exactly: 0.1 is 1/10.

    >>> best(5, "1/3")
    [Network.parse('PS3S'), Network.parse('B1')]
    """
    return list(map(Network, optimum_at(blocks, family, criterion, _exact_chance(p))))


def _exact_chance(p: float | Fraction | str) -> Fraction:
    text = str(p).strip()
    try:
        if not re.search(r"[eE][-+]?\d{4}", text) and 0 <= (chance := Fraction(text)) <= 1:
            return chance
    except (ValueError, ZeroDivisionError):
        pass
    raise RketError(f"p must be a number from 0 to 1, such as 0.25 or 1/3, not {quoted(text)}")
