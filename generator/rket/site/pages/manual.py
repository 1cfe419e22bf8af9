"""The manual on the site: the README and every page in `docs/`, with their links moved.

A link in those files is a path in the project. Here it leads to that file's page on the site, if it
has one, and otherwise to a copy of the file under `manual/files/`.
"""

import posixpath
from functools import partial
from pathlib import Path, PurePosixPath
from typing import NamedTuple
from urllib.parse import quote, unquote, urlsplit

from rket.site.content.prose import Prose, prose_of
from rket.site.content.rendering import Files, Site

_README = "README.md"
_PAGES_OF_FOLDERS = {"catalogue_data": "downloads/", "docs": "manual/", "examples": "examples/"}


class ManualPage(NamedTuple):
    """A page of the manual: its folder on the site, its title and its text."""

    folder: str
    title: str
    prose: Prose


def manual_files(site: Site, project: Path) -> Files:
    """Return the manual of the project in this folder, its contents page and the files it links."""
    files: Files = {}
    pages = []
    for source in _sources(project):
        text = (project / source).read_text(encoding="utf-8")
        prose = prose_of(text, partial(_address, project, source, files))
        titles = [heading.text for heading in prose.headings if heading.level == 1]
        title = "Getting started" if source == _README else [*titles, Path(source).stem][0]
        pages.append(ManualPage(_manual_folder(source), title, prose))
    for page in pages:
        files |= site.page(page.folder, "manual_page.html", page=page, pages=pages)
    return files | site.page("manual/", "manual.md", pages=pages)


def _sources(project: Path) -> list[str]:
    """Return the pages' paths: the README, those it lists in its order, and then any others."""
    docs = sorted(path.relative_to(project).as_posix() for path in project.glob("docs/**/*.md"))
    if not (project / _README).exists():
        return docs
    readme = (project / _README).read_text(encoding="utf-8")
    listed = sorted((path for path in docs if f"({path})" in readme), key=readme.rindex)
    return [_README, *listed, *[path for path in docs if path not in listed]]


def _manual_folder(source: str) -> str:
    name = "start" if source == _README else source.removeprefix("docs/").removesuffix(".md")
    return f"manual/{name}/"


def _address(project: Path, source: str, copies: Files, link: str) -> str | None:
    """Return where a link in `source` leads on the site, adding any file it needs to `copies`.

    It is None for a file that this installation does not hold.
    """
    url = urlsplit(link)
    if url.scheme or url.netloc or not url.path:
        return link
    path = posixpath.normpath(posixpath.join(posixpath.dirname(source), unquote(url.path)))
    target = _page_of(path)
    if target is None:
        if path.startswith(("..", "/")) or not (project / path).is_file():
            return None
        target = _copy_of(path)
        copies[target] = (project / path).read_bytes()
    root = "../" * _manual_folder(source).count("/")
    return root + quote(target) + (f"#{url.fragment}" if url.fragment else "")


def _page_of(path: str) -> str | None:
    """Return the folder on the site of a path in the project, if it is a page there."""
    if path == _README or (path.startswith("docs/") and path.endswith(".md")):
        return _manual_folder(path)
    if path.startswith("site_src/") and path.endswith("/index.md"):
        return path.removeprefix("site_src/").removesuffix("index.md")
    return _PAGES_OF_FOLDERS.get(path)


def _copy_of(path: str) -> str:
    """Name a file's copy so that mkdocs neither leaves it out as hidden nor makes it a page."""
    visible = "/".join(part.lstrip(".") for part in path.split("/"))
    return f"manual/files/{visible}" + (".txt" if PurePosixPath(path).suffix in ("", ".md") else "")
