"""A graph whose nodes and edges have attributes, as a diagram.

networkx, GraphML, GML and node-link JSON all come through here. Each attribute is used, or is
harmless, or is named in a warning, or is refused.
"""

import os
import re
from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import lru_cache
from numbers import Number
from typing import Any, NamedTuple

from rket.analysis.formats.assembly.draft import Draft, Options
from rket.analysis.formats.blocks.block_data import BlockData
from rket.analysis.formats.document import check_version
from rket.analysis.formats.graph.node_names import Attributes, Names, NodeLabels, name_of_id
from rket.analysis.formats.meanings.titles import NAME_KEYS, folded, is_harmless, meaning_of
from rket.analysis.formats.meanings.units import time_unit_of
from rket.analysis.formats.problems import at, listed, reading, shown, suggestion
from rket.analysis.formats.tabular.parts import read_parts
from rket.analysis.formats.values import count_of, flag_of, is_missing
from rket.analysis.model.diagram import Diagram
from rket.coherent.identity import VOTE_PATTERN
from rket.errors import RketError

VERSION_KEY = "rket_version"

# What each title means in a graph, by its letters alone, since igraph's GML drops the rest.
_ROLES = {
    **dict.fromkeys(("block", "blockname", "blockid"), "block"),
    **dict.fromkeys(("vote", "votes"), "vote"),
    **dict.fromkeys(("directed", "isdirected"), "directed"),
    **dict.fromkeys(("undirected", "bidirectional"), "undirected"),
    **dict.fromkeys(("type", "direction"), "kind"),
    **dict.fromkeys(("n", "count"), "count"),
    **dict.fromkeys(("weight", "value"), "weight"),
    **{role: role for role in ("source", "target", "rketversion", "timeunit")},
}
# What yEd, Gephi, igraph and the Topology Zoo add, beyond the titles that are harmless anywhere.
_DECORATION_TITLES = """shapetype labelgraphics hierarchic viz mode creator provenance internal
    hyperedge geocodecountry geocodeappend geocodeid linktype linkspeed linkspeedraw linkspeedunits
    dateobtained datetype datemodifier datemonth dateyear lastaccess lastprocessed geolocation
    geoextent network access backbone commercial customer developed transit testbed ix layer
    toolsetversion sourcegitversion classification svnversion fx fy vx vy nxmultiedgekey
    igraphnxmultiedgekey"""
_DECORATIONS = frozenset(_DECORATION_TITLES.split())
# A label like this is probably meant as the edge's reliability.
_CHANCE = re.compile(r"(R ?= ?)?(0?[.,][0-9]+|[0-9.,]+ ?%)")
_KINDS_OF_EDGE = {"directed": True, "undirected": False, "mutual": False}
_COLOUR = frozenset("rgb")
# Python programs write a missing name so.
_NO_NAME = ("None", "nan")


class Edge(NamedTuple):
    """An edge between two ids. `directed` is None if the edge is as the graph's others are."""

    start: str
    end: str
    attributes: Attributes
    directed: bool | None = None


@dataclass
class Graph:
    """What the graph formats have in common. `nodes` has the attributes of each id."""

    directed: bool
    attributes: Attributes
    nodes: dict[str, Attributes] = field(default_factory=dict)
    edges: list[Edge] = field(default_factory=list)
    made_up_ids: bool = False
    """Whether a program chose the ids, so that labels are the better names."""
    has_ordered_ends: bool = True
    """Whether an edge's start and end are as its author gave them. An undirected networkx graph
    forgets which is which."""

    def add_node(self, id_: object, attributes: Attributes) -> None:
        """Add a node that a file declares."""
        if (name := name_of_id(id_)) in self.nodes:
            raise RketError(f"the id {name!r} appears twice")
        self.nodes[name] = attributes


