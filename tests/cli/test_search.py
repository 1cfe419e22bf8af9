import io
import json

import pytest

from rket.search import search
from rket.tables.columns import COLUMNS
from tests.search.cases import CASES, MAX_BLOCKS, outcome_of


def ids(run):
    return [record["id"] for record in json.loads(run.out)]


def test_json_is_a_list_of_records_with_the_exact_hit_first(cli):
    run = cli("search", "0,2,-1", "--max-blocks", 6, "--json")
    assert (run.status, ids(run)) == (0, ["3s2", "6s16", "6s28"])
    record = json.loads(run.out)[0]
    assert list(record) == [column.key for column in COLUMNS]
    assert (record["ket"], record["mttf_num"], record["mttf_den"]) == ([0, 2, -1], 2, 3)


def test_the_table_tells_exact_hits_from_partial_ones(cli):
    run = cli("search", "0,2,-1", "--max-blocks", 6, "--limit", 1)
    assert [line.split() for line in run.out.splitlines()] == [
        ["id", "name", "match", "ket"],
        ["3s2", "SP", "exact", "[0,2,-1]"],
        ["6s16", "SP3S3", "begins", "[0,2,-1,1,-2,1]"],
    ]
    assert "the first 1 network" in run.err


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("0, 2, -1", ["3s2"]),
        ("0 2 -1", ["3s2"]),
        ("0,2, -1", ["3s2"]),
        ("0,1, 1,-1", ["4s4"]),
        ("[0 2 -1]", ["3s2"]),
        ("-x^3+2x^2", ["3s2"]),
        ("-p**3 + 2*p**2", ["3s2"]),
        ("2x^2 -x^3", ["3s2"]),
        ("p + p^2 - p^3", ["3p2"]),
        ("5s12 5b1 SP", ["5s12", "5b1", "3s2"]),
        ("5s12, 5b1", ["5s12", "5b1"]),
        ("S3 P3", ["3s1", "3p1"]),
        ("0,2,-1 5b1 2x-x^2", ["3s2", "5b1", "2p1"]),
        ("0,2,-1 0,4,-4,1", ["3s2", "4s5"]),
        ("B1[1, 1, 1, 1, 1]", ["5b1"]),
        ("3 in series", ["3s1"]),
        ("1 of 3", ["3p1"]),
        ("Wheatstone bridge", ["5b1"]),
        ("AB + AC", ["3s2"]),
        ("A(B+C) A+B", ["3s2", "2p1"]),
        ("paths AD BE ACE BCD", ["5b1"]),
        ("paths {1,2} {1,3}", ["3s2"]),
        ("signature 0,0,1", ["3p1"]),
        ("0, 1/5, 3/5, 1/5, 0", ["5b1"]),
        ("counts 0 0 2 1", ["3s2"]),
        ("⟨0, 0, 2|", ["3s2"]),
        ("SP^2 ∩ PS^2", ["5b1"]),
    ],
)
def test_unquoted_words(cli, words, expected):
    run = cli("search", "--json", *words.split(), "--max-blocks", 5)
    assert (run.status, ids(run)) == (0, expected)


def test_a_list_on_standard_input(cli, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("\ufeffB1\r\n2x^2 - x^3\r\n"))
    assert ids(cli("search", "-", "--json")) == ["5b1", "3s2"]


@pytest.mark.parametrize(
    ("query", "reason"),
    [("9,9", "sum to 1"), ("10s1", "larger than this catalogue"), ("5s13", "there is no network")],
)
def test_a_miss_exits_1_and_says_why(cli, query, reason):
    run = cli("search", query, "--json")
    assert (run.status, json.loads(run.out)) == (1, [])
    assert reason in run.err


