from fractions import Fraction
from itertools import product
from math import prod

import pytest
import sympy

from rket.analysis import Diagram
from rket.analysis.formats import read_diagram
from rket.analysis.geometry import Geometry
from rket.analysis.notation.expressions import parse_expression
from rket.errors import LimitError, RketError
from rket.resources import resource
from tests.analysis.brute import Brute

HASSAN = Geometry(read_diagram(resource("examples") / "hassan-bridge.toml"))
R1, R2, R3, R4, R5 = HASSAN.symbols
a1, a2, a3, a4, a5 = A = sympy.symbols("a_1:6")
b1, b2, b3, b4, b5 = B = sympy.symbols("b_1:6")
x, y, t = sympy.symbols("x y t")
SMALL = ["A", "A*B", "A+B*C", "A+A*B", "kofn(2,A,B,C)", "kofn(2,A,B,C,D)", "(A+B)*(C+D)", "B1"]


def brute_reliability(diagram):
    states = Brute(diagram).working
    return lambda point: sum(
        prod(p if block in state else 1 - p for block, p in zip(diagram.blocks, point, strict=True))
        for state in states
    )


def satisfied(equations, values):
    return all(equation.xreplace(values) == 0 for equation in equations)


def test_hassans_polynomials():
    assert HASSAN.polynomial == (
        R1 * R4 + R2 * R5 + R2 * R3 * R4
        - R1 * R2 * R3 * R4 - R1 * R2 * R4 * R5 - R2 * R3 * R4 * R5
        + R1 * R2 * R3 * R4 * R5
    )  # fmt: skip
    assert [d.polynomial for d in HASSAN.diagonals(1)] == [2 * x**2 + x**3 - 3 * x**4 + x**5]
    two = {d.groups[0]: d.polynomial for d in HASSAN.diagonals(2)}
    assert two["1",] == x * y - 2 * x * y**3 + x * y**4 + y**2 + y**3 - y**4
    assert two["1", "2"] == x**2 * y**3 - 2 * x**2 * y**2 - x * y**3 + x * y**2 + 2 * x * y


def test_diagonals_are_counted_and_listed_alike():
    listed = [len({d.groups for d in HASSAN.diagonals(k)}) for k in range(1, 6)]
    assert listed == HASSAN.diagonal_counts == [1, 15, 50, 60, 120]


def test_a_restriction_holds_the_other_blocks():
    held = HASSAN.polynomial.subs({R1: x, R3: y, R2: sympy.Rational(9, 10), R4: 1, R5: 0})
    others = {"2": 0.9, "4": 1, "5": 0}
    assert HASSAN.restriction(["1"], ["3"], others) == held.expand()
    assert HASSAN.grid("1", "3", others, steps=5)[1, 2] == pytest.approx(
        held.subs({x: 0.5, y: 0.25})
    )


def test_hassans_critical_points():
    assert {frozenset(family.equations) for family in HASSAN.critical_families} == {
        frozenset({R1, R2, R4, R5}),
        frozenset({R1 - 1, R2 - 1, R4 - 1, R5 - 1}),
        frozenset({R1 - 1, R3, R4 - 1, R2 * R5 - 1}),
        frozenset({R2 - 1, R3, R5 - 1, R1 * R4 - 1}),
    }
    # At his (0, 0, x, 0, 0) the second-order part is R1·R4 + R2·(R5 + x·R4).
    assert HASSAN.classify([0, 0, 7, 0, 0])[1:] == (0, "degenerate saddle", (2, 2, 1))
    assert HASSAN.classify(0.5) is None


def test_isolated_critical_points():
    # R = AB + AC + BC − 2ABC has Hessian eigenvalues 2, −1, −1 at 0, and their negatives at 1.
    families = Geometry(parse_expression("kofn(2,A,B,C)")).critical_families
    assert {family.point for family in families} == {
        ((0, 0, 0), 0, "saddle", (1, 2, 0)),
        ((1, 1, 1), 1, "saddle", (2, 1, 0)),
    }


