import math
import random

import mpmath
import numpy as np
import pytest

from rket.analysis import Exponential, Fixed, Lognormal, Weibull, analyse
from rket.analysis.notation.expressions import parse_expression
from rket.errors import RketError
from rket.measures.ket import Ket
from tests.analysis.brute import KINDS, Brute, random_diagram
from tests.analysis.diagrams import alternating, grid

EULER = 0.5772156649015329


def near(value, rel=1e-10):
    return pytest.approx(float(value), rel=rel, abs=0)


def with_lives(diagram, lives):
    return diagram.replace(blocks=lives)


def system(expr, time=None, **lives):
    return analyse(with_lives(parse_expression(expr), lives), time=time)


@pytest.mark.parametrize("shape", [0.1, 0.5, 1, 3.5, 40, 2000])
@pytest.mark.parametrize(("scale", "location"), [(1, 0), (1e-9, 0), (1e12, 0), (2, 1000)])
def test_one_weibull_block(shape, scale, location):
    result = system("A", A=Weibull(shape, scale, location))
    with mpmath.workdps(40):
        first, second = (mpmath.gamma(1 + mpmath.mpf(k) / shape) for k in (1, 2))
        sigma = scale * mpmath.sqrt(second - first**2)
    assert result.mttf == near(location + scale * first)
    assert result.sigma == near(sigma, rel=1e-9)
    entropy = EULER * (1 - 1 / shape) + math.log(scale / shape) + 1
    assert result.entropy == pytest.approx(entropy, abs=1e-9)
    assert result.time_to(0.9) == near(location + scale * (-math.log(0.9)) ** (1 / shape))


@pytest.mark.parametrize("shape", [0.1, 0.3, 0.5, 0.8, 0.99, 2])
def test_a_weibull_life_at_any_location(shape):
    locations = [1e-6, 0.1, 3, 9, 10, 11, 100, 1000, 8760, 1e6]
    assert any(math.exp(math.log(location)) > location for location in locations)
    for location in locations:
        result = system("A", A=Weibull(shape, 1000, location))
        assert result.mttf == near(location + 1000 * math.gamma(1 + 1 / shape))


def test_several_locations_with_infinite_densities():
    lives = {"A": Weibull(0.5, 1000, 100), "B": Weibull(0.3, 500, 110), "C": Weibull(0.7, 90, 10)}

    def works(t):
        a, b, c = (
            mpmath.exp(-((max(t - w.location, 0) / w.scale) ** w.shape)) for w in lives.values()
        )
        return a * (b + c - b * c)

    exact = mpmath.quad(works, [0, 10, 100, 110, 1e3, 1e4, 1e5, 1e7])
    assert system("A*(B+C)", **lives).mttf == near(exact, rel=1e-9)


@pytest.mark.parametrize("sigma", [0.001, 0.5, 2, 6])
@pytest.mark.parametrize(("mu", "location"), [(7, 0), (-20, 0), (3, 100)])
def test_one_lognormal_block(mu, sigma, location):
    life = Lognormal(mu, sigma, location)
    result = system("A", A=life)
    mean = math.exp(mu + sigma**2 / 2)
    assert result.mttf == near(location + mean) == life.mean
    assert result.sigma == near(mean * math.sqrt(math.expm1(sigma**2)), rel=1e-9)
    assert result.entropy == pytest.approx(mu + math.log(2 * math.pi * math.e * sigma**2) / 2)
    assert result.time_to(0.5) == near(location + math.exp(mu))


@pytest.mark.parametrize("z", [-35, -8, -0.2, 0, 3, 9.99, 10.01, 30, 45, 600])
def test_the_tails_of_a_lognormal_life(z):
    time = math.exp(7 + z / 2)
    result = system("A", time, A=Lognormal(7, 0.5))
    with mpmath.workdps(40):
        score = (mpmath.log(time) - 7) * 2
        assert result.reliability == near(mpmath.ncdf(-score))
        assert result.unreliability == near(mpmath.ncdf(score))
        assert result.hazard == near(2 * mpmath.npdf(score) / mpmath.ncdf(-score) / time)


