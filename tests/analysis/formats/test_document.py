import tomllib
from fractions import Fraction
from math import exp
from pathlib import Path

import pytest

from rket.analysis import Diagram, Exponential, Fixed, Lognormal, Repair, Weibull, analyse
from rket.analysis.formats import read_diagram, write_diagram

HEAD = 'source = "s"\ntarget = "t"\nlinks = [{ from = "s", to = "t", block = "A" }]\n'
STORED = Diagram(
    "s",
    "t",
    [
        *[("s", "pump A"), ("s", "spare", "valve é"), ("s", "1", "1"), ("pump A", "t", "valve é")],
        *[("spare", "t"), ("1", "t", "new"), ("1", "t", "seal")],
    ],
    {
        "pump A": Weibull(2.68, 2.25, 0.5),
        "valve é": Exponential(1.38),
        "1": Fixed(0.99),
        "seal": Fixed(unreliability=1e-18),
    },
    node_blocks={"pump A": "pump A", "spare": "pump A"},
    votes={"t": 2},
    directed=True,
)


VERSIONS = {
    1: STORED,
    2: STORED.replace(
        blocks={**STORED.blocks, "1": Lognormal(7, 0.5), "seal": Weibull(2, 80, head_start=14)},
        repairs={"pump A": Repair(0.25), "new": Repair(unavailability=1e-18)},
        time_unit="year",
    ),
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.parametrize("suffix", ["toml", "json", "graphml"])
def test_stored_files_still_open_and_are_written_the_same(tmp_path, version, suffix):
    stored = Path(__file__).parent / "fixtures" / f"version-{version}.{suffix}"
    diagram = read_diagram(stored)
    assert (diagram, diagram.time_unit) == (VERSIONS[version], VERSIONS[version].time_unit)
    write_diagram(VERSIONS[version], path := tmp_path / stored.name)
    # The stored TOML of version 1 has its tables inline, as a person would write them.
    same = tomllib.loads if stored.name == "version-1.toml" else str
    assert same(path.read_text("utf-8")) == same(stored.read_text("utf-8"))


@pytest.mark.parametrize(
    "news",
    [{"time_unit": "h"}, {"repairs": {"A": Repair(1)}}, {"blocks": {"A": Lognormal(1, 1)}}],
)
def test_anything_new_is_version_2(tmp_path, news):
    diagram = Diagram("s", "t", [("s", "t", "A")], {"A": Exponential(1)}).replace(**news)
    write_diagram(diagram, path := tmp_path / "a.toml")
    assert path.read_text().startswith("version = 2\n")


@pytest.mark.filterwarnings("error")
def test_units_repair_and_quantities(read):
    data = '{ "MTBF (days)" = 50, mttr = 2, quantity = 3, required = 2 }'
    diagram = read("a.toml", f'{HEAD}time_unit = "days"\n[blocks]\nA = {data}')
    assert diagram.time_unit == "d"
    assert list(diagram.blocks.values()) == [Exponential(0.02)] * 3
    assert list(diagram.repairs.values()) == [Repair(2)] * 3
    p = exp(-1)
    assert analyse(diagram, time=50).reliability == pytest.approx(3 * p**2 - 2 * p**3)


@pytest.mark.parametrize(
    ("data", "life"),
    [
        ("{ reliability = 1 }", Fixed(1)),
        ("{ reliability = 0 }", Fixed(0)),
        ("0.9", Fixed(0.9)),
        ('{ Reliability = "99,5 %", note = "new" }', Fixed(0.995)),
        ("{ reliability = 0.999999999999999999 }", Fixed(unreliability=1e-18)),
        ('{ reliability = "1/3" }', Fixed(Fraction(1, 3))),
        ("{ failure_rate = 2 }", Exponential(2)),
        ("{ scale = 3, shape = 2 }", Weibull(shape=2, scale=3)),
        ("{ mtbf = 4 }", Exponential(0.25)),
        ('{ MTTF = "4 years" }', Exponential(0.25)),
        ('{ rate = "250 FIT" }', Exponential(2.5e-7)),
        ('{ "unreliability (ppm)" = 2 }', Fixed(unreliability=2e-6)),
        ("{ beta = 2, eta = 3 }", Weibull(2, 3)),
        ("{ mu = 7, sigma = 0.5 }", Lognormal(7, 0.5)),
        ("{}", None),
    ],
)
def test_block_data(read, data, life):
    assert read("a.toml", f"{HEAD}[blocks]\nA = {data}").blocks == {"A": life}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[blocks]\nA = { reliability = 1.2 }", "blocks.A: reliability must be between 0 and 1"),
        ("[blocks]\nA = { rate = -1 }", "blocks.A: rate must be 0 or more"),
        ("[blocks]\nA = { rate = nan }", "blocks.A: rate must be a finite number"),
        ("[blocks]\nA = { rate = true }", "rate must be a number, not true"),
        ("[blocks]\nA = { rate = 1e99999999999999999999 }", "too long or too large"),
        ("[blocks]\nA = { relability = 0.9 }", "'relability'; did you mean 'reliability'?"),
        ("[blocks]\nA = { shape = 2 }", "has shape but no scale"),
        ("[blocks]\nA = { reliability = 0.9, shape = 2, scale = 1 }", "given together"),
        ("[blocks]\nA = { reliability = 0.9, unreliability = 0.2 }", "do not add up to 1"),
        ("[blocks]\na = 0.9", "blocks.a: no link or node has this name; did you mean 'A'?"),
        ("[blocks]\ndirected = true", "must come before [blocks]"),
        ("[blocks]\nA = 0,9", "line 5"),
        ("directd = true", "did you mean 'directed'?"),
        ('directed = "perhaps"', "directed: must be true or false"),
        ("[votes]\nt = 1", "needs a directed diagram"),
        ("directed = true\n[votes]\nt = 1.5", "votes.t: must be a whole number"),
        ('time_unit = "furlongs"', "furlongs"),
        ('[blocks]\nA = { rate = "2 per furlong" }', "furlong"),
        ("[blocks]\nA = { rate = 1, spares = 2 }", "unknown key 'spares'"),
        ("version = 3\nnovelty = 1", "version 3 of the diagram format"),
        ("x = " + "[" * 5000 + "]" * 5000, "64 levels"),
        ("a." * 5000 + "a = 1", "64 levels"),
    ],
    ids=lambda value: value[:40],
)
def test_refusals_name_the_key(refusal, text, words):
    assert words in refusal("a.toml", HEAD + text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('{"links": [["s", "t"]], "blocks": {"s": 0.9, "s": 0.8}}', "'s' appears twice"),
        ('{"links": [{"from": "s"}]}', "link 1: the key 'to' is missing"),
        ('{"links": [["s", "end"]]}', "no source and no target"),
        ('{"source": "S", "links": [["s", "t"]]}', "source 'S' is on no link; did you mean 's'?"),
        ('{"source": "s",\n"links" []}', "line 2"),
        ('{"links": [{"from": "s", "to": "t", "rate": NaN}]}', "rate must be a finite number"),
        ("[]", "expected a table"),
        ("[" * 100_000, "64 levels"),
    ],
    ids=lambda value: value[:40],
)
def test_json_refusals(refusal, text, words):
    assert words in refusal("a.json", text)


