"""Rows pasted into the page find/ mean what they mean to `rket analyse`, or are refused."""

import json
import math
import warnings
from pathlib import Path

import pytest
from playwright.sync_api import expect

import rket
from rket.analysis.formats.meanings.titles import meaning_of
from rket.analysis.formats.meanings.units import CLOCKS
from rket.analysis.formats.meanings.vocabulary import FOREIGN, HARMLESS, TITLES
from tests.browser.finding import block, expect_entry, formula, opened, press, result

INPUTS = Path(__file__).parents[1] / "analysis" / "inputs"
TITLE_CASES = INPUTS.parent / "formats" / "title_cases.json"
TIME = 1000
ROWS = """async ([texts, time]) => {
  const from = (path) => import(`../assets/js/find/${path}.js`);
  const { firstState } = await from("model/address");
  const { dataOf, lifeOf } = await from("model/block_data");
  const { blocksOf } = await from("model/graph");
  const { readRows } = await from("paste/rows");
  const { answerFor } = await from("solve/answer");
  const { ReadError } = await from("../errors");
  return Promise.all(texts.map(async (text) => {
    try {
      const { changes, warnings } = await readRows(text, {}, firstState());
      const state = { ...firstState(), ...changes };
      const blocks = blocksOf(state.graph);
      const lives = blocks.map((block) => lifeOf(dataOf(state, block)));
      const { unreliability } = answerFor({ graph: state.graph, blocks, lives, time });
      return { unreliability, blocks, unit: state.unit, said: warnings.join("; ") };
    } catch (error) {
      if (error instanceof ReadError) return { said: error.message };
      throw error;
    }
  }));
}"""
MEANINGS = """async (texts) => {
  const titles = await (await import("../assets/js/find/paste/titles.js")).loadTitles();
  return JSON.stringify(texts.map((text) => {
    const { key, unit, rank, badUnit } = titles.meaningOf(text);
    return [key, [unit.exponent, unit.clock, unit.power], rank, badUnit !== undefined];
  }));
}"""
AMOUNTS = """async (cases) => {
  const titles = await (await import("../assets/js/find/paste/titles.js")).loadTitles();
  const { amountOf } = await import("../assets/js/find/paste/amounts.js");
  const { ratioValue, readRatio } = await import("../assets/js/format.js");
  return cases.map(({ title, cell = "1" }) => {
    const column = { title, ...titles.meaningOf(title) };
    if (!titles.dimensionOf(column.key)) return { key: null };
    try {
      const { text, clock } = amountOf(cell, column, { titles });
      return { key: column.key, value: ratioValue(readRatio(text)), unit: clock };
    } catch (error) {
      return { key: column.key, refusal: error.message };
    }
  });
}"""


def one_block(titles, cells, *more):
    return "\n".join([f"from\tto\tblock\t{titles}", f"s\tt\tA\t{cells}", *more]) + "\n"


def in_parallel(titles, *rows):
    return "\n".join([f"from,to,{titles},reliability", *(f"s,t,{row}" for row in rows)]) + "\n"


def at_rate(rate):
    return -math.expm1(-rate * TIME)


