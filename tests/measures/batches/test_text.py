from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rket.measures.batches.text import decimals, integer_cells, packed, shares


def texts(cells):
    return [cell.replace(b"\0", b"").decode() for cell in cells.ravel().tolist()]


@pytest.mark.parametrize("power", range(19))
def test_integers_at_every_change_of_length(power):
    for values in ([10**power - 1, 0], [10**power, 7], [1 - 10**power, 1], [-(10**power), 10_000]):
        assert texts(integer_cells(np.array(values))) == [f"{value}," for value in values]


@given(st.lists(st.integers(1 - 2**63, 2**63 - 1), min_size=1))
def test_any_integers(values):
    assert texts(integer_cells(np.array([values, values]))) == [f"{v}," for v in values] * 2


def test_floats_round_as_python_does():
    chance = np.random.default_rng(1)
    ordinary = chance.normal(size=20_000) * 10.0 ** chance.integers(-6, 3, 20_000)
    ties = (chance.integers(10**11, 10**12, 5000) + 0.5) / 10.0 ** chance.integers(11, 16, 5000)
    powers = 10.0 ** np.arange(-6, 3)
    edges = np.concatenate([ties, powers, powers * (1 - 4e-13), powers * (1 - 6e-13)])
    values = np.concatenate(
        [ordinary, ordinary.round(3), edges, np.nextafter(edges, 0), -np.nextafter(edges, 99), [0]]
    )
    assert texts(decimals(values)) == [f"{value:.12g}" for value in values.tolist()]


@pytest.mark.parametrize("denominator", [1, 2, 30, 13860])
def test_shares_are_in_lowest_terms(denominator):
    expected = [str(Fraction(above, denominator)) for above in range(denominator + 1)]
    assert texts(shares(denominator)) == expected


@given(st.lists(st.tuples(*[st.text("ab\0", max_size=9)] * 2), min_size=1))
def test_packing_joins_pieces_and_moves_the_padding(rows):
    left, right = (np.array(side, "S") for side in zip(*rows, strict=True))
    assert packed([left, right]).tolist() == [(a + b).replace("\0", "").encode() for a, b in rows]
