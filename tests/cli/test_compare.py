import json
import random
from fractions import Fraction

import pytest
import sympy
from flint import fmpz_poly

import rket
from rket.measures.signs import signs
from tests import brute_force

X = sympy.Symbol("x")


def polynomial(system):
    ket = brute_force.ket(brute_force.table_of_entry(system._entry))
    return sympy.Poly([*reversed(ket), 0], X)


def test_verdicts_and_crossings_equal_sympys_roots():
    draw = random.Random(7)
    listed = [system for blocks in range(1, 6) for system in rket.systems(blocks)]
    verdicts = set()
    for first, second in [*[draw.sample(listed, 2) for _ in range(120)], listed[:1] * 2]:
        found, gap = rket.compare(first, second), polynomial(first) - polynomial(second)
        verdicts.add(found.verdict)
        if gap.is_zero:
            assert (found.verdict, found.leader) == ("equal", None)
            continue
        roots = [(float(r), power) for r, power in gap.real_roots(multiple=False) if 0 < r < 1]
        assert list(map(float, found.crossings)) == pytest.approx([r for r, k in roots if k % 2])
        assert found.leader is (first if gap(sympy.Rational(1, 10**6)) > 0 else second)
        assert (found.verdict == "cross") == bool(found.crossings)
    assert verdicts == {"equal", "first", "second", "cross"}


def test_a_double_root_touches_and_a_triple_one_crosses():
    found = signs(fmpz_poly([-1, 3]) ** 2 * fmpz_poly([-2, 3]) ** 3)
    assert found == (-1, (Fraction(2, 3),), (Fraction(1, 3),))


def test_two_pairs_in_parallel_pass_one_block_at_the_golden_section(cli):
    out = cli("compare", "PS^2", "S1").out
    assert "cross at x = 0.618033989 [(√5 − 1)/2]" in out
    assert "1s1 (S1) is more reliable for 0 < x < 0.618033989" in out
    assert "4p5 (PS^2) is more reliable for 0.618033989 < x < 1" in out
    found = json.loads(cli("compare", "PS^2", "S1", "--json").out)
    assert (found["verdict"], found["leader"], found["first"]["id"]) == ("cross", "second", "4p5")
    assert found["crossings"][0]["polynomial"] == [-1, 1, 1]


def test_the_other_verdicts(cli):
    assert "5b1 (B1) is at least as reliable as 4p5" in cli("compare", "PS^2", "B1").out
    assert "equally reliable for every x" in cli("compare", "4c1", "2oo3").out
    assert "cross at x = 0.5 [1/2]" in cli("compare", "51oo101", "2 of 3").out


def test_a_bad_name_gets_one_message(cli):
    run = cli("compare", "B1", "4c99")
    assert (run.status, run.out, run.err.count("\n")) == (2, "", 1)


def test_a_name_that_may_have_lost_its_power_is_questioned(cli):
    run = cli("compare", "SP2", "B1")
    assert run.out.startswith("3s2 (SP)") and "did you mean SP^2?" in run.err
