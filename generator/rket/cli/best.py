"""`rket best`: the optimum network under two failure modes."""

from __future__ import annotations

import json
from typing import TYPE_CHECKING, Annotated, Any, cast

import typer

if TYPE_CHECKING:
    from rket import Algebraic, Optimum
    from rket.measures.optima import Criterion
    from rket.networks.ids import Family


def command(
    blocks: Annotated[int, typer.Option(help="The number of blocks.")],
    p: Annotated[
        str | None,
        typer.Option(
            "--p",
            metavar="P",
            help="The chance that a failure is open, not short: 0.25 or 1/3. "
            "Without it, every interval of p is listed.",
        ),
    ] = None,
    criterion: Annotated[
        str, typer.Option(metavar="I|II", help="I: longest mean life. II: safest early on.")
    ] = "II",
    family: Annotated[
        str, typer.Option(metavar="all|sp|bridge", help="The networks to compare.")
    ] = "all",
    as_json: Annotated[bool, typer.Option("--json", help="Print a JSON list.")] = False,
) -> None:
    """Find the best network of a size when blocks fail both open and short."""
    from rket import best, optima

    choice = cast("Criterion", criterion.upper()), cast("Family", family.lower())
    if p is not None:
        winners = best(blocks, p, *choice)
        if as_json:
            print(json.dumps([net.record() for net in winners]))
        else:
            print("\n".join(f"{net.id}  {net.name}  {net.ket}" for net in winners))
        return
    found = optima(blocks, *choice)
    if as_json:
        print(json.dumps([_as_json(optimum) for optimum in found]))
        return
    for optimum in found:
        low, high = _end(optimum.low), _end(optimum.high)
        point = f"p = {low} only, tied with the networks before and after"
        print(point if optimum.low == optimum.high else f"p from {low} to {high}")
        for net in optimum.networks:
            print(f"  {net.id}  {net.name}  {net.ket}")


def _end(end: Algebraic) -> str:
    from rket.measures.typesetting import polynomial_text

    decimal = f"{float(end):.9g}"
    if len(end.polynomial) > 3:
        return f"{decimal} [a root of {polynomial_text(end.polynomial, 'p')}]"
    return decimal if decimal == str(end) else f"{decimal} [{end}]"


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
