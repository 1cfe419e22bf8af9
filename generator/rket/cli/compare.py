"""`rket compare`: which of two entries is the more reliable."""

from __future__ import annotations

import json
from typing import TYPE_CHECKING, Annotated, Any

import typer

from rket.cli.entry_argument import named_entry
from rket.cli.exact_text import exact_text
from rket.errors import shortened

if TYPE_CHECKING:
    from rket import Algebraic, Comparison, Network, System


def command(
    first: Annotated[str, typer.Argument(metavar="A", help="An id or a name, such as B1.")],
    second: Annotated[str, typer.Argument(metavar="B", help="Another, such as 2oo3.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object.")] = False,
) -> None:
    """Say exactly which of two entries is the more reliable, or where their curves cross."""
    from rket import compare

    found = compare(named_entry(first), named_entry(second))
    print(json.dumps(_as_json(found)) if as_json else "\n".join(_lines(found)))


def _lines(found: Comparison) -> list[str]:
    lines = [
        f"{_called(entry)}  {shortened(str(entry.ket))}" for entry in (found.first, found.second)
    ]
    if found.leader is None:
        return [*lines, "They are equally reliable for every x."]
    names = [_called(found.first), _called(found.second)]
    if found.leader is not found.first:
        names.reverse()
    if found.crossings:
        lines.append(f"Their curves cross at x = {', '.join(map(exact_text, found.crossings))}.")
        ends = ["0", *[f"{x:.9g}" for x in found.crossings], "1"]
        for i in range(len(ends) - 1):
            lines.append(f"  {names[i % 2]} is more reliable for {ends[i]} < x < {ends[i + 1]}")
    else:
        lines.append(f"{names[0]} is at least as reliable as {names[1]} for every x.")
    if found.touches:
        lines.append(
            f"They touch, without crossing, at x = {', '.join(map(exact_text, found.touches))}."
        )
    return lines


def _called(entry: Network | System) -> str:
    return entry.name if entry.id in (None, entry.name) else f"{entry.id} ({entry.name})"


def _as_json(found: Comparison) -> dict[str, Any]:
    leader = found.leader and ("first" if found.leader is found.first else "second")
    return {
        "first": found.first.record(),
        "second": found.second.record(),
        "verdict": found.verdict,
        "leader": leader,
        "crossings": list(map(_point, found.crossings)),
        "touches": list(map(_point, found.touches)),
    }


def _point(x: Algebraic) -> dict[str, Any]:
    return {"x": float(x), "exact": x.text("x"), "polynomial": x.polynomial}
