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

from benchmarks.common import ROOT

PAGE = ROOT / "docs" / "benchmarks.md"
PACKAGES = ("hedoline", "numpy", "numba", "ckmeans", "ckwrap", "kmeans1d", "flash1dkmeans")
# Each is a module with a function `run` that prints its tables.
PARTS = ("scaling", "speed", "processes", "quality", "optima", "rosters", "app")
WITH_DATA = {"quality", "optima", "rosters"}


def machine() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    name = next((line.split(":")[1].strip() for line in lines if "model name" in line), platform.processor())
    packages = ", ".join(f"{package} {version(package)}" for package in PACKAGES)
    return f"{name}, {os.cpu_count()} cores; Python {platform.python_version()}, {packages}."


def measured(part: str, data: Path) -> str:
    """What one part prints."""
    run = import_module(f"benchmarks.{part}").run
    with redirect_stdout(io.StringIO()) as printed:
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
    for part in ("machine", *options.only):
        started = time.perf_counter()
        text = machine() if part == "machine" else measured(part, options.data)
        print(text, end="\n\n", flush=True)
        print(f"[{part}: {time.perf_counter() - started:.0f} s]", file=sys.stderr)
        if options.write:
            write(part, text)


main()
