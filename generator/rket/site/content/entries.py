"""The whole list for one site, with what a page cannot work out from its own network."""

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import pairwise

from rket.networks.ids import Family, networks
from rket.networks.relations import Split, splits
from rket.networks.tree import BLOCK, Node, filled
from rket.progress import Progress, silent
from rket.tables.optima import CRITERIA, Interval, intervals
from rket.tables.record import Record, record_of

COMPARED: tuple[Family, ...] = ("sp", "all")
_MOST_SHOWN = 12


@dataclass
class Mentions:
    """The first few ids that refer to a network, and how many do in all."""

    first: list[str] = field(default_factory=list)
    total: int = 0

    def add(self, network_id: str) -> None:
        self.total += 1
        if self.total <= _MOST_SHOWN:
            self.first.append(network_id)


@dataclass
class Entry:
    """A network's row and the links that lead to it. It holds plain data, for worker processes."""

    record: Record
    place: int
    neighbours: list[tuple[str, str]] = field(default_factory=list)
    same_ket: list[str] = field(default_factory=list)
    part_of: Mentions = field(default_factory=Mentions)
    perfect_in: Mentions = field(default_factory=Mentions)
    failed_in: Mentions = field(default_factory=Mentions)
    optimum: list[tuple[str, str, float, float]] = field(default_factory=list)


class Catalogue:
    """Every network to `max_blocks`, in order."""

    def __init__(self, max_blocks: int, progress: Progress = silent) -> None:
        self.sizes = {blocks: list(networks(blocks)) for blocks in range(1, max_blocks + 1)}
        self.entries: dict[Node, Entry] = {}
        self.splits: dict[Node, list[Split]] = {}
        total = sum(map(len, self.sizes.values()))
        for nodes in self.sizes.values():
            for place, node in enumerate(nodes):
                self.entries[node] = Entry(record_of(node), place)
                self.splits[node] = splits(node)
                progress("Networks", len(self.entries), total)
        self.optima: dict[tuple[int, str, str], list[Interval]] = {
            (blocks, family, criterion): intervals(blocks, family, criterion)
            for blocks in self.sizes
            for family in COMPARED
            for criterion in CRITERIA
        }
        by_ket = defaultdict(list)
        for node, entry in self.entries.items():
            by_ket[tuple(entry.record["ket"])].append(node)
        self.shared_kets: list[list[Node]] = [nodes for nodes in by_ket.values() if len(nodes) > 1]
        self._cross_reference()

    def id(self, node: Node) -> str:
        """Return the id of a network of the catalogue."""
        return str(self.entries[node].record["id"])

    def _cross_reference(self) -> None:
        nodes = list(self.entries)
        for before, after in pairwise(nodes):
            self.entries[before].neighbours.append(("Next", self.id(after)))
            self.entries[after].neighbours.append(("Previous", self.id(before)))
        for sharing in self.shared_kets:
            for node in sharing:
                self.entries[node].same_ket = [self.id(other) for other in sharing if other != node]
        for node in nodes:
            for part in {*node.children, bare_prime(node)} - {node}:
                self.entries[part].part_of.add(self.id(node))
            for left in {split.perfect for split in self.splits[node]}:
                if isinstance(left, Node):
                    self.entries[left].perfect_in.add(self.id(node))
            for left in {split.failed for split in self.splits[node]}:
                if isinstance(left, Node):
                    self.entries[left].failed_in.add(self.id(node))
        for (_, family, criterion), found in self.optima.items():
            for low, high, tied, _ in found:
                for node in tied:
                    self.entries[node].optimum.append((family, criterion, float(low), float(high)))


def bare_prime(node: Node) -> Node:
    """Return the root's prime with plain blocks in its slots, or the node if it has none."""
    return filled(node.prime, [BLOCK] * node.prime.slots) if node.prime else node
