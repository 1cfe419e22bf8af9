"""Numbers as HTML, for the site and the report: true minus signs, and powers of ten raised."""

import math
import re
from decimal import Decimal, localcontext
from fractions import Fraction

from markupsafe import Markup, escape

from rket.superscripts import superscript

_LONGEST_WHOLE = 10**24
_LARGEST_IN_FULL = 1e9
_MOST_NINES = 12
_RAISED = re.compile(r"\^(?:\(([^)]*)\)|(\w+))")
_LOWERED = re.compile(r"(?<=\b\w)_(\w)\b")


def number(value: float | Fraction | None, digits: int = 12) -> Markup:
    """Return a number to `digits` significant digits, or a whole number in full if it is short.

    None and NaN are a dash.

    >>> number(-1.5e-18).striptags(), str(number(12345))
    ('−1.5×10^−18', '12,345')
    """
    if value is None or value != value:
        return Markup("–")
    if isinstance(value, int):
        text = f"{value:,}" if abs(value) < _LONGEST_WHOLE else f"{Decimal(value):.{digits - 1}e}"
    elif math.isinf(value):
        text = "∞" if value > 0 else "-∞"
    else:
        text = f"{float(value) + 0.0:.{digits}g}"
    head, _, exponent = text.partition("e")
    shown = f"{head}×10{superscript(str(int(exponent)))}" if exponent else head
    return Markup(shown.replace("-", "−"))


def rounded(value: float | None, digits: int = 4) -> Markup:
    """Return a measure as one would quote it: to a few digits, and with thousands written out.

    >>> str(rounded(87654.3)), str(rounded(0.0123456))
    ('87,650', '0.01235')
    """
    if value is not None and 1000 <= abs(value) < _LARGEST_IN_FULL:
        short = float(f"{value:.{digits}g}")
        return number(int(short) if short.is_integer() else short)
    return number(value, digits)


def chance(value: float, complement: float | None = None, digits: int = 4) -> Markup:
    """Return a probability with `digits` digits after its leading nines, so never rounded to 1.

    `complement` is 1 − `value`, for when that is known more exactly than by subtraction.

    >>> str(chance(0.999998765432)), chance(1.0, 2e-20).striptags()
    ('0.999998765', '1 − 2×10^−20')
    """
    rest = 1 - value if complement is None else complement
    if not 0 < rest < 0.1:
        return number(value, digits)
    nines = -math.floor(math.log10(rest)) - 1
    if nines > _MOST_NINES:
        return Markup("1 − ") + number(rest, digits)
    with localcontext(prec=_MOST_NINES + digits):
        return Markup((1 - Decimal(f"{rest:.{digits - 1}e}")).normalize())


def percent(share: float) -> Markup:
    """Return a share as a percentage, which shows as 0% or 100% only when it is that.

    >>> [percent(share).striptags() for share in (0.4567, 2e-5, 0.99999, 1.0)]
    ['45.7%', '<0.1%', '>99.9%', '100%']
    """
    text = f"{100 * share:.1f}"
    if text == "0.0" and share > 0:
        return escape("<0.1%")
    if text == "100.0" and not math.isclose(share, 1):
        return escape(">99.9%")
    return Markup(text.removesuffix(".0") + "%")


def scripts(text: str) -> Markup:
    """Return a plain-text definition with its `r_j`, `x^j` and `e^(…)` lowered and raised."""
    raised = _RAISED.sub(
        lambda power: superscript(power[2] or power[1], bracketed=not power[2]), str(escape(text))
    )
    return Markup(_LOWERED.sub(r"<sub>\1</sub>", raised))
