"""A progress bar on standard error."""

import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from rket.progress import Progress, listening

PATIENCE = 2.0
"""The seconds for which a stage may run before `progress_if_slow` shows it."""


@contextmanager
def progress_bar(transient: bool = False) -> Iterator[Progress]:
    """Yield a callback that draws a bar for each stage, or logs its tenths if not on a terminal.

    A `transient` bar is rubbed out at the end.
    """
    if not sys.stderr.isatty():
        yield _log_lines()
        return

    import rich.progress
    from rich.console import Console

    columns = (*rich.progress.Progress.get_default_columns(), rich.progress.MofNCompleteColumn())
    console = Console(stderr=True)
    with rich.progress.Progress(*columns, console=console, transient=transient) as bars:
        tasks: dict[str, rich.progress.TaskID] = {}

        def report(stage: str, done: int, total: int) -> None:
            if stage not in tasks:
                tasks[stage] = bars.add_task(stage, completed=done, total=total)
            bars.update(tasks[stage], completed=done, total=total)

        yield report


@contextmanager
def progress_if_slow() -> Iterator[None]:
    """Show each stage reported within this block, from when it proves slow until it ends."""
    current: str | None = None
    started = 0.0
    bar: Progress | None = None

    def report(stage: str, done: int, total: int) -> None:
        nonlocal current, started, bar
        if stage != current or done >= total:
            shown.close()
            current, started, bar = stage if done < total else None, time.monotonic(), None
        elif time.monotonic() - started >= PATIENCE:
            bar = bar or shown.enter_context(progress_bar(transient=True))
            bar(stage, done, total)

    with ExitStack() as shown, listening(report):
        yield


def _log_lines() -> Progress:
    logged: dict[str, int] = {}

    def report(stage: str, done: int, total: int) -> None:
        tenths = 10 * done // max(total, 1)
        if tenths > logged.get(stage, 0):
            logged[stage] = tenths
            print(f"{stage} [{'#' * tenths:<10}] {done:,}/{total:,}", file=sys.stderr)

    return report
