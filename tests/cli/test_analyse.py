import json
import math

import pytest

from rket.analysis.formats import read_diagram, write_diagram
from rket.analysis.results.keys import KEYS
from tests.analysis.diagrams import grid

PUMPS = """
source = "s"
target = "t"
directed = true
links = [
  { from = "s", to = "pump A" }, { from = "s", to = "pump B" },
  { from = "pump A", to = "t", block = "pipe" }, { from = "pump B", to = "t" },
]
[blocks]
"pump A" = { rate = 1.38 }
"pump B" = { shape = 2.68, scale = 2.25 }
pipe = { reliability = 0.99 }
"""
PUMPS_AT_1 = 1 - (1 - 0.99 * math.exp(-1.38)) * (1 - math.exp(-((1 / 2.25) ** 2.68)))


@pytest.fixture
def pumps(tmp_path):
    path = tmp_path / "pumps.toml"
    path.write_text(PUMPS)
    return path


def test_json_has_every_key(cli, pumps):
    run = cli("analyse", pumps, "--time", 1, "--json")
    values = json.loads(run.out)
    assert (run.status, run.err, list(values)) == (0, "", list(KEYS))
    assert values["reliability"] == pytest.approx(PUMPS_AT_1)
    assert (values["blocks"], values["ket"], values["catalogue_name"]) == (3, [1, 1, -1], "PS")
    assert values["minimal_paths"] == [["pump B"], ["pump A", "pipe"]]


def test_only_gives_just_those_keys(cli):
    run = cli(
        "analyse", "--expr", "B1", "--reliability", "50%", "--only", "ket,reliability", "--json"
    )
    assert json.loads(run.out) == {"reliability": 0.5, "ket": [0, 2, 2, -5, 2]}
    assert cli("analyse", "--expr", "B1", "--only", "mttf", "--only", "cut_count").out == (
        "Mean life             none: give a reliability or a rate for 'A', 'B', 'C', 'D', 'E'\n"
        "\nMinimal cut count     4\n"
    )


def test_the_text_states_each_importance_measure(cli):
    out = " ".join(cli("analyse", "--expr", "5b1", "--reliability", "0,9").out.split())
    assert "Reliability 0.97848 Unreliability 0.02152" in out
    assert "Catalogue id 5b1" in out
    assert all(key.definition in out for key in KEYS.values() if key.group == "Importance")


def test_a_shared_ket_is_called_just_that(cli):
    out = cli("analyse", "--expr", "A*D+B*E+B*C*D").out
    assert "Catalogue id          none: this structure function is not in the catalogue" in out
    assert "5s12" in out
    assert "the same R-ket, but a different structure function" in out


def test_every_nine_counts(cli):
    run = cli("analyse", "--expr", "A", "--reliability", "0." + "9" * 18, "--json")
    assert json.loads(run.out)["unreliability"] == 1e-18


def test_warnings_go_to_standard_error(cli, pumps):
    run = cli("analyse", pumps, "--reliability", 0.9, "--only", "reliability", "--json")
    assert (run.status, json.loads(run.out)) == (0, {"reliability": None})
    assert run.err.startswith("rket: warning: reliability: give a time")


def test_names_cannot_steer_the_terminal(cli):
    run = cli(
        "analyse",
        "--expr",
        "'\x1b[2J' * 'a,b' + '\x9b' * 'a,b' * '\x1b[2J'",
        "--rate",
        1,
        "--time",
        1,
    )
    assert '{"\\u001b[2J", "a,b"}' in run.out
    assert not set(run.out + run.err) & set("\x1b\x9b")


def test_a_count_of_thousands_of_digits(cli):
    pairs = "*".join(f"(a{i}+b{i}+c{i}+d{i}+e{i}+f{i}+g{i}+h{i}+i{i}+j{i})" for i in range(4400))
    run = cli("analyse", "--expr", pairs, "--only", "path_count", "--json")
    assert run.out == '{"path_count": 1' + "0" * 4400 + "}\n"


def test_an_edge_list_with_flags(cli, tmp_path):
    path = tmp_path / "bridge.csv"
    path.write_text("from,to\n1,2\n1,3\n3,2\n2,4\n3,4\n")
    arguments = ("analyse", path, "--source", 1, "--target", 4, "--only", "ket", "--json")
    assert json.loads(cli(*arguments).out) == {"ket": [0, 2, 2, -5, 2]}
    assert json.loads(cli(*arguments, "--directed").out) == {"ket": [0, 2, 1, -3, 1]}


def test_export_and_report(cli, pumps, tmp_path):
    copy, report = tmp_path / "copy.graphml", tmp_path / "report.html"
    assert cli("analyse", pumps, "--time", 1, "--export", copy, "--report", report).status == 0
    assert read_diagram(copy) == read_diagram(pumps)
    assert f"{PUMPS_AT_1:.10f}"[:7] in report.read_text(encoding="utf-8")


@pytest.mark.parametrize("flag", ["--export", "--report"])
def test_the_input_is_never_overwritten(cli, pumps, flag):
    run = cli("analyse", pumps, flag, pumps)
    assert (run.status, pumps.read_text()) == (2, PUMPS)
    assert "it is the input file" in run.err


def test_a_diagram_past_the_budget_is_refused_with_no_output(cli, tmp_path):
    write_diagram(grid(9, 9), path := tmp_path / "grid.json")
    run = cli("analyse", path, "--memory", 0.001)
    assert (run.status, run.out) == (2, "")
    assert "memory budget of 0.001 GiB" in run.err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((), "give either a FILE or --expr"),
        (("a.toml", "--expr", "A"), "not both"),
        (("no such.toml",), "no such.toml"),
        (("--expr", "A*"), "at character 3"),
        (("--expr", "A", "--reliability", 1.2), "between 0 and 1, not 1.2"),
        (("--expr", "A", "--reliability", "high"), "--reliability must be a number"),
        (("--expr", "A", "--reliability", "snan"), "must be a number"),
        (("--expr", "A", "--time", "nan"), "the time must be a finite number"),
        (("--expr", "A", "--only", "mtf"), "did you mean 'mttf'?"),
        (("--expr", "A", "--directed"), "--directed applies to a file"),
        (("--expr", "A", "--report", "no folder/a.html"), "there is no folder"),
    ],
)
def test_bad_input_gets_one_message(cli, arguments, message):
    run = cli("analyse", *arguments)
    assert (run.status, run.out, run.err.count("\n")) == (2, "", 1)
    assert message in run.err
