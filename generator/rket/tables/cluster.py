"""Running tasks on a Dask cluster whose software is the same as this machine's."""

import sys
import time
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import CancelledError, Future
from contextlib import contextmanager
from functools import partial
from typing import Any

import dask
import distributed
from distributed.versions import VersionMismatchWarning

from rket import __version__
from rket.errors import RketError
from rket.tables.workers import Runner, Task

CONNECT_SECONDS = 10
WORKERLESS_SECONDS = 120
_POLL_SECONDS = 1


@contextmanager
def cluster(address: str, notify: Callable[[str], None]) -> Iterator[Runner]:
    """Yield a runner on the cluster at `address`. `notify` is told when it has no worker."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", VersionMismatchWarning)
            client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except Exception as error:  # Another release of Dask can break the handshake in any way
        raise RketError(
            f"cannot reach a Dask scheduler at {address}: {error}. "
            f"It must be running, with Dask {dask.__version__} as here"
        ) from None
    try:
        with client:
            yield _Cluster(client, address, notify).run
    except distributed.KilledWorker:
        raise RketError(f"the workers at {address} keep dying; see their logs") from None
    except (distributed.comm.CommClosedError, CancelledError):
        raise RketError(f"the connection to the scheduler at {address} was lost") from None
    except ImportError as error:
        raise RketError(
            f"the scheduler and workers at {address} need rket {__version__}: {error}"
        ) from None


def check_software(who: str, packages: Mapping[str, str | None]) -> None:
    """Refuse a scheduler or worker whose releases, as Dask reports them, are not those here."""
    python = ".".join(str(packages.get("python")).split(".")[:2])
    needed = (
        ("rket", packages.get("rket"), __version__),
        ("Dask", packages.get("dask"), dask.__version__),
        ("distributed", packages.get("distributed"), distributed.__version__),
        ("Python", python, f"{sys.version_info.major}.{sys.version_info.minor}"),
    )
    for name, theirs, ours in needed:
        if theirs != ours:
            found = f"{name} {theirs}" if theirs else f"no {name}"
            raise RketError(f"{who} has {found}; install {name} {ours} there, as on this machine")


class _Cluster:
    def __init__(self, client: Any, address: str, notify: Callable[[str], None]) -> None:
        self._client, self._address, self._notify = client, address, notify
        self._checked: set[str] | None = None

    def run(self, tasks: Sequence[Task]) -> Iterator[Any]:
        self._has_sound_workers()
        outcomes: list[Future[Any]] = [Future() for _ in tasks]
        for place, (task, outcome) in enumerate(zip(tasks, outcomes, strict=True)):
            remote = self._client.submit(_call, task, __version__, pure=False, priority=-place)
            remote.add_done_callback(partial(_collect, outcome))
        return map(self._result, outcomes)

    def _result(self, outcome: Future[Any]) -> Any:
        staffed, is_told = time.monotonic(), False
        while time.monotonic() - staffed < WORKERLESS_SECONDS:
            try:
                return outcome.result(timeout=_POLL_SECONDS)
            except TimeoutError:
                if outcome.done():
                    return outcome.result()
            except Exception:
                self._has_sound_workers()  # A worker that joined late may be the cause
                raise
            if self._has_sound_workers():
                staffed = time.monotonic()
            elif not is_told:
                is_told = True
                self._notify(
                    f"waiting up to {WORKERLESS_SECONDS} s for a worker to join {self._address}; "
                    f"one with another release than Dask {dask.__version__} may fail to"
                )
        raise RketError(f"the scheduler at {self._address} has no workers")

    def _has_sound_workers(self) -> bool:
        """Return whether there are workers, having checked the software of any that are new."""
        present = set(self._client.nthreads())
        if self._checked is None or not present <= self._checked:
            versions = self._client.get_versions(packages=["rket"])
            check_software(f"the scheduler at {self._address}", versions["scheduler"]["packages"])
            for worker, reported in versions["workers"].items():
                check_software(f"the worker at {worker}", reported["packages"])
            self._checked = present
        return bool(present)


def _collect(outcome: Future[Any], remote: Any) -> None:
    """Take a finished task's result and release it, or losing its worker would run it again."""
    try:
        outcome.set_result(remote.result())
    except BaseException as error:
        outcome.set_exception(error)
    finally:
        remote.release()


def _call(task: Task, version: str) -> Any:
    if version != __version__:
        raise RketError(f"a worker has rket {__version__}, and this machine has {version}")
    return task()
