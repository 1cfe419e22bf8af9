"""A network of the list, and its relations to others."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, total_ordering
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from flint import fmpq

from rket.checks import probability
from rket.errors import LimitError
from rket.measures import failure_modes, structure
from rket.measures.ket import Ket
from rket.measures.state_entropy import StateEntropy, network_state_entropy
from rket.measures.upgrades import Matrix, upgrade_matrix
from rket.networks import graphs, ids, names, relations
from rket.networks.letters import expression_of, letter
from rket.networks.relations import UPGRADES, UpgradeKind
from rket.networks.tree import Node, parallel, series
from rket.tables.record import record_of

if TYPE_CHECKING:
    import networkx

_MOST_SETS = 200_000


@total_ordering
class Network:
    """A two-terminal network. It is immutable, and networks sort in the order of the list.

    >>> net = Network.parse("SPPSP")
    >>> net.id, net.ket.coefficients, net.ket.mttf
    ('6s29', (0, 2, 3, -8, 5, -1), Fraction(5, 6))
    """

    def __init__(self, node: Node) -> None:
        """Wrap a tree. Make networks with `parse`, `series` or `parallel` instead."""
        ids.check_size(node.blocks, node.bridged)
        self._node = node

    @classmethod
    def parse(cls, text: str) -> Network:
        """Return the network with this id, or this name in any spelling."""
        return cls(names.parse(text))

    @classmethod
    def series(cls, first: Network, *others: Network) -> Network:
        """Return the networks joined in series."""
        return cls(series(*[part._node for part in (first, *others)]))

    @classmethod
    def parallel(cls, first: Network, *others: Network) -> Network:
        """Return the networks joined in parallel."""
        return cls(parallel(*[part._node for part in (first, *others)]))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Network) and self._node == other._node

    def __lt__(self, other: Network) -> bool:
        return self._node < other._node if isinstance(other, Network) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._node)

    def __reduce__(self) -> tuple[Any, ...]:
        return Network.parse, (self.id,)

    def __repr__(self) -> str:
        return f"Network.parse({self.name!r})"

    def __str__(self) -> str:
        return self.name

    @property
    def id(self) -> str:
        """The permanent id, such as `5s12`."""
        return ids.id_of(self._node)

    @property
    def name(self) -> str:
        """The name, such as `S3P^2`."""
        return names.name_of(self._node)

    @property
    def blocks(self) -> int:
        """The number of blocks."""
        return self._node.blocks

    @property
    def family(self) -> str:
        """`sp` or `bridge`."""
        return "bridge" if self._node.bridged else "sp"

    @property
    def expression(self) -> str:
        """The Boolean form, in the letters of the diagram."""
        return expression_of(self._node)

    @property
    def ket(self) -> Ket:
        """The R-ket, which gives the moments, entropy and other measures."""
        return self._ket

    @property
    def dual(self) -> Network | None:
        """The dual, or None for a non-planar network."""
        node = graphs.dual_of(self._node)
        return Network(node) if node else None

    @property
    def parts(self) -> tuple[Network, ...]:
        """The networks in series, in parallel or in the slots of a prime, in lettering order."""
        return tuple(map(Network, self._node.children))

    def record(self) -> dict[str, Any]:
        """Return every column of the tables, as `rket show --json` prints them."""
        return record_of(self._node)

    def minimal_paths(self) -> list[tuple[str, ...]]:
        """Return the minimal paths, shortest first. More than 200,000 are refused."""
        _check_listable(structure.path_count(self._node), "paths")
        return [tuple(map(letter, path)) for path in graphs.minimal_paths(self._node)]

    def minimal_cuts(self) -> list[tuple[str, ...]]:
        """Return the minimal cuts, smallest first. More than 200,000 are refused."""
        _check_listable(structure.cut_count(self._node), "cuts")
        return [tuple(map(letter, cut)) for cut in graphs.minimal_cuts(self._node)]

    def birnbaum(self, x: float) -> dict[str, float]:
        """Return ∂R/∂R_i for each lettered block, when every block works with chance x."""
        point = fmpq(*probability("a block's reliability", x).as_integer_ratio())
        values = [importance(point) for importance in structure.birnbaum_polynomials(self._node)]
        return {letter(block): int(value.p) / int(value.q) for block, value in enumerate(values)}

    def state_entropy(self, p: float, rated: float | None = None) -> StateEntropy:
        """Return the entropy of the 2^n states; with a `rated` chance, the private entropy."""
        return network_state_entropy(self.ket.working_counts, p, rated)

    def two_mode_life(self) -> tuple[Fraction, ...]:
        """Return the mean life as a polynomial in p, constant first.

        A block that fails does so open with chance p, and short otherwise.
        """
        return failure_modes.mean_life(self.ket)

    def upgrades(self) -> list[Upgrade]:
        """Return the upgrades that apply to this network and stay within the limits on size."""
        results = [(kind, relations.upgraded(self._node, kind)) for kind in UPGRADES]
        return [Upgrade(kind, self, Network(n)) for kind, n in results if n and ids.has_id(n)]

    def origins(self) -> list[Upgrade]:
        """Return the upgrades that lead to this network."""
        sources = [(kind, relations.origin(self._node, kind)) for kind in UPGRADES]
        return [Upgrade(kind, Network(n), self) for kind, n in sources if n and ids.has_id(n)]

    def hybrids(self) -> list[Hybrid]:
        """Return, for each distinct block, what is left when it is perfect and when it fails."""
        return [
            Hybrid(self, tuple(map(letter, blocks)), _remainder(perfect), _remainder(failed))
            for blocks, perfect, failed in relations.splits(self._node)
        ]

    def to_networkx(self) -> networkx.MultiGraph:
        """Return a multigraph with terminals `s` and `t`, and each edge's letter as `block`."""
        import networkx

        graph = networkx.MultiGraph(source="s", target="t")
        for block, ends in enumerate(graphs.edges_of(self._node)):
            graph.add_edge(*["st"[v] if v < 2 else f"v{v - 1}" for v in ends], block=letter(block))
        return graph

    def draw(self, path: str | PathLike[str]) -> None:
        """Write the block diagram as SVG, PNG or PDF, by the file's suffix."""
        from rket.figures.diagram import save_diagram

        save_diagram(self._node, Path(path))

    @cached_property
    def _ket(self) -> Ket:
        return structure.ket_of(self._node)


