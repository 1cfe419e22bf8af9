"""Reading the pages of a built site."""

import re
from functools import cache
from html import unescape
from urllib.parse import unquote, urlsplit


@cache
def html_of(path):
    return path.read_text(encoding="utf-8")


def text_of(site, folder, code=True):
    """Return a page's words as a reader would copy them, with or without what is set as code."""
    body = html_of(site / folder / "index.html").partition("<article")[2]
    if not code:
        body = re.sub(r"<code\b.*?</code>", "", body, flags=re.DOTALL)
    body = re.sub(r"</?(sub|sup|span|abbr|a|b|strong)\b[^>]*>", "", body)
    return " ".join(unescape(re.sub(r"<[^>]+>", " ", body)).split())


def links_of(site, folder):
    """Return the ids of the entries whose pages a page links."""
    html = html_of(site / folder / "index.html")
    return set(re.findall(r'(?:networks|systems)/(\d+[spbc]\d+)/"', html))


def broken_links(site):
    broken = []
    for page in site.rglob("index.html"):
        for address in set(re.findall(r'(?:href|src|action)="([^"]*)"', html_of(page))):
            url = urlsplit(unescape(address))
            if url.scheme:
                continue
            target = (page.parent / unquote(url.path)).resolve()
            target = target / "index.html" if target.is_dir() else target
            found = target.is_file() and target.is_relative_to(site.resolve())
            if not found or (
                url.fragment and f'id="{unquote(url.fragment)}"' not in html_of(target)
            ):
                broken.append((str(page.relative_to(site)), address))
    return broken
