"""Putting a finished build in place without losing the earlier one, or a user's files.

Each folder that a build writes lists its own files in a manifest. Anything else found there is the
user's, and is carried into the new folder before the two change places.
"""

import gzip
import os
import shutil
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import filelock

from rket.errors import RketError, option
from rket.files import writing

FOLDERS = ("site", "docs", "theme")
CONFIG = "mkdocs.yml"
CONFIG_MARK = "# Written by rket build, which replaces it.\n"
_MANIFEST = ".rket-files.gz"
_WORK = ".rket-work"
_LOCK = ".rket-lock"


@contextmanager
def workspace(out: Path) -> Iterator[Path]:
    """Yield an empty folder to build in, and move the build into `out` if the block ends well."""
    work = (out / _WORK).absolute()
    with writing(out):
        out.mkdir(parents=True, exist_ok=True)
        lock = filelock.FileLock(out / _LOCK)
        try:
            lock.acquire(timeout=0)
        except filelock.Timeout:
            raise RketError(f"cannot write {out}: another build is running there") from None
        try:
            _clear(out, work)
            _check_ours(out)
            work.mkdir()
            yield work
            _publish(out, work)
        finally:
            _clear(out, work)
            lock.release()


def link(source: str | Path, target: str | Path) -> None:
    """Give a file a second name, or copy it where the file system cannot."""
    try:
        os.link(source, target, follow_symlinks=False)
    except (OSError, NotImplementedError):
        shutil.copy2(source, target, follow_symlinks=False)


def _check_ours(out: Path) -> None:
    for name in (*FOLDERS, CONFIG):
        path = out / name
        if not os.path.lexists(path):
            continue
        if name == CONFIG:
            ours = path.is_file() and path.read_bytes().startswith(CONFIG_MARK.encode())
        else:
            ours = path.is_dir() and ((path / _MANIFEST).is_file() or not any(path.iterdir()))
        if path.is_symlink() or not ours:
            raise RketError(
                f"cannot write {path}: rket did not make it. "
                f"Move it, or choose another {option('out')}"
            )


def _publish(out: Path, work: Path) -> None:
    for name in FOLDERS:
        old, new = out / name, work / name
        listing = "\n".join(sorted(_contents(new)))
        (new / _MANIFEST).write_bytes(gzip.compress(listing.encode(), mtime=0))
        if old.exists():
            _carry_over(old, new)
    for name in FOLDERS:
        if (out / name).exists():
            (out / name).rename(work / f"old-{name}")
        (work / name).rename(out / name)
    os.replace(work / CONFIG, out / CONFIG)


def _carry_over(old: Path, new: Path) -> None:
    manifest = old / _MANIFEST
    try:
        listing = gzip.decompress(manifest.read_bytes()).decode() if manifest.exists() else ""
    except (gzip.BadGzipFile, EOFError, zlib.error, UnicodeDecodeError):
        raise RketError(
            f"cannot replace {old}: its list of files, {manifest}, is damaged"
        ) from None
    for name in sorted(set(_contents(old)) - {*listing.split("\n"), _MANIFEST}):
        target = new / name
        if name.endswith("/"):
            target.mkdir(parents=True, exist_ok=True)
        elif os.path.lexists(target):
            raise RketError(f"cannot write {old / name}: rket did not make it. Move it away")
        else:
            target.parent.mkdir(parents=True, exist_ok=True)
            link(old / name, target)


def _contents(folder: Path, prefix: str = "") -> Iterator[str]:
    """Yield the relative paths under a folder, those of folders with a closing slash."""
    with os.scandir(folder / prefix) as found:
        entries = [(prefix + entry.name, entry.is_dir(follow_symlinks=False)) for entry in found]
    for name, is_folder in entries:
        yield name + "/" * is_folder
        if is_folder:
            yield from _contents(folder, name + "/")


def _clear(out: Path, work: Path) -> None:
    """Remove the work folder, first putting back a folder that a stopped build had set aside."""
    for name in FOLDERS:
        if (work / f"old-{name}").exists() and not (out / name).exists():
            (work / f"old-{name}").rename(out / name)
    if work.exists():
        shutil.rmtree(work)
