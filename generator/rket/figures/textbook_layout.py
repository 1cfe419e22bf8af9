"""Where the boxes and wires of a textbook diagram go. Geometry only: nothing is drawn.

Parts are measured from the leaves up: in a row for series, stacked between two buses for parallel,
the same with a circle after it for a vote, and by its plan for a prime. Then they are placed from
the root down. A series that is longer than the room for it is folded, as a line of text is:

    o──[A]──[B]──[C]──┐
      ┌───────────────┘
      └──[D]──[E]────────o
"""

from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from math import inf
from typing import NamedTuple

from rket.figures.layout_parts import (
    BOX_LENGTH,
    CLEARANCE,
    LEAD,
    Arrow,
    Part,
    Place,
    Point,
    Segment,
    VoteCircle,
    entry_height,
)
from rket.figures.plan import Plan, fitted
from rket.figures.scheme import Scheme

TERMINAL_RADIUS = 4
MARGIN = 4

_TERMINAL_LEAD = 22
_SIDE = MARGIN + TERMINAL_RADIUS + _TERMINAL_LEAD
_SERIES_LEAD = 18
_NARROWEST_FOLD = 240
_ARROW_REACH = 14
"""From the end of a one-way part to the tip of its arrow."""
_BARE_WIRE = 6
"""The room on each side of a wire that has no block."""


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
    votes: list[VoteCircle]
    arrows: list[Arrow]
    terminals: tuple[Point, Point]


def scheme_layout(scheme: Scheme, width: float = inf, corner: Point = (0, 0)) -> Layout:
    """Lay out a scheme between two terminals, folding it where it would be wider than `width`.

    The layout starts at `corner`, and its size includes the room left before that.

    >>> from rket.figures.scheme import block, in_series
    >>> scheme_layout(in_series([block("A"), block("B")])).boxes
    [(30, 4, 66, 28), (84, 4, 120, 28)]
    """
    whole = measured(scheme, width - 2 * _SIDE)
    left, entry = corner[0] + MARGIN + TERMINAL_RADIUS, corner[1] + MARGIN + whole.above
    start = left + _TERMINAL_LEAD
    end, exit_ = start + whole.length, entry + whole.ends[1][0]
    right = end + _TERMINAL_LEAD
    layout = placed(whole, (start, entry))
    return layout._replace(
        width=end + _SIDE,
        height=layout.height + MARGIN,
        wires=[(left, entry, start, entry), (end, exit_, right, exit_), *layout.wires],
        terminals=((left, entry), (right, exit_)),
    )


def scheme_size(scheme: Scheme) -> tuple[int, int]:
    """Return the width and height of a scheme's unfolded layout, without placing anything."""
    whole = measured(scheme, inf)
    return whole.length + 2 * _SIDE, whole.above + whole.below + 2 * MARGIN


def placed(whole: Part, entry: Point) -> Layout:
    """Lay out a measured part from its entry. The terminals are its own two ends."""
    exit_ = (entry[0] + whole.length, entry[1] + whole.ends[1][0])
    layout = Layout(exit_[0], entry[1] + whole.below, [], [], [], [], [], [], (entry, exit_))
    pending = [(whole, Place(*entry))]
    while pending:
        part, place = pending.pop()
        if part.is_box:
            layout.boxes.extend(_moved([(0, -part.above, part.length, part.below)], place))
            continue
        layout.wires.extend(_moved(part.wires, place))
        layout.junctions.extend([_at(x, y, place) for x, y in part.junctions])
        layout.hops.extend([_at(x, y, place) for x, y in part.hops])
        for circle in part.votes:
            layout.votes.append(circle._replace(centre=_at(*circle.centre, place)))
        for tip, way in part.arrows:
            layout.arrows.append(Arrow(_at(*tip, place), _at(*way, Place(0, 0, place.turned))))
        places = [Place(*_at(x, y, place), turned != place.turned) for x, y, turned in part.places]
        pending += list(zip(part.children, places, strict=True))[::-1]
    return layout


def _at(x: int, y: int, place: Place) -> Point:
    return (place.x + y, place.y + x) if place.turned else (place.x + x, place.y + y)


def _moved(segments: list[Segment], place: Place) -> list[Segment]:
    x, y, turned = place
    if turned:
        return [(x + b, y + a, x + d, y + c) for a, b, c, d in segments]
    return [(x + a, y + b, x + c, y + d) for a, b, c, d in segments]


