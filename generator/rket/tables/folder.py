"""An output folder: its lock, whose files are whose, and putting a finished table in place.

A run works inside `.rket-partial/`. Publishing starts with one rename, of the finished files to
`ready/`, and every later step can be repeated, so the next run completes one that was cut short.
The old `datapackage.json` is the first file to go and the new one is the last to arrive.
"""

import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from filelock import FileLock, Timeout

from rket.errors import RketError, option
from rket.tables.package import PACKAGE, WORK_FOLDER, Extent, parse_package, read_package
from rket.tables.shards import Request

_LOCK = "lock"
_READY = "ready"
_PREVIOUS = "previous.json"
_RUN = "run-"


@contextmanager
def locked(out: Path) -> Iterator[None]:
    """Keep other runs out of the folder. The lock ends with the process, however that ends."""
    work = out / WORK_FOLDER
    if out.exists() and not out.is_dir():
        raise RketError(f"cannot write tables to {out}: it is not a folder")
    work.mkdir(parents=True, exist_ok=True)
    lock = FileLock(work / _LOCK)
    try:
        lock.acquire(blocking=False)
    except Timeout:
        raise RketError(f"another run is writing tables to {out}: wait for it to end") from None
    try:
        yield
    finally:
        # Deleting before releasing keeps a second run from locking a file that is about to go.
        # Windows allows only the other order.
        with suppress(OSError):
            (work / _LOCK).unlink()
        lock.release()
        with suppress(OSError):
            if os.name == "nt":
                (work / _LOCK).unlink(missing_ok=True)
            work.rmdir()


def run_folder(out: Path, key: str) -> Path:
    """Return the folder for the run with this key, and drop what other unfinished runs left."""
    run = out / WORK_FOLDER / f"{_RUN}{key}"
    _drop_runs(out, but=run)
    run.mkdir(exist_ok=True)
    return run


def check_free(out: Path, paths: Iterable[str]) -> None:
    """Refuse to go on if writing these paths would replace anything but an earlier table."""
    ours = {file.path for file in _listed(out / PACKAGE)}
    for path in paths:
        target = out / path
        if os.path.lexists(target.parent) and not target.parent.is_dir():
            raise _in_the_way(target.parent)
        if os.path.lexists(target) and (path not in ours or target.is_dir()):
            raise _in_the_way(target)


def check_same_kind(out: Path, request: Request) -> None:
    """Refuse to replace a table of networks by one of systems, or the other way round."""
    if _listed(out / PACKAGE):
        held, asked = read_package(out).request.tables[0], request.tables[0]
        if held != asked:
            raise RketError(
                f"{out} holds a table of {held}, which one of {asked} would replace: "
                f"choose another {option('out')}, such as {out / asked}"
            )


def publish(out: Path, finished: Path) -> list[Path]:
    """Replace the earlier table by the files in `finished`. See `finish_publishing`."""
    finished.rename(out / WORK_FOLDER / _READY)
    return finish_publishing(out)


def finish_publishing(out: Path) -> list[Path]:
    """Move a waiting table into place. Return where changed files of the earlier one were kept."""
    ready, previous = out / WORK_FOLDER / _READY, out / WORK_FOLDER / _PREVIOUS
    kept = []
    if (ready / PACKAGE).exists():
        if _listed(out / PACKAGE):
            os.replace(out / PACKAGE, previous)
        kept = _clear(out, _listed(previous))
        previous.unlink(missing_ok=True)
        for entry in sorted(ready.iterdir(), key=lambda entry: entry.name == PACKAGE):
            _move(entry, out / entry.name)
    if ready.exists():
        ready.rmdir()
        _drop_runs(out)
    return kept


def _listed(package: Path) -> list[Extent]:
    if not os.path.lexists(package):
        return []
    if not package.is_file():
        raise _in_the_way(package)
    try:
        return parse_package(package.read_bytes(), package).files
    except RketError as error:
        raise RketError(f"{error}; move it, or choose another {option('out')}") from None


def _clear(out: Path, files: list[Extent]) -> list[Path]:
    """Delete an earlier table's files. One that has changed may hold a user's work, so it stays."""
    kept = []
    for file in files:
        path = out / file.path
        if file.is_whole_file(out):
            path.unlink()
        elif path.is_file():
            names = (out / f"{file.path.replace('/', '-')}.changed-{n}" for n in count(1))
            kept.append(next(name for name in names if not os.path.lexists(name)))
            shutil.move(path, kept[-1])
    for parent in {(out / file.path).parent for file in files} - {out}:
        with suppress(OSError):
            parent.rmdir()
    return kept


def _move(source: Path, target: Path) -> None:
    if source.is_dir() and target.is_dir():
        for entry in sorted(source.iterdir()):
            _move(entry, target / entry.name)
        source.rmdir()
    elif os.path.lexists(target):
        raise _in_the_way(target)
    else:
        shutil.move(source, target)


def _drop_runs(out: Path, but: Path | None = None) -> None:
    for run in (out / WORK_FOLDER).glob(f"{_RUN}*"):
        if run != but:
            shutil.rmtree(run, ignore_errors=True)


def _in_the_way(path: Path) -> RketError:
    return RketError(
        f"{path} is in the way, and is not part of a table that rket wrote: "
        f"move it, or choose another {option('out')}"
    )
