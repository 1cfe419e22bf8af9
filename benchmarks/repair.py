"""Compare the results for repairable plants, and their times, with repyability's.

    pip install ".[benchmark]"
    python benchmarks/repair.py [CASE ...]

Both tools get the same directed graph, with a block on each node and seeded lives and repair times.
The time is the best CPU time of three runs, with the model's construction and without imports; it
covers the five long-run results. The exit status is 1 if any two answers differ.
"""

import argparse
import random
import sys
import time
from itertools import pairwise
from typing import NamedTuple

import surpyval
from repyability import RepairableRBD

from rket.analysis import Diagram, Exponential, Lognormal, Repair, Weibull, analyse

LONG_RUN = {
    "availability": "mean_availability",
    "unavailability": "mean_unavailability",
    "failure_frequency": "system_failure_frequency",
    "mean_up_time": "mean_up_time",
    "mean_down_time": "mean_down_time",
}
"""Each key of ours, and repyability's method for it."""
TOLERANCE = 1e-9
POINT_TOLERANCE = 1e-5
"""repyability solves the renewal equation numerically, and states an error of up to 4e-6."""
TIME = 30.0
RUNS = 3


class Plant(NamedTuple):
    """Every node but `s` and `t` is a block. `ageing` mixes Weibull and lognormal lives in."""

    links: list
    votes: dict
    ageing: bool = False


def stages(count, width, needed=1, ageing=False):
    """Return banks of `width` blocks in series, where each block needs some of the bank before."""
    banks = [["s"], *([f"{i}.{j}" for j in range(width)] for i in range(count)), ["t"]]
    links = [(u, v) for before, after in pairwise(banks) for u in before for v in after]
    return Plant(links, {node: needed for bank in banks[2:] for node in bank}, ageing)


def grid(size):
    """Return a square of blocks whose links run right and down."""
    links = [
        (f"{row}.{column}", f"{row + down}.{column + right}")
        for row in range(size)
        for column in range(size)
        for down, right in ((1, 0), (0, 1))
        if max(row + down, column + right) < size
    ]
    return Plant([("s", "0.0"), *links, (f"{size - 1}.{size - 1}", "t")], {})


CASES = {
    "pair": stages(1, 2),
    "votes-12": stages(4, 3, needed=2),
    "ageing-20": stages(10, 2, ageing=True),
    "stages-200": stages(100, 2),
    "grid-36": grid(6),
    "grid-64": grid(8),
}


def blocks_of(plant):
    """Return each block's life for rket, the same for repyability, and its MTTR."""
    draw = random.Random(0)
    blocks = {}
    for name in sorted({node for link in plant.links for node in link} - {"s", "t"}):
        scale, shape, mu = draw.uniform(200, 2000), draw.uniform(0.7, 3), draw.uniform(5, 7)
        kinds = [
            (Exponential(1 / scale), surpyval.Exponential.from_params([1 / scale])),
            (Weibull(shape, scale), surpyval.Weibull.from_params([scale, shape])),
            (Lognormal(mu, 0.5), surpyval.LogNormal.from_params([mu, 0.5])),
        ]
        blocks[name] = (*(draw.choice(kinds) if plant.ageing else kinds[0]), draw.uniform(2, 48))
    return blocks


def ours(plant, blocks):
    diagram = Diagram(
        "s",
        "t",
        plant.links,
        {name: life for name, (life, _, _) in blocks.items()},
        node_blocks={name: name for name in blocks},
        votes=plant.votes,
        directed=True,
        repairs={name: Repair(mttr) for name, (_, _, mttr) in blocks.items()},
    )
    result = analyse(diagram, time=TIME, thorough=True)
    return [getattr(result, key) for key in LONG_RUN], lambda: result.point_availability


def theirs(plant, blocks):
    components = {
        name: {"reliability": life, "repairability": surpyval.Exponential.from_params([1 / mttr])}
        for name, (_, life, mttr) in blocks.items()
    }
    model = RepairableRBD(plant.links, components, k=plant.votes)
    values = [float(getattr(model, method)()) for method in LONG_RUN.values()]
    return values, lambda: model.point_availability([TIME])[0]


def timed(tool, plant):
    """Return the long-run results, a function for the point availability, and the best time."""
    blocks, seconds = blocks_of(plant), []
    for _ in range(RUNS):
        start = time.process_time()
        values, point = tool(plant, blocks)
        seconds.append(time.process_time() - start)
    return values, point, min(seconds)


def compare(case):
    """Print a line for one case, and return whether the answers agree."""
    plant = CASES[case]
    values, point, seconds = timed(ours, plant)
    their_values, their_point, their_seconds = timed(theirs, plant)
    gap = max(abs(a / b - 1) for a, b in zip(values, their_values, strict=True))
    point_gap = 0 if plant.ageing else abs(point() - their_point())
    agreed = gap <= TOLERANCE and point_gap <= POINT_TOLERANCE
    print(
        f"{case:<12}U = {values[1]:<12.6g} long run within {gap:.0e}, "
        + ("" if plant.ageing else f"A(t) within {point_gap:.0e}, ")
        + f"{seconds:.4f} s; repyability takes {their_seconds / seconds:.1f} times as long"
        + ("" if agreed else "  DIFFERS"),
        flush=True,
    )
    return agreed


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("cases", nargs="*", metavar="CASE", help=", ".join(CASES))
    verdicts = [compare(case) for case in parser.parse_args().cases or CASES]
    sys.exit(not all(verdicts))
