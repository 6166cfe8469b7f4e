"""Run the benchmark, and print its tables as the Markdown that docs/benchmarks.md holds."""

import argparse
import io
import os
import platform
import sys
import time
from contextlib import redirect_stdout
from importlib import import_module
from importlib.metadata import version
from pathlib import Path
from typing import TextIO

from benchmarks.common import ROOT

PAGE = ROOT / "docs" / "benchmarks.md"
PACKAGES = ("hedoline", "numpy", "numba", "ckmeans", "ckwrap", "kmeans1d", "flash1dkmeans")
# Each is a module with a function `run` that prints its tables.
PARTS = ("scaling", "speed", "processes", "quality", "optima", "rosters", "app")
WITH_DATA = {"quality", "optima", "rosters"}


class _Echo(io.StringIO):
    """Keeps what is written, and shows it at once."""

    def __init__(self, screen: TextIO) -> None:
        super().__init__()
        self._screen = screen

    def write(self, text: str) -> int:
        print(text, end="", file=self._screen, flush=True)
        return super().write(text)


def machine() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    name = next((line.split(":")[1].strip() for line in lines if "model name" in line), platform.processor())
    packages = ", ".join(f"{package} {version(package)}" for package in PACKAGES)
    return f"{name}, {os.cpu_count()} cores; Python {platform.python_version()}, {packages}."


def measured(part: str, data: Path) -> str:
    """Run one part, and return what it has printed."""
    run = import_module(f"benchmarks.{part}").run
    with redirect_stdout(_Echo(sys.stdout)) as printed:
        run(data) if part in WITH_DATA else run()
    return printed.getvalue().strip()


def write(part: str, text: str) -> None:
    """Replace what stands between the part's two marks on the page."""
    opening, closing = f"<!-- {part} -->\n", f"<!-- end of {part} -->"
    before, rest = PAGE.read_text(encoding="utf-8").split(opening)
    _, after = rest.split(closing)
    PAGE.write_text(f"{before}{opening}{text}\n\n{closing}{after}", encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--only", choices=PARTS, nargs="+", default=PARTS, help="run these parts")
    parser.add_argument("--write", action="store_true", help="put the tables into docs/benchmarks.md too")
    parser.add_argument(
        "--data",
        type=Path,
        default=ROOT.parent / "shared" / "data",
        help="a folder with the public data files; those that are absent are left out",
    )
    options = parser.parse_args()
    print(machine())
    for part in options.only:
        started = time.perf_counter()
        text = measured(part, options.data)
        print(f"\n[{part}: {time.perf_counter() - started:.0f} s]", file=sys.stderr)
        if options.write:
            write("machine", machine())
            write(part, text)


main()
