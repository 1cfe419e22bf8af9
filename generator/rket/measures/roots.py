"""The roots of an integer polynomial: counted by Sturm's theorem, located by ball arithmetic."""

from itertools import pairwise

from flint import fmpq_poly, fmpz_poly


def complex_pairs(polynomial: fmpz_poly) -> int:
    """Return the number of pairs of non-real roots, with multiplicity."""
    _, factors = polynomial.factor_squarefree()
    return sum(power * (int(f.degree()) - _real_roots(f)) // 2 for f, power in factors)


def all_roots(polynomial: fmpz_poly) -> tuple[complex, ...]:
    """Return the roots with multiplicity. A root is real exactly when its imaginary part is 0."""
    found = [complex(root) for root, power in polynomial.complex_roots() for _ in range(power)]
    return tuple(sorted(found, key=lambda z: (z.imag != 0, z.real, abs(z.imag), -z.imag)))


def _real_roots(squarefree: fmpz_poly) -> int:
    chain = [squarefree, squarefree.derivative()]
    while chain[-1].degree() > 0:
        remainder = (fmpq_poly(chain[-2]) % fmpq_poly(chain[-1])).numer()
        chain.append(-remainder // remainder.content())
    right = [p.leading_coefficient() > 0 for p in chain]
    left = [positive != (p.degree() % 2 == 1) for positive, p in zip(right, chain, strict=True)]
    return sum(a != b for a, b in pairwise(left)) - sum(a != b for a, b in pairwise(right))
