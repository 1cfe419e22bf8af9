"""Each command that the manual shows with its output gives that output."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
SAVED = re.compile(r"Save\s+this\s+as\s+`([\w.-]+)`[^`]*```\w*\n(.*?)```", re.DOTALL)
COMMAND = re.compile(r"^\$ rket ((?:.*\\\n)*.*)\n((?:(?!\$ |```).*\n)*)", re.MULTILINE)
# This shows the message for a damaged table, which the tests of `verify` make.
ILLUSTRATIONS = {"verify data"}


def shown(page):
    commands = COMMAND.findall(page.read_text(encoding="utf-8"))
    return [(text, output) for text, output in commands if output and text not in ILLUSTRATIONS]


@pytest.mark.parametrize(
    "page", [page for page in sorted(ROOT.glob("docs/*.md")) if shown(page)], ids=lambda p: p.name
)
def test_output_is_as_shown(page, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "examples", "examples")
    for name, content in SAVED.findall(page.read_text(encoding="utf-8")):
        Path(name).write_text(content, encoding="utf-8")
    for text, output in shown(page):
        run = cli(*shlex.split(text.replace("\\\n", " ")))
        flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
        printed = (run.out, run.err + run.out, run.out + run.err)
        matches = (doctest.OutputChecker().check_output(output, each, flags) for each in printed)
        assert any(matches), f"rket {text}\n{run.err}{run.out}"