@pytest.mark.parametrize(
    ("life", "works"),
    [
        (Weibull(0.7, 50, head_start=14), lambda t: mpmath.exp(-(((t + 14) / 50) ** 0.7))),
        (Lognormal(3, 0.5, head_start=14), lambda t: mpmath.ncdf(6 - 2 * mpmath.log(t + 14))),
    ],
)
def test_a_life_with_a_head_start(life, works):
    result = system("A", 0, A=life)
    assert result.reliability == near(works(0))
    assert result.mttf == near(mpmath.quad(works, [0, 10, 100, 1e3, 1e5])) == life.mean
    assert result.entropy is None


@pytest.mark.parametrize("diagram", [*map(parse_expression, ["5b1", alternating(60)]), grid(4, 4)])
def test_identical_exponential_blocks_agree_with_the_exact_moments(diagram):
    result = analyse(diagram, rate=4)
    ket = Ket(tuple(result.ket))
    assert (result.mttf, result.sigma) == (near(ket.mttf / 4), near(ket.sigma / 4))
    assert result.entropy == pytest.approx(ket.entropy - math.log(4), abs=1e-10)


@pytest.mark.parametrize("slow", [1e-3, 1e-12, 1e-40])
def test_rates_of_very_different_sizes(slow):
    result = system("A+B", A=Exponential(1e6), B=Exponential(slow))
    terms = [(1, 1e6), (1, slow), (-1, 1e6 + slow)]
    mean = sum(sign / rate for sign, rate in terms)
    assert result.mttf == near(mean)
    assert result.sigma == near(math.sqrt(sum(2 * s / rate**2 for s, rate in terms) - mean**2))


@pytest.mark.parametrize("chance", [1e-6, 1e-14, 1e-20])
@pytest.mark.parametrize("shape", [50, 5000])
def test_a_rare_long_life_carries_the_variance(chance, shape):
    """At shape 5000 the late peak is so narrow and light that only the test of tails finds it."""
    result = system("A+B*C", A=Exponential(1), B=Fixed(chance), C=Weibull(shape, 1e12))
    first, second = (1e12**k * math.gamma(1 + k / shape) for k in (1, 2))
    mean = 1 - chance + chance * first
    assert result.mttf == near(mean)
    assert result.sigma == near(math.sqrt(2 * (1 - chance) + chance * second - mean**2), rel=1e-8)


def test_fixed_blocks_among_lives():
    in_series = system("A*B", A=Fixed(0.9), B=Exponential(2))
    assert (in_series.mttf, in_series.sigma) == (near(0.45), near(math.sqrt(0.45 - 0.45**2)))
    assert (in_series.entropy, in_series.time_to(0.95)) == (None, 0)

    in_parallel = system("A+B", A=Fixed(0.9), B=Exponential(2))
    assert (in_parallel.mttf, in_parallel.sigma) == (math.inf, None)
    assert in_parallel.to_dict(["mttf"]) == {"mttf": None}
    assert "mean life is infinite" in in_parallel.warnings[0]
    assert (in_parallel.time_to(0.5), in_parallel.time_to(0.95)) == (
        math.inf,
        near(math.log(2) / 2),
    )

    assert system("A*B", A=Fixed(0), B=Exponential(2)).mttf == 0
    assert system("A", A=Exponential(0)).mttf == math.inf
    assert analyse(expr="A*B", reliability=0.9, time=1).mttf is None


def test_times_to_extreme_targets():
    result = analyse(expr="A+B", rate=1, target_reliability=1e-30)
    assert result.time_to_target == near(math.log(2e30))
    assert result.time_to(Fixed(unreliability=1e-30).exact) == near(1e-15)


def test_hazard_at_the_extremes():
    assert system(
        "A*(B+C)", 1e-12, A=Fixed(0.5), B=Exponential(1), C=Exponential(1)
    ).hazard == near(2e-12)
    assert analyse(expr="5b1", rate=3, time=50).hazard == near(6)
    assert analyse(expr="A*B", rate=3, time=0).hazard == 6
    assert system("A", 0, A=Weibull(0.5, 1)).hazard is None
    assert system("A", 1, A=Weibull(0.5, 1, 2)).hazard == 0


