"""Reading a structure function multiplied out, as Graham's AB + AC − ABC.

The minimal paths are the terms that hold no other term. The text is taken only if their union,
multiplied out, gives every term back.
"""

import re
from collections import Counter

from rket.errors import RketError, quoted
from rket.limits import BRIDGE_BLOCKS
from rket.measures.multilinear import product_of, union_of, variables_in

_BLOCK = "[A-Za-z](?:_?[0-9₀-₉]+|_[A-Z])?"
_TERM = re.compile(rf"([-+])([0-9]{{0,9}})((?:[*·⋅×]?{_BLOCK})+)")
_SUM = re.compile(rf"(?:{_TERM.pattern})+\.?")
# Small letters with no numbers are words or variables, and x2 − x3 has lost its powers.
_HAS_BLOCKS = re.compile("[A-OS-W]|[A-Za-z]_?[1₁](?![0-9₀-₉])")


def boolean_form_of(text: str) -> str | None:
    """Return the Boolean form of a structure function, or None if the text is not written as one.

    >>> boolean_form_of("AB + AC - ABC"), boolean_form_of("2x - x^2")
    ('"A"*"B"+"A"*"C"', None)
    """
    signed = "+" + "".join(text.split()).removeprefix("+")
    is_sum = "+" in signed[1:] and "-" in signed and _SUM.fullmatch(signed)
    if not is_sum or not _HAS_BLOCKS.search(signed) or re.search("[a-z]{2}", signed):
        return None
    blocks = list(dict.fromkeys(re.findall(_BLOCK, signed)))
    if len(blocks) > BRIDGE_BLOCKS:
        raise _unreadable(text, f"it has over {BRIDGE_BLOCKS} blocks")
    sums: Counter[int] = Counter()
    for sign, digits, factors in _TERM.findall(signed):
        product = product_of(set(map(blocks.index, re.findall(_BLOCK, factors))))
        sums[product] += int(sign + (digits or "1"))
    terms = {product: coefficient for product, coefficient in sums.items() if coefficient}
    paths = [term for term in terms if not any(term & other == other != term for other in terms)]
    if paths and union_of(paths) == terms:
        return "+".join("*".join(f'"{blocks[i]}"' for i in variables_in(path)) for path in paths)
    if len({block[0] for block in blocks}) == 1:  # It may be a polynomial, as x1 + x2 − x3 is.
        return None
    raise _unreadable(text, "no coherent system has these terms")


def _unreadable(text: str, cause: str) -> RketError:
    advice = "Give only the minimal paths"
    return RketError(f"cannot read {quoted(text)} as a structure function: {cause}. {advice}")
