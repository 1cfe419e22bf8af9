"""Checking a stored table against its checksums, the counting formulas and the slow arithmetic."""

import math
import os
import random
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from rket import coherent
from rket.errors import RketError
from rket.measures.fields import Among
from rket.progress import Progress, silent
from rket.tables.csv_rows import header_of, line_blocks
from rket.tables.labelled import labelled_count
from rket.tables.package import PACKAGE, ROW_COLUMNS, Extent, Package, read_package
from rket.tables.ranges import range_record
from rket.tables.record import Record, cell_text, record_of
from rket.tables.shards import Request, Shard, check_whole
from rket.tables.workers import Task, check_choice, cores, workers

_WORTH_A_POOL = 200_000


class Verdict(NamedTuple):
    """What was checked, and a sentence for each thing that is wrong."""

    networks: int
    sampled: int
    problems: list[str]


class _Finding(NamedTuple):
    problem: str = ""
    energy_states: int = 0
    is_unreadable: bool = False


def verify_tables(
    folder: str | os.PathLike[str],
    *,
    sample: int = 1000,
    seed: int | None = None,
    jobs: int | None = None,
    progress: Progress = silent,
) -> Verdict:
    """Check the table in a folder, and recompute `sample` networks, and one of every part."""
    check_whole("sample", sample)
    check_choice(jobs)
    folder = Path(folder)
    package = read_package(folder)
    shards = list(package.parts[package.request.tables[0]])
    total = sum(shard.rows for shard in shards)
    if problems := [*_count_problems(package)]:
        return Verdict(total, 0, problems)
    picks = _picks(shards, sample, random.Random(seed))
    parts = [(table, shard) for shard in shards for table in package.parts]
    whole = [file for file in package.files if file.path.endswith(".csv")]
    work: list[Task] = [partial(file.is_whole_file, folder) for file in whole]
    work += [
        partial(_check_part, folder, table, shard, package.parts[table][shard], picks[shard])
        for table, shard in parts
    ]
    energy_states: Counter[tuple[int, Among]] = Counter()
    named = set()
    with workers(jobs or (cores() if total >= _WORTH_A_POOL else 1)) as start:
        progress("Verifying", 0, len(parts))
        results = start(work)
        changed = [file.path for file in whole if not next(results)]
        for done, ((table, shard), finding) in enumerate(zip(parts, results, strict=True), 1):
            energy_states[shard.blocks, _family(shard, package.request)] += finding.energy_states
            path = package.parts[table][shard].path
            # A changed header makes every part unreadable, and is one problem, that of the file.
            if finding.problem and not (finding.is_unreadable and path in changed):
                named.add(path)
                problems.append(f"{path}, ids {shard}: {finding.problem}")
            progress("Verifying", done, len(parts))
    problems += [f"{path}: {_damage(folder / path)}" for path in changed if path not in named]
    problems = problems or [*_labelled_problems(energy_states)]
    problems += _strays(folder, package)
    return Verdict(total, sum(map(len, picks.values())), problems)


def differences(stored: Record, expected: Record) -> Iterator[str]:
    """Yield the keys whose values differ by more than the last of a float's 12 digits."""
    for key, value in expected.items():
        found = stored.get(key)
        if isinstance(value, float) and isinstance(found, float):
            if not math.isclose(found, value, rel_tol=1.1e-11, abs_tol=1e-13):
                yield key
        elif found != value:
            yield key


def _count_problems(package: Package) -> Iterator[str]:
    """Yield a problem unless the listed parts hold each id once, in order."""
    expected = package.request.runs()
    for table, parts in package.parts.items():
        runs: list[Shard] = []
        for shard in parts:
            if runs and runs[-1][:2] == shard[:2] and runs[-1].stop == shard.start:
                shard = shard._replace(start=runs.pop().start)
            runs.append(shard)
        if runs != expected:
            missing = [str(run) for run in expected if run not in runs]
            detail = f"lack some of {', '.join(missing)}" if missing else "have ids out of place"
            yield f"{PACKAGE}: by the counting formula, the parts of {table} {detail}"


