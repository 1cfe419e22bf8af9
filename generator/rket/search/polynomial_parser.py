"""Reading a polynomial by recursive descent: `2x^2 - x^3`, `2*p**2-p**3` or `1 - (1-x)²`.

The variable is x, y, z, p or r. The letter q stands for one minus it, and e^(-kλt) for its k-th
power. Digits straight after the variable are a power, as in text copied from a PDF.
"""

import re
from typing import NamedTuple

from flint import fmpz_poly

from rket.errors import LimitError, RketError, unreadable
from rket.limits import NETWORK_BLOCKS

LONGEST_NUMBER = 100
_DEEPEST = 50
_RATE = r"-\s*[0-9]{0,9}[\s*]*(?:(?:λ|\\?lambda)[\s*]*)?t"
_TOKEN = re.compile(
    r"(?P<skip>\s+|\$|\\(?:left|right|[,;! ]))"
    rf"|(?P<decay>(?:e\s*(?:\^|\*\*)|\\?exp)\s*(?:[({{]\s*{_RATE}\s*[)}}]|{_RATE}))"
    r"|(?P<power>(?:\^|\*\*)\s*(?:[0-9]+|[({]\s*[0-9]+\s*[)}])"
    r"|[⁰¹²³⁴-⁹]+|(?<=[xyzpqrXYZPQR])[0-9]+)"
    r"|(?P<number>[0-9]+(?:\.0*)?(?![0-9.]))"
    r"|(?P<letter>[xyzpqrXYZPQR])"
    r"|(?P<times>[*·⋅×]|\\cdot|\\times)"
    r"|(?P<sign>[-+])|(?P<open>[(\[{])|(?P<close>[)\]}])"
)
_DIGITS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_X = fmpz_poly([0, 1])


def read_polynomial(text: str) -> list[int]:
    """Return the coefficients from the constant up, without trailing zeros.

    >>> read_polynomial("1 - (1 - x)^2")
    [0, 2, -1]
    """
    reader = _Reader(text)
    polynomial = reader.sum(depth=0)
    if reader.next.kind != "end":
        raise reader.error(f"{reader.next.text!r} is out of place")
    return [int(coefficient) for coefficient in polynomial.coeffs()]


class _Token(NamedTuple):
    kind: str
    text: str
    place: int


class _Reader:
    def __init__(self, text: str) -> None:
        self.text = text
        self.variable = ""
        self.tokens = self._split()[::-1]

    @property
    def next(self) -> _Token:
        return self.tokens[-1]

    def error(self, cause: str, place: int | None = None) -> RketError:
        return unreadable(
            "polynomial", self.text, self.next.place if place is None else place, cause
        )

    def sum(self, depth: int) -> fmpz_poly:
        total = self._product(depth)
        while self.next.kind == "sign":
            total += self._product(depth)
        return total

    def _product(self, depth: int) -> fmpz_poly:
        sign = 1
        while self.next.kind == "sign":
            sign *= -1 if self.tokens.pop().text == "-" else 1
        product = sign * self._power(depth)
        while self.next.kind in ("times", "letter", "decay", "open"):
            if self.next.kind == "times":
                self.tokens.pop()
            product = self._times(product, self._power(depth))
        return product

    def _power(self, depth: int) -> fmpz_poly:
        base = self._atom(depth)
        return self._raised(base, self.tokens.pop()) if self.next.kind == "power" else base

    def _atom(self, depth: int) -> fmpz_poly:
        if self.next.kind not in ("number", "letter", "decay", "open"):
            raise self.error("expected a number, x or a bracket")
        token = self.tokens.pop()
        if token.kind == "number":
            return fmpz_poly([int(token.text.partition(".")[0])])
        if token.kind == "decay":
            return self._raised(_X, token)
        if token.kind == "letter":
            return self._letter(token)
        if depth == _DEEPEST:
            raise self.error(f"brackets may nest {_DEEPEST} deep", token.place)
        inside = self.sum(depth + 1)
        if self.next.kind != "close":
            raise self.error("expected a closing bracket")
        self.tokens.pop()
        return inside

    def _letter(self, token: _Token) -> fmpz_poly:
        letter = token.text.lower()
        if letter == "q":
            return 1 - _X
        self.variable = self.variable or letter
        if letter != self.variable:
            raise self.error(f"it has two variables, {self.variable} and {letter}", token.place)
        return _X

    def _raised(self, base: fmpz_poly, token: _Token) -> fmpz_poly:
        exponent = int(re.sub("[^0-9]", "", token.text.translate(_DIGITS)) or 1)
        _check_degree(exponent)
        result = fmpz_poly([1])
        for _ in range(exponent):
            result = self._times(result, base)
        return result

    def _times(self, first: fmpz_poly, second: fmpz_poly) -> fmpz_poly:
        _check_degree(first.degree() + second.degree())
        product = first * second
        if any(abs(coefficient) >= 10**LONGEST_NUMBER for coefficient in product.coeffs()):
            raise self.error("a coefficient is too large")
        return product

    def _split(self) -> list[_Token]:
        tokens, place = [], 0
        while place < len(self.text):
            match = _TOKEN.match(self.text, place)
            if not match and self.text[place] in "0123456789./":
                raise self.error("coefficients are whole numbers", place)
            if not match:
                raise self.error(f"{self.text[place]!r} is out of place", place)
            if not match["skip"]:
                if len(match[0]) > LONGEST_NUMBER:
                    raise self.error("the number is too large", place)
                tokens.append(_Token(str(match.lastgroup), match[0], place))
            place = match.end()
        return [*tokens, _Token("end", "", place)]


def _check_degree(degree: int) -> None:
    if degree > NETWORK_BLOCKS:
        raise LimitError(f"a network may have at most {NETWORK_BLOCKS} blocks")
