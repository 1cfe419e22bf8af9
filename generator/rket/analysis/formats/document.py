"""R-ket's own diagram format, which TOML and JSON share: nested tables to a diagram and back."""

from collections.abc import Iterator, Sequence
from typing import Any

from rket.analysis.formats.draft import Draft, Options
from rket.analysis.formats.problems import at, shown, suggestion, warn
from rket.analysis.formats.values import (
    LIFE_KEYS,
    count_of,
    data_of,
    flag_of,
    is_blank,
    key_of,
    life_of,
    name_of,
)
from rket.analysis.model.diagram import Diagram
from rket.analysis.model.lives import Life
from rket.errors import RketError

VERSION = 1

_SETTINGS = ("version", "source", "target", "directed")
_KEYS = (*_SETTINGS, "links", "blocks", "nodes", "votes")
_LINK_KEYS = ("from", "to", "block", *LIFE_KEYS)
_REMARKS = ("title", "description", "note", "notes", "remark", "remarks", "comment", "comments")


def from_document(document: object, options: Options) -> Diagram:
    """Read the tables of a TOML or JSON file."""
    if isinstance(document, dict):
        # A newer version may have keys that this one would call unknown.
        for key, value in document.items():
            if key_of(key) == "version":
                check_version(value)
    top = _fields(document, _KEYS)
    draft = Draft(options)
    for key, read in (("source", name_of), ("target", name_of), ("directed", flag_of)):
        if key in top:
            with at(key):
                setattr(draft, key, read(top[key]))
    declared = _read_blocks(top.get("blocks", {}), draft)
    _read_links(top, draft)
    _place_blocks(declared, top.get("nodes", {}), draft)
    for node, needed in _entries("votes", top.get("votes", {})):
        with at(f"votes.{node}"):
            draft.votes[node] = count_of(needed)
    if options.blocks_on == "links":
        draft.put_blocks_on_links()
    elif options.blocks_on == "nodes":
        draft.put_blocks_on_nodes()
    return draft.finish()


def to_document(diagram: Diagram) -> dict[str, Any]:
    """Return the tables that `from_document` reads back as `diagram`."""
    linked = {node for link in diagram.links for node in link[:2]}
    on_links = {link.block for link in diagram.links}
    nodes: dict[str, str | bool] = {}
    for node in diagram.nodes:
        block = diagram.node_blocks.get(node)
        implied = node if node in diagram.blocks else None
        if block != implied or node in on_links or node not in linked:
            nodes[node] = block or False
    tables = {
        "blocks": {name: data_of(life) for name, life in diagram.blocks.items()},
        "nodes": nodes,
        "votes": dict(diagram.votes),
    }
    return {
        "version": VERSION,
        "source": diagram.source,
        "target": diagram.target,
        "directed": diagram.directed,
        "links": [
            {"from": start, "to": end} | ({} if block is None else {"block": block})
            for start, end, block in diagram.links
        ],
        **{key: table for key, table in tables.items() if table},
    }


def check_version(value: object) -> None:
    """Refuse a file written for a later release."""
    with at("version"):
        version = count_of(value)
    if version > VERSION:
        raise RketError(
            f"the file is in version {version} of the diagram format, and this release reads "
            f"version {VERSION}; upgrade rket"
        )


def _read_blocks(table: object, draft: Draft) -> list[str]:
    if isinstance(table, list):
        with at("blocks"):
            table = {name_of(name): {} for name in table}
    for name, data in _entries("blocks", table):
        with at(f"blocks.{name}"):
            fields = _fields(data, LIFE_KEYS) if isinstance(data, dict) else {"reliability": data}
            draft.add_block(name, _life(fields), f"blocks.{name}")
    return list(draft.blocks)


def _read_links(top: dict[str, Any], draft: Draft) -> None:
    if "links" not in top:
        raise RketError("the key 'links' is missing")
    if not isinstance(top["links"], list):
        raise RketError(f"links must be a list, not {shown(top['links'])}")
    for number, link in enumerate(top["links"], 1):
        with at(place := f"link {number}"):
            if isinstance(link, list) and len(link) in (2, 3):
                link = dict(zip(_LINK_KEYS, link, strict=False))
            fields = _fields(link, _LINK_KEYS)
            ends = []
            for key in ("from", "to"):
                if key not in fields:
                    raise RketError(f"the key {key!r} is missing")
                with at(key):
                    ends.append(name_of(fields[key]))
            with at("block"):
                block = None if is_blank(fields.get("block")) else name_of(fields["block"])
            draft.add_link(ends[0], ends[1], block, _life(fields), place)


def _place_blocks(declared: list[str], table: object, draft: Draft) -> None:
    stated = dict(_entries("nodes", table))
    terminals = (draft.source, draft.target)
    for node, block in stated.items():
        with at(f"nodes.{node}"):
            if node not in draft.nodes and (hint := suggestion(node, draft.nodes)):
                warn(f"{draft.options.origin}: node {node!r} is on no link{hint}")
            if block is not False:
                draft.node_blocks[node] = name_of(block)
                draft.add_block(draft.node_blocks[node], None, "")
            if block is not False or node in terminals:
                draft.nodes[node] = None
    on_links = {link.block for link in draft.links}
    shared = []
    for name in declared:
        if name in draft.nodes and name not in stated:
            if name in on_links and draft.options.blocks_on == "links":
                continue
            draft.node_blocks[name] = name
            if name in on_links:
                shared.append(name)
    if shared:
        warn(
            f"{draft.options.origin}: {', '.join(map(repr, shared[:8]))}: a node and a block on a "
            "link have this name, so the node fails with that block; if the nodes are perfect, "
            "set them to false under [nodes]"
        )
    placed = on_links | set(draft.node_blocks.values())
    for name in declared:
        if name not in placed:
            names = [*draft.nodes, *(block for block in on_links if block is not None)]
            raise RketError(
                f"blocks.{name}: no link or node has this name{suggestion(name, names)}"
            )


def _life(fields: dict[str, Any]) -> Life | None:
    for key in LIFE_KEYS:
        if isinstance(fields.get(key), str) and is_blank(fields[key]):
            raise RketError(f"{key} is empty")
    return life_of(fields)


def _fields(table: object, allowed: Sequence[str]) -> dict[str, Any]:
    if not isinstance(table, dict):
        raise RketError(f"expected a table with {allowed[0]!r} and other keys, not {shown(table)}")
    fields: dict[str, Any] = {}
    for written, value in table.items():
        key = key_of(written)
        if key in _REMARKS:
            continue
        if key not in allowed or "%" in written:
            hint = suggestion(key, allowed) or f"; the keys are {', '.join(allowed)}"
            raise RketError(f"unknown key {shown(written)}{hint}")
        if key in fields:
            raise RketError(f"the key {key!r} appears twice")
        if value is not None:
            fields[key] = value
    return fields


def _entries(key: str, table: object) -> Iterator[tuple[str, Any]]:
    if not isinstance(table, dict):
        raise RketError(f"{key} must be a table of names, not {shown(table)}")
    seen: dict[str, Any] = {}
    for written, value in table.items():
        with at(key):
            name = name_of(written)
            if seen.setdefault(name, value) != value and seen[name] is not value:
                raise RketError(f"{name!r} appears twice, with different values")
            if name in (*_SETTINGS, "links") and key == "blocks" and _is_setting(name, value):
                raise RketError(f"{name!r} must come before [blocks], at the top of the file")
        yield name, value


def _is_setting(name: str, value: object) -> bool:
    return isinstance(value, bool | list) or (
        name in ("source", "target") and isinstance(value, str) and value[:1].isalpha()
    )
