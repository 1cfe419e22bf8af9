"""The tables that the site offers, and the page that lists them."""

from pathlib import Path

from rket.site.content.rendering import Files, Site
from rket.site.output.staging import files_under
from rket.tables import optima, ranges
from rket.tables.writer import write_tables


def download_files(site: Site, work: Path) -> Files:
    """Write the tables under `work`, and return them as `downloads/` with their page."""
    write_tables(work / "tables", max_blocks=site.max_blocks, jobs=1)
    tables = {n: c for n, c in files_under(work / "tables").items() if not n.startswith(".")}
    page = site.page(
        "downloads/",
        "downloads.md",
        sizes={name: len(content) for name, content in tables.items()},
        layouts={"ranges.csv": ranges.COLUMNS, "optima.csv": optima.COLUMNS},
    )
    return page | {f"downloads/{name}": content for name, content in tables.items()}
