"""Real runs, stopped in every way. They are far too long to finish, so no signal can come too late."""

import os
import signal
import subprocess
import sys
from contextlib import suppress

import psutil
import pytest
from research.sweeping.sweeps import HEDOLINE, PATIENCE, rows_of, run, wait_until

from hedoline.research.sweeping.running import sweep

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")

ENDLESS = ["sweep", "-n", "5", "--cost", "avg", "--distribution", "normal", "--instances", "1000000000"]
ENDLESS += ["--jobs", "2", "-o", "rows.csv"]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "rows.csv"


@pytest.fixture
def start(path):
    """Start a run, and return it and its helpers once it has saved more rows."""
    started = []

    def lines():
        return path.read_bytes().count(b"\n") if path.exists() else 0

    def start():
        before = lines()
        process = subprocess.Popen(
            [*HEDOLINE, *ENDLESS],
            cwd=path.parent,
            stderr=subprocess.PIPE,
            text=True,
            start_new_session=True,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job ignores it
        )
        started.append(process)
        wait_until(lambda: process.poll() is not None or lines() > before + 30)
        assert process.poll() is None, process.stderr.read()
        return process, psutil.Process(process.pid).children(recursive=True)

    yield start
    for process in started:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.communicate()


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_kill_and_ctrl_c_lose_and_double_nothing_and_leave_no_worker(start, path):
    process, helpers = start()
    assert len(helpers) >= 2
    process.kill()
    wait_until(lambda: all(map(has_ended, helpers)))
    saved = path.read_bytes().rpartition(b"\n")[0]

    process, helpers = start()
    os.killpg(process.pid, signal.SIGINT)
    errors = process.communicate(timeout=PATIENCE)[1]
    assert process.returncode == 130
    assert errors.endswith("Stopped: Finished rows are in rows.csv. Run the same command to resume.\n")
    assert "Traceback" not in errors
    wait_until(lambda: all(map(has_ended, helpers)))

    assert path.read_bytes().startswith(saved)
    rows = {int(row["instance"]): row | {"settings": ""} for row in rows_of(path)}
    assert len(rows) == len(rows_of(path))
    calm = sweep(
        path.with_name("calm.csv"), n=5, cost="avg", distribution="normal", instances=max(rows) + 1, jobs=1
    )
    expected = [row | {"settings": ""} for row in rows_of(calm.path)]
    assert all(row == expected[instance] for instance, row in rows.items())


def test_a_second_run_is_refused_and_a_killed_worker_is_explained(start, path):
    process, helpers = start()
    second = run(*ENDLESS, folder=path.parent)
    assert (second.returncode, "Another sweep is writing" in second.stderr) == (2, True)

    next(helper for helper in helpers if "LokyProcess" in " ".join(helper.cmdline())).kill()
    errors = process.communicate(timeout=PATIENCE)[1]
    assert (process.returncode, "run again to resume" in errors) == (2, True)
    wait_until(lambda: all(map(has_ended, helpers)))
    instances = [row["instance"] for row in rows_of(path)]
    assert len(set(instances)) == len(instances) >= 30