@dataclass(frozen=True)
class Upgrade:
    """One of the five upgrades of Graham, Khan and Nasriani, from `source` to `result`."""

    kind: UpgradeKind
    source: Network
    result: Network

    @property
    def matrix(self) -> Matrix:
        """The rows of the matrix that takes the source's ket, as a column, to the result's."""
        return upgrade_matrix(self.kind, self.source.blocks)

    @property
    def mttf_change(self) -> Fraction:
        """The gain in mean life."""
        return self.result.ket.mttf - self.source.ket.mttf

    @property
    def entropy_change(self) -> float:
        """The gain in entropy."""
        return self.result.ket.entropy - self.source.ket.entropy


@dataclass(frozen=True)
class Hybrid:
    """A network as R = x·R(`perfect`) + (1 - x)·R(`failed`), on any one of `blocks`.

    `perfect` is None when a plain wire is left, and `failed` is None when no path is left.
    """

    network: Network
    blocks: tuple[str, ...]
    perfect: Network | None
    failed: Network | None


def _remainder(part: relations.Remainder) -> Network | None:
    return Network(part) if isinstance(part, Node) else None


def _check_listable(count: int, what: str) -> None:
    if count > _MOST_SETS:
        raise LimitError(f"there are {count:,} minimal {what}; at most {_MOST_SETS:,} are listed")
