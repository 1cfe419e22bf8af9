"""`rket analyse`: a user's own block diagram."""

from __future__ import annotations

import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import Annotated

import typer

from rket.cli import diagram_input as given
from rket.errors import RketError


def command(
    file: given.File = None,
    expr: given.Expr = None,
    reliability: Annotated[
        str | None,
        typer.Option(metavar="R", help="The reliability of blocks that have no data: 0.9 or 90%."),
    ] = None,
    rate: Annotated[
        float | None, typer.Option(metavar="RATE", help="Or the failure rate of those blocks.")
    ] = None,
    time: Annotated[
        float | None, typer.Option(metavar="T", help="The time at which to evaluate lives.")
    ] = None,
    target_reliability: Annotated[
        str | None, typer.Option(metavar="R", help="Find the time at which R(t) is down to this.")
    ] = None,
    only: Annotated[
        list[str] | None,
        typer.Option(metavar="KEY,...", help="Compute just these results, however long it takes."),
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object.")] = False,
    report: Annotated[
        Path | None, typer.Option(metavar="FILE.html", help="Write a self-contained report.")
    ] = None,
    export: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write the diagram: .toml, .json, .graphml or .dot."),
    ] = None,
    source: given.Source = None,
    target: given.Target = None,
    directed: given.Directed = None,
    blocks_on: given.BlocksOn = None,
    encoding: given.Encoding = None,
    sheet: given.Sheet = None,
    max_listed: Annotated[
        int | None,
        typer.Option(metavar="N", help="Only count longer lists of sets.  [default: 10000]"),
    ] = None,
    memory: Annotated[
        float | None, typer.Option(metavar="GIB", help="The engine's memory budget.  [default: 2]")
    ] = None,
) -> None:
    """Analyse a block diagram exactly, and find it in the list."""
    from rket.analysis import Analysis
    from rket.analysis.engine.budget import MEMORY
    from rket.analysis.results.analysis import MAX_LISTED
    from rket.analysis.results.keys import chosen_keys
    from rket.cli.analyse_text import lines

    keys = chosen_keys(",".join(only) if only else None)
    for output in (report, export):
        given.check_output(output, file)
    diagram = given.diagram_from(file, expr, source, target, directed, blocks_on, encoding, sheet)
    analysis = Analysis(
        diagram,
        _chance(reliability, "--reliability"),
        time,
        rate=rate,
        target_reliability=_chance(target_reliability, "--target-reliability"),
        max_listed=MAX_LISTED if max_listed is None else max_listed,
        memory=MEMORY if memory is None else memory,
        thorough=bool(only),
    )
    if export:
        from rket.analysis.formats import write_diagram

        write_diagram(diagram, export)
    with _long_integers():
        if as_json:
            print(json.dumps(analysis.to_dict(keys), allow_nan=False))
        else:
            for line in lines(analysis, keys, asked=bool(only)):
                print(line, flush=True)
        for warning in analysis.warnings:
            given.warn(warning)
        if report:
            from rket.report import write_report

            write_report(analysis, report)


def _chance(text: str | None, flag: str) -> Decimal | None:
    """Read a chance as a decimal, which keeps every 9 of 0.999999999999999999."""
    if text is None:
        return None
    digits = text.strip().removesuffix("%").replace(",", ".")
    try:
        return Decimal(digits.strip() + ("e-2" if "%" in text else ""))
    except InvalidOperation:
        raise RketError(f"{flag} must be a number such as 0.9 or 90%, not {text!r}") from None


@contextmanager
def _long_integers() -> Iterator[None]:
    """Let counts of more than 4,300 digits be printed."""
    usual = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)
    try:
        yield
    finally:
        sys.set_int_max_str_digits(usual)
