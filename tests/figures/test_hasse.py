from itertools import combinations
from xml.etree import ElementTree

import pytest

from rket.errors import RketError
from rket.figures.hasse import hasse_svg

SVG = "{http://www.w3.org/2000/svg}"
DIVISORS = [12, 1, 4, 3, 2, 6]
COVERS = [
    (i, j) for i, a in enumerate(DIVISORS) for j, b in enumerate(DIVISORS) if b in (2 * a, 3 * a)
]


def test_each_cover_is_a_line_up_from_one_box_to_the_other():
    root = ElementTree.fromstring(hasse_svg([[(str(d), None)] for d in DIVISORS], COVERS))
    at = [None] * len(DIVISORS)
    for text in root.iter(f"{SVG}text"):
        at[DIVISORS.index(int(text.text))] = float(text.get("x")), float(text.get("y"))
    assert all(abs(p[0] - q[0]) > 30 or abs(p[1] - q[1]) > 30 for p, q in combinations(at, 2))

    def nearest(point):
        x, y = map(float, point.split())
        return min(range(len(at)), key=lambda i: abs(at[i][0] - x) + abs(at[i][1] - y))

    lines = [run.split("L") for run in root.find(f"{SVG}path").get("d").split("M")[1:]]
    assert sorted((nearest(line[0]), nearest(line[-1])) for line in lines) == sorted(COVERS)
    assert all(at[upper][1] < at[lower][1] for lower, upper in COVERS)


def test_labels_link_and_stay_text():
    root = ElementTree.fromstring(hasse_svg([[("<a>", 'x?a&b"'), ("b", None)]], []))
    assert [(a.get("href"), a[0].text) for a in root.iter(f"{SVG}a")] == [('x?a&b"', "<a>")]


@pytest.mark.parametrize("covers", [[(0, 1), (1, 0)], [(0, 2)]])
def test_pairs_that_are_no_order_are_refused(covers):
    with pytest.raises(RketError, match="covering pairs"):
        hasse_svg([[("a", None)], [("b", None)]], covers)
