"""Multilinear polynomials: those of degree at most one in each variable, as reliabilities are.

A polynomial is a table of terms. Each key is a product of variables, written as a set of bits, and
its value is the coefficient. So x₀ + x₂ − x₀x₂ is {0b001: 1, 0b100: 1, 0b101: −1}.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from math import prod
from typing import Any

Terms = Mapping[int, Any]


def product_of(variables: Iterable[int]) -> int:
    """Return the key of the product of `variables`."""
    return sum(1 << variable for variable in variables)


def variables_in(product: int) -> Iterator[int]:
    """Yield the variables in the key `product`, the lowest first."""
    while product:
        lowest = product & -product
        yield lowest.bit_length() - 1
        product ^= lowest


def from_exponents(coefficients: Mapping[tuple[int, ...], Any]) -> dict[int, int]:
    """Return the terms of a polynomial whose whole coefficients are keyed by exponents."""
    return {
        product_of(variable for variable, power in enumerate(powers) if power): int(coefficient)
        for powers, coefficient in coefficients.items()
    }


def shortest_first(terms: Terms) -> dict[tuple[int, ...], Any]:
    """Return the coefficient of each tuple of variables, in the order in which they are printed.

    >>> shortest_first({0b101: -1, 0b100: 1, 0b001: 1})
    {(0,): 1, (2,): 1, (0, 2): -1}
    """
    listed = [(tuple(variables_in(product)), value) for product, value in terms.items()]
    return dict(sorted(listed, key=lambda term: (len(term[0]), term[0])))


def union_of(paths: Iterable[int]) -> dict[int, int]:
    """Return the chance that some path works, by inclusion and exclusion. A path is a product.

    >>> union_of([0b011, 0b101]) == {0b011: 1, 0b101: 1, 0b111: -1}
    True
    """
    terms: Counter[int] = Counter()
    for path in paths:
        # The union of U and P is U + P − UP, in which a variable times itself is that variable.
        for product, coefficient in list(terms.items()):
            terms[product | path] -= coefficient
        terms[path] += 1
    return {product: coefficient for product, coefficient in terms.items() if coefficient}


def difference(first: Terms, second: Terms) -> dict[int, Any]:
    """Return `first` − `second`, without the terms that cancel."""
    terms = dict(first)
    for product, value in second.items():
        if left := terms.pop(product, 0) - value:
            terms[product] = left
    return terms


def times(first: Terms, second: Terms) -> dict[int, Any]:
    """Return the product of two polynomials that share no variable."""
    return {a | b: c * d for a, c in first.items() for b, d in second.items()}


def of_degree(terms: Terms, degree: int) -> dict[int, Any]:
    """Return the terms of one total degree."""
    return {key: value for key, value in terms.items() if value and key.bit_count() == degree}


def value_at(terms: Terms, point: Sequence[Any]) -> Any:
    """Evaluate, in whatever arithmetic the coordinates have."""
    return sum(value * prod(point[i] for i in variables_in(key)) for key, value in terms.items())


def shifted(terms: Terms, point: Sequence[Any]) -> dict[int, Any]:
    """Return R(point + a) as a polynomial in a: its coefficients are R's mixed derivatives.

    >>> shortest_first(shifted({0b11: 1}, [2, 3]))
    {(): 6, (0,): 3, (1,): 2, (0, 1): 1}
    """
    result = dict(terms)
    for variable, value in enumerate(point):
        bit = 1 << variable
        for product in [product for product in result if product & bit]:
            result[product ^ bit] = result.get(product ^ bit, 0) + value * result[product]
    return result
