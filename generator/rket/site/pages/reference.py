"""The API reference: a page for each public module, from the docstrings of its names."""

from rket.site.content.prose import docstring_html
from rket.site.content.public_names import PUBLIC_MODULES, described_module
from rket.site.content.rendering import Files, Site


def reference_files(site: Site) -> Files:
    """Return the list of public names, and the page of each module."""
    modules = [described_module(name) for name in PUBLIC_MODULES]
    shared = {"modules": modules, "docstring": docstring_html}
    files = site.page("reference/", "reference.md", **shared)
    for module in modules:
        files |= site.page(
            f"reference/{module.name}/", "reference_module.html", module=module, **shared
        )
    return files
