"""Files as engineers keep them, each with its right result or the words that a message must have.

In `inputs/expected.csv`, a row with `message_has` and no `key` may be warned of or refused.
"""

import csv
import json
import shlex
from pathlib import Path

import pytest

INPUTS = Path(__file__).parent / "inputs"
CASES = list(csv.DictReader((INPUTS / "expected.csv").read_text("utf-8").splitlines()))


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['file']} {case['key']}")
def test_each_file_gives_its_result(cli, monkeypatch, case):
    monkeypatch.chdir(INPUTS)
    run = cli("analyse", case["file"], *shlex.split(case["arguments"]), "--json")
    # The words must be in the message itself, and not in the name of the file.
    assert case["message_has"] in run.err.replace(case["file"], "")
    assert run.status in ((0,) if case["key"] else (0, 2))
    if case["key"]:
        assert json.loads(run.out)[case["key"]] == pytest.approx(float(case["right"]), rel=1e-9)


def test_every_file_has_a_case():
    files = {path.name for path in INPUTS.iterdir()} - {"expected.csv"}
    assert files == {case["file"] for case in CASES}
