"""Answering a query, and saying no more of a miss than is proved.

A ket's last coefficient is never 0, and is ±1 exactly for series-parallel networks. So a whole ket
tells the size and family of any network that has it, and a catalogue that holds all of those
proves that there is none. The start of a ket tells neither.
"""

from dataclasses import replace
from os import PathLike
from pathlib import Path

from rket.errors import LimitError, RketError, quoted
from rket.limits import DEFAULT_BLOCKS, NETWORK_BLOCKS, TABLE_BLOCKS
from rket.measures.ket import Ket, ket_text
from rket.networks.ids import from_id, letter_count
from rket.networks.names import name_of
from rket.networks.tree import Node
from rket.progress import Progress, silent
from rket.search.catalogues import Catalogue, Computed, Coverage, Stored, counted
from rket.search.items import Coefficients, Id, read_item
from rket.search.results import Answer, Miss, Result
from rket.search.splitting import items_of

# More than the largest site holds, so that a site and the command list the same networks.
DEFAULT_LIMIT = 20_000


def search(
    query: str,
    max_blocks: int | None = None,
    *,
    data: str | PathLike[str] | None = None,
    limit: int = DEFAULT_LIMIT,
    progress: Progress = silent,
) -> Result:
    """Find networks by id, name, R-ket or polynomial, or by a list of those.

    The search covers the list to `max_blocks`, by default 9, or else the tables in the folder
    `data`. At most `limit` longer kets are listed for each item. A query that cannot be read is a
    miss, not an error.

    >>> [name_of(node) for node in search("|0, 2, −1⟩", max_blocks=6).hits]
    ['SP', 'SP3S3', 'SPPS3']
    >>> search("3x^2 - 2x^3").miss
    <Miss.NO_NETWORK: 'no_network'>
    """
    if max_blocks is not None and not 1 <= max_blocks <= TABLE_BLOCKS:
        raise LimitError(f"a search covers from 1 to {TABLE_BLOCKS} blocks, not {max_blocks}")
    if limit < 1:
        raise RketError(f"the limit must be at least 1, not {limit}")
    catalogue = (
        Computed(max_blocks or DEFAULT_BLOCKS, progress)
        if data is None
        else _stored(Path(data), max_blocks or TABLE_BLOCKS)
    )
    answers = [_answer(text, catalogue, limit) for text in items_of(query)]
    return Result(tuple(map(_labelled, answers) if len(answers) > 1 else answers))


class _Missed(Exception):
    def __init__(self, miss: Miss, message: str) -> None:
        self.miss, self.message = miss, message


def _stored(folder: Path, max_blocks: int) -> Stored:
    from rket.tables.stored import StoredTable

    table = StoredTable(folder)
    if max_blocks < table.min_blocks:
        raise RketError(f"the tables in {folder} start at {table.min_blocks} blocks")
    return Stored(table, min(max_blocks, table.max_blocks))


def _answer(text: str, catalogue: Catalogue, limit: int) -> Answer:
    try:
        item = read_item(text)
    except LimitError:
        message = f"{quoted(text)} is larger than this catalogue, which holds {catalogue.extent}"
        return Answer(text, message, miss=Miss.TOO_LARGE)
    except RketError as error:
        return Answer(text, str(error), miss=Miss.UNREADABLE)
    try:
        if isinstance(item, Coefficients):
            return _by_coefficients(text, item, catalogue, limit)
        node = _by_id(item, catalogue.extent) if isinstance(item, Id) else item
        _check_held(quoted(text), node.blocks, node.bridged, catalogue.extent)
        return Answer(text, f"{quoted(text)} is the network {name_of(node)}", exact=(node,))
    except _Missed as missed:
        return Answer(text, missed.message, miss=missed.miss)


def _labelled(answer: Answer) -> Answer:
    """Make sure that the message says which item of a list it is about."""
    label = quoted(answer.query)
    return (
        answer if label in answer.message else replace(answer, message=f"{label}: {answer.message}")
    )


def _by_id(asked: Id, extent: Coverage) -> Node:
    blocks, letter, number = asked
    if not blocks or not number:
        raise _Missed(Miss.NO_NETWORK, f"there is no network {asked}: sizes and indices start at 1")
    if extent.is_too_large(blocks, letter == "b"):
        _check_held(str(asked), blocks, letter == "b", extent)
    if number > (total := letter_count(blocks, letter)):
        span = f"the last is {blocks}{letter}{total}"
        reason = span if total else f"no id begins with {blocks}{letter}"
        raise _Missed(Miss.NO_NETWORK, f"there is no network {asked}: {reason}")
    return from_id(str(asked))


