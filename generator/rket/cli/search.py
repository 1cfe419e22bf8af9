"""`rket search`: find networks by id, name, formula, R-ket, signature or plain words."""

import json
import re
import sys
import textwrap
from collections.abc import Sequence
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from rket.errors import RketError, quoted

if TYPE_CHECKING:
    from rket.coherent import Entry
    from rket.search import Answer, Result
    from rket.search.topics import Topic

# A query may start with a minus sign, as in `-x^3+2x^2`.
SETTINGS = {"ignore_unknown_options": True}
_FURTHER = ". Raise --max-blocks, or give an id or a name to `rket show`"
_FURTHER_FOR_FORMULA = ". Raise --max-blocks, or give it to `rket analyse`"


def command(
    query: Annotated[
        list[str],
        typer.Argument(
            metavar="QUERY...",
            help="An id (5s12), a name (SP^2, 2oo3), a formula ('A(B+C)'), paths or cuts "
            "('paths {1,2} {1,3}'), an R-ket or its start (0,2,-1), a polynomial (2x^2-x^3), a "
            "signature (1/3,2/3,0), words (bridge), or several of them. A lone - reads a list "
            "from standard input.",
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
    systems: Annotated[
        bool,
        typer.Option("--systems", help="Also list the coherent systems that are not networks."),
    ] = False,
) -> None:
    """Find networks by id, name, formula, R-ket, signature or plain words."""
    from rket.cli.progress import progress_bar
    from rket.search import Miss, search
    from rket.search.answers import DEFAULT_LIMIT

    text = _text(query)
    limit = DEFAULT_LIMIT if limit is None else limit
    with progress_bar() as progress:
        result = search(
            text, max_blocks, data=data, limit=limit, systems=systems, progress=progress
        )
    listed = result.entries if systems else result.hits
    unreadable = any(answer.miss == Miss.UNREADABLE for answer in result.answers)
    if as_json and (listed or not unreadable):
        _print_json(listed)
    elif not as_json:
        named = [answer.topics for answer in result.answers if answer.miss == Miss.TOPIC]
        parts = [_table(listed, result), *map(_topic_text, dict.fromkeys(chain(*named)))]
        sys.stdout.write("\n".join(part + "\n" for part in parts if part))
    sys.stdout.flush()
    for answer in result.answers:
        for line in _account(answer, systems, can_go_further=not data):
            print(line, file=sys.stderr)
    missed = any(_is_missed(answer, systems) for answer in result.answers)
    raise typer.Exit(2 if unreadable else 1 if missed else 0)


def _is_missed(answer: "Answer", systems: bool) -> bool:
    return bool(answer.miss) and not (systems and (answer.systems or answer.longer_systems))


def _account(answer: "Answer", systems: bool, can_go_further: bool) -> list[str]:
    """Return the lines that say how an item was read, and what was found or why nothing was."""
    from rket.search import Miss

    if answer.reading == "an id" and not _is_missed(answer, systems):
        return []
    lines = [f"{quoted(answer.query)} is read as {answer.reading}"] if answer.reading else []
    message = answer.message
    if answer.systems and not systems:
        message += f"; --systems lists {'them' if len(answer.systems) > 1 else 'it'}"
    if answer.miss == Miss.TOO_LARGE and can_go_further and not answer.systems:
        is_formula = answer.reading.startswith(("a Boolean", "a structure", "minimal"))
        message += _FURTHER_FOR_FORMULA if is_formula else _FURTHER
    if answer.hint:
        message += f"; {answer.hint}"
    lines.append(f"rket: {message}" if _is_missed(answer, systems) else message)
    if answer.miss != Miss.TOPIC:
        lines += [f"see also {_place(topic)}" for topic in answer.topics]
    return lines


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


def _print_json(entries: Sequence["Entry"]) -> None:
    from rket.tables.record import record_of

    lines = ",\n".join(json.dumps(record_of(entry)) for entry in entries)
    print(f"[\n{lines}\n]" if lines else "[]")


def _table(entries: Sequence["Entry"], result: "Result") -> str:
    from rket.coherent import entry_id, entry_name
    from rket.measures.systems import entry_ket
    from rket.tables.record import cell_text

    if not entries:
        return ""
    exact = {*result.exact, *result.systems}
    rows = [("id", "name", "match", "ket")] + [
        (
            entry_id(entry) or "-",
            entry_name(entry),
            "exact" if entry in exact else "begins",
            cell_text(list(entry_ket(entry).coefficients)),
        )
        for entry in entries
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def _topic_text(topic: "Topic") -> str:
    definition = textwrap.wrap(topic.definition, initial_indent="  ", subsequent_indent="  ")
    return "\n".join([_place(topic), *definition])


def _place(topic: "Topic") -> str:
    return f"{topic.title} (on the site at /{topic.path})"
