"""Running tasks in this process, on a pool of local processes, or on a Dask cluster.

Each way is a context manager that yields a `Runner`. Leaving it cancels what has not run.
"""

import importlib.util
import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import AbstractContextManager, contextmanager
from typing import Any

from rket import __version__
from rket.errors import RketError
from rket.tables.shards import check_positive

Task = Callable[[], Any]
Runner = Callable[[Sequence[Task]], Iterator[Any]]
"""Starts the tasks, earlier ones first, and returns an iterator over their results in order."""

CONNECT_SECONDS = 10
WORKERLESS_SECONDS = 120


def cores() -> int:
    """Return the number of cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def check_choice(jobs: int | None, scheduler: str | None = None) -> None:
    """Refuse a choice of workers that cannot be met."""
    if jobs is not None:
        check_positive("--jobs", jobs)
    if scheduler is None:
        return
    if jobs is not None:
        raise RketError("--jobs and --scheduler exclude each other: a cluster has its own workers")
    if not scheduler.strip():
        raise RketError("--scheduler needs an address, such as tcp://127.0.0.1:8786")
    if importlib.util.find_spec("distributed") is None:
        raise RketError(
            "--scheduler needs Dask: install rket with its `cluster` extra, or run "
            '`pip install "dask[distributed]"`'
        )


def workers(jobs: int, scheduler: str | None = None) -> AbstractContextManager[Runner]:
    """Return the cluster at `scheduler`, or else `jobs` local processes."""
    if scheduler is not None:
        return _cluster(scheduler)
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
        raise RketError("a worker process died; if memory ran out, use fewer --jobs") from None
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


@contextmanager
def _cluster(address: str) -> Iterator[Runner]:
    import distributed

    try:
        client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        raise RketError(f"cannot reach a Dask scheduler at {address}: {error}") from None

    def result(future: Any) -> Any:
        staffed = time.monotonic()
        while time.monotonic() - staffed < WORKERLESS_SECONDS:
            try:
                return future.result(timeout=1)
            except TimeoutError:
                if client.nthreads():
                    staffed = time.monotonic()
        raise RketError(f"the scheduler at {address} has no workers")

    def run(tasks: Sequence[Task]) -> Iterator[Any]:
        futures = [
            client.submit(_call_remotely, task, __version__, pure=False, priority=-place)
            for place, task in enumerate(tasks)
        ]
        return map(result, futures)

    try:
        with client:
            yield run
    except distributed.KilledWorker:
        raise RketError(f"the workers at {address} keep dying; see their logs") from None
    except (distributed.comm.CommClosedError, CancelledError):
        raise RketError(f"the connection to the scheduler at {address} was lost") from None
    except ImportError as error:
        raise RketError(
            f"the scheduler and workers at {address} need rket {__version__}: {error}"
        ) from None


def _call_remotely(task: Task, version: str) -> Any:
    if version != __version__:
        raise RketError(f"a worker has rket {__version__}, and this machine has {version}")
    return task()
