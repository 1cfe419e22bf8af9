import json
import math
from fractions import Fraction
from pathlib import Path

import pytest
import sympy

from rket.analysis import Diagram, Fixed, analyse
from rket.analysis.results.keys import KEYS
from rket.errors import RketError
from tests.analysis.diagrams import grid, on_nodes


def test_the_manual_defines_every_key():
    manual = (Path(__file__).parents[2] / "docs" / "analysis.md").read_text(encoding="utf-8")
    for key in KEYS.values():
        assert f"| `{key.name}` | {key.definition} |" in manual


@pytest.mark.parametrize("data", [{}, {"reliability": 1}, {"rate": 1}, {"rate": 1, "time": 1e9}])
@pytest.mark.parametrize(
    "links", [[], [("s", "t")], [("s", "t", "A")], [("s", "t"), ("s", "t", "A")]]
)
def test_every_result_is_plain_json_or_has_a_reason(links, data):
    result = analyse(Diagram("s", "t", links), target_reliability=0.5, **data)
    values = result.to_dict()
    assert json.loads(json.dumps(values, allow_nan=False)) == values
    assert all((getattr(result, key) is None) == bool(result.why(key)) for key in KEYS)


def test_the_signature_of_the_bridge():
    assert analyse(expr="B1").signature == [0, 0.2, 0.6, 0.2, 0]


def test_a_block_that_does_not_matter_needs_no_data():
    links = [("s", "t", "A"), ("s", "x", "spur")]
    values = analyse(Diagram("s", "t", links, {"A": Fixed(0.5)})).to_dict()
    assert (values["reliability"], values["ket"], values["catalogue_id"]) == (0.5, [1, 0], "1s1")
    assert values["warnings"] == ["these blocks never affect the system: 'spur'"]


def test_long_lists_are_counted():
    result = analyse(grid(6, 6))
    # Self-avoiding paths across a grid, OEIS A007764.
    assert result.path_count == result.all_path_count == 1_262_816
    assert result.minimal_paths is None
    assert result.warnings[0].startswith("minimal_paths: there are 1,262,816, more than 10,000")

    directed = analyse(grid(9, 9, on_nodes, directed=True))
    assert (directed.all_paths, directed.all_path_count) == (None, math.comb(16, 8))
    assert len(analyse(grid(4, 4), max_listed=184).all_paths) == 184
    assert analyse(grid(4, 4), max_listed=183).all_paths is None


def test_reliability_does_not_wait_for_cuts(monkeypatch):
    monkeypatch.delattr("rket.analysis.results.steps.MinimalSets")
    assert analyse(expr="5b1", reliability=0.5).to_dict("reliability") == {"reliability": 0.5}


def test_slow_results_are_left_out_unless_thorough(monkeypatch):
    monkeypatch.setattr("rket.analysis.engine.budget.WORK", 10)
    hurried = analyse(expr="5b1", reliability=0.5)
    assert (hurried.reliability, hurried.cut_count, hurried.birnbaum) == (0.5, None, None)
    assert hurried.warnings[0].startswith("cut_count, birnbaum: left out as slow")
    assert analyse(expr="5b1", thorough=True).cut_count == 4


def test_names_stay_text_in_formulas():
    values = analyse(expr="'50% & $x_1' * E * 2").to_dict("expression,latex")
    assert values["expression"] == '"2"*"50% & $x_1"*E'
    assert values["latex"] == r"R_{2} R_{\text{50\% \& \$x\_1}} R_{E}"


def test_a_long_expression_keeps_its_nesting():
    result = analyse(expr="*".join(f"(a{i}+kofn(2,b{i},c{i},d{i}))" for i in range(20)))
    at_half = result.expression.xreplace(dict.fromkeys(result.symbols.values(), sympy.S.Half))
    assert Fraction(str(at_half)) == Fraction(3, 4) ** 20
    assert result.polynomial is None


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"expr": None}, "either a diagram or an expression"),
        ({"reliability": 0.9, "rate": 1}, "not both"),
        ({"time": -1}, "the time must be 0 or more"),
        ({"target_reliability": 1}, "less than 1"),
        ({"memory": 0}, "memory budget must be more than 0"),
        ({"source": "s"}, "'source' applies only to a file or a graph"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(RketError, match=message):
        analyse(**{"expr": "A*B"} | arguments)