def from_networkx(
    graph: Any,
    *,
    source: Hashable | None = None,
    target: Hashable | None = None,
    blocks_on: str | None = None,
    parts: str | os.PathLike[str] | None = None,
) -> Diagram:
    """Return the diagram of a networkx graph, directed or not, with parallel edges or not.

    Nodes and edges take the attribute `block`, the keys of a block's data, such as `reliability`,
    `rate` or `mttr`, and a life or a `Repair` under any name. Nodes also take `vote`. The graph's
    `node_default` and `edge_default` fill gaps, and `parts` names a file of the blocks' data. A
    graph with no data has a block on every edge, or on the nodes if `blocks_on` is "nodes".

    >>> import networkx as nx
    >>> list(from_networkx(nx.path_graph(3), source=0, target=2).blocks)
    ['0-1', '1-2']
    """
    if not all(hasattr(graph, method) for method in ("is_directed", "nodes", "edges", "graph")):
        raise RketError(f"expected a networkx graph, not {type(graph).__name__}")
    lists = None if parts is None else read_parts(parts)
    with reading(origin := "the graph"):
        name = Names()
        nodes = {name(node): attributes for node, attributes in graph.nodes(data=True)}
        edges = [Edge(name(u), name(v), data) for u, v, data in graph.edges(data=True)]
        ends = [None if node is None else name_of_id(node) for node in (source, target)]
        options = Options(origin, ends[0], ends[1], None, blocks_on, lists)
        directed = graph.is_directed()
        whole = Graph(directed, graph.graph, nodes, edges, has_ordered_ends=directed)
        return from_graph(whole, Draft(options, format="networkx graph"))


def from_graph(graph: Graph, draft: Draft) -> Diagram:
    """Read a graph into an empty draft. With a `VERSION_KEY`, it has only the blocks it names."""
    _declare_ends(graph, draft)
    reader = _Reader(draft)
    labels = NodeLabels(graph.nodes, graph.made_up_ids)
    reader.read_settings(graph.attributes, labels)
    names = labels.settle(draft)
    draft.nodes = dict.fromkeys(names.values())
    inputs = Counter(edge.end for edge in graph.edges)
    for id_, attributes in graph.nodes.items():
        reader.read_node(names[id_], attributes, inputs[id_])
    edges = [_with_direction(edge, graph, draft) for edge in graph.edges]
    # A vote counts the edges that run into it, so it needs directions even if all go both ways.
    stays_directed = graph.directed and (bool(draft.votes) or not edges)
    draft.directed = stays_directed or any(edge.directed for edge in edges)
    for start, end, attributes, directed in edges:
        reader.read_edge(names[start], names[end], attributes, draft.directed and not directed)
    reader.place_blocks()
    return draft.finish()


def is_decoration(title: object) -> bool:
    """Whether an attribute is known not to bear on the results."""
    return _role(title) == "decoration" or is_harmless(str(title))