# The rows, the unreliability at TIME, and a word that a warning must have.
READ = [
    (one_block("Failure rate (FIT)", "200"), at_rate(2e-7), ""),
    (one_block("λ (per 10⁶ h)", "20"), at_rate(2e-5), ""),
    (one_block("Failure rate (%/1000 h)", "2"), at_rate(2e-5), ""),
    (one_block("Failure rate (1/h) 90% UCL", "2 x 10^-5"), at_rate(2e-5), ""),
    (one_block("Rate\tUnit", "3\tFPMH"), at_rate(3e-6), ""),
    (one_block("MTBF\tUnit\tMTTR\tUnit", "50000\th\t30\tmin"), at_rate(2e-5), "MTTR"),
    (one_block("MTTR\tUnit\tMTBF\tUnit", "30\tmin\t50000\th"), at_rate(2e-5), "MTTR"),
    (one_block("rate", "200 FIT"), at_rate(2e-7), ""),
    (one_block("MTBF (h)", "1,000,000"), at_rate(1e-6), ""),
    (one_block("MTBF (h)\tFailure rate (FIT)", "50000\t20000"), at_rate(2e-5), ""),
    (one_block("MTBF (years)", "5", "s\tt\tB\t100 h"), at_rate(1 / 43800) * at_rate(0.01), "hour"),
    (one_block("Beta\tEta (h)\tGamma (h)", "2\t1000\t500"), at_rate(0.25 / TIME), ""),
    (one_block("Reliability (%)", "99,5"), 0.005, ""),
    (one_block("Reliability", "99.99999999999999999%"), 1e-19, ""),
    (one_block("PFD (ppm)", "0.5"), 5e-7, ""),
    (one_block("Reliability\tQty", "0.9\t2"), 0.19, "quantity"),
    (one_block("Reliability\tVoting", "0.9\t2oo3"), 0.028, ""),
    (one_block("Reliability\tQty\tRequired", "0.9\t3\t1"), 0.001, ""),
    (one_block("Reliability\tDuty factor", "0.9\t0.5"), 0.1, "Duty factor"),
    (one_block("Reliability\tDirection", "0.9\tboth", "t\ts\tB\t0.5\tone-way"), 0.1, ""),
    ('Plant 4\n\nfrom;to;block;reliability\ns;t;"a;b";0,9\nTotal;;;0,9\n', 0.1, "Total"),
    (in_parallel("Tag", "critical,0.9", "critical,0.9"), 0.01, "separate"),
    (in_parallel("Tag", "P-101,0.9", "P-101,0.9"), 0.1, "one component"),
    (in_parallel("Tag", "P-101,0.9", "P-101,0.8"), 0.02, "separate"),
    (in_parallel("Tag", "P-101,0.9", "P-101,0.9", "spare,0.9"), 0.001, "separate"),
    (in_parallel("Tag", "TBD,0.9", "TBD,0.9"), 0.01, ""),
    (in_parallel("block", "-,0.9", "-,0.9"), 0.01, "of its own"),
    (in_parallel("block,Tag", "A,critical,0.9", "B,critical,0.9"), 0.01, "separate"),
    (in_parallel("block,Tag", "A,P-1,0.9", "A,P-2,0.9"), 0.1, "one component"),
    (in_parallel("Component,Tag", "pump,P-1,0.9", "pump,P-2,0.9", "pump,P-1,0.9"), 0.01, "tags"),
]
# The rows, and a word that the refusal must have.
REFUSED = [
    (one_block("Failure rate (per furlong)", "2"), "furlong"),
    (one_block("MTBF", "5 parsecs"), "parsecs"),
    (one_block("MTBF", "50,000"), "50,000"),
    (one_block("Reliability", "90"), "90"),
    (one_block("Reliability", "high"), "high"),
    (one_block("B10 life", "500"), "B10"),
    (one_block("shape", "2"), "scale"),
    (one_block("Rate\tMTBF", "20\t50000"), "MTBF"),
    (one_block("Rate\tDistribution", "1\tWeibull"), "Weibull"),
    (one_block("Reliability\tQty\tRedundancy", "0.9\t2\tcold standby"), "standby"),
    (one_block("Reliability", "0.9", "s\tt\tA\t0.8"), "row 3"),
    (one_block("Reliability", "0.9", "s\t\tB\t0.8"), "row 3"),
    (one_block("MTBF", "5 cycles", "s\tt\tB\t100 h"), "cycle"),
]


def in_browser(page, texts):
    return opened(page).evaluate(ROWS, [texts, TIME])


def in_python(text, folder, default=None):
    (folder / "rows.csv").write_text(text, encoding="utf-8")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return rket.analyse(folder / "rows.csv", time=TIME, reliability=default)


def test_both_read_the_same_rows_and_refuse_the_same(page, tmp_path):
    found = in_browser(page, [text for text, *_ in READ + REFUSED])
    for (text, unreliability, word), ours in zip(READ, found, strict=False):
        right = pytest.approx(unreliability, rel=1e-12, abs=0)
        assert ours.get("unreliability") == right, (text, ours)
        assert in_python(text, tmp_path).unreliability == right, text
        assert word in ours["said"] if word else not ours["said"], (text, ours)
    for (text, word), ours in zip(REFUSED, found[len(READ) :], strict=True):
        assert "unreliability" not in ours, text
        assert word in ours["said"], text
        with pytest.raises(rket.RketError):
            in_python(text, tmp_path)


