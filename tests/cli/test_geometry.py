import json
from math import exp

import pytest

from rket.resources import resource

HASSAN = resource("examples") / "hassan-bridge.toml"
PUMPS = resource("examples") / "pumps.toml"


def test_text(cli):
    run = cli("geometry", HASSAN, "--point", "0.9,1=1", "--direction", "3=1,4=1")
    assert (run.status, run.err) == (0, "")
    for line in (
        "1, 15, 50, 60, 120",
        "R_1 = R_2 = R_4 = R_5 = 0: minimum, R = 0",
        "R_1 = 1, R_3 = 0, R_4 = 1, R_2*R_5 = 1: saddle, dimension 1",
        "t^5: a_1*a_2*a_3*a_4*a_5 = 0",
        "Lines through b = (1, 0.9, 0.9, 0.9, 0.9), where R = 0.981",
        "direction\n  a = (0, 0, 1, 1, 0): R has slope 0.19, for -0.9 <= t <= 0.1",
    ):
        assert line in run.out


def test_json(cli):
    results = json.loads(cli("geometry", "--expr", "A*B", "--point", "0.5,25%", "--json").out)
    assert results["polynomial"] == "R_A*R_B"
    assert results["critical_families"][0]["point"]["hessian"] == [1, 1, 0]
    assert results["lines"]["lines"] == [
        {"direction": [1, 0], "slope": 0.25, "start": -0.5, "end": 0.5},
        {"direction": [0, 1], "slope": 0.5, "start": -0.25, "end": 0.75},
    ]


def test_a_point_is_written_as_any_other_chance(cli):
    run = cli("geometry", "--paths", "{A} {B,C}", "--point", "9/10,C=2.5e-1,B=50%", "--json")
    assert json.loads(run.out)["lines"]["reliability"] == 0.9125


def test_the_point_comes_from_the_file(cli):
    point = json.loads(cli("geometry", PUMPS, "--time", 1, "--json").out)["lines"]["point"]
    assert point == pytest.approx([exp(-1.38), exp(-(2.25**-2.68)), 0.99])


def test_a_contour_plot_holds_the_other_blocks(cli, tmp_path):
    plot = tmp_path / "plot.svg"
    run = cli("geometry", PUMPS, "--x", "pump A", "--y", "pump B", "--contour", plot, "--json")
    assert json.loads(run.out)["restriction"]["polynomial"] == "-99*x*y/100 + 99*x/100 + y"
    assert ">x: pump A<" in plot.read_text()


def test_what_is_too_large_is_left_out_aloud(cli):
    run = cli("geometry", "--expr", "S9", "--json")
    assert run.status == 0
    assert json.loads(run.out)["critical_families"] is None
    assert "critical_families: limited to 8 blocks" in run.err


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([HASSAN, "--point", "1.2"], "--point: reliability must be between 0 and 1"),
        ([HASSAN, "--point", "0.1,0.2"], "expected 1 value or 5"),
        ([HASSAN, "--point", "1=0.5"], "block '2' has no value"),
        ([HASSAN, "--direction", "1=1"], "needs a point"),
        ([HASSAN, "--x", "1", "--y", "2"], "block '3' is neither x nor y"),
        ([HASSAN, "--x", "7"], "no block is called '7'"),
        ([HASSAN, "--variables", "0"], "from 1 to 5"),
        ([PUMPS, "--point", "0.9"], "give --time"),
        (["--expr", "S9", "--variables", "9"], "past the limit"),
        (["--expr", "S15"], "14 blocks"),
    ],
)
def test_refusals(cli, arguments, words):
    run = cli("geometry", *arguments)
    assert (run.status, run.out) == (2, "")
    assert words in run.err
