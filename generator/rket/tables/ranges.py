"""The columns of `ranges.csv`, which is Kopociński's Table 2 for every network, and one row."""

from rket.measures.failure_modes import leading_terms
from rket.measures.ket import Ket
from rket.tables.columns import BY_KEY, KOPOCINSKI, Column
from rket.tables.record import Record

# fmt: off
COLUMNS = (
    BY_KEY["id"],
    BY_KEY["name"],
    BY_KEY["expression"],
    Column("u", "integers", "Open failure, u(a)",
           "The coefficients of a, a², … in u(a), the chance that the system has failed open when "
           "each block has done so with chance a.", KOPOCINSKI),
    Column("v", "integers", "Short failure, v(b)",
           "The coefficients of b, b², … in v(b), the chance that the system has failed short when "
           "each block has done so with chance b.", KOPOCINSKI),
    BY_KEY["range"],
    Column("first_term", "integers", "First term",
           "The coefficient of (λt)^range in the chance of failure F, as a polynomial in the share "
           "p of failures that are open: its coefficients of 1, p, p², ….", KOPOCINSKI),
    Column("second_term", "fractions", "Second term",
           "The coefficient of (λt)^(range + 1) in F, which is never zero, as a polynomial in p: "
           "its coefficients of 1, p, p², ….", KOPOCINSKI),
)
# fmt: on


def range_record(network: Record) -> Record:
    """Return the row of `ranges.csv` that goes with a row of `networks.csv`."""
    ket = Ket(tuple(network["ket"]))
    values = network | terms_of(ket) | {"u": list(ket.dual.coefficients), "v": network["ket"]}
    return {column.key: values[column.key] for column in COLUMNS}


def terms_of(ket: Ket) -> Record:
    """Return the columns that hold the first two non-zero terms of F.

    >>> terms_of(Ket((0, 2, -1)))
    {'first_term': [0, 1], 'second_term': ['2', '-9/2', '3']}
    """
    (_, first), (_, second) = leading_terms(ket)
    return {
        "first_term": [int(coefficient) for coefficient in first],
        "second_term": [str(coefficient) for coefficient in second],
    }
