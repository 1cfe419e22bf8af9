import json
import math
import pickle
import random
from fractions import Fraction
from itertools import combinations

import mpmath
import pytest
import sympy

import rket
from rket import LimitError, Network, RketError, System
from rket.tables.columns import COLUMNS
from tests import brute_force

TO_FIVE = [system for blocks in range(1, 6) for system in rket.systems(blocks)]


def numbers(sets):
    return {tuple(ord(letter) - ord("A") for letter in blocks) for blocks in sets}


def table_of(system):
    """A system's truth table from its expression, and a network's from its graph."""
    if system.network:
        return brute_force.table_of(system.network._node)
    return brute_force.table_of_paths(numbers(t.split("*") for t in system.expression.split("+")))


def check(system):
    table, record = table_of(system), system.record()
    paths = brute_force.minimal_sets(table)
    cuts = brute_force.minimal_sets(brute_force.dual_table(table))
    assert list(record) == [column.key for column in COLUMNS]
    assert (numbers(system.minimal_paths()), numbers(system.minimal_cuts())) == (paths, cuts)
    assert (record["path_count"], record["cut_count"]) == (len(paths), len(cuts))
    assert record["shortest_path"] == min(map(len, paths))
    assert record["smallest_cut"] == min(map(len, cuts))
    assert record["range_cuts"] == sum(len(cut) == record["range"] for cut in cuts)
    assert record["range_paths"] == sum(len(path) == record["range"] for path in paths)
    assert tuple(record["ket"]) == brute_force.ket(table)
    assert record["working_counts"] == brute_force.working_counts(table)
    signature = brute_force.signature(table)
    assert tuple(map(Fraction, record["signature"])) == signature
    gaps = [Fraction(1, left) for left in range(system.blocks, 0, -1)]
    assert system.ket.mttf == sum(share * sum(gaps[: i + 1]) for i, share in enumerate(signature))
    assert record["degeneracy"] == len(list(brute_force.relabellings(paths, paths)))
    assert brute_force.same_structure(cuts, numbers(System.parse(record["dual"]).minimal_paths()))
    for block, importance in enumerate(system.birnbaum(0.25).values()):
        up, down = (brute_force.with_block(table, block, works) for works in (True, False))
        assert importance == brute_force.reliability(up, 0.25) - brute_force.reliability(down, 0.25)
    assert System.from_paths(paths) == system == System.from_cuts(cuts)


def test_every_system_to_five_blocks_equals_a_brute_force():
    assert len(TO_FIVE) == 208
    for system in TO_FIVE:
        check(system)


def test_a_sample_of_six_blocks_equals_a_brute_force():
    for system in random.Random(6).sample(list(rket.systems(6)), 60):
        check(system)


@pytest.mark.parametrize(
    ("blocks", "labelled", "kets"),
    [(1, 1, 1), (2, 2, 2), (3, 9, 5), (4, 114, 17), (5, 6894, 79), (6, 7785062, 520)],
)
def test_labelled_totals_are_oeis_a006126_and_kets_are_as_published(blocks, labelled, kets):
    records = [system.record() for system in rket.systems(blocks)]
    assert sum(record["energy_states"] for record in records) == labelled
    assert len({tuple(record["ket"]) for record in records}) == kets


def test_measures_of_a_ket_that_ends_in_zero_are_those_of_its_polynomial():
    padded, plain = System.parse("4c1").record(), System.parse("3c1").record()
    assert (padded["ket"], padded["parity"]) == ([0, 3, -2, 0], 0)
    for key in ("tie_order", "complex_pairs", "mttf", "sigma", "entropy", "range"):
        assert padded[key] == pytest.approx(plain[key], abs=1e-12)
    assert padded["resistance_num"] is padded["sum_s"] is None
    assert System.parse("4c6").ket.parity == 1
    assert System.parse("4c6").network is None


