"""A diagram as a reader gathers it, with the rules that all formats share.

Those are: which nodes are the terminals, what an unnamed block is called, that a block has one
life however often it is mentioned, and that whatever was not used is named.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import PurePath
from typing import Self

from rket.analysis.formats.assembly.copies import Connections, names_of_copies
from rket.analysis.formats.assembly.joining import join_parts
from rket.analysis.formats.assembly.part_names import PartsList
from rket.analysis.formats.assembly.settling import settled_unit
from rket.analysis.formats.blocks.block_data import BlockData
from rket.analysis.formats.blocks.field_reader import MappingReader
from rket.analysis.formats.blocks.findings import Findings
from rket.analysis.formats.problems import doubts, keeping_doubts, listed, suggestion, warn
from rket.analysis.model.account import Account
from rket.analysis.model.diagram import Diagram, Link
from rket.analysis.model.lives import Life
from rket.errors import RketError, option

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

    origin: str | None
    source: str | None = None
    target: str | None = None
    directed: bool | None = None
    blocks_on: str | None = None
    parts: Sequence[PartsList] | None = None
    """Tables of the blocks' data from another file."""

    def __post_init__(self) -> None:
        if self.blocks_on not in (None, "links", "nodes"):
            raise RketError(f"blocks are on 'links' or 'nodes', not {self.blocks_on!r}")


