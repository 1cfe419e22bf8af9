"""Telling a Boolean form, or minimal paths or cuts, from the other kinds of query, and reading it.

The grammars are those of `rket analyse`, except that a run of capital letters is always a product.
"""

import re
import warnings
from string import ascii_lowercase
from typing import TYPE_CHECKING

from rket.errors import RketError, quoted
from rket.search.expanded_form import boolean_form_of
from rket.search.requests import Formula, Item
from rket.search.wording import listed

if TYPE_CHECKING:
    from rket.analysis.model.diagram import Diagram

SETS = re.compile(
    r"(?:min(?:imal|\.)?[\s_-]*)?(?:(?P<paths>path|tie)|cut)(?:[\s_-]*set)?s?(?![a-z0-9_.])"
    r"[\s:=]*(?![\s:=*+&|])(?P<sets>.+)",
    re.IGNORECASE | re.DOTALL,
)
_BARE_SETS = re.compile(r"(?:[\s,;]*\{[\s,]*[A-Za-z1-9][^{}-]*\}){2,}")
# What a textbook or its LaTeX adds: a left side, and other signs for AND and OR.
_SPELLINGS = (
    (r"^\$?[A-Za-zφΦϕ\\]{1,8}(?:\([^()]*\))?\s*=\s*|\$|\\(?:left|right|[,;! ])", ""),
    (r"\\(?:cdot|times|cap|land|wedge)(?![a-z])|(?<=[\w)\]]\s)(?:and|AND)(?=\s+[\w(\[])", "*"),
    (r"\\(?:cup|lor|vee)(?![a-z])|(?<=[\w)\]]\s)(?:or|OR)(?=\s+[\w(\[])", "+"),
    (r"_\{([0-9]+)\}", r"_\1"),
)
_OPERATOR = re.compile(
    r"[+*&·⋅∙×∧∩∨∪∥]|[a-z0-9)]\s*\|\|?\s*[a-z(]"
    r"|(?:kofn|[0-9](?:oo|[\s-]*(?:out[\s-]*)?of[\s-]*)[0-9]+)\s*\(",
    re.IGNORECASE,
)
_PRODUCT = re.compile(r"[\s()]*(?:(?:[A-Z]|[A-Za-z]_?[0-9₀-₉]+)[\s()]*)+")
_MEANT_AS_NAME = re.compile(r"[^A-Za-z]*(?:[SPBspb][^A-Za-z]*)+$|[\s(]*(?:[SP][SP0-9(_₀-₉]|B[0-9])")
_POWER = re.compile(r"[\^²³⁴-⁹]|\*\*|exp\s*\(")
_ARITHMETIC = re.compile(r"[-/…]|\.\.|(?<![A-Za-z0-9_])[0-9]")
_NO_BLOCK = re.compile(r"[0-9]+(?:[spbc]|oo|of)[0-9]+|[0-9]+\.[0-9]*|0", re.IGNORECASE)
_MOST_NAMED = 12


def looks_like_formula(typed: str) -> bool:
    """Return whether the text is more like a Boolean form than like a name or a polynomial.

    >>> [looks_like_formula(text) for text in ("x*(y+z)", "ABC", "x + y - xy", "SPX", "HELLO")]
    [True, True, False, False, False]
    """
    text = _respelled(typed)
    in_variables = re.fullmatch("[xyzpqr]+", re.sub("[^A-Za-z]", "", text).lower())
    if _POWER.search(text) or (in_variables and _ARITHMETIC.search(text)):
        return False
    if _OPERATOR.search(text):
        return bool(re.search("[A-Za-z*]", text)) or not re.search("[-,]", text)
    factors = re.findall("[A-Za-z][_0-9₀-₉]*", text)
    if in_variables and len(factors) < 2:
        return False
    are_distinct = len(set(factors)) == len(factors)
    return bool(_PRODUCT.fullmatch(text)) and are_distinct and not _MEANT_AS_NAME.match(text)


def read_formula(typed: str) -> Item:
    """Return the item for a Boolean form.

    >>> read_formula("pump and (v1 or v2)").reading
    'a Boolean form in pump, v1 and v2'
    """
    from rket.analysis.notation import parse_expression

    text = _respelled(typed)
    with warnings.catch_warnings(action="ignore"):  # The one doubt it can have is refused below.
        diagram = parse_expression(text, _are_small_letters(text) or "capitals")
    if wrong := next(filter(_NO_BLOCK.fullmatch, diagram.blocks), None):
        cause = f"{quoted(wrong)} is no name for a block"
        raise RketError(f"cannot read the formula {quoted(text)}: {cause}")
    return _item("a Boolean form", diagram)


def read_structure_function(typed: str) -> Item | None:
    """Return the item for a structure function multiplied out, or None if the text is not one."""
    if not (form := boolean_form_of(_respelled(typed))):
        return None
    from rket.analysis.notation import parse_expression

    return _item("a structure function", parse_expression(form))


def read_sets(match: re.Match[str]) -> Item:
    """Return the item for the minimal paths or cuts that `SETS` has matched."""
    from rket.analysis.notation import diagram_of_cuts, diagram_of_paths

    sets = match["sets"]
    has_runs = re.search("(?<![A-Za-z])[A-Z]{2,}(?![A-Za-z])", sets) or _are_small_letters(sets)
    letters = bool(has_runs) or not re.search(r"[\[{(]|[a-z]{2}", sets)
    # A set that is not minimal changes nothing, and the answer says how names were read.
    with warnings.catch_warnings(action="ignore"):
        if match["paths"]:
            return _item("minimal paths", diagram_of_paths(sets, letters))
        return _item("minimal cuts", diagram_of_cuts(sets, letters))


def check_not_bare_sets(text: str) -> None:
    """Refuse sets that do not say whether they are paths or cuts."""
    if _BARE_SETS.fullmatch(text):
        advice = "write paths or cuts before them"
        raise RketError(f"cannot tell what the sets {quoted(text)} are: {advice}")


def _item(what: str, diagram: "Diagram") -> Item:
    from rket.analysis.notation.wiring import in_natural_order

    names = listed(in_natural_order(diagram.blocks), _MOST_NAMED)
    return Item(f"{what} in {names}", Formula(diagram))


def _respelled(text: str) -> str:
    if not re.search("[\"']", text):
        for pattern, standard in _SPELLINGS:
            text = re.sub(pattern, standard, text)
    return text


def _are_small_letters(text: str) -> bool:
    """Words do not use a whole stretch of the alphabet, as a textbook's `ad + be + ace` does."""
    if re.search(r"[A-Z]|([a-z])[a-z]*\1", text) or not re.search("[a-z]{2}", text):
        return False
    used = "".join(sorted(set(re.findall("[a-z]", text))))
    return len(used) > 2 and used in ascii_lowercase
