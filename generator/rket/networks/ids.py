"""Permanent ids, `<blocks><s|p|b><index>`, and the list of networks in their order."""

import re
from collections.abc import Iterator
from itertools import chain
from typing import Literal

from rket.errors import LimitError, RketError, quoted
from rket.limits import BRIDGE_BLOCKS, NETWORK_BLOCKS
from rket.networks import bridges, series_parallel
from rket.networks.tree import Node

Family = Literal["all", "sp", "bridge"]
FAMILIES = ("all", "sp", "bridge")
ID_PATTERN = re.compile(r"([0-9]{1,9})([spb])([0-9]{1,400})", re.IGNORECASE | re.ASCII)


def id_of(node: Node) -> str:
    """Return the network's id."""
    check_size(node.blocks, node.bridged)
    if node.bridged:
        return f"{node.blocks}b{bridges.position_of(node) + 1}"
    letter = "p" if node.kind == "parallel" else "s"
    return f"{node.blocks}{letter}{series_parallel.position_of(node) + 1}"


def from_id(text: str) -> Node:
    """Return the network with this id, in either case."""
    match = ID_PATTERN.fullmatch(text.strip())
    if not match:
        raise RketError(f"cannot read {quoted(text)} as an id, which looks like 5s12, 5p12 or 5b1")
    blocks, letter, index = int(match[1]), match[2].lower(), int(match[3])
    check_size(blocks, letter == "b")
    total = letter_count(blocks, letter)
    if not 1 <= index <= total:
        span = f"they run from {blocks}{letter}1 to {blocks}{letter}{total}"
        reason = span if total else f"no id begins with {blocks}{letter}"
        raise RketError(f"there is no network {match[0]}: {reason}")
    if letter == "b":
        return bridges.at_position(blocks, index - 1)
    return series_parallel.at_position(blocks, "series" if letter == "s" else "parallel", index - 1)


def letter_count(blocks: int, letter: str) -> int:
    """Return the number of ids with this size and letter."""
    if letter == "b":
        return bridges.bridge_count(blocks)
    return 0 if (blocks, letter) == (1, "p") else series_parallel.rooted_count(blocks)


def count(blocks: int, family: Family = "all") -> int:
    """Return the number of networks with exactly this many blocks, without listing them."""
    return sum(letter_count(blocks, letter) for letter in letters_of(blocks, family))


def networks(blocks: int, family: Family = "all") -> Iterator[Node]:
    """Return an iterator over the networks with exactly this many blocks, in id order."""
    lists = {
        "s": series_parallel.rooted(blocks, "series"),
        "p": series_parallel.rooted(blocks, "parallel"),
        "b": bridges.bridges(blocks),
    }
    return chain.from_iterable([lists[letter] for letter in letters_of(blocks, family)])


def letters_of(blocks: int, family: Family) -> str:
    """Check a size and a family, and return the letters that their ids use."""
    if family not in FAMILIES:
        raise RketError(f"the family must be all, sp or bridge, not {family!r}")
    check_size(blocks, family != "sp")
    plain = "s" if blocks == 1 else "sp"
    return {"all": plain + "b", "sp": plain, "bridge": "b"}[family]


def has_id(node: Node) -> bool:
    """Return whether the network is within the sizes that have ids."""
    return node.blocks <= (BRIDGE_BLOCKS if node.bridged else NETWORK_BLOCKS)


def check_size(blocks: int, bridged: bool) -> None:
    """Refuse a size that has no ids."""
    if blocks < 1:
        raise RketError(f"a network has at least 1 block, not {blocks}")
    if bridged and blocks > BRIDGE_BLOCKS:
        raise LimitError(
            f"the bridge family is listed to {BRIDGE_BLOCKS} blocks, and {blocks} is past that"
        )
    if blocks > NETWORK_BLOCKS:
        raise LimitError(f"a network may have at most {NETWORK_BLOCKS} blocks, not {blocks}")