def _check_held(subject: str, blocks: int, bridged: bool, extent: Coverage) -> None:
    if extent.holds(blocks, bridged):
        return
    kind = "bridge" if bridged else "series-parallel"
    start = f"{subject} asks for a {kind} network of {counted(blocks, 'block')}"
    if extent.is_too_large(blocks, bridged):
        message = f"{start}, larger than this catalogue, which holds {extent}"
        raise _Missed(Miss.TOO_LARGE, message)
    raise _Missed(Miss.NOT_IN_TABLE, f"{start}, and this table holds only {extent}")


def _by_coefficients(text: str, asked: Coefficients, catalogue: Catalogue, limit: int) -> Answer:
    if asked.constant and (not asked.whole or asked.constant + sum(asked.values) == 1):
        message = "no network has this polynomial: R has no constant term, as R(0) = 0"
        raise _Missed(Miss.NO_NETWORK, message)
    exact: list[Node] = []
    missed = None
    try:
        exact = _with_ket(asked, catalogue)
    except _Missed as reason:
        missed = reason
    partial = []
    if asked.start and asked.values:
        found = catalogue.beginning_with(asked.values, limit + len(exact) + 1)
        partial = [node for node in found if node not in exact]
    if missed and not partial:
        raise _explained(missed, asked, catalogue.scanned)

    clauses = []
    if exact:
        clauses.append(f"{counted(len(exact), 'network')} with the R-ket {_whole_ket(asked)}")
    elif missed and asked.whole and missed.miss != Miss.BAD_SUM:
        clauses.append(missed.message)
    if partial:
        number = "the first " * (len(partial) > limit) + counted(len(partial[:limit]), "network")
        clauses.append(f"{number} with a longer ket that begins {_written(asked.values)}")
    if asked.start and catalogue.scanned != catalogue.extent:
        clauses.append(f"longer kets were sought among {catalogue.scanned}")
    return Answer(text, "; ".join(clauses), tuple(exact), tuple(partial[:limit]))


def _with_ket(asked: Coefficients, catalogue: Catalogue) -> list[Node]:
    """Return the networks whose polynomial this is, or raise the reason for there being none."""
    if (total := asked.constant + sum(asked.values)) != 1:
        raise _Missed(Miss.BAD_SUM, f"the coefficients do not sum to 1, but to {total}")
    ket = _whole_ket(asked)
    subject = f"the R-ket {ket}" if ket.blocks <= TABLE_BLOCKS else "this R-ket"
    if ket.blocks <= NETWORK_BLOCKS and not _is_coherent(ket):
        reason = "its signature, a list of probabilities, would have a negative entry"
        raise _Missed(Miss.NO_NETWORK, f"no network has {subject}: {reason}")
    _check_held(subject, ket.blocks, abs(ket.parity) > 1, catalogue.extent)
    if nodes := catalogue.with_ket(ket.coefficients):
        return nodes
    reason = f"it would have {counted(ket.blocks, 'block')}, and no network of that size has it"
    raise _Missed(Miss.NO_NETWORK, f"no network has {subject}: {reason}")


def _explained(missed: _Missed, asked: Coefficients, scanned: Coverage) -> _Missed:
    """Add to the reason why no ket is exactly this that none begins with it."""
    if not asked.start:
        return missed
    none = f"among {scanned}, no ket begins"
    if asked.whole:
        return _Missed(missed.miss, f"{missed.message}; {none} with these coefficients")
    if next((value for value in asked.values if value), 0) < 0:
        reason = "the first coefficient that is not 0 counts the shortest paths"
        return _Missed(Miss.NO_NETWORK, f"no ket begins {_written(asked.values)}: {reason}")
    whole_list = (
        scanned == Coverage(1, scanned.max_blocks) or len(asked.values) > scanned.max_blocks
    )
    message = f"{none} {_written(asked.values)}; it may be that of a network "
    if whole_list:
        return _Missed(Miss.TOO_LARGE, message + "larger than this catalogue")
    return _Missed(Miss.NOT_IN_TABLE, message + "outside this table")


def _is_coherent(ket: Ket) -> bool:
    """Return whether the share of states that work rises with the number of live blocks."""
    return min(ket.signature) >= 0


def _whole_ket(asked: Coefficients) -> Ket:
    last = max(place for place, value in enumerate(asked.values, 1) if value)
    return Ket(asked.values[:last])


def _written(start: tuple[int, ...]) -> str:
    return ket_text([*start, "…"])
