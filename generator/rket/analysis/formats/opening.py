"""Opening a diagram file: the size limit, and the choice of reader by content and suffix."""

import os
import re
from pathlib import Path

from rket.analysis.formats.document import from_document
from rket.analysis.formats.draft import Options
from rket.analysis.formats.limits import FILE_BYTES
from rket.analysis.formats.problems import at
from rket.analysis.formats.repyability import from_repyability, is_repyability
from rket.analysis.formats.sheets import from_csv, from_xlsx
from rket.analysis.formats.syntax import parse_json, parse_toml, parse_xml
from rket.analysis.formats.text import decode
from rket.analysis.formats.values import name_of
from rket.analysis.model.diagram import Diagram
from rket.errors import LimitError, RketError

_KINDS = {".toml": "toml", ".json": "json", ".graphml": "xml", ".csv": "csv", ".tsv": "csv"}


def read_diagram(
    path: str | os.PathLike[str],
    *,
    source: str | int | None = None,
    target: str | int | None = None,
    directed: bool | None = None,
    blocks_on: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    top: str | None = None,
) -> Diagram:
    """Read a TOML, JSON, CSV, xlsx, GraphML or RePyability file.

    `source`, `target` and `directed` override the file. `blocks_on` is "links" or "nodes", and
    puts a block on each that has none. `encoding` names the code page of a text file, and `sheet`
    the sheet of a workbook. A file with another suffix is recognised by its content.
    """
    path = Path(path)
    with at(origin := str(path)):
        with at("the source"):
            source = None if source is None else name_of(source)
        with at("the target"):
            target = None if target is None else name_of(target)
        options = Options(origin, source, target, directed, blocks_on)
        data = _content(path)
        if data.startswith(b"PK\x03\x04"):
            return from_xlsx(data, options, sheet)
        if data.startswith(b"\xd0\xcf\x11\xe0"):
            raise RketError("an old or password-protected workbook; save it as xlsx or CSV")
        if sheet is not None:
            raise RketError("--sheet is only for xlsx workbooks")
        text = decode(data, origin, encoding)
        return _from_text(text, _KINDS.get(path.suffix.lower()) or _kind_of(text), options, top)


def _from_text(text: str, kind: str, options: Options, top: str | None) -> Diagram:
    if kind == "csv":
        return from_csv(text, options)
    if kind == "xml":
        from rket.analysis.formats.graphml import from_graphml
        from rket.analysis.formats.open_psa import from_open_psa

        root = parse_xml(text)
        if root.tag == "opsa-mef":
            return from_open_psa(root, options, top)
        return from_graphml(root, options)
    document = parse_toml(text) if kind == "toml" else parse_json(text)
    if is_repyability(document):
        return from_repyability(document, options)
    return from_document(document, options)


def _kind_of(text: str) -> str:
    start = text.lstrip()
    if start.startswith(("{", "<")):
        return "json" if start.startswith("{") else "xml"
    if re.match(r"(strict )?(di)?graph\b[^\n]*\{", start):
        raise RketError("DOT is written but not read; export TOML, JSON or GraphML instead")
    return "toml" if re.search(r"(?im)^[ \t]{0,40}(links\s?\s?=|\[\[links\]\])", text) else "csv"


def _content(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        raise RketError(f"cannot read it: {getattr(error, 'strerror', None) or error}") from None
    if len(data) > FILE_BYTES:
        raise LimitError(f"larger than {FILE_BYTES >> 20} MB, which is the limit")
    return data
