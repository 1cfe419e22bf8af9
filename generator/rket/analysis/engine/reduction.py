"""From a diagram to a formula, by series-parallel reduction of its graph.

Links in series or in parallel become one link that carries a formula, and what cannot help is
dropped. If more than one link is left, that core is swept into a decision diagram over its links'
formulas or, if it has votes, written as gates. Nodes are numbered: the source is 0 and the target
1. A link whose formula is None is perfect.
"""

from collections import Counter, defaultdict
from functools import reduce
from itertools import count

from rket.analysis.budget import Budget
from rket.analysis.engine import directed, undirected, votes
from rket.analysis.engine.gates import PARALLEL, Formula, Gate, in_series, parallel, series, vote
from rket.analysis.engine.ordering import SOURCE, TARGET, Arc, breadth_first
from rket.analysis.engine.two_way import as_undirected
from rket.analysis.model.diagram import Diagram


def formula_of(diagram: Diagram, budget: Budget) -> Formula:
    """Return the formula of `diagram`. Unless it is constant as a whole, no part of it is."""
    block: dict[str | None, int] = {name: index for index, name in enumerate(diagram.blocks)}
    node: dict[str, int] = defaultdict(count(2).__next__)
    node.update({diagram.source: SOURCE, diagram.target: TARGET})
    arcs: list[Arc] = [(node[u], node[v], block.get(name)) for u, v, name in diagram.links]
    on_node: dict[int, Formula] = {node[v]: block[name] for v, name in diagram.node_blocks.items()}
    ends = series(on_node.pop(SOURCE, None), on_node.pop(TARGET, None))
    core: _Directed | _Undirected
    if diagram.directed:
        needed = {node[name]: k for name, k in diagram.votes.items() if k > 1}
        core = _Directed(arcs, on_node, needed, len(node))
    else:
        core = _Undirected(arcs, on_node, len(node))
    return series(ends, core.formula(budget)) if core.is_connected() else Gate(PARALLEL, [])


class _Undirected:
    """A graph as a table of neighbours, with a formula on every link and node."""

    def __init__(self, arcs: list[Arc], on_node: dict[int, Formula], nodes: int) -> None:
        self.on_node = on_node
        self.links: list[dict[int, Formula]] = [{} for _ in range(nodes)]
        perfect = [
            (u, v) for u, v, f in arcs if f is None and u not in on_node and v not in on_node
        ]
        merged = _components(perfect, nodes)
        for u, v, formula in arcs:
            self._add(merged[u], merged[v], formula)
        if merged[TARGET] == SOURCE:
            self.links = [{TARGET: None}, {SOURCE: None}]
        self._reduce()
        while on_node and self._merge_twins():
            self._reduce()
        self.reached = breadth_first(self.links, SOURCE)

    def is_connected(self) -> bool:
        return TARGET in self.reached

    def formula(self, budget: Budget) -> Formula:
        arcs = [(u, v, f) for u in self.reached for v, f in self.links[u].items() if u < v]
        return arcs[0][2] if len(arcs) == 1 else undirected.compiled(arcs, self.on_node, budget)

    def _add(self, u: int, v: int, formula: Formula) -> None:
        """Add a link, in parallel with any that joins the same nodes. A loop is no use."""
        if u != v:
            around = self.links[u]
            around[v] = self.links[v][u] = parallel(around[v], formula) if v in around else formula

    def _reduce(self) -> None:
        """Remove each dead end, and make one link of each run of nodes with two neighbours."""
        links = self.links
        todo = list(range(len(links) - 1, TARGET, -1))
        while todo:
            middle = todo.pop()
            around = links[middle]
            if not around or len(around) > 2 or middle <= TARGET:
                continue
            is_dead_end = len(around) == 1
            v, ahead = self._follow(middle)
            todo.append(v)
            if not is_dead_end and around:
                u, behind = self._follow(middle)
                todo.append(u)
                self._add(u, v, in_series([*reversed(behind), self.on_node.get(middle), *ahead]))

    def _follow(self, previous: int) -> tuple[int, list[Formula]]:
        """Remove a run of links from `previous` up to a fork; return that node and the formulas."""
        links, on_node = self.links, self.on_node
        met: list[Formula] = []
        while True:
            node, formula = links[previous].popitem()
            met.append(formula)
            around = links[node]
            del around[previous]
            if len(around) != 1 or node <= TARGET:
                return node, met
            if node in on_node:
                met.append(on_node[node])
            previous = node

    def _merge_twins(self) -> bool:
        """Put in parallel the nodes that have perfect links to the same neighbours."""
        seen: dict[frozenset[int], int] = {}
        found = False
        for node, around in enumerate(self.links):
            if node > TARGET and around and all(formula is None for formula in around.values()):
                twin = seen.setdefault(frozenset(around), node)
                if twin != node:
                    self.on_node[twin] = parallel(self.on_node.get(twin), self.on_node.get(node))
                    for neighbour in around:
                        del self.links[neighbour][node]
                    around.clear()
                    found = True
        return found


