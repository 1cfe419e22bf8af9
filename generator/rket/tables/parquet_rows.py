"""Rows as Parquet: the schema, and finding rows in a stored part. It needs pyarrow.

Every integer of every network to 20 blocks fits in 64 bits (the largest is 20!), so all parts
share one schema.
"""

from collections.abc import Iterator, Sequence
from pathlib import Path

from rket.errors import RketError
from rket.tables.columns import Column
from rket.tables.record import Record

try:
    import pyarrow as pa
    import pyarrow.parquet as pq
except ImportError:
    raise RketError(
        "Parquet needs pyarrow: install rket with its `parquet` extra, or run `pip install pyarrow`"
    ) from None

_TYPES = {
    "string": pa.string(),
    "integer": pa.int64(),
    "number": pa.float64(),
    "integers": pa.list_(pa.int64()),
    "fractions": pa.list_(pa.string()),
}


def schema_of(columns: Sequence[Column]) -> pa.Schema:
    """Return the Arrow schema of a table."""
    return pa.schema([(column.key, _TYPES[column.type]) for column in columns])


def write_records(path: Path, records: list[Record], columns: Sequence[Column]) -> None:
    """Write records as one Parquet file."""
    pq.write_table(pa.Table.from_pylist(records, schema_of(columns)), path, compression="zstd")


def records_at(path: Path, rows: Sequence[int]) -> Iterator[Record]:
    """Yield the rows with these ascending numbers, reading only the row groups that hold them."""
    with pq.ParquetFile(path) as file:
        start = 0
        for group in range(file.num_row_groups):
            stop = start + file.metadata.row_group(group).num_rows
            if wanted := [row - start for row in rows if start <= row < stop]:
                table = file.read_row_group(group, use_threads=False)
                for row in wanted:
                    yield from table.slice(row, 1).to_pylist()
            start = stop


def read_columns(path: Path, keys: Sequence[str]) -> pa.Table:
    """Return some columns of one part."""
    with pq.ParquetFile(path) as file:
        return file.read(list(keys), use_threads=False)


def rows_with_prefix(path: Path, blocks: int, prefix: Sequence[int]) -> list[int]:
    """Return the numbers of the rows whose ket begins with these coefficients."""
    if any(abs(coefficient) >> 63 for coefficient in prefix):
        return []
    kets = read_columns(path, ["ket"])["ket"].combine_chunks().flatten().to_numpy()
    matching = (kets.reshape(-1, blocks)[:, : len(prefix)] == prefix).all(axis=1)
    return list(matching.nonzero()[0].tolist())
