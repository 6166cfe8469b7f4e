"""Run the benchmark and print its tables as Markdown."""

import argparse
import os
import platform
from importlib.metadata import version
from pathlib import Path

from benchmarks import processes, quality, speed

PACKAGES = ("hedoline", "numpy", "numba", "ckmeans", "ckwrap", "kmeans1d", "flash1dkmeans")


def machine() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    name = next((line.split(":")[1].strip() for line in lines if "model name" in line), platform.processor())
    packages = ", ".join(f"{package} {version(package)}" for package in PACKAGES)
    return f"{name}, {os.cpu_count()} cores; Python {platform.python_version()}, {packages}."


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--only", choices=["speed", "processes", "quality"], help="run one part")
    parser.add_argument(
        "--data",
        type=Path,
        default=Path(__file__).parents[2] / "shared" / "data",
        help="a folder with the public data files; those that are absent are left out",
    )
    options = parser.parse_args()
    print(machine())
    print("The k-means packages minimise another objective, and promise no stability.")
    parts = {"speed": speed.run, "processes": processes.run, "quality": lambda: quality.run(options.data)}
    for name, part in parts.items():
        if options.only in (None, name):
            part()


main()
