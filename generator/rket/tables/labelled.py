"""The number of networks with labelled blocks: what `energy_states` must sum to for each size.

Their exponential generating function N satisfies N = x + 2(N - ln(1 + N)) + Σ N^k / g: a network is
a block, in series, in parallel, or a prime with k slots and g symmetries. It lists no network.
"""

from math import factorial

from flint import fmpq, fmpq_poly

from rket.networks.ids import Family
from rket.networks.primes import primes_with


def labelled_count(blocks: int, family: Family) -> int:
    """Return the number of structure functions of the family on this many named blocks.

    >>> labelled_count(5, "sp"), labelled_count(5, "bridge")
    (472, 30)
    """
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
