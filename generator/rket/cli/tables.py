"""`rket tables`: write the list as tables."""

import logging
import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from rket.cli.progress import progress_bar
from rket.limits import BRIDGE_BLOCKS, DEFAULT_BLOCKS, SYSTEM_BLOCKS, TABLE_BLOCKS


def command(
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to write to.")],
    max_blocks: Annotated[
        int | None,
        typer.Option(
            metavar="N",
            help=f"The largest size: up to {BRIDGE_BLOCKS}, {TABLE_BLOCKS} with --family sp, "
            f"or {SYSTEM_BLOCKS} with --family coherent.  "
            f"[default: {DEFAULT_BLOCKS}, or {SYSTEM_BLOCKS} for coherent]",
        ),
    ] = None,
    min_blocks: Annotated[int, typer.Option(metavar="N", help="The smallest size.")] = 1,
    family: Annotated[
        str,
        typer.Option(
            metavar="all|sp|bridge|coherent",
            help="Which networks; sp is series-parallel, and coherent is every system.",
        ),
    ] = "all",
    format: Annotated[str, typer.Option(metavar="csv|parquet", help="The file format.")] = "csv",
    jobs: Annotated[
        int | None, typer.Option(metavar="N", help="Local processes.  [default: one a core]")
    ] = None,
    scheduler: Annotated[
        str | None,
        typer.Option(
            metavar="ADDRESS", help="A Dask scheduler whose workers can all write to DIR."
        ),
    ] = None,
) -> None:
    """Write the list as CSV or Parquet tables. A run that was stopped resumes."""
    from rket.tables.writer import write_tables

    if scheduler is not None:
        # Dask logs a traceback for each lost connection, and the error's own message is enough.
        logging.getLogger().addHandler(logging.NullHandler())
    choices: dict[str, Any] = {"family": family, "format": format}
    with progress_bar() as progress:
        summary = write_tables(
            out,
            max_blocks=max_blocks,
            min_blocks=min_blocks,
            jobs=jobs,
            scheduler=scheduler,
            progress=progress,
            notify=lambda message: print(f"rket: {message}", file=sys.stderr),
            **choices,
        )
    for path in summary.kept:
        print(f"A file of the earlier table had changed. It is kept as {path}", file=sys.stderr)
    noun = ("system" if family == "coherent" else "network") + "s" * (summary.networks != 1)
    resumed = f" ({summary.resumed:,} resumed from an earlier run)" if summary.resumed else ""
    print(f"Wrote {summary.networks:,} {noun} to {out}{resumed}", file=sys.stderr)
