import math
import operator
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from rket import optima

THIRD = optima(5)[0].high
SURD = optima(5, family="sp")[0].high  # (√3 − 1)/2 = 0.36602540378443864676…
RELATIONS = [operator.eq, operator.ne, operator.lt, operator.le, operator.gt, operator.ge]
NUMBERS = [Fraction(1, 3), 1 / 3, 0.2, 0, 1, np.int64(1), np.float32(0.5), math.inf, math.nan]


@pytest.mark.parametrize("holds", RELATIONS)
def test_a_rational_compares_as_its_fraction_does(holds):
    for number in [*NUMBERS, Decimal("0.3333333333333333333333333")]:
        assert holds(THIRD, number) == holds(Fraction(1, 3), number)
        assert holds(number, THIRD) == holds(number, Fraction(1, 3))


def test_equal_numbers_hash_alike():
    assert {Fraction(1, 3): "found"}[THIRD] == "found"
    assert {optima(5)[0].low, optima(5)[-1].high} == {0, 1}


def test_a_surd_compares_past_a_floats_digits():
    assert Decimal("0.36602540378443864676") < SURD < Decimal("0.36602540378443864677")
    assert float(SURD) != SURD > THIRD


def test_text_is_not_a_number():
    assert THIRD != "1/3"
    with pytest.raises(TypeError):
        sorted([THIRD, "1/3"])