def _picks(shards: list[Shard], sample: int, chance: random.Random) -> dict[Shard, list[int]]:
    """Return the rows of each shard to recompute."""
    total = sum(shard.rows for shard in shards)
    chosen = sorted(chance.sample(range(total), min(sample, total)))
    picks, start = {}, 0
    for shard in shards:
        own = chosen[bisect_left(chosen, start) : bisect_left(chosen, start + shard.rows)]
        picks[shard] = [row - start for row in own] or [chance.randrange(shard.rows)]
        start += shard.rows
    return picks


def _check_part(folder: Path, table: str, shard: Shard, part: Extent, rows: list[int]) -> _Finding:
    is_csv = part.path.endswith(".csv")
    if not (part.is_intact(folder) if is_csv else part.is_whole_file(folder)):
        return _Finding(_damage(folder / part.path))
    try:
        ids, energy_states, records = (_read_csv if is_csv else _read_parquet)(
            folder, table, part, rows
        )
    except RketError:
        raise
    except (OSError, ValueError, LookupError, TypeError) as error:
        return _Finding(f"it cannot be read: {error}", is_unreadable=True)
    if len(ids) != shard.rows:
        return _Finding(f"it has {len(ids):,} rows, and the counting formula gives {shard.rows:,}")
    prefix = f"{shard.blocks}{shard.letter}"
    for index, id in enumerate(ids, shard.start + 1):
        if id != f"{prefix}{index}":
            return _Finding(f"it has {id!r} in the place of {prefix}{index}")
    for row, stored in zip(rows, records, strict=True):
        expected = record_of(coherent.parse(ids[row]))
        expected = range_record(expected) if table == "ranges" else expected
        # A table written before a column was added does not have it.
        for key in differences(stored, {k: v for k, v in expected.items() if k in stored}):
            found, right = cell_text(stored.get(key)), cell_text(expected[key])
            return _Finding(f"{ids[row]} has {key} {found}, and recomputing gives {right}")
    return _Finding(energy_states=energy_states)


_Contents = tuple[list[str], int, list[Record]]
"""A part's ids, its sum of energy states, and the records of some rows."""


def _read_csv(folder: Path, table: str, part: Extent, rows: Sequence[int]) -> _Contents:
    stored_header = header_of(folder / part.path, ROW_COLUMNS[table])
    ids: list[str] = []
    energy_states, records = 0, []
    for block in line_blocks(folder, part):
        lines = block.split(b"\n")[1:-1]
        wanted = rows[bisect_left(rows, len(ids)) : bisect_left(rows, len(ids) + len(lines))]
        records += [stored_header.record(lines[row - len(ids)]) for row in wanted]
        found = stored_header.finder("id").findall(block)
        if len(found) != len(lines):
            raise ValueError("a line has no id")
        ids += map(bytes.decode, found)
        if table != "ranges":
            energy_states += sum(map(int, stored_header.finder("energy_states").findall(block)))
    return ids, energy_states, records


def _read_parquet(folder: Path, table: str, part: Extent, rows: Sequence[int]) -> _Contents:
    from rket.tables.parquet_rows import read_columns, records_at

    path = folder / part.path
    ids = read_columns(path, ["id"])[0].to_pylist()
    states = read_columns(path, ["energy_states"])[0].to_pylist() if table != "ranges" else []
    return ids, sum(states), list(records_at(path, rows))


def _labelled_problems(sums: Counter[tuple[int, Among]]) -> Iterator[str]:
    for (blocks, family), found in sums.items():
        if found != (right := labelled_count(blocks, family)):
            yield (
                f"the energy states of family {family} at {blocks} blocks sum to {found:,}, "
                f"and the labelled total is {right:,}"
            )


def _strays(folder: Path, package: Package) -> Iterator[str]:
    """Yield a problem for each other Parquet file that a reader would take as part of a table."""
    listed = {folder / file.path for file in package.files}
    for parent in sorted({path.parent for path in listed} - {folder}):
        for path in sorted(set(parent.glob("*.parquet")) - listed):
            yield f"{parent.name}/{path.name}: it is not a part of this table, but reads as one"


def _family(shard: Shard, request: Request) -> Among:
    if request.family == "coherent":
        return "coherent"
    return "bridge" if shard.letter == "b" else "sp"


def _damage(path: Path) -> str:
    return "its checksum does not match" if path.is_file() else "the file is missing"
