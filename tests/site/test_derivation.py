import re

from rket.networks.names import parse
from rket.site.pages.derivation import stop_steps
from tests import brute_force as slow


def plain(formula):
    return re.sub(r"</?sub>", "", str(formula))


def test_the_steps_for_sp_are_the_papers_equation_10():
    assert [(rule, plain(formula)) for rule, formula in stop_steps(parse("SP"))] == [
        (2, "RARBC"),
        (1, "RA(1 − FBC)"),
        (3, "RA(1 − FBFC)"),
        (1, "RA(1 − (1 − RB)(1 − RC))"),
    ]


def test_the_last_step_is_the_structure_function():
    for node in slow.up_to(5, "sp")[1:]:
        formula = re.sub(r"(?<=[A-E)])(?=[R(])", "*", plain(stop_steps(node)[-1][1]))
        for state, works in enumerate(slow.table_of(node)):
            values = {f"R{name}": state >> block & 1 for block, name in enumerate("ABCDE")}
            assert eval(formula.replace("−", "-"), values) == works
