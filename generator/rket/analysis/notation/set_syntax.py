"""A list of sets as people write one: `{1,4} {2,5}`, `P1 = {A, D}`, `A,D; B,E` or `AD, BE`."""

import re
from typing import NamedTuple

from rket.analysis.notation.products import is_one_symbol
from rket.errors import RketError, option, quoted

_QUOTED = re.compile(r""""([^"]+)"|'([^']+)'""")
# While the text is taken apart, a quoted name is its number between two of these.
_HELD = "\0"
_OPENERS, _CLOSERS = "{[(", "}])"
_INNERMOST = re.compile(r"\{([^][{}()]*)\}|\[([^][{}()]*)\]|\(([^][{}()]*)\)")
_LABEL = re.compile(r"(?<![\w ]) *+\w[\w ]{0,30}[=:]")
_BETWEEN_BRACKETS = re.compile(r"(?i)(?:[][{}()\s,;.+|∪]|and\b|or\b)*+")
_BETWEEN_SETS = re.compile(r"[;\n+|∪∨]")
_WITHIN_SET = re.compile(r"[,;*&·∩∧→]|->")
_NAME = re.compile(rf"{_HELD}\d+{_HELD}|\w[\w ./#\u0300-\u036f-]*")


class Member(NamedTuple):
    """A name in a set. One that is quoted is never split into letters."""

    name: str
    is_quoted: bool = False


def parse_sets(text: str, letters: bool) -> list[list[Member]]:
    """Return the sets that `text` lists, or refuse it if it could be read in two ways.

    >>> [[member.name for member in each] for each in parse_sets("1-4, 2-5", False)]
    [['1', '4'], ['2', '5']]
    """
    held: list[str] = []

    def hold(match: re.Match[str]) -> str:
        held.append(match[1] or match[2])
        return f"{_HELD}{len(held) - 1}{_HELD}"

    plain = _QUOTED.sub(hold, text.replace(_HELD, "")).replace("\\{", "{").replace("\\}", "}")
    if any(bracket in plain for bracket in _OPENERS + _CLOSERS):
        groups = _bracketed(plain)
        # In {AD, BE} the one pair of brackets holds the whole list.
        if letters and len(groups) == 1 and not all(map(is_one_symbol, _words(groups[0]))):
            groups = _unbracketed(groups[0], letters) if _HELD not in plain else groups
    else:
        groups = _unbracketed(plain, letters)
    has_signs = any(_WITHIN_SET.search(group) for group in groups)
    return [
        [
            Member(held[int(name.strip(_HELD))], True) if _HELD in name else Member(name)
            for name in _names(group, has_signs)
        ]
        for group in groups
    ]


def _bracketed(text: str) -> list[str]:
    """Return what is in each innermost pair of brackets."""
    between = _LABEL.sub(" ", _INNERMOST.sub(",", text))
    if sum(map(between.count, _OPENERS)) != sum(map(between.count, _CLOSERS)):
        raise RketError("its brackets do not match")
    understood = _BETWEEN_BRACKETS.match(between)
    if stray := between[understood.end() if understood else 0 :].partition(",")[0].strip():
        name = "a quoted name" if _HELD in stray else quoted(stray)
        raise RketError(f"{name} is in no set; write each set in braces, as {{A, B}} {{C}}")
    return ["".join(inside) for inside in _INNERMOST.findall(text)]


def _unbracketed(text: str, letters: bool) -> list[str]:
    """Return the text of each set, where only signs or spaces part them."""
    text = _LABEL.sub("", text).strip().removesuffix(".")
    if _BETWEEN_SETS.search(text):
        return _parts(_BETWEEN_SETS.split(text))
    by_comma, by_space = _parts(text.split(",")), text.split()
    if len(by_comma) > 1 and len(by_space) > 1 and not re.search(r"\s,|,\s", text):
        # In 1,4 2,5 and in 1 4,2 5, the wrong sign leaves a block alone at each end.
        alone = [sum(len(_words(group)) == 1 for group in way) for way in (by_comma, by_space)]
        if alone[0] == alone[1]:
            raise _ambiguous(_words(text), letters)
        return by_comma if alone[0] < alone[1] else by_space
    groups = by_comma if len(by_comma) > 1 else _parts(re.split(r"(?<=[\w\0])\s+(?=[\w\0])", text))
    words = _words(text)
    are_runs = not all(map(is_one_symbol, words)) or any(w.isdecimal() and w[1:] for w in words)
    if len(groups) == len(words) > 1 and not (letters and are_runs):
        raise _ambiguous(words, letters)
    return groups


def _ambiguous(words: list[str], letters: bool) -> RketError:
    message = "it is not clear where one set ends; write each in braces, as {A, B} {C}"
    if not letters and any(len(word) > 1 and _HELD not in word for word in words):
        message += f", or give {option('letters=True', '--letters')} if AB is the blocks A and B"
    return RketError(message)


def _names(group: str, has_signs: bool) -> list[str]:
    """Return the names in one set. `has_signs` says that commas or the like part its members."""
    names = []
    for member in _parts(_WITHIN_SET.split(group)):
        words = _words(member)
        symbols = [is_one_symbol(word) or _HELD in word for word in words]
        if has_signs and not all(symbols):
            words = [" ".join(member.split())]
        elif any(symbols) and not all(symbols):
            raise RketError(f"put commas between the names in {quoted(member)}, or quote the name")
        names += words
    for name in names:
        if not _NAME.fullmatch(name):
            shown = quoted(re.sub(rf"{_HELD}\d+{_HELD}", "…", name))
            raise RketError(f"{shown} is not a name; put a name with signs in quotes")
    return names


def _words(text: str) -> list[str]:
    """Split at signs and spaces, and at the dashes of a route such as 1-3-5, but not of P-101."""
    words: list[str] = []
    for word in _WITHIN_SET.sub(" ", text).split():
        steps = re.split("[-–]", word)
        is_route = all(map(is_one_symbol, steps)) and len({s.isdecimal() for s in steps}) == 1
        words += steps if is_route else [word]
    return words


def _parts(pieces: list[str]) -> list[str]:
    return [piece.strip() for piece in pieces if piece.strip()]
