"""Where the templates, written pages and examples are, in a wheel or in a checkout."""

from pathlib import Path


def resource(name: str) -> Path:
    """Return the path of `templates`, `site_src`, `examples` or `mkdocs.yml`."""
    package = Path(__file__).resolve().parent
    bundled = package / "_bundled"
    return (bundled if bundled.is_dir() else package.parents[1]) / name
