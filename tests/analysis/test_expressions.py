import pytest
from hypothesis import given
from hypothesis import strategies as st

from rket.analysis import analyse
from rket.analysis.notation.expressions import parse_expression
from rket.errors import RketError
from tests.analysis.brute import Brute
from tests.analysis.diagrams import alternating


@st.composite
def gates(draw, operands):
    """Draw an expression with its meaning, a function of the set of working blocks."""
    texts, meanings = zip(*draw(st.lists(operands, min_size=2, max_size=4)), strict=True)
    sign = draw(st.sampled_from(["*", " & ", "+", "|", ",", ","]))
    if sign == ",":
        needed = draw(st.integers(1, len(texts)))
        text = f"kofn({needed},{','.join(texts)})"
    else:
        needed = 1 if sign in "+|" else len(texts)
        text = f"({sign.join(texts)})"
    return text, lambda state: sum(meaning(state) for meaning in meanings) >= needed


NAMES = st.sampled_from("ABCDst").map(lambda name: (name, lambda state: name in state))


@given(gates(st.recursive(NAMES, gates, max_leaves=6)))
def test_an_expression_means_what_it_says(expression):
    text, meaning = expression
    brute = Brute(parse_expression(text))
    assert brute.working == set(filter(meaning, brute.states))
    assert set(map(frozenset, analyse(expr=text).minimal_paths)) == brute.paths


@pytest.mark.parametrize(
    ("text", "paths"),
    [
        ("A", [["A"]]),
        ("pump", [["pump"]]),
        ("A+B*C", [["A"], ["B", "C"]]),
        ("A && B || C", [["C"], ["A", "B"]]),
        ("S*P", [["S", "P"]]),
        ("'S3'", [["S3"]]),
        ("S3", [["A", "B", "C"]]),
        (" 2p1 ", [["A"], ["B"]]),
        ('"pump A" *\n vanne_é * 1.2', [["pump A", "vanne_é", "1.2"]]),
        ("KofN ( 1 , E , I )", [["E"], ["I"]]),
    ],
)
def test_spellings(text, paths):
    assert analyse(expr=text).minimal_paths == paths


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "character 1: expected a block's name or (, found the end"),
        ("A*", "character 3: expected a block's name"),
        ("A*(B+C", "character 3: this bracket is never closed"),
        ("A+B)", "character 4: expected * or +, found ')'"),
        ("pump A+B", "character 6: expected * or +, found 'A'; put a name with spaces"),
        ("A*~B", "found '~'"),
        ("(A,B)*C", "found ','"),
        ("kofn(4,A,B,C)", "character 1: kofn needs 4 inputs but has 3"),
        ("kofn(0,A)", "1 or more, found '0'"),
        ("kofn(A,B)", "the number of inputs needed"),
        ("kofn(2", "expected a comma"),
        ("__import__('os')*A", "character 11"),
        ("5s99", "5s"),
        ("SPX", "SPX"),
    ],
)
def test_mistakes_are_placed(text, message):
    with pytest.raises(RketError) as error:
        parse_expression(text)
    assert message in str(error.value)


@given(st.text("AB12sS*+(), '\"kofn", max_size=12))
def test_any_text_gives_a_diagram_or_a_message(text):
    try:
        assert parse_expression(text).blocks
    except RketError as error:
        assert str(error)


def test_depth_is_no_limit():
    # R = p(1 − q(1 − R)) at the fixed point.
    result = analyse(expr=alternating(4000), reliability=0.9)
    assert result.reliability == pytest.approx(0.81 / 0.91)
    assert result.path_count == 2000
