"""Cutting a query into items, when it is a list of several networks.

Lines and semicolons part items of any kind. Spaces and commas also occur within names, kets and
polynomials, so they part items only where each word can stand alone.
"""

import re
from collections.abc import Sequence

from rket.errors import LimitError, RketError
from rket.networks.ids import ID_PATTERN
from rket.search.items import Coefficients, Item, read_item, tidied

_BREAK = re.compile(r"[\n\r]|(?<!\\);")
_ONE_NUMBER = re.compile(r"[\s|(\[{]*[-+]?[0-9.]+[\s,)\]}>⟩]*|[\s|()\[\]{}>⟩.…]*")
_ONE_LETTER = re.compile("[SPBspb][^SPBspb]*")


def items_of(query: str) -> list[str]:
    """Return the items of a query: at least one, which may be empty.

    >>> items_of("5s12, SP; 0, 2, -1")
    ['5s12', 'SP', '0, 2, -1']
    """
    lines = [line.strip() for line in _BREAK.split(query) if tidied(line)]
    if all(_ONE_NUMBER.fullmatch(tidied(line)) for line in lines):
        return [query.strip()]
    return [item for line in lines for item in _items_of_line(line)]


def joined_arguments(arguments: Sequence[str]) -> str:
    """Return a command's arguments as one query, which the shell may have cut at its spaces."""
    return ("\n" if all(map(_is_complete, arguments)) else " ").join(arguments)


def _items_of_line(line: str) -> list[str]:
    words = _words(line)
    if len(words) < 2:
        return [line]
    whole = _read(line)
    is_polynomial = isinstance(whole, Coefficients) and not whole.start
    if is_polynomial or (whole is not None and all(map(_ONE_LETTER.fullmatch, words))):
        return [line]
    if all(map(_is_complete, words)):
        return words
    # A list of ids with a slip in it is still a list.
    has_id = any(ID_PATTERN.fullmatch(tidied(word)) for word in words)
    has_number = any(_ONE_NUMBER.fullmatch(tidied(word)) for word in words)
    return words if has_id and whole is None and not has_number else [line]


def _words(line: str) -> list[str]:
    """Cut a line at the spaces and commas outside brackets and dollar signs."""
    words, depth, in_maths = [""], 0, False
    for character in line:
        depth += (character in "([{|") - (character in ")]}>⟩")
        in_maths ^= character == "$"
        if depth <= 0 and not in_maths and (character.isspace() or character == ","):
            words.append("")
        else:
            words[-1] += character
    return [word for word in words if word]


def _is_complete(word: str) -> bool:
    """Return whether a word stands alone, as a coefficient or a term does not."""
    item = _read(word)
    if isinstance(item, Coefficients):
        return len(item.values) > 1 and sum(item.values) == 1 and not re.match("[-+]|.*,$", word)
    return item is not None


def _read(text: str) -> Item | LimitError | None:
    try:
        return read_item(text)
    except LimitError as error:
        return error
    except RketError:
        return None
