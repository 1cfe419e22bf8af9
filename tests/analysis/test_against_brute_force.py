import math
from fractions import Fraction

import networkx
import pytest
import sympy

from rket.analysis import analyse
from rket.networks.ids import id_of
from rket.networks.recognise import from_paths
from tests.analysis.brute import KINDS, Brute, random_diagram

SEEDS = range(100)


def close(value):
    return pytest.approx(float(value), rel=1e-12, abs=0)


def as_sets(lists):
    sets = set(map(frozenset, lists))
    assert len(sets) == len(lists)
    return sets


@pytest.mark.parametrize("kind", KINDS)
def test_random_diagrams(kind):
    for seed in SEEDS:
        check(random_diagram(seed, kind, most_blocks=7))


def check(diagram):
    result, brute = analyse(diagram), Brute(diagram)
    check_structure(result, brute)
    check_chances(result, brute)
    check_routes(result)


def check_structure(result, brute):
    assert as_sets(result.minimal_paths) == brute.paths, brute.diagram
    assert as_sets(result.minimal_cuts) == brute.cuts
    assert (result.path_count, result.cut_count) == (len(brute.paths), len(brute.cuts))
    assert set(result.irrelevant_blocks) == brute.names.difference(*brute.paths)
    assert result.working_counts == brute.working_counts
    network = from_paths(brute.paths)
    assert result.catalogue_id == (network and id_of(network))
    if frozenset() in brute.working:
        assert result.ket is None
    else:
        n = result.blocks
        at_two = sum(c * 2**i * (-1) ** (n - i) for i, c in enumerate(brute.working_counts))
        assert sum(r * 2**j for j, r in enumerate(result.ket, 1)) == at_two


def check_chances(result, brute):
    failure = brute.unreliability()
    assert result.unreliability == close(failure)
    assert result.reliability == close(1 - failure)
    up = {name: life.exact for name, life in brute.diagram.blocks.items()}
    terms = result.polynomial.items()
    assert sum(c * math.prod(up[name] for name in term) for term, c in terms) == 1 - failure
    values = {result.symbols[name]: sympy.Rational(p) for name, p in up.items()}
    assert Fraction(str(result.expression.xreplace(values))) == 1 - failure

    for name in brute.names:
        if_failed, if_perfect = brute.unreliability(failed=name), brute.unreliability(perfect=name)
        assert result.birnbaum[name] == close(if_failed - if_perfect)
        if failure == 0:
            assert result.criticality is result.fussell_vesely is result.reduction_worth is None
            continue
        assert result.criticality[name] == close(1 - if_perfect / failure)
        assert result.fussell_vesely[name] == close(brute.fussell_vesely(name))
        assert result.achievement_worth[name] == close(if_failed / failure)
        assert result.reduction_worth[name] == close(failure / if_perfect if if_perfect else "inf")


def check_routes(result):
    diagram = result.diagram
    if max(diagram.votes.values(), default=1) > 1:
        assert result.all_paths is result.all_path_count is None
        return
    graph = networkx.MultiDiGraph() if diagram.directed else networkx.MultiGraph()
    graph.add_nodes_from(diagram.nodes)
    graph.add_edges_from((u, v, key, {}) for key, (u, v, _) in enumerate(diagram.links))
    expected = []
    for route in networkx.all_simple_edge_paths(graph, diagram.source, diagram.target):
        met = [diagram.node_blocks.get(diagram.source)]
        for _, node, key in route:
            met += diagram.links[key].block, diagram.node_blocks.get(node)
        expected.append([name for name in dict.fromkeys(met) if name])
    assert sorted(result.all_paths) == sorted(expected)
    assert result.all_path_count == len(expected)
