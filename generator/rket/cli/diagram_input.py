"""The arguments that name a user's diagram, shared by the commands that take one."""

from __future__ import annotations

import sys
import warnings
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from rket.errors import RketError

if TYPE_CHECKING:
    from rket.analysis import Diagram

File = Annotated[
    Path | None,
    typer.Argument(metavar="FILE", help="A TOML, JSON, CSV, xlsx, GraphML or RePyability file."),
]
Expr = Annotated[
    str | None,
    typer.Option(
        "--expr",
        metavar="TEXT",
        help="In place of a file: A*(B+C), kofn(2,A,B,C), or a catalogue id or name.",
    ),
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
) -> Diagram:
    """Return the diagram that the arguments name. The reader's warnings go to standard error."""
    if expr is not None and file is None:
        from rket.analysis.notation.expressions import parse_expression

        flags = {
            "--source": source,
            "--target": target,
            "--directed" if directed else "--undirected": directed,
            "--blocks-on": blocks_on,
            "--encoding": encoding,
            "--sheet": sheet,
        }
        for flag, value in flags.items():
            if value is not None:
                raise RketError(f"{flag} applies to a file, not to --expr")
        return parse_expression(expr)
    if file is None or expr is not None:
        raise RketError("give either a FILE or --expr TEXT" + (", not both" if file else ""))

    from rket.analysis.formats import read_diagram

    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        diagram = read_diagram(
            file,
            source=source,
            target=target,
            directed=directed,
            blocks_on=blocks_on,
            encoding=encoding,
            sheet=sheet,
        )
    for warning in caught:
        warn(str(warning.message))
    return diagram


def warn(message: str) -> None:
    """Print a warning on standard error."""
    print(f"rket: warning: {message}", file=sys.stderr)


def check_output(output: Path | None, file: Path | None) -> None:
    """Refuse, before any work is done, to write over the input or where no folder is."""
    if output is None:
        return
    try:
        if not output.parent.is_dir():
            raise RketError(f"cannot write {output}: there is no folder {output.parent}")
        if file is not None and file.exists() and output.exists() and output.samefile(file):
            raise RketError(f"cannot write {output}: it is the input file")
    except OSError as error:
        raise RketError(f"cannot write {output}: {error.strerror or error}") from None
