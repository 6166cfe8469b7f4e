"""Whole processes: start-up, reading, compiling and memory."""

import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.common import (
    COSTS,
    MILLION,
    ROOT,
    SHAPES,
    generated,
    milliseconds,
    rules,
    side_by_side,
    table,
    timed,
)

BARE_READER = "import csv, sys\nfor row in csv.reader(open(sys.argv[1], newline='')): pass"
LOOP = """
import time, numpy as np, hedoline as hl
values = np.random.default_rng(0).lognormal(size=10_000)
for call in range(60):
    start = time.perf_counter()
    hl.solve(hl.Game(values, 10)).labels
    print(time.perf_counter() - start)
"""
MEMORY = """
import sys, numpy as np, hedoline as hl
from hedoline.algorithms.compiler import expect
def kilobytes(name):
    return next(int(line.split()[1]) for line in open('/proc/self/status') if line.startswith(name))
values = np.load(sys.argv[1])
expect(len(values))
hl.solve(hl.Game(values[:100_000], 10, **{0}))
before = kilobytes('VmRSS')
hl.solve(hl.Game(values, 10, **{0})).labels
print((kilobytes('VmHWM') - before) * 1024 / len(values) + values.itemsize)
"""


def run() -> None:
    with tempfile.TemporaryDirectory() as name:
        table("Whole processes", ["job", "time", "against", "ratio"], _commands(Path(name)))
        _loop()
        if sys.platform == "linux":
            title = "Peak bytes an agent at n = 10^7, k = 10, with the input's 8"
            table(title, ["cost", *SHAPES], _memory(Path(name)))


def _python(*arguments: object, **variables: object) -> str:
    environment = os.environ | {name: str(value) for name, value in variables.items()}
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, env=environment, check=True, capture_output=True, text=True).stdout


def _commands(folder: Path) -> Iterator[list[str]]:
    club, runs = _results(folder / "club.csv", 100, ""), 9
    installs = [folder / f"install-{number}" for number in range(1 + runs)]
    _python("-m", "pip", "install", "--no-deps", "--target", folder / "installed", ROOT)
    for target in installs:
        shutil.copytree(folder / "installed", target)

    def first_run() -> None:
        target = installs.pop()
        _python(target / "bin" / "hedoline", "solve", club, "-k", 4, PYTHONPATH=target)

    times = side_by_side(
        first_run, partial(_python, "-c", "import numpy"), runs=runs, clock=time.perf_counter
    )
    yield _row("`hedoline solve`, 100 rows, first run after install", "`import numpy`", *times)

    for kind, fraction in (("whole seconds", ""), ("hundredths", ".{:02}")):
        file = _results(folder / "large.csv", MILLION, fraction)
        solve = partial(_python, "-m", "hedoline", "solve", file, "-k", 10)
        read = partial(_python, "-c", BARE_READER, file)
        warm, bare = side_by_side(solve, read, runs=3, clock=time.perf_counter)
        yield _row(f"`hedoline solve`, 10^6 durations in {kind}", "`csv.reader`", warm, bare)
    cold = timed(partial(solve, NUMBA_CACHE_DIR=folder / "empty-cache"), time.perf_counter)
    yield ["compiling for that solve, the first time only", milliseconds(cold - warm), "", ""]


def _loop() -> None:
    _python("-c", LOOP)  # fills Numba's cache
    times = [float(line) for line in _python("-c", LOOP).split()]
    loading = times.index(max(times))
    stages = (
        (f"1 to {loading}, interpreted", times[:loading]),
        (f"{loading + 1}, which loads Numba", [times[loading]]),
        (f"{loading + 2} to {len(times)}, compiled", times[loading + 1 :]),
    )
    rows = ([name, milliseconds(statistics.median(stage))] for name, stage in stages if stage)
    table("A new process that solves n = 10^4, k = 10 in a loop", ["calls", "median time"], rows)


def _results(path: Path, n: int, fraction: str) -> Path:
    with path.open("w") as file:
        file.write("Name,Time\n")
        for row, seconds in enumerate(generated("seconds", n).clip(3600).astype(int).tolist(), 1):
            clock = f"{seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}"
            file.write(f"Runner {row:03},{clock}{fraction.format(row * 37 % 100)}\n")
    return path


def _row(job: str, against: str, seconds: float, peer: float) -> list[str]:
    return [job, milliseconds(seconds), f"{against}, {milliseconds(peer)}", f"{seconds / peer:.1f}"]


def _memory(folder: Path) -> Iterator[list[str]]:
    files = [folder / f"{shape}.npy" for shape in SHAPES]
    for shape, file in zip(SHAPES, files, strict=True):
        np.save(file, generated(shape, 10**7))
    for cost in COSTS:
        peaks = [float(_python("-c", MEMORY.format(rules(cost, np.load(file))), file)) for file in files]
        yield [cost, *(f"{peak:.0f}" for peak in peaks)]
