"""A user's block diagram: a graph with two terminals, and blocks on its links and nodes.

The source is live if its block works. Any other node is live if its block works and a working link
joins a live node to it; a node with a vote of k needs k such links. The system works if the target
is live. A link or node with no block is perfect, and a block in several places is one component.
"""

from collections import Counter
from collections.abc import ItemsView, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from numbers import Integral
from typing import Any, NamedTuple, TypeVar

from rket.analysis.model.lives import Life
from rket.errors import RketError

_Value = TypeVar("_Value")


class Link(NamedTuple):
    """A link from node `start` to node `end`. It can fail only if it carries a block."""

    start: str
    end: str
    block: str | None = None


@dataclass(frozen=True, init=False, eq=False)
class Diagram:
    """An immutable block diagram. Names of nodes and of blocks are text, and are separate.

    `blocks` maps each block to its life, or to None if it has no data; blocks left out are added
    with None. Its order is the order of blocks in every result. `node_blocks` maps a node to the
    block on it, and `votes` a node to the number of live inputs it needs. Two diagrams are equal
    whatever the order of their blocks and links, or of the two ends of an undirected link.

    >>> pair = Diagram("s", "t", [("s", "m", "A"), ("m", "t")], node_blocks={"m": "B"})
    >>> pair.nodes, pair.blocks
    (('s', 'm', 't'), {'A': None, 'B': None})
    """

    source: str
    target: str
    links: tuple[Link, ...]
    blocks: Mapping[str, Life | None]
    node_blocks: Mapping[str, str]
    votes: Mapping[str, int]
    directed: bool

    def __init__(
        self,
        source: str,
        target: str,
        links: Iterable[Link | tuple[str, str] | tuple[str, str, str | None]] = (),
        blocks: Mapping[str, Life | None] | None = None,
        *,
        node_blocks: Mapping[str, str] | None = None,
        votes: Mapping[str, int] | None = None,
        directed: bool = False,
    ) -> None:
        fields = vars(self)
        fields.update(
            source=_name("the source", source),
            target=_name("the target", target),
            links=_links(links),
            node_blocks=_Frozen(
                (_name("a node", node), _name(f"the block on node {node!r}", block))
                for node, block in (node_blocks or {}).items()
            ),
            directed=bool(directed),
        )
        if source == target:
            raise RketError(f"the source and the target are the same node, {source!r}")
        fields["blocks"] = self._checked_blocks(blocks or {})
        fields["votes"] = self._checked_votes(votes or {})

    @cached_property
    def nodes(self) -> tuple[str, ...]:
        """Every node: the source, the others in order of first mention, then the target."""
        ends = (node for link in self.links for node in link[:2])
        named = dict.fromkeys((self.source, *ends, *self.node_blocks))
        return (*(node for node in named if node != self.target), self.target)

    def __eq__(self, other: object) -> bool:
        return self._identity == other._identity if isinstance(other, Diagram) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._identity)

    @cached_property
    def _identity(self) -> tuple[object, ...]:
        links = Counter(
            (link[:2] if self.directed else frozenset(link[:2]), link.block) for link in self.links
        )
        tables = (links, self.blocks, self.node_blocks, self.votes)
        return self.source, self.target, self.directed, *(frozenset(t.items()) for t in tables)

    def _checked_blocks(self, given: Mapping[str, Life | None]) -> Mapping[str, Life | None]:
        on = dict(self.node_blocks.items())
        met = [name for u, v, block in self.links for name in (on.get(u), block, on.get(v)) if name]
        placed: dict[str, Life | None] = dict.fromkeys([*met, *on.values()])
        for name, life in given.items():
            if name not in placed:
                raise RketError(f"block {name!r} is on no link and no node")
            if life is not None and not isinstance(life, Life):
                raise RketError(
                    f"block {name!r} must have a Fixed, Exponential or Weibull life, not {life!r}"
                )
        return _Frozen({**given, **placed, **given})

    def _checked_votes(self, given: Mapping[str, int]) -> Mapping[str, int]:
        if not given:
            return _Frozen(())
        if not self.directed:
            raise RketError(f"the vote at node {next(iter(given))!r} needs a directed diagram")
        inputs = Counter(link.end for link in self.links)
        nodes = set(self.nodes)
        for node, needed in given.items():
            place = f"the vote at node {node!r}"
            if node not in nodes:
                raise RketError(f"{place}: the diagram has no such node")
            if node == self.source:
                raise RketError(f"{place}: the source needs no inputs")
            if isinstance(needed, bool) or not isinstance(needed, Integral) or needed < 1:
                raise RketError(f"{place} must be a whole number of 1 or more, not {needed!r}")
            if needed > max(inputs[node], 1):
                raise RketError(f"{place} needs {needed} inputs, but the node has {inputs[node]}")
        return _Frozen((node, int(needed)) for node, needed in given.items())


class _Frozen(Mapping[str, _Value]):
    """A read-only mapping that, unlike `MappingProxyType`, can be pickled and copied."""

    def __init__(self, items: dict[str, _Value] | Iterable[tuple[str, _Value]]) -> None:
        self._items = dict(items)

    def __getitem__(self, key: str) -> _Value:
        return self._items[key]

    def __contains__(self, key: object) -> bool:
        return key in self._items

    def __iter__(self) -> Iterator[str]:
        return iter(self._items)

    def items(self) -> ItemsView[str, _Value]:
        return self._items.items()

    def __len__(self) -> int:
        return len(self._items)

    def __repr__(self) -> str:
        return repr(self._items)


def _name(what: str, name: object) -> str:
    if not isinstance(name, str) or not name:
        raise RketError(f"{what} must be named by text that is not empty, not {name!r}")
    return name


def _links(given: Iterable[Sequence[Any]]) -> tuple[Link, ...]:
    links = []
    for number, link in enumerate(given, 1):
        if not isinstance(link, (tuple, list)) or not 2 <= len(link) <= 3:
            raise RketError(
                f"link {number} must be (start, end) or (start, end, block), not {link!r}"
            )
        start, end, block = fields = link if len(link) == 3 else (*link, None)
        # The usual link passes one test, which matters in a long chain.
        if not (type(start) is type(end) is type(block) is str and start and end and block):
            _name(f"the start of link {number}", start)
            _name(f"the end of link {number}", end)
            if block is not None:
                _name(f"the block on link {number}", block)
        links.append(tuple.__new__(Link, fields))
    return tuple(links)
