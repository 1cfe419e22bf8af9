"""An algebraic number as the commands print it."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rket import Algebraic

_HIGHEST_DEGREE_SHOWN = 20


def exact_text(number: Algebraic, variable: str = "x") -> str:
    """Return the decimal value, and in brackets the exact form if it differs."""
    from rket.measures.typesetting import polynomial_text

    decimal, degree = f"{number:.9g}", len(number.polynomial) - 1
    if degree > _HIGHEST_DEGREE_SHOWN:
        return f"{decimal} [a root of degree {degree}]"
    if degree > 2:
        return f"{decimal} [a root of {polynomial_text(number.polynomial, variable)}]"
    return decimal if decimal == str(number) else f"{decimal} [{number}]"
