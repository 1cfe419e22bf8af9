import math
from itertools import product

import pytest

from rket.analysis.budget import Budget
from rket.analysis.engine.modules import structure_of
from rket.analysis.engine.sets import MinimalSets
from rket.analysis.notation.expressions import parse_expression
from tests.analysis.brute import KINDS, Brute, random_diagram


def cuts_of(diagram):
    return MinimalSets(structure_of(diagram, Budget()).reduced().dual(), Budget())


@pytest.mark.parametrize("kind", KINDS)
def test_the_likeliest_cuts_agree_with_a_sorted_list(kind):
    for seed in range(40):
        diagram = random_diagram(seed, kind)
        names = list(diagram.blocks)
        down = [life.unreliability for life in diagram.blocks.values()]
        chance_of = {
            cut: math.prod(down[names.index(name)] for name in cut) for cut in Brute(diagram).cuts
        }
        expected = sorted(chance_of.values(), reverse=True)
        cuts = cuts_of(diagram)
        for count in (0, 2, 1000):
            found = cuts.likeliest(down, count)
            listed = [frozenset(names[block] for block in members) for members, _ in found]
            assert len(set(listed)) == len(listed)
            for chances in ([chance for _, chance in found], [chance_of[cut] for cut in listed]):
                assert chances == pytest.approx(expected[:count], rel=1e-12, abs=0)


def test_ties_go_to_the_smaller_cut_and_then_the_earlier():
    cuts = cuts_of(parse_expression("(A+B)*C*D"))
    assert cuts.likeliest([0.1, 0.1, 0.01, 0.01], 2) == [([2], 0.01), ([3], 0.01)]


def test_the_likeliest_of_billions():
    # A cut is two blocks from each of 21 votes, which makes 3^21 of them.
    cuts = cuts_of(parse_expression("+".join(f"kofn(2,a{i},b{i},c{i})" for i in range(21))))
    down = [q for i in range(21) for q in (0.5, 0.4, 0.1 + i / 100)]
    best = 0.2**21
    assert cuts.count == 3**21
    # The next best differ from the best in the last three votes, whose third blocks are worst.
    options = [(1, c / 0.4, c / 0.5) for c in (0.3, 0.29, 0.28)]
    expected = sorted((best * math.prod(ratios) for ratios in product(*options)), reverse=True)
    found = [chance for _, chance in cuts.likeliest(down, 4)]
    assert found == pytest.approx(expected[:4], rel=1e-12, abs=0)
