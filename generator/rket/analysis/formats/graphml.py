"""GraphML, read with defusedxml so that no entity is expanded, and written with ElementTree."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from math import isnan
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from rket.analysis.formats.document import VERSION
from rket.analysis.formats.draft import Options
from rket.analysis.formats.graphs import VERSION_KEY, Edge, Graph, Names, from_graph
from rket.analysis.formats.problems import at
from rket.analysis.formats.values import data_of, flag_of, key_of, name_of, tidy
from rket.analysis.model.diagram import Diagram
from rket.errors import RketError

_NAMESPACE = "http://graphml.graphdrawing.org/xmlns"


def from_graphml(root: Element, options: Options) -> Diagram:
    """Read the one graph of a GraphML file. Groups of nodes are flattened."""
    graphs = root.findall("graph")
    if root.tag != "graphml" or len(graphs) != 1:
        raise RketError(f"expected <graphml> with one <graph>, not <{root.tag}> with {len(graphs)}")
    if root.find(".//hyperedge") is not None:
        raise RketError("a <hyperedge> cannot be modelled; join its ends through a node")
    keys = _Keys(root)
    elements = [node for node in root.iter("node") if node.find("graph") is None]
    attributes = [keys.read(node) for node in elements]
    names = _node_names(elements, attributes, keys.read(graphs[0]))
    groups = {node.get("id") for node in root.iter("node")} - names.keys()
    default = graphs[0].get("edgedefault", "undirected").strip().lower() == "directed"
    edges = []
    for number, edge in enumerate(root.iter("edge"), 1):
        with at(f"edge {number}"):
            ends = [edge.get("source"), edge.get("target")]
            if groups.intersection(ends):
                raise RketError("it ends at a group of nodes; join it to a node inside")
            if None in ends:
                raise RketError("it needs a source and a target")
            start, end = (names.get(str(id_)) or name_of(id_) for id_ in ends)
            with at("directed"):
                directed = flag_of(edge.get("directed", default))
            edges.append(Edge(start, end, keys.read(edge), not directed))
    graph = Graph(
        directed=default or not all(edge.both_ways for edge in edges),
        attributes=keys.read(graphs[0]),
        nodes=dict(zip(names.values(), attributes, strict=True)),
        edges=edges,
    )
    if not graph.directed:
        graph.edges = [edge._replace(both_ways=False) for edge in edges]
    return from_graph(graph, options)


def to_graphml(diagram: Diagram) -> str:
    """Return GraphML that `from_graphml` reads back as `diagram`, and networkx reads too."""
    root = Element("graphml", xmlns=_NAMESPACE)
    graph = Element("graph", edgedefault="directed" if diagram.directed else "undirected")
    types: dict[tuple[str, str], str] = {}

    def describe(element: Element, data: Mapping[str, object]) -> None:
        for name, value in data.items():
            kind = {int: "int", float: "double"}.get(type(value), "string")
            if types.setdefault((element.tag, name), kind) != kind:
                types[element.tag, name] = "string"
            SubElement(element, "data", key=f"{element.tag}_{name}").text = str(value)

    def block_data(block: str | None) -> dict[str, object]:
        return {} if block is None else {"block": block, **data_of(diagram.blocks[block])}

    describe(graph, {VERSION_KEY: VERSION, "source": diagram.source, "target": diagram.target})
    for node in diagram.nodes:
        vote = {"vote": diagram.votes[node]} if node in diagram.votes else {}
        describe(
            SubElement(graph, "node", id=node), block_data(diagram.node_blocks.get(node)) | vote
        )
    for start, end, block in diagram.links:
        describe(SubElement(graph, "edge", source=start, target=end), block_data(block))
    for (owner, name), kind in types.items():
        key = {"id": f"{owner}_{name}", "for": owner, "attr.name": name, "attr.type": kind}
        SubElement(root, "key", key)
    root.append(graph)
    ElementTree.indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{ElementTree.tostring(root, "unicode")}\n'


class _Keys:
    """The attribute declarations of a file."""

    def __init__(self, root: Element) -> None:
        self._keys = {key.get("id"): key for key in root.findall("key")}
        self._defaults = [key for key in self._keys.values() if key.findtext("default")]

    def read(self, element: Element) -> dict[str, object]:
        return dict(self._items(element))

    def _items(self, element: Element) -> Iterator[tuple[str, object]]:
        for key in self._defaults:
            if key.get("for", "all") in (element.tag, "all"):
                yield self._item(key, key.findtext("default"))
        seen: dict[str | None, str | None] = {}
        for data in element.findall("data"):
            id_ = data.get("key")
            name, value = self._item(self._keys.get(id_, Element("key", id=str(id_))), data.text)
            if seen.setdefault(name, data.text) != data.text:
                owner = " to ".join(element.get(k, "") for k in ("source", "target"))
                raise RketError(f"{element.tag} {element.get('id', owner)!r} has two {name!r}")
            if (label := data.findtext(".//NodeLabel")) is not None:
                yield "label", label
            elif len(data) == 0:
                yield name, value

    @staticmethod
    def _item(key: Element, text: str | None) -> tuple[str, object]:
        name = key.get("attr.name") or key.get("id", "")
        if key.get("attr.type") in ("float", "double") and text:
            with suppress(ValueError):
                # A reliability stays text, which keeps nines that a float would drop.
                if isnan(number := float(text)) or key_of(name) != "reliability":
                    return name, number
        return name, text


def _node_names(
    elements: list[Element], attributes: list[dict[str, object]], graph: dict[str, object]
) -> dict[str, str]:
    """Map ids to names: the labels, where an editor made up the ids and every node has its own."""
    ids = [element.get("id", "") for element in elements]
    name = Names()
    names: dict[str, str] = {}
    for number, id_ in enumerate(ids, 1):
        with at(f"node {number}"):
            if id_ in names:
                raise RketError(f"the id {id_!r} appears twice")
            names[id_] = name(id_)
    if graph.get("source") not in names and all(re.fullmatch(r"(n\d+:*)+", id_) for id_ in ids):
        labels = [tidy(str(data.get("label") or data.get("name") or "")) for data in attributes]
        if all(labels) and len(set(labels)) == len(labels):
            return dict(zip(ids, labels, strict=True))
    return names
