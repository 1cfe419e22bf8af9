"""What the title of a column, attribute or key means. Every reader asks here.

A title is a known phrase, with perhaps a unit and some remarks around it: "Predicted failure rate
(FIT) 60% UCL". Phrases are compared by their letters and digits alone, in any case. A title that
is not understood whole is never taken for the part of it that is.
"""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from rket.analysis.formats.meanings.units import NO_UNIT, Unit, fits, unit_of, unreadable_unit
from rket.analysis.formats.meanings.vocabulary import (
    BOUNDS,
    CONFIDENCE_LEVEL,
    CONFIDENCE_WORDS,
    END_NOUNS,
    ENDS,
    FOREIGN,
    HARMLESS,
    HARMLESS_LAST_WORDS,
    MEASURES,
    MISSION,
    OTHER_QUANTITIES,
    REMARK_WORDS,
    REMARKS,
    TITLES,
)
from rket.analysis.formats.values import tidy
from rket.analysis.model.lives import Dimension
from rket.numerals import plain_digits


class Meaning(NamedTuple):
    """What a title says."""

    key: str
    """A key of `TITLES`, "from", "to", or one of `IS_HARMLESS`, `IS_FOREIGN` and `IS_UNKNOWN`."""
    unit: Unit = NO_UNIT
    rank: int = 0
    """Of two titles with one key, the lower rank is used."""
    problem: str | None = None
    """Why a value under this title cannot be used."""
    subject: str | None = None
    """The key whose unit a unit column gives, if it says."""
    doubt: str | None = None
    """What a warning says of the title, if it is used."""


IS_HARMLESS, IS_FOREIGN, IS_UNKNOWN = "(harmless)", "(foreign)", "(unknown)"
NAME_KEYS = ("block", "tag", "name")
"""The keys of titles that can name a block, the surest first."""
BOUND_RANK = 10
"""Added to the rank of a confidence bound, so that an estimate beside it is preferred."""

_LONGEST_TITLE = 200
_WORD = re.compile(r"[^\W_]+")
_PHRASE = re.compile(r"[^()\[\],;]+")
_CAMEL = re.compile(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z]{3})(?=[A-Z][a-z]{2})")
_BRACKET = re.compile(r"[(\[{]")
# A phrase this short, followed by an unknown word, is as likely to be something else: "Rate A".
_COMMON_WORDS = ("rate", "scale", "shape", "location", "failures", "repairs", "median", "fr")


def _squashed(text: str) -> str:
    return "".join(_WORD.findall(unicodedata.normalize("NFKC", text).casefold()))


def _phrases(text: str) -> set[str]:
    return {_squashed(phrase) for phrase in text.split(",")}


_KNOWN = {
    phrase: (key, rank)
    for key, ranks in ({key: key for key in MEASURES} | TITLES).items()
    for rank, phrases in enumerate(ranks.split(";"))
    for phrase in _phrases(phrases) - {""}
}
_HARMLESS, _FOREIGN = _phrases(HARMLESS), _phrases(FOREIGN)
_HARMLESS_LAST, _OTHERS = _phrases(HARMLESS_LAST_WORDS), _phrases(OTHER_QUANTITIES)
_REMARK_WORDS = _phrases(REMARK_WORDS) | _phrases(BOUNDS)
# The name of the group that matches is the key, and then one digit for the rank.
_ENDS = re.compile(
    "|".join(
        f"(?P<{key}{rank}>{pattern.replace('NOUN', f'(?:{END_NOUNS})')})"
        for key, patterns in ENDS.items()
        for rank, pattern in enumerate(patterns)
    )
)
NAME_PHRASES = frozenset(phrase for phrase, (key, _) in _KNOWN.items() if key in NAME_KEYS)
"""The titles for a block's name, in lower case and without spaces."""


def folded(title: str) -> str:
    """Return a title in lower case, with single spaces and without what follows a bracket.

    >>> folded(" Time_Unit (SI)")
    'time unit'
    """
    plain = unicodedata.normalize("NFKC", tidy(title[:_LONGEST_TITLE])).casefold()
    return tidy(re.sub(r"[(\[].*|[%:#]", "", plain).replace("_", " ").replace("-", " "))


