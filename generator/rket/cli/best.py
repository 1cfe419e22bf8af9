"""`rket best`: the optimum network under two failure modes."""

from __future__ import annotations

import json
from itertools import chain, groupby
from typing import TYPE_CHECKING, Annotated, Any, cast

import typer

from rket.cli.exact_text import exact_text

if TYPE_CHECKING:
    from rket import Network, Optimum, System
    from rket.measures.criteria import Criterion
    from rket.measures.fields import Among


def command(
    blocks: Annotated[int, typer.Option(help="The number of blocks.")],
    p: Annotated[
        str | None,
        typer.Option(
            "--p",
            metavar="P",
            help="The chance that a failure is open, not short: 0.25, 25% or 1/3. "
            "Without it, every interval of 0 < p < 1 is listed.",
        ),
    ] = None,
    criterion: Annotated[
        str, typer.Option(metavar="I|II", help="I: longest mean life. II: safest early on.")
    ] = "II",
    family: Annotated[
        str,
        typer.Option(
            metavar="all|sp|bridge|coherent",
            help="The networks to compare; coherent adds every other system, to 6 blocks.",
        ),
    ] = "all",
    as_json: Annotated[bool, typer.Option("--json", help="Print a JSON list.")] = False,
) -> None:
    """Find the best network of a size when blocks fail both open and short."""
    from rket import best, optima

    choice = cast("Criterion", criterion.upper()), cast("Among", family.lower())
    if p is not None:
        winners = best(blocks, p, *choice)
        if as_json:
            print(json.dumps([net.record() for net in winners]))
        else:
            print("\n".join(map(_line, winners)))
        return
    found = optima(blocks, *choice)
    if as_json:
        print(json.dumps([_as_json(optimum) for optimum in found]))
        return
    kind = "systems" if choice[1] == "coherent" else "networks"
    for (low, high), tied in groupby(found, lambda optimum: (optimum.low, optimum.high)):
        start, end = exact_text(low, "p"), exact_text(high, "p")
        point = f"p = {start} only, tied with the {kind} before and after"
        print(point if low == high else f"p from {start} to {end}")
        for entry in chain.from_iterable(optimum.networks for optimum in tied):
            print(f"  {_line(entry)}")


def _line(entry: Network | System) -> str:
    described = entry.expression if entry.name == entry.id else entry.name
    return f"{entry.id}  {described}  {entry.ket}"


def _as_json(optimum: Optimum) -> dict[str, Any]:
    return {
        "p_from": float(optimum.low),
        "p_to": float(optimum.high),
        "p_from_exact": str(optimum.low),
        "p_to_exact": str(optimum.high),
        "p_from_polynomial": optimum.low.polynomial,
        "p_to_polynomial": optimum.high.polynomial,
        "objective": [str(c) for c in optimum.objective],
        "networks": [net.record() for net in optimum.networks],
    }