@pytest.mark.parametrize("query", ["3x^2-2x^3", "2oo3", "3c1", "kofn(2,A,B,C)", "counts 0 0 3 1"])
def test_a_system_is_named_in_the_message_and_listed_only_on_request(cli, query):
    run = cli("search", query, "--json")
    assert (run.status, json.loads(run.out)) == (1, [])
    assert "3c1" in run.err
    assert "--systems lists" in run.err
    run = cli("search", query, "--json", "--systems")
    record = json.loads(run.out)[0]
    assert (run.status, record["id"], record["expression"]) == (0, "3c1", "A*B+A*C+B*C")


def test_systems_follow_the_networks_and_a_large_vote_has_no_id(cli):
    assert ids(cli("search", "2x^2-x^4", "--json")) == ["4p5"]
    assert ids(cli("search", "2x^2-x^4", "--json", "--systems"))[:2] == ["4p5", "4c2"]
    run = cli("search", "4oo7", "--systems")
    assert run.out.splitlines()[1].split() == ["-", "4oo7", "exact", "[0,0,0,35,-84,70,-20]"]


def test_the_answer_says_how_the_query_was_read(cli):
    run = cli("search", "(v1+v2)*pump", "SP2")
    assert run.status == 0
    assert "is read as a Boolean form in pump, v1 and v2" in run.err
    assert "A = pump" in run.err
    assert "did you mean SP^2?" in run.err


def test_a_term_prints_its_definition_and_is_no_network(cli):
    run = cli("search", "tie", "order")
    assert run.status == 1
    assert "glossary/#tie_order" in run.out
    assert "last positive coefficient" in " ".join(run.out.split())
    assert json.loads(cli("search", "tie order", "--json").out) == []


def test_hits_are_printed_beside_a_miss(cli):
    run = cli("search", "5b1", "5s13", "--json")
    assert (run.status, ids(run)) == (1, ["5b1"])


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["SPX", "--json"], "at character 3"),
        ([""], "empty"),
        (["paths", 1, 4, 2, 5], "the shell takes braces"),
        (["A*(B+"], "at character 6"),
        (["5b1", "--max-blocks", 0], "from 1 to 20"),
        (["5b1", "--max-blocks", 99], "from 1 to 20"),
        (["5b1", "--jsn"], "no such option: --jsn"),
        (["5b1", "--data", "no-such-folder"], "no-such-folder"),
    ],
)
def test_bad_input_exits_2_with_one_message(cli, arguments, cause):
    run = cli("search", *arguments)
    assert (run.status, run.out, run.err.count("\n")) == (2, "", 1)
    assert cause in run.err


@pytest.mark.parametrize("form", ["csv", "parquet"])
def test_stored_tables_answer_the_shared_queries(cli, tmp_path, form):
    cli("tables", "--out", tmp_path, "--max-blocks", MAX_BLOCKS, "--format", form, "--jobs", 1)
    for case in CASES:
        assert outcome_of(search(case.query, data=tmp_path)) == case.outcome, case.query
    run = cli("search", "0,2,-1", "--data", tmp_path, "--max-blocks", 6, "--json")
    assert ids(run) == ["3s2", "6s16", "6s28"]
    assert search(f"{10**30},1", data=tmp_path).miss == "bad_sum"


def test_a_miss_in_a_partial_table_does_not_deny_the_network(cli, tmp_path):
    sizes = ["--min-blocks", 4, "--max-blocks", 5]
    cli("tables", "--out", tmp_path, *sizes, "--family", "sp", "--jobs", 1)
    for query in ["3s2", "SP", "2x^2-x^3", "0,2,-1", "5b1", "B1", "0,2,2,-5,2", "0,2,2,..."]:
        assert search(query, data=tmp_path).miss == "not_in_table", query
    assert search("6s1", data=tmp_path).miss == "too_large"
    assert search("0,1,3,-4,1", data=tmp_path).miss == "no_network"
    run = cli("search", "5b1", "--data", tmp_path)
    assert run.status == 1
    assert "holds only series-parallel networks of 4 to 5 blocks" in run.err
