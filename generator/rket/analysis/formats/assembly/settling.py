"""The one unit of time of a diagram: that of its file, or hours if the file has several."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rket.analysis.formats.meanings.units import HOUR, ratio
from rket.analysis.formats.problems import listed
from rket.errors import RketError, option

if TYPE_CHECKING:
    from rket.analysis.formats.assembly.draft import Draft


def settled_unit(draft: Draft) -> str | None:
    """Return the unit to which a draft's data are to be converted; None if none is stated."""
    clocks = {name: data.clocks() for name, data in draft.blocks.items() if data is not None}
    every = (
        draft.time_unit,
        *draft.findings.clocks,
        *(c for each in clocks.values() for c in each),
    )
    stated = [clock for clock in dict.fromkeys(every) if clock is not None]
    if not stated:
        return None
    for clock in stated:
        ratio(stated[0], clock)  # This refuses cycles beside hours.
    if draft.time_unit is None and (bare := [name for name in clocks if None in clocks[name]]):
        _account_for_bare(draft, listed(draft.findings.bare) or f"block {bare[0]!r}", stated)
    if len(stated) == 1:
        return stated[0]
    draft.warn(
        f"the data are in several units of time ({', '.join(stated)}), so all were converted to "
        f"hours: {option('time')} and the results are in hours"
    )
    return HOUR


def _account_for_bare(draft: Draft, what: str, stated: list[str]) -> None:
    """Say in which unit the times and rates with none are taken, or refuse if there is a choice."""
    if len(stated) > 1:
        raise RketError(
            f"no unit is given for {what}, and other data are in {listed(stated)}; state it"
        )
    taken = f"so the unit of time is taken to be {stated[0]}"
    if not draft.findings.stated.keys().isdisjoint(draft.findings.bare):
        # A blank unit under "FIT" may mean "the same again".
        draft.warn(f"no unit is given for some values of {what}, {taken}")
    elif stated == [HOUR]:
        draft.note(f"no unit is given for {what}, {taken}")
    else:
        # Beside rates per year, a bare time to repair is more often in hours.
        draft.warn(f"no unit is given for {what}, {taken}")
