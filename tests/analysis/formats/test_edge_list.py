import datetime
import io
import unicodedata
import zipfile

import openpyxl
import pytest

from rket.analysis import Diagram, Exponential, Fixed, Weibull, analyse
from rket.analysis.formats.tabular import unpacking

HEADER = "from,to,block,reliability,rate,shape,scale\n"
ROWS = "s,nœud,pompe é,0.95,,,\nnœud,t,B,,0.125,,\ns,t,C,,,2.5,1500\n"
CLEAN = HEADER + ROWS
EXPECTED = Diagram(
    "s",
    "t",
    [("s", "nœud", "pompe é"), ("nœud", "t", "B"), ("s", "t", "C")],
    {"pompe é": Fixed(0.95), "B": Exponential(0.125), "C": Weibull(2.5, 1500)},
)
SAVED = {
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 unmarked": CLEAN.encode("utf-16-be"),
    "utf-32": CLEAN.encode("utf-32"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "semicolons": "sep=;\n" + CLEAN.replace(",", ";").replace(".", ","),
    "percent": CLEAN.replace("0.95", "95 %"),
    "percent in header": CLEAN.replace("0.95", "95").replace("reliability", "Reliability (%)"),
    "percent in units": HEADER + ",,,%,1/h,-,h\n" + ROWS.replace("0.95", "95"),
    "thousands": CLEAN.replace("1500", '"1,500"'),
    "header case": HEADER.upper().replace(",", " , ") + ROWS,
    "synonyms": "Source,Target,Component,Reliability,Failure rate (1/h),Shape,Scale\n" + ROWS,
    "titles": 'Plant "B, north\n\n,,\n' + CLEAN,
    "gaps": CLEAN.replace("\n", "\n  \n,,,\n") + "# checked\nTotal,,,0.95\n",
    "joined files": HEADER + CLEAN,
    "decomposed": CLEAN.replace("é", unicodedata.normalize("NFD", " \xa0é")[2:]),
    "odd spaces": CLEAN.replace("pompe é", ' "pompe\xa0é\u200b" '),
    "full width": CLEAN.replace("0.95", "０．９５"),
    "distribution": "from,to,block,reliability,rate,shape,scale,Distribution\n"
    + ROWS.replace("1500", "1500,2P Weibull"),
    "fence": f"```csv\n{CLEAN}```\n",
    "location": HEADER.replace("\n", ",Location\n") + ROWS.replace("0.95,,,", "0.95,,,,Roof"),
}


def workbook(**tables):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in tables.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return book


def saved(book):
    book.save(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", SAVED)
def test_files_as_people_save_them(read, name):
    assert read("a.CSV", SAVED[name]) == EXPECTED


@pytest.mark.parametrize(
    ("name", "encoding"), [("pompe à eau", "cp1252"), ("Насос охлаждения", "cp1251")]
)
def test_code_pages_are_guessed_aloud(read, name, encoding):
    data = f"from,to,block\ns,t,{name}\n".encode(encoding)
    with pytest.warns(UserWarning, match=f"line 2 is not UTF-8 and was read as {encoding}"):
        assert list(read("a.csv", data).blocks) == [name]
    assert list(read("a.csv", data, encoding=encoding).blocks) == [name]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("from,to,reliability\n\ns,t,1.2", "row 3: reliability must be between 0 and 1"),
        ("from,to,reliability\ns,t,95", "needs its % sign"),
        ("from,to,rate\ns,t,−1", "row 2: rate must be 0 or more"),
        ("from,to,rate\ns,t,10²", "row 2: rate must be a number"),
        ("from,to,reliability\ns,t,n/a", "not 'n/a'"),
        ("from,to,reliability\ns,t,0,9", "row 2: the comma in reliability 0,9"),
        ("from,to,reliability,\ns,t,0,9", "row 2: the comma in reliability 0,9"),
        ("from,to,reliability,note\ns,t,0,9", "row 2: the comma in reliability 0,9"),
        ("from,to,block\ns,t,pump, big", "row 2: 4 cells"),
        ('from,to,shape,scale\ns,t,2,"1,500"', "write 1,5000 or 1500"),
        ("from;to;shape;scale\ns;t;2,5;1.500", "may be a decimal or in the thousands"),
        ("from,to,relaibility\ns,t,0.9", "row 1: unknown column 'relaibility'; did you mean"),
        ("from,to,B10\ns,t,100", "cannot use the column 'B10'"),
        ("from,to,distribution,shape,scale\ns,t,Gamma,1,2", "row 2: cannot use the distribution"),
        ("from,to,rate,Rate\ns,t,1,2", "two columns 'rate'"),
        ("from,to,rate,location\ns,t,1,2", "rate and location are given together"),
        ("from,to,block,rate\ns,a,A,1\na,t,A,2", "row 3: block 'A' has rate 2.0 here, but"),
        ("from,to,rate\ns,t,1\n,t,1", "row 3: column 'from' is empty"),
        ("from,to,rate\n,,1\ns,t,1", "row 2: column 'from' is empty"),
        ('from,to\ns,"t\ns,t', "row 2: a quotation mark"),
        ("from,to\ns,x", "give `source` and `target` from 's', 'x'"),
        ("from,to\ns,t\nin,out", "the terminals could be"),
        ("s,t,0.9", "no header row"),
        ("from,to", "no links"),
        (" \n", "empty"),
    ],
)
def test_refusals_name_the_row(refusal, text, words):
    assert words in refusal("a.csv", text)