class _Directed:
    """A multigraph with formulas on its links alone: a node with a block becomes a link."""

    def __init__(
        self, arcs: list[Arc], on_node: dict[int, Formula], needed: dict[int, int], nodes: int
    ) -> None:
        self.needed = needed
        # The block on a node goes on a link to a new node, its exit, which takes the links out.
        exits = {node: number for number, node in enumerate(on_node, nodes)}
        arcs = [(exits.get(u, u), v, f) for u, v, f in arcs if u not in (v, TARGET) and v != SOURCE]
        arcs += [(node, exits[node], formula) for node, formula in on_node.items()]
        live = _live(arcs, needed)
        useful = _live([(v, u, None) for u, v, _ in arcs if u in live and v in live], {}, TARGET)

        self.arcs: dict[int, Arc] = {}
        self.into: list[dict[int, None]] = [{} for _ in range(nodes + len(exits))]
        self.out_of: list[dict[int, None]] = [{} for _ in self.into]
        self._between: dict[tuple[int, int], int] = {}
        self._numbers = count()
        self._todo = dict.fromkeys(sorted(useful, reverse=True))
        for arc in _without_twins([a for a in arcs if a[0] in useful and a[1] in useful], needed):
            self._add(*arc)
        while self._todo:
            self._reduce(self._todo.popitem()[0])

    def is_connected(self) -> bool:
        return bool(self.arcs)

    def formula(self, budget: Budget) -> Formula:
        arcs = list(self.arcs.values())
        if len(arcs) == 1:
            return arcs[0][2]
        if TARGET in _live([arc for arc in arcs if arc[2] is None], self.needed):
            return None
        if any(self.into[node] for node in self.needed):
            return votes.compiled(arcs, self.needed, budget)
        if all(formula is None for u, _, formula in arcs if u != SOURCE):
            # A fault tree of shared AND gates comes to this: every link from the source will do.
            return reduce(parallel, [formula for u, _, formula in arcs if u == SOURCE])
        if (links := as_undirected(arcs)) is not None:
            return _Undirected(links, {}, len(self.into)).formula(budget)
        return directed.compiled(arcs, budget)

    def _add(self, u: int, v: int, formula: Formula) -> None:
        """Add a link, in parallel with any like it, unless a vote must count them separately."""
        if u == v:
            return
        number = next(self._numbers)
        if v not in self.needed:
            if (u, v) in self._between:
                formula = parallel(self._remove(self._between[u, v])[2], formula)
            self._between[u, v] = number
        self.arcs[number] = (u, v, formula)
        self.out_of[u][number] = self.into[v][number] = None

    def _remove(self, number: int) -> Arc:
        u, v, _ = arc = self.arcs.pop(number)
        del self.out_of[u][number], self.into[v][number]
        self._between.pop((u, v), None)
        self._todo[u] = self._todo[v] = None
        return arc

    def _remove_all(self, numbers: dict[int, None]) -> list[Arc]:
        return [self._remove(number) for number in list(numbers)]

    def _reduce(self, node: int) -> None:
        """Apply the first rule that fits `node`. Removing a link has both its ends looked at again.

        - A dead end is dropped.
        - A vote whose inputs all come from one node becomes one link.
        - A node with one link in is bypassed, if that link is perfect or only one leads out.
        - A node with one link out is bypassed, if that link is perfect and leads to no vote.
        """
        into, out_of = self.into[node], self.out_of[node]
        if not into:
            return
        before, _, entry = self.arcs[next(iter(into))]
        if not out_of and node != TARGET:
            self._remove_all(into)
        elif node in self.needed:
            if all(self.arcs[number][0] == before for number in reversed(into)):
                formulas = [formula for _, _, formula in self._remove_all(into)]
                self._add(before, node, vote(self.needed.pop(node), formulas))
        elif node == TARGET:
            return
        elif len(into) == 1 and (entry is None or len(out_of) == 1):
            self._remove_all(into)
            for _, after, formula in self._remove_all(out_of):
                self._add(before, after, series(entry, formula))
        elif len(out_of) == 1:
            _, after, formula = self.arcs[next(iter(out_of))]
            if formula is None and after not in self.needed:
                self._remove_all(out_of)
                for before, _, entry in self._remove_all(into):
                    self._add(before, after, entry)


def _components(pairs: list[tuple[int, int]], nodes: int) -> list[int]:
    """Return for each node the least node that `pairs` connect it to."""
    neighbours: dict[int, list[int]] = defaultdict(list)
    for u, v in pairs:
        neighbours[u].append(v)
        neighbours[v].append(u)
    least = list(range(nodes))
    for node in sorted(neighbours):
        if least[node] == node:
            for member in breadth_first(neighbours, node):
                least[member] = node
    return least


def _live(arcs: list[Arc], needed: dict[int, int], start: int = SOURCE) -> set[int]:
    """Return the nodes that are live when all of `arcs` work."""
    following = defaultdict(list)
    for u, v, _ in arcs:
        following[u].append(v)
    inputs: Counter[int] = Counter()
    live = [start]
    for u in live:
        for v in following[u]:
            inputs[v] = arrived = inputs.get(v, 0) + 1
            if arrived == needed.get(v, 1) and v != start:
                live.append(v)
    return set(live)


def _without_twins(arcs: list[Arc], needed: dict[int, int]) -> list[Arc]:
    """Merge the nodes that have perfect links from the same nodes, and no other inputs."""
    excluded = {TARGET, *needed, *(v for _, v, formula in arcs if formula is not None)}
    feeders = defaultdict(set)
    for u, v, _ in arcs:
        if v not in excluded:
            feeders[v].add(u)
    seen: dict[frozenset[int], int] = {}
    twin = {node: seen.setdefault(frozenset(nodes), node) for node, nodes in feeders.items()}
    return [(twin.get(u, u), v, formula) for u, v, formula in arcs if twin.get(v, v) == v]
