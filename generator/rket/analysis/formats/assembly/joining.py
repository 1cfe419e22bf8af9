"""Giving the blocks of a draft their data from parts lists.

A list is matched by whichever of its columns fits best: to the names of the blocks, to the nodes,
to the two ends of the links, or to another of their columns, such as an id or a part number.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING

from rket.analysis.formats.assembly.part_names import (
    BY_ENDS,
    PartsList,
    by_ends,
    data_of_each,
    members_of,
)
from rket.analysis.formats.problems import at, listed, shown, suggestion, warn
from rket.errors import RketError

if TYPE_CHECKING:
    from rket.analysis.formats.assembly.draft import Draft

# The blocks that each name in a parts list stands for.
_Targets = dict[str, list[str]]
_MOST_NAMES_TO_COMPARE = 2000


def join_parts(draft: Draft, lists: Sequence[PartsList]) -> None:
    """Add the data in `lists` to the blocks of `draft`, and name what is in only one of the two."""
    if not lists:
        return
    targets = _targets(draft, lists)
    described: set[str] = set()
    used = []
    for parts in lists:
        for message in parts.warnings:
            warn(message)
        title, matches = parts.best_title(targets)
        if matches:
            used.append(parts.place)
            _add_data(draft, parts, title, targets, described)
            continue
        names = [part.names[title] for part in parts.parts if title in part.names]
        message = (
            f"{parts.place} describes no block of the diagram: it has "
            f"{listed(names, 8) or 'no names'}, and the diagram has {listed(draft.blocks, 8)}"
        )
        if parts.asked_for and not any(other.best_title(targets)[1] for other in lists):
            raise RketError(message)
        draft.warn(message)
    if used and (missing := [name for name in draft.blocks if name not in described]):
        draft.warn(f"blocks that are not in {' or '.join(used)}: {listed(missing)}")


def _targets(draft: Draft, lists: Sequence[PartsList]) -> _Targets:
    """Decide what the names in the lists stand for, and make blocks of those things."""

    def matches(names: Collection[str]) -> int:
        return sum(parts.best_title(names)[1] for parts in lists)

    label = None
    if not matches(draft.blocks) and draft.labels:
        counts = {title: matches({*cells.values()}) for title, cells in draft.labels.items()}
        best = max(counts, key=counts.__getitem__)
        label = best if counts[best] >= max(matches(draft.nodes), 1) else None
    if label is not None:
        return _by_label(draft, label)
    _put_on_nodes(draft, lists)
    draft.name_blocks()
    targets = {name: [name] for name in draft.blocks}
    if any(BY_ENDS in parts.titles for parts in lists):
        for start, end, block in draft.links:
            if block is not None:
                targets.setdefault(by_ends(start, end), []).append(block)
                if not draft.is_directed:
                    targets.setdefault(by_ends(end, start), []).append(block)
    return targets


def _by_label(draft: Draft, title: str) -> _Targets:
    cells = draft.labels[title]
    is_unique = len({*cells.values()}) == len(cells)
    for index, cell in cells.items():
        if is_unique and draft.links[index].block is None and cell not in draft.blocks:
            draft.name_block(index, cell)
    draft.name_blocks()
    targets = defaultdict(list)
    for index, cell in cells.items():
        if (block := draft.links[index].block) is not None:
            targets[cell].append(block)
    if not is_unique:
        draft.note(f"links with one {shown(title)} are separate blocks with like data")
    return dict(targets)


def _put_on_nodes(draft: Draft, lists: Sequence[PartsList]) -> None:
    """Put a block on each node that a list names, unless a block has that name already."""
    free = {node for node in draft.nodes if node not in draft.node_blocks} - draft.blocks.keys()
    names = free | draft.blocks.keys()
    found: dict[str, None] = {}
    ends = draft.terminals()
    for parts in lists:
        title, _ = parts.best_title(draft.blocks if parts.best_title(draft.blocks)[1] else names)
        # A table of nodes lists the terminals too, with no data.
        cells = (
            part.names[title]
            for part in parts.parts
            if title in part.names and (part.data is not None or part.names[title] not in ends)
        )
        found |= {name: None for cell in cells for name in members_of(cell, names) if name in free}
    if not found:
        return
    bare_links = not any(draft.unnamed.values()) and not any(link.block for link in draft.links)
    if bare_links and draft.options.blocks_on != "links":
        draft.unnamed.clear()
        draft.note("the parts are the nodes, and the links are perfect")
        if rest := [n for n in draft.nodes if n in free and n not in found and n not in ends]:
            draft.warn(f"nodes that are in no parts list, and so cannot fail: {listed(rest)}")
    else:
        draft.warn(f"parts that name a node and no link, and so are put on it: {listed(found)}")
    for node in found:
        draft.node_blocks[node] = node
        draft.add_block(node, None, "")


def _add_data(
    draft: Draft, parts: PartsList, title: str, targets: _Targets, described: set[str]
) -> None:
    extra: dict[str, None] = {}
    rows: Counter[str] = Counter()
    for part in parts.parts:
        place = f"{parts.place}, {part.place}"
        if title not in part.names:
            if part.data is not None:
                raise RketError(f"{place}: column {shown(title)} is empty")
            continue
        names = members_of(part.names[title], targets)
        if part.data is not None or names[0] not in draft.nodes:
            extra |= {name: None for name in names if name not in targets}
        for name in (name for name in names if name in targets):
            data = data_of_each(part, len(names), parts.place)
            for block in targets[name]:
                with at(place):
                    draft.add_block(block, data, place)
                described.add(block)
            if data is not None:
                rows[name] += 1
    found = parts.findings
    draft.note(f"data from {parts.place}, by {shown(title)}: {listed(found.used) or 'none'}")
    for note in found.notes:
        draft.note(f"in {parts.place}, {note}")
    draft.findings.add_units_of(found)
    for warning in found.warnings("columns"):
        draft.warn(f"{parts.place}: {warning}")
    if repeated := [name for name, count in rows.items() if count > 1]:
        draft.warn(
            f"{parts.place} has several rows for {listed(repeated)}; each is one block, "
            "and the rates of its rows are not added"
        )
    if extra:
        lacking = [name for name, blocks in targets.items() if blocks[0] not in described]
        hint = suggestion(next(iter(extra)), lacking[:_MOST_NAMES_TO_COMPARE])
        draft.warn(f"{parts.place} has parts that are not in the diagram: {listed(extra)}{hint}")
