"""Rendering a page's template. Every page is a folder's `index.md`, so links are the same in
the staged source as on the site."""

import re
import textwrap
from dataclasses import dataclass
from functools import cache, lru_cache, partial
from typing import Any

import jinja2
from markupsafe import Markup

from rket import __version__
from rket.figures.diagram import diagram_size
from rket.html_numbers import scripts
from rket.measures.ket import ket_text
from rket.measures.structure import ket_of
from rket.networks.ids import id_of
from rket.networks.letters import expression_of
from rket.networks.names import as_html, name_of, parse
from rket.networks.tree import Node
from rket.resources import resource
from rket.search.catalogues import counted
from rket.site.content import formulas
from rket.tables.glossary import TITLES

Files = dict[str, str | bytes]
"""Staged files, by their path in the docs folder."""


@dataclass(frozen=True)
class Site:
    """What every page needs to know: the largest size that has pages, and the site's address."""

    max_blocks: int
    url: str | None = None

    def page(self, folder: str, template: str, **context: Any) -> Files:
        """Render the page at `folder`, which is empty or ends in a slash."""
        root = "../" * folder.count("/")
        text = _environment().get_template(template)
        shared = {"root": root, "last": self.max_blocks, "site_url": self.url}
        return {
            f"{folder}index.md": text.render(link=partial(self._link, root), **shared, **context)
        }

    def _link(self, root: str, network: Node | str) -> Markup:
        """Link a network's name to its page, or add its id if it has no page here."""
        node = parse(network) if isinstance(network, str) else network
        if node.blocks > self.max_blocks:
            return Markup(f"{_name(node)} ({_id(node)})")
        return Markup(f'<a href="{root}networks/{_id(node)}/">{_name(node)}</a>')


_id = lru_cache(maxsize=1 << 15)(id_of)


@lru_cache(maxsize=1 << 15)
def _name(node: Node) -> Markup:
    # A square bracket before a round one would read as a Markdown link.
    return Markup(as_html(name_of(node)).replace("](", "]&#40;"))


@cache
def _term(root: str, key: str, text: str | None = None) -> Markup:
    title = TITLES[key]
    return Markup('<a href="{}glossary/#{}">{}</a>').format(root, key, text or title)


def _sections(html: str) -> list[tuple[str, str]]:
    """Return the anchor and the text, still escaped, of each second-level heading."""
    headings = re.findall(r'<h2 id="([^"]+)">(.*?)</h2>', str(html))
    return [(anchor, re.sub(r"<[^>]*>", "", text)) for anchor, text in headings]


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(resource("templates") / "pages"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )
    environment.globals.update(term=_term, span=formulas.span, version=__version__)
    environment.filters.update(
        algebraic=formulas.algebraic,
        boolean=formulas.boolean,
        both=formulas.both,
        counted=counted,
        exact=formulas.exact,
        expansion=formulas.expansion,
        expression=expression_of,
        id=_id,
        ket=ket_of,
        ket_text=ket_text,
        name=_name,
        polynomial=formulas.polynomial,
        scripts=scripts,
        sections=_sections,
        sentence=lambda key: key.replace("_", " ").capitalize(),
        short=formulas.short,
        signed=formulas.signed,
        size=diagram_size,
        yaml_block=lambda html: Markup(textwrap.indent(str(html), " ")),
        thousands="{:,}".format,
    )
    return environment
