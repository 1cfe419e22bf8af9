"""Reading one item of a query: an id, a name, a ket or a polynomial, as typed or pasted."""

import re
from typing import NamedTuple

from rket.errors import RketError, quoted
from rket.networks.ids import ID_PATTERN
from rket.networks.name_parser import from_name
from rket.networks.tree import Node
from rket.search.polynomial_parser import LONGEST_NUMBER, read_polynomial

_LONGEST_ITEM = 5000
_FORMS = "an id (5s12), a name (SP^2), an R-ket (0,2,-1) or a polynomial (2x^2 - x^3)"

_DASHES = re.compile("[\u2010-\u2015\u2212\ufe63\uff0d]")
_INVISIBLE = re.compile("[\u200b-\u200f\u2060-\u2064\ufeff]")
_QUOTED = re.compile("[\"'`“‘](.*)[\"'`”’]", re.DOTALL)
_LEFT_SIDE = re.compile(r"(\$?)\|?R(?:\([a-z]\)|[>⟩])?\s*=\s*")
_ELLIPSIS = re.compile(r"\.\.\.|…|⋯|\\[lc]?dots")
_KET_MARKS = re.compile(r"\\(?:left|right|rangle|[lr]?vert|ket|[,;! ])|[$|∣()\[\]{}<>⟨⟩\u232a〉]")
_NAME_START = re.compile(r"(?:[$({\s]|\\(?:[a-z]+|[(\[]))*[SPBspb]")
_PARALLEL = re.compile(r"[$({\s]*p[\s_{]*[0-9₀-₉]*[$)}\s]*")
_COEFFICIENT = re.compile(r"[-+]?[0-9]+(?:\.0*)?")


class Id(NamedTuple):
    """An id, which may or may not belong to a network."""

    blocks: int
    letter: str
    number: int

    def __str__(self) -> str:
        return f"{self.blocks}{self.letter}{self.number}"


class Coefficients(NamedTuple):
    """The coefficients r_1, r_2, … of a ket or a polynomial.

    A polynomial is whole. What ends in dots is only a start. A plain ket may be either.
    """

    values: tuple[int, ...]
    whole: bool
    start: bool
    constant: int = 0


Item = Id | Node | Coefficients


def read_item(text: str) -> Item:
    """Return what the text asks for. Past the sizes that have ids, raise a LimitError.

    >>> read_item("|0, 2, −1⟩").values, read_item("2*p**2-p**3").values
    ((0, 2, -1), (0, 2, -1))
    """
    if len(text) > _LONGEST_ITEM:
        raise RketError(f"cannot read {quoted(text)}: it is over {_LONGEST_ITEM} characters long")
    text = tidied(text)
    if not text:
        raise RketError(f"the query is empty: give {_FORMS}")
    if match := ID_PATTERN.fullmatch(text):
        return Id(int(match[1]), match[2].lower(), int(match[3]))
    letters = "".join(re.findall("[A-Za-z]", re.sub(r"\\[a-z]+", "", text)))
    if not letters and re.search("[0-9]", text):
        return _ket(text)
    if re.fullmatch("p+", letters) or (re.fullmatch("P+", letters) and re.search("[-+*]", text)):
        # Only p is both a name's letter and a variable.
        return from_name(text) if _PARALLEL.fullmatch(text) else _polynomial(text)
    if _NAME_START.match(text) and (re.fullmatch("[SPBspb]+", letters) or letters.isupper()):
        return from_name(text)
    if re.search("[xyzpqrXYZPQR]|e *[*^]", text) and not re.fullmatch("[A-Za-z ]{3,}", text):
        return _polynomial(text)
    raise _not_a_query(text)


def tidied(text: str) -> str:
    """Drop what comes along when text is pasted: quotes, a last comma, a leading `R =`."""
    text = _DASHES.sub("-", _INVISIBLE.sub("", text)).strip().removesuffix(",").strip()
    if match := _QUOTED.fullmatch(text):
        text = match[1].strip()
    return match[1] + text[match.end() :] if (match := _LEFT_SIDE.match(text)) else text


def _not_a_query(text: str) -> RketError:
    return RketError(f"cannot read {quoted(text)} as {_FORMS}")


def _ket(text: str) -> Coefficients:
    listed, *after = _ELLIPSIS.split(_KET_MARKS.sub(" ", text))
    listed = re.sub(r"([-+])\s+", r"\1", listed).strip().removesuffix(",").removesuffix(";").strip()
    if "".join(after).strip():
        raise RketError(f"cannot read the R-ket {quoted(text)}: dots may stand only at its end")
    entries = re.split(r"\s*[,;]\s*|\s+", listed)
    for place, entry in enumerate(entries, 1):
        if not entry:
            cause = "is missing"
        elif len(entry) > LONGEST_NUMBER:
            cause = "is too large"
        elif not _COEFFICIENT.fullmatch(entry):
            cause = f"is {quoted(entry)}, not a whole number"
        else:
            continue
        raise RketError(f"cannot read the R-ket {quoted(text)}: coefficient {place} {cause}")
    values = tuple(int(entry.partition(".")[0]) for entry in entries)
    return Coefficients(values, whole=not after, start=True)


def _polynomial(text: str) -> Coefficients:
    terms, *after = _ELLIPSIS.split(text)
    if after and not "".join(after).strip(" $"):
        text = terms.rstrip(" +-")
    constant, *values = read_polynomial(text) or [0]
    return Coefficients(tuple(values), whole=not after, start=bool(after), constant=constant)
