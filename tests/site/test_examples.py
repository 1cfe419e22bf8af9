import re
from functools import cache
from posixpath import dirname, normpath

import pytest
import sympy

from rket.analysis import analyse
from rket.analysis.formats import read_diagram
from rket.example_list import EXAMPLES
from rket.resources import resource
from rket.site.pages.examples import example_files

FOLDER = resource("examples")
files = cache(example_files)


def test_every_example_has_a_page():
    assert {example.file for example in EXAMPLES} == {path.name for path in FOLDER.iterdir()}


@pytest.mark.parametrize(
    ("slug", "texts"),
    [
        ("bridge", ["0.97848", "networks/5b1/"]),
        ("two-out-of-three", ["0.896"]),
        ("silvestri-grid", ["All paths: 20"]),
        ("silvestri-complex-1", ["0.801171", "All paths: 5", "Minimal paths: 3"]),
        ("silvestri-complex-2", ["0.805364416494", "All paths: 14", "Minimal paths: 11"]),
        ("silvestri-complex-2", ["|0, 0, 0, 1, 3, 1, −4, −6, −2, 21, −17, 4, 0, 0⟩"]),
        ("silvestri-time-dependent", ["0.869152500363", "0.370306899236", "1.79176674983"]),
        ("hassan-bridge", ["{1, 2}", "{4, 5}", "{2, 4}", "{1, 3, 5}", "1, 15, 50, 60, 120"]),
        ("hassan-figure-1", ["{1, 2}", "{1, 5}", "{2, 3, 4}", "{4, 5}", "Minimal cuts: 4"]),
    ],
)
def test_pages_show_the_published_values(slug, texts):
    page = files(5)[f"examples/{slug}/index.md"]
    assert [text for text in texts if text not in page] == []


def test_silvestris_printed_expressions():
    a, b, c, d = sympy.symbols("a:d")
    r = [None, *map(sympy.Symbol, "123456789")]
    common = r[2] * (r[8] * (r[5] * r[9] - 1) - r[5] * r[9]) + 1
    printed = {
        "series": a * b * c * d,
        "parallel": 1 - (1 - r[1]) * (1 - r[2]) * (1 - r[3]) * (1 - r[4]),
        "series-parallel-1": -a * b * c + a * c + b,
        "series-parallel-2": 1
        - common
        + common * r[7] * (r[4] - r[3] * (r[4] - 1))
        + r[1] * r[6] * (r[3] * (r[4] - 1) * r[7] - r[4] * r[7] + 1) * common,
    }
    for name, expression in printed.items():
        assert (analyse(FOLDER / f"silvestri-{name}.toml").expression - expression).expand() == 0


def test_links_lead_to_staged_files_or_to_networks_that_exist():
    for path, page in files(5).items():
        for raw, marked in re.findall(r'href="([^"]+)"|\]\(([^)]+)\)', page):
            target = normpath(f"{dirname(path)}/{raw or marked}")
            elsewhere = re.fullmatch(r"networks/[1-5][spb]\d+|errata/#.*", target)
            assert elsewhere or {target, f"{target}/index.md"} & files(5).keys(), (path, target)


@pytest.mark.filterwarnings("error")
def test_downloads_are_the_same_diagram(tmp_path):
    for example in EXAMPLES:
        for suffix in (".toml", ".json", ".graphml"):
            path = tmp_path / (example.slug + suffix)
            path.write_text(files(5)[f"examples/{example.slug}/{path.name}"], "utf-8")
            assert read_diagram(path) == read_diagram(FOLDER / example.file)


def test_the_bytes_repeat():
    assert example_files(5) == files(5)
