"""Time the reading of long spreadsheets in each layout, at two sizes.

    python benchmarks/reading.py [--rows N] [LAYOUT ...]

The diagram is a chain in which every block has its own value. Times are CPU times. `growth` is the
time for N rows over that for N/4, so 4 is linear. The exit status is 1 if a file is misread.
"""

import argparse
import csv
import math
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from openpyxl import Workbook

from rket.analysis.formats import read_diagram

GROWTH = 4


def links(count):
    nodes = ["s", *(f"n{number}" for number in range(1, count)), "t"]
    return [[nodes[number], nodes[number + 1], f"B-{number}"] for number in range(count)]


def fits(count):
    return [100 + number / 16 for number in range(count)]


def with_rates(count):
    rows = ([*link, fit] for link, fit in zip(links(count), fits(count), strict=True))
    return [["From", "To", "Block", "Failure rate (FIT)"], *rows]


def written(path, rows, separator=","):
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, delimiter=separator).writerows(rows)
    return path


def one_table(folder, count):
    return written(folder / "plant.csv", with_rates(count)), None


def no_header(folder, count):
    return written(folder / "plant.txt", [link[:2] for link in links(count)], " "), None


def parts_file(folder, count):
    rows = with_rates(count)
    parts = written(folder / "parts.csv", [row[2:] for row in rows])
    return written(folder / "links.csv", [row[:3] for row in rows]), parts


def workbook(folder, count):
    book = Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in with_rates(count):
        sheet.append(row)
    book.save(path := folder / "plant.xlsx")
    return path, None


LAYOUTS = {layout.__name__: layout for layout in (one_table, no_header, parts_file, workbook)}


def seconds(layout, count):
    with TemporaryDirectory() as folder:
        path, parts = layout(Path(folder), count)
        start = time.process_time()
        diagram = read_diagram(path, parts=parts)
        taken = time.process_time() - start
    total = sum(life.rate for life in diagram.blocks.values() if life is not None)
    expected = 0 if layout is no_header else sum(fits(count)) * 1e-9
    if len(diagram.blocks) != count or not math.isclose(total, expected):
        sys.exit(f"{layout.__name__} was misread")
    return taken


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--rows", type=int, default=100_000)
    parser.add_argument("layouts", nargs="*", metavar="LAYOUT", help=", ".join(LAYOUTS))
    arguments = parser.parse_args()
    if unknown := set(arguments.layouts) - LAYOUTS.keys():
        parser.error(f"no layout is called {min(unknown)}")
    print(f"{'layout':12}{'rows':>9}{'seconds':>9}{'growth':>8}")
    for name in arguments.layouts or LAYOUTS:
        seconds(LAYOUTS[name], 10)  # The first reading imports modules.
        small, large = (seconds(LAYOUTS[name], arguments.rows // part) for part in (GROWTH, 1))
        print(f"{name:12}{arguments.rows:9,}{large:9.2f}{large / small:8.1f}", flush=True)


if __name__ == "__main__":
    main()