@pytest.mark.parametrize("time", [300, 370, 1000, 1e9, 1e100])
def test_hazard_long_after_the_reliability_underflows(time):
    """Late in life, the hazard is the least sum of rates along a path."""
    assert analyse(expr="A*B", rate=1, time=time).hazard == near(2)
    assert analyse(expr="kofn(3,A,B,C,D)", rate=2, time=time).hazard == near(6)
    rates = dict(zip("ABCDE", map(Exponential, [1, 8, 2, 8, 1]), strict=True))
    assert system("A*D + B*E + A*C*E + B*C*D", time, **rates).hazard == near(4)
    assert analyse(expr="5b1", rate=1).curves([0, time]).hazard.tolist() == [0, near(2)]


def test_a_reliability_that_underflows_is_called_so():
    result = analyse(expr="A", rate=1, time=1000)
    assert (result.reliability, "below 1e-308" in result.warnings[0]) == (0, True)
    assert "has failed" in system("A*B", 1, A=Fixed(0), B=Exponential(1)).why("hazard")


def test_a_block_that_cannot_matter_leaves_the_hazard_alone():
    lives = {"A": Exponential(3), "B": Weibull(0.5, 1)}
    assert system("A + A*B", 0, **lives).hazard == 3
    assert system("A*(B+C)", 0, **lives, C=Fixed(1)).hazard == 3
    assert system("A*(B+C)", 0, **lives, C=Fixed(0.5)).hazard is None


def test_lives_beyond_floating_point_are_left_out_with_a_warning():
    result = system("A", A=Weibull(0.001, 1))
    assert result.mttf is None
    assert "too extreme" in result.warnings[0]


def test_curves_keep_the_shape_of_the_times():
    result = analyse(expr="A*B", rate=1)
    times = np.array([[0, 1], [2, 3]])
    np.testing.assert_allclose(result.curves(times).reliability, np.exp(-2.0 * times))
    assert result.curves().reliability[[0, -1]] == pytest.approx([1, 0.005])
    with pytest.raises(RketError, match="0 or more"):
        result.curves([-1])
    with pytest.raises(RketError, match="give a reliability or a rate for 'A', 'B'"):
        analyse(expr="A*B").curves()


@pytest.mark.parametrize("kind", KINDS)
def test_random_lives_against_a_sum_over_all_states(kind):
    draw = random.Random(kind)
    checked = 0
    for seed in range(16):
        shape = random_diagram(seed, kind, most_blocks=6)
        brute = Brute(shape)
        if brute.paths in (set(), {frozenset()}):
            continue
        lives = {
            name: Weibull(draw.choice([1, 2, 3]), draw.uniform(0.5, 2), draw.choice([0, 0, 0.5, 1]))
            for name in shape.blocks
        }
        result = analyse(with_lives(shape, lives), time=1.3)

        # Integer shapes make R smooth between the locations, and the complex step gives R′.
        nodes, weights = np.polynomial.legendre.leggauss(30)
        starts = np.arange(0, 70, 0.25)[:, None]
        times = np.append(starts + (nodes + 1) / 8, 1.3)
        weights = np.append(np.tile(weights / 8, len(starts)), 0)
        up = {}
        for name, life in lives.items():
            age = (times + 1e-30j - life.location) / life.scale
            up[name] = np.where(age.real > 0, np.exp(-(age**life.shape)), 1)
        total = sum(
            math.prod(p if name in state else 1 - p for name, p in up.items())
            for state in brute.working
        )
        works, density = total.real, -total.imag * 1e30

        mean = weights @ works
        assert (result.reliability, result.mttf) == (near(works[-1]), near(mean))
        assert result.hazard == near(density[-1] / works[-1])
        assert result.sigma == near(math.sqrt(2 * weights @ (times * works) - mean**2))
        entropy = -weights @ (density * np.log(np.maximum(density, 1e-300)))
        assert result.entropy == pytest.approx(entropy, abs=1e-6)
        np.testing.assert_allclose(result.curves(times[:500]).density, density[:500], atol=1e-13)
        checked += 1
    assert checked >= 5
