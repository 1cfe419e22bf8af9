"""Real processes: a local pool, a killed run, and a full disk."""

import subprocess
import sys

import psutil
import pytest

from rket.errors import RketError
from rket.tables import tasks, workers
from rket.tables.shards import Shard
from rket.tables.writer import write_tables
from tests.tables.folders import LARGE, contents
from tests.tables.processes import running, wait_for

COMMAND = [sys.executable, "-m", "rket", "tables", "--family", "sp"]
COMMAND += ["--min-blocks", "13", "--max-blocks", "13", "--out"]


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_a_pool_writes_the_same_parquet(tables, tmp_path):
    write_tables(tmp_path, max_blocks=7, format="parquet", jobs=2)
    assert contents(tmp_path) == contents(tables["parquet"])


def test_a_killed_run_takes_its_workers_with_it_and_resumes(expected, tmp_path):
    with running(*COMMAND, tmp_path, "--jobs", "2") as run:
        wait_for(lambda: list(tmp_path.glob(".rket-partial/*/part-*.json")))
        children = psutil.Process(run.pid).children()
    assert len(children) >= 2
    wait_for(lambda: all(map(has_ended, children)))
    assert [path.name for path in tmp_path.iterdir()] == [".rket-partial"]
    assert 0 < write_tables(tmp_path, jobs=1, **LARGE).resumed < 137_908
    assert contents(tmp_path) == expected


def test_a_run_that_is_refused_more_disk_says_so_and_resumes(expected, tmp_path):
    resource = pytest.importorskip("resource")
    run = subprocess.run(
        [*COMMAND, tmp_path, "--jobs", "1"],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (45 * 10**6,) * 2),
        capture_output=True,
        text=True,
    )
    assert run.returncode == 2
    assert "Traceback" not in run.stderr
    assert "File too large. The finished shards are kept" in run.stderr.splitlines()[-1]
    assert write_tables(tmp_path, jobs=1, **LARGE).resumed > 100_000
    assert contents(tmp_path) == expected


def test_a_worker_without_the_shared_folder_says_what_it_needs(tmp_path):
    with pytest.raises(RketError, match="every worker must share the output folder"):
        tasks.write_shard(tmp_path / "elsewhere", Shard(1, "s", 0, 1), "csv", ["networks"])


def test_windows_gets_no_more_processes_than_it_allows(monkeypatch):
    monkeypatch.setattr(workers, "_pool", lambda jobs: jobs)
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", "win32")
        on_windows = workers.workers(128)
    assert (on_windows, workers.workers(60)) == (61, 60)
