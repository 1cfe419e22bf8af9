"""The pieces of a block diagram, and the spacing between them, in whole CSS pixels."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

Point = tuple[int, int]
Segment = tuple[int, int, int, int]

BOX_LENGTH = 36
BOX_BREADTH = 24
LEAD = 14
"""The least wire between a box and a corner or a junction."""
CLEARANCE = 14
"""The least space between boxes on neighbouring wires."""
JOG = 12
"""The least distance between two wires that meet a bus from opposite sides, unless in line."""


class Place(NamedTuple):
    """Where a child's entry is, and whether the child runs downwards from it."""

    x: int
    y: int
    turned: bool = False


class VoteCircle(NamedTuple):
    """The circle after a bank, whose text says how many of its rows are needed: k/n."""

    centre: Point
    text: str

    @property
    def radius(self) -> int:
        """Enough to hold the text."""
        return 2 + 4 * len(self.text)


class Arrow(NamedTuple):
    """An arrowhead on a wire, and the way that it points, as a step of any length."""

    tip: Point
    way: Point


@dataclass
class Part:
    """One node's share of a diagram. It is entered at (0, 0) and left at (`length`, 0).

    It reaches `above` and `below` that line. Wires run rightwards or downwards. A part that shares
    its parent's buses, or is folded, is entered and left at the heights in `ends`. Each of its
    `children` stands at the matching one of `places`.
    """

    length: int
    above: int
    below: int
    children: Sequence["Part"] = ()
    places: list[Place] = field(default_factory=list)
    wires: list[Segment] = field(default_factory=list)
    junctions: list[Point] = field(default_factory=list)
    hops: list[Point] = field(default_factory=list)
    votes: list[VoteCircle] = field(default_factory=list)
    arrows: list[Arrow] = field(default_factory=list)
    is_box: bool = False
    ends: tuple[Sequence[int], Sequence[int]] = ((0,), (0,))

    def add_bus(self, x: int, arms: Sequence[int]) -> None:
        """Join the wires that reach `x` at these heights, with a dot where three or more meet."""
        top, bottom = min(arms), max(arms)
        if top < bottom:
            self.wires.append((x, top, x, bottom))
        for y in sorted(set(arms)):
            if arms.count(y) + (y > top) + (y < bottom) > 2:
                self.junctions.append((x, y))

    def add_ends(self, first: Sequence[int], last: Sequence[int]) -> None:
        """Join the wires at these heights to the entry and to the exit."""
        self.add_bus(0, [0, *first])
        self.add_bus(self.length, [0, *last])

    def add_row(self, child: "Part", start: int, y: int, left: int, right: int) -> Place:
        """Wire a child that begins at `start` to the buses at `left` and `right`."""
        spans = ((left, start), (start + child.length, right))
        for (a, b), heights in zip(spans, child.ends, strict=True):
            self.wires += [(a, y + height, b, y + height) for height in heights if a < b]
        return Place(start, y)


def entry_height(first: Sequence[int], last: Sequence[int]) -> int:
    """Return where to enter and leave two buses that have arms at these heights.

    It is near the middle of what both span, and in line with an arm or well clear of all.
    """
    wanted = (max(min(first), min(last)) + min(max(first), max(last))) // 2
    arms = sorted({*first, *last})
    options = [wanted, *arms, *[arm + side for arm in arms for side in (-JOG, JOG)]]
    clear = [y for y in options if all(y == arm or abs(y - arm) >= JOG for arm in arms)]
    return min(clear, key=lambda y: (abs(y - wanted) - JOG * (y in arms), y))
