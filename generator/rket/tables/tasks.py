"""The work that a worker does. Each task leaves its result in the run's folder."""

import json
import socket
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager
from functools import cache
from pathlib import Path

import numpy as np
from threadpoolctl import ThreadpoolController  # type: ignore[import-untyped, unused-ignore]

from rket import coherent
from rket.errors import RketError
from rket.files import replacing, write_file
from rket.measures.fields import Among
from rket.tables import optima
from rket.tables.batches.csv_lines import csv_lines
from rket.tables.batches.rows import BATCH_ROWS, Batch, network_batch, range_batch
from rket.tables.csv_rows import csv_bytes
from rket.tables.package import ROW_COLUMNS, SHARDED, Extent, whole_file
from rket.tables.record import record_of
from rket.tables.shards import Format, Shard

Receipt = dict[str, Extent]
"""For each table, the file that a task wrote."""


def write_shard(run: Path, shard: Shard, format: Format, tables: Sequence[str]) -> Receipt:
    """Compute a shard, a batch at a time, and write its rows of each table."""
    _check_shared(run)
    _keep_freed_memory()
    paths = {table: run / f"{shard.name}.{table}" for table in tables}
    with _one_thread(), ExitStack() as stack:
        writers = {t: stack.enter_context(_writer(paths[t], t, format)) for t in tables}
        for piece in shard.split(BATCH_ROWS):
            batch = network_batch(piece)
            for table, write in writers.items():
                write(range_batch(batch) if table == "ranges" else batch)
    return _recorded(run, shard.name, paths)


def write_systems(run: Path, shard: Shard, format: Format) -> Receipt:
    """Write a shard of the coherent systems, which are few enough to take one at a time."""
    _check_shared(run)
    path, columns = run / f"{shard.name}.systems", ROW_COLUMNS["systems"]
    with _one_thread():
        records = [
            record_of(coherent.parse(shard.id_at(i))) for i in range(shard.start, shard.stop)
        ]
    with replacing(path) as draft:
        if format == "csv":
            draft.write_bytes(csv_bytes([record[c.key] for c in columns] for record in records))
        else:
            from rket.tables.parquet_rows import write_records

            write_records(draft, records, columns)
    return _recorded(run, shard.name, {"systems": path})


def write_optima(run: Path, blocks: int, family: Among) -> Receipt:
    """Write the rows of `optima.csv` for one size."""
    _check_shared(run)
    path = run / optima_name(blocks)
    with _one_thread():
        write_file(path, csv_bytes(optima.rows(blocks, family)))
    return _recorded(run, path.name, {"optima": path})


def optima_name(blocks: int) -> str:
    """Return the name of the task that `write_optima` does."""
    return f"optima-{blocks:02}"


def receipt_of(run: Path, name: str) -> Receipt:
    """Return what an earlier run's task of this name wrote, or nothing if it did not finish."""
    try:
        recorded = json.loads((run / f"{name}.json").read_bytes())
        return {table: Extent(*fields) for table, fields in recorded.items()}
    except (OSError, ValueError, TypeError, AttributeError):
        return {}


@contextmanager
def _writer(path: Path, table: str, format: Format) -> Iterator[Callable[[Batch], object]]:
    """Yield a function that adds a batch to a file, which has its name only once it is whole."""
    with replacing(path) as draft, open(draft, "wb") as file:
        if format == "csv":
            yield lambda batch: file.write(csv_lines(batch, SHARDED[table]))
        else:
            from rket.tables.batches.parquet_parts import parquet_writer

            with parquet_writer(file, SHARDED[table]) as write:
                yield write


def _one_thread() -> AbstractContextManager[object]:
    """The matrices are small: more BLAS threads would only spin, on cores that others need."""
    limit: AbstractContextManager[object] = _thread_pools().limit(limits=1)
    return limit


@cache
def _thread_pools() -> ThreadpoolController:
    return ThreadpoolController()


@cache
def _keep_freed_memory() -> None:
    """Stop glibc from handing each batch's arrays back to the system, to be faulted in again.

    Once it has freed a block of up to 32 MB, it keeps blocks of that size for reuse.
    """
    np.empty(31 << 20, np.uint8)


def _recorded(run: Path, name: str, paths: dict[str, Path]) -> Receipt:
    receipt = {table: whole_file(run, path.name) for table, path in paths.items()}
    write_file(run / f"{name}.json", json.dumps(receipt))
    return receipt


def _check_shared(run: Path) -> None:
    if not run.is_dir():
        raise RketError(
            f"a worker on {socket.gethostname()} cannot see {run}: every worker must share the "
            "output folder with this machine, at the same path"
        )
