"""The queries that both the Python search and the browser's must answer alike."""

import json
import random
from itertools import permutations
from pathlib import Path
from typing import NamedTuple

from rket.networks.ids import id_of, networks

_SHARED = json.loads(Path(__file__).with_name("queries.json").read_text(encoding="utf-8"))
MAX_BLOCKS = _SHARED["max_blocks"]


class Outcome(NamedTuple):
    exact: list[str]
    partial: list[str]
    miss: str | None


class Case(NamedTuple):
    query: str
    outcome: Outcome
    says: str


CASES = [
    Case(
        query,
        Outcome(case.get("exact", []), case.get("partial", []), case.get("miss")),
        case.get("says", ""),
    )
    for case in _SHARED["cases"]
    for query in case["queries"]
]


def outcome_of(result):
    ids = [id_of(node) for node in result.hits]
    return Outcome(ids[: len(result.exact)], ids[len(result.exact) :], result.miss)


def all_networks(max_blocks):
    return [node for blocks in range(1, max_blocks + 1) for node in networks(blocks)]


def any_spelling(node, rng):
    """Write a network fully bracketed, with its children or slots in a random equivalent order."""
    if not node.children:
        return "S1"
    if node.prime:
        order = rng.choice(node.prime.symmetries)
        slots = ",".join(any_spelling(node.children[slot], rng) for slot in order)
        return f"B{node.prime.number}[{slots}]"
    parts = [child for child in node.children if child.children]
    written = [f"({any_spelling(part, rng)})" for part in rng.choice(list(permutations(parts)))]
    return f"{node.kind[0]}{len(node.children)}{''.join(written)}"


def mistyped_queries(number):
    """Return shared queries with a character or two inserted, dropped or replaced."""
    rng = random.Random(2020)
    queries = []
    for case in rng.choices(CASES, k=number):
        text = case.query
        for _ in range(rng.randint(1, 2)):
            place = rng.randint(0, len(text))
            slip = rng.choice(["", *"SPBspxq0123,;-+*^()[]|. _$\n²…"])
            text = text[:place] + slip + text[place + rng.randint(0, 1) :]
        queries.append(text)
    return queries
