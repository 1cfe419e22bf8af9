import random
from fractions import Fraction

import pytest
import sympy

from rket.measures import multilinear

X = sympy.symbols("x:4")


def random_terms(draw, variables):
    subsets = [[v for v in variables if draw.random() < 0.5] for _ in range(5)]
    return {multilinear.product_of(subset): draw.choice([-2, -1, 1, 3]) for subset in subsets}


def expanded(terms):
    return sympy.expand(multilinear.value_at(terms, X))


@pytest.mark.parametrize("seed", range(5))
def test_the_arithmetic_agrees_with_sympy(seed):
    draw = random.Random(seed)
    first, second = random_terms(draw, [0, 2]), random_terms(draw, [1, 3])
    product = multilinear.times(first, second)
    assert expanded(product) == sympy.expand(expanded(first) * expanded(second))
    assert expanded(multilinear.difference(first, second)) == expanded(first) - expanded(second)
    assert multilinear.difference(first, first) == {}
    assert multilinear.from_exponents(sympy.Poly(expanded(product), *X).as_dict()) == product
    point = [Fraction(draw.randint(-3, 3), 2) for _ in X]
    moved = expanded(product).xreplace({x: x + value for x, value in zip(X, point, strict=True)})
    assert expanded(multilinear.shifted(product, point)) == sympy.expand(moved)
