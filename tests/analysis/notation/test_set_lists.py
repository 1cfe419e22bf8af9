import pytest
from hypothesis import given
from hypothesis import strategies as st

from rket.analysis import analyse
from rket.analysis.notation import diagram_of_cuts, diagram_of_paths
from rket.errors import RketError
from tests.analysis.brute import Brute, random_diagram


def paths_of(text, letters=False):
    return Brute(diagram_of_paths(text, letters)).paths


def sets(*members):
    return {frozenset(each) for each in members}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "text",
    [
        *["{1,4} {2,5}", "{1, 4}, {2, 5}.", "{{1,4},{2,5}}", "[[1, 4], [2, 5]]", "(1 4)(2 5)"],
        *["P1 = {1,4}, P2 = {2,5}", "{1,4} and {2,5}", r"\{1,4\}, \{2,5\}", "T1: 1,4\nT2: 2,5"],
        *["1,4; 2,5", "1 4; 2 5;", "1 4, 2 5", "1,4 2,5", "1 4,2 5", "1-4, 2-5", "1-4 2-5"],
        *["1*4 + 2*5", "1 & 4 | 2 & 5", "['1', '4'], ['2', '5']", [(1, 4), {"5", "2"}]],
    ],
    ids=lambda given: given if isinstance(given, str) else None,
)
def test_ways_to_write_two_paths(text):
    assert paths_of(text) == sets("14", "25")
    assert list(diagram_of_paths(text).blocks) == list("1245")


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *[
            (t, ["AD", "B"])
            for t in ("AD, B", "AD B", "AD + B", "{AD, B}", "{AD} {B}", "{A,D} {B}")
        ],
        (["AD", "B"], ["AD", "B"]),
        ("ad; b", ["ad", "b"]),
        ("14, 25", ["14", "25"]),
        ("x1x4, x2", [["x1", "x4"], ["x2"]]),
        ("{1, 12} {2}", [["1", "12"], "2"]),
        ("{A, B}", ["AB"]),
        ("{'UPS', A} {B}", [["UPS", "A"], "B"]),
    ],
    ids=lambda given: given if isinstance(given, str) else None,
)
def test_letters(text, expected):
    assert paths_of(text, letters=True) == sets(*expected)


@pytest.mark.filterwarnings("error")
def test_long_names_stay_whole():
    expected = sets(["pump A", "P-101"], ["UPS"], ["a, (b)"])
    assert paths_of('{pump A, P-101} {UPS} {"a, (b)"}') == expected
    assert paths_of("UPS; GEN") == sets(["UPS"], ["GEN"])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("AD + BE + ACE", "'AD' is read as the name of one block"),
        ("14; 25; 135", "the blocks 1, 3, 5"),
        ("{1} {1,2}", r"the path \{1, 2\} holds \{1\}"),
        ("{1,2} {2,1}", "given twice"),
    ],
)
def test_doubts(text, words):
    with pytest.warns(UserWarning, match=words):
        assert diagram_of_paths(text).account.warnings


@pytest.mark.parametrize(
    ("text", "words"),
    [
        *[(text, "where one set ends") for text in ("A,B,C", "A B C", "A B,C")],
        ("AD, BE, ACE", "`letters=True`"),
        ("{1,4} 2,5", "'2' is in no set"),
        ("{1,4} {2,5", "brackets do not match"),
        ("{1} {}", "cut 2 is empty"),
        ("{pump A} {pump B}", "put commas between the names in 'pump A'"),
        ("{A, ~B}", "'~B' is not a name"),
        ("", "there are no cuts"),
        ([1, 2], "expected a set of blocks"),
        ([[1.5]], "text or a whole number"),
    ],
    ids=lambda given: given if isinstance(given, str) else None,
)
def test_refusals(text, words):
    with pytest.raises(RketError, match=words):
        diagram_of_cuts(text)


def test_the_bridge_from_its_cuts():
    bridge = diagram_of_cuts("{1,2} {4,5} {1,3,5} {2,3,4}")
    assert analyse(bridge, reliability=0.9).reliability == pytest.approx(0.97848)


def test_paths_and_cuts_give_each_other():
    for seed in range(30):
        brute = Brute(random_diagram(seed, "votes", most_blocks=6))
        if all(brute.paths) and all(brute.cuts):
            assert Brute(diagram_of_paths(brute.paths)).cuts == brute.cuts
            assert Brute(diagram_of_cuts(brute.cuts)).paths == brute.paths


@pytest.mark.filterwarnings("ignore")
@given(st.text("AB12x{}[], ;-=\"'\0", max_size=12), st.booleans())
def test_any_text_gives_a_diagram_or_a_message(text, letters):
    try:
        assert diagram_of_paths(text, letters).blocks
    except RketError as error:
        assert str(error)
