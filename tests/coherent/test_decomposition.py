import random
from itertools import combinations

from rket import coherent
from rket.coherent.decomposition import Join, factored, modules
from tests.brute_force import table_of_paths

SYSTEMS = [
    *[system for blocks in (3, 4, 5) for system in coherent.systems(blocks)],
    *coherent.systems(6)[:150],
    *random.Random(3).sample(coherent.systems(6), 40),
]


def value(term, state):
    if isinstance(term, int):
        return bool(state >> term & 1)
    needed = {"series": len(term.terms), "parallel": 1, "vote": term.needed}[term.kind]
    return sum(value(inner, state) for inner in term.terms) >= needed


def works(entry, live):
    return any(all(live[b] for b in path) for path in coherent.minimal_paths(entry))


def acts_as_one_block(table, group):
    inside = sum(1 << b for b in group)
    outer = [state for state in range(len(table)) if not state & inside]
    inner = [state for state in range(len(table)) if not state & ~inside]
    return len({tuple(table[a | b] for b in outer) for a in inner}) == 2


def test_the_factored_form_is_the_same_function():
    for system in SYSTEMS:
        term, table = factored(system), table_of_paths(system.paths)
        assert [value(term, state) for state in range(len(table))] == table


def test_a_vote_inside_a_system_is_drawn_as_one():
    assert factored(coherent.parse("4c5")) == Join("parallel", (0, Join("vote", (1, 2, 3), 2)))


def test_the_modules_make_up_the_system_and_none_is_missed():
    for system in SYSTEMS:
        kind, parts, outer = modules(system)
        table = table_of_paths(system.paths)
        assert sorted(b for part in parts for b in part.letters) == list(range(system.blocks))
        for state, expected in enumerate(table):
            live = [works(entry, [state >> b & 1 for b in blocks]) for entry, blocks in parts]
            whole = works(outer, live) if outer else {"series": all, "parallel": any}[kind](live)
            assert whole == expected
        if outer:
            top = table_of_paths(outer.paths)
            groups = (
                g for n in range(2, outer.blocks) for g in combinations(range(outer.blocks), n)
            )
            assert not any(acts_as_one_block(top, group) for group in groups)
