"""Reads a layout as a person would, from its wires, dots and boxes alone, and checks it."""

from collections import defaultdict
from itertools import combinations, pairwise
from xml.etree import ElementTree

from rket.analysis import Diagram
from rket.figures.entry_diagram import entry_layout
from rket.networks.graphs import dual_of, minimal_paths

CLEAR = 10
"""The least distance, in pixels, between things that are not joined."""


def layout_of(node, label_width=0):
    return entry_layout(node, label_width)[0]


def distance(a, b):
    """Return the gap between two upright rectangles, of which wires and points are thin ones."""
    return max(a[0] - b[2], b[0] - a[2], a[1] - b[3], b[1] - a[3])


def directions(wires):
    """Return, for each point where a wire ends or wires touch, the ways that wires leave it."""
    points = {end for wire in wires for end in (wire[:2], wire[2:])}
    touching = []
    for (i, a), (j, b) in combinations(enumerate(wires), 2):
        if distance(a, b) <= 0:
            low, high = (max(a[0], b[0]), max(a[1], b[1])), (min(a[2], b[2]), min(a[3], b[3]))
            assert low == high, f"wires {a} and {b} run along each other"
            points.add(low)
            touching.append((i, j, low))
    ways = defaultdict(set)
    for x, y in points:
        for left, top, right, bottom in wires:
            if left <= x <= right and top <= y <= bottom:
                arms = {"w": left < x, "e": x < right, "n": top < y, "s": y < bottom}
                ways[x, y].update(way for way, present in arms.items() if present)
    return ways, touching


def paths_between(edges, source, target):
    """Return the sets of edges on the simple paths."""
    found, walks = set(), [([source], [])]
    while walks:
        visited, used = walks.pop()
        if visited[-1] == target:
            found.add(tuple(sorted(used)))
            continue
        for number, (a, b) in enumerate(edges):
            for here, there in ((a, b), (b, a)):
                if here == visited[-1] and there not in visited:
                    walks.append(([*visited, there], [*used, number]))
    return found


def check_layout(layout, node):
    wires, boxes = layout.wires, layout.boxes
    assert len(boxes) == node.blocks
    for left, top, right, bottom in wires + boxes:
        assert 0 < left <= right < layout.width and 0 < top <= bottom < layout.height
    assert all((a == c) != (b == d) for a, b, c, d in wires), "a wire is slanted or has no length"
    assert all(distance(a, b) >= CLEAR for a, b in combinations(boxes, 2)), "boxes are too close"

    ways, touching = directions(wires)
    net = list(range(len(wires)))
    for i, j, point in touching:
        if point not in layout.hops:
            net = [net[i] if one == net[j] else one for one in net]
    crossing = {(i, j) for i, j, point in touching if point in layout.hops}
    for (i, a), (j, b) in combinations(enumerate(wires), 2):
        if net[i] != net[j] and (i, j) not in crossing:
            assert distance(a, b) >= CLEAR, f"wires {a} and {b} are too close"

    assert len(crossing) == len(layout.hops)
    assert all(len(ways[hop]) == 4 for hop in layout.hops)
    assert bool(layout.hops) == (dual_of(node) is None), "only a non-planar network has hops"
    forks = [point for point, arms in ways.items() if len(arms) > 2]
    assert sorted(forks) == sorted(layout.junctions + layout.hops), "a dot is missing or stray"
    assert all(distance(a * 2, b * 2) >= CLEAR for a, b in combinations(forks, 2))

    edges, ports = [], []
    for box in boxes:
        near = [i for i, wire in enumerate(wires) if distance(box, wire) < CLEAR]
        assert len(near) == 2, f"a wire runs through or beside the box {box}"
        before, after = sorted(wires[i] for i in near)
        left, top, right, bottom = box
        x, y = (left + right) / 2, (top + bottom) / 2
        assert (before[2:], after[:2]) in [((left, y), (right, y)), ((x, top), (x, bottom))]
        ports += [before[2:], after[:2]]
        edges.append([net[i] for i in near])
    loose = [point for point, arms in ways.items() if len(arms) == 1]
    assert sorted(loose) == sorted([*ports, *layout.terminals]), "a wire ends in the air"

    source, target = layout.terminals
    assert source[1] == target[1]
    assert all(source[0] <= thing[0] and thing[2] <= target[0] for thing in wires + boxes)
    ends = [
        next(net[i] for i, wire in enumerate(wires) if terminal in (wire[:2], wire[2:]))
        for terminal in layout.terminals
    ]
    assert paths_between(edges, *ends) == set(minimal_paths(node))


def texts(svg):
    return [e.text for e in ElementTree.fromstring(svg).iter() if e.tag.endswith("text")]


def read_back(layout, names):
    """Return the diagram that a layout's marks show. A vote is read towards its circle."""
    stops = {end for wire in layout.wires for end in (wire[:2], wire[2:])}
    wires, links, votes = list(layout.wires), [], {}
    for circle in layout.votes:
        (x, y), radius = circle.centre, circle.radius
        lead = next(w for w in wires if w[2:] in ((x - radius, y), (x, y - radius)))
        is_level = lead[1] == lead[3]
        bus = next(w for w in wires if (w[0] == w[2]) == is_level and distance(w, lead) <= 0)
        wires = [wire for wire in wires if wire not in (lead, bus)]
        rows = [wire[2:] for wire in wires if distance(wire, bus) <= 0]
        votes[str((x, y))], count = map(int, circle.text.split("/"))
        assert count == len(rows)
        links += [(row, (x, y), None) for row in rows]
        links.append(((x, y), (x + radius, y) if is_level else (x, y + radius), None))
    for wire in wires:
        for a, b in pairwise(sorted(stop for stop in stops if distance(wire, stop * 2) <= 0)):
            for start, end in ((a, b), (b, a)):
                back = tuple((p > q) - (p < q) for p, q in zip(start, end, strict=True))
                if (start, back) not in layout.arrows:
                    links.append((start, end, None))
    for box, name in zip(layout.boxes, names, strict=True):
        a, b = [stop for stop in stops if distance(box, stop * 2) <= 0]
        links += [(a, b, name), (b, a, name)]
    links = [(str(start), str(end), name) for start, end, name in links]
    return Diagram(*map(str, layout.terminals), links, votes=votes, directed=True)


def check_clear(layout):
    """Check that no box or circle touches another, is crossed by a wire, or leaves the sheet."""
    circles = [(*c.centre, c.radius) for c in layout.votes]
    things = layout.boxes + [(x - r, y - r, x + r, y + r) for x, y, r in circles]
    for left, top, right, bottom in things + layout.wires:
        assert 0 < left <= right < layout.width and 0 < top <= bottom < layout.height
    assert all(distance(a, b) >= CLEAR for a, b in combinations(things, 2))
    for thing in things:
        assert [distance(thing, w) for w in layout.wires if distance(thing, w) < CLEAR] == [0, 0]
