"""Cutting a query into items, when it is a list of several networks.

Lines and semicolons part items of any kind. Spaces and commas also occur within names, kets,
formulas and phrases, so they part items only where each piece can stand alone.
"""

import re
from collections.abc import Sequence

from rket.errors import LimitError, RketError
from rket.search.boolean_forms import SETS
from rket.search.items import ID_PATTERN, read_item, tidied
from rket.search.requests import Coefficients, Formula, HybridSides, Item
from rket.search.results import Missed
from rket.search.words import read_words

_BREAK = re.compile(r"[\n\r]|(?<!\\);")
_ONE_NUMBER = re.compile(r"[\s|(\[{<⟨]*[-+]?[0-9.]+(?:/[0-9]+)?[\s,)\]}>⟩|]*|[\s|()\[\]{}>⟩.…]*")
_NUMBERS_KEYWORD = re.compile(
    r"^(?:signature|(?:working[\s_]*)?counts|roots)\b[\s:=]*", re.IGNORECASE
)
_SETS_KEYWORD = re.compile(r"(?:minimal )?(?:path|cut)(?: set)?s\s*:", re.IGNORECASE)
_BRACED_SET = re.compile(r"(?:\w+\s*[=:]\s*)?[{(\[]")
_ROOTS_OR_CHARACTER = re.compile(r"[<⟨][^<⟨>⟩|]*\||.", re.DOTALL)
_ONE_NAME = re.compile(r"[0-9]+|[A-Z][0-9]*|[a-z]\w*")
_ONE_LETTER = re.compile("[SPBspb][^SPBspb]*")


def items_of(query: str) -> list[str]:
    """Return the items of a query: at least one, which may be empty.

    >>> items_of("5s12, SP; 0, 2, -1; A (B + C); paths 1 2; 1 3")
    ['5s12', 'SP', '0, 2, -1', 'A (B + C)', 'paths 1 2; 1 3']
    """
    lines = [line.strip() for line in _BREAK.split(query) if tidied(line)]
    numbers = [_NUMBERS_KEYWORD.sub("", line) for line in lines[:1]] + lines[1:]
    if all(map(_is_one_number, numbers)):
        return [query.strip()]
    return [item for line in _with_sets_joined(lines) for item in _items_of_line(line)]


def joined_arguments(arguments: Sequence[str]) -> str:
    """Return a command's arguments as one query, which the shell may have cut at its spaces."""
    query = " ".join(arguments)
    sets = SETS.fullmatch(query)
    names = sets["sets"].split() if sets else []
    # The shell turns paths {1,2} {3,4} into paths 1 2 3 4.
    if len(arguments) > len(names) > 1 and all(map(_ONE_NAME.fullmatch, names)):
        raise RketError("put the sets in quotes, as the shell takes braces for itself")
    has_keyword = sets or _NUMBERS_KEYWORD.match(query)
    are_items = all(map(_is_complete, arguments)) and not (has_keyword or _is_phrase(query))
    return "\n".join(arguments) if are_items else query


def _with_sets_joined(lines: list[str]) -> list[str]:
    """Put together again a list of paths or cuts that has a line for each set."""
    joined: list[str] = []
    for line in lines:
        last = joined[-1] if joined else ""
        is_open = SETS.fullmatch(last) or _SETS_KEYWORD.fullmatch(last)
        is_set = (
            _BRACED_SET.match(line)
            if re.search(r"[{(\[]", last)
            else not ID_PATTERN.fullmatch(line)
        )
        goes_on = is_open and is_set and not SETS.fullmatch(line)
        joined.append(f"{joined.pop()}; {line}" if goes_on else line)
    return joined


def _items_of_line(line: str) -> list[str]:
    words = _pieces(line, r"[\s,]")
    if len(words) < 2:
        return [line]
    whole = _read(line)
    if whole and (_is_one_item(whole, words) or _is_phrase(line)):
        return [line]
    # A formula or a phrase may have spaces in it, so commas then come first.
    has_spaced = any(
        item and (isinstance(item.asked, Formula) or item.reading == "words")
        for item in map(_read, words)
    )
    ways = [_pieces(line, ","), words] if has_spaced else [words, _pieces(line, ",")]
    for pieces in [words] if whole else ways:
        if all(map(_is_complete, pieces)):
            return pieces
    # A list of ids with a slip in it is still a list.
    has_id = any(ID_PATTERN.fullmatch(tidied(word)) for word in words)
    return words if has_id and not whole and not any(map(_is_one_number, words)) else [line]


def _is_one_item(whole: Item, words: list[str]) -> bool:
    """Return whether a line that reads as `whole` is meant so, though its words may stand alone."""
    if isinstance(whole.asked, Coefficients) and not whole.asked.start:
        return True
    if isinstance(whole.asked, Formula):
        return any(item and isinstance(item.asked, Formula) for item in map(_read, words))
    return all(map(_ONE_LETTER.fullmatch, words))


def _is_phrase(text: str) -> bool:
    """Return whether the text is one item of a kind whose words could each be another."""
    item = _read(text)
    is_worded = item and (item.topics or read_words(tidied(text)))
    return bool(is_worded or (item and isinstance(item.asked, HybridSides | Missed)))


def _pieces(line: str, separator: str) -> list[str]:
    """Cut a line at the separators outside brackets and dollar signs."""
    pieces, depth, in_maths = [""], 0, False
    for mark in _ROOTS_OR_CHARACTER.findall(line):
        depth += (mark in "([{|") - (mark in ")]}>⟩")
        in_maths ^= mark == "$"
        if depth <= 0 and not in_maths and re.fullmatch(separator, mark):
            pieces.append("")
        else:
            pieces[-1] += mark
    return [piece.strip() for piece in pieces if piece.strip()]


def _is_one_number(text: str) -> bool:
    return bool(_ONE_NUMBER.fullmatch(tidied(text)))


def _is_complete(word: str) -> bool:
    """Return whether a word stands alone, as a coefficient or a term does not."""
    item = None if _is_one_number(word) else _read(word)
    if item and isinstance(item.asked, Coefficients):
        values = item.asked.values
        return len(values) > 1 and sum(values) == 1 and not re.match("[-+]|.*,$", word)
    return item is not None


def _read(text: str) -> Item | None:
    try:
        return read_item(text)
    except LimitError:
        return Item("something too large", None)
    except RketError:
        return None
