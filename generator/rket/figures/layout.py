"""Where the boxes and wires of a network's block diagram go. Geometry only: nothing is drawn.

Parts are measured from the leaves up: in a row for series, stacked between two buses for parallel,
and by the prime's plan for a prime. Then they are placed from the root down.
"""

from functools import lru_cache
from typing import NamedTuple

from rket.figures.parts import (
    BOX_BREADTH,
    BOX_LENGTH,
    CLEARANCE,
    LEAD,
    Part,
    Place,
    Point,
    Segment,
    entry_height,
)
from rket.figures.plan import fitted
from rket.figures.tidiest import plan_of
from rket.networks.tree import Node

TERMINAL_RADIUS = 4

_MARGIN = 4
_TERMINAL_LEAD = 22
_SERIES_LEAD = 18


class Layout(NamedTuple):
    """A diagram in CSS pixels, from the top left corner.

    `boxes` holds each block's (left, top, right, bottom), in the order of the blocks. Wires run
    rightwards or downwards. They join where they touch, except at `hops`, where two cross.
    """

    width: int
    height: int
    boxes: list[Segment]
    wires: list[Segment]
    junctions: list[Point]
    hops: list[Point]
    terminals: tuple[Point, Point]


def layout_of(node: Node, label_width: int = 0) -> Layout:
    """Lay out a network, in boxes at least `label_width` wide.

    >>> from rket.networks.names import parse
    >>> layout_of(parse("S")).boxes
    [(30, 4, 66, 28), (84, 4, 120, 28)]
    """
    label_width = max(BOX_BREADTH, label_width + label_width % 2)
    whole = _part(node, False, label_width, False)
    left, axis = _MARGIN + TERMINAL_RADIUS, _MARGIN + whole.above
    start = left + _TERMINAL_LEAD
    end = start + whole.length
    right = end + _TERMINAL_LEAD
    layout = Layout(
        width=right + left,
        height=axis + whole.below + _MARGIN,
        boxes=[],
        wires=[(left, axis, start, axis), (end, axis, right, axis)],
        junctions=[],
        hops=[],
        terminals=((left, axis), (right, axis)),
    )
    pending = [(node, Place(start, axis), False)]
    while pending:
        inner, place, in_parallel = pending.pop()
        part = _part(inner, place.turned, label_width, in_parallel)
        if not inner.children:
            layout.boxes.extend(_moved([(0, -part.above, part.length, part.below)], place))
            continue
        layout.wires.extend(_moved(part.wires, place))
        layout.junctions.extend([_at(x, y, place) for x, y in part.junctions])
        layout.hops.extend([_at(x, y, place) for x, y in part.hops])
        places = [Place(*_at(x, y, place), turned != place.turned) for x, y, turned in part.places]
        placed = zip(inner.children, places, strict=True)
        pending += [(child, at, inner.kind == "parallel") for child, at in placed][::-1]
    return layout


def _at(x: int, y: int, place: Place) -> Point:
    return (place.x + y, place.y + x) if place.turned else (place.x + x, place.y + y)


def _moved(segments: list[Segment], place: Place) -> list[Segment]:
    x, y, turned = place
    if turned:
        return [(x + b, y + a, x + d, y + c) for a, b, c, d in segments]
    return [(x + a, y + b, x + c, y + d) for a, b, c, d in segments]


@lru_cache(maxsize=4096)
def _part(node: Node, turned: bool, label_width: int, in_parallel: bool) -> Part:
    """Measure a node. Labels stay level, so a turned box grows across its wire to hold one."""
    if not node.children:
        half = (label_width if turned else BOX_BREADTH) // 2
        return Part(BOX_LENGTH if turned else max(BOX_LENGTH, label_width), half, half)
    if node.prime:
        plan = plan_of(node.prime)
        rungs = {rung.slot for rung in plan.rungs}
        turns = [turned != (slot in rungs) for slot in range(node.prime.slots)]
        held = zip(node.children, turns, strict=True)
        parts = [_part(child, turn, label_width, False) for child, turn in held]
        return fitted(plan, parts, shares_buses=in_parallel)
    children = [
        _part(child, turned, label_width, node.kind == "parallel") for child in node.children
    ]
    return _in_series(children) if node.kind == "series" else _in_parallel(children)


def _in_series(children: list[Part]) -> Part:
    part = Part(0, max(c.above for c in children), max(c.below for c in children))
    for child in children:
        if part.places:
            part.wires.append((part.length, 0, part.length + _SERIES_LEAD, 0))
            part.length += _SERIES_LEAD
        part.places.append(Place(part.length, 0))
        part.length += child.length
    return part


def _in_parallel(children: list[Part]) -> Part:
    rows, height = [], -CLEARANCE
    for child in children:
        rows.append(height + CLEARANCE + child.above)
        height = rows[-1] + child.below
    first, last = (
        [y + arm for child, y in zip(children, rows, strict=True) for arm in child.ends[side]]
        for side in (0, 1)
    )
    axis = entry_height(first, last)
    length = max(child.length + (2 * LEAD if len(child.ends[0]) == 1 else 0) for child in children)
    part = Part(length, axis, height - axis)
    for child, y in zip(children, rows, strict=True):
        part.places.append(part.add_row(child, (length - child.length) // 2, y - axis, 0, length))
    part.add_ends([y - axis for y in first], [y - axis for y in last])
    return part
