"""The tables that the site offers, and the page that lists them."""

from pathlib import Path

from rket.measures.fields import Among
from rket.site.content.rendering import Files, Site
from rket.site.output.staging import files_under
from rket.tables import optima, ranges
from rket.tables.writer import write_tables


def download_files(site: Site, work: Path) -> Files:
    """Write the tables under `work`, and return them as `downloads/` with their page."""
    tables = _written(work / "tables", "all", site.max_blocks)
    systems = _written(work / "systems", "coherent", site.max_system_blocks)
    # A data package names its files by relative paths, so it reads as well under another name.
    systems["systems-datapackage.json"] = systems.pop("datapackage.json")
    tables |= systems
    page = site.page(
        "downloads/",
        "downloads.md",
        sizes={name: len(content) for name, content in tables.items()},
        layouts={"ranges.csv": ranges.COLUMNS, "optima.csv": optima.COLUMNS},
    )
    return page | {f"downloads/{name}": content for name, content in tables.items()}


def _written(folder: Path, family: Among, max_blocks: int) -> Files:
    write_tables(folder, family=family, max_blocks=max_blocks, jobs=1)
    return {name: data for name, data in files_under(folder).items() if not name.startswith(".")}
