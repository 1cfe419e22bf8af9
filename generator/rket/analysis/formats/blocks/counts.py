"""How many like blocks a row stands for, and how many of them must work."""

import re
from collections.abc import Mapping

from rket.analysis.formats.blocks.block_data import Copies
from rket.analysis.formats.problems import at, shown
from rket.analysis.formats.values import count_of, tidy
from rket.errors import RketError

_COUNT = "([0-9]{1,6})"
_VOTE = re.compile(rf"{_COUNT}[ -]?(?:oo|/|of|out[ -]of|von|aus|sur)[ -]?{_COUNT}(?::g)?")
_SPARES = re.compile(rf"{_COUNT} ?\+ ?{_COUNT}")
_SHARES = re.compile(rf"{_COUNT} ?[x×] ?([1-9][0-9]{{0,2}}(?:\.[0-9]+)?) ?%")
_PIECES = re.compile(rf"x? ?{_COUNT} ?(?:x|×|ea|pcs?|off|units?)?\.?")
_NOT_MODELLED = re.compile(r"stand-? ?by|\b(cold|warm|passive)\b|load[- ]shar")
_REDUNDANT = re.compile(r"^(yes|y|true)$|active|redundan|hot|dual|duplex|parallel|spare|vot")
_ALL_NEEDED = ("series", "serial", "all", "none", "no", "single", "simplex", "n")
_ONE_NEEDED = ("parallel", "active parallel", "any")


def copies_of(cells: Mapping[str, object]) -> tuple[Copies | None, set[str]]:
    """Return the copies that the keys "quantity", "required" and "vote" give, and the keys used.

    >>> copies_of({"quantity": 3, "required": 2})[0], copies_of({"vote": "3 x 50%"})[0]
    (Copies(quantity=3, required=2), Copies(quantity=3, required=2))
    """
    quantities, needs = {}, {}
    words = {key: tidy(str(value)).casefold() for key, value in cells.items()}
    for key, word in words.items():
        if _NOT_MODELLED.search(word):
            raise RketError(
                f"cannot model {shown(cells[key])}: like blocks all run, and fail independently"
            )
        if vote := _vote(word):
            needs[key], quantities[key] = vote
        elif key == "quantity":
            with at(key):
                pieces = _PIECES.fullmatch(word)
                quantities[key] = count_of(pieces[1] if pieces else cells[key])
    quantity = next(iter(quantities.values()), None)
    for key in words.keys() - quantities.keys():
        if (needed := _needed(key, words[key], quantity)) is not None:
            needs[key] = needed
    used = {*quantities, *needs}
    if quantity is None:
        return None, {key for key, word in words.items() if word in _ALL_NEEDED}
    if len({*quantities.values()}) > 1 or len({*needs.values()}) > 1:
        given = " and ".join(f"{key} {shown(cells[key])}" for key in cells if key in used)
        raise RketError(f"{given} do not agree")
    required = next(iter(needs.values()), None)
    if required is not None and not 1 <= required <= quantity:
        raise RketError(f"{required} cannot be required of a quantity of {quantity}")
    return Copies(quantity, required if quantity > 1 else 1), used


def _vote(word: str) -> tuple[int, int] | None:
    """Return k and n from "2oo3", "2 of 3", "2+1" or "3 x 50%"."""
    if vote := _VOTE.fullmatch(word):
        return int(vote[1]), int(vote[2])
    if spares := _SPARES.fullmatch(word):
        return int(spares[1]), int(spares[1]) + int(spares[2])
    if shares := _SHARES.fullmatch(word):
        # Three units of 33% make a whole.
        return -int(-99 // float(shares[2])), int(shares[1])
    return (2, 3) if word == "tmr" else None


def _needed(key: str, word: str, quantity: int | None) -> int | None:
    """Return how many of `quantity` a cell requires; None if it does not say."""
    if quantity is None:
        return None
    if word in _ALL_NEEDED and (key == "vote" or word == "all"):
        return quantity
    if word in _ONE_NEEDED:
        return 1
    if key == "vote" and quantity > 1 and _REDUNDANT.search(word):
        raise RketError(f"{word!r} does not say how many must work; write, say, 1oo{quantity}")
    if spares := re.fullmatch(rf"n ?\+ ?{_COUNT}", word):
        return quantity - int(spares[1])
    if word == "2n" and quantity % 2 == 0:
        return quantity // 2
    if not word[0].isdigit():
        return None
    with at(key):
        return count_of(word)
