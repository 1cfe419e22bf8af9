"""The queries that both the Python search and the browser's must answer alike."""

import json
import random
from itertools import permutations
from pathlib import Path
from string import ascii_uppercase
from typing import NamedTuple

from rket.measures.structure import ket_of
from rket.networks.ids import id_of, networks
from rket.networks.names import name_of
from rket.site.pages.indexes import index_files
from rket.tables.columns import BY_KEY

_SHARED = json.loads(Path(__file__).with_name("queries.json").read_text(encoding="utf-8"))
MAX_BLOCKS = _SHARED["max_blocks"]


class Outcome(NamedTuple):
    exact: list[str]
    partial: list[str]
    miss: str | None


class Case(NamedTuple):
    """`systems` is checked only where it is given. `topic` is the address of the first topic."""

    query: str
    outcome: Outcome
    says: str
    reading: str
    systems: list[str] | None
    topic: str | None


class Reply(NamedTuple):
    """What either search gave for a query."""

    outcome: Outcome
    message: str
    reading: str
    systems: list[str]
    topics: list[str]


CASES = [
    Case(
        query,
        Outcome(case.get("exact", []), case.get("partial", []), case.get("miss")),
        case.get("says", ""),
        case.get("reading", ""),
        case.get("systems"),
        case.get("topic"),
    )
    for case in _SHARED["cases"]
    for query in case["queries"]
]


def reply_of(result):
    systems = [system.id or system.name for system in result.systems]
    topics = [topic.path for topic in result.topics]
    return Reply(outcome_of(result), result.message, result.answers[0].reading, systems, topics)


def check(case, reply):
    assert reply.outcome == case.outcome, (case.query, reply)
    assert case.says in reply.message, (case.query, reply)
    assert reply.reading.startswith(case.reading), (case.query, reply)
    assert case.systems in (None, reply.systems), (case.query, reply)
    assert case.topic in (None, *reply.topics[:1]), (case.query, reply)


def outcome_of(result):
    ids = [id_of(node) for node in result.hits]
    return Outcome(ids[: len(result.exact)], ids[len(result.exact) :], result.miss)


def all_networks(max_blocks):
    return [node for blocks in range(1, max_blocks + 1) for node in networks(blocks)]


def network_index(nodes):
    """Return the browser's index of a site with these networks, without building their rows."""
    blank = dict.fromkeys(BY_KEY)
    records = [
        blank | {"id": id_of(node), "name": name_of(node), "ket": ket_of(node).coefficients}
        for node in nodes
    ]
    return index_files(nodes, records)["assets/index/networks.json"]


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


def shuffled_formula(paths, rng):
    """Write minimal paths in other letters and another order."""
    letters = rng.sample(ascii_uppercase, 1 + max(map(max, paths)))
    terms = [rng.sample([letters[block] for block in path], len(path)) for path in paths]
    sign = rng.choice(["", "*"]) if len(terms) > 1 else "*"
    return " + ".join(sign.join(term) for term in rng.sample(terms, len(terms)))


def written_roots(ket):
    """Write the root form to the six digits that a page gives."""
    return "⟨" + ", ".join(f"{z.real:.6g}{z.imag:+.6g}i" for z in ket.roots) + "|"


def enormous_queries():
    return [
        *("(" * 3000 + tail for tail in ("x", "S", "A+B")),
        *(part * 3000 for part in ("1,", "A+", "{1")),
        *(head + "9" * 4500 for head in ("", "x^", "counts ", "signature 1/", "roots ")),
        "+".join(f"a{i}" for i in range(300)),
        "paths " + " ".join(f"{{{i},{i + 1}}}" for i in range(300)),
        "signature " + "1/300 " * 300,
        "⟨" + "2," * 300 + "0|",
        "⟨2 (×999999999)|",
        "999999999 in series",
    ]


def mistyped_queries(number):
    """Return shared queries with a character or two inserted, dropped or replaced."""
    rng = random.Random(2020)
    queries = []
    for case in rng.choices(CASES, k=number):
        text = case.query
        for _ in range(rng.randint(1, 2)):
            place = rng.randint(0, len(text))
            slip = rng.choice(["", *"SPBAspxq0123/{},;-+*^()[]|. _$\n²…"])
            text = text[:place] + slip + text[place + rng.randint(0, 1) :]
        queries.append(text)
    return queries
