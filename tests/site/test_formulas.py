import re

from rket import coherent
from rket.networks.letters import letter
from rket.networks.names import parse
from rket.site.content.formulas import structure_function
from tests import brute_force as slow


def evaluate(tokens, values):
    """Read sums of products with brackets, from the end of the list."""
    total, product = 0, 1
    while tokens and (token := tokens.pop()) != ")":
        if token in "+−":
            total, product = total + product, 1 if token == "+" else -1
        else:
            product *= evaluate(tokens, values) if token == "(" else int(values.get(token, token))
    return total + product


def value_of(formula, values):
    main, *named = str(formula).split(",<br>")
    for line in [*named, f"R = {main}"]:
        name, text = line.split(" = ")
        values[name] = evaluate(re.findall(r"w<sub>\d+</sub>|\d+|\S", text)[::-1], values)
    return values["R"]


def test_the_printed_structure_function_equals_the_truth_table():
    for node in [
        *slow.up_to(6),
        *slow.up_to(8, "bridge")[7::9],
        parse("B1[B1[S,1,1,1,1],1,1,1,1]"),
    ]:
        formula = structure_function(node)
        for state, works in enumerate(slow.table_of(node)):
            assert value_of(formula, {letter(b): state >> b & 1 for b in range(10)}) == works


def test_a_systems_structure_function_is_1_when_a_path_works():
    for system in [*coherent.systems(3), *coherent.systems(4), *coherent.systems(5)]:
        formula = structure_function(system)
        for state in range(1 << system.blocks):
            works = any(all(state >> block & 1 for block in path) for path in system.paths)
            assert value_of(formula, {letter(b): state >> b & 1 for b in range(5)}) == works
