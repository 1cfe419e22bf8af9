"""Where the templates, written pages, examples and manual are, in a wheel or in a checkout."""

from pathlib import Path


def resource(name: str) -> Path:
    """Return the path of a file or folder at the top of the project, such as `templates`.

    A wheel holds only those that `pyproject.toml` bundles.
    """
    package = Path(__file__).resolve().parent
    bundled = package / "_bundled"
    return (bundled if bundled.is_dir() else package.parents[1]) / name
