"""The work that a worker does. Each task leaves its result in the run's folder."""

import hashlib
import json
import socket
from collections.abc import Sequence
from pathlib import Path

from rket.errors import RketError
from rket.files import replacing, write_file
from rket.networks.ids import Family, from_id
from rket.tables import optima
from rket.tables.csv_rows import csv_bytes
from rket.tables.package import SHARDED, Extent
from rket.tables.ranges import range_record
from rket.tables.record import record_of
from rket.tables.shards import Format, Shard

Receipt = dict[str, Extent]
"""For each table, the file that a task wrote."""


def write_shard(run: Path, shard: Shard, format: Format, tables: Sequence[str]) -> Receipt:
    """Compute a shard and write its rows of each table."""
    _check_shared(run)
    networks = [record_of(from_id(shard.id_at(i))) for i in range(shard.start, shard.stop)]
    receipt = {}
    for table in tables:
        records = networks if table == "networks" else [range_record(n) for n in networks]
        name = f"{shard.name}.{table}"
        with replacing(run / name) as draft:
            if format == "csv":
                draft.write_bytes(csv_bytes(record.values() for record in records))
            else:
                from rket.tables.parquet_rows import pa, pq, schema_of

                pq.write_table(pa.Table.from_pylist(records, schema_of(SHARDED[table])), draft)
            content = draft.read_bytes()
        receipt[table] = Extent(name, 0, len(content), hashlib.sha256(content).hexdigest())
    return _recorded(run, shard.name, receipt)


def write_optima(run: Path, blocks: int, family: Family) -> Receipt:
    """Write the rows of `optima.csv` for one size."""
    _check_shared(run)
    name, content = optima_name(blocks), csv_bytes(optima.rows(blocks, family))
    write_file(run / name, content)
    written = Extent(name, 0, len(content), hashlib.sha256(content).hexdigest())
    return _recorded(run, name, {"optima": written})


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


def _recorded(run: Path, name: str, receipt: Receipt) -> Receipt:
    write_file(run / f"{name}.json", json.dumps(receipt))
    return receipt


def _check_shared(run: Path) -> None:
    if not run.is_dir():
        raise RketError(
            f"a worker on {socket.gethostname()} cannot see {run}: every worker must share the "
            "output folder with this machine, at the same path"
        )
