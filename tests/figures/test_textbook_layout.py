import random

import pytest

from rket.networks.graphs import dual_of
from rket.networks.ids import count, from_id, networks
from rket.networks.names import parse
from rket.networks.primes import primes_with
from rket.networks.tree import BLOCK, filled, parallel, series
from tests.figures.inspection import check_layout, layout_of


def centres(layout):
    return [((a + c) // 2, (b + d) // 2) for a, b, c, d in layout.boxes]


@pytest.mark.parametrize("blocks", range(1, 10))
def test_every_network_is_drawn_cleanly_and_wired_as_it_is(blocks):
    for node in networks(blocks):
        check_layout(layout_of(node), node)


@pytest.mark.parametrize("blocks", [10, 11, 12])
def test_a_sample_of_larger_bridges(blocks):
    for index in random.Random(blocks).sample(range(count(blocks, "bridge")), 12):
        node = from_id(f"{blocks}b{index + 1}")
        check_layout(layout_of(node), node)


@pytest.mark.parametrize("label_width", [0, 75])
@pytest.mark.parametrize("slots", [5, 7, 8])
def test_any_slot_holds_any_part(slots, label_width):
    parts = [parse(name) for name in ("S3", "P4", "PSP", "B1", "B7", "PB2")]
    for prime in primes_with(slots):
        for slot in range(slots):
            for part in parts:
                node = filled(prime, [part if i == slot else BLOCK for i in range(slots)])
                layout = layout_of(node, label_width)
                check_layout(layout, node)
                assert all(right - left >= label_width for left, _, right, _ in layout.boxes)


def test_the_wheatstone_bridge_is_an_h():
    layout = layout_of(parse("B1"))
    one, two, three, four, five = centres(layout)
    assert one[0] == two[0] < three[0] < four[0] == five[0]
    assert one[1] == four[1] < three[1] < two[1] == five[1]
    assert three == (layout.width / 2, layout.height / 2)
    left, top, right, bottom = layout.boxes[2]
    assert bottom - top > right - left


def test_the_double_bridge_is_a_ladder():
    places = centres(layout_of(parse("B6")))
    assert len({x for x, _ in places}) == 5
    assert len({y for _, y in places}) == 3


def test_a_bridge_in_parallel_shares_the_buses():
    layout = layout_of(parse("PB1"))
    assert len({left for left, _, right, _ in layout.wires if left == right}) == 3


def test_one_hop_is_enough_for_each_non_planar_prime_to_nine_slots():
    nodes = [filled(prime, [BLOCK] * n) for n in range(5, 10) for prime in primes_with(n)]
    assert [len(layout_of(node).hops) for node in nodes if dual_of(node) is None] == [1] * 5


def test_series_reads_rightwards_and_parallel_downwards():
    for name in ("S7", "P7"):
        places = centres(layout_of(parse(name)))
        assert places == sorted(places)


def test_two_hundred_blocks_nested_as_deep_as_they_go():
    node = BLOCK
    for level in range(199):
        node = (series, parallel)[level % 2](BLOCK, node)
    check_layout(layout_of(node), node)


def test_the_inspection_notices_faults():
    node = parse("B7")
    layout = layout_of(node)
    boxes, (x, y) = layout.boxes, centres(layout)[0]
    faults = [
        layout._replace(boxes=[boxes[1], boxes[0], *boxes[2:]]),
        layout._replace(wires=layout.wires[:-1]),
        layout._replace(wires=[*layout.wires, (x, y - 20, x, y + 20)]),
        layout._replace(junctions=layout.junctions[1:]),
        layout._replace(hops=[], junctions=layout.junctions + layout.hops),
    ]
    for fault in faults:
        with pytest.raises(AssertionError):
            check_layout(fault, node)
