"""Text for many rows at once, as arrays of fixed-width byte strings.

A zero byte is padding wherever it stands. So pieces are joined by laying them side by side, digits
come from tables, and the padding is deleted once, at the end.
"""

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]
Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]
Text = NDArray[np.bytes_]
Pieces = Sequence[Text | bytes]
"""Parts of each row's text. A plain `bytes` is the same in every row."""

_GROUP = 10_000
_TABLED = 100_000


def beside(pieces: Pieces) -> Text:
    """Join the pieces in each row, padding and all. At least one must be an array.

    >>> unpadded(beside([b"x=", digits(np.array([7, 12345678901])), b";"]))
    b'x=7;x=12345678901;'
    """
    rows = next(len(piece) for piece in pieces if not isinstance(piece, bytes))
    form = [piece if isinstance(piece, bytes) else bytes(piece.itemsize) for piece in pieces]
    blank = bytearray().join(form)
    joined, offset = np.frombuffer(blank * rows, f"S{len(blank)}"), 0
    for piece, place in zip(pieces, form, strict=True):
        if not isinstance(piece, bytes):
            np.ndarray(rows, piece.dtype, joined, offset, joined.strides)[...] = piece
        offset += len(place)
    return joined


def separated(separator: bytes, items: Iterable[Pieces]) -> list[Text | bytes]:
    """Return the pieces of the items, with the separator between one item and the next."""
    pieces: list[Text | bytes] = []
    for item in items:
        pieces += [separator, *item]
    return pieces[1:]


def characters(text: Text) -> NDArray[np.uint8]:
    """Return the bytes as a matrix with a row for each string."""
    return text.view(np.uint8).reshape(-1, text.itemsize)


def strings(matrix: NDArray[Any]) -> Text:
    """Return the bytes of each row of a matrix as one string."""
    return np.ascontiguousarray(matrix).view(f"S{matrix.shape[1] * matrix.itemsize}")[:, 0]


def unpadded(text: Text) -> bytes:
    """Return all the strings, end to end."""
    return text.tobytes().translate(None, b"\0")


def packed(pieces: Pieces) -> Text:
    """Join the pieces in each row, with the padding moved to the end and no more than is needed."""
    ended = np.frombuffer(unpadded(beside([*pieces, b"\n"])), np.uint8)
    ends = np.flatnonzero(ended == ord("\n"))
    lengths = np.diff(ends, prepend=-1) - 1
    width = max(1, lengths.max())
    # Read a full width from the start of each row, and blank what belongs to later rows.
    source = np.concatenate([ended, np.zeros(width, np.uint8)])
    rows: Text = np.ndarray(len(ended), f"S{width}", source, strides=(1,))[ends - lengths]
    characters(rows)[...] *= np.tri(width + 1, width, -1, np.uint8).take(lengths, axis=0)
    return rows


def trimmed(text: Text) -> Text:
    """Return the text without the padding that ends every row."""
    return text.astype(f"S{max(1, np.strings.str_len(text).max())}")


def only(mask: Mask, text: Text | bytes) -> Text:
    """Return the text where the mask is true, and nothing elsewhere."""
    return np.where(mask, text, b"") if isinstance(text, bytes) or not mask.all() else text


def digits(values: Integers) -> Text:
    """Return whole numbers from 0 in decimal, four digits at a time."""
    words = np.empty((len(values), (len(str(values.max())) + 3) // 4), "S4")
    for place in reversed(range(words.shape[1])):
        higher = values // _GROUP
        group = values - higher * _GROUP
        table = _groups(b"0" if place == words.shape[1] - 1 else b"", leading=True)
        words[:, place] = table.take(group + _GROUP * (higher > 0))
        values = higher
    return strings(words)


def integer_cells(values: Integers) -> Text:
    """Return integers, of any shape, each followed by a comma in its last byte."""
    low, high = values.min(), values.max()
    if low > -100 and high < 1000:
        return _cells(-99, 1000, 4).take(values)
    if low > -_TABLED and high < _TABLED:
        return _cells(-_TABLED, _TABLED, 8).take(values)
    flat = values.ravel()
    signs = only(flat < 0, b"-") if low < 0 else b""
    return beside([signs, digits(np.abs(flat)), b","]).reshape(values.shape)


def decimals(values: Floats) -> Text:
    """Return floats as the format `.12g` does.

    Rounding to 12 digits in floating point errs by under 1e-3 of the last one. Python formats the
    values that are that near to a tie, and those that are not from 0.0001 to 10.

    >>> unpadded(beside([decimals(np.array([2 / 3, -0.05, 1.0, 1e-7])), b" "]))
    b'0.666666666667 -0.05 1 1e-07 '
    """
    size = np.abs(values)
    ordinary = (size >= 1e-4) & (size < 9.99)
    size = np.where(ordinary, size, 1)
    zeros = sum((size < bound).view(np.uint8) for bound in (1, 0.1, 0.01, 0.001))
    scaled = size * np.array([1e11, 1e12, 1e13, 1e14, 1e15]).take(zeros)
    rounded = np.rint(scaled)
    ordinary &= np.abs(scaled - rounded) < 0.499
    rest = rounded.astype(np.int64) * np.array([10**5, 10**4, 1000, 100, 10]).take(zeros)

    words = np.empty((len(values), 5), "S4")
    fractional = np.zeros(len(values), bool)
    for place in range(4, 0, -1):
        higher = rest // _GROUP
        group = rest - higher * _GROUP
        words[:, place] = _groups(b"", leading=False).take(group + _GROUP * fractional)
        fractional |= group > 0
        rest = higher
    words[:, 0] = _UNITS.take(20 * (values < 0) + 2 * rest + fractional)
    text = strings(words)
    text[~ordinary] = [f"{value:.12g}" for value in values[~ordinary].tolist()]
    return text


@lru_cache(maxsize=32)
def shares(denominator: int) -> Text:
    """Return 0/d, 1/d, …, d/d in lowest terms, for the denominator d."""
    numerators = np.arange(denominator + 1)
    common = np.gcd(numerators, denominator)
    above, below = numerators // common, denominator // common
    text = packed([digits(above), b"/", digits(below)])
    text[[0, -1]] = b"0", b"1"
    return text


_UNITS = np.array(
    [f"{sign}{unit}{point}" for sign in ("", "-") for unit in range(10) for point in ("", ".")],
    "S4",
)


@cache
def _groups(zero: bytes, leading: bool) -> Text:
    """Return 0000 to 9999 without their leading or else trailing zeros, and then with them."""
    full = [b"%04d" % group for group in range(_GROUP)]
    # numpy's own rstrip loses a first digit in release 2.0.0.
    short = [group.lstrip(b"0") if leading else group.rstrip(b"0") for group in full]
    return np.array([zero, *short[1:], *full], "S4")


@cache
def _cells(start: int, stop: int, width: int) -> Text:
    """Return a range of integers with commas, placed so that each is its own index."""
    values = np.roll(np.arange(start, stop), start)
    text = np.strings.add(np.where(values < 0, b"-", b""), packed([digits(np.abs(values))]))
    return beside([text.astype(f"S{width - 1}"), b","])