def test_every_row_is_a_block_of_its_own(read):
    diagram = read("a.csv", "from,to,block\nIN,Out,\nIN,Out,IN-Out\nIN,Out,")
    assert (diagram.source, diagram.target) == ("IN", "Out")
    assert analyse(diagram, reliability=0.5).reliability == 0.875


def test_a_repeated_block_needs_its_value_once(read):
    diagram = read("a.csv", "from,to,block,reliability\ns,a,A,\na,t,A,0.9")
    assert analyse(diagram).reliability == 0.9


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("from,to\ns,t\nt,s", "linked in both directions"),
        ("from,to\ns,Pump\npump,t", "two different nodes"),
        ("from,to,rate,Vote\ns,t,1,2", "columns not used: 'Vote'"),
        ("from,to,p\ns,t,0.5", "columns not used: 'p'"),
    ],
)
def test_doubts(read, text, words):
    with pytest.warns(UserWarning, match=words):
        read("a.csv", text)


def test_blocks_on_nodes(read, refusal):
    pairs = "ab ac ad bd be cd ce df ef"
    text = "from,to\n" + "\n".join(",".join(pair) for pair in pairs.split())
    complex_1 = read("a.csv", text, source="a", target="f", directed=True, blocks_on="nodes")
    assert analyse(complex_1, reliability=0.9).reliability == pytest.approx(0.801171)
    text = "from,to,block,rate\nstart,a,a,1\na,end,pipe,2"
    both = read("a.csv", text, blocks_on="nodes")
    assert both.node_blocks == {"a": "a"}
    assert both.blocks == {"a": Exponential(1), "pipe": Exponential(2)}
    assert "row 2: blocks are on" in refusal("a.csv", "from,to,rate\ns,t,1", blocks_on="nodes")


def test_workbook_with_notes_a_title_and_a_percent_cell(read):
    rows = [
        ["Plant"],
        [],
        [None, "From", "To", "Block", "Reliability (%)", "Rate", "Shape", "Scale", "Cost"],
        [None, "s", "nœud", "pompe é", 0.95, None, None, None, "=1+1"],
        [None, "nœud", "t", "B", None, "0,125"],
        [None, "s", "t", "C", None, None, 2.5, 1500],
    ]
    book = workbook(notes=[["from the site survey"]], links=rows)
    book["links"]["E4"].number_format = "0.0%"
    assert read("a.xlsx", saved(book)) == EXPECTED


@pytest.mark.parametrize(
    ("cell", "words"),
    [("=1-0.1", "no saved value"), ("#DIV/0!", "#DIV/0!"), (datetime.date(2020, 9, 1), "2020")],
)
def test_unreadable_cells(refusal, cell, words):
    message = refusal("a.xlsx", saved(workbook(x=[["from", "to", "rate"], ["s", "t", cell]])))
    assert "sheet 'x': row 2" in message
    assert words in message


def test_choice_of_sheet(read, refusal):
    header = ["from", "to", "block"]
    data = saved(workbook(old=[header, ["s", "t", 1]], new=[header, ["s", "t", 2.0]]))
    assert "choose one with `sheet`" in refusal("a.xlsx", data)
    assert "no sheet 'x'" in refusal("a.xlsx", data, sheet="x")
    assert list(read("a.xlsx", data, sheet="new").blocks) == ["2"]


def test_damaged_and_swollen_workbooks(refusal, monkeypatch):
    assert "not a readable xlsx" in refusal("a.xlsx", saved(workbook(x=[]))[:500])
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", bytes(2**21))
    monkeypatch.setattr(unpacking, "UNPACKED_BYTES", 2**20)
    assert "more than 1 MB" in refusal("a.xlsx", file.getvalue())
