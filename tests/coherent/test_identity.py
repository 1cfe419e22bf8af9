import hashlib
import random
from itertools import permutations

import pytest

from rket import LimitError, RketError, coherent
from rket.coherent import Coherent, entry_id, minimal_paths
from tests import brute_force


def increasing_functions(blocks):
    """Every truth table that never falls when a block is mended: a pair of smaller ones."""
    if not blocks:
        return [(False,), (True,)]
    smaller = increasing_functions(blocks - 1)
    return [
        low + high
        for low in smaller
        for high in smaller
        if all(a <= b for a, b in zip(low, high, strict=True))
    ]


def as_list(paths):
    return sorted((len(path), sorted(path)) for path in paths)


def least_lettering(paths, blocks):
    orders = permutations(range(blocks))
    return min(as_list([[order[b] for b in path] for path in paths]) for order in orders)


@pytest.mark.parametrize(
    ("blocks", "total", "others"),
    [(1, 1, 0), (2, 2, 0), (3, 5, 1), (4, 20, 10), (5, 180, 155), (6, 16143, 16071)],
)
def test_counts_are_those_of_oeis_a006602(blocks, total, others):
    assert (coherent.count(blocks), len(coherent.systems(blocks))) == (total, others)
    assert len(set(map(entry_id, coherent.entries(blocks)))) == total


@pytest.mark.parametrize("blocks", [1, 2, 3, 4, 5])
def test_every_increasing_function_is_one_entry_under_its_letters(blocks):
    met = set()
    for table in increasing_functions(blocks):
        paths = brute_force.minimal_sets(table)
        if len({block for path in paths for block in path}) == blocks:
            entry, letters = coherent.identify(paths)
            relettered = [[letters[b] for b in path] for path in minimal_paths(entry)]
            assert as_list(relettered) == as_list(paths)
            met.add(entry)
    assert met == set(coherent.entries(blocks))


def test_forms_are_the_least_lettering_and_ids_follow_them():
    for blocks in (3, 4, 5, 6):
        listed = coherent.systems(blocks)
        order = [(len(system.paths), as_list(system.paths)) for system in listed]
        assert order == sorted(order)
        for system in listed if blocks < 6 else random.Random(6).sample(listed, 25):
            assert as_list(system.paths) == least_lettering(system.paths, blocks)


def test_the_first_rows_equal_a_separate_implementation():
    listed = [*coherent.systems(3), *coherent.systems(4)]
    expected = brute_force.reference("coherent_to_4_blocks.csv")
    assert [(s.id, s.expression, str(s.degeneracy)) for s in listed] == [
        (row["id"], row["expression"], row["degeneracy"]) for row in expected
    ]
    assert coherent.parse("5c3").expression == "A*B+C*D+A*C*E"


def test_no_published_id_has_moved():
    text = "\n".join(f"{s.id} {s.expression}" for n in range(1, 7) for s in coherent.systems(n))
    assert (
        hashlib.sha256(text.encode()).hexdigest()
        == "cececbf00106ea1cce07ebe6d93ddf71ea405ae9272edca99f690fc1ad7ce4f1"
    )


def test_random_reletterings_find_the_same_id():
    draw = random.Random(11)
    for entry in [*draw.sample(coherent.entries(6), 400), *brute_force.up_to(6)]:
        names = draw.sample("uvwxyz", entry.blocks)
        paths = [[names[b] for b in path] for path in minimal_paths(entry)]
        paths.append([*paths[0], "idle"])
        draw.shuffle(paths)
        found, letters = coherent.identify(paths)
        assert found == entry
        assert {frozenset(letters[b] for b in path) for path in minimal_paths(entry)} < set(
            map(frozenset, paths)
        )


@pytest.mark.parametrize(
    "name",
    ["2oo3", "2OO3", "2-out-of-3", " 2 of 3 ", "2 out of 3", "2-of-3", "2-out-of-3:G", "3C1"],
)
def test_a_votes_spellings(name):
    assert coherent.is_system_name(name)
    assert coherent.parse(name).id == "3c1"


def test_votes_at_the_ends_are_networks_and_large_ones_have_no_id():
    names = ["1oo1", "1oo3", "3oo3", "1oo200", "3oo7"]
    assert [entry_id(coherent.parse(name)) for name in names] == [
        "1s1",
        "3p1",
        "3s1",
        "200p1",
        None,
    ]
    assert coherent.parse("100oo200") == Coherent(200, None, None, 100)


@pytest.mark.parametrize(
    ("text", "kind", "words"),
    [
        ("7c1", LimitError, "489,996,795"),
        ("4c11", RketError, "from 4c1 to 4c10"),
        ("3c2", RketError, "only one of that size is 3c1"),
        ("2c1", RketError, "the first is 3c1"),
        ("0c1", RketError, "at least 1 block"),
        ("4oo3", RketError, "not 4 of 3"),
        ("0oo3", RketError, "not 0 of 3"),
        ("2oo201", LimitError, "at most 200"),
        ("2-out-of-3:F", RketError, "cannot read"),
    ],
)
def test_bad_names_say_why(text, kind, words):
    with pytest.raises(kind, match=words):
        coherent.parse(text)
