"""The arguments that name a user's diagram, shared by the commands that take one."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from rket.errors import RketError, option

if TYPE_CHECKING:
    from rket.analysis import Diagram

File = Annotated[
    Path | None,
    typer.Argument(
        metavar="FILE", help="A CSV, xlsx, TOML, JSON, GraphML, GML, RePyability or Open-PSA file."
    ),
]
Expr = Annotated[
    str | None,
    typer.Option(
        "--expr",
        metavar="TEXT",
        help="In place of a file: A*(B+C), kofn(2,A,B,C), or a catalogue id or name.",
    ),
]
Paths = Annotated[
    str | None,
    typer.Option("--paths", metavar="SETS", help="Or the minimal paths: '{1,4} {2,5} {1,3,5}'."),
]
Cuts = Annotated[
    str | None, typer.Option("--cuts", metavar="SETS", help="Or the minimal cuts, written alike.")
]
Letters = Annotated[
    bool,
    typer.Option("--letters", help="In those three, each letter is a block: AD + BE + ACE + BCD."),
]
Parts = Annotated[
    Path | None,
    typer.Option("--parts", metavar="FILE", help="A CSV or xlsx table of the blocks' data."),
]
Top = Annotated[
    str | None, typer.Option("--top", metavar="GATE", help="The top gate of a fault tree.")
]
Source = Annotated[str | None, typer.Option("--source", metavar="NODE", help="The source node.")]
Target = Annotated[str | None, typer.Option("--target", metavar="NODE", help="The target node.")]
Directed = Annotated[
    bool | None,
    typer.Option(
        "--directed/--undirected",
        help="Whether links work one way only.  [default: as in the file, or undirected]",
        show_default=False,
    ),
]
BlocksOn = Annotated[
    str | None,
    typer.Option("--blocks-on", metavar="links|nodes", help="Where an edge list's blocks are."),
]
Encoding = Annotated[
    str | None,
    typer.Option("--encoding", metavar="NAME", help="The file's code page, such as cp1251."),
]
Sheet = Annotated[
    str | None, typer.Option("--sheet", metavar="NAME", help="The sheet of a workbook.")
]


def diagram_from(
    file: Path | None,
    expr: str | None,
    source: str | None = None,
    target: str | None = None,
    directed: bool | None = None,
    blocks_on: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    *,
    paths: str | None = None,
    cuts: str | None = None,
    letters: bool = False,
    parts: Path | None = None,
    top: str | None = None,
) -> Diagram:
    """Return the diagram that the arguments name.

    The reader's warnings go to standard error, and are all in the diagram's account.
    """
    from rket.analysis.entry import FOR_PARTS, diagram_of

    forms = {"a FILE": file, "--expr": expr, "--paths": paths, "--cuts": cuts}
    chosen = [name for name, value in forms.items() if value is not None]
    if not chosen:
        raise RketError("give either a FILE or --expr TEXT, or else --paths or --cuts")
    if len(chosen) > 1:
        raise RketError(f"give either {chosen[0]} or {chosen[1]}, not both")
    options = {
        "source": source,
        "target": target,
        "directed": directed,
        "blocks_on": blocks_on,
        "top": top,
        "encoding": encoding,
        "sheet": sheet,
    }
    reading = {name: value for name, value in options.items() if value is not None}
    for name, value in reading.items():
        if file is None and not (parts and name in FOR_PARTS):
            flag = "--undirected" if value is False else option(name)
            raise RketError(f"{flag} applies to a file, not to {chosen[0]}")

    with caught_warnings() as caught:
        diagram = diagram_of(file, expr, paths, cuts, letters, parts, **reading)
    account = diagram.account.adding(warnings=caught)
    for message in account.warnings:
        warn(message)
    return diagram.replace(account=account)


@contextmanager
def caught_warnings() -> Iterator[list[str]]:
    """Yield a list that holds, once the block has ended, the library's warnings in it."""
    messages: list[str] = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        yield messages
    messages += [str(each.message) for each in caught if issubclass(each.category, UserWarning)]


def warn(message: str) -> None:
    """Print a warning on standard error."""
    print(f"rket: warning: {message}", file=sys.stderr)


def check_output(output: Path | None, *inputs: Path | None) -> None:
    """Refuse, before any work is done, to write over an input or where no folder is."""
    if output is None:
        return
    try:
        if not output.parent.is_dir():
            raise RketError(f"cannot write {output}: there is no folder {output.parent}")
        if output.exists() and any(
            file and file.exists() and output.samefile(file) for file in inputs
        ):
            raise RketError(f"cannot write {output}: it is the input file")
    except OSError as error:
        raise RketError(f"cannot write {output}: {error.strerror or error}") from None
