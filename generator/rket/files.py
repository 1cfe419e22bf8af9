"""Writing a file so that a reader sees the old content or the new, never a part."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from rket.errors import RketError


@contextmanager
def replacing(target: Path) -> Iterator[Path]:
    """Yield a path beside `target`, and rename it into place if the block ends well."""
    if target.is_dir():
        raise RketError(f"cannot write {target}: it is a folder")
    draft = target.with_name(f".{target.name}.{secrets.token_hex(4)}.tmp")
    try:
        with writing(target):
            yield draft
            os.replace(draft, target)
    finally:
        with suppress(OSError):
            draft.unlink()


def write_file(target: Path, content: str | bytes) -> None:
    """Replace `target` with `content`; text is written as UTF-8 with its line ends unchanged."""
    with replacing(target) as draft:
        draft.write_bytes(content.encode() if isinstance(content, str) else content)


@contextmanager
def writing(target: Path) -> Iterator[None]:
    """Turn an operating system error in the block into a message that names `target`."""
    try:
        yield
    except OSError as error:
        raise RketError(f"cannot write {target}: {error.strerror or error}") from error
