"""The comparison page's verdicts. Its mission and curves are tested with the calculator."""

import json
import random
from fractions import Fraction
from itertools import combinations, pairwise
from math import comb, exp, expm1

import pytest
from playwright.sync_api import expect

import rket
from tests.browser.reading import scrolls_sideways, violations

COMPARE = """async (pairs) => {
  const { compareKets } = await import("../assets/js/crossings.js");
  return JSON.parse(pairs).map((pair) => compareKets(...pair.map((ket) => ket.map(BigInt))));
}"""


def compared(page, pairs):
    page.goto("compare/")
    return page.evaluate(
        COMPARE, json.dumps([[list(map(str, ket)) for ket in pair] for pair in pairs])
    )


def with_distinct_kets(sizes):
    return list({s.ket: s for blocks in sizes for s in rket.systems(blocks)}.values())


def test_verdicts_agree_with_python(page):
    rng, small = random.Random(7), with_distinct_kets(range(1, 6))
    large = rng.sample(list(rket.catalogue(8)), 60)
    votes = list(map(rket.System.parse, ["20oo40", "2oo30", "9oo10"]))
    pairs = [*combinations([*votes, small[0], large[0]], 2)]
    pairs += [rng.sample(small + large, 2) for _ in range(150)]
    touching, crossing_twice = ("5c7", "5c85"), ("P3S3S", "SP4P")
    pairs += [list(map(rket.System.parse, pair)) for pair in (touching, crossing_twice)]
    # Entries of nearly one mean life are the hardest to tell apart.
    pairs += pairwise(sorted(small + large, key=lambda entry: entry.ket.mttf))
    found = compared(page, [[entry.ket.coefficients for entry in pair] for pair in pairs])
    for (first, second), verdict in zip(pairs, found, strict=True):
        expected = rket.compare(first, second)
        assert verdict["leader"] == (expected.leader is first) - (expected.leader is second)
        for kind in ("crossings", "touches"):
            points = list(map(float, getattr(expected, kind)))
            assert [point["x"] for point in verdict[kind]] == pytest.approx(points, abs=1e-12)
    assert any(verdict["touches"] for verdict in found)
    assert any(len(verdict["crossings"]) > 1 for verdict in found)


def test_verdicts_agree_with_summing_over_all_states(page):
    grid = [Fraction(i, 101) for i in range(1, 101)]
    curves = {}
    for system in with_distinct_kets(range(1, 5)):
        letters = "ABCD"[: system.blocks]
        paths = list(map(set, system.minimal_paths()))
        live = [set(state) for k in range(5) for state in combinations(letters, k)]
        sizes = [len(state) for state in live if any(path <= state for path in paths)]
        curves[system] = [sum(x**k * (1 - x) ** (system.blocks - k) for k in sizes) for x in grid]
    pairs = list(combinations(curves, 2))
    found = compared(page, [[system.ket.coefficients for system in pair] for pair in pairs])
    for (first, second), verdict in zip(pairs, found, strict=True):
        for x, a, b in zip(grid, curves[first], curves[second], strict=True):
            turns = sum(point["x"] < x for point in verdict["crossings"])
            assert (a > b) - (a < b) == verdict["leader"] * (-1) ** turns


def test_the_page_gives_a_verdict_on_each_pair(each_page, axe_source):
    page = each_page
    page.goto("compare/?ids=2oo3,1s1,4c1")
    page.get_by_label("Add networks").fill("A+B")
    page.keyboard.press("Enter")
    verdicts = page.locator("[data-verdict]")
    expect(verdicts).to_have_count(6)
    expect(verdicts.nth(0)).to_contain_text(
        "cross at x = 1/2. 1s1 (S1) is more reliable for 0 < x < 1/2"
    )
    expect(verdicts.nth(1)).to_have_text("3c1 (2oo3) and 4c1 are equally reliable for every x.")
    expect(verdicts.nth(2)).to_have_text(
        "2p1 (P) is at least as reliable as 3c1 (2oo3) for every x."
    )
    assert not scrolls_sideways(page)
    assert violations(page, axe_source) == []


def test_a_large_vote_keeps_its_accuracy_under_a_weibull_life(page):
    page.goto("compare/?ids=37oo51,2oo7&shape=0.5&scale=1&time=1e-6")
    kets = [rket.System.parse(name).ket for name in ("37oo51", "2oo7")]
    expected = {
        "unreliability": [ket.unreliability(-expm1(-0.001)) for ket in kets],
        "mean": [float(ket.moment(2)) for ket in kets],
    }
    for key, values in expected.items():
        shown = page.locator(f"[data-result={key}]")
        expect(shown).to_have_count(2)
        found = [float(one.get_attribute("value")) for one in shown.all()]
        assert found == pytest.approx(values, rel=1e-9, abs=0)


def test_a_large_vote_has_its_exact_measures(page):
    page.goto("compare/?ids=100oo200,SP&rate=1&time=0.7")
    mean = sum(Fraction(1, live) for live in range(100, 201))
    expect(page.get_by_role("row", name="Mean life, exact").locator("td").first).to_have_text(
        str(mean)
    )
    x = exp(-0.7)
    reliability = sum(comb(200, k) * x**k * (1 - x) ** (200 - k) for k in range(100, 201))
    shown = [
        page.locator(f"[data-result={key}]").first.get_attribute("value")
        for key in ("reliability", "mean")
    ]
    assert list(map(float, shown)) == pytest.approx([reliability, float(mean)], rel=1e-9)
