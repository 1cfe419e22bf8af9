"""Numbers and formulas as HTML. Nothing here comes from a user, so the results are markup."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import groupby

from flint import fmpz_mpoly_ctx, fmpz_poly
from markupsafe import Markup, escape

from rket.measures.algebraic import Algebraic
from rket.measures.failure_modes import leading_terms
from rket.measures.ket import Ket
from rket.measures.structure import combined
from rket.measures.typesetting import Number, polynomial_text, power_text, sum_text
from rket.networks.letters import letter
from rket.networks.primes import Prime
from rket.networks.tree import BLOCK, Node, filled, offsets
from rket.tables.record import cell_text


def exact(value: object) -> str:
    """Write a value as the tables do, with a true minus sign."""
    return cell_text(value).replace("-", "−")


def short(value: float | Fraction) -> str:
    """Write a number to six significant digits."""
    return f"{float(value):.6g}".replace("-", "−")


def both(value: Fraction) -> str:
    """Write a fraction and its decimal value."""
    if value.denominator == 1:
        return exact(value)
    is_exact = Fraction(f"{float(value):.6g}") == value
    return f"{exact(value)} {'=' if is_exact else '≈'} {short(value)}"


def signed(value: float | Fraction) -> str:
    """Write a change with its sign."""
    return ("+" if value > 0 else "") + short(value)


def polynomial(coefficients: Sequence[Number], variable: str) -> Markup:
    """Write a polynomial whose first coefficient is the constant."""
    return Markup(polynomial_text(coefficients, variable, "html"))


def boolean(expression: str) -> str:
    """Write a Boolean form with its products closed up, for networks of up to 26 blocks."""
    return expression.replace("*", "").replace("+", " + ")


def scripts(text: str) -> Markup:
    """Set the `_` and `^` of a plain-text definition as subscripts and superscripts."""
    raised = re.sub(r"\^(?:\(([^)]*)\)|(\w+))", r"<sup>\1\2</sup>", str(escape(text)))
    return Markup(re.sub(r"(?<=\b\w)_(\w)\b", r"<sub>\1</sub>", raised))


def algebraic(number: Algebraic, in_full: bool = True) -> Markup:
    """Write an exact number with its decimal value, or the decimal alone."""
    if not in_full and len(number.polynomial) > 2:
        return Markup(f"{float(number):.9f}")
    if len(number.polynomial) > 3:
        root = polynomial(number.polynomial, "p")
        return Markup(f'{float(number):.9f}<br><span class="rk-note">a root of {root}</span>')
    return Markup(f"{number} ≈ {float(number):.9f}" if "√" in str(number) else str(number))


def span(low: float, high: float) -> str:
    """Write an interval of p."""
    return f"tied at p = {short(low)}" if low == high else f"p from {short(low)} to {short(high)}"


def factored(ket: Ket) -> Markup | None:
    """Write R as a product of irreducible factors, or return None if it is a power of x."""
    _, factors = fmpz_poly([0, *ket.coefficients]).factor()
    if len(factors) == 1:
        return None
    written = []
    for factor, power in sorted(
        factors, key=lambda f: (f[0].degree(), f[0][0] != 0, f[0].coeffs())
    ):
        text = polynomial_text([int(c) for c in (factor * factor(1)).coeffs()], "x", "html")
        written.append(power_text(text if text == "x" else f"({text})", power, "html"))
    return Markup("".join(written))


def roots(ket: Ket) -> str:
    """Write the roots of R, each conjugate pair once."""
    written = []
    for root, same in groupby(z for z in ket.roots if z.imag >= 0):
        text = short(root.real) + (f" ± {short(root.imag)}i" if root.imag else "")
        copies = len(list(same))
        written.append(text + (f" (×{copies})" if copies > 1 else ""))
    return ", ".join(written)


def expansion(ket: Ket) -> Markup:
    """Write the first two non-zero terms of F."""
    terms = [
        f"({polynomial(w, 'p')}) {power_text('(λt)', power, 'html') if power > 1 else 'λt'}"
        for power, w in leading_terms(ket)
    ]
    return Markup(" + ".join([*terms, "…"]))


def structure_function(node: Node) -> Markup:
    """Write the reliability in lettered blocks, naming w₁, w₂, … the parts that fill slots."""
    named: list[str] = []
    lines = [_formula(node, 0, named), *(f"w<sub>{i}</sub> = {f}" for i, f in enumerate(named, 1))]
    return Markup(",<br>".join(lines))


def _formula(node: Node, first: int, named: list[str]) -> str:
    if not node.children:
        return letter(first)
    parts = [
        _formula(c, first + o, named) for c, o in zip(node.children, offsets(node), strict=True)
    ]
    if node.prime:
        for slot, child in enumerate(node.children):
            if child.children:
                named.append(parts[slot])
                parts[slot] = f"w<sub>{len(named)}</sub>"
        terms = ((c, "".join(parts[s] for s in slots)) for c, slots in _monomials(node.prime))
        return sum_text(terms, "html")
    if node.kind == "series":
        return "".join(_bracketed(node, parts))
    return "1 − " + "".join(f"(1 − {part})" for part in _bracketed(node, parts))


def _bracketed(node: Node, parts: list[str]) -> Iterator[str]:
    for child, part in zip(node.children, parts, strict=True):
        yield f"({part})" if child.kind in ("parallel", "prime") else part


@cache
def _monomials(prime: Prime) -> list[tuple[int, list[int]]]:
    """Return the terms of a prime's multilinear polynomial, each a coefficient and its slots."""
    ring = fmpz_mpoly_ctx.get(("w", prime.slots), "lex")
    expanded = combined(filled(prime, [BLOCK] * prime.slots), ring.gens()).to_dict()
    terms = [(int(c), [s for s, power in enumerate(k) if power]) for k, c in expanded.items()]
    return sorted(terms, key=lambda term: (len(term[1]), term[1]))
