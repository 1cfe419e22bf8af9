"""Batches as Parquet. It needs pyarrow."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, BinaryIO

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from rket.measures.batches.text import packed
from rket.tables.batches.rows import Batch, Coded
from rket.tables.columns import Column
from rket.tables.parquet_rows import schema_of

_GROUP_ROWS = 1 << 15


@contextmanager
def parquet_writer(file: BinaryIO, columns: Sequence[Column]) -> Iterator[Callable[[Batch], None]]:
    """Yield a function that adds a batch to the Parquet file."""
    schema = schema_of(columns)
    waiting: list[pa.RecordBatch] = []

    def flush() -> None:
        if waiting:
            writer.write_table(pa.Table.from_batches(waiting))
            waiting.clear()

    def add(batch: Batch) -> None:
        arrays = [_array(batch[field.name], field.type) for field in schema]
        waiting.append(pa.RecordBatch.from_arrays(arrays, schema=schema))
        if sum(map(len, waiting)) >= _GROUP_ROWS:
            flush()

    scalars = [column.key for column in columns if column.type in ("integer", "number")]
    repeating = [column.key for column in columns if column.type == "integer"] + ["family"]
    repeating += [f"{field.name}.list.element" for field in schema if pa.types.is_list(field.type)]
    with pq.ParquetWriter(
        file, schema, compression="zstd", use_dictionary=repeating, write_statistics=scalars
    ) as writer:
        yield add
        flush()


def _array(value: Any, type: pa.DataType) -> pa.Array:
    if isinstance(value, Coded):
        return pa.array(value.values, type).take(value.codes)
    if pa.types.is_list(type):
        matrix = np.stack(value, axis=1) if isinstance(value, list) else value
        offsets = np.arange(0, matrix.size + 1, matrix.shape[1], dtype=np.int32)
        return pa.ListArray.from_arrays(offsets, pa.array(matrix.ravel()).view(type.value_type))
    if pa.types.is_string(type):
        # Read as binary, text loses the padding at its end. Read as a string, it would keep it.
        text = packed([value])
        return pa.array(text, mask=text == b"").view(type)
    return pa.array(value, type)
