"""Running tasks in this process, on a pool of local processes, or on a Dask cluster.

Each way is a context manager that yields a `Runner`. Leaving it cancels what has not run.
"""

import importlib.util
import multiprocessing
import os
import signal
import sys
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import AbstractContextManager, contextmanager
from typing import Any

from rket.errors import RketError, option
from rket.tables.shards import check_whole

Task = Callable[[], Any]
Runner = Callable[[Sequence[Task]], Iterator[Any]]
"""Starts the tasks, earlier ones first, and returns an iterator over their results in order."""

_MOST_ON_WINDOWS = 61
"""Windows waits on at most 63 handles, and a pool keeps two for itself."""


def cores() -> int:
    """Return the number of cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def check_choice(jobs: int | None, scheduler: str | None = None) -> None:
    """Refuse a choice of workers that cannot be met."""
    if jobs is not None:
        check_whole("jobs", jobs)
    if scheduler is None:
        return
    if jobs is not None:
        both = f"{option('jobs')} and {option('scheduler')}"
        raise RketError(f"{both} exclude each other: a cluster has its own workers")
    if not scheduler.strip():
        raise RketError(f"{option('scheduler')} needs an address, such as tcp://127.0.0.1:8786")
    if importlib.util.find_spec("distributed") is None:
        raise RketError(
            f"{option('scheduler')} needs Dask: install rket with its `cluster` extra, or run "
            '`pip install "dask[distributed]"`'
        )


def workers(
    jobs: int, scheduler: str | None = None, notify: Callable[[str], None] = warnings.warn
) -> AbstractContextManager[Runner]:
    """Return the cluster at `scheduler`, or else `jobs` local processes."""
    if scheduler is not None:
        from rket.tables.cluster import cluster

        return cluster(scheduler, notify)
    if sys.platform == "win32":
        jobs = min(jobs, _MOST_ON_WINDOWS)
    return _pool(jobs) if jobs > 1 else _here()


@contextmanager
def _here() -> Iterator[Runner]:
    yield lambda tasks: (task() for task in tasks)


@contextmanager
def _pool(jobs: int) -> Iterator[Runner]:
    # Forked workers would inherit the folder's lock, and any lock that a thread holds.
    pool = ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), _follow_parent)
    try:
        yield lambda tasks: pool.map(_call, tasks)
    except BrokenProcessPool:
        raise RketError(
            f"a worker process died; if memory ran out, use fewer {option('jobs')}"
        ) from None
    finally:
        pool.shutdown(cancel_futures=True)


def _follow_parent() -> None:
    """Leave Ctrl-C to the parent process, and end when it does, even if it is killed."""

    def watch() -> None:
        parent = multiprocessing.parent_process()
        assert parent
        parent.join()
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()


def _call(task: Task) -> Any:
    return task()
