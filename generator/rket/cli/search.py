"""`rket search`: find networks by id, name, R-ket or polynomial."""

import json
import re
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from rket.errors import RketError

if TYPE_CHECKING:
    from rket.search import Result

# A query may start with a minus sign, as in `-x^3+2x^2`.
SETTINGS = {"ignore_unknown_options": True}
_FURTHER = ". Raise --max-blocks, or give an id or a name to `rket show`"


def command(
    query: Annotated[
        list[str],
        typer.Argument(
            metavar="QUERY...",
            help="An id (5s12), a name (SP^2), an R-ket or its start (0,2,-1), a polynomial "
            "(2x^2-x^3), or several of them. A lone - reads a list from standard input.",
        ),
    ],
    max_blocks: Annotated[
        int | None,
        typer.Option(help="The largest size to search, to 20.  [default: 9, or all of --data]"),
    ] = None,
    as_json: Annotated[
        bool, typer.Option("--json", help="Print a list of objects keyed by the columns.")
    ] = False,
    data: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Search the tables that `rket tables` wrote here."),
    ] = None,
    limit: Annotated[
        int | None,
        typer.Option(help="The most kets to list that only begin with a query.  [default: 20000]"),
    ] = None,
) -> None:
    """Find networks by id, name, R-ket or polynomial."""
    from rket.cli.progress import progress_bar
    from rket.search import Miss, search
    from rket.search.answers import DEFAULT_LIMIT

    text = _text(query)
    limit = DEFAULT_LIMIT if limit is None else limit
    with progress_bar() as progress:
        result = search(text, max_blocks, data=data, limit=limit, progress=progress)
    unreadable = any(answer.miss == Miss.UNREADABLE for answer in result.answers)
    if as_json and (result.hits or not unreadable):
        _print_json(result)
    elif result.hits:
        _print_table(result)
    sys.stdout.flush()
    for answer in result.answers:
        if answer.miss:
            further = _FURTHER if answer.miss == Miss.TOO_LARGE and not data else ""
            print(f"rket: {answer.message}{further}", file=sys.stderr)
        elif answer.partial:
            print(answer.message, file=sys.stderr)
    raise typer.Exit(2 if unreadable else 1 if result.miss else 0)


def _text(arguments: Sequence[str]) -> str:
    from rket.search.splitting import joined_arguments

    for argument in arguments:
        if re.match("--[a-z]", argument):
            raise RketError(f"no such option: {argument}; `rket search --help` lists them")
    if list(arguments) != ["-"]:
        return joined_arguments(arguments)
    try:
        return sys.stdin.read()
    except UnicodeDecodeError as error:
        raise RketError(f"cannot read standard input as {error.encoding} text") from None


def _print_json(result: "Result") -> None:
    from rket.tables.record import record_of

    lines = ",\n".join(json.dumps(record_of(node)) for node in result.hits)
    print(f"[\n{lines}\n]" if lines else "[]")


def _print_table(result: "Result") -> None:
    from rket.measures.structure import ket_of
    from rket.networks.ids import id_of
    from rket.networks.names import name_of
    from rket.tables.record import cell_text

    exact = set(result.exact)
    rows = [("id", "name", "match", "ket")] + [
        (
            id_of(node),
            name_of(node),
            "exact" if node in exact else "begins",
            cell_text(list(ket_of(node).coefficients)),
        )
        for node in result.hits
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  ".join(map(str.ljust, row, widths)).rstrip())