def key_of(title: str) -> str:
    """Return the standard key for a title, or else the title folded.

    >>> key_of(" Failure_Rate (1/h)"), key_of("From Bus"), key_of("Colour")
    ('rate', 'from', 'colour')
    """
    key = meaning_of(title).key
    return folded(title) if key in (IS_HARMLESS, IS_FOREIGN, IS_UNKNOWN, "name") else key


def role_of(title: str) -> str | None:
    """Return the key of a title for a link's end or a block's name, or None for any other.

    This is quick, so that every row of a sheet can be tried as its header.
    """
    head = _BRACKET.split(title[:_LONGEST_TITLE], 1)[0]
    phrase = _squashed(head)
    if end := _ENDS.fullmatch(phrase):
        return str(end.lastgroup)[:-1]
    key, _ = _KNOWN.get(phrase, (None, 0))
    return key if key in NAME_KEYS else None


def is_harmless(title: str) -> bool:
    """Whether what stands under a title cannot change a result: notes, ids, positions, colours."""
    return meaning_of(title).key in (IS_HARMLESS, "name")


@lru_cache(maxsize=4096)
def meaning_of(title: str) -> Meaning:
    """Return the key and the unit that a title gives.

    >>> meaning_of("MTBF (years)")[:2]
    ('mtbf', Unit(exponent=0, clock='year', power=1))
    >>> meaning_of("Reliability (90% confidence)")[:2]
    ('reliability', Unit(exponent=0, clock=None, power=0))
    """
    text = _CAMEL.sub(" ", plain_digits(tidy(title[:_LONGEST_TITLE]))).replace("_", " ")
    text = unicodedata.normalize("NFKC", text).casefold()
    text = re.sub("^# (?=of|req|need|inst)", "no ", text).strip(" #*:")
    head = _BRACKET.split(text)[0] or text
    phrase = _squashed(head)
    if end := _ENDS.fullmatch(phrase):
        return Meaning(str(end.lastgroup)[:-1], rank=int(str(end.lastgroup)[-1]))
    key, rank = _KNOWN.get(phrase, (IS_UNKNOWN, 0))
    if key != IS_UNKNOWN and key not in MEASURES:
        return Meaning(key, rank=rank)
    if phrase in _FOREIGN:
        return Meaning(IS_FOREIGN)
    words = _WORD.findall(head)
    if key == IS_UNKNOWN and (not words or phrase in _HARMLESS or words[-1] in _HARMLESS_LAST):
        return Meaning(IS_HARMLESS)
    return _measure(text) or Meaning(IS_UNKNOWN)


def _measure(text: str) -> Meaning | None:
    """Read the title of a number: a phrase, and around it a unit and remarks."""
    text, levels = re.subn(CONFIDENCE_LEVEL, " ", text)
    if levels:
        text = re.sub(CONFIDENCE_WORDS, " ", text)
    is_bound = bool(levels) or not _phrases(BOUNDS).isdisjoint(_WORD.findall(text))
    for before, phrase, after in _splits(text):
        key, rank = _KNOWN[phrase]
        # A phrase such as "FIT" is its own unit.
        around = f"{before} {phrase if phrase in ('fit', 'fits', 'fpmh') else ''} {after}"
        if _squashed(after) in ("unit", "units", "uom"):
            return Meaning("unit", subject=key)
        meaning = _with_unit(key, phrase, after, _without_remarks(around, key))
        return meaning and meaning._replace(rank=rank + BOUND_RANK * is_bound)
    return None


def _splits(text: str) -> Iterator[tuple[str, str, str]]:
    """Yield the phrases of measures in a title, longest first, with the text on either side."""
    words = list(_WORD.finditer(text))[:12]
    bracket = _BRACKET.search(text.rstrip(), 1)
    found = []
    for first, start in enumerate(words):
        before = text[: start.start()]
        if bracket and start.start() > bracket.start() and text[0] not in "([{":
            break
        for end in words[first:]:
            phrase = _squashed(text[start.start() : end.end()])
            if phrase in _KNOWN and _KNOWN[phrase][0] in MEASURES:
                found.append((before, phrase, text[end.end() :]))
    for before, phrase, after in sorted(found, key=lambda split: -len(split[1])):
        unit = unit_of(_without_remarks(before, _KNOWN[phrase][0]))
        # "Annual rate" is a failure rate, and "data rate" is not.
        is_other = phrase in _COMMON_WORDS and unit == NO_UNIT and _WORD.search(before)
        if unit is not None and not is_other:
            yield before, phrase, after


