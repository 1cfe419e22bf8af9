"""Polynomials written out as plain text, HTML or LaTeX, lowest power first."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Literal

from rket.superscripts import superscript

Style = Literal["text", "html", "latex"]
Number = int | Fraction

_POWER = {"text": "{}^{}", "html": "{}" + superscript("{}"), "latex": "{}^{{{}}}"}
_FRACTION = {"text": "{}/{}", "html": "{}/{}", "latex": "\\frac{{{}}}{{{}}}"}


def polynomial_text(coefficients: Sequence[Number], variable: str, style: Style = "text") -> str:
    """Write a polynomial whose first coefficient is the constant.

    >>> polynomial_text([0, 0, 2, -1], "x"), polynomial_text([Fraction(-1, 2), 1], "p")
    ('2*x^2 - x^3', '-1/2 + p')
    """
    powers = (power_text(variable, power, style) for power in range(len(coefficients)))
    return sum_text(zip(coefficients, powers, strict=True), style)


def power_text(base: str, power: int, style: Style) -> str:
    """Write a power, leaving out an exponent of 1; the power 0 is empty."""
    return _POWER[style].format(base, power) if power > 1 else base * power


def sum_text(terms: Iterable[tuple[Number, str]], style: Style) -> str:
    """Write a sum of terms, each a coefficient and the text it multiplies."""
    minus = "−" if style == "html" else "-"
    text = ""
    for coefficient, factor in terms:
        if not coefficient:
            continue
        size = -coefficient if coefficient < 0 else coefficient
        number = str(size)
        if size.denominator > 1:
            number = _FRACTION[style].format(size.numerator, size.denominator)
            number = f"({number})" if factor and style == "html" else number
        if factor:
            number = "" if size == 1 else number + "*" * (style == "text")
        sign = minus if coefficient < 0 else "+"
        text += (f" {sign} " if text else sign.strip("+")) + number + factor
    return text or "0"