def test_two_values_for_one_block_name_both_places(refusal):
    link = {"from": "s", "to": "t", "block": "A", "rate": 2}
    message = refusal("a.json", {"links": [link], "blocks": {"A": {"rate": 1}}})
    assert "link 1: block 'A' has rate 2.0 here, but rate 1.0 in blocks.A" in message


def test_json_with_comments_and_last_commas(read):
    text = '// mine\n{"links": [["s", "t", "a//b,]"],], /* none */ "blocks": {"a//b,]": 0.5},}'
    assert read("a.json", text).blocks == {"a//b,]": Fixed(0.5)}


@pytest.mark.parametrize("first", [0, 1])
def test_numbered_nodes_and_blocks(read, first):
    ends = [(0, 1), (0, 2), (1, 2), (1, 3), (2, 3)]
    links = [[u + first, v + first, number] for number, (u, v) in enumerate(ends, 1)]
    document = {"source": first, "target": first + 3, "links": links, "blocks": [1, 2, 3, 4, 5]}
    diagram = read("a.json", document, blocks_on="links")
    assert analyse(diagram, reliability=0.9).reliability == pytest.approx(0.97848)
    with pytest.warns(UserWarning, match="the node fails with that block"):
        assert read("a.json", document).node_blocks["1"] == "1"


def test_arguments_override_the_file(read):
    diagram = read("a.toml", HEAD, source="t", target="s", directed=True)
    assert diagram == Diagram("t", "s", [("s", "t", "A")], directed=True)


def test_a_diagram_with_no_blocks_is_doubted(read):
    with pytest.warns(UserWarning, match="nothing can fail"):
        read("a.json", {"links": [["s", "t"]]})
