"""The number of networks with labelled blocks: what `energy_states` must sum to for each size.

Their exponential generating function N satisfies N = x + 2(N - ln(1 + N)) + Σ N^k / g: a network is
a block, in series, in parallel, or a prime with k slots and g symmetries. It lists no network.
The coherent systems are counted from Dedekind's numbers.
"""

from math import comb, factorial

from flint import fmpq, fmpq_poly

from rket.measures.fields import Among
from rket.networks.primes import primes_with


def labelled_count(blocks: int, family: Among) -> int:
    """Return the number of structure functions of the family on this many named blocks.

    >>> labelled_count(5, "sp"), labelled_count(5, "bridge")
    (472, 30)
    """
    if family == "coherent":
        # Inclusion and exclusion takes away the functions in which some block does not matter.
        sizes = range(blocks + 1)
        return sum((-1 if (blocks - k) % 2 else 1) * comb(blocks, k) * _dedekind(k) for k in sizes)
    if family == "bridge":
        return labelled_count(blocks, "all") - labelled_count(blocks, "sp")
    weights = [fmpq(2 * (-1) ** k, k) for k in range(2, blocks + 1)]
    if family == "all":
        for slots in range(2, blocks + 1):
            weights[slots - 2] += sum(fmpq(1, len(p.symmetries)) for p in primes_with(slots))
    x, composite = fmpq_poly([0, 1]), fmpq_poly([0, 0, *weights])
    series = x
    for known in range(2, blocks + 1):
        series += composite(series)[known] * x**known
    return int((series[blocks] * factorial(blocks)).p)


def _dedekind(blocks: int) -> int:
    """Return the number of increasing Boolean functions of this many blocks.

    Fixing two blocks gives four functions of the rest: any a and b, one that is below both, and one
    that is above both.

    >>> [_dedekind(blocks) for blocks in range(6)]
    [2, 3, 6, 20, 168, 7581]
    """
    if blocks < 2:
        return blocks + 2
    tables = [0, 1]
    for size in range(blocks - 2):
        tables = [high << 2**size | low for high in tables for low in tables if low & high == low]
    below = {f: sum(g & f == g for g in tables) for f in tables}
    above = {f: sum(g & f == f for g in tables) for f in tables}
    return sum(below[a & b] * above[a | b] for a in tables for b in tables)