def test_no_stored_sheet_gets_another_answer_than_in_python(page, tmp_path):
    paths = [path for path in sorted(INPUTS.glob("*.csv")) if path.stat().st_size < 500]
    texts = [path.read_text(encoding="utf-8") for path in paths]
    read = [pair for pair in zip(texts, in_browser(page, texts), strict=True) if "unit" in pair[1]]
    assert len(read) >= 18
    for text, ours in read:
        theirs = in_python(text, tmp_path, default=0.9)
        assert ours["unreliability"] == pytest.approx(theirs.unreliability, rel=1e-12), text
        assert set(ours["blocks"]) == set(theirs.diagram.blocks), text
        assert (ours["unit"] or None) == theirs.diagram.time_unit, text


def test_the_shared_cases_of_titles(page):
    cases = json.loads(TITLE_CASES.read_text(encoding="utf-8"))
    for case, ours in zip(cases, opened(page).evaluate(AMOUNTS, cases), strict=True):
        if "refused" not in case:
            assert ours == {key: case[key] for key in case.keys() - {"title", "cell"}}, case
    refused = [case for case in cases if "refused" in case]
    sheets = [one_block(case["title"], "1") for case in refused]
    for case, ours in zip(refused, in_browser(page, sheets), strict=True):
        assert "unreliability" not in ours, case
        assert case["refused"] in ours["said"], case


def test_titles_and_units_mean_the_same_as_in_python(page):
    phrases = ",".join([*TITLES.values(), HARMLESS, FOREIGN]).replace(";", ",").split(",")
    titles = [" ".join(phrase.split()) for phrase in phrases] + ["From Bus", "Node 2", "# req"]
    forms = """{} (FIT)|{} [1/h]|{} per 10^6 h|{}, x10^-6/h|{} (%/1000 h)|{} (ppm)|{} %|{} (years)
        |{}/h|{} (kh)|{} (m)|{} (furlongs)|Predicted {} (FPMH) 60% UCL|{} (90% confidence)
        |{} target|{} unit|Annual {}|{} at 40 °C (h⁻¹)|{} (8760 h)|{} source|{} per demand
        |{}_per_year|{} ×10^6|{} (h, wet season)|{} (as built)|{}/FIT"""
    measures = [
        "Failure rate",
        "lambda",
        "FIT",
        "MTBF",
        "Reliability",
        "PFD",
        "eta",
        "μ",
        "failures",
    ]
    titles += [form.strip().format(name) for form in forms.split("|") for name in measures]
    for title, ours in zip(
        titles, json.loads(opened(page).evaluate(MEANINGS, titles)), strict=True
    ):
        key, unit, rank, problem = meaning_of(title)[:4]
        assert ours == [key, list(unit), rank, problem is not None], title
    units = page.evaluate("import('../assets/js/find/model/block_data.js').then((m) => m.UNITS)")
    assert units == list(CLOCKS)


def test_links_and_then_a_parts_list_are_pasted(open_page):
    page = opened(open_page(permissions=["clipboard-read", "clipboard-write"]))

    def paste(text):
        page.evaluate("(text) => navigator.clipboard.writeText(text)", text)
        page.keyboard.press("Control+v")

    notes = page.locator("#rk-row-notes")
    block(page, "A").click()
    paste("From Bus\tTo Bus\tTag\r\n1\t2\tpump\r\n2\t3\tvalve\r\n")
    expect(notes).to_contain_text("fill in Source and Target")
    expect(formula(page)).to_have_value("A")
    page.get_by_label("Source").fill("1")
    page.get_by_label("Target").fill("3")
    press(page, "Read the rows")
    expect_entry(page, "2s1")
    paste("Part\tMTBF (h)\tQty\tMTTR\npump\t1000\t2oo3\t8\nvalve\t5000\t1\t2\nfan\t10\t1\t1\n")
    expect_entry(page, "4c4")
    expect(notes).to_contain_text("no block named 'fan'")
    expect(notes).to_contain_text("Not used: 'MTTR'")
    pump = math.exp(-0.1)
    right = (3 * pump**2 - 2 * pump**3) * math.exp(-0.02)
    assert result(page, "reliability") == pytest.approx(right)
    page.reload()
    assert result(page, "reliability") == pytest.approx(right)