def test_complex_pairs_of_systems_equal_sympys_count():
    for ket in {system.ket for system in TO_FIVE}:
        polynomial = sympy.Poly([*reversed(ket.coefficients), 0], sympy.Symbol("x"))
        real = sum(f.count_roots() * power for f, power in polynomial.sqf_list()[1])
        assert 2 * ket.complex_pairs == polynomial.degree() - real


@pytest.mark.parametrize(("k", "n"), [(2, 3), (3, 7), (2, 200), (100, 200), (199, 200)])
def test_a_vote_is_an_order_statistic(k, n):
    vote = System.parse(f"{k}oo{n}")
    record = json.loads(json.dumps(vote.record()))
    assert vote.ket.mttf == sum(Fraction(1, i) for i in range(k, n + 1))
    assert vote.ket.variance == sum(Fraction(1, i * i) for i in range(k, n + 1))
    assert record["signature"] == [str(int(i == n - k)) for i in range(n)]
    assert (record["path_count"], record["cut_count"]) == (math.comb(n, k), math.comb(n, k - 1))
    assert (record["id"] is None, record["energy_states"]) == (n > 6, 1)
    # x at the failure is Beta(k, m), and the life is −ln x.
    m, psi = n - k + 1, mpmath.digamma
    entropy = mpmath.log(mpmath.beta(k, m)) - k * psi(k) - (m - 1) * psi(m) + n * psi(n + 1)
    assert record["entropy"] == pytest.approx(float(entropy), abs=1e-10)
    assert vote.dual.name == f"{m}oo{n}"
    assert vote.birnbaum(0.5)["A"] == pytest.approx(math.comb(n - 1, k - 1) / 2 ** (n - 1))


def test_a_system_that_is_a_network_is_that_network():
    system, network = System.parse("1oo3"), Network.parse("P3")
    assert system == network == system.network == Network.parse("1oo3")
    assert hash(system) == hash(network)
    assert system.record() == network.record()
    with pytest.raises(RketError, match=r"use System\.parse"):
        Network.parse("2oo3")


def test_systems_are_values_in_the_order_of_the_list():
    assert sorted(random.Random(1).sample(TO_FIVE, 208)) == TO_FIVE
    for system in map(System.parse, ["4c1", "B1", "5oo9"]):
        assert pickle.loads(pickle.dumps(system)) == system


def test_larger_votes_and_networks_are_found_from_their_sets():
    assert System.from_paths(combinations(range(8), 3)).name == "3oo8"
    assert System.from_cuts(combinations(range(8), 3)).name == "6oo8"
    non_planar = next(net for net in rket.catalogue(8, "bridge") if net.dual is None)
    for net in (Network.parse("9s100"), non_planar):
        assert System.from_paths(net.minimal_paths()) == net == System.from_cuts(net.minimal_cuts())


@pytest.mark.parametrize(
    ("call", "kind", "words"),
    [
        (lambda: rket.systems(7), LimitError, "489,996,795"),
        (lambda: rket.systems(0), RketError, "at least 1"),
        (lambda: System.from_paths([]), RketError, "at least one path"),
        (lambda: System.from_cuts([[1], []]), RketError, "cut 2 is empty"),
        (lambda: System.from_paths("AB"), RketError, "not one text"),
        (lambda: System.from_paths(["pump", "V1"]), RketError, "path 1 is the text 'pump'"),
        (lambda: System.from_paths([1, 2]), RketError, "path 1 is 1"),
        (lambda: System.from_paths(["AB", "AC", "BC", "DEFG"]), LimitError, "past the list"),
        (lambda: System.parse("100oo200").minimal_paths(), LimitError, "200,000"),
    ],
)
def test_bad_requests_say_why(call, kind, words):
    with pytest.raises(kind, match=words):
        call()


def test_a_system_can_be_joined_only_if_it_is_a_network():
    assert Network.series(Network.parse("S1"), System.parse("1oo2")).name == "SP"
    with pytest.raises(RketError, match=r"System.parse\('2oo3'\) is not one"):
        Network.parallel(Network.parse("S1"), System.parse("2oo3"))
