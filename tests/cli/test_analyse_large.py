"""`rket analyse` on networks at and past the memory budget."""

import json
import re

import pytest

from rket.analysis.formats import write_diagram
from rket.cli import progress
from tests.analysis.diagrams import grid

GRID_9 = 0.975661578356
"""At 0.9, by graphillion and by repyability."""


@pytest.fixture
def run(cli, tmp_path):
    write_diagram(grid(9, 9), path := tmp_path / "grid.json")
    return lambda *arguments: cli("analyse", path, "--reliability", 0.9, *arguments)


def test_the_refusal_names_the_flag(run):
    refused = run("--memory", 0.001)
    assert (refused.status, refused.out) == (2, "")
    assert "raise it with --memory, or get a proven interval with --bounds" in refused.err


def test_bounds_in_text_json_and_the_report(run, tmp_path):
    text = run("--memory", 0.001, "--bounds", "--report", report := tmp_path / "report.html")
    assert text.status == 0
    low, high = map(float, re.search(r"Bounds on R +(\S+) to (\S+) \(width", text.out).groups())
    values = json.loads(run("--memory", 0.001, "--bounds", "--json").out)
    assert values["reliability"] is None
    assert low <= values["reliability_bounds"][0] < GRID_9 < values["reliability_bounds"][1] <= high
    shown = re.search(r"Bounds on R</dt><dd><b>(\S+) to (\S+)</b>", report.read_text("utf-8"))
    assert low - 1e-6 < float(shown[1]) <= low < high <= float(shown[2]) < high + 1e-6


@pytest.mark.parametrize(
    ("arguments", "keys"),
    [
        (["--only", "reliability_bounds"], ["reliability_bounds"]),
        (["--only", "unreliability", "--bounds"], ["unreliability", "unreliability_bounds"]),
        (["--only", "blocks", "--bounds"], ["blocks", "reliability_bounds"]),
    ],
)
def test_bounds_with_only(run, arguments, keys):
    values = json.loads(run(*arguments, "--memory", 0.001, "--json").out)
    assert list(values) == keys
    assert len(values[keys[-1]]) == 2


def test_the_reliability_is_given_when_nothing_else_fits(run, tmp_path):
    done = run("--memory", 0.005, "--report", tmp_path / "report.html")
    assert (done.status, f"{GRID_9}" in done.out) == (0, True)
    assert re.search(r"warning: .*birnbaum.*memory budget of 0.005 GiB", done.err)


def test_a_report_on_lives_needs_no_room_for_curves(cli, tmp_path):
    write_diagram(grid(9, 9), path := tmp_path / "grid.json")
    arguments = ["--rate", 0.1, "--time", 1, "--memory", 0.005, "--report", tmp_path / "r.html"]
    assert cli("analyse", path, *arguments).status == 0


def test_only_slow_work_shows_progress(run, monkeypatch):
    monkeypatch.setattr(progress, "PATIENCE", 1000)
    quick = run("--only", "reliability,birnbaum", "--json")
    monkeypatch.setattr(progress, "PATIENCE", 0)
    slow = run("--only", "reliability,birnbaum", "--json")
    assert (quick.err, slow.out) == ("", quick.out)
    for stage in ("Sweeping", "Building the decision diagram", "Weighing the blocks"):
        assert f"{stage} [#####     ] 71/142\n" in slow.err
