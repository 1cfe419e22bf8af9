import math
import pickle
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

from rket.analysis import Account, Diagram, Exponential, Fixed, Lognormal, Repair, Weibull, analyse
from rket.analysis.model.lives import KINDS, life_with
from rket.errors import RketError

LINKS = [("s", "m", "A"), ("m", "t", "B")]


def test_equality_ignores_order_and_the_direction_of_undirected_links():
    turned = [("t", "m", "B"), ("m", "s", "A")]
    assert len({Diagram("s", "t", LINKS), Diagram("s", "t", turned)}) == 1
    assert Diagram("s", "t", LINKS, directed=True) != Diagram("s", "t", turned, directed=True)
    assert Diagram("s", "t", LINKS) != Diagram("s", "t", LINKS + LINKS[:1])
    assert Diagram("s", "t", LINKS) != Diagram("s", "t", LINKS, {"A": Fixed(1)})


def test_a_diagram_cannot_change_and_can_be_pickled():
    blocks = {"B": Exponential(1)}
    diagram = Diagram("s", "t", LINKS, blocks)
    blocks.clear()
    assert list(diagram.blocks.items()) == [("B", Exponential(1)), ("A", None)]
    with pytest.raises(AttributeError):
        diagram.source = "m"
    with pytest.raises(TypeError):
        diagram.blocks["A"] = Fixed(1)
    assert pickle.loads(pickle.dumps(diagram)) == diagram


def test_a_diagram_pickled_by_the_first_release_still_opens():
    stored = Path(__file__).with_name("fixtures") / "released_diagram.pickle"
    diagram = pickle.loads(stored.read_bytes())
    links = [("s", "a", "A"), ("a", "t", "B"), ("s", "t", "C")]
    lives = {"A": Exponential(1), "B": Weibull(2, 3, 0.5), "C": Fixed(0.9)}
    assert {diagram} == {Diagram("s", "t", links, lives)}
    expected = 0.9 + 0.1 * math.exp(-1 - (0.5 / 3) ** 2)
    assert analyse(diagram, time=1).reliability == pytest.approx(expected)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"target": "s"}, "the same node"),
        ({"source": 0}, "the source must be named by text"),
        ({"links": [("s",)]}, "link 1 must be"),
        ({"links": [("s", "t"), ("s", "", "A")]}, "the end of link 2"),
        ({"links": [("s", "t", 0.9)]}, "the block on link 1"),
        ({"blocks": {"C": None}}, "'C' is on no link and no node"),
        ({"blocks": {"A": 0.9}}, "must have a Fixed"),
        ({"votes": {"t": 1}}, "needs a directed diagram"),
        ({"votes": {"t": 2}, "directed": True}, "needs 2 inputs, but the node has 1"),
        ({"votes": {"t": 0}, "directed": True}, "1 or more"),
        ({"votes": {"x": 1}, "directed": True}, "no such node"),
        ({"votes": {"s": 1}, "directed": True}, "the source needs no inputs"),
    ],
)
def test_bad_diagrams(changes, message):
    with pytest.raises(RketError, match=message):
        Diagram(**{"source": "s", "target": "t", "links": LINKS} | changes)


def test_a_fixed_reliability_is_exact():
    assert (
        Fixed(0.9) == Fixed(unreliability=0.1) == Fixed(Fraction(9, 10)) == Fixed(np.float64(0.9))
    )
    assert Fixed(Decimal("0.999999999999999999")).unreliability == 1e-18
    assert Fixed(Decimal("1e-999999999")).reliability == 0


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Fixed(1.2), "between 0 and 1, not 1.2"),
        (lambda: Fixed(Decimal("1.00000000000000000001")), "between 0 and 1"),
        (lambda: Fixed(math.nan), "finite"),
        (lambda: Fixed(True), "must be a number"),
        (lambda: Fixed(0.9, unreliability=0.1), "either"),
        (lambda: Exponential(-1), "rate must be 0 or more"),
        (lambda: Exponential(10**400), "finite"),
        (lambda: Lognormal(7, 0), "sigma must be more than 0"),
        (lambda: life_with({"mu": 7}), "a Lognormal life has mu but no sigma"),
        (lambda: life_with({"mu": 7, "rate": 1}), "mu and rate are given together"),
        (lambda: Repair(), "a repair needs an mttr"),
        (lambda: Repair(1, repair_rate=1), "not both"),
        (lambda: Repair(availability=2), "availability must be between 0 and 1"),
        (lambda: Diagram("s", "t", repairs={"A": Repair(1)}), "'A' has a repair, but is on no"),
        (lambda: Weibull(0, 1), "shape must be more than 0"),
        (lambda: Weibull(1, "2"), "scale must be a number"),
        (lambda: Weibull(1, 1, -1), "location must be 0 or more"),
    ],
)
def test_bad_lives(make, message):
    with pytest.raises(RketError, match=message):
        make()


LIVES = [Fixed(0.9), Exponential(0.3), Weibull(2, 5, 1), Lognormal(1, 0.5, head_start=0.5)]


def test_every_kind_of_life_follows_the_protocol():
    assert [life.kind for life in LIVES] == list(KINDS)
    times, step = np.array([1.5, 3, 8]), 1e-6
    for life in LIVES:
        works, fails, density = life.at(times)
        assert life_with(life.data()) == life
        assert works + fails == pytest.approx(1)
        assert np.exp(-life.exposure(times)) == pytest.approx(works)
        fall = life.at(times - step)[0] - life.at(times + step)[0]
        assert fall / (2 * step) == pytest.approx(density)
        assert life.rescaled(24).at(24 * times)[0] == pytest.approx(works)


def test_repairs_tell_diagrams_apart_and_labels_do_not():
    plain = Diagram("s", "t", [("s", "t", "A")])
    assert plain.replace(account=Account("a.csv"), time_unit="h") == plain
    assert plain != plain.replace(repairs={"A": Repair(8)})