@pytest.mark.parametrize("text", SMALL)
def test_critical_points_against_a_grid(text):
    diagram = parse_expression(text)
    geometry, reliability = Geometry(diagram), brute_reliability(diagram)
    size = len(geometry.blocks)
    half = Fraction(1, 2)
    for point in product([0, half, 1, -1] if size < 5 else [0, half, 1], repeat=size):
        steps = ((*point[:i], point[i] + 1, *point[i + 1 :]) for i in range(size))
        here = reliability(point)
        is_critical = all(reliability(step) == here for step in steps)
        values = dict(zip(geometry.symbols, point, strict=True))
        assert is_critical == any(
            satisfied(f.equations, values) for f in geometry.critical_families
        )
        named = dict(zip(geometry.blocks, point, strict=True))
        faces = [
            face
            for face in geometry.critical_faces
            if all(named[b] == 0 for b in face.failed) and all(named[b] == 1 for b in face.perfect)
        ]
        assert -1 in point or is_critical == bool(faces)
        assert all(face.reliability == here for face in faces)


def test_line_equations_and_the_slips_in_the_paper():
    moved = HASSAN.polynomial.subs(
        {r: a * t + b for r, a, b in zip(HASSAN.symbols, A, B, strict=True)}
    )
    coefficients = HASSAN.line_coefficients
    assert moved.expand() == sum(c * t**k for k, c in enumerate(coefficients)).expand()
    assert coefficients[4].subs(a1, 0) == (a2 * a3 * a4 * a5 * (b1 - 1)).expand()
    assert coefficients[3].subs(dict.fromkeys([a1, *B], 0)) == a2 * a3 * a4
    # Seven of the ten parameters are left free.
    assert satisfied(coefficients[2:], {a1: 0, a2: 0, b2: 0})


@pytest.mark.parametrize("text", SMALL)
@pytest.mark.parametrize("start", [[0.9, 0.8, 0.7, 0.6, 0.4], [1, 0.5, 0.5, 0.25, 0], [0.5] * 5])
def test_lines_against_a_grid_of_directions(text, start):
    diagram = parse_expression(text)
    geometry, reliability = Geometry(diagram), brute_reliability(diagram)
    size = len(geometry.blocks)
    found = geometry.lines_through(start[:size])
    assert found.complete
    assert found.reliability == reliability(found.point)

    def along(direction, time):
        return [b + a * time for a, b in zip(direction, found.point, strict=True)]

    for line in [*found.lines, *(family.example for family in found.families if family.example)]:
        for time in (line.start, line.end, Fraction(3)):
            expected = found.reliability + line.slope * time
            assert reliability(along(line.direction, time)) == pytest.approx(expected)
        for end, step in ((line.start, -1e-6), (line.end, 1e-6)):
            assert all(-1e-12 <= p <= 1 + 1e-12 for p in along(line.direction, end))
            assert not all(0 <= p <= 1 for p in along(line.direction, end + step))
    symbols = [sympy.Symbol("a" + symbol.name[1:]) for symbol in geometry.symbols]
    for direction in product([-1, 0, 1], repeat=size):
        if next(filter(None, direction), 0) == 1:
            slope = reliability(along(direction, 1)) - found.reliability
            is_line = all(
                reliability(along(direction, time)) == found.reliability + slope * time
                for time in range(2, size + 1)
            )
            values = dict(zip(symbols, direction, strict=True))
            listed = any(line.direction == direction for line in found.lines)
            assert is_line == (
                listed or any(satisfied(f.equations, values) for f in found.families)
            )
            assert is_line == (geometry.line(found.point, direction) is not None)


def test_an_unconnected_diagram_is_flat():
    geometry = Geometry(Diagram("s", "t", [("s", "a", "A")]))
    assert geometry.polynomial == 0
    assert geometry.classify(0.5).kind == geometry.critical_faces[0].kind == "flat"


def test_refusals():
    with pytest.raises(LimitError, match="14 blocks"):
        Geometry(parse_expression("S15"))
    with pytest.raises(LimitError, match="8 blocks"):
        Geometry(parse_expression("S9")).lines_through(0.5)
    for call, words in [
        (lambda: HASSAN.lines_through(1.2), "between 0 and 1"),
        (lambda: HASSAN.lines_through([0.5]), "expected 5 values"),
        (lambda: HASSAN.line(0.5, 0), "direction is zero"),
        (lambda: HASSAN.classify(float("nan")), "not nan"),
        (lambda: HASSAN.restriction("1", "1"), "both x and y"),
        (lambda: HASSAN.restriction("1", "2"), "block '3': no value"),
        (lambda: HASSAN.restriction("1", "9"), "no block is called '9'"),
        (lambda: HASSAN.diagonals(6), "from 1 to 5"),
    ]:
        with pytest.raises(RketError, match=words):
            call()
