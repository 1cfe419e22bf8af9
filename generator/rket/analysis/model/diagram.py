"""A user's block diagram: a graph with two terminals, and blocks on its links and nodes.

The source is live if its block works. Any other node is live if its block works and a working link
joins a live node to it; a node with a vote of k needs k such links. The system works if the target
is live. A link or node with no block is perfect, and a block in several places is one component.
"""

from collections import Counter
from collections.abc import ItemsView, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from numbers import Integral
from typing import Any, NamedTuple, TypeVar

from rket.analysis.model.account import Account
from rket.analysis.model.lives import KINDS, Fixed, Life
from rket.analysis.model.repair import Repair
from rket.errors import RketError

_Value = TypeVar("_Value")


class Link(NamedTuple):
    """A link from node `start` to node `end`. It can fail only if it carries a block."""

    start: str
    """The node that the link leaves."""
    end: str
    """The node that the link enters. In an undirected diagram the two ends are alike."""
    block: str | None = None
    """The block on the link, or None if the link is perfect."""


@dataclass(frozen=True, init=False, eq=False)
class Diagram:
    """An immutable block diagram. Names of nodes and of blocks are text, and are separate.

    The arguments are the attributes below; a link may be a plain tuple, and blocks left out of
    `blocks` are added with no data. In comparing two diagrams, the account and the name of the unit
    of time do not count, nor does the order of blocks, of links, or of an undirected link's ends.

    >>> pair = Diagram("s", "t", [("s", "m", "A"), ("m", "t")], node_blocks={"m": "B"})
    >>> pair.nodes, pair.blocks
    (('s', 'm', 't'), {'A': None, 'B': None})
    """

    source: str
    """The node from which the system is fed."""
    target: str
    """The node that must be live for the system to work."""
    links: tuple[Link, ...]
    """Every link. Several may join the same two nodes."""
    blocks: Mapping[str, Life | None]
    """Each block's life, or None if it has no data, in the order of blocks in every result."""
    node_blocks: Mapping[str, str]
    """The block on each node that has one."""
    votes: Mapping[str, int]
    """The number of live inputs needed by each node that has a vote."""
    directed: bool
    """Whether each link works only from its start to its end."""
    time_unit: str | None
    """The symbol of the unit of all times and rates, such as "h"; None if it is not stated."""
    repairs: Mapping[str, Repair]
    """The repair of each block that has such data."""
    account: Account
    """Where the diagram came from, with its reader's notes and warnings."""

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
        time_unit: str | None = None,
        repairs: Mapping[str, Repair] | None = None,
        account: Account | None = None,
    ) -> None:
        kept = vars(self)
        kept.update(
            source=_name("the source", source),
            target=_name("the target", target),
            links=_links(links),
            node_blocks=_Frozen(
                (_name("a node", node), _name(f"the block on node {node!r}", block))
                for node, block in (node_blocks or {}).items()
            ),
            directed=bool(directed),
            time_unit=None if time_unit is None else _name("the unit of time", time_unit),
            account=account or Account(),
        )
        if source == target:
            raise RketError(f"the source and the target are the same node, {source!r}")
        kept["blocks"] = self._checked_blocks(blocks or {})
        kept["votes"] = self._checked_votes(votes or {})
        kept["repairs"] = self._checked_repairs(repairs or {})

    def replace(self, **changes: Any) -> "Diagram":
        """Return a diagram with the named attributes changed, and the others as they are.

        >>> Diagram("s", "t", [("s", "t", "A")]).replace(time_unit="h").time_unit
        'h'
        """
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        if changes.keys() != {"account"}:
            return Diagram(**(values | changes))
        copy = object.__new__(Diagram)  # A new account needs no second check of every link.
        vars(copy).update(values, account=changes["account"] or Account())
        return copy

    @cached_property
    def nodes(self) -> tuple[str, ...]:
        """Every node: the source, the others in order of first mention, then the target."""
        ends = (node for link in self.links for node in link[:2])
        named = dict.fromkeys((self.source, *ends, *self.node_blocks))
        return (*(node for node in named if node != self.target), self.target)

    @property
    def has_times(self) -> bool:
        """Whether any block's life or repair is given in units of time."""
        ageing = any(life and not isinstance(life, Fixed) for life in self.blocks.values())
        return ageing or any(repair.mttr for repair in self.repairs.values())

    def __eq__(self, other: object) -> bool:
        return self._identity == other._identity if isinstance(other, Diagram) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._identity)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Restore a pickle. One from an earlier release lacks the later fields."""
        later: dict[str, Any] = {"time_unit": None, "repairs": _Frozen(()), "account": Account()}
        values = later | state
        vars(self).update({field.name: values[field.name] for field in fields(self)})

    @cached_property
    def _identity(self) -> tuple[object, ...]:
        links = Counter(
            (link[:2] if self.directed else frozenset(link[:2]), link.block) for link in self.links
        )
        tables = (links, self.blocks, self.node_blocks, self.votes, self.repairs)
        plain = (self.source, self.target, self.directed)
        return *plain, *(frozenset(table.items()) for table in tables)

    def _checked_blocks(self, given: Mapping[str, Life | None]) -> Mapping[str, Life | None]:
        on = dict(self.node_blocks.items())
        met = [name for u, v, block in self.links for name in (on.get(u), block, on.get(v)) if name]
        placed: dict[str, Life | None] = dict.fromkeys([*met, *on.values()])
        for name, life in given.items():
            if name not in placed:
                raise RketError(f"block {name!r} is on no link and no node")
            if life is not None and not isinstance(life, Life):
                *others, last = (kind.__name__ for kind in KINDS.values())
                raise RketError(
                    f"block {name!r} must have a {', '.join(others)} or {last} life, not {life!r}"
                )
        # The blocks that are given come first, and keep their data.
        return _Frozen({**given, **placed, **given})

    def _checked_repairs(self, given: Mapping[str, Repair]) -> Mapping[str, Repair]:
        for name, repair in given.items():
            if name not in self.blocks:
                raise RketError(f"block {name!r} has a repair, but is on no link and no node")
            if not isinstance(repair, Repair):
                raise RketError(f"the repair of block {name!r} must be a Repair, not {repair!r}")
        return _Frozen(given.items())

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
        start, end, block = triple = link if len(link) == 3 else (*link, None)
        # The usual link passes one test, which matters in a long chain.
        if not (type(start) is type(end) is type(block) is str and start and end and block):
            _name(f"the start of link {number}", start)
            _name(f"the end of link {number}", end)
            if block is not None:
                _name(f"the block on link {number}", block)
        links.append(tuple.__new__(Link, triple))
    return tuple(links)