class _Reader:
    """Reads the attributes of a graph, its nodes and its edges."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._is_ours = False
        self._defaults: dict[str, Attributes] = {"node_default": {}, "edge_default": {}}

    def read_settings(self, attributes: Attributes, labels: NodeLabels) -> None:
        """Read the attributes of the graph itself."""
        draft = self._draft
        ends = {}
        for title, value in attributes.items():
            role = _role(title)
            if is_missing(value):
                continue
            with at(str(title)):
                if title in self._defaults and isinstance(value, dict):
                    self._defaults[title] = value
                elif role == "rketversion":
                    check_version(value)
                    self._is_ours = True
                elif role == "timeunit":
                    draft.time_unit = time_unit_of(value)
                elif role in ("source", "target"):
                    ends[role] = name_of_id(value)
                elif not is_decoration(title):
                    draft.pass_over(str(title))
        # The Topology Zoo's "Source" is where its map came from.
        if ends.keys() == {"source"} and ends["source"] not in labels:
            say = draft.note if draft.options.source or "Source" in attributes else draft.warn
            say(f"the graph's source, {shown(ends.pop('source'))}, is no node and so no terminal")
        draft.source, draft.target = ends.get("source"), ends.get("target")

    def read_node(self, node: str, attributes: Attributes, inputs: int) -> None:
        """Read a node, into which `inputs` edges run."""
        draft = self._draft
        with at(place := f"node {node!r}"):
            block, vote, fields = self._sorted(attributes, "node_default")
            if vote is not None:
                # 2oo3 is the vote at a bare node with three inputs, and else three like blocks.
                named = VOTE_PATTERN.fullmatch(str(vote).strip())
                if named and (block or draft.read(fields) or int(named[2]) != inputs):
                    fields["vote"] = vote
                else:
                    with at("vote"):
                        draft.votes[node] = count_of(named[1] if named else vote)
            data = draft.read(fields)
            if block is not None or data is not None:
                draft.node_blocks[node] = block or node
                draft.add_block(block or node, data, place)

    def read_edge(self, start: str, end: str, attributes: Attributes, both_ways: bool) -> None:
        """Read an edge, as the draft's next link."""
        draft = self._draft
        with at(place := f"the edge from {start!r} to {end!r}"):
            block, vote, fields = self._sorted(attributes, "edge_default")
            if vote is not None:
                if str(vote).isdecimal() and not _has_copies(draft.read(fields)):
                    raise RketError("a vote belongs on a node")
                fields["vote"] = vote
            for title, value in fields.items() if draft.options.parts else ():
                if meaning_of(title).key in NAME_KEYS:
                    draft.labels.setdefault(title, {})[len(draft.links)] = name_of_id(value)
            data = draft.read(fields)
            if data is None and _CHANCE.fullmatch(str(fields.get("label"))):
                draft.pass_over("label")
            draft.add_link(start, end, block, data, place, both_ways)

    def place_blocks(self) -> None:
        """Put blocks where the options ask, or on the edges unless the graph places its own."""
        draft = self._draft
        on_links = {link.block for link in draft.links} - {None}
        shared = [node for node, block in draft.node_blocks.items() if node == block in on_links]
        if shared and not self._is_ours:
            draft.warn(f"node {shared[0]!r} and the block of that name fail together")
        are_placed = self._is_ours or on_links or (draft.blocks and not draft.unnamed)
        if draft.options.blocks_on == "nodes":
            draft.put_blocks_on_nodes()
        elif draft.options.blocks_on == "links" or not are_placed:
            draft.put_blocks_on_links()

    def _sorted(
        self, attributes: Attributes, kind: str
    ) -> tuple[str | None, object, dict[str, object]]:
        """Return the block, the vote, and the other attributes that may matter."""
        given = {**self._defaults[kind], **attributes}
        own: dict[str, object] = {}
        fields = {}
        colour = _COLOUR if given.keys() >= _COLOUR else ()
        for title, value in given.items():
            role = _role(title)
            if is_missing(value) or role == "decoration" or title in colour:
                continue
            if role == "vote" and isinstance(value, str) and value in _NO_NAME:
                continue
            if role in ("block", "vote"):
                if own.setdefault(role, value) is not value:
                    raise RketError(f"the attribute {role!r} appears twice")
            elif role == "weight" and isinstance(value, str | Number) and value in (1, "1", "1.0"):
                continue
            else:
                fields[str(title)] = value
        self._set_aside_counts(fields)
        block = name_of_id(own["block"]) if "block" in own else None
        return None if block in _NO_NAME and not self._is_ours else block, own.get("vote"), fields

    def _set_aside_counts(self, fields: dict[str, object]) -> None:
        """Pass over an `n` or a `count` that stands alone: in a graph it may count anything."""
        counts = [title for title in fields if _role(title) == "count"]
        if counts and not any(meaning_of(title).key in ("required", "vote") for title in fields):
            for title in counts:
                del fields[title]
                self._draft.pass_over(title)


@lru_cache(maxsize=1024)
def _role(title: object) -> str | None:
    letters = re.sub(r"\W", "", folded(str(title)))
    return "decoration" if letters in _DECORATIONS else _ROLES.get(letters)


def _with_direction(edge: Edge, graph: Graph, draft: Draft) -> Edge:
    """Return an edge with its direction settled, and without any attribute that gave it."""
    directed = graph.directed if edge.directed is None else edge.directed
    attributes = edge.attributes
    for title, value in edge.attributes.items():
        role = _role(title)
        if role not in ("directed", "undirected", "kind") or is_missing(value):
            continue
        said = _KINDS_OF_EDGE.get(str(value).strip().casefold())
        if said is None and role != "kind":
            with at(f"the edge from {edge.start!r} to {edge.end!r}: {title}"):
                said = flag_of(str(value)) == (role == "directed")
        if said and not graph.has_ordered_ends:
            draft.pass_over(str(title))
        elif said is not None:
            directed = said
            attributes = {other: each for other, each in attributes.items() if other != title}
    return Edge(edge.start, edge.end, attributes, directed)


def _has_copies(data: BlockData | None) -> bool:
    return data is not None and data.copies is not None


def _declare_ends(graph: Graph, draft: Draft) -> None:
    """Add the nodes that only edges name. Beside declared nodes, they may be slips."""
    ends = dict.fromkeys(end for edge in graph.edges for end in edge[:2] if end not in graph.nodes)
    if ends and graph.nodes:
        hint = suggestion(next(iter(ends)), graph.nodes)
        draft.warn(f"edges end at nodes that the file does not declare: {listed(ends, 8)}{hint}")
    graph.nodes.update((end, {}) for end in ends)