def _without_remarks(text: str, key: str) -> str:
    def kept(word: re.Match[str]) -> str:
        return " " if word[0] in _REMARK_WORDS else kept_phrase(word)

    def kept_phrase(phrase: re.Match[str]) -> str:
        is_synonym = _KNOWN.get(_squashed(phrase[0]), ("",))[0] == key
        return " " if is_synonym and unit_of(phrase[0]) is None else phrase[0]

    text = _PHRASE.sub(kept_phrase, text)
    is_chance = MEASURES[key] is Dimension.CHANCE
    for pattern in (*REMARKS, MISSION) if is_chance else REMARKS:
        text = re.sub(pattern, " ", text)
    return tidy(re.sub("[:;=*†#]+(?![0-9*-])", " ", _WORD.sub(kept, text)))


def _with_unit(key: str, phrase: str, after: str, rest: str) -> Meaning | None:
    """Return the meaning of a phrase with `rest` as its unit; None if it is no measure at all."""
    dimension = MEASURES[key]
    unit, doubt = _unit_in(rest, key)
    if phrase in ("failures", "repairs") and (unit is None or unit.power != -1):
        return None if "/" not in after and "per" not in after else Meaning(IS_FOREIGN)
    if unit is not None and dimension is Dimension.CHANCE and unit.power < 0:
        if unit.clock == "demand":
            return Meaning(key, Unit(unit.exponent))
        if unit.exponent == (-2 if "%" in rest else 0):
            return Meaning(key, Unit(unit.exponent), doubt="is read as a chance, and not as a rate")
    if key == "mu" and unit is not None and unit.power < 0:
        key, dimension = "repair_rate", Dimension.RATE
    if unit is not None and fits(unit, dimension):
        return Meaning(key, unit, doubt=doubt)
    words = _WORD.findall(_BRACKET.split(after)[0])
    if not words or re.match(r" *(/|per\b|in\b|x ?1|[×*0-9])", after):
        written = rest.strip(" ()[]{},")
        return Meaning(key, problem=unreadable_unit(written, key.replace("_", " "), dimension))
    if phrase in _COMMON_WORDS or len(phrase) < 3 or {*words} & (_HARMLESS_LAST | _OTHERS):
        return None
    return Meaning(IS_FOREIGN)


def _unit_in(text: str, key: str) -> tuple[Unit | None, str | None]:
    """Return the unit in what is left of a title, and a doubt if some words were passed over."""
    unit = unit_of(text)
    # Physicists write a quantity over its unit: "MTBF/h".
    if text.startswith("/") and (unit is None or not fits(unit, MEASURES[key])):
        unit = unit_of(text[1:])
    if unit is not None:
        return unit, None
    pieces = [piece.strip() for piece in _PHRASE.findall(text)]
    prose = [piece for piece in pieces if _is_prose(piece)]
    unit = unit_of(" ".join(piece for piece in pieces if piece not in prose))
    # A reliability in any unit but the plain one would be refused for being above 1.
    is_aside = _BRACKET.match(text) or all(" " in piece for piece in prose)
    is_safe = key == "reliability" and is_aside and "nines" not in prose
    if not prose or unit is None or not (unit.clock or is_safe):
        return None, None
    return unit, f"is read without its words {prose[0]!r}"


def _is_prose(text: str) -> bool:
    """Whether text is words that are not known, none of which could be part of a unit."""
    if not re.fullmatch(r"[^\W\d]{2,}([ -][^\W\d]+)*", text) or unit_of(text) is not None:
        return False
    return all(word != "per" and unit_of(word) in (None, NO_UNIT) for word in _WORD.findall(text))
