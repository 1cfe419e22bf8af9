"""The name of the block on each row of an edge list.

Rows with one name are one component, so a wrong choice here changes the result. The column `block`
decides. Tags, and other names, are checked against it.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence

from rket.analysis.formats.blocks.block_data import BlockData
from rket.analysis.formats.blocks.field_reader import DATA_KEYS
from rket.analysis.formats.blocks.homonyms import DASHES
from rket.analysis.formats.meanings.titles import folded, meaning_of
from rket.analysis.formats.problems import at, shown
from rket.analysis.formats.tabular.grid import Table, text_of
from rket.analysis.formats.tabular.table_rows import Records
from rket.analysis.model.lives import Fixed
from rket.errors import RketError

_Names = list[str | None]
_PLACEHOLDERS = {*DASHES, "?", "n/a", "N/A", "TBD", "tbd"}


def block_names(table: Table, records: Records, has_parts: bool) -> _Names:
    """Return each row's block; None for one that is to be named after its ends."""
    blocks, tags = table.columns("block"), table.columns("tag")
    if not blocks:
        return _without_blocks(table, records, has_parts)
    names = _without_placeholders(table, records, _names_in(records, blocks[0]))
    if not tags:
        return names
    tagged, title = _tags_in(records, tags[0]), shown(table.titles[tags[0]])
    if shared := _with_several(tagged, names):
        table.doubt(f"the tag {shown(shared[0])} in column {title} is on separate blocks")
    if kinds := _with_several(names, tagged):
        clash = f"{shown(kinds[0])} has more than one tag in column {title}"
        if folded(table.titles[blocks[0]]) == "component":
            table.doubt(f"the component {clash}, so the blocks are named by their tags")
            return [tag or name for tag, name in zip(tagged, names, strict=True)]
        table.doubt(f"the block {clash}, but is one component; if it is several, name each")
    return names


def _without_blocks(table: Table, records: Records, has_parts: bool) -> _Names:
    """Use the tags if they are needed: for a parts list, or to join the rows of one component."""
    unnamed: _Names = [None] * len(records.rows)
    plain_names = [c for c in table.columns("name") if meaning_of(table.titles[c]).rank == 0]
    for column in (*table.columns("tag"), *plain_names)[:1]:
        is_tag, title = column not in plain_names, shown(table.titles[column])
        names = _tags_in(records, column)
        repeated = [name for name, count in Counter(names).items() if name and count > 1]
        if is_tag and repeated and _are_components(table, records, names):
            table.doubt(f"rows with one {title}, such as {shown(repeated[0])}, are one component")
            return names
        if is_tag and has_parts and not repeated:
            return names
        if repeated and (is_tag or not has_parts):
            table.doubt(
                f"the rows with {shown(repeated[0])} in column {title} are separate blocks; "
                "if they are one component, call the column 'block'"
            )
    return unnamed


def _are_components(table: Table, records: Records, tags: _Names) -> bool:
    """Whether tags are those of equipment, such as P-101, and not kinds, such as "critical"."""
    columns = table.columns(*DATA_KEYS)
    rows = (tuple(cells[column] for column in columns) for _, cells in records.rows)
    data = [row if any(cell is not None for cell in row) else None for row in rows]
    are_numbered = all(any(map(str.isdigit, tag)) for tag in tags if tag)
    return are_numbered and not _with_several(tags, data)


def _without_placeholders(table: Table, records: Records, names: _Names) -> _Names:
    """Part the rows that share a name such as "-", unless they are perfect links."""
    counts = Counter(name for name in names if name in _PLACEHOLDERS)
    parted = {name for name, count in counts.items() if count > 1}
    lives = defaultdict(set)
    for name, (number, cells) in zip(names, records.rows, strict=True):
        if name in parted:
            with at(f"row {number}"):
                lives[name].add((records.data(cells) or BlockData()).life)
    parted -= {name for name, found in lives.items() if found - {None} == {Fixed(1)}}
    for name in sorted(parted):
        table.doubt(
            f"each row with the block {shown(name)} is a block of its own; "
            "give a perfect link the reliability 1"
        )
    return [None if name in parted else name for name in names]


def _names_in(records: Records, column: int) -> _Names:
    names = []
    for number, cells in records.rows:
        try:
            names.append(records.name(cells, column))
        except RketError as error:
            raise RketError(f"row {number}: {error}") from None
    return names


def _tags_in(records: Records, column: int) -> _Names:
    """Return the names in a column that need not hold any, so that no cell in it is refused."""
    texts = (text_of(cells[column]) for _, cells in records.rows)
    return [text if text and text not in _PLACEHOLDERS else None for text in texts]


def _with_several(names: _Names, others: Sequence[Hashable]) -> list[str]:
    """Return the names that stand beside more than one of the others."""
    beside = defaultdict(set)
    for name, other in zip(names, others, strict=True):
        if name is not None and other is not None:
            beside[name].add(other)
    return [name for name, found in beside.items() if len(found) > 1]
