import random
from fractions import Fraction
from itertools import combinations, product

import flint
import pytest

from rket.analysis.budget import Budget
from rket.analysis.geometry.groebner import groebner, remainder, ring
from rket.analysis.geometry.points import real_points
from rket.analysis.geometry.varieties import decompose
from rket.errors import LimitError


def random_system(rng):
    def poly():
        terms = (tuple(rng.randint(0, 1) for _ in range(3)) for _ in range(3))
        return ring(3).from_dict({term: rng.choice([-2, -1, 1]) for term in terms})

    return [poly() * (poly() if rng.random() < 0.3 else 1) for _ in range(rng.randint(1, 3))]


@pytest.mark.parametrize("seed", range(40))
def test_bases_agree_with_flint_and_pieces_with_a_grid(seed):
    system = random_system(random.Random(seed))
    ours = groebner(system, Budget())
    theirs = list(flint.fmpz_mpoly_vec(system, ring(3)).buchberger_naive())
    assert not any(remainder(poly, ours) for poly in theirs)
    assert not any(remainder(poly, theirs) for poly in ours)
    pieces = decompose(system, 3, Budget())
    for point in product(range(-2, 3), repeat=3):
        inside = any(not any(poly(*point) for poly in piece.basis) for piece in pieces)
        assert inside == (not any(poly(*point) for poly in system))


@pytest.mark.parametrize("order", ["degrevlex", "lex"])
def test_settled_pairs_stay_settled_when_elements_are_replaced(order):
    # Cubes make early elements give way to later ones, in most of these systems.
    for seed in range(60):
        rng = random.Random(seed)
        powers = [[tuple(rng.choices(range(4), k=3)) for _ in range(2)] for _ in range(3)]
        system = [ring(3, order).from_dict({a: 1, b: rng.choice([-1, 2])}) for a, b in powers]
        basis = groebner(system, Budget())
        assert not any(remainder(poly, basis) for poly in system)
        assert not any(remainder(f.spoly(g), basis) for f, g in combinations(basis, 2))


def test_real_points_are_told_from_complex_and_multiple_ones():
    x, y = ring(2).gens()

    def solve(*system):
        return real_points(groebner(system, Budget()), 2, Budget())

    root = 2**0.25
    first, second = solve(x**2 - y, y**2 - 2)
    assert (*first, *second) == pytest.approx((-root, root**2, root, root**2), rel=1e-15)
    assert solve(x**2 + 1, y) == []
    assert solve((3 * x - 1) ** 2, y**2) == [(Fraction(1, 3), 0)]
    assert len(solve(x**2 - 2, y**2 - 8)) == 4


def test_work_is_limited():
    x, y = ring(2).gens()
    with pytest.raises(LimitError):
        decompose([x**3 + y**2 + 1, x * y**2 + x + 5], 2, Budget().renewed(100))
