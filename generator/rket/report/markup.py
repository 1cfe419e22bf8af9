"""Numbers, formulas and figures as HTML. Every name that passes through here is escaped."""

import math
import re
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction

import sympy
from markupsafe import Markup, escape
from sympy.printing.str import StrPrinter

from rket.figures.sheet import INK

_POWER = Markup("{}<sup>{}</sup>")


def number(value: float | Fraction | None, digits: int = 12) -> Markup:
    """Return a number to `digits` significant digits, or a whole number in full if it is short.

    >>> str(number(-1.5e-18)), str(number(12345))
    ('−1.5×10<sup>−18</sup>', '12,345')
    """
    if value is None or value != value:
        return Markup("–")
    if isinstance(value, int):
        text = f"{value:,}" if abs(value) < 10**24 else f"{Decimal(value):.{digits - 1}e}"
    elif math.isinf(value):
        return Markup("∞")
    else:
        text = f"{float(value) + 0.0:.{digits}g}"
    head, _, exponent = text.partition("e")
    shown = _POWER.format(f"{head}×10", int(exponent)) if exponent else escape(head)
    return shown.replace("-", "−")


def formula(expression: sympy.Expr, blocks: Mapping[str, sympy.Symbol] | None = None) -> Markup:
    """Return a polynomial that wraps between terms. The symbols of `blocks` are set as R_name.

    >>> x = sympy.Symbol("x")
    >>> str(formula(2 * x**2 - 1))
    '−1 + 2<i>x</i><sup>2</sup>'
    """
    # Stand-ins that sort as the blocks do keep R_10 from coming before R_2.
    names = {sympy.Symbol(f"{place:08}"): block for place, block in enumerate(blocks or {})}
    if blocks:
        expression = expression.xreplace(dict(zip(blocks.values(), names, strict=True)))
    shown: list[str] = []

    class Printer(StrPrinter):  # type: ignore[misc]
        def _print_Symbol(self, symbol: sympy.Symbol) -> str:
            letter, _, index = symbol.name.partition("_")
            if symbol in names:
                letter, index = "R", names[symbol]
            below = Markup("<sub>{}</sub>").format(index) if index else ""
            shown.append(Markup("<i>{}</i>{}").format(letter, below))
            return f"[{len(shown) - 1}]"

    # Names are kept out of the text until its operators have been set.
    text = Printer({"order": "rev-grlex"}).doprint(expression)
    text = re.sub(r"\*\*(\d+)", r"<sup>\1</sup>", text).replace("*(", "<wbr>(").replace("*", "")
    text = text.replace("-", "−")
    return Markup(re.sub(r"\[(\d+)\]", lambda match: shown[int(match[1])], text))


def equation(zero: sympy.Expr) -> Markup:
    """Return the equation `zero` = 0, with its constant on the right."""
    constant, rest = zero.as_coeff_Add()
    return formula(rest) + Markup(" = ") + formula(-constant)


def indices(text: str) -> Markup:
    """Return a definition with r_j and x^j set as a subscript and a superscript."""
    lowered = re.sub(r"_(\w)", r"<sub>\1</sub>", str(escape(text)))
    return Markup(re.sub(r"\^(\w)", r"<sup>\1</sup>", lowered))


def figure(svg: str, description: str) -> Markup:
    """Return an SVG element that takes the page's text colour, and is described for a reader."""
    opening = Markup('<svg role="img" aria-label="{}" ').format(description)
    # Only tags are changed, for a block may be named like a colour.
    inked = re.sub(
        r"<[^>]*>", lambda tag: re.sub(f"{INK}|#555555|#444444", "currentColor", tag[0]), svg
    )
    return opening + Markup(inked.strip().removeprefix("<svg "))
