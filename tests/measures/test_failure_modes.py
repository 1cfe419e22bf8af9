from fractions import Fraction
from itertools import product

import pytest
import sympy
from sympy import Rational

from rket import Network
from rket.measures.failure_modes import leading_terms
from rket.networks.names import parse
from tests import brute_force as slow

p = sympy.Symbol("p")
q = 1 - p
# Kopociński (1973), Table 2: the Boolean form, and the coefficients of λt and (λt)² in F.
# Our copy has +10p² for 5s1, and cannot be read at 5s7.
TABLE_2 = {
    "2s1": ("A*B", 2 * p, -p - p**2 + q**2),
    "3s1": ("A*B*C", 3 * p, -3 * p / 2 - 3 * p**2),
    "3s2": ("A*(B+C)", p, -p / 2 + p**2 + 2 * q**2),
    "4s1": ("A*B*C*D", 4 * p, -2 * p - 6 * p**2),
    "4s2": ("A*B*(C+D)", 2 * p, -p),
    "4s3": ("A*(B+C+D)", p, -p / 2 + 3 * q**2),
    "4s4": ("A*(B+C*D)", p, -p / 2 + 2 * p**2 + q**2),
    "4s5": ("(A+B)*(C+D)", 0, 2 * p**2 + 4 * q**2),
    "5s1": ("A*B*C*D*E", 5 * p, -5 * p / 2 - 10 * p**2),
    "5s2": ("A*B*C*(D+E)", 3 * p, -3 * p / 2 - 2 * p**2),
    "5s3": ("A*B*(C+D+E)", 2 * p, -p - p**2),
    "5s4": ("A*B*(C+D*E)", 2 * p, -p + p**2),
    "5s5": ("A*(B+C)*(D+E)", p, -p / 2 + 2 * p**2),
    "5s6": ("A*(B+C+D+E)", p, -p / 2 + 4 * q**2),
    "5s8": ("A*(B+C*D*E)", p, -p / 2 + 3 * p**2 + q**2),
    "5s9": ("A*(B+C*(D+E))", p, -p / 2 + p**2 + q**2),
    "5s10": ("A*(B*C+D*E)", p, -p / 2 + 4 * p**2),
    "5s11": ("(A+B)*(C+D+E)", 0, p**2 + 6 * q**2),
    "5s12": ("(A+B)*(C+D*E)", 0, 3 * p**2 + 2 * q**2),
}


def in_p(coefficients):
    return sum(Rational(c) * p**power for power, c in enumerate(coefficients))


@pytest.mark.parametrize("network_id", TABLE_2)
def test_kopocinskis_table_2_and_its_duals(network_id):
    net = Network.parse(network_id)
    expression, *printed = TABLE_2[network_id]
    assert net.expression == expression
    for ket, chance in ((net.ket, p), (net.dual.ket, q)):
        terms = dict(leading_terms(ket))
        for power, term in enumerate(printed, 1):
            assert sympy.expand(in_p(terms.get(power, [0])).subs(p, chance) - term) == 0


@pytest.mark.parametrize("name", ["S1", "PS", "SP^2", "B1", "SPB1"])
def test_series_and_mean_life_equal_a_sum_over_three_states_a_block(name):
    node, (y, t) = parse(name), sympy.symbols("y t")
    table, states = slow.table_of(node), {}
    for modes in product("wos", repeat=node.blocks):
        closed, stuck = (sum(1 << b for b, m in enumerate(modes) if m in k) for k in ("ws", "s"))
        if not table[closed] or table[stuck]:
            key = tuple(map(modes.count, "wos"))
            states[key] = states.get(key, 0) + 1
    failed = sum(
        count * sympy.Poly((1 - y) ** w * (p * y) ** o * (q * y) ** s, y)
        for (w, o, s), count in states.items()
    )
    net = Network.parse(name)
    life = (1 - failed).exquo(sympy.Poly(1 - y, y)).integrate().eval(1)
    assert sympy.expand(life - in_p(net.two_mode_life())) == 0
    in_t = sympy.expand(failed.as_expr().subs(y, t - t**2 / 2 + t**3 / 6))
    for power, coefficients in leading_terms(net.ket):
        assert sympy.expand(in_t.coeff(t, power) - in_p(coefficients)) == 0


def test_with_open_failures_alone_the_life_is_the_mttf():
    net = Network.parse("B1")
    assert sum(net.two_mode_life()) == net.ket.mttf == Fraction(49, 60)
