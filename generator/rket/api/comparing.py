"""Which of two entries is the more reliable."""

from dataclasses import dataclass
from typing import Literal

from rket import coherent
from rket.api.coherent_system import System
from rket.api.network import Network
from rket.errors import RketError
from rket.measures.algebraic import Algebraic
from rket.measures.records import lead

Verdict = Literal["equal", "first", "second", "cross"]


@dataclass(frozen=True)
class Comparison:
    """How two reliabilities compare on 0 < x < 1, when every block works with chance x."""

    first: Network | System
    """The first entry."""
    second: Network | System
    """The second entry."""
    verdict: Verdict
    """`first` or `second` if that one is at least as reliable for every x; `equal`; or `cross`."""
    leader: Network | System | None
    """The more reliable one for small x, or None if they are equal."""
    crossings: tuple[Algebraic, ...]
    """The values of x, in order, at which the lead changes hands."""
    touches: tuple[Algebraic, ...]
    """The values of x at which the curves meet and do not cross."""


def compare(first: Network | System | str, second: Network | System | str) -> Comparison:
    """Compare two networks or systems, or their ids or names, by the exact sign of R₁ − R₂.

    They may differ in size. With identical blocks of any life, the verdict holds at every time.

    >>> compare("B1", "PS^2").verdict
    'first'
    >>> found = compare("2oo3", "S1")
    >>> found.verdict, found.leader, [str(x) for x in found.crossings]
    ('cross', Network.parse('S1'), ['1/2'])
    """
    one, other = _given(first), _given(second)
    sign, crossings, touches = lead(one.ket, other.ket)
    if not sign:
        return Comparison(one, other, "equal", None, (), ())
    verdict: Verdict = "cross" if crossings else "first" if sign > 0 else "second"
    return Comparison(one, other, verdict, one if sign > 0 else other, crossings, touches)


def _given(entry: Network | System | str) -> Network | System:
    if isinstance(entry, str):
        system = System(coherent.parse(entry))
        return system.network or system
    if not isinstance(entry, Network | System):
        raise RketError(f"expected a Network, a System, an id or a name, not {entry!r}")
    return entry
