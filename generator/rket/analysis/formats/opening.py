"""Opening a diagram file: the choice of reader, by content and suffix."""

import dataclasses
import os
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from rket.analysis.formats.assembly.draft import Options
from rket.analysis.formats.decoding import content_of, decode, is_workbook
from rket.analysis.formats.document import from_document
from rket.analysis.formats.foreign import foreign_xml, refuse_foreign_file, refuse_foreign_text
from rket.analysis.formats.graph.gml import from_gml, is_gml
from rket.analysis.formats.graph.graphml import from_graphml
from rket.analysis.formats.graph.node_link import from_node_link, is_node_link
from rket.analysis.formats.open_psa.tree_reader import OPEN_PSA_SUFFIXES, from_open_psa
from rket.analysis.formats.problems import at, keeping_doubts
from rket.analysis.formats.repyability.saved_diagrams import from_repyability, is_repyability
from rket.analysis.formats.syntax import parse_json, parse_toml, parse_xml
from rket.analysis.formats.tabular.parts import read_parts
from rket.analysis.formats.tabular.sheets import from_csv, from_xlsx
from rket.analysis.formats.values import name_of
from rket.analysis.model.diagram import Diagram
from rket.errors import RketError, option

_KINDS = {".toml": "toml", ".json": "json", ".graphml": "xml", ".csv": "csv", ".tsv": "csv"}
_TOML_LINKS = re.compile(r"(?im)^[ \t]{0,40}(links\s?\s?=|\[\[links\]\])")
_OPEN_PSA = "opsa-mef"
_READERS: dict[str, Callable[[Any, Options], Diagram]] = {
    "csv": from_csv,
    "gml": from_gml,
    "graphml": from_graphml,
    "json": lambda text, options: _from_tables(parse_json(text), options, "JSON"),
    "toml": lambda text, options: _from_tables(parse_toml(text), options, "TOML"),
}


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
    parts: str | os.PathLike[str] | None = None,
) -> Diagram:
    """Read a TOML, JSON, CSV, xlsx, GraphML, GML, RePyability or Open-PSA file.

    `source`, `target` and `directed` override the file. `blocks_on` is "links" or "nodes", and
    puts a block on each that has none. `encoding` names the code page of a text file, `sheet` the
    sheet of a workbook, and `top` the top gate of a fault tree. `parts` is a second file, with the
    blocks' data. A file with another suffix is recognised by its content.
    """
    path = Path(path)
    with keeping_doubts():
        with at(origin := str(path)):
            ends = _name("source", source), _name("target", target)
            options = Options(origin, *ends, directed, blocks_on)
            kind, content = _opened(path, encoding)
            if top is not None and kind != _OPEN_PSA:
                raise RketError(f"{option('top')} is only for fault trees in Open-PSA XML")
            if sheet is not None and kind != "xlsx" and parts is None:
                raise RketError(f"{option('sheet')} is only for xlsx workbooks")
        more = []
        if parts is not None and kind == _OPEN_PSA and Path(parts).suffix in OPEN_PSA_SUFFIXES:
            more.append(_more_definitions(Path(parts), encoding))
        elif parts is not None:
            lists = read_parts(parts, encoding, None if kind == "xlsx" else sheet)
            options = dataclasses.replace(options, parts=lists)
        with at(origin):
            if kind == _OPEN_PSA:
                return from_open_psa([content, *more], options, _name("top gate", top))
            if kind == "xlsx":
                return from_xlsx(content, options, sheet)
            return _READERS[kind](content, options)


def _opened(path: Path, encoding: str | None) -> tuple[str, Any]:
    """Return the kind of a file, and what its reader takes: bytes, text or an XML element."""
    data, suffix = content_of(path), path.suffix.lower()
    refuse_foreign_file(data, suffix)
    if is_workbook(data):
        return "xlsx", data
    text = decode(data, str(path), encoding)
    if (kind := _kind_of(text, suffix)) != "xml":
        return kind, text
    root = parse_xml(text)
    if root.tag not in ("graphml", _OPEN_PSA):
        raise foreign_xml(root)
    return root.tag, root


def _from_tables(document: Any, options: Options, syntax: str) -> Diagram:
    if is_repyability(document):
        return from_repyability(document, options)
    if is_node_link(document):
        return from_node_link(document, options)
    return from_document(document, options, syntax)


def _kind_of(text: str, suffix: str) -> str:
    start = text.lstrip()
    if start.startswith("<?xml"):
        return "xml"
    if suffix in _KINDS:
        return _KINDS[suffix]
    refuse_foreign_text(text)
    if start.startswith(("{", "<")):
        return "json" if start.startswith("{") else "xml"
    if is_gml(text) or suffix == ".gml":
        return "gml"
    if suffix in OPEN_PSA_SUFFIXES:
        return "xml"
    return "toml" if _TOML_LINKS.search(text) else "csv"


def _more_definitions(path: Path, encoding: str | None) -> Any:
    """Return the second file of an Open-PSA model, which often holds its basic events."""
    with at(str(path)):
        kind, root = _opened(path, encoding)
        if kind != _OPEN_PSA:
            raise RketError("it is no Open-PSA file, which starts with <opsa-mef>")
    return root


def _name(role: str, given: object) -> str | None:
    with at(f"the {role}"):
        return None if given is None else name_of(given)
