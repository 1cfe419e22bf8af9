"""A batch as lines of CSV, byte for byte what `csv_rows.csv_bytes` makes of its records."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np

from rket.measures.batches.text import (
    Pieces,
    Text,
    beside,
    characters,
    decimals,
    integer_cells,
    only,
    separated,
    strings,
    unpadded,
)
from rket.tables.batches.rows import Batch, Coded, Value
from rket.tables.columns import Column
from rket.tables.csv_rows import csv_bytes


def csv_lines(batch: Batch, columns: Sequence[Column]) -> bytes:
    """Return these columns of a batch, with no header."""
    lines = beside([piece for column in columns for piece in _cell(batch[column.key], column)])
    characters(lines)[:, -1] = ord("\n")
    return unpadded(lines)


def _cell(value: Any, column: Column) -> Pieces:
    """Return the pieces of a cell, the last byte of which is a comma. Commas within are quoted."""
    if isinstance(value, Coded):
        return [np.array([_coded_cell(each) for each in value.values]).take(value.codes), b","]
    if column.type == "integer":
        return [integer_cells(value)]
    if column.type == "number":
        return [decimals(value), b","]
    if column.type == "string":
        return [*_quoted(value), b","]
    if column.type == "integers":
        cells = strings(integer_cells(value))
        characters(cells)[:, -1] = 0
        return _bracketed([cells], several=value.shape[1] > 1)
    return _bracketed(separated(b",", [[item] for item in value]), several=len(value) > 1)


@cache
def _coded_cell(value: Value) -> bytes:
    return csv_bytes([[list(value) if isinstance(value, tuple) else value]])[:-1]


def _bracketed(items: Pieces, several: bool) -> Pieces:
    return [b'"[', *items, b']",'] if several else [b"[", *items, b"],"]


def _quoted(text: Text) -> list[Text]:
    commas = characters(text) == ord(",")
    if not commas.any():
        return [text]
    quote = only(commas.any(axis=1), b'"')
    return [quote, text, quote]
