from fractions import Fraction
from functools import cache
from math import comb

import numpy as np
import pytest
import sympy
from flint import fmpq_poly

from rket import LimitError, RketError, best, catalogue, coherent, optima, systems
from rket.measures.envelope import envelope
from rket.tables import optima as table
from tests import brute_force as slow


def outline(*arguments):
    found = [o for o in optima(*arguments) if o.low != o.high]
    return [o.networks[0].name for o in found], [o.high for o in found[:-1]]


def test_criterion_ii_at_five_blocks():
    names, ends = outline(5, "II", "sp")
    assert names == ["PS3S", "SPPS", "PSSP", "SP3P"]
    root = sympy.sqrt(3)
    exact = [(root - 1) / 2, sympy.Rational(1, 2), (3 - root) / 2]
    assert [end.to_sympy() for end in ends] == exact
    assert [float(end) for end in ends] == [float(value.n(30)) for value in exact]
    assert list(map(str, ends)) == ["(√3 − 1)/2", "1/2", "(3 − √3)/2"]
    assert outline(5, "II", "all")[0] == ["PS3S", "B1", "SP3P"]


def test_criterion_i_at_four_blocks():
    names, ends = outline(4, "I")
    assert names == ["S4", "S3P", "PS^2", "SP^2", "P3S", "P4"]
    assert [round(float(end), 3) for end in ends] == [0.175, 0.271, 0.5, 0.729, 0.825]


def test_range_three_first_appears_at_nine_blocks():
    assert max(net.ket.range for net in catalogue(8)) == 2
    assert sum(net.ket.range == 3 for net in catalogue(9, "sp")) == 6


@cache
def slow_counts(name):
    table = slow.table_of_entry(coherent.parse(name))
    return tuple(slow.working_counts(table)), tuple(slow.working_counts(slow.dual_table(table)))


def slow_score(net, criterion, p):
    """From the chance of having failed after k block failures, in either mode."""
    return score_of_counts(*slow_counts(net.name), criterion, p)


@cache
def score_of_counts(paths, cuts, criterion, p):
    n = len(paths) - 1
    failed = [
        sum(
            comb(k, o) * p**o * (1 - p) ** (k - o)
            * (Fraction(cuts[o], comb(n, o)) + Fraction(paths[k - o], comb(n, k - o)))
            for o in range(k + 1)
        )
        for k in range(n + 1)
    ]  # fmt: skip
    if criterion == "I":
        return sum((1 - failed[k]) / (n - k) for k in range(n))
    first = next(k for k, chance in enumerate(failed) if chance)
    return first, -failed[first]


@pytest.mark.parametrize("criterion", ["I", "II"])
@pytest.mark.parametrize(
    ("blocks", "family"),
    [(1, "all"), (3, "all"), (6, "sp"), (7, "all"), (3, "coherent"), (5, "coherent")],
)
def test_optima_equal_a_brute_force_just_inside_each_end(blocks, family, criterion):
    field = list(systems(blocks) if family == "coherent" else catalogue(blocks, family))

    def winners(p):
        scores = {net: slow_score(net, criterion, p) for net in field}
        top = max(scores.values())
        return {net for net, score in scores.items() if score == top}

    found = optima(blocks, criterion, family)
    assert [o.low for o in found[1:]] == [o.high for o in found[:-1]]
    step = Fraction(1, 10**9)
    for optimum in (o for o in found if o.low != o.high):
        for p in (Fraction(float(optimum.low)) + step, Fraction(float(optimum.high)) - step):
            assert set(optimum.networks) == winners(p) == set(best(blocks, p, criterion, family))
    for p in (Fraction(0), Fraction(1, 3), Fraction(1, 2), Fraction(1)):
        assert set(best(blocks, p, criterion, family)) == winners(p)


def test_a_tie_at_one_point_is_listed():
    """The life of SPS is the mean of those of S3P and PS^2, so it ties where they cross."""
    before, point, after = optima(4, "I")[1:4]
    assert (point.networks[0].name, point.low) == ("SPS", point.high)
    for a, b, c in zip(before.objective, point.objective, after.objective, strict=True):
        assert a + c == 2 * b


def test_ties_are_ordered_by_the_next_term():
    p = Fraction(1, 10)
    tied = best(8, p)
    assert len(tied) > 1
    assert {net.ket.range for net in tied} == {2}
    third = [
        net.ket.dual.coefficients[2] * p**3 + net.ket.coefficients[2] * (1 - p) ** 3 for net in tied
    ]
    assert third == sorted(third)


def test_the_envelope_finds_a_winner_that_sampling_would_miss():
    """0, then 1e-30 - (p - 1/3)², which is above 0 only within 1e-15 of 1/3."""
    bump = fmpq_poly([1], 10**30) - fmpq_poly([-1, 3], 3) ** 2
    bernstein = np.array([[0, 0, 0], [-1 / 9, 2 / 9, -4 / 9]])
    pieces = envelope(bernstein, [fmpq_poly(), bump].__getitem__)
    assert [piece.rows for piece in pieces] == [[0], [1], [0]]
    assert Fraction(str(pieces[1].high)) == Fraction(1, 3) + Fraction(1, 10**15)


def test_rows_of_the_table():
    rows = [row for row in table.rows(5, "all") if row[1:3] == ["all", "II"]]
    assert rows[1] == [
        *("5", "all", "II", "0.333333333333", "0.666666666667", "1", "5b1", "B1"),
        *("[2,-4,4]", "[-1,3]", "[-2,3]"),
    ]
    assert len(rows[1]) == len(table.COLUMNS)


@pytest.mark.parametrize(
    ("arguments", "kind", "words"),
    [
        ((5, 1.5), RketError, "between 0 and 1"),
        ((5, "1/0"), RketError, "must be a number"),
        ((5, "1e-999999999"), RketError, "must be a number"),
        ((5, "1e-5000"), RketError, "too small"),
        ((7, 0.5, "I", "coherent"), LimitError, "6 blocks"),
        ((5, 0.5, "III"), RketError, "I or II"),
        ((4, 0.5, "I", "bridge"), RketError, "smallest has 5"),
        ((0, 0.5), RketError, "at least 1"),
        ((13, 0.5), LimitError, "12 blocks"),
    ],
)
def test_bad_requests_say_why(arguments, kind, words):
    with pytest.raises(kind, match=words):
        best(*arguments)


def test_a_vote_beats_every_wiring_of_three_blocks():
    (vote,), wired = best(3, "50%", "I", "coherent"), best(3, "50%", "I")
    assert (vote.name, vote.ket.range, wired[0].ket.range) == ("2oo3", 2, 1)
    assert slow_score(vote, "I", Fraction(1, 2)) > slow_score(wired[0], "I", Fraction(1, 2))
