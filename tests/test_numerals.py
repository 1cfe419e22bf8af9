from fractions import Fraction

import pytest

from rket.errors import RketError
from rket.numerals import read_chance


@pytest.mark.parametrize(
    "text", ["0.9", ".9", "0,9", " 9 / 10 ", "90%", "90,0 %", "9e-1", "9×10⁻¹", "０．９"]
)
def test_spellings_of_one_chance(text):
    assert read_chance(text) == Fraction(9, 10)


def test_digits_are_kept_past_those_of_a_float():
    assert 1 - read_chance("99." + "9" * 40 + "%") == Fraction(1, 10**42)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("90", "needs its % sign"),
        ("11/10", "between 0 and 1, not 11/10$"),
        ("-0.1", "between 0 and 1"),
        ("1e999999", "between 0 and 1"),
        *[(text, "must be a number") for text in ("", "nan", "1/0", "10²", "0.9.1", "9" * 2000)],
    ],
    ids=lambda value: value[:20],
)
def test_refusals(text, words):
    with pytest.raises(RketError, match=f"^p .*{words}"):
        read_chance(text, "p")
