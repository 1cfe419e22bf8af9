"""Formulas and figures as HTML. Every name that passes through here is escaped."""

import re
from collections.abc import Iterable, Mapping

import sympy
from markupsafe import Markup
from sympy.printing.str import StrPrinter

from rket.figures.marks import INK
from rket.superscripts import superscript

_TIMES = '<span class="rk-unseen">*</span><wbr>'
"""Unseen, but copied, so that the names in a product do not run together."""


def formula(expression: sympy.Expr, blocks: Mapping[str, sympy.Symbol] | None = None) -> Markup:
    """Return a polynomial that wraps between terms. The symbols of `blocks` are set as R_name.

    >>> x = sympy.Symbol("x")
    >>> formula(2 * x**2 - 1).striptags()
    '−1 + 2x^2'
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
    text = re.sub(r"\*\*(\d+)", lambda power: superscript(power[1]), text)
    text = text.replace("-", "−").replace("*", _TIMES if blocks else "")
    return Markup(re.sub(r"\[(\d+)\]", lambda match: shown[int(match[1])], text))


def equation(zero: sympy.Expr) -> Markup:
    """Return the equation `zero` = 0, with its constant on the right."""
    constant, rest = zero.as_coeff_Add()
    return formula(rest) + Markup(" = ") + formula(-constant)


def listed(names: Iterable[str], joint: str = ", ") -> str:
    """Return names as plain text, with quotes around any that would read as two.

    >>> listed(["pump", "valve, north"])
    'pump, “valve, north”'
    """
    return joint.join(f"“{name}”" if joint.strip() in name else name for name in names)


def figure(svg: str, description: str, role: str = "img") -> Markup:
    """Return an SVG element that takes the page's text colour, and is described for a reader.

    One that holds links needs the role "group".
    """
    opening = Markup('<svg role="{}" aria-label="{}" ').format(role, description)
    # Only tags are changed, for a block may be named like a colour.
    inked = re.sub(
        r"<[^>]*>", lambda tag: re.sub(f"{INK}|#555555|#444444", "currentColor", tag[0]), svg
    )
    return opening + Markup(inked.strip().removeprefix("<svg "))
