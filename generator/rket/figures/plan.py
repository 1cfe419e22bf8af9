"""A prime's plan: which wires run in line and what lies above what, whatever its slots hold.

`Choices` offers the plans of one route through the columns. `fitted` gives a plan its lengths. It
packs the columns leftwards and rightwards, and the tracks upwards and downwards, by longest paths,
and takes the mean, which keeps every clearance and centres whatever has room to move.
"""

from collections.abc import Iterator, Sequence
from graphlib import TopologicalSorter
from itertools import combinations, pairwise
from typing import NamedTuple

from rket.figures.layout_parts import BOX_BREADTH, CLEARANCE, JOG, Part, Place, entry_height
from rket.figures.sweep_columns import Bus, Slice

Pair = tuple[int, int]
Level = tuple[int, ...]
"""The links that meet a column at one height: two in line, or one."""

_MARGIN = BOX_BREADTH // 2
_LEAD = 12
_RUNG_LEAD = 20
_SNAP = 44
"""How far a part may leave the middle of its wire to stand in line with another."""


class Strand(NamedTuple):
    """A level wire between two columns. It holds a slot between the columns `bay`, or is a rail."""

    slot: int | None
    left: int
    right: int
    track: int
    bay: Pair


class Rung(NamedTuple):
    """An upright wire between two tracks, which holds a slot between the tracks `bay`."""

    slot: int
    column: int
    top: int
    bottom: int
    bay: Pair


class Plan(NamedTuple):
    """Tracks are the heights of wires, numbered so that none lies above an earlier neighbour."""

    columns: int
    tracks: int
    links: list[Strand]
    rungs: list[Rung]
    buses: list[tuple[int, list[int]]]
    """Each bus's column and the tracks of its arms. The terminals' are first and last."""
    hops: list[Pair]
    stacked: list[Pair]
    """Links that run one just above the other."""
    apart: list[tuple[int, int, int]]
    """Tracks that follow each other in a column, and the least distance between them."""
    starts: dict[int, int]
    """The vertex at the left or upper end of each slot, before any mirroring."""


class Choices:
    """What a route leaves open: how wires line up across each bus, and where hopped slots go.

    `counts` holds the number of options for each choice, and `plan` takes one option for each.
    """

    def __init__(self, columns: Sequence[Slice]) -> None:
        self._columns = columns
        self._slots: list[int | None] = []
        self._spans: list[list[int]] = []
        self._stacked: list[Pair] = []
        self._cells: list[list[tuple[int | None, list[list[Level]]]]] = []
        self._hops: list[Pair] = []
        self._starts = {
            slot: bus.vertex
            for column in columns
            for bus in column.buses
            for slot in (*bus.leaving, bus.rung)
            if slot is not None and slot >= 0
        }
        self._read()
        hopping = [link for _, link in self._hops]
        self.counts = [len(options) for column in self._cells for _, options in column]
        self.counts += [1 + hopping.count(link) for link in range(len(self._slots))]

    def _read(self) -> None:
        """Number the links, and cut each column into cells: a passing link, or a bus's arms."""
        before: dict[int, int] = {}
        for number, column in enumerate(self._columns):
            new = {wire for bus in column.buses for wire in bus.leaving}
            after = {}
            for wire in column.wires:
                after[wire] = len(self._slots) if wire in new else before[wire]
                if wire in new:
                    self._slots.append(wire if wire >= 0 else None)
                    self._spans.append([number, number])
                self._spans[after[wire]][1] = number + 1
            passing = [link for link in before.values() if link in after.values()]
            cells: list[tuple[int | None, list[list[Level]]]] = []
            for gap in range(len(passing) + 1):
                for index, bus in enumerate(column.buses):
                    ins = _in_gap(before, bus.arriving, passing, gap)
                    outs = _in_gap(after, bus.leaving, passing, gap)
                    if ins or outs:
                        cells.append((index, _alignments(ins, outs)))
                if gap < len(passing):
                    cells.append((None, [[(passing[gap],)]]))
                    if gap in _hopped(column.buses):
                        self._hops.append((number, passing[gap]))
            self._cells.append(cells)
            self._stacked += pairwise(after.values())
            before = after

    def plan(self, picks: Sequence[int]) -> Plan:
        """Return the plan with these options."""
        picked = iter(picks)
        levels = [
            [(bus, level) for bus, options in cells for level in options[next(picked)]]
            for cells in self._cells
        ]
        track = _tracks(len(self._slots), [[level for _, level in one] for one in levels])
        links = []
        for link, (left, right) in enumerate(self._spans):
            stops = [left, *[column for column, hopping in self._hops if hopping == link], right]
            bay = list(pairwise(stops))[next(picked)]
            links.append(Strand(self._slots[link], left, right, track[link], bay))
        rungs, buses, apart = [], [], []
        for number, (column, own) in enumerate(zip(self._columns, levels, strict=True)):
            heights = [track[level[0]] for _, level in own]
            arms = [
                [track[link] for owner, level in own if owner == index for link in level]
                for index in range(len(column.buses))
            ]
            ends: list[list[int]] = [[] for _ in arms]
            for index, bus in enumerate(column.buses):
                if bus.rung is not None:
                    top, bottom = arms[index][-1], arms[index + 1][0]
                    bay = (top, heights[heights.index(top) + 1])
                    rungs.append(Rung(bus.rung, number, top, bottom, bay))
                    ends[index].append(top)
                    ends[index + 1].append(bottom)
            buses += [(number, level + upright) for level, upright in zip(arms, ends, strict=True)]
            for (upper, a), (lower, b) in pairwise(own):
                apart.append((track[a[0]], track[b[0]], JOG if upper == lower else 2 * JOG))
        hops = [(column, track[link]) for column, link in self._hops]
        size = len(levels), max(track) + 1
        return Plan(*size, links, rungs, buses, hops, self._stacked, apart, self._starts)


