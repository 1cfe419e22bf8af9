"""The text that `rket geometry` prints, from the same values as its JSON."""

from collections.abc import Iterator
from typing import Any

_Table = dict[str, Any]
_LONGEST_EQUATION = 1000


def lines(results: _Table, has_direction: bool) -> Iterator[str]:
    """Yield the lines of the output."""
    symbols: dict[str, str] = results["symbols"]
    yield "Reliability polynomial"
    yield f"  R = {results['polynomial']}"
    for block, symbol in symbols.items():
        if symbol != f"R_{block}":
            yield f"  {symbol} is {block}"
    yield "\nDiagonal polynomials"
    counts = ", ".join(map(str, results["diagonal_counts"]))
    yield f"  Number in 1 to {results['blocks']} variables: {counts}"
    for diagonal in results["diagonals"]:
        groups = zip(diagonal["variables"], diagonal["groups"], strict=True)
        yield f"  {_groups(dict(groups))}: {diagonal['polynomial']}"
    if restriction := results["restriction"]:
        yield "\nRestriction"
        yield f"  {_groups({key: restriction[key] for key in 'xy'})}: {restriction['polynomial']}"
    yield from _critical(results)
    if results["line_coefficients"] is not None:
        yield "\nStraight lines R_i = a_i*t + b_i lie on the hypersurface when"
        bends = results["line_coefficients"][2:]
        yield from (f"  t^{power}: {_equation(text)}" for power, text in enumerate(bends, 2))
        if not bends:
            yield "  always: R is linear"
        if results["lines"] is None:
            yield "  Give --point, or --time for lives, to find the lines through a point."
    if results["lines"] is not None:
        yield from _through(results["lines"])
    if has_direction:
        yield "\nIn the given direction"
        yield f"  {_line(results['line']) if results['line'] else 'R is not linear in t'}"


def _critical(results: _Table) -> Iterator[str]:
    symbols = results["symbols"]
    yield "\nCritical points in the unit cube"
    for face in results["critical_faces"]:
        held = [
            " = ".join([*(symbols[block] for block in face[key]), value])
            for key, value in (("failed", "0"), ("perfect", "1"))
            if face[key]
        ]
        yield f"  {', '.join(held) or 'everywhere'}: {face['kind']}, R = {face['reliability']}"
    if not results["critical_faces"]:
        yield "  none"
    if results["critical_families"] is None:
        return
    yield "\nCritical points in the whole space"
    for family in results["critical_families"]:
        if point := family["point"]:
            signs = "{} positive, {} negative and {} zero eigenvalues".format(*point["hessian"])
            yield f"  {_vector(point['point'])}: {point['kind']}, with {signs}"
        else:
            where = _equations(family["equations"])
            yield f"  {where}: {family['kind']}, dimension {family['dimension']}"
    if not results["critical_families"]:
        yield "  none"


def _through(found: _Table) -> Iterator[str]:
    yield f"\nLines through b = {_vector(found['point'])}, where R = {found['reliability']:.12g}"
    yield from (f"  {_line(line)}" for line in found["lines"])
    for family in found["families"]:
        yield f"  A {family['dimension']}-parameter family: {_equations(family['equations'])}"
        if family["example"]:
            yield f"    such as {_line(family['example'])}"


def _line(line: _Table) -> str:
    return (
        f"a = {_vector(line['direction'])}: R has slope {line['slope']:.12g}, "
        f"for {line['start']:.12g} <= t <= {line['end']:.12g}"
    )


def _groups(groups: dict[str, list[str]]) -> str:
    return ", ".join(f"{variable} = {{{', '.join(blocks)}}}" for variable, blocks in groups.items())


def _equations(texts: list[str]) -> str:
    return ", ".join(map(_equation, texts)) or "no condition"


def _equation(text: str) -> str:
    if len(text) > _LONGEST_EQUATION:
        terms = 1 + text.count(" + ") + text.count(" - ")
        return f"({terms:,} terms, which --json gives) = 0"
    rest, sign, constant = ["", "", *text.rsplit(" ", 2)][-3:]
    if sign and constant.isdigit():
        return f"{rest} = {'-' if sign == '+' else ''}{constant}"
    return f"{text} = 0"


def _vector(values: list[float]) -> str:
    return f"({', '.join(f'{value:.12g}' for value in values)})"
