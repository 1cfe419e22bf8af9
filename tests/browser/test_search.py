import json
import random
import re
from itertools import combinations
from urllib.parse import quote

import pytest
from playwright.sync_api import expect

from rket import coherent
from rket.measures.structure import ket_of
from rket.networks.ids import id_of
from rket.networks.names import name_of
from rket.search import search
from rket.search.topics import all_topics
from tests.browser.reading import MARKUP, assert_stays_text, ids_in, scrolls_sideways, violations
from tests.search.cases import (
    CASES,
    MAX_BLOCKS,
    Outcome,
    Reply,
    all_networks,
    any_spelling,
    check,
    enormous_queries,
    mistyped_queries,
    network_index,
    outcome_of,
    reply_of,
    written_roots,
)

SEARCH = """async ([queries, index]) => {
  const { Catalogue, loadCatalogue } = await import("../assets/js/catalogue.js");
  const { gathered, search } = await import("../assets/js/search/answers.js");
  const catalogue = index ? new Catalogue(JSON.parse(index)) : await loadCatalogue();
  const replies = [];
  for (const query of JSON.parse(queries)) {
    const { answers, exact, hits, systems } = await search(query, catalogue);
    const ids = hits.map(({ id }) => id);
    const miss = answers.find((answer) => answer.miss)?.miss ?? null;
    const said = ({ message, meant }) => [message, ...meant.map((e) => `did you mean ${e.name}?`)];
    replies.push([
      [ids.slice(0, exact.length), ids.slice(exact.length), miss],
      answers.flatMap(said).join("; "),
      answers[0].reading,
      systems.map(({ id, name }) => id ?? name),
      gathered(answers, "topics").map(({ path }) => path),
    ]);
  }
  return JSON.stringify(replies);
}"""


def searched(page, queries, index=None):
    page.goto("search/")
    found = json.loads(page.evaluate(SEARCH, [json.dumps(queries), index]))
    return [Reply(Outcome(*outcome), *rest) for outcome, *rest in found]


def test_shared_queries(page):
    for case, reply in zip(CASES, searched(page, [case.query for case in CASES]), strict=True):
        check(case, reply)


def test_slips_of_typing_get_the_same_answer_as_in_python(page):
    # The browser reads no further than a prime past the catalogue, where Python may find a slip.
    large_prime = re.compile(r"(?<![0-9])B[_{ ²]*0*([4-9]|[1-9][0-9])", re.IGNORECASE)
    queries = [query for query in mistyped_queries(3000) if not large_prime.search(query)]
    found = [reply.outcome for reply in searched(page, queries)]
    expected = [outcome_of(search(query, MAX_BLOCKS)) for query in queries]
    # Only Python can tell that a formula of more blocks than the catalogue's is no network.
    unsure = (Outcome([], [], "too_large"), Outcome([], [], "no_network"))
    differing = [
        query
        for query, *both in zip(queries, found, expected, strict=True)
        if both[0] != both[1]
        and not (tuple(both) == unsure and "not a network" in search(query, MAX_BLOCKS).message)
    ]
    assert differing == []


def test_every_network_to_ten_blocks_is_found_in_a_shuffled_spelling(page):
    nodes, rng = all_networks(10), random.Random(5)
    queries = [any_spelling(node, rng) for node in nodes] + [name_of(node) for node in nodes]
    found = [reply.outcome.exact for reply in searched(page, queries, network_index(nodes))]
    assert found == [[id_of(node)] for node in nodes] * 2


def test_signatures_roots_hybrids_and_titles_get_the_same_answer_as_in_python(page):
    kets = [ket_of(node) for node in all_networks(MAX_BLOCKS)[::4]]
    queries = [" ".join(f"{float(share):.3f}" for share in ket.signature) for ket in kets]
    queries += map(written_roots, kets)
    queries += map(" ∩ ".join, combinations([*map(name_of, all_networks(3)), "2oo3", "SP^2"], 2))
    queries += [topic.title for topic in all_topics(MAX_BLOCKS)]
    held = {topic.path for topic in all_topics(MAX_BLOCKS)}
    for query, reply in zip(queries, searched(page, queries), strict=True):
        expected = reply_of(search(query, MAX_BLOCKS, systems=True))
        assert (reply.outcome, reply.systems) == (expected.outcome, expected.systems), query
        assert reply.topics == [path for path in expected.topics if path in held], query


def test_an_enormous_query_gets_a_short_message(page):
    for reply in searched(page, enormous_queries()):
        assert reply.outcome.miss in ("unreadable", "too_large")
        assert len(reply.message) < 250


def test_a_formula_says_how_it_was_read_and_which_block_is_which(each_page, root, axe_source):
    page = each_page
    page.goto("search/")
    page.locator("[data-rk-search] input").fill("pump*kofn(2,a,b,c)")
    expect(page.locator("[data-reading]")).to_contain_text("a Boolean form in a, b, c and pump")
    expect(page.get_by_role("status")).to_contain_text("A = pump")
    expect(page.locator(".rk-problem")).to_have_count(0)
    assert not scrolls_sideways(page)
    assert violations(page, axe_source) == []
    page.locator("[data-hits=systems] a").click()
    expect(page).to_have_url(root + "systems/4c4/")


