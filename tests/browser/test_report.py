import pytest

from rket.analysis import analyse
from rket.report import write_report
from tests.figures.test_user_diagram import PLANT

WIDEST_EDGE = """() => Math.max(
  document.documentElement.scrollWidth,
  ...[...document.querySelectorAll("svg")].map((svg) => svg.getBoundingClientRect().right),
)"""
SERIOUS_FINDINGS = """async () => (await axe.run({ preload: false })).violations
  .filter(({ impact }) => impact === "serious" || impact === "critical").map(({ id }) => id)"""
A4_TEXT_WIDTH = 680


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "report.html"
    write_report(analyse(expr=f"{PLANT}*'{'long' * 20}'", rate=1e-9, time=10), path)
    return path.as_uri()


def test_the_report_fits_a_phone_and_a_printed_page_and_is_accessible(browser, report, axe_source):
    page = browser.new_page(viewport={"width": 375, "height": 800}, color_scheme="dark")
    page.goto(report)
    assert page.evaluate(WIDEST_EDGE) <= 375
    page.evaluate(axe_source)
    assert page.evaluate(SERIOUS_FINDINGS) == []

    page.locator(".rk-answers b").nth(1).select_text()
    assert page.evaluate("getSelection().toString()") == "3×10^−8"

    page.set_viewport_size({"width": A4_TEXT_WIDTH, "height": 1000})
    page.emulate_media(media="print")
    assert page.evaluate(WIDEST_EDGE) <= A4_TEXT_WIDTH
    page.close()
