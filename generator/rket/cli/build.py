"""`rket build`: the whole site."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from rket.cli.progress import progress_bar
from rket.limits import DEFAULT_BLOCKS


def command(
    max_blocks: Annotated[int, typer.Option(help="The largest size, up to 10.")] = DEFAULT_BLOCKS,
    out: Annotated[Path, typer.Option(help="The site is written to OUT/site.")] = Path("build"),
    site_url: Annotated[
        str | None, typer.Option(metavar="URL", help="The address it will be published at.")
    ] = None,
    jobs: Annotated[int | None, typer.Option(help="Processes.  [default: one a core]")] = None,
) -> None:
    """Build the site: tables, figures and a page for every network."""
    from rket.site.build import build_site

    with progress_bar() as progress:
        networks = build_site(out, max_blocks, site_url, jobs, progress)
    print(f"Networks built: {networks:,}. To browse them: rket serve --out {out}", file=sys.stderr)
    print(out / "site")
