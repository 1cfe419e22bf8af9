"""Kets and importance of coherent systems, networks or not, by counting their working states."""

from collections.abc import Sequence
from functools import cache, lru_cache
from math import comb

from flint import fmpz_poly

from rket import coherent
from rket.coherent import Coherent, Entry
from rket.coherent.block_sets import mask_of, truth_table
from rket.limits import NETWORK_BLOCKS, SYSTEM_BLOCKS
from rket.measures import structure
from rket.measures.bernstein import from_counts
from rket.measures.ket import Ket, coefficients_of

_X = fmpz_poly([0, 1])


def entry_ket(entry: Entry) -> Ket:
    """Return the R-ket, with a coefficient for each block. A system's may end in zeros.

    >>> entry_ket(coherent.parse("4c1")).coefficients
    (0, 3, -2, 0)
    """
    if not isinstance(entry, Coherent):
        return structure.ket_of(entry)
    blocks = entry.blocks
    if entry.needed:
        return _ket(tuple(comb(blocks, i) * (i >= entry.needed) for i in range(blocks + 1)))
    return _ket(_counts(truth_table(entry.paths, blocks), blocks))


def birnbaum_polynomials(entry: Entry) -> list[fmpz_poly]:
    """Return ∂R/∂R_i for each block i, when every block has reliability x."""
    if not isinstance(entry, Coherent):
        return structure.birnbaum_polynomials(entry)
    blocks = entry.blocks
    if entry.needed:
        # A block decides the vote when just one fewer of the others are live.
        live = entry.needed - 1
        return [comb(blocks - 1, live) * _X**live * (1 - _X) ** (blocks - 1 - live)] * blocks
    works = truth_table(entry.paths, blocks)
    found = []
    for block in range(blocks):
        # These are the working states that hold the block, and fail without it.
        critical = works & truth_table(((block,),), blocks) & ~(works << (1 << block))
        found.append(from_counts(_counts(critical, blocks)[1:]))
    return found


def systems_with_ket(coefficients: Sequence[int], most: int = NETWORK_BLOCKS) -> list[Coherent]:
    """Return the systems, networks aside, of at most `most` blocks that have this polynomial.

    Trailing zeros do not count. Past six blocks only the votes are known.

    >>> [system.id for system in systems_with_ket([0, 3, -2], most=4)]
    ['3c1', '4c1', '4c7']
    """
    ket = coefficients_of(fmpz_poly([0, *map(int, coefficients)]))
    if sum(ket) != 1 or len(ket) > most:
        return []
    if len(ket) > SYSTEM_BLOCKS:
        vote = coherent.vote(Ket(ket).shortest_path, len(ket))
        return [vote] if isinstance(vote, Coherent) and entry_ket(vote) == Ket(ket) else []
    sizes = range(len(ket), min(most, SYSTEM_BLOCKS) + 1)
    return [system for blocks in sizes for system in _by_polynomial(blocks).get(ket, [])]


@cache
def _by_polynomial(blocks: int) -> dict[tuple[int, ...], list[Coherent]]:
    by_ket: dict[Ket, list[Coherent]] = {}
    for system in coherent.systems(blocks):
        by_ket.setdefault(entry_ket(system), []).append(system)
    return {coefficients_of(fmpz_poly([0, *ket.coefficients])): s for ket, s in by_ket.items()}


def _counts(states: int, blocks: int) -> tuple[int, ...]:
    """Return how many of the states in a truth table have 0, 1, … live blocks."""
    return tuple([(states & level).bit_count() for level in _levels(blocks)])


@cache
def _levels(blocks: int) -> list[int]:
    states = range(1 << blocks)
    return [mask_of(s for s in states if s.bit_count() == live) for live in range(blocks + 1)]


@lru_cache(maxsize=1024)
def _ket(working: tuple[int, ...]) -> Ket:
    """Return one `Ket` for all the systems with these counts, so that they share its measures."""
    polynomial = from_counts(working)
    return Ket(tuple(int(polynomial[power]) for power in range(1, len(working))))
