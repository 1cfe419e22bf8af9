import inspect
import json
import math
from fractions import Fraction
from pathlib import Path

import pytest
import sympy

from rket import Network, System
from rket.analysis import Analysis, Diagram, Exponential, Fixed, Lognormal, Repair, Weibull, analyse
from rket.analysis.formats import read_diagram
from rket.analysis.results.keys import KEYS
from rket.errors import RketError
from tests.analysis.brute import KINDS, Brute, random_diagram
from tests.analysis.diagrams import grid, on_nodes


def test_the_manual_defines_every_key():
    pages = (Path(__file__).parents[2] / "docs" / name for name in ("analysis.md", "repair.md"))
    manual = "".join(page.read_text(encoding="utf-8") for page in pages)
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
    monkeypatch.setattr("rket.analysis.budget.WORK", 10)
    hurried = analyse(expr="5b1", reliability=0.5)
    assert (hurried.reliability, hurried.cut_count, hurried.birnbaum) == (0.5, None, None)
    assert hurried.warnings[0].startswith("cut_count, birnbaum: left out as slow")
    assert analyse(expr="5b1", thorough=True).cut_count == 4


def test_naming_a_result_lifts_the_limit_for_it_alone(monkeypatch):
    monkeypatch.setattr("rket.analysis.budget.WORK", 10)
    for order in (1, -1):
        result = analyse(expr="5b1", reliability=0.5, thorough=["cut_count", "birnbaum"])
        keys = ["minimal_cuts", "criticality", "cut_count", "birnbaum"][::order]
        assert {key for key in keys if getattr(result, key)} == {"cut_count", "birnbaum"}


@pytest.mark.parametrize(
    "kind", [Analysis, Diagram, Exponential, Fixed, Lognormal, Repair, Weibull]
)
def test_every_public_member_has_a_docstring(kind):
    members = inspect.getmembers(kind, lambda member: hasattr(member, "__get__"))
    assert [name for name, member in members if name[0] != "_" and not inspect.getdoc(member)] == []


@pytest.mark.parametrize("entry", [Network.parse("7b9"), System.parse("5c3"), System.parse("B1")])
def test_an_entry_is_analysed_in_its_own_letters(entry):
    result = analyse(entry, reliability=0.9)
    assert result.reliability == pytest.approx(entry.ket.reliability(0.9))
    assert set(map(frozenset, result.minimal_paths)) == set(map(frozenset, entry.minimal_paths()))
    assert result.letters == {name: name for name in result.block_names}
    assert (result.system, result.network) == (entry, entry if entry.family != "coherent" else None)


def test_a_list_of_cuts_has_minimal_paths_but_no_routes():
    result = analyse(cuts=[["A"], ["B", "C"]])
    assert (result.minimal_paths, result.all_paths) == ([["A", "B"], ["A", "C"]], None)


def test_a_vote_with_no_id_is_analysed():
    result = analyse(System.parse("5oo9"), reliability=0.5)
    assert (result.reliability, result.system_id) == (0.5, None)


def test_the_summary_in_jupyter():
    page = analyse(expr="'<b>' * (B+C)", reliability=0.9)._repr_html_()
    assert ">0.891<" in page
    assert ">3s2<" in page
    assert "<b>" not in page


def test_the_likeliest_cuts():
    diagram = random_diagram(3, "undirected")
    cuts = Brute(diagram).cuts
    chances = [math.prod(diagram.blocks[name].unreliability for name in cut) for cut in cuts]
    found = analyse(diagram, likeliest=2).to_dict("likeliest_cuts")["likeliest_cuts"]
    assert [cut["chance"] for cut in found] == pytest.approx(
        sorted(filter(None, chances))[::-1][:2]
    )
    assert {frozenset(cut["blocks"]) for cut in found} <= cuts


def chain_of_bridges(count, directed):
    """Return bridges in series. A block on both directions of a link makes one large module."""
    links = []
    for i in range(count):
        ends = [(i, f"u{i}"), (i, f"v{i}"), (f"u{i}", f"v{i}"), (f"u{i}", i + 1), (f"v{i}", i + 1)]
        links += [(str(u), str(v), f"{x}{i}") for x, (u, v) in zip("abcde", ends, strict=True)]
        links += [(f"v{i}", f"u{i}", f"c{i}")] * directed
    return Diagram("0", str(count), links, directed=directed)


def value_of(result, chances):
    values = {result.symbols[name]: sympy.Rational(p) for name, p in chances.items()}
    return Fraction(str(sympy.S(result.expression).xreplace(values)))


@pytest.mark.parametrize("directed", [False, True])
def test_a_chain_of_modules_has_an_expression(directed):
    result = analyse(chain_of_bridges(30, directed))
    at = dict.fromkeys(result.block_names, Fraction(9, 10))
    assert value_of(result, at) == Fraction("0.97848") ** 30


def test_the_plant_of_60_blocks_has_an_expression():
    diagram = read_diagram(Path(__file__).parent / "plant-60.json")
    at = {name: Fraction(900 + i, 1000) for i, name in enumerate(diagram.blocks)}
    result = analyse(diagram.replace(blocks={name: Fixed(p) for name, p in at.items()}))
    assert float(value_of(result, at)) == pytest.approx(result.reliability, rel=1e-12)


@pytest.mark.parametrize("kind", KINDS)
def test_nested_expressions_against_a_sum_over_all_states(kind, monkeypatch):
    monkeypatch.setattr("rket.analysis.quantities.symbolic._SHORT_TERMS", 0)
    for seed in range(25):
        diagram = random_diagram(seed, kind, most_blocks=7)
        at = {name: life.exact for name, life in diagram.blocks.items()}
        assert value_of(analyse(diagram), at) == 1 - Brute(diagram).unreliability()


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


def test_a_snapshot_has_its_own_lives_and_the_same_structure(monkeypatch):
    first = analyse(expr="A*(B+C)", reliability=0.9)
    assert first.reliability == pytest.approx(0.891)
    monkeypatch.delattr("rket.analysis.results.steps.structure_of")
    lives = {"C": Fixed(0), "B": Exponential(1), "A": Fixed(0.5)}
    assert first._snapshot(lives, 1).reliability == pytest.approx(0.5 / math.e)
