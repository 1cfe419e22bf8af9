import json

import pytest


def test_at_one_p_ties_are_listed(cli):
    run = cli("best", "--blocks", 5, "--p", "2/3", "--json")
    assert {record["name"] for record in json.loads(run.out)} == {"B1", "SP3P"}
    assert cli("best", "--blocks", 5, "--p", 0.4, "--family", "sp").out.startswith("5s12  SPPS")


def test_without_p_the_intervals_are_listed(cli):
    found = json.loads(cli("best", "--blocks", 5, "--json").out)
    assert [(each["p_to_exact"], each["networks"][0]["id"]) for each in found] == [
        *(("1/3", "5p11"), ("2/3", "5b1"), ("1", "5s11"))
    ]
    assert "(√3 − 1)/2" in cli("best", "--blocks", 5, "--family", "sp").out
    assert "p from 0 to 0.175" in cli("best", "--blocks", 4, "--criterion", "I").out


@pytest.mark.parametrize("option", [("--p", "half"), ("--criterion", "3"), ("--family", "x")])
def test_bad_options_get_one_message(cli, option):
    run = cli("best", "--blocks", 5, *option)
    assert (run.status, run.out, run.err.count("\n")) == (2, "", 1)
    assert repr(option[1]) in run.err


def test_the_coherent_family_has_the_votes(cli):
    assert cli("best", "--blocks", 5, "--p", "50%", "--family", "coherent").out.split()[1] == "3oo5"
    assert "3c1  2oo3" in cli("best", "--blocks", 3, "--family", "coherent").out
