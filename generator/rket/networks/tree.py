"""The network type: an immutable tree of block, series, parallel and prime nodes.

The constructors put every tree in one standard form, so two nodes are equal exactly when they have
the same structure function up to a relabelling of blocks. Nodes compare in the order of their ids.
Blocks are numbered depth first, in the order of `children`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import wraps
from typing import Any, Literal, TypeVar

from rket.networks.primes import Prime

Kind = Literal["block", "series", "parallel", "prime"]
T = TypeVar("T")

_ROOT_ORDER = {"block": 0, "prime": 0, "series": 1, "parallel": 2}
_REMEMBERED_BLOCKS = 11


class Node:
    """A network. Make one with `series`, `parallel` or `filled`; `BLOCK` is the single block."""

    __slots__ = ("_hash", "blocks", "bridged", "children", "key", "kind", "prime")

    def __init__(self, kind: Kind, children: tuple[Node, ...], prime: Prime | None = None) -> None:
        """Wrap children that are already in standard order."""
        sizes = tuple([child.blocks for child in children])
        number = prime.number if prime else 0
        self.kind = kind
        self.children = children
        self.prime = prime
        self.blocks: int = sum(sizes) or 1
        self.bridged: bool = number > 0 or any(child.bridged for child in children)
        head = (self.blocks, self.bridged, _ROOT_ORDER[kind], -len(children), number, sizes)
        self.key: tuple[Any, ...] = (*head, *[child.key for child in children])
        self._hash: int = hash((head, *[child._hash for child in children]))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Node) and self._hash == other._hash and self.key == other.key

    def __lt__(self, other: Node) -> bool:
        return self.key < other.key

    def __hash__(self) -> int:
        return self._hash

    def __repr__(self) -> str:
        label = f"B{self.prime.number}" if self.prime else self.kind
        return f"{label}({', '.join(map(repr, self.children))})" if self.children else label


BLOCK = Node("block", ())


def series(*parts: Node) -> Node:
    """Return the parts in series. One part is returned as it is."""
    return joined("series", parts)


def parallel(*parts: Node) -> Node:
    """Return the parts in parallel. One part is returned as it is."""
    return joined("parallel", parts)


def joined(kind: Kind, parts: Iterable[Node]) -> Node:
    """Return the parts in series or in parallel, merging those that are already so joined."""
    children = [c for part in parts for c in (part.children if part.kind == kind else (part,))]
    return children[0] if len(children) == 1 else Node(kind, tuple(sorted(children)))


def filled(prime: Prime, parts: Sequence[Node]) -> Node:
    """Return the prime with `parts` in its slots, in the least arrangement under its symmetries.

    Arrangements compare by the slots' sizes, larger first, and then by the slots' ids.
    """
    arrangements = [tuple([parts[slot] for slot in order]) for order in prime.symmetries]
    least = min(arrangements, key=lambda held: ([-part.blocks for part in held], held))
    return Node("prime", least, prime)


def other_kind(kind: Kind) -> Kind:
    """Return parallel for series and series for parallel."""
    return "parallel" if kind == "series" else "series"


def folded(step: Callable[[Node, list[T]], T]) -> Callable[[Node], T]:
    """Turn `step(node, values of its children)` into a function of a whole tree.

    It uses no recursion, and remembers the values of small parts, which the list has in plenty.
    """
    remembered: dict[Node, T] = {}

    @wraps(step)
    def value(root: Node) -> T:
        large: dict[Node, T] = {}

        def store(node: Node) -> dict[Node, T]:
            return remembered if node.blocks <= _REMEMBERED_BLOCKS else large

        pending = [root]
        while pending:
            node = pending[-1]
            if node in store(node):
                pending.pop()
            elif missing := [child for child in node.children if child not in store(child)]:
                pending += missing
            else:
                store(node)[node] = step(node, [store(child)[child] for child in node.children])
        return store(root)[root]

    return value


def offsets(node: Node) -> list[int]:
    """Return the number of the first block of each child, counting from the node's first."""
    starts = [0]
    for child in node.children[:-1]:
        starts.append(starts[-1] + child.blocks)
    return starts[: len(node.children)]
