"""Whole processes: start-up, reading, compiling and memory."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.common import COSTS, SHAPES, generated, goal, rules, side_by_side, table, timed

BARE_READER = "import csv, sys\nfor row in csv.reader(open(sys.argv[1], newline='')): pass"
MEMORY = """
import sys, numpy as np, hedoline as hl
def kilobytes(name):
    return next(int(line.split()[1]) for line in open('/proc/self/status') if line.startswith(name))
values = np.load(sys.argv[1])
hl.solve(hl.Game(values[:100_000], 10, **{0}))
before = kilobytes('VmRSS')
hl.solve(hl.Game(values, 10, **{0})).labels
print((kilobytes('VmHWM') - before) * 1024 / len(values) + values.itemsize)
"""


def run() -> None:
    with tempfile.TemporaryDirectory() as name:
        table("Whole processes", ["job", "time", "against", "ratio", "goal"], _commands(Path(name)))
        if sys.platform == "linux":
            title = "Peak bytes an agent at n = 10^7, k = 10, with the input's 8"
            table(title, ["cost", *SHAPES, "goal"], _memory(Path(name)))


def _python(*arguments: object, **variables: object) -> str:
    environment = os.environ | {name: str(value) for name, value in variables.items()}
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, env=environment, check=True, capture_output=True, text=True).stdout


def _commands(folder: Path) -> Iterator[list[str]]:
    club, runs = _results(folder / "club.csv", 100, ""), 5
    installs = [folder / f"install-{number}" for number in range(1 + runs)]
    for target in installs:
        _python("-m", "pip", "install", "--no-deps", "--target", target, Path(__file__).parents[1])

    def first_run() -> None:
        target = installs.pop()
        _python(target / "bin" / "hedoline", "solve", club, "-k", 4, PYTHONPATH=target)

    times = side_by_side(first_run, partial(_python, "-c", "import numpy"), runs=runs)
    yield _row("`hedoline solve`, 100 rows, first run after install", "`import numpy`", *times, 5)

    for kind, fraction in (("whole seconds", ""), ("hundredths", ".{:02}")):
        file = _results(folder / "large.csv", 10**6, fraction)
        solve = partial(_python, "-m", "hedoline", "solve", file, "-k", 10)
        warm, bare = side_by_side(solve, partial(_python, "-c", BARE_READER, file))
        yield _row(f"`hedoline solve`, 10^6 durations in {kind}", "`csv.reader`", warm, bare, 8)
    extra = timed(partial(solve, NUMBA_CACHE_DIR=folder / "empty-cache")) - warm
    yield ["compiling for that solve, once, in seconds", f"{extra:.1f} s", "", "", goal([extra], 15)]


def _results(path: Path, n: int, fraction: str) -> Path:
    with path.open("w") as file:
        file.write("Name,Time\n")
        for row, seconds in enumerate(generated("seconds", n).clip(3600).astype(int).tolist(), 1):
            clock = f"{seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}"
            file.write(f"Runner {row:03},{clock}{fraction.format(row * 37 % 100)}\n")
    return path


def _row(job: str, against: str, seconds: float, peer: float, most: float) -> list[str]:
    ratio = seconds / peer
    return [
        job,
        f"{1000 * seconds:,.0f} ms",
        f"{against}, {1000 * peer:.0f} ms",
        f"{ratio:.1f}",
        goal([ratio], most),
    ]


def _memory(folder: Path) -> Iterator[list[str]]:
    files = [folder / f"{shape}.npy" for shape in SHAPES]
    for shape, file in zip(SHAPES, files, strict=True):
        np.save(file, generated(shape, 10**7))
    for cost in COSTS:
        peaks = [float(_python("-c", MEMORY.format(rules(cost, np.load(file))), file)) for file in files]
        yield [cost, *(f"{peak:.0f}" for peak in peaks), goal(peaks, 80)]
