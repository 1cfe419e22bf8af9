"""Time `rket.analysis` beside repyability, graphillion and relibmss.

    pip install ".[benchmark]"
    python benchmarks/analysis.py [--limit SECONDS] [--tools rket,relibmss] [CASE ...]
    python benchmarks/analysis.py --tools rket --baseline OTHER/bin/python --rounds 5
    python benchmarks/analysis.py --large --graphs FOLDER

Every block is at 0.9, corner to corner. Each tool starts from the same list of links and runs in a
process of its own. The time is CPU time, with the model's construction and without imports; short
runs are repeated and the best is kept. Memory is the process's peak, and how much of that the work
added. The exit status is 1 if any two answers differ.

`--baseline` also runs the rket of another environment, in turns with this one. `--large` runs rket
alone: on the largest exact cases, for every block's Birnbaum importance, and for bounds. `--graphs`
adds a folder of edge lists, whose expected.csv has `file`, `source`, `target` and `reliability`.
"""

import argparse
import csv
import json
import math
import os
import resource
import subprocess
import sys
import time
from functools import reduce
from itertools import combinations
from operator import and_
from pathlib import Path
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


class Complete(NamedTuple):
    """A link with a block between every two nodes."""

    nodes: int
    directed: bool = False
    published: float | None = None

    def links(self):
        return list(combinations(map(str, range(self.nodes)), 2))


class Listed(NamedTuple):
    """An undirected graph in a CSV file, which has a header and then two nodes to a row."""

    path: Path
    source: str
    target: str
    published: float | None
    directed: bool = False

    def links(self):
        with self.path.open(newline="", encoding="utf-8") as file:
            return [tuple(row) for row in csv.reader(file)][1:]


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
LARGE = {
    "grid-12": Grid(12, 12),
    "grid-13": Grid(13, 13),
    "complete-12": Complete(12),
    "complete-14": Complete(14),
}
FOR_IMPORTANCE = ("grid-10", "complete-12")


def listed_in(folder):
    if folder is None:
        return {}
    with (folder / "expected.csv").open(newline="", encoding="utf-8") as file:
        return {
            Path(row["file"]).stem: Listed(
                folder / row["file"],
                row["source"],
                row["target"],
                float(row["reliability"]) if row["reliability"] else None,
            )
            for row in csv.DictReader(file)
        }


def nodes_of(links):
    return list(dict.fromkeys(node for link in links for node in link))


def rket(key="reliability", **options):
    from rket.analysis import Diagram, analyse

    def solve(links, source, target, directed):
        if directed:
            blocks = {node: node for node in nodes_of(links)}
            diagram = Diagram(source, target, links, node_blocks=blocks, directed=True)
        else:
            diagram = Diagram(source, target, [(u, v, str(i)) for i, (u, v) in enumerate(links)])
        return getattr(analyse(diagram, reliability=RELIABILITY, **options), key)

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


SOLVERS = TOOLS | {
    "baseline": rket,
    "birnbaum": lambda: rket("birnbaum"),
    "bounds": lambda: rket("reliability_bounds", bounds=True),
}


class Measured(NamedTuple):
    answer: object
    seconds: float
    megabytes: float
    added: float

    def __str__(self):
        return f"{self.seconds:8.4f} s {self.megabytes:6.0f} MB ({self.added:.0f} added)"


def peak_megabytes():
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (2**20 if sys.platform == "darwin" else 2**10)


def measure(tool, case):
    """Run one case in this process, and print what `Measured` holds."""
    solve = SOLVERS[tool]()
    links = case.links()
    ends = (case.source, case.target) if isinstance(case, Listed) else (links[0][0], links[-1][1])
    resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_BYTES, MEMORY_BYTES))
    before, times = peak_megabytes(), []
    while len(times) < 7 and sum(times) < 2:
        start = time.process_time()
        answer = solve(links, *ends, case.directed)
        times.append(time.process_time() - start)
    peak = peak_megabytes()
    print(json.dumps([answer, min(times), peak, peak - before], default=float))


def outcome(tool, case, options):
    """Return the measurement from a fresh process, or the reason why there is none."""
    python = options.baseline if tool == "baseline" else sys.executable
    command = [python, __file__, "--measure", tool, case]
    command += ["--graphs", options.graphs] if options.graphs else []
    # Idle threads spin, which would count against a tool's CPU time.
    one_thread = os.environ | {"OMP_NUM_THREADS": "1"}
    limit = options.limit
    try:
        run = subprocess.run(command, capture_output=True, text=True, timeout=limit, env=one_thread)
    except subprocess.TimeoutExpired:
        return f"not finished in {limit:g} s"
    if run.returncode:
        return "failed: " + (run.stderr.strip().splitlines() or [str(run.returncode)])[-1][:70]
    return Measured(*json.loads(run.stdout.splitlines()[-1]))


