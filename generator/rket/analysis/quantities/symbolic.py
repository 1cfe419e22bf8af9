"""R as a sympy expression, and that expression as text and as LaTeX.

A short polynomial is multiplied out. A long one keeps the nesting of its gates, which is as exact
and, for a series-parallel structure, names each block once.
"""

import json
import re
from collections.abc import Sequence
from contextlib import suppress

import sympy
from sympy.printing.str import StrPrinter

from rket.analysis.budget import Budget, Cost
from rket.analysis.engine.structure import Structure
from rket.analysis.quantities.expansions import MAX_TERMS, multilinear
from rket.analysis.quantities.nesting import MOST_SYMBOLS, nested
from rket.errors import LimitError

_SHORT_TERMS = 200
_LATEX_ESCAPES = {c: "\\" + c for c in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "\n": " ",
}


def symbols(names: Sequence[str]) -> dict[str, sympy.Symbol]:
    """Return the symbol for each block's reliability."""
    return {name: sympy.Symbol(name) for name in names}


def expression(
    structure: Structure, variables: Sequence[sympy.Symbol], budget: Budget
) -> sympy.Expr:
    """Return R for the reduced `structure`, in the reliabilities `variables` of its blocks."""
    if len(structure.support) > MOST_SYMBOLS:
        raise LimitError(f"too long to write out, with a limit of {MOST_SYMBOLS:,} blocks")
    with suppress(LimitError):
        return _sum_of(multilinear(structure, _SHORT_TERMS), variables)
    with suppress(LimitError):
        return nested(structure, variables)
    terms = multilinear(structure, MAX_TERMS)
    budget.check(work=len(terms) * Cost.SYMPY_TERM)
    return _sum_of(terms, variables)


def as_text(formula: sympy.Expr) -> str:
    """Return `formula` with `*` for products. A name that is not one word is put in quotes."""
    return str(_Printer().doprint(formula))


def as_latex(formula: sympy.Expr) -> str:
    """Return `formula` in LaTeX, where the reliability of block A is R_{A}."""
    names = {symbol: f"R_{{{_subscript(symbol.name)}}}" for symbol in formula.free_symbols}
    return str(sympy.latex(formula, symbol_names=names))


class _Printer(StrPrinter):  # type: ignore[misc]
    def _print_Symbol(self, symbol: sympy.Symbol) -> str:
        name: str = symbol.name
        return name if name.isidentifier() else json.dumps(name, ensure_ascii=False)


def _subscript(name: str) -> str:
    if re.fullmatch("[A-Za-z]?[0-9]*", name):
        return name
    return r"\text{" + name.translate(str.maketrans(_LATEX_ESCAPES)) + "}"


def _sum_of(terms: dict[tuple[int, ...], int], variables: Sequence[sympy.Symbol]) -> sympy.Expr:
    return sympy.Add(*(sympy.Mul(c, *(variables[i] for i in term)) for term, c in terms.items()))
