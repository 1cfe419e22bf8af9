import random
from fractions import Fraction

import pytest

from rket.html_numbers import chance, number, rounded, scripts


@pytest.mark.parametrize(
    ("value", "copied"),
    [
        (None, "–"),
        (float("nan"), "–"),
        (-0.0, "0"),
        (float("inf"), "∞"),
        (Fraction(-1, 3), "−0.333333"),
        (2.5e-7, "2.5×10^−7"),
        (10**30, "1.00000×10^30"),
    ],
)
def test_a_number_reads_the_same_when_copied(value, copied):
    assert number(value, 6).striptags() == copied


def test_rounding_keeps_thousands_in_full():
    shown = [rounded(value).striptags() for value in (999.96, 1234.5678, 43812.0, 2.5e12)]
    assert shown == ["1000", "1,235", "43,810", "2.5×10^12"]


def test_a_chance_keeps_four_digits_of_its_complement():
    draws = random.Random(0)
    for _ in range(200):
        rest = 10 ** draws.uniform(-12, -1)
        assert float(1 - Fraction(str(chance(1 - rest, rest)))) == pytest.approx(rest, 5e-4, 0)
    assert [str(chance(value)) for value in (0.0, 0.5, 0.9, 1.0)] == ["0", "0.5", "0.9", "1"]


def test_definitions_are_escaped_and_keep_their_powers():
    shown = scripts("r_j x^j < e^(−λt), max_blocks")
    assert "r<sub>j</sub>" in shown and "&lt;" in shown
    assert shown.striptags() == "rj x^j < e^(−λt), max_blocks"