def in_turns(tools, case, options):
    """Return each tool's best outcome. They take turns, since a machine's speed drifts."""
    best = {tool: outcome(tool, case, options) for tool in tools}
    for tool in tools * (options.rounds - 1):
        if isinstance(best[tool], Measured):
            again = outcome(tool, case, options)
            if isinstance(again, Measured) and again.seconds < best[tool].seconds:
                best[tool] = again
    return best


def compare(cases, tools, options):
    """Print a line for each case and tool. Return whether all the answers agree."""
    agreed = True
    seconds_of = {}
    for name, case in cases.items():
        expected = case.published
        for tool, result in in_turns(tools, name, options).items():
            line = result
            if isinstance(result, Measured):
                seconds_of[name, tool] = result.seconds
                expected = result.answer if expected is None else expected
                line = f"{result.answer:<20.12g}{result}"
                if tool != "rket" and (name, "rket") in seconds_of:
                    line += f"  {result.seconds / seconds_of[name, 'rket']:.2f} times rket's time"
                if not math.isclose(result.answer, expected, rel_tol=1e-10, abs_tol=1e-300):
                    agreed, line = False, f"{line}  DIFFERS from {expected:.12g}"
            elif tool == "rket" and expected is not None:
                agreed = False
            print(f"{name:<14}{tool:<13}{line}", flush=True)
    for shape in ("chain", "ladder"):
        short, long = (seconds_of.get((f"{shape}-{n}", "rket")) for n in (1000, 10_000))
        if short and long:
            print(f"rket: the {shape} of 10,000 takes {long / short:.1f} times that of 1,000")
    return agreed


def compare_importance(options):
    """Print the cost of every block's Birnbaum importance, in units of the reliability's."""
    for name in FOR_IMPORTANCE:
        alone, result = in_turns(["rket", "birnbaum"], name, options).values()
        line = result
        if isinstance(result, Measured) and isinstance(alone, Measured):
            least = f"least {min(result.answer.values()):.6g}"
            line = f"{least:<20}{result}  {result.seconds / alone.seconds:.2f} times R's time"
        print(f"{name:<14}{'birnbaum':<13}{line}", flush=True)


def compare_bounds(cases, options):
    """Print each case's interval. Return whether all hold their published values, if rounded."""
    agreed = True
    for name, case in cases.items():
        line = result = outcome("bounds", name, options)
        if isinstance(result, Measured):
            low, high = result.answer
            line = f"{f'width {high - low:.2g}':<20}{result}  {low!r} to {high!r}"
            if case.published is not None and not low - 1e-12 <= case.published <= high + 1e-12:
                agreed, line = False, f"{line}  MISSES {case.published}"
        print(f"{name:<14}{'bounds':<13}{line}", flush=True)
    return agreed


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("cases", nargs="*", metavar="CASE", help=", ".join(CASES | LARGE))
    parser.add_argument("--tools", help=f"among {','.join(TOOLS)}")
    parser.add_argument("--limit", type=float, default=60, help="seconds allowed to each run")
    parser.add_argument("--rounds", type=int, default=1, help="processes for each measurement")
    parser.add_argument("--baseline", metavar="PYTHON", help="an interpreter with another rket")
    parser.add_argument("--large", action="store_true", help="large cases, importance and bounds")
    parser.add_argument("--graphs", type=Path, metavar="FOLDER")
    parser.add_argument("--measure", nargs=2, help=argparse.SUPPRESS)
    options = parser.parse_args()
    listed = listed_in(options.graphs)
    known = CASES | LARGE | listed
    if options.measure:
        tool, name = options.measure
        return measure(tool, known[name])

    names = options.cases or [*(LARGE if options.large else CASES), *listed]
    cases = {name: known[name] for name in names}
    tools = options.tools.split(",") if options.tools else ["rket"] if options.large else [*TOOLS]
    agreed = compare(cases, tools + ["baseline"] * bool(options.baseline), options)
    if options.large:
        compare_importance(options)
        agreed &= compare_bounds({name: cases[name] for name in cases if name in listed}, options)
    return not agreed


if __name__ == "__main__":
    sys.exit(main())
