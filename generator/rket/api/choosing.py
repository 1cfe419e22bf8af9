"""Which network to build when blocks fail open with chance p, and short otherwise."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal, overload

from rket.api.coherent_system import System
from rket.api.network import Network
from rket.coherent import Entry
from rket.errors import RketError, option, quoted
from rket.measures.algebraic import Algebraic
from rket.measures.criteria import Criterion
from rket.measures.fields import Among
from rket.measures.optima import intervals, optimum_at
from rket.networks.ids import Family
from rket.networks.tree import Node
from rket.numerals import read_chance, read_numeral


@dataclass(frozen=True)
class Optimum:
    """The networks that tie as best on an interval of p, the chance that a failure is open."""

    low: Algebraic
    """The lower end. The interval leaves out p = 0."""
    high: Algebraic
    """The upper end, equal to the lower for a tie at one point. The interval leaves out p = 1."""
    networks: tuple[Any, ...]
    """Each `Network` that ties; in the family `coherent`, each `System`."""
    objective: tuple[Fraction, ...]
    """Their mean life (Criterion I) or w(p) (Criterion II) as a polynomial, constant first."""


def optima(blocks: int, criterion: Criterion = "II", family: Among = "all") -> list[Optimum]:
    """Return the optimum on each interval of 0 < p < 1, by Kopociński's criteria.

    A block that fails does so open with chance p, and short otherwise. Criterion I is the greatest
    mean life. Criterion II is the least chance of failing early: the greatest range, then the least
    first coefficient w(p). The `family` is `all` networks, `sp`, `bridge`, or every `coherent`
    system.

    >>> [(best.networks[0].name, str(best.high)) for best in optima(5)]
    [('PS3S', '1/3'), ('B1', '2/3'), ('SP3P', '1')]
    """
    return [
        Optimum(low, high, tuple(_public(tied, family)), objective)
        for low, high, tied, objective in intervals(blocks, family, criterion)
    ]


@overload
def best(
    blocks: int, p: float | Fraction | str, criterion: Criterion = "II", family: Family = "all"
) -> list[Network]: ...
@overload
def best(
    blocks: int,
    p: float | Fraction | str,
    criterion: Criterion = "II",
    *,
    family: Literal["coherent"],
) -> list[System]: ...
@overload
def best(
    blocks: int, p: float | Fraction | str, criterion: Criterion, family: Among
) -> list[Network] | list[System]: ...
def best(
    blocks: int, p: float | Fraction | str, criterion: Criterion = "II", family: Among = "all"
) -> list[Network] | list[System]:
    """Return the networks that tie as best at p, which is read exactly: 0.1 is 1/10.

    The criteria and families are those of `optima`.

    >>> best(5, "1/3")
    [Network.parse('PS3S'), Network.parse('B1')]
    >>> best(3, 0.5, family="coherent")
    [System.parse('2oo3')]
    """
    return _public(optimum_at(blocks, family, criterion, _exact_chance(p)), family)


def _public(entries: list[Entry], family: Among) -> list[Network] | list[System]:
    if family == "coherent":
        return list(map(System, entries))
    return [Network(entry) for entry in entries if isinstance(entry, Node)]


def _exact_chance(p: float | Fraction | str) -> Fraction:
    chance = read_chance(str(p), option("p"))
    if chance == 0 != read_numeral(str(p)):  # p = 0 has another optimum than the smallest p
        raise RketError(f"{option('p')} is too small to read exactly: {quoted(str(p))}")
    return chance