@dataclass
class Draft:
    """The parts of a diagram read so far. `finish` makes them a `Diagram`.

    >>> draft = Draft(Options("pumps"), format="example")
    >>> draft.add_link("s", "t", "pump", draft.read({"MTBF (years)": 4, "Qty": "1oo2"}), "row 2")
    >>> diagram = draft.finish()
    >>> diagram.blocks, diagram.time_unit
    ({'pump/1': Exponential(rate=0.25), 'pump/2': Exponential(rate=0.25)}, 'year')
    """

    options: Options
    source: str | None = None
    target: str | None = None
    directed: bool = False
    format: str | None = None
    """What the file is read as, for the account."""
    time_unit: str | None = None
    """The unit that the file states for all its bare times and rates."""
    links: list[Link] = field(default_factory=list)
    nodes: dict[str, None] = field(default_factory=dict)
    node_blocks: dict[str, str] = field(default_factory=dict)
    votes: dict[str, int] = field(default_factory=dict)
    blocks: dict[str, BlockData | None] = field(default_factory=dict)
    unnamed: dict[int, BlockData | None] = field(default_factory=dict)
    """The data of each link, by its index, that has a block with no name yet."""
    labels: dict[str, dict[int, str]] = field(default_factory=dict)
    """Other columns by which a parts list may know the links: by title, then by a link's index."""
    parts: list[PartsList] = field(default_factory=list)
    """Tables of the blocks' data from the same file."""
    findings: Findings = field(default_factory=Findings)
    noun: str = "attributes"
    """What a warning calls the fields that were not used."""
    _notes: list[str] = field(default_factory=list)
    _doubts: list[str] = field(default_factory=list)
    _places: dict[str, str] = field(default_factory=dict)
    _both_ways: list[int] = field(default_factory=list)

    def __post_init__(self) -> None:
        self._reader = MappingReader(self.findings)

    @classmethod
    def of(cls, diagram: Diagram, options: Options) -> Self:
        """Return a draft that would finish as `diagram`."""
        unit, account = diagram.time_unit, diagram.account
        draft = cls(options, diagram.source, diagram.target, diagram.directed, account.format, unit)
        draft.links, draft.nodes = list(diagram.links), dict.fromkeys(diagram.nodes)
        draft.node_blocks, draft.votes = dict(diagram.node_blocks), dict(diagram.votes)
        for name, life in diagram.blocks.items():
            repair = diagram.repairs.get(name)
            data = BlockData(life, repair) if life or repair else None
            draft.add_block(name, data, "the diagram")
        return draft

    @property
    def is_directed(self) -> bool:
        """Whether the links work one way only: as the caller says, or else as the file does."""
        return self.directed if self.options.directed is None else self.options.directed

    def read(self, fields: Mapping[str, object], strict: bool = False) -> BlockData | None:
        """Return the data among a block's fields, by title; None if there are none.

        A title that is not known is refused if `strict`, and otherwise named in a warning.
        """
        return self._reader.read(fields, strict) if fields else None

    def note(self, text: str) -> None:
        """Add to the account of what was understood."""
        self._notes.append(text)

    def warn(self, text: str) -> None:
        """Report a doubt, which the account keeps."""
        origin = self.options.origin
        self._doubts.append(message := f"{origin}: {text}" if origin else text)
        warn(message)

    def pass_over(self, title: str) -> None:
        """Name a title in the warning of what was not used."""
        self.findings.unused[title] = None

    def add_link(
        self,
        start: str,
        end: str,
        block: str | None,
        data: BlockData | Life | None,
        place: str,
        both_ways: bool = False,
    ) -> None:
        """Add a link. It carries a block if it has a name or data.

        If it works `both_ways`, a directed diagram also gets its return link, with the same block.
        """
        if block is not None:
            self.add_block(block, data, place)
        elif data is not None:
            self.unnamed[len(self.links)] = _as_data(data)
        if both_ways:
            self._both_ways.append(len(self.links))
        self.links.append(Link(start, end, block))
        self.nodes[start] = self.nodes[end] = None

    def add_block(self, name: str, data: BlockData | Life | None, place: str) -> None:
        """Record a block's data, which must agree with any that it was given before."""
        known = self.blocks.setdefault(name, None)
        if data is not None:
            new = _as_data(data).stated_in(self.time_unit)
            first_place = self._places.setdefault(name, place)
            self.blocks[name] = new if known is None else known.joined(new, name, first_place)

    def put_blocks_on_links(self) -> None:
        """Give a block to every link that has none."""
        for index, link in enumerate(self.links):
            if link.block is None:
                self.unnamed.setdefault(index, None)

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
        """Check the whole, settle its units and quantities, and return it with its account."""
        with keeping_doubts():
            if not self.nodes:
                raise RketError("there are no links")
            source, target = self.terminals()
            directed = self.is_directed
            if not directed:
                self._warn_of_return_links()
            self._warn_of_near_names()
            self._note_columns()
            join_parts(self, [*self.parts, *(self.options.parts or ())])
            self.name_blocks()
            if not self.blocks:
                self.warn("no link or node has a block, so nothing can fail")
            unit = settled_unit(self)
            for warning in self.findings.warnings(self.noun):
                self.warn(warning)
            returns = [self.links[index] for index in self._both_ways] if directed else []
            links = self.links + [Link(end, start, block) for start, end, block in returns]
            connections = Connections(source, target, links, self.node_blocks, self.votes, directed)
            return self._diagram(connections, self._with_copies(connections), unit)

    def name_blocks(self) -> None:
        """Name each block that has no name after the two ends of its link."""
        copies: Counter[str] = Counter()
        for index in sorted(self.unnamed):
            start, end, _ = self.links[index]
            name = stem = f"{start}-{end}"
            while name in self.blocks or name in self.nodes:
                copies[stem] += 1
                name = f"{stem} ({copies[stem] + 1})"
            self.name_block(index, name)

    def name_block(self, index: int, name: str) -> None:
        """Give a name to the block on the link of the given index."""
        start, end, _ = self.links[index]
        self.add_block(name, self.unnamed.pop(index, None), "its link")
        self.links[index] = Link(start, end, name)

    def _diagram(
        self, connections: Connections, blocks: Mapping[str, BlockData | None], unit: str | None
    ) -> Diagram:
        lives: dict[str, Life | None] = dict.fromkeys(blocks)
        repairs = {}
        for name, data in blocks.items():
            if data is not None:
                stated = data.stated_in(self.time_unit)
                lives[name] = stated.life_in(unit)
                if (repair := stated.repair_in(unit)) is not None:
                    repairs[name] = repair
        origin = self.options.origin and PurePath(self.options.origin).name
        return Diagram(
            connections.source,
            connections.target,
            connections.links,
            lives,
            node_blocks=connections.node_blocks,
            votes=connections.votes,
            directed=connections.directed,
            time_unit=unit,
            repairs=repairs,
            account=Account(origin, self.format, (*self._notes,), (*doubts(), *self._doubts)),
        )

    def _with_copies(self, connections: Connections) -> Mapping[str, BlockData | None]:
        """Draw out each block that has a quantity, and return the blocks that result."""
        copies = {
            name: data.copies
            for name, data in self.blocks.items()
            if data is not None and data.copies is not None and data.copies.quantity > 1
        }
        if not copies:
            return self.blocks
        if unsaid := [name for name, each in copies.items() if each.required is None]:
            self.warn(
                f"a quantity with no number required means that all are needed, in series: "
                f"{listed(unsaid, 8)}; if some are spare, add 'required' or write 2oo3"
            )
        if members := connections.written_out(copies):
            count, needed = copies[members[0]]
            self.warn(
                f"each of {listed(members, 8)} is read as a {needed}oo{count} of its own; "
                "if together they are that one vote, give them as one block"
            )
        names = names_of_copies(copies, self.blocks)
        was_directed = connections.directed
        connections.draw_out(copies, names)
        self.note(
            f"a quantity makes separate, like blocks, such as {listed(names[min(names)][:2])}"
        )
        if connections.directed and not was_directed:
            self.note("the links work both ways, and were given directions to draw out quantities")
        return {
            copy: data for name, data in self.blocks.items() for copy in names.get(name, [name])
        }

    def _note_columns(self) -> None:
        if self.findings.used:
            self.note(f"data from {listed(self.findings.used)}")
        self._notes += self.findings.notes

    def _usual_terminals(self, source: str | None, target: str | None) -> tuple[str, str]:
        folded = {node.casefold(): node for node in self.nodes}

        def find(name: str) -> str | None:
            return name if name in self.nodes else folded.get(name)

        pairs = ((source or find(first), target or find(last)) for first, last in TERMINAL_NAMES)
        found = list(dict.fromkeys((first, last) for first, last in pairs if first and last))
        if len(found) == 1:
            return found[0]
        roles = [role for role, node in (("source", source), ("target", target)) if node is None]
        fix = "give " + " and ".join(option(role) for role in roles)
        if found:
            choices = " or ".join(f"{first!r} and {last!r}" for first, last in found)
            raise RketError(f"the terminals could be {choices}; {fix}")
        raise RketError(
            f"no {' and no '.join(roles)}: no nodes are called s and t, start and end, source and "
            f"target, or in and out; {fix} from {self._some_nodes()}"
        )

    def _some_nodes(self) -> str:
        return listed(self.nodes, 8)

    def _warn_of_return_links(self) -> None:
        ends = dict.fromkeys(self.links[index][:2] for index in self.unnamed)
        for start, end in ends:
            if start != end and (end, start) in ends:
                self.warn(
                    f"{start!r} and {end!r} are linked in both directions, which counts as two "
                    "blocks in parallel; for one-way links give "
                    + option("directed=True", "--directed")
                )
                return

    def _warn_of_near_names(self) -> None:
        seen: dict[str, str] = {}
        for node in self.nodes:
            if (other := seen.setdefault(node.casefold(), node)) != node:
                self.warn(f"{other!r} and {node!r} are two different nodes")
                return


def _as_data(data: BlockData | Life) -> BlockData:
    return data if isinstance(data, BlockData) else BlockData(data)
