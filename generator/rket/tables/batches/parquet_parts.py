"""Batches as Parquet. It needs pyarrow."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, BinaryIO

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from rket.tables.batches.rows import Batch, Coded
from rket.tables.batches.text import Text, characters, unpadded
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

    with pq.ParquetWriter(file, schema, compression="zstd") as writer:
        yield add
        flush()


def _array(value: Any, type: pa.DataType) -> pa.Array:
    if isinstance(value, Coded):
        return pa.array(value.values, type).take(value.codes)
    if pa.types.is_list(type):
        matrix = np.stack(value, axis=1) if isinstance(value, list) else value
        offsets = np.arange(0, matrix.size + 1, matrix.shape[1], dtype=np.int32)
        return pa.ListArray.from_arrays(offsets, _array(matrix.ravel(), type.value_type))
    return _strings(value) if pa.types.is_string(type) else pa.array(value, type)


def _strings(text: Text) -> pa.Array:
    """Return text as Arrow strings, the empty ones as nulls."""
    lengths = np.count_nonzero(characters(text), axis=1)
    offsets = np.zeros(len(text) + 1, np.int32)
    np.cumsum(lengths, out=offsets[1:])
    present = None if lengths.all() else pa.py_buffer(np.packbits(lengths > 0, bitorder="little"))
    data = pa.py_buffer(unpadded(text))
    return pa.StringArray.from_buffers(len(text), pa.py_buffer(offsets), data, present)
