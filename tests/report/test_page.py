import random
from html.parser import HTMLParser

import pytest

from rket.analysis import Diagram, Exponential, Fixed, analyse
from rket.report import write_report
from rket.resources import resource
from tests.analysis.formats.test_writing import random_diagram


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.addresses, self.text = [], [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.addresses += [value for name, value in attributes if name in ("href", "src")]

    def handle_data(self, data):
        self.text += data


@pytest.fixture
def report(tmp_path):
    def run(*arguments, **options):
        write_report(analyse(*arguments, **options), path := tmp_path / "report.html")
        return Page(path.read_text("utf-8"))

    return run


def test_silvestris_time_dependent_system(report):
    page = report(resource("examples") / "silvestri-time-dependent.toml", time=1)
    for text in ("0.869152500363", "1.79176674983", "Fussell-Vesely", "{1, 2, 5, 6}"):
        assert text in page.text
    assert page.tags.count("svg") == 6
    assert page.addresses == ["data:,"]


def test_names_stay_text(report):
    names = ['"><script>x', "<img src=x>", "[0]*-**2", "#1a1a1a", "{{7*7}}"]
    links = [("<em>", "t", name) for name in names] + [("t", "<u>", "<u>")]
    page = report(Diagram("<em>", "t", links, dict.fromkeys(names, Exponential(1))), time=1)
    assert not {"script", "img", "em", "u"} & set(page.tags)
    assert all(f"R{name}" in page.text for name in names)
    assert "currentColor" not in page.text


def test_a_tiny_unreliability_is_not_zero(report):
    assert "1×10^−18" in report(expr="A+B", reliability=Fixed(unreliability=1e-9)).text


def test_a_shared_ket_is_not_called_a_match(report):
    page = report(resource("examples") / "hassan-bridge.toml")
    assert "but not its structure function, with 5s12" in page.text
    assert "give a reliability or a rate" in page.text


def test_a_large_diagram_says_what_is_left_out(report):
    chain = Diagram("0", "600", [(str(i), str(i + 1), f"B{i}") for i in range(600)])
    page = report(chain, reliability=0.999)
    assert "too large to draw" in page.text
    assert "Only 500 of the 600 blocks" in page.text


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("seed", range(40))
def test_any_diagram_has_a_report(report, seed):
    diagram = random_diagram(random.Random(seed))
    page = report(diagram, rate=1 if seed % 4 else None, time=[None, 0, 1][seed % 3])
    assert all(name in page.text for name in diagram.blocks)
    assert "None" not in page.text
