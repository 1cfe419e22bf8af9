"""A user's diagram as a directed graph with a scheme on each arc, and the steps that shrink it.

A link that works both ways is two arcs. Every step keeps the structure function, which
`rket.analysis.model.diagram` defines, and says whether it changed anything. A diagram that shrinks
to one arc can be drawn in the textbook style.
"""

from collections import defaultdict
from collections.abc import Hashable
from typing import NamedTuple

import networkx as nx

from rket.analysis.model.diagram import Diagram
from rket.figures.scheme import WIRE, Scheme, block, in_parallel, in_series, in_vote

Junction = Hashable
"""A node of the diagram, by its name, or one that a step has made."""


class Arc(NamedTuple):
    """A way from one junction to another. `rank` is the place of its first link in the diagram."""

    start: Junction
    end: Junction
    key: int
    part: Scheme
    rank: int


class Circuit:
    """`held` maps a junction to what stands on it, and `votes` to how many inputs it needs."""

    def __init__(self, diagram: Diagram) -> None:
        self.source: Junction = diagram.source
        self.target: Junction = diagram.target
        self.directed = diagram.directed
        self.held: dict[Junction, Scheme] = {n: block(b) for n, b in diagram.node_blocks.items()}
        self.votes: dict[Junction, int] = {n: k for n, k in diagram.votes.items() if k > 1}
        self.graph = nx.MultiDiGraph()
        self.graph.add_nodes_from(diagram.nodes)
        for rank, (start, end, name) in enumerate(diagram.links):
            part = WIRE if name is None else block(name)
            self.add(start, end, part, rank)
            if not diagram.directed and start != end:
                self.add(end, start, part, rank)

    def add(self, start: Junction, end: Junction, part: Scheme, rank: int) -> None:
        """Add an arc."""
        self.graph.add_edge(start, end, held=(part, rank))

    def inputs(self, junction: Junction) -> list[Arc]:
        """Return the arcs into a junction, in the diagram's order."""
        edges = self.graph.in_edges(junction, keys=True, data="held")
        return sorted((Arc(u, v, key, *held) for u, v, key, held in edges), key=lambda a: a.rank)

    def outputs(self, junction: Junction) -> list[Arc]:
        """Return the arcs out of a junction."""
        edges = self.graph.out_edges(junction, keys=True, data="held")
        return [Arc(u, v, key, *held) for u, v, key, held in edges]

    def inner(self) -> list[Junction]:
        """Return the junctions other than the terminals."""
        return [junction for junction in self.graph if junction not in (self.source, self.target)]

    def is_plain(self, junction: Junction) -> bool:
        """Return whether a junction has neither a block nor a vote."""
        return junction not in self.held and junction not in self.votes

    def whole(self) -> Scheme | None:
        """Return the scheme of the whole diagram, if it has shrunk to one arc."""
        arcs = self.outputs(self.source)
        is_done = len(self.graph) == 2 and len(arcs) == self.graph.number_of_edges() == 1
        return arcs[0].part if is_done and not self.held and not self.votes else None

    # These two steps leave the rest of the diagram as it was given.

    def join_banks(self) -> bool:
        """Join arcs with the same ends: in parallel, or in a vote that has no other input."""
        changed = False
        for end in self.graph:
            banks = defaultdict(list)
            for arc in self.inputs(end):
                banks[arc.start].append(arc)
            needed = self.votes.get(end, 1)
            for start, bank in banks.items():
                if start != end and len(bank) >= max(2, needed) and 1 in (needed, len(banks)):
                    self.graph.remove_edges_from([arc[:3] for arc in bank])
                    self.add(start, end, in_vote(needed, [a.part for a in bank]), bank[0].rank)
                    self.votes.pop(end, None)
                    changed = True
        return changed

    def join_series(self) -> bool:
        """Bridge over each junction that only passes things on between two neighbours."""
        changed = False
        for middle in self.inner():
            ins, outs = self.inputs(middle), self.outputs(middle)
            around = {arc.start for arc in ins} | {arc.end for arc in outs}
            if middle in self.votes or middle in around or len(around) != 2:
                continue
            ways = [(a, b) for a in ins for b in outs if a.start != b.end]
            if len({a.start for a, _ in ways}) == len(ways) == len(ins) == len(outs):
                held = self.held.pop(middle, WIRE)
                self.graph.remove_node(middle)
                for a, b in ways:
                    self.add(a.start, b.end, in_series([a.part, held, b.part]), min(a.rank, b.rank))
                changed = True
        return changed

    # These steps rewire it, and so serve only a diagram that they shrink to one arc.

    def prune(self) -> bool:
        """Drop what lies on no route, and arcs that lead only to where a route has been."""
        graph = self.graph
        size = len(graph), graph.number_of_edges()
        starved = [j for j in self.inner() if graph.in_degree(j) < self.votes.get(j, 1)]
        graph.remove_nodes_from(starved)
        on_route = nx.descendants(graph, self.source) & nx.ancestors(graph, self.target)
        graph.remove_nodes_from([j for j in self.inner() if j not in on_route])
        before = _dominators(graph, self.source)
        after = _dominators(graph.reverse(copy=False), self.target)
        graph.remove_edges_from(
            [(u, v, k) for u, v, k in graph.edges if v in before[u] or u in after[v]]
        )
        self.held = {j: part for j, part in self.held.items() if j in graph}
        self.votes = {j: needed for j, needed in self.votes.items() if j in graph}
        return size != (len(graph), graph.number_of_edges())

    def move_blocks_to_arcs(self) -> bool:
        """Split each junction that holds a block and is crossed only one way: in, block, out."""
        crossed = [
            j for j in self.held if self.graph.pred[j].keys().isdisjoint(self.graph.succ[j].keys())
        ]
        for junction in crossed:
            outlet, outs = ("after", junction), self.outputs(junction)
            rank = min((arc.rank for arc in self.inputs(junction) + outs), default=0)
            self.graph.remove_edges_from([arc[:3] for arc in outs])
            self.add(junction, outlet, self.held.pop(junction), rank)
            for arc in outs:
                self.add(outlet, arc.end, arc.part, arc.rank)
            if junction == self.target:
                self.target = outlet
        return bool(crossed)

    def shrink_wires(self) -> bool:
        """Merge each plain junction into a neighbour from which only a plain wire parts it."""
        changed = False
        for junction in filter(self.is_plain, self.inner()):
            ins, outs = self.inputs(junction), self.outputs(junction)
            feeding = [arc.start for arc in ins if arc.part is WIRE]
            fed = [arc.end for arc in outs if arc.part is WIRE and arc.end not in self.votes]
            same = [other for other in feeding if other in fed and self.is_plain(other)]
            same += feeding * (len(ins) == 1) + fed * (len(outs) == 1)
            if same and same[0] != junction:
                self._merge(junction, same[0], ins + outs)
                changed = True
        return changed

    def merge_twins(self) -> bool:
        """Merge two junctions that plain wires join to the same neighbours.

        So stages whose blocks are each wired to all of the next become banks in series.
        """
        seen: dict[Hashable, Junction] = {}
        for junction in self.inner():
            ins, outs = self.inputs(junction), self.outputs(junction)
            sources = frozenset(arc.start for arc in ins)
            sinks = frozenset(arc.end for arc in outs)
            is_fed = len(sources) == len(ins) and all(arc.part is WIRE for arc in ins)
            feeds = junction not in self.votes and sinks.isdisjoint(self.votes)
            feeds = feeds and all(arc.part is WIRE for arc in outs)
            # Each likeness that would make a twin, and the arcs that the twin then takes over.
            likenesses: dict[Hashable, list[Arc]] = {}
            if junction in self.held:
                if is_fed and feeds:
                    likenesses["both", sources, sinks] = []
            else:
                if is_fed:
                    likenesses["in", sources, self.votes.get(junction)] = outs
                if feeds:
                    likenesses["out", sinks] = ins
            for likeness, arcs in likenesses.items():
                if (twin := seen.setdefault(likeness, junction)) != junction:
                    if junction in self.held:
                        self.held[twin] = in_parallel([self.held[twin], self.held.pop(junction)])
                    self.votes.pop(junction, None)
                    self._merge(junction, twin, arcs)
                    return True
        return False

    def _merge(self, junction: Junction, kept: Junction, arcs: list[Arc]) -> None:
        """Remove a junction, and give these of its arcs to another, less any that become loops."""
        self.graph.remove_node(junction)
        for arc in arcs:
            start, end = (kept if j == junction else j for j in (arc.start, arc.end))
            if start != end:
                self.add(start, end, arc.part, arc.rank)


def _dominators(graph: nx.MultiDiGraph, root: Junction) -> dict[Junction, set[Junction]]:
    """Return, for each junction, those that every route to it from `root` passes, itself too."""
    nearest = nx.immediate_dominators(graph, root)
    passed = {junction: {junction} for junction in graph}
    for _, junction in nx.bfs_edges(graph, root):
        passed[junction] |= passed[nearest[junction]]
    return passed
