"""All the routes from source to target that visit no node twice, minimal or not.

They are counted by dynamic programming if the graph has no cycle, and listed by a depth-first
search with Johnson's blocking, which never explores the same dead end twice between two routes.
"""

import math
from collections import defaultdict
from collections.abc import Iterator

from rket.analysis.engine.ordering import SOURCE, TARGET, breadth_first, topological
from rket.analysis.model.diagram import Diagram
from rket.errors import LimitError, option

_NAMES_PER_SET = 100
"""With a limit of n sets, a list may hold this many times n names, or a million if more."""


class Routes:
    """The routes of a diagram, each as the blocks met along it."""

    def __init__(self, diagram: Diagram) -> None:
        number = {name: index for index, name in enumerate(diagram.nodes[1:-1], 2)}
        number |= {diagram.source: SOURCE, diagram.target: TARGET}
        self._on_node = {number[node]: block for node, block in diagram.node_blocks.items()}
        arcs = [(number[u], number[v], block) for u, v, block in diagram.links if u != v]
        if not diagram.directed:
            arcs += [(v, u, block) for u, v, block in arcs]
        arcs = [arc for arc in arcs if arc[0] != TARGET and arc[1] != SOURCE]
        after, before = defaultdict(list), defaultdict(list)
        for u, v, _ in arcs:
            after[u].append(v)
            before[v].append(u)
        useful = set(breadth_first(after, SOURCE)) & set(breadth_first(before, TARGET))
        self._arcs = [arc for arc in arcs if arc[0] in useful and arc[1] in useful]
        self._leaving: dict[int, list[tuple[int, str | None]]] = defaultdict(list)
        for u, v, block in self._arcs:
            self._leaving[u].append((v, block))

    def count_if_acyclic(self) -> int | None:
        """Return the number of routes, or None if the graph has a cycle."""
        order = topological(self._arcs)
        if order is None:
            return None
        count = defaultdict(int, {SOURCE: 1})
        for u in order:
            for v, _ in self._leaving[u]:
                count[v] += count[u]
        return count[TARGET]

    def listed(self, most: int) -> list[list[str]]:
        """Return the routes, the shortest first, unless there are more than `most`."""
        if (count := self.count_if_acyclic()) is not None:
            check_count(count, most)
        routes: list[list[str]] = []
        names = 0
        for route in self._search():
            routes.append(route)
            if len(routes) > most:
                raise _too_many(f"there are more than {most:,}")
            check_size(names := names + len(route), most)
        return sorted(routes, key=len)

    def _search(self) -> Iterator[list[str]]:
        blocked = {SOURCE}
        waiting: dict[int, set[int]] = defaultdict(set)
        stack = [(SOURCE, iter(self._leaving[SOURCE]))]
        met = [None, self._on_node.get(SOURCE)]
        fruitful = [False]
        while stack:
            for node, block in stack[-1][1]:
                if node == TARGET:
                    fruitful[-1] = True
                    route = (*met, block, self._on_node.get(TARGET))
                    yield list(dict.fromkeys(name for name in route if name is not None))
                elif node not in blocked:
                    blocked.add(node)
                    stack.append((node, iter(self._leaving[node])))
                    met += block, self._on_node.get(node)
                    fruitful.append(False)
                    break
            else:
                node = stack.pop()[0]
                del met[-2:]
                if fruitful.pop() and stack:
                    fruitful[-1] = True
                    _unblock(node, blocked, waiting)
                else:
                    for following, _ in self._leaving[node]:
                        waiting[following].add(node)


def all_are_minimal(diagram: Diagram) -> bool:
    """Whether the routes are surely the minimal paths: every link has a block of its own."""
    placed = [link.block for link in diagram.links] + list(diagram.node_blocks.values())
    return None not in placed and len(placed) == len(diagram.blocks)


def check_count(count: int, most: int) -> None:
    """Refuse to list more than `most` sets."""
    if count > most:
        amount = f"{count:,}" if count < 10**30 else f"about 1e{round(math.log10(count))}"
        raise _too_many(f"there are {amount}, more than {most:,}")


def check_size(names: int, most: int) -> None:
    """Refuse to list sets that hold too many `names` in all for a limit of `most` sets."""
    if names > (allowed := max(most * _NAMES_PER_SET, 10**6)):
        raise _too_many(f"they hold more than {allowed:,} names")


def _too_many(cause: str) -> LimitError:
    return LimitError(f"{cause}; raise {option('max_listed')} to list them")


def _unblock(node: int, blocked: set[int], waiting: dict[int, set[int]]) -> None:
    todo = [node]
    while todo:
        if (node := todo.pop()) in blocked:
            blocked.remove(node)
            todo += waiting.pop(node, ())
