"""Rendering the report."""

import os
from functools import cache
from pathlib import Path

import jinja2

from rket import __version__
from rket.analysis.results.analysis import Analysis
from rket.files import write_file
from rket.html_numbers import number, scripts
from rket.report.context import View
from rket.report.markup import equation, formula
from rket.resources import resource


def write_report(
    analysis: Analysis, path: str | os.PathLike[str], *, title: str = "Reliability report"
) -> None:
    """Write the diagram, curves and tables as one HTML file that loads nothing else."""
    template = environment().get_template("report/report.html")
    html = template.render(view=View(analysis), title=title, version=__version__)
    write_file(Path(path), html.encode(errors="replace"))


@cache
def environment() -> jinja2.Environment:
    """Return the templates, with everything escaped unless it is already markup."""
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(resource("templates")),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    templates.filters.update(number=number, formula=formula, equation=equation, scripts=scripts)
    return templates
