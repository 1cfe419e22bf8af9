"""`rket verify`: check a stored table."""

from pathlib import Path
from typing import Annotated

import typer

from rket.cli.progress import progress_bar
from rket.errors import RketError

_SHOWN = 20


def command(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A folder from `rket tables`.")],
    sample: Annotated[
        int, typer.Option(metavar="N", help="How many rows to recompute the slow way.")
    ] = 1000,
    seed: Annotated[
        int | None, typer.Option(metavar="N", help="Fix the sample.  [default: new each time]")
    ] = None,
    jobs: Annotated[
        int | None, typer.Option(metavar="N", help="Local processes.  [default: one a core]")
    ] = None,
) -> None:
    """Check a stored table's checksums, counts and labelled totals, and recompute a sample."""
    from rket.tables.package import read_package
    from rket.tables.verify import verify_tables

    with progress_bar() as progress:
        verdict = verify_tables(folder, sample=sample, seed=seed, jobs=jobs, progress=progress)
    if verdict.problems:
        lines = verdict.problems[:_SHOWN]
        if more := len(verdict.problems) - len(lines):
            lines.append(f"and {more:,} more")
        raise RketError("\n  ".join([f"the table in {folder} is damaged:", *lines]))
    print(f"The table in {folder} is sound: its checksums, counts and labelled totals agree.")
    kind = read_package(folder).request.tables[0].capitalize()
    print(f"{kind}: {verdict.networks:,}. Recomputed the slow way: {verdict.sampled:,}.")
