"""A progress bar on standard error."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from rket.progress import Progress


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """Yield a callback that draws a bar for each stage, or logs its tenths if not on a terminal."""
    if not sys.stderr.isatty():
        yield _log_lines()
        return

    import rich.progress
    from rich.console import Console

    columns = (*rich.progress.Progress.get_default_columns(), rich.progress.MofNCompleteColumn())
    with rich.progress.Progress(*columns, console=Console(stderr=True)) as bars:
        tasks: dict[str, rich.progress.TaskID] = {}

        def report(stage: str, done: int, total: int) -> None:
            if stage not in tasks:
                tasks[stage] = bars.add_task(stage)
            bars.update(tasks[stage], completed=done, total=total)

        yield report


def _log_lines() -> Progress:
    logged: dict[str, int] = {}

    def report(stage: str, done: int, total: int) -> None:
        tenths = 10 * done // max(total, 1)
        if tenths > logged.get(stage, 0):
            logged[stage] = tenths
            print(f"{stage} [{'#' * tenths:<10}] {done:,}/{total:,}", file=sys.stderr)

    return report