def _in_gap(links: dict[int, int], wires: Sequence[int], passing: list[int], gap: int) -> list[int]:
    """Return the links of those wires that have this many passing links above them."""
    found, above = [], 0
    for wire, link in links.items():
        above += link in passing
        if above == gap and wire in wires:
            found.append(link)
    return found


def _hopped(buses: Sequence[Bus]) -> Iterator[int]:
    """Yield the places, among the passing wires, of those that cross a bus or a rung."""
    for index, bus in enumerate(buses):
        yield from range(bus.top, bus.bottom if bus.rung is None else buses[index + 1].top)


def _alignments(ins: list[int], outs: list[int]) -> list[list[Level]]:
    """Return the ways to set the fewer arms of a bus in line with the others, or between them."""
    few, many = sorted((ins, outs), key=len)
    options: list[list[Level]] = []
    for partners in combinations(many, len(few)):
        facing = dict(zip(partners, few, strict=True))
        options.append([(link, facing[link]) if link in facing else (link,) for link in many])
    if len(few) == len(many) - 1 > 0:
        between = [link for pair in zip(many, few, strict=False) for link in pair]
        options.append([(link,) for link in (*between, many[-1])])
    return options


def _tracks(links: int, columns: list[list[Level]]) -> list[int]:
    """Return each link's track. Links in line share one."""
    leader = list(range(links))
    for levels in columns:
        for level in levels:
            leader[max(level)] = leader[min(level)]
    above: dict[int, list[int]] = {link: [] for link in leader}
    for levels in columns:
        for upper, lower in pairwise(levels):
            above[leader[lower[0]]].append(leader[upper[0]])
    order = list(TopologicalSorter(above).static_order())
    return [order.index(link) for link in leader]


def mirrored(plan: Plan) -> Plan:
    """Return the plan with left and right exchanged."""
    last = plan.columns - 1
    return plan._replace(
        links=[
            Strand(slot, last - right, last - left, track, (last - bay[1], last - bay[0]))
            for slot, left, right, track, bay in plan.links
        ],
        rungs=[rung._replace(column=last - rung.column) for rung in plan.rungs],
        buses=[(last - column, tracks) for column, tracks in reversed(plan.buses)],
        hops=[(last - column, track) for column, track in plan.hops],
    )


