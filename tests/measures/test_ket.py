import math
from fractions import Fraction

import mpmath
import pytest
import sympy

from rket import Ket, Network, RketError
from rket.measures.lookup import networks_with_ket
from rket.measures.structure import birnbaum_polynomials, ket_of
from rket.networks.ids import from_id, networks
from rket.networks.names import parse
from tests import brute_force as slow

BRIDGE = Ket((0, 2, 2, -5, 2))


def precise(ket):
    """R and its slope, from the ket itself in many digits."""
    values, slopes = [*ket.coefficients[::-1], 0], ket.f_ket[::-1]
    return lambda x: mpmath.polyval(values, x), lambda x: mpmath.polyval(slopes, x)


@pytest.mark.parametrize(
    "name", ["B1", "PS3S", "P3S3", "9b244", "PS9", "SP9", "12b5000", "20s123456", "S5P8^5"]
)
def test_entropy_equals_a_precise_quadrature(name):
    ket = Network.parse(name).ket
    _, slope = precise(ket)
    with mpmath.workdps(20 + ket.blocks // 2):
        exact = mpmath.quad(
            lambda x: -slope(x) * mpmath.log(abs(x * slope(x)) or 1),
            mpmath.linspace(0, 1, 17),
            maxdegree=4,
        )
    assert ket.entropy == pytest.approx(float(exact), abs=1e-12)


@pytest.mark.parametrize("n", [1, 2, 7, 20, 200])
def test_entropy_of_chains_and_banks_has_its_closed_form(n):
    harmonic = sum(1 / j for j in range(1, n + 1))
    assert Network.parse(f"S{n}").ket.entropy == pytest.approx(1 - math.log(n), abs=1e-12)
    bank = 1 - 1 / n + harmonic - math.log(n)
    assert Network.parse(f"P{n}").ket.entropy == pytest.approx(bank, abs=1e-12)


def test_complex_pairs_and_roots_agree_with_sympy():
    x = sympy.Symbol("x")
    for node in [*slow.up_to(8)[::5], from_id("30s123456789"), parse("S3P3^3")]:
        ket = ket_of(node)
        _, factors = sympy.Poly([*ket.coefficients[::-1], 0], x).sqf_list()
        real = sum(power * factor.count_roots() for factor, power in factors)
        assert 2 * ket.complex_pairs == node.blocks - real
        assert sum(root.imag == 0 for root in ket.roots) == real
    assert Ket((0, 2, -1)).roots == (0, 0, 2)


def test_the_worked_example_of_the_paper():
    ket = Network.parse("SPPSP").ket
    assert ket.f_ket == (0, 4, 9, -32, 25, -6)
    assert (ket.mttf, ket.moment(2), ket.variance) == tuple(
        map(Fraction, ("5/6", "91/90", "19/60"))
    )


def test_tiny_chances_keep_their_digits():
    assert BRIDGE.unreliability(1e-9) == pytest.approx(2e-18 + 2e-27, rel=1e-13, abs=0)
    assert Network.parse("P200").ket.unreliability(0.1) == pytest.approx(1e-200, rel=1e-12, abs=0)
    assert (BRIDGE.reliability(0), BRIDGE.reliability(1)) == (0, 1)


@pytest.mark.parametrize(("shape", "scale"), [(1, 1), (0.5, 3), (2.68, 2.25), (9, 1000)])
def test_weibull_moments_equal_their_integrals(shape, scale):
    reliability, _ = precise(BRIDGE)
    first, second = (
        scale**k
        * mpmath.quad(
            lambda t, k=k: k * t ** (k - 1) * reliability(mpmath.exp(-(t**shape))),
            [0, 0.5, 1, 1.5, 3, 30, 3000],
        )
        for k in (1, 2)
    )
    assert BRIDGE.weibull_moment(1, shape, scale) == pytest.approx(float(first), rel=1e-10)
    sigma = float(mpmath.sqrt(second - first**2))
    assert BRIDGE.weibull_sigma(shape, scale) == pytest.approx(sigma, rel=1e-9)


def test_weibull_moments_survive_the_cancellation_at_200_blocks():
    ket = Network.parse("P200").ket
    assert ket.weibull_moment(1, 1) == pytest.approx(sum(1 / j for j in range(1, 201)), rel=1e-14)


@pytest.mark.parametrize("target", [1e-300, 0.01, 0.5, 0.95, 1 - 2**-50])
def test_time_to_a_reliability_has_its_closed_form(target):
    chain = 7 * (-math.log(target) / 3) ** (1 / 2.5)
    assert Ket((0, 0, 1)).time_to(target, 2.5, 7) == pytest.approx(chain, rel=1e-13, abs=0)
    with mpmath.workdps(400):
        pair = float(-mpmath.log(1 - mpmath.sqrt(1 - mpmath.mpf(target))))
    assert Ket((2, -1)).time_to(target) == pytest.approx(pair, rel=1e-13, abs=0)


@pytest.mark.parametrize(
    "call",
    [
        lambda: Ket((1, 1)),
        lambda: Ket((0.5, 0.5)),
        lambda: BRIDGE.reliability(1.2),
        lambda: BRIDGE.reliability(math.nan),
        lambda: BRIDGE.moment(-1),
        lambda: BRIDGE.time_to(0),
        lambda: BRIDGE.time_to(1e-9, shape=1e-9),
        lambda: BRIDGE.weibull_moment(1, shape=0),
        lambda: BRIDGE.weibull_moment(1, shape=1e-4),
        lambda: BRIDGE.weibull_sigma(2, scale=math.inf),
    ],
)
def test_bad_numbers_are_refused(call):
    with pytest.raises(RketError):
        call()


def test_birnbaum_importance_equals_a_brute_force():
    for node in slow.up_to(8):
        table = slow.table_of(node)
        for block, importance in enumerate(birnbaum_polynomials(node)):
            up, down = (slow.with_block(table, block, works) for works in (True, False))
            # A large integer separates every coefficient.
            assert importance(1000) == slow.reliability(up, 1000) - slow.reliability(down, 1000)


def test_looking_up_a_ket_finds_every_network_with_it():
    by_ket = {}
    for node in networks(8):
        by_ket.setdefault(slow.ket(slow.table_of(node)), []).append(node)
    for ket, nodes in by_ket.items():
        assert networks_with_ket(ket) == nodes
    assert sum(abs(ket[-1]) == 1 for ket in by_ket) == 496
    assert networks_with_ket((0, 3, -2)) == networks_with_ket((1, 1)) == []


@pytest.mark.parametrize(
    "ask",
    [
        lambda ket: ket.unreliability(0.25),
        lambda ket: ket.reliability(0.75),
        lambda ket: ket.mttf,
        lambda ket: ket.entropy,
        lambda ket: ket.time_to(0.9),
        lambda ket: ket.weibull_sigma(2),
    ],
)
def test_a_polynomial_that_passes_one_gives_no_number(ask):
    with pytest.raises(RketError, match=r"no system has the R-ket .3, −2.*leading zeros"):
        ask(Ket((3, -2)))


def test_a_rising_polynomial_gives_its_values_whatever_its_counts():
    """R = 3x − 6x² + 4x³ = (1 + (2x − 1)³)/2 rises, though its counts 0, 3, 0, 1 do not."""
    ket = Ket((3, -6, 4))
    assert (ket.reliability(0.75), ket.unreliability(0.25)) == (0.5625, 0.4375)
    assert ket.mttf == Fraction(4, 3)


def test_jupyter_gets_the_formula():
    assert Ket((0, 2, -1))._repr_latex_() == r"$\lvert 0, 2, -1 \rangle:\quad R = 2x^{2} - x^{3}$"
