"""Time `rket.analysis` beside repyability, graphillion and relibmss.

    pip install ".[benchmark]"
    python benchmarks/analysis.py [--limit SECONDS] [--tools rket,relibmss] [CASE ...]

Every block is at 0.9, corner to corner. Each tool starts from the same list of links and runs in a
process of its own. The time is CPU time, with the model's construction and without imports; short
runs are repeated and the best is kept. The exit status is 1 if any two answers differ.
"""

import argparse
import json
import math
import os
import resource
import subprocess
import sys
import time
from functools import reduce
from operator import and_
from typing import NamedTuple

RELIABILITY = 0.9
MEMORY_BYTES = 4 * 10**9


class Grid(NamedTuple):
    """Undirected with blocks on links, or directed right and down with blocks on nodes."""

    rows: int
    columns: int
    directed: bool = False
    published: float | None = None

    def links(self):
        return [
            (f"r{row}c{column}", f"r{row + down}c{column + right}")
            for column in range(self.columns)
            for row in range(self.rows)
            for down, right in ((1, 0), (0, 1))
            if row + down < self.rows and column + right < self.columns
        ]


CASES = {
    "grid-9": Grid(9, 9, published=0.975661578356),
    "grid-10": Grid(10, 10, published=0.975661623142),
    "grid-11": Grid(11, 11),
    "directed-12": Grid(12, 12, directed=True, published=0.787318135961),
    "chain-1000": Grid(1, 1001),
    "chain-10000": Grid(1, 10_001),
    "ladder-1000": Grid(2, 334),
    "ladder-10000": Grid(2, 3334),
}


def nodes_of(links):
    return list(dict.fromkeys(node for link in links for node in link))


def rket():
    from rket.analysis import Diagram, analyse

    def solve(links, source, target, directed):
        if directed:
            blocks = {node: node for node in nodes_of(links)}
            diagram = Diagram(source, target, links, node_blocks=blocks, directed=True)
        else:
            diagram = Diagram(source, target, [(u, v, str(i)) for i, (u, v) in enumerate(links)])
        return analyse(diagram, reliability=RELIABILITY).reliability

    return solve


def repyability():
    from repyability import Network, NonRepairableRBD
    from surpyval import FixedEventProbability

    model = FixedEventProbability.from_params(1 - RELIABILITY)

    def solve(links, source, target, directed):
        if directed:
            edges = [("in", source), *links, (target, "out")]
            return NonRepairableRBD(edges, dict.fromkeys(nodes_of(links), model)).sf()
        return Network({i: (u, v, model) for i, (u, v) in enumerate(links)}, source, target).sf()

    return solve


def graphillion():
    from graphillion import GraphSet, Universe

    def solve(links, source, target, directed):
        if directed:
            sys.exit("it has no directed reliability")
        Universe.set_universe(links)
        return GraphSet.reliability(dict.fromkeys(links, RELIABILITY), [source, target])

    return solve


def relibmss():
    """It takes formulas, not graphs, so it is given the best recurrence for each shape.

    The variable defined last is tested first, so each step builds on top of the one before.
    """
    from relibmss import BDD

    def solve(links, source, target, directed):
        forest = BDD()
        nodes = nodes_of(links)
        live = dict.fromkeys(nodes, forest.const(False)) | {source: forest.const(True)}
        if directed:
            names = {}
            for u, v in links:
                if u not in names:
                    live[u] = names[u] = live[u] & forest.defvar(u)
                live[v] |= live[u]
            names[target] = live[target] = live[target] & forest.defvar(target)
        else:
            names = [str(i) for i in range(len(links))]
            arcs = [(*link, forest.defvar(name)) for link, name in zip(links, names, strict=True)]
            if len(links) < len(nodes):
                live[target] = reduce(and_, (link for _, _, link in arcs))
            elif len(links) < 1.5 * len(nodes):
                sweep(arcs, live, turns_back=False)
            else:
                before = None
                while before != (before := [function.get_id() for function in live.values()]):
                    sweep(arcs + arcs[::-1], live, turns_back=True)
        return live[target].prob(dict.fromkeys(names, RELIABILITY), [True])

    def sweep(arcs, live, turns_back):
        for u, v, link in arcs:
            live[v] |= live[u] & link
            if turns_back or u[-1] == v[-1]:  # A rung joins two nodes of one column.
                live[u] |= live[v] & link

    return solve


TOOLS = {tool.__name__: tool for tool in (rket, repyability, graphillion, relibmss)}


def measure(tool, case):
    """Run one case in this process, and print its answer, CPU seconds and peak megabytes."""
    grid = CASES[case]
    solve = TOOLS[tool]()
    links = grid.links()
    resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_BYTES, MEMORY_BYTES))
    times = []
    while len(times) < 7 and sum(times) < 2:
        start = time.process_time()
        answer = float(solve(links, links[0][0], links[-1][1], grid.directed))
        times.append(time.process_time() - start)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    print(json.dumps([answer, min(times), peak / (2**20 if sys.platform == "darwin" else 2**10)]))


def outcome(tool, case, limit):
    """Return the measurement from a fresh process, or the reason why there is none."""
    command = [sys.executable, __file__, "--measure", tool, case]
    # Idle threads spin, which would count against a tool's CPU time.
    one_thread = os.environ | {"OMP_NUM_THREADS": "1"}
    try:
        run = subprocess.run(command, capture_output=True, text=True, timeout=limit, env=one_thread)
    except subprocess.TimeoutExpired:
        return f"not finished in {limit:g} s"
    if run.returncode:
        return "failed: " + (run.stderr.strip().splitlines() or [str(run.returncode)])[-1][:70]
    return json.loads(run.stdout.splitlines()[-1])


def compare(cases, tools, limit):
    """Print a line for each case and tool. Return whether all the answers agree."""
    agreed = True
    seconds_of = {}
    for case in cases:
        expected = CASES[case].published
        for tool in tools:
            result = outcome(tool, case, limit)
            if not isinstance(result, str):
                answer, seconds, megabytes = result
                seconds_of[case, tool] = seconds
                expected = answer if expected is None else expected
                result = f"{answer:<20.12g}{seconds:8.4f} s {megabytes:6.0f} MB"
                if tool != "rket" and (case, "rket") in seconds_of:
                    result += f"  {seconds / seconds_of[case, 'rket']:.1f} times rket's time"
                if not math.isclose(answer, expected, rel_tol=1e-10, abs_tol=1e-300):
                    agreed, result = False, f"{result}  DIFFERS from {expected:.12g}"
            print(f"{case:<14}{tool:<13}{result}", flush=True)
    for shape in ("chain", "ladder"):
        short, long = (seconds_of.get((f"{shape}-{n}", "rket")) for n in (1000, 10_000))
        if short and long:
            print(f"rket: the {shape} of 10,000 takes {long / short:.1f} times that of 1,000")
    return agreed


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("cases", nargs="*", metavar="CASE", help=", ".join(CASES))
    parser.add_argument("--tools", default=",".join(TOOLS))
    parser.add_argument("--limit", type=float, default=60, help="seconds allowed to each run")
    parser.add_argument("--measure", nargs=2, help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.measure:
        measure(*options.measure)
    else:
        sys.exit(not compare(options.cases or CASES, options.tools.split(","), options.limit))
