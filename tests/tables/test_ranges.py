import sympy

from rket.networks.graphs import dual_of
from rket.networks.ids import from_id
from rket.tables.record import record_of
from tests.tables.folders import csv_rows

p, t = sympy.symbols("p t")


def polynomial(cell, x, lowest):
    return sum(sympy.Rational(c) * x**i for i, c in enumerate(cell[1:-1].split(","), lowest))


def test_the_terms_are_the_start_of_the_series_of_the_chance_of_failure(tables):
    failed = sympy.Poly(sympy.series(1 - sympy.exp(-t), t, 0, 4).removeO(), t, p)
    rows = [row for row in csv_rows(tables["csv"] / "ranges.csv") if row["id"][0] in "125"]
    assert len(rows) == 28
    for row in rows:
        node, r = from_id(row["id"]), int(row["range"])
        assert row["v"] == str(record_of(node)["ket"]).replace(" ", "")
        assert row["u"] == str(record_of(dual_of(node))["ket"]).replace(" ", "")
        chance = polynomial(row["u"], failed * p, 1) + polynomial(row["v"], failed * (1 - p), 1)
        start = sum(c * t**i * p**j for (i, j), c in chance.terms() if i <= r + 1)
        first, second = (polynomial(row[key], p, 0) for key in ("first_term", "second_term"))
        assert first != 0 != second
        assert sympy.expand(first * t**r + second * t ** (r + 1)) == start


def test_five_blocks_in_series(tables):
    (row,) = [row for row in csv_rows(tables["csv"] / "ranges.csv") if row["id"] == "5s1"]
    assert list(row.values())[1:] == [
        *("S5", "A*B*C*D*E", "[5,-10,10,-5,1]", "[0,0,0,0,1]", "1", "[0,5]", "[0,-5/2,-10]")
    ]
