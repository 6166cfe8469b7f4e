"""A real Dask scheduler and two worker processes, listening on loopback only."""

import subprocess
import sys

import pytest
from research.sweeping.sweeps import SMALL, lines_of, rows_of, wait_until

import hedoline as hl
from hedoline.research.sweeping import cluster
from hedoline.research.sweeping.running import sweep

distributed = pytest.importorskip("distributed")

# Dask serves health checks over HTTP even with no dashboard, so that address is pinned too.
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
GRID = SMALL | {"instances": 20}


@pytest.fixture
def dask(tmp_path):
    """The address, the scheduler's process, and the workers' processes."""
    processes = []

    def start(program, *arguments):
        command = [sys.executable, "-m", "dask", program, *LOOPBACK, "--scheduler-file", "scheduler.json"]
        with (tmp_path / f"{program}-{len(processes)}.log").open("w") as log:
            processes.append(subprocess.Popen([*command, *arguments], cwd=tmp_path, stdout=log, stderr=log))

    def two_workers(client):
        assert all(process.poll() is None for process in processes)
        return len(client.nthreads()) == 2

    try:
        start("scheduler", "--port", "0")
        for _ in range(2):
            start("worker", "--no-nanny", "--nthreads", "1", "--local-directory", str(tmp_path))
        card = tmp_path / "scheduler.json"
        wait_until(lambda: card.exists() or processes[0].poll() is not None)
        assert card.exists()
        with distributed.Client(scheduler_file=str(card), set_as_default=False) as client:
            wait_until(lambda: two_workers(client))
            address = client.scheduler.address
        yield address, processes[0], processes[1:]
    finally:
        for process in processes:
            process.kill()
            process.wait()


def killing(process, path):
    """A listener that kills the process when a quarter of the rows are saved."""

    def listener(_, share_done):
        if share_done >= 0.25 and process.poll() is None:
            assert len(rows_of(path)) == 30
            process.kill()
            process.wait()

    return hl.progress(listener)


def test_a_cluster_that_loses_a_worker_and_then_its_scheduler_loses_no_row(dask, tmp_path, monkeypatch):
    address, scheduler, workers = dask
    local = sweep(tmp_path / "local.csv", jobs=1, **GRID)

    with killing(workers[0], path := tmp_path / "remote.csv"):
        remote = sweep(path, scheduler=address, **GRID)
    assert [worker.poll() is None for worker in workers] == [False, True]
    assert (lines_of(path), remote.cells) == (lines_of(local.path), local.cells)

    with monkeypatch.context() as patch:
        patch.setattr(cluster, "_release", lambda: "0.0")
        with pytest.raises(hl.HedolineError, match="Install one release"):
            sweep(tmp_path / "mixed.csv", scheduler=address, **GRID)

    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 3.0)
    with killing(scheduler, path := tmp_path / "cut.csv"), pytest.raises(hl.HedolineError, match="to resume"):
        sweep(path, scheduler=address, **GRID)
    assert 30 <= sweep(path, jobs=1, **GRID).resumed < local.rows
    assert lines_of(path) == lines_of(local.path)


def test_an_unreachable_scheduler_is_explained(silent_address, tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.3)
    with pytest.raises(hl.HedolineError, match="No Dask scheduler answers"):
        sweep(tmp_path / "rows.csv", scheduler=silent_address)
    assert not list(tmp_path.iterdir())


def test_a_missing_extra_is_explained(silent_address, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(hl.HedolineError, match=r"pip install 'hedoline\[dask\]'"):
        sweep(tmp_path / "rows.csv", scheduler=silent_address)
