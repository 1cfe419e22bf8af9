"""A diagram as a reader gathers it, with the rules that all formats share.

Those are: which nodes are the terminals, what an unnamed block is called, and that a block has
one life however often it is mentioned.
"""

from collections import Counter
from dataclasses import dataclass, field

from rket.analysis.formats.problems import suggestion, warn
from rket.analysis.formats.values import described
from rket.analysis.model.diagram import Diagram, Link
from rket.analysis.model.lives import Life
from rket.errors import RketError

TERMINAL_NAMES = (
    ("s", "t"),
    ("start", "end"),
    ("source", "target"),
    ("in", "out"),
    ("source", "sink"),
    ("input", "output"),
)


@dataclass(frozen=True)
class Options:
    """What the caller says of a file, which overrides what the file says. `origin` names it."""

    origin: str
    source: str | None = None
    target: str | None = None
    directed: bool | None = None
    blocks_on: str | None = None

    def __post_init__(self) -> None:
        if self.blocks_on not in (None, "links", "nodes"):
            raise RketError(f"blocks are on 'links' or 'nodes', not {self.blocks_on!r}")


@dataclass
class Draft:
    """The parts of a diagram read so far."""

    options: Options
    source: str | None = None
    target: str | None = None
    directed: bool = False
    links: list[Link] = field(default_factory=list)
    nodes: dict[str, None] = field(default_factory=dict)
    node_blocks: dict[str, str] = field(default_factory=dict)
    votes: dict[str, int] = field(default_factory=dict)
    blocks: dict[str, Life | None] = field(default_factory=dict)
    _places: dict[str, str] = field(default_factory=dict)
    _unnamed: dict[int, Life | None] = field(default_factory=dict)

    def add_link(
        self, start: str, end: str, block: str | None, life: Life | None, place: str
    ) -> None:
        """Add a link. It carries a block if it has a name or a life."""
        if block is not None:
            self.add_block(block, life, place)
        elif life is not None:
            self._unnamed[len(self.links)] = life
        self.links.append(Link(start, end, block))
        self.nodes[start] = self.nodes[end] = None

    def add_block(self, name: str, life: Life | None, place: str) -> None:
        """Record a block's life, which must agree with any that it was given before."""
        known = self.blocks.setdefault(name, None)
        if life is None:
            return
        if known is not None and known != life:
            raise RketError(
                f"block {name!r} has {described(life)} here, "
                f"but {described(known)} in {self._places[name]}"
            )
        self.blocks[name] = life
        self._places.setdefault(name, place)

    def put_blocks_on_links(self) -> None:
        """Give a block to every link that has none."""
        for index, link in enumerate(self.links):
            if link.block is None:
                self._unnamed.setdefault(index, None)

    def put_blocks_on_nodes(self) -> None:
        """Make every node a block, except terminals that have one of the usual names."""
        ends = zip(self.terminals(), zip(*TERMINAL_NAMES, strict=True), strict=True)
        markers = {node for node, usual in ends if node.casefold() in usual}
        for node in self.nodes:
            if node not in markers:
                self.blocks.setdefault(self.node_blocks.setdefault(node, node), None)

    def terminals(self) -> tuple[str, str]:
        """Return the source and the target: as asked, as in the file, or by their usual names."""
        source, target = self.options.source or self.source, self.options.target or self.target
        if source is None or target is None:
            source, target = self._usual_terminals(source, target)
        for role, node in (("source", source), ("target", target)):
            if node not in self.nodes:
                hint = suggestion(node, self.nodes) or f"; the nodes are {self._some_nodes()}"
                raise RketError(f"the {role} {node!r} is on no link{hint}")
        return source, target

    def finish(self) -> Diagram:
        """Check the whole and return it."""
        if not self.nodes:
            raise RketError("there are no links")
        source, target = self.terminals()
        directed = self.directed if self.options.directed is None else self.options.directed
        if not directed:
            self._warn_of_return_links()
        self._warn_of_near_names()
        self._name_blocks()
        if not self.blocks:
            warn(f"{self.options.origin}: no link or node has a block, so nothing can fail")
        return Diagram(
            source,
            target,
            self.links,
            self.blocks,
            node_blocks=self.node_blocks,
            votes=self.votes,
            directed=directed,
        )

    def _usual_terminals(self, source: str | None, target: str | None) -> tuple[str, str]:
        folded = {node.casefold(): node for node in self.nodes}

        def find(name: str) -> str | None:
            return name if name in self.nodes else folded.get(name)

        pairs = ((source or find(first), target or find(last)) for first, last in TERMINAL_NAMES)
        found = list(dict.fromkeys((first, last) for first, last in pairs if first and last))
        if len(found) == 1:
            return found[0]
        roles = [role for role, node in (("source", source), ("target", target)) if node is None]
        fix = "give " + " and ".join(f"--{role}" for role in roles)
        if found:
            choices = " or ".join(f"{first!r} and {last!r}" for first, last in found)
            raise RketError(f"the terminals could be {choices}; {fix}")
        raise RketError(
            f"no {' and no '.join(roles)}: no nodes are called s and t, start and end, source and "
            f"target, or in and out; {fix} from {self._some_nodes()}"
        )

    def _some_nodes(self) -> str:
        names = list(self.nodes)
        return ", ".join(map(repr, names[:8])) + (", ..." if len(names) > 8 else "")

    def _name_blocks(self) -> None:
        copies: Counter[str] = Counter()
        for index, life in sorted(self._unnamed.items()):
            start, end, _ = self.links[index]
            name = stem = f"{start}-{end}"
            while name in self.blocks or name in self.nodes:
                copies[stem] += 1
                name = f"{stem} ({copies[stem] + 1})"
            self.blocks[name] = life
            self.links[index] = Link(start, end, name)

    def _warn_of_return_links(self) -> None:
        ends = dict.fromkeys(self.links[index][:2] for index in self._unnamed)
        for start, end in ends:
            if start != end and (end, start) in ends:
                warn(
                    f"{self.options.origin}: {start!r} and {end!r} are linked in both directions, "
                    "which counts as two blocks in parallel; for one-way links give --directed"
                )
                return

    def _warn_of_near_names(self) -> None:
        seen: dict[str, str] = {}
        for node in self.nodes:
            if (other := seen.setdefault(node.casefold(), node)) != node:
                warn(f"{self.options.origin}: {other!r} and {node!r} are two different nodes")
                return