def test_the_systems_of_six_blocks_are_fetched_only_when_one_is_asked_for(page):
    fetched = []
    page.on("request", lambda request: fetched.append(request.url.rpartition("/")[2]))
    page.goto(f"search/?q={quote('TMR; AD+BE+ACE+BCD; 0,2,-1; A(B+C)(D+E+F)')}")
    expect(page.locator("[data-hits=exact] li")).to_have_count(3)
    assert "unpaged.json" not in fetched
    page.locator("[data-rk-search] input").fill("3oo6")
    expect(page.locator("[data-hits=systems] li")).to_have_attribute(
        "data-id", coherent.vote(3, 6).id
    )
    assert fetched.count("unpaged.json") == 1
    page.locator("[data-hits=systems] a").click()
    expect(page.get_by_role("row", name="Mean life, exact").locator("td")).to_have_text("19/20")


def test_a_lost_power_is_offered_and_a_word_leads_to_the_glossary(page, root):
    page.goto("search/?q=SP2")
    expect(page.get_by_role("status")).to_contain_text("Did you mean SP^2?")
    page.get_by_role("status").get_by_role("link").click()
    title = page.locator("[data-hits=exact] strong")
    expect(title).to_contain_text("4s5")
    title.select_text()
    assert page.evaluate("String(getSelection())").strip() == "4s5 SP^2"
    page.locator(".rk-search input").fill("tie order")
    page.get_by_role("option", name="Tie order").click()
    expect(page).to_have_url(root + "glossary/#tie_order")


def test_typing_finds_networks_and_the_keyboard_opens_one(each_page, root):
    page = each_page
    page.goto("search/")
    expect(page.locator("[data-rk-search] input")).to_be_focused()
    page.keyboard.type("|0, 4, −2, −4, 4, −1⟩")
    hits = page.locator("[data-hits=exact] li")
    expect(hits).to_have_count(2)
    page.reload()
    expect(hits).to_have_count(2)
    assert ids_in(hits) == ["6s27", "6p33"]
    page.get_by_role("link", name="Open in the explorer").press("Tab")
    page.keyboard.press("Enter")
    expect(page).to_have_url(root + "networks/6s27/")


def test_a_name_also_shows_the_networks_that_share_its_ket(page):
    page.goto("search/?q=SPP3S")
    expect(page.locator("[data-hits=sharing] li")).to_have_attribute("data-id", "6p33")


def test_a_long_list_of_hits_is_shown_in_batches(page):
    page.goto("search/?q=0,2")
    hits = page.locator("[data-hits=partial] li")
    expect(hits).to_have_count(24)
    while (more := page.get_by_role("button", name="Show more")).is_visible():
        more.click()
    assert ids_in(hits) == outcome_of(search("0,2", MAX_BLOCKS)).partial


def test_pasted_lines_stay_separate_items(open_page):
    page = open_page(permissions=["clipboard-read", "clipboard-write"])
    page.goto("search/")
    page.evaluate("navigator.clipboard.writeText('0,2,2,-5,2\\n0,4,-4,1\\n')")
    page.locator("[data-rk-search] input").press("ControlOrMeta+v")
    expect(page.locator("[data-hits=exact] li")).to_have_count(2)


@pytest.mark.parametrize(("query", "miss"), [("9,9", "bad_sum"), ("8s1", "too_large")])
def test_a_miss_says_why(page, query, miss):
    page.goto(f"search/?q={query}")
    reason = search(query, MAX_BLOCKS).message[1:]
    expect(page.locator(f"[data-miss={miss}]")).to_contain_text(reason)


def test_markup_in_a_query_stays_text(page):
    page.goto(f"search/?q={quote(MARKUP)}")
    assert_stays_text(page)


def test_the_header_box_leads_to_the_search_page(each_page):
    each_page.goto("networks/7p1/")
    each_page.locator(".rk-search input").fill("2*p**2-p**3")
    each_page.keyboard.press("Enter")
    expect(each_page.locator("[data-hits=exact] li")).to_have_attribute("data-id", "3s2")


def test_suggestions_by_keyboard_and_by_mouse(each_page, root):
    page, box = each_page, each_page.locator(".rk-search input")
    page.goto("glossary/")
    box.fill("0,2,-1")
    expect(page.get_by_role("option").first).to_contain_text("3s2")
    box.press("Escape")
    expect(page.get_by_role("listbox")).to_be_hidden()
    for key in ["ArrowDown", "ArrowDown", "ArrowDown", "Enter"]:
        box.press(key)
    expect(page).to_have_url(root + "networks/6s16/")
    page.wait_for_load_state()
    box.fill("b1")
    page.get_by_role("option").click()
    expect(page).to_have_url(root + "networks/5b1/")


def test_the_index_is_fetched_only_on_use(page):
    fetched = []
    page.on("request", lambda request: fetched.append(request.url))
    for path in ["", "search/", "compare/", "networks/5b1/"]:
        page.goto(path)
    expect(page.locator("[data-result=mean]")).to_be_visible()
    assert [url for url in fetched if "assets/index/" in url] == []
    page.locator(".rk-search input").fill("SP")
    expect(page.get_by_role("option")).to_have_count(1)
    assert [url.rpartition("/")[2] for url in fetched if "assets/index/" in url] == [
        "networks.json"
    ]


def test_a_failed_download_is_reported_and_tried_again(page, faults):
    page.route("**/networks.json", lambda route: route.fulfill(status=503), times=1)
    page.goto("search/?q=5b1")
    expect(page.locator(".rk-problem")).to_contain_text("Could not load")
    page.get_by_role("button", name="Search").click()
    expect(page.locator("[data-hits=exact] li")).to_have_count(1)
    assert "503" in faults.pop()
