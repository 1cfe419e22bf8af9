"""A graph whose nodes and edges have attributes, from networkx or GraphML, as a diagram."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from numbers import Real
from typing import Any, NamedTuple

from rket.analysis.formats.document import check_version
from rket.analysis.formats.draft import Draft, Options
from rket.analysis.formats.problems import at, closest, shown, warn
from rket.analysis.formats.values import (
    FOREIGN_KEYS,
    LIFE_KEYS,
    check_distribution,
    count_of,
    is_blank,
    key_of,
    life_of,
    name_of,
    without_descriptions,
)
from rket.analysis.model.diagram import Diagram
from rket.analysis.model.lives import Life
from rket.errors import RketError

Attributes = Mapping[Any, object]
VERSION_KEY = "rket_version"

_KEYS = ("block", "vote", *LIFE_KEYS)


class Edge(NamedTuple):
    """An edge. `both_ways` marks an undirected edge of a directed graph."""

    start: str
    end: str
    attributes: Attributes
    both_ways: bool = False


@dataclass
class Graph:
    """What networkx and GraphML have in common."""

    directed: bool
    attributes: Attributes
    nodes: dict[str, Attributes]
    edges: list[Edge]


class Names:
    """Text names for nodes that may be numbers or tuples, such that no two get the same name."""

    def __init__(self) -> None:
        self._owners: dict[str, object] = {}

    def __call__(self, node: object) -> str:
        name = _text(node)
        if self._owners.setdefault(name, node) != node:
            raise RketError(f"{self._owners[name]!r} and {node!r} would both be named {name!r}")
        return name


def from_networkx(
    graph: Any,
    *,
    source: Hashable | None = None,
    target: Hashable | None = None,
    blocks_on: str | None = None,
) -> Diagram:
    """Return the diagram of a networkx graph, directed or not, with parallel edges or not.

    Nodes and edges take the attributes `block`, `reliability`, `unreliability`, `rate`, `shape`,
    `scale` and `location`, or a `Fixed`, `Exponential` or `Weibull` under any name. Nodes also take
    `vote`. A graph with none of these has a block on every edge, or on the nodes if `blocks_on` is
    "nodes".

    >>> import networkx as nx
    >>> list(from_networkx(nx.path_graph(3), source=0, target=2).blocks)
    ['0-1', '1-2']
    """
    if not all(hasattr(graph, method) for method in ("is_directed", "nodes", "edges", "graph")):
        raise RketError(f"expected a networkx graph, not {type(graph).__name__}")
    with at(origin := "the graph"):
        name = Names()
        nodes = {name(node): attributes for node, attributes in graph.nodes(data=True)}
        edges = [Edge(name(u), name(v), data) for u, v, data in graph.edges(data=True)]
        ends = [None if node is None else _text(node) for node in (source, target)]
        options = Options(origin, ends[0], ends[1], None, blocks_on)
        return from_graph(Graph(graph.is_directed(), graph.graph, nodes, edges), options)


def from_graph(graph: Graph, options: Options) -> Diagram:
    """Read the attributes of a graph. With a `VERSION_KEY`, it has only the blocks it names."""
    draft = Draft(options, directed=graph.directed, nodes=dict.fromkeys(graph.nodes))
    explicit = VERSION_KEY in graph.attributes
    if explicit:
        check_version(graph.attributes[VERSION_KEY])
    for written, value in graph.attributes.items():
        if (key := key_of(str(written))) in ("source", "target") and not is_blank(value):
            with at(key):
                setattr(draft, key, _text(value))
    reader = _AttributeReader()
    for node, attributes in graph.nodes.items():
        with at(place := f"node {node!r}"):
            block, life, vote = reader.read(attributes)
            if block is not None or life is not None:
                draft.node_blocks[node] = block or node
                draft.add_block(block or node, life, place)
            if vote is not None:
                draft.votes[node] = vote
    named = unnamed = False
    for start, end, attributes, _ in graph.edges:
        with at(place := f"the edge from {start!r} to {end!r}"):
            block, life, vote = reader.read(attributes)
            if vote is not None:
                raise RketError("a vote belongs on a node")
            draft.add_link(start, end, block, life, place)
            named |= block is not None
            unnamed |= block is None and life is not None
    on_links = {link.block for link in draft.links}
    shared = [node for node, block in draft.node_blocks.items() if node == block in on_links]
    if shared and not explicit:
        warn(f"{options.origin}: node {shared[0]!r} and the block of that name fail together")
    if options.blocks_on == "nodes":
        draft.put_blocks_on_nodes()
    elif options.blocks_on == "links" or not (explicit or named or (draft.blocks and not unnamed)):
        draft.put_blocks_on_links()
    diagram = draft.finish()
    if reader.unused and None in diagram.blocks.values():
        warn(f"{options.origin}: attributes not used: {', '.join(map(shown, reader.unused))}")
    return _with_return_links(diagram, graph.edges)


class _AttributeReader:
    """Reads one node's or edge's attributes, and keeps the names of unused numbers."""

    def __init__(self) -> None:
        self.unused: dict[str, None] = {}
        self._keys: dict[str, str] = {}

    def read(self, attributes: Attributes) -> tuple[str | None, Life | None, int | None]:
        fields: dict[str, object] = {}
        lives: set[Life | None] = set()
        distribution = None
        for written, value in attributes.items():
            if _is_missing(value):
                continue
            if isinstance(value, Life):
                lives.add(value)
                continue
            key = self._key(str(written))
            if key in _KEYS:
                if "%" in str(written) and "%" not in str(value):
                    value = f"{value}%"
                if fields.setdefault(key, value) is not value:
                    raise RketError(f"the attribute {key!r} appears twice")
            elif key in ("distribution", "dist") and isinstance(value, str):
                distribution = value
            elif key in FOREIGN_KEYS or hasattr(value, "sf"):
                raise RketError(
                    f"cannot use the attribute {shown(written)}; "
                    "give reliability, rate, or shape and scale"
                )
            elif isinstance(value, float) and key not in ("x", "y", "z", "size"):
                self.unused[str(written)] = None
        lives = (lives | {life_of(without_descriptions(fields))}) - {None}
        if len(lives) > 1:
            raise RketError("its attributes give two different lives")
        life = next(iter(lives), None)
        check_distribution(distribution, life)
        with at("vote"):
            vote = count_of(fields["vote"]) if "vote" in fields else None
        return _text(fields["block"]) if "block" in fields else None, life, vote

    def _key(self, written: str) -> str:
        if written not in self._keys:
            key = "vote" if key_of(written) == "votes" else key_of(written)
            if key not in _KEYS and (meant := closest(key, _KEYS, 0.82)):
                raise RketError(f"unknown attribute {shown(written)}; did you mean {meant!r}?")
            self._keys[written] = key
        return self._keys[written]


def _is_missing(value: object) -> bool:
    """Whether an attribute is empty. pandas and igraph fill gaps with NaN or NA."""
    is_nan = isinstance(value, Real) and value != value
    return is_nan or is_blank(value) or type(value).__name__ == "NAType"


def _with_return_links(diagram: Diagram, edges: Iterable[Edge]) -> Diagram:
    pairs = zip(diagram.links, edges, strict=True)
    back = [(end, start, block) for (start, end, block), edge in pairs if edge.both_ways]
    if not back or not diagram.directed:
        return diagram
    return Diagram(
        diagram.source,
        diagram.target,
        [*diagram.links, *back],
        diagram.blocks,
        node_blocks=diagram.node_blocks,
        votes=diagram.votes,
        directed=True,
    )


def _text(node: object) -> str:
    if isinstance(node, tuple | list):
        return f"({', '.join(map(_text, node))})"
    if isinstance(node, dict) or node is None:
        return name_of(node)
    return name_of(node if isinstance(node, float | Decimal) else str(node))
