import numpy as np
import pytest
import sympy
from flint import fmpz_poly

from rket.measures import roots as exact
from rket.measures.batches import evaluations, roots, series_parallel
from rket.measures.structure import ket_of
from rket.networks.names import parse
from rket.networks.series_parallel import rooted_count


def spread_kets(kind, blocks, count):
    """Return kets from all over the list, with more of the many-childed ones at its start."""
    positions = np.unique((rooted_count(blocks) * np.linspace(0, 0.999, count) ** 3).astype(int))
    facts = series_parallel.facts_at(kind, blocks, positions, roots=False)
    return evaluations.kets(facts.values, blocks)


@pytest.mark.parametrize("blocks", [10, 16, 20])
def test_the_floating_point_count_is_exact_and_seldom_needs_help(blocks, monkeypatch):
    kets = spread_kets("parallel", blocks, 1500)
    expected = [exact.complex_pairs(fmpz_poly([0, *ket])) for ket in kets.tolist()]
    helped, sturm = [], exact.complex_pairs
    monkeypatch.setattr(exact, "complex_pairs", lambda p: helped.append(p) or sturm(p))
    assert roots.complex_pairs(kets).tolist() == expected
    assert len(helped) < len(kets) / 200


def test_repeated_roots_are_counted_with_multiplicity():
    kets = spread_kets("series", 14, 400)
    polynomials_ = [fmpz_poly([0, *ket]) for ket in kets.tolist()]
    assert sum(any(f[0] and k > 1 for f, k in p.factor()[1]) for p in polynomials_) > 20
    assert roots.complex_pairs(kets).tolist() == [exact.complex_pairs(p) for p in polynomials_]


def test_doubt_is_left_to_the_exact_count(monkeypatch):
    kets = spread_kets("parallel", 12, 200)
    expected = [exact.complex_pairs(fmpz_poly([0, *ket])) for ket in kets.tolist()]
    for name, value in (("_CUTS", 1), ("_ROUNDOFF", 1e-5)):
        with monkeypatch.context() as patch:
            patch.setattr(roots, name, value)
            assert roots.complex_pairs(kets).tolist() == expected


@pytest.mark.parametrize("name", ["P20", "S20", "S10P^10", "P10S^10", "P(SP^2)^2", "SB1^2", "B4"])
def test_extreme_networks_against_sympy(name):
    ket = ket_of(parse(name)).coefficients
    real = sympy.Poly([*reversed(ket), 0], sympy.Symbol("x")).real_roots()
    assert roots.complex_pairs(np.array([ket])).tolist() == [(len(ket) - len(real)) // 2]
