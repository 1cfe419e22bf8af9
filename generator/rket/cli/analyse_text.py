"""An analysis as text for the terminal. Each line is computed only when it is asked for."""

import json
import textwrap
from collections.abc import Iterator
from itertools import groupby
from typing import Any

from rket.analysis import Analysis
from rket.analysis.results.keys import KEYS

_LABEL_WIDTH = 22
_SHOWN = 40
"""The rows of a list that are shown unless the list was asked for by name."""
_ON_REQUEST = ("block_names", "latex", "working_counts")
_SETS = {"minimal_paths": "{{{}}}", "minimal_cuts": "{{{}}}", "all_paths": "{}"}


def lines(analysis: Analysis, keys: list[str], asked: bool) -> Iterator[str]:
    """Yield the lines for `keys`; unless they were `asked` for, only what is short and applies."""
    if "reliability" in keys:
        analysis.why("reliability")  # A diagram that is refused is refused before the first line.
    wanted = [key for key in keys if key != "warnings" and (asked or key not in _ON_REQUEST)]
    gap: list[str] = []
    for group, members in groupby(wanted, key=lambda key: KEYS[key].group):
        section = _importance if group == "Importance" else _entries
        for number, line in enumerate(section(analysis, list(members), asked)):
            yield from [line] if number else [*gap, line]
            gap = [""]


def _entries(analysis: Analysis, keys: list[str], asked: bool) -> Iterator[str]:
    for key in keys:
        value = getattr(analysis, key)
        if value is None:
            if asked or key in ("reliability", "catalogue_id"):
                yield _absent(analysis, key)
        elif key in _SETS:
            rows = [_SETS[key].format(", ".join(map(_name, row))) for row in value]
            for number, row in enumerate(_shortened(rows, key, asked) or ["none"]):
                yield _entry(KEYS[key].title if number == 0 else "", row)
        elif value != [] or asked:
            yield _entry(KEYS[key].title, _text(analysis, key, value, asked))


def _text(analysis: Analysis, key: str, value: Any, asked: bool) -> str:
    if key in ("expression", "latex"):
        text = _printable(analysis.to_dict([key])[key])
    elif isinstance(value, list):
        text = ", ".join(_name(v) if isinstance(v, str) else _number(v) for v in value) or "none"
    else:
        text = _number(value)
    if not asked and len(text) > 50 * _SHOWN:
        return f"{len(text):,} characters long; see --only {key}"
    if key == "same_ket" and value:
        return f"{text} (the same R-ket, but a different structure function)"
    return f"|{text}⟩" if key == "ket" and value else text


def _importance(analysis: Analysis, keys: list[str], asked: bool) -> Iterator[str]:
    columns = {key: values for key in keys if (values := getattr(analysis, key)) is not None}
    if asked:
        yield from (_absent(analysis, key) for key in keys if key not in columns)
    if not columns or not analysis.blocks:
        return
    first = next(iter(columns.values()))
    names = sorted(analysis.block_names, key=lambda name: -float(f"{first[name]:.12g}"))
    table = [["Block", *(KEYS[key].title for key in columns)]]
    table += [[_name(n), *(f"{column[n]:.6g}" for column in columns.values())] for n in names]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    header, *rows = ("  ".join(map(str.ljust, row, widths)).rstrip() for row in table)
    yield header
    yield from _shortened(rows, ",".join(columns), asked)
    yield ""
    for key in columns:
        yield from textwrap.wrap(
            f"{KEYS[key].title}: {KEYS[key].definition}", 96, subsequent_indent="  "
        )


def _shortened(rows: list[str], key: str, asked: bool) -> list[str]:
    if asked or len(rows) <= _SHOWN:
        return rows
    return [*rows[:_SHOWN], f"and {len(rows) - _SHOWN:,} more; see --only {key}"]


def _absent(analysis: Analysis, key: str) -> str:
    return _entry(KEYS[key].title, f"none: {analysis.why(key)}")


def _entry(title: str, text: str) -> str:
    return f"{title:<{_LABEL_WIDTH}}{text}"


def _number(value: object) -> str:
    return f"{value:.12g}" if isinstance(value, float) else str(value)


def _name(name: str) -> str:
    """Quote a name that could be mistaken for several, or could steer the terminal."""
    if name.isprintable() and name == name.strip() and not set(name) & set(',{}"'):
        return name
    return _printable(json.dumps(name, ensure_ascii=False))


def _printable(text: str) -> str:
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)
