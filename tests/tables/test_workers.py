"""Real processes: a local pool, a killed run, a full disk, and a Dask cluster on loopback."""

import json
import socket
import subprocess
import sys
import threading
import time
from contextlib import ExitStack, contextmanager

import distributed
import psutil
import pytest

from rket.errors import RketError
from rket.tables import tasks, workers
from rket.tables.shards import Shard
from rket.tables.verify import verify_tables
from rket.tables.writer import write_tables
from tests.tables.folders import contents

LARGE = {"min_blocks": 13, "max_blocks": 13, "family": "sp"}
COMMAND = [sys.executable, "-m", "rket", "tables", "--family", "sp"]
COMMAND += ["--min-blocks", "13", "--max-blocks", "13", "--out"]
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@pytest.fixture(scope="module")
def expected(tmp_path_factory):
    """The files of the 137,908 series-parallel networks of 13 blocks, from this process."""
    folder = tmp_path_factory.mktemp("large")
    write_tables(folder, jobs=1, **LARGE)
    assert verify_tables(folder, sample=100, seed=1, jobs=1)[::2] == (137_908, [])
    return contents(folder)


@contextmanager
def running(*command):
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
        try:
            yield process
        finally:
            process.kill()


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.005)
    return value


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


def test_a_cluster_that_loses_a_worker_writes_the_same_files(expected, tmp_path, monkeypatch):
    out, contact = tmp_path / "out", tmp_path / "scheduler.json"
    dask = [sys.executable, "-m", "dask"]
    with ExitStack() as stack:
        stack.enter_context(
            running(*dask, "scheduler", *LOOPBACK, "--port", "0", "--scheduler-file", contact)
        )
        wait_for(lambda: contact.exists() and contact.read_text().endswith("}"))
        address = json.loads(contact.read_text())["address"]

        with monkeypatch.context() as patch, pytest.raises(RketError, match="has no workers"):
            patch.setattr(workers, "WORKERLESS_SECONDS", 0.5)
            write_tables(out, max_blocks=1, scheduler=address)

        worker = [*dask, "worker", address, *LOOPBACK, "--no-nanny", "--nthreads", "1"]
        victim, _ = [stack.enter_context(running(*worker)) for _ in range(2)]
        client = stack.enter_context(distributed.Client(address, set_as_default=False))
        client.wait_for_workers(2, timeout=120)

        def kill_while_writing():
            writer = psutil.Process(victim.pid)
            wait_for(lambda: any(".networks." in file.path for file in writer.open_files()))
            victim.kill()

        killer = threading.Thread(target=kill_while_writing, daemon=True)
        killer.start()
        write_tables(out, scheduler=address, **LARGE)
        assert victim.poll() is not None
        assert len(client.nthreads()) == 1
    assert contents(out) == expected


@pytest.mark.parametrize("form", ["tcp://127.0.0.1:{}", "pigeon://127.0.0.1:{}", "127.0.0.1:x{}"])
def test_a_scheduler_that_cannot_be_reached(form, tmp_path, monkeypatch):
    monkeypatch.setattr(workers, "CONNECT_SECONDS", 0.3)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        with pytest.raises(RketError, match="cannot reach a Dask scheduler at"):
            write_tables(tmp_path, max_blocks=2, scheduler=form.format(deaf.getsockname()[1]))


def test_a_worker_without_the_shared_folder_says_what_it_needs(tmp_path):
    with pytest.raises(RketError, match="every worker must share the output folder"):
        tasks.write_shard(tmp_path / "elsewhere", Shard(1, "s", 0, 1), "csv", ["networks"])