def fitted(plan: Plan, children: Sequence[Part], shares_buses: bool = False) -> Part:
    """Return the prime with these parts in its slots. Those on rungs are measured as turned.

    A prime in parallel with something shares that node's buses, and has none at its own ends.
    """
    rail = Part(0, _MARGIN, _MARGIN)
    held = [rail if link.slot is None else children[link.slot] for link in plan.links]
    xs, bays = _across(plan, held, children)
    ys, height = _down(plan, held, children)
    first, last = ([ys[track] for track in plan.buses[end][1]] for end in (0, -1))
    axis = entry_height(first, last)
    ys = [y - axis for y in ys]

    part = Part(xs[-1], axis, height - axis, children, [Place(0, 0)] * len(children))
    centres: list[int] = []
    for link, child, (low, high) in sorted(
        zip(plan.links, held, bays, strict=True), key=lambda item: item[2][1] - item[2][0]
    ):
        left, right, y = xs[link.left], xs[link.right], ys[link.track]
        if link.slot is None:
            part.wires.append((left, y, right, y))
            continue
        centre = min(max((xs[link.bay[0]] + xs[link.bay[1]]) // 2, low), high)
        in_line = [c for c in centres if low <= c <= high and abs(c - centre) <= _SNAP]
        centres.append(in_line[0] if in_line else centre)
        start = centres[-1] - child.length // 2
        part.places[link.slot] = part.add_row(child, start, y, left, right)
    for slot, column, top, bottom, (upper, lower) in plan.rungs:
        x, length = xs[column], children[slot].length
        start = (ys[upper] + ys[lower] - length) // 2
        part.places[slot] = Place(x, start, True)
        part.wires += [(x, ys[top], x, start), (x, start + length, x, ys[bottom])]
    for column, tracks in plan.buses[1:-1]:
        part.add_bus(xs[column], [ys[track] for track in tracks])
    ends = ([y - axis for y in first], [y - axis for y in last])
    if shares_buses:
        part.ends = ends
    else:
        part.add_ends(*ends)
    part.hops = [(xs[column], ys[track]) for column, track in plan.hops]
    return part


def _across(plan: Plan, held: list[Part], children: Sequence[Part]) -> tuple[list[int], list[Pair]]:
    """Return each column's x, and the least and greatest x of the middle of each link's part."""
    before, after = [_MARGIN] * plan.columns, [_MARGIN] * plan.columns
    for rung in plan.rungs:
        before[rung.column] = max(before[rung.column], children[rung.slot].above)
        after[rung.column] = max(after[rung.column], children[rung.slot].below)
    needs = [(a, b, after[a] + CLEARANCE + before[b]) for a, b in pairwise(range(plan.columns))]
    reaches = []
    for link, child in zip(plan.links, held, strict=True):
        (a, b), half = link.bay, child.length // 2
        reaches.append((a, b, after[a] + _LEAD + half, child.length - half + _LEAD + before[b]))
        if link.slot is not None:
            needs.append((a, b, sum(reaches[-1][2:])))
    xs, _ = _packed(needs, [0] * plan.columns, [0] * plan.columns)
    return xs, [(xs[a] + back, xs[b] - forth) for a, b, back, forth in reaches]


def _down(plan: Plan, held: list[Part], children: Sequence[Part]) -> tuple[list[int], int]:
    """Return each track's y, and the whole height."""
    above, below = [0] * plan.tracks, [0] * plan.tracks
    for link, child in zip(plan.links, held, strict=True):
        above[link.track] = max(above[link.track], child.above)
        below[link.track] = max(below[link.track], child.below)
    needs = [
        (plan.links[a].track, plan.links[b].track, held[a].below + CLEARANCE + held[b].above)
        for a, b in plan.stacked
    ]
    needs += [(*rung.bay, children[rung.slot].length + 2 * _RUNG_LEAD) for rung in plan.rungs]
    return _packed(needs + plan.apart, above, below)


def _packed(
    needs: list[tuple[int, int, int]], before: list[int], after: list[int]
) -> tuple[list[int], int]:
    """Return positions, and their extent, with each (a, b, distance) at least that far apart."""
    needs = sorted(needs)
    forwards, backwards = list(before), list(after)
    for a, b, distance in needs:
        forwards[b] = max(forwards[b], forwards[a] + distance)
    for a, b, distance in reversed(needs):
        backwards[a] = max(backwards[a], backwards[b] + distance)
    extent = max(map(sum, zip(forwards, backwards, strict=True)))
    return [(f + extent - b) // 2 for f, b in zip(forwards, backwards, strict=True)], extent
