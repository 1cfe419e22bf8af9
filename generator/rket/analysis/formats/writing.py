"""Saving a diagram in the format that a file's suffix names."""

import json
import os
from pathlib import Path

from rket.analysis.formats.document import to_document
from rket.analysis.formats.dot import to_dot
from rket.analysis.formats.values import tidy
from rket.analysis.model.diagram import Diagram
from rket.errors import RketError
from rket.files import write_file


def write_diagram(diagram: Diagram, path: str | os.PathLike[str]) -> None:
    """Write `.toml`, `.json`, `.graphml` or `.dot`. The first three read back as `diagram`."""
    path = Path(path)
    try:
        text = diagram_text(diagram, path.suffix)
    except RketError as error:
        raise RketError(f"cannot write {path}: {error}") from None
    write_file(path, text)


def diagram_text(diagram: Diagram, suffix: str) -> str:
    """Return the content of a file with the given suffix."""
    suffix = suffix.lower()
    if suffix not in (".toml", ".json", ".graphml", ".dot", ".gv"):
        raise RketError("the name must end in .toml, .json, .graphml or .dot")
    for name in (*diagram.nodes, *diagram.blocks):
        if tidy(name) != name:
            raise RketError(f"the name {name!a} would be read back as {tidy(name)!a}; rename it")
    if suffix == ".toml":
        import tomli_w

        return tomli_w.dumps(to_document(diagram), indent=2)
    if suffix == ".json":
        return json.dumps(to_document(diagram), indent=2, ensure_ascii=False) + "\n"
    if suffix == ".graphml":
        from rket.analysis.formats.graphml import to_graphml

        return to_graphml(diagram)
    return to_dot(diagram)
