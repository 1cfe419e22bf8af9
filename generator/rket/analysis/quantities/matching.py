"""Finding a structure function in the catalogue, whatever diagram it came from.

Blocks x and y act as a pair in series exactly when x·∂R/∂x = y·∂R/∂y as polynomials, and in
parallel when that holds with 1 − x and 1 − y in front. So one gradient, at a fixed random point
modulo a 127-bit prime, takes any series-parallel structure apart with no list of its paths. By the
Schwartz-Zippel lemma a false match has a chance below 1e-29. Bridges are found from their paths.
"""

import random
from collections import defaultdict
from math import prod
from typing import Any, NamedTuple

from flint import fmpz_mod_ctx

from rket.analysis.engine.budget import Budget
from rket.analysis.engine.sets import MinimalSets
from rket.analysis.engine.structure import Structure
from rket.limits import BRIDGE_BLOCKS, NETWORK_BLOCKS, TABLE_BLOCKS
from rket.measures.lookup import networks_with_ket
from rket.networks.ids import id_of
from rket.networks.names import name_of
from rket.networks.recognise import from_paths
from rket.networks.tree import BLOCK, Node, parallel, series

_PRIME = 2**127 - 1


class Match(NamedTuple):
    """A network of the catalogue."""

    id: str
    name: str


class _Part(NamedTuple):
    network: Node
    reliability: Any
    slope: Any


def find(structure: Structure, budget: Budget) -> Match | None:
    """Return the catalogue network with the function of the reduced `structure`, if any."""
    blocks = len(structure.support)
    if not 0 < blocks <= NETWORK_BLOCKS:
        return None
    budget.check(work=5 * structure.size, size=400 * structure.size)
    network = _series_parallel(structure)
    if network is None and blocks <= BRIDGE_BLOCKS:
        network = from_paths(MinimalSets(structure, budget).listed())
    return None if network is None else Match(id_of(network), name_of(network))


def sharing(ket: list[int], budget: Budget) -> list[str] | None:
    """Return the ids of the networks with `ket`, or None if the catalogue stops short of it."""
    if not ket or ket[-1] == 0:
        return []
    if abs(ket[-1]) > 1:
        if len(ket) > BRIDGE_BLOCKS:
            return None
        budget.check(work=4 ** len(ket) / 2)  # The bridge family is searched through.
    elif len(ket) > TABLE_BLOCKS:
        return None
    return [id_of(network) for network in networks_with_ket(ket)]


def _series_parallel(structure: Structure) -> Node | None:
    residue = fmpz_mod_ctx(_PRIME)
    draws = random.Random(0)
    up = [residue(draws.randrange(2, _PRIME)) for _ in range(structure.blocks)]
    slopes = structure.gradient(up, [1 - p for p in up])
    parts = [_Part(BLOCK, up[i], slopes[i] + residue(0)) for i in sorted(structure.support)]
    while len(parts) > 1:
        fewer = _merged(_merged(parts, in_series=True), in_series=False)
        if len(fewer) == len(parts):
            return None
        parts = fewer
    return parts[0].network


def _merged(parts: list[_Part], in_series: bool) -> list[_Part]:
    """Return the parts with every group that is in series, or in parallel, made one."""

    def facing(chance: Any) -> Any:
        return chance if in_series else 1 - chance

    groups = defaultdict(list)
    for part in parts:
        groups[facing(part.reliability) * part.slope].append(part)
    merged = []
    for shared, group in groups.items():
        product = prod(facing(part.reliability) for part in group)
        network = (series if in_series else parallel)(*(part.network for part in group))
        merged.append(_Part(network, facing(product), shared / product))
    return merged
