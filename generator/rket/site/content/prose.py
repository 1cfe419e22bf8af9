"""The manual's Markdown and the library's docstrings, as HTML.

The manual is also read on GitHub, so it is parsed by GitHub's rules and not by those of mkdocs:
CommonMark with tables, and the same anchors for headings.
"""

import re
import textwrap
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

from markdown_it import MarkdownIt
from markdown_it.token import Token
from markupsafe import Markup

# A doctest runs to the next blank line. Markdown would read its prompt as a quotation.
_DOCTEST = re.compile(r"^ *>>> .*(?:\n.*\S.*)*", re.MULTILINE)


class Heading(NamedTuple):
    """A heading's level, from 1, its anchor and its text."""

    level: int
    anchor: str
    text: str


class Prose(NamedTuple):
    """A page of Markdown as HTML, and its headings."""

    html: Markup
    headings: list[Heading]


def prose_of(markdown: str, address: Callable[[str], str | None]) -> Prose:
    """Render a page. `address` gives each link's new target, or None to leave just its text."""
    parser = MarkdownIt("commonmark").enable("table")
    tokens = parser.parse(markdown)
    headings = list(_anchor_headings(tokens))
    for token in tokens:
        _move_links(token.children or [], address)
    return Prose(_styled(parser.renderer.render(tokens, parser.options, {})), headings)


def docstring_html(docstring: str) -> Markup:
    """Render a docstring, in which `*` and `<` are mathematics and not markup."""
    parser = MarkdownIt("commonmark", {"html": False}).enable("table").disable("emphasis")
    fenced = _DOCTEST.sub(lambda found: f"```\n{textwrap.dedent(found[0])}\n```", docstring)
    return _styled(parser.render(fenced))


def _anchor_headings(tokens: list[Token]) -> Iterator[Heading]:
    """Give each heading its anchor, and yield it. A repeated anchor gains -1, -2, …"""
    used: Counter[str] = Counter()
    for opening, inside in pairwise(tokens):
        if opening.type == "heading_open":
            text = "".join(part.content for part in inside.children or [])
            stem = re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-")
            anchor = f"{stem}-{used[stem]}" if used[stem] else stem
            used[stem] += 1
            opening.attrSet("id", anchor)
            yield Heading(int(opening.tag[1]), anchor, text)


def _move_links(inline: list[Token], address: Callable[[str], str | None]) -> None:
    unlinked = False
    for token in inline:
        if token.type == "image":
            token.attrSet("src", address(str(token.attrs["src"])) or "")
        elif token.type == "link_open":
            target = address(str(token.attrs["href"]))
            token.hidden = unlinked = target is None
            token.attrSet("href", target or "")
        elif token.type == "link_close":
            token.hidden = unlinked


def _styled(html: str) -> Markup:
    """Set tables as the site's own are, in a box that scrolls on a narrow screen."""
    box = '<div class="rk-scroll" tabindex="0" role="group" aria-label="Table">'
    boxed = html.replace("<table>", f'{box}<table class="rk-table">')
    return Markup(boxed.replace("</table>", "</table></div>"))
