"""The list against a search over all two-terminal multigraphs, which knows nothing of trees."""

from collections import defaultdict
from itertools import combinations, permutations

import networkx
import pytest

from rket.networks.ids import networks
from rket.networks.primes import primes_with
from tests.brute_force import from_edges, minimal_sets, same_structure, table_of, truth_table


def least_form(edges, numberings):
    return min(tuple(sorted(tuple(sorted((n[a], n[b]))) for a, b in edges)) for n in numberings)


def grown(edges):
    """Add an ear's edge: every 2-connected graph arises by joining vertices and splitting edges."""
    new = 1 + max(max(edge) for edge in edges)
    for pair in combinations(range(new), 2):
        yield [*edges, pair]
    for i, (a, b) in enumerate(edges):
        yield [*edges[:i], (a, new), (b, new), *edges[i + 1 :]]
    yield [*[[new if v == 1 else v for v in edge] for edge in edges], (1, new)]


def up_to_isomorphism(edges):
    inner = range(2, 1 + max(max(edge) for edge in edges))
    degree = [sum(v in edge for edge in edges) for v in range(inner.stop)]
    orders = (o for o in permutations(inner) if all(map(int.__le__, *shifted(o, degree))))
    numberings = [
        {v: i for i, v in enumerate((*ends, *order))}
        for order in orders
        for ends in ((0, 1), (1, 0))
    ]
    return least_form(edges, numberings)


def shifted(order, degree):
    degrees = [degree[v] for v in order]
    return degrees, degrees[1:]


def test_every_multigraph_to_seven_edges_is_exactly_one_listed_network():
    graphs = {((0, 1),)}
    for blocks in range(2, 8):
        graphs = {up_to_isomorphism(larger) for edges in graphs for larger in grown(edges)}
        listed = defaultdict(list)
        for node in networks(blocks):
            paths = minimal_sets(table_of(node))
            listed[tuple(sorted(map(len, paths)))].append((node, paths))
        met = set()
        for edges in graphs:
            paths = minimal_sets(truth_table(edges))
            alike = listed[tuple(sorted(map(len, paths)))]
            (match,) = [node for node, own in alike if same_structure(paths, own)]
            assert from_edges(edges, 0, 1) == match
            met.add(match)
        assert met == set(networks(blocks))


@pytest.mark.parametrize("slots", [5, 7, 8, 9, 10])
def test_primes_are_three_connected_and_in_their_least_form(slots):
    for prime in primes_with(slots):
        last = prime.target
        assert networkx.node_connectivity(networkx.Graph([*prime.edges, (0, last)])) >= 3
        numberings = [
            (first, *inner, last - first)
            for inner in permutations(range(1, last))
            for first in (0, last)
        ]
        assert least_form(prime.edges, numberings) == prime.edges
    keys = [(prime.target, prime.edges) for prime in primes_with(slots)]
    assert keys == sorted(set(keys))
