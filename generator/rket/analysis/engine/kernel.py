"""Running OxiDD, the library that keeps decision diagrams with shared nodes, within a budget.

OxiDD's tables have a fixed size, here called their room. A job that fills its room is started again
in a larger one. The rooms grow fourfold, so the abandoned work is a third of the last at most.
"""

import os
import threading
from array import array
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from contextvars import copy_context
from typing import TypeVar

import numpy as np
from oxidd.bdd import BDDFunction, BDDManager
from oxidd.util import DDMemoryError
from oxidd.zbdd import ZBDDFunction, ZBDDManager

from rket.analysis.budget import Budget, Bytes, Cost
from rket.analysis.engine.bdd import ROOT, Bdd, from_levels
from rket.errors import LimitError

_Manager = TypeVar("_Manager", BDDManager, ZBDDManager)
_Function = TypeVar("_Function", BDDFunction, ZBDDFunction)
_Result = TypeVar("_Result")

_LEAST_ROOM = 2**10
_MOST_ROOM = 2**30
"""OxiDD numbers its nodes in 32 bits."""
_GROWTH = 4
_CACHE_PER_NODE = 4
"""The cache forgets when it is full, and a cache much smaller than the room makes work explode."""

_SHALLOW_LEVELS, _BRIEF_ROOM = 500, 2**18
"""Up to these sizes a job fits any thread's stack, and ends too soon to need interrupting."""
_STACK_BYTES, _STACK_BYTES_PER_LEVEL, _MOST_STACK_BYTES = 2**23, 2**9, 2**28 - 2**20
_POLL_SECONDS = 0.1
_WORKER_STACK = "OXIDD_STACK_SIZE"
_process_settings = threading.Lock()


def rooms(least: int, budget: Budget) -> Iterator[int]:
    """Yield ever larger rooms, from `least` nodes. After the largest that fits, refuse."""
    steps_left = budget.steps - budget.spent
    most = int(min(budget.bytes / Bytes.KERNEL_NODE, steps_left / Cost.KERNEL_NODE, _MOST_ROOM))
    room = max(least, _LEAST_ROOM)
    while 2 * room < most:
        yield room
        room *= _GROWTH
    if most:
        yield most
    budget.check(size=(most + 1) * Bytes.KERNEL_NODE, work=(most + 1) * Cost.KERNEL_NODE)
    raise LimitError(f"the diagram is too interconnected for the limit of {most:,} nodes")


def grown(job: Callable[[int], _Result], levels: int, least: int, budget: Budget) -> _Result:
    """Return `job(room)` for the first room in which it fits."""
    outcomes = (attempt(job, levels, room) for room in rooms(least, budget))
    return next(outcome for outcome in outcomes if outcome is not None)


def attempt(job: Callable[[int], _Result], levels: int, room: int) -> _Result | None:
    """Return `job(room)`, or None if it fills its room. Its diagrams have `levels` inputs."""

    def tried() -> _Result | None:
        try:
            return job(room)
        except DDMemoryError:
            return None

    if levels <= _SHALLOW_LEVELS and room <= _BRIEF_ROOM:
        return tried()
    return _in_thread(tried, _STACK_BYTES + levels * _STACK_BYTES_PER_LEVEL)


def new_manager(kind: type[_Manager], levels: int, room: int) -> _Manager:
    """Return empty tables for `room` nodes over `levels` inputs."""
    # OxiDD ends the process if it cannot have its memory, where this raises MemoryError.
    np.empty(room * Bytes.KERNEL_NODE, dtype=np.uint8)
    cache = 1 << (room * _CACHE_PER_NODE).bit_length() - 1
    # It also starts a worker, idle here, whose stack would reserve 1 GiB of addresses.
    with _process_settings:
        is_ours = _WORKER_STACK not in os.environ
        os.environ.setdefault(_WORKER_STACK, str(_STACK_BYTES))
        try:
            manager = kind(room, cache, 1)
        finally:
            if is_ours:
                del os.environ[_WORKER_STACK]
    manager.add_vars(levels)
    return manager


def exported(
    roots: Sequence[_Function], terminals: tuple[_Function, _Function], levels: int
) -> tuple[Bdd, list[int]]:
    """Return the nodes under `roots` as arrays, and the number there of each root.

    `terminals` become nodes 0 and 1. A lone root that is not one of them becomes `ROOT`.
    """
    # Nodes get tickets in the order in which they are met, and their numbers level by level.
    tickets = {terminals[0]: 0, terminals[1]: 1}
    layers: list[list[_Function]] = [[] for _ in range(levels)]

    def admit(node: _Function) -> int:
        layers[node.node_level() or 0].append(node)
        ticket = tickets[node] = len(tickets)
        return ticket

    root_tickets = [tickets[root] if root in tickets else admit(root) for root in roots]
    in_order, children = array("i", [0, 1]), array("i")
    for layer in layers:
        in_order.extend(map(tickets.__getitem__, layer))
        for node in layer:
            for child in node.cofactors() or ():
                ticket = tickets.get(child)
                children.append(admit(child) if ticket is None else ticket)
    numbers = np.empty(len(tickets), dtype=np.int32)
    numbers[in_order] = np.arange(len(tickets))
    high_and_low = numbers[children].reshape(len(tickets) - ROOT, 2).T
    table = from_levels(high_and_low[::-1], [len(layer) for layer in layers])
    return table, numbers[root_tickets].tolist()


def _in_thread(job: Callable[[], _Result], stack_bytes: int) -> _Result:
    """Run `job` on a stack deep enough for OxiDD's recursion, while this thread hears Ctrl-C."""
    if stack_bytes > _MOST_STACK_BYTES:
        most = (_MOST_STACK_BYTES - _STACK_BYTES) // _STACK_BYTES_PER_LEVEL
        raise LimitError(f"more than {most:,} blocks depend on one another")
    outcome: Future[_Result] = Future()

    def run() -> None:
        try:
            outcome.set_result(job())
        except BaseException as error:
            outcome.set_exception(error)

    thread = threading.Thread(target=copy_context().run, args=(run,), daemon=True)
    with _process_settings:
        whole_pages = stack_bytes - stack_bytes % 2**16
        before = threading.stack_size(whole_pages)
        try:
            thread.start()
        finally:
            threading.stack_size(before)
    # Windows does not interrupt a wait that has no time limit.
    while thread.is_alive():
        thread.join(_POLL_SECONDS)
    return outcome.result()
