import math

import pytest

from rket import Network, RketError, state_entropy
from rket.networks.names import parse
from tests import brute_force as slow


@pytest.mark.parametrize(
    ("failed", "rated", "printed"),
    [
        (40, None, (55.34, 145.75, 201.09)),
        (65, None, (87.40, 191.32, 278.72)),
        (65, 0.92, (52.33, 236.85, 289.18)),
        (250, None, (250, 250, 500)),
    ],
)
def test_the_example_of_the_paper(failed, rated, printed):
    found = state_entropy(500, 1 - failed / 500, rated)
    assert (*found, found.total) == pytest.approx(printed, abs=0.006)


def test_the_bridge():
    found = Network.parse("B1").state_entropy(0.9)
    assert found == pytest.approx((2.168699719, 0.176278249), abs=1e-9)


@pytest.mark.parametrize(("p", "rated"), [(0.3, None), (0.7, 0.95), (1, 0.9)])
@pytest.mark.parametrize("name", ["S1", "SPPS", "B2", "PB1S"])
def test_networks_equal_a_sum_over_states(name, p, rated):
    node, parts = parse(name), [0, 0]
    for state, works in enumerate(slow.table_of(node)):
        live = state.bit_count()
        now, usual = (x**live * (1 - x) ** (node.blocks - live) for x in (p, rated or p))
        parts[not works] -= now * math.log2(usual)
    assert Network.parse(name).state_entropy(p, rated) == pytest.approx(parts)


def test_certainty_has_no_entropy_and_cannot_be_rated():
    assert state_entropy(5, 1).total == state_entropy(5, 0).total == 0
    with pytest.raises(RketError, match="rated"):
        state_entropy(5, 0.5, rated=1)
