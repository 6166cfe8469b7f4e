"""What the tests of sweeps share."""

import csv
import subprocess
import sys
import time

HEDOLINE = [sys.executable, "-m", "hedoline"]
SMALL = {"n": (4, 5), "k": 2, "distribution": "uniform", "instances": 3}
PATIENCE = 120  # seconds; only a failing test waits this long


def rows_of(path):
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def lines_of(path):
    return sorted(path.read_bytes().splitlines(keepends=True))


def run(*arguments, folder):
    return subprocess.run(
        [*HEDOLINE, *arguments], cwd=folder, capture_output=True, text=True, timeout=PATIENCE, input=""
    )


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)