@lru_cache(maxsize=4096)
def measured(
    scheme: Scheme, room: float = inf, turned: bool = False, in_parallel: bool = False
) -> Part:
    """Measure a scheme. Labels stay level, so a turned box grows across its wire to hold one."""
    kind, children = scheme.kind, scheme.children
    if kind == "block":
        along, across = scheme.box[::-1] if turned else scheme.box
        return Part(max(BOX_LENGTH, along), across // 2, across // 2, is_box=True)
    if kind == "wire":
        return Part(LEAD, _BARE_WIRE, _BARE_WIRE, wires=[(0, 0, LEAD, 0)])
    if scheme.plan:
        return _prime(scheme, scheme.plan, turned, in_parallel)
    if kind == "series":
        return _folded([measured(child, room - 2 * LEAD, turned) for child in children], room)
    if kind == "parallel":
        return _bank([measured(child, room - 2 * LEAD, turned, True) for child in children])
    circle = VoteCircle((0, 0), f"{scheme.needed}/{len(children)}")
    room -= 3 * LEAD + 2 * circle.radius
    return _voted(_bank([measured(child, room, turned) for child in children]), circle)


def _prime(scheme: Scheme, plan: Plan, turned: bool, in_parallel: bool) -> Part:
    rungs = {rung.slot for rung in plan.rungs}
    parts = [
        measured(child, inf, turned != (slot in rungs))
        for slot, child in enumerate(scheme.children)
    ]
    for slot, sense in enumerate(scheme.arrows):
        if sense:
            parts[slot] = _one_way(parts[slot], sense)
    return fitted(plan, parts, shares_buses=in_parallel)


def _one_way(child: Part, sense: int) -> Part:
    """Return a part with an arrow on the wire that leaves it, to the right or else to the left."""
    part = Part(child.length + _ARROW_REACH, child.above, child.below, [child])
    part.places.append(part.add_row(child, 0 if sense > 0 else _ARROW_REACH, 0, 0, part.length))
    part.arrows.append(Arrow((part.length if sense > 0 else 0, 0), (sense, 0)))
    return part


def _row(children: list[Part]) -> Part:
    part = Part(0, max(c.above for c in children), max(c.below for c in children), children)
    for child in children:
        if part.places:
            part.wires.append((part.length, 0, part.length + _SERIES_LEAD, 0))
            part.length += _SERIES_LEAD
        part.places.append(Place(part.length, 0))
        part.length += child.length
    return part


def _folded(children: list[Part], room: float) -> Part:
    """Return parts in series, in as few rows as fit the room, and those as even as can be."""
    whole = _row(children)
    if whole.length <= room or room < _NARROWEST_FOLD:
        return whole
    lines = _broken(children, room - 2 * LEAD)
    while True:
        rows = [_row(line) for line in lines]
        narrower = _broken(children, max(row.length for row in rows) - 1)
        if len(narrower) > len(lines) or list(map(len, narrower)) == list(map(len, lines)):
            break
        lines = narrower
    part = Part(max(row.length for row in rows) + 2 * LEAD, rows[0].above, 0, rows)
    y = 0
    for row, following in pairwise(rows):
        turn, back = row.length + 2 * LEAD, y + row.below + CLEARANCE
        onward = back + CLEARANCE + following.above
        part.places.append(part.add_row(row, LEAD, y, 0, turn))
        part.wires += [(turn, y, turn, back), (0, back, turn, back), (0, back, 0, onward)]
        y = onward
    part.places.append(part.add_row(rows[-1], LEAD, y, 0, part.length))
    part.below, part.ends = y + rows[-1].below, ((0,), (y,))
    return part


def _broken(children: list[Part], room: float) -> list[list[Part]]:
    """Fill each line in turn. A part that is longer than the room has a line to itself."""
    lines: list[list[Part]] = []
    used = inf
    for child in children:
        used += _SERIES_LEAD + child.length
        if used > room:
            lines.append([])
            used = child.length
        lines[-1].append(child)
    return lines


def _bank(children: list[Part]) -> Part:
    """Return parts stacked between two buses. Those that are single boxes get one length."""
    longest = max([child.length for child in children if child.is_box], default=0)
    children = [
        replace(child, length=longest) if child.is_box and child.length < longest else child
        for child in children
    ]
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
    part = Part(length, axis, height - axis, children)
    for child, y in zip(children, rows, strict=True):
        part.places.append(part.add_row(child, (length - child.length) // 2, y - axis, 0, length))
    part.add_ends([y - axis for y in first], [y - axis for y in last])
    return part


def _voted(bank: Part, circle: VoteCircle) -> Part:
    rim, radius = bank.length + LEAD, circle.radius
    return Part(
        rim + 2 * radius,
        max(bank.above, radius),
        max(bank.below, radius),
        [bank],
        [Place(0, 0)],
        wires=[(bank.length, 0, rim, 0)],
        votes=[circle._replace(centre=(rim + radius, 0))],
    )
