"""`sweep`."""

import os
import sys
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from itertools import count
from pathlib import Path
from typing import Any

import click

from hedoline import tables
from hedoline.cli import options, outputs, terminal
from hedoline.cli.inputs import load
from hedoline.cli.options import FileOptions, bundled, flag, given_by, option
from hedoline.model.errors import HedolineError
from hedoline.model.units import Unit
from hedoline.model.words import counted
from hedoline.report.json_objects import dumps
from hedoline.report.sweep_summary import summarise_sweep, sweep_record
from hedoline.workflow import PICTURES, whole_numbers

_ROWS, _PICTURE = Path("sweep.csv"), Path("sweep.png")


@dataclass(frozen=True)
class GridOptions:
    """What the rows depend on."""

    n: str = given_by(option("-n", "LIST", "How many agents, such as 8,12 or 4..12.", "6,9,12"))
    k: str = given_by(option("-k", "LIST", "How many groups there may be.", "3"))
    cost: str = given_by(option("--cost", "LIST", "Any of avg, max and cutoff.", "avg,max,cutoff"))
    isolation: str = given_by(option("--isolation", "LIST", "happy, unhappy or both.", "happy"))
    distribution: str | None = given_by(
        option(
            "--distribution",
            "LIST",
            "Any of uniform, normal, lognormal, mixture, integers and sample (from FILE). Without it: "
            "uniform,lognormal, or with a FILE, sample.",
        )
    )
    threshold: str | None = given_by(
        option("--threshold", "GAP", "For cutoff. Without it: each game's range over 2k.")
    )
    swap: bool = given_by(flag("--swap", "Swap games with k random sizes, not Jump games."))
    equal_sizes: bool = given_by(flag("--equal-sizes", "Swap games with sizes as equal as they can be."))
    min_size: int | None = given_by(option("--min-size", "N", "No group of any game may be smaller."))
    max_size: int | None = given_by(option("--max-size", "N", "No group of any game may be larger."))
    utility: bool = given_by(flag("--utility", "The utility variant, whose prices are ratios of welfare."))
    strong: bool = given_by(flag("--strong", "Also count the games that have a strong equilibrium."))
    instances: int = given_by(option("--instances", "N", "How many games for each combination.", 100))
    seed: int = given_by(options.SEED)
    sorted_only: bool = given_by(
        flag("--sorted-only", "Compare only sorted equilibria, even in small games.")
    )


@click.command()
@bundled(grid=GridOptions, file=FileOptions)
@option("--jobs", "N", "How many processes. Without it: one for each core.")
@option("--scheduler", "ADDRESS", "Use the Dask cluster at this address, such as tcp://HOST:8786.")
@options.output_option(
    "The .csv for the rows, or a .png, .svg or .pdf for the plot. Repeatable. Without it: sweep.csv and "
    "sweep.png, which gets a number if another picture has that name."
)
@options.AS_JSON
def sweep(
    grid: GridOptions,
    file: FileOptions,
    jobs: int | None,
    scheduler: str | None,
    output: Sequence[Path],
    as_json: bool,
) -> None:
    """Measure typical prices on many random games.

    With a FILE, the games are drawn from its values. Each game's row is saved as it finishes, and the same
    command resumes a sweep that was stopped.

    Example: hedoline sweep -n 8,12 -k 2,3 --distribution normal -o rows.csv -o prices.png
    """
    from hedoline.research.sweeping import running

    path, pictures = _planned(output, file)
    try:
        result = running.sweep(path, **_settings(grid, file), jobs=jobs, scheduler=scheduler)
    except KeyboardInterrupt:
        terminal.note(f"Finished rows are in {path}. Run the same command to resume.", "Stopped")
        sys.exit(terminal.INTERRUPTED)
    kept = f", {result.resumed:,} of them from before" if result.resumed else ""
    terminal.note(f"{path} ({counted(result.rows, 'row')}{kept})", "Wrote")
    for picture in pictures:
        _write(picture, _drawn(result, picture))
    if not output:
        _write_default_picture(_drawn(result, _PICTURE))
    terminal.show(dumps(sweep_record(result)) if as_json else summarise_sweep(result).as_text())


def _planned(output: Sequence[Path], file: FileOptions) -> tuple[Path, list[Path]]:
    """The sweep file, and the pictures that were asked for by name."""
    pictures = [path for path in output if path.suffix.lower() != ".csv"]
    rows = [path for path in output if path not in pictures] or [_ROWS]
    if len(rows) > 1:
        raise HedolineError("A sweep saves its rows in one file. Give -o only one .csv.")
    outputs.planned(rows + pictures, file, (".csv", *PICTURES))
    return rows[0], pictures


def _settings(grid: GridOptions, file: FileOptions) -> dict[str, Any]:
    if file.file is None and file != FileOptions():
        raise HedolineError(
            "Some options are about a file, and there is none. Give a FILE, or leave them out."
        )
    sample = None if file.file is None else load(file, None).line
    unit = Unit() if sample is None else sample.unit
    threshold = None if grid.threshold is None else tables.parse_number(grid.threshold, unit, "--threshold")
    return asdict(grid) | {
        "n": whole_numbers(grid.n, "-n", "8,12 or 4..12"),
        "k": whole_numbers(grid.k, "-k", "3 or 2..5"),
        "cost": _names(grid.cost),
        "isolation": _names(grid.isolation),
        "distribution": None if grid.distribution is None else _names(grid.distribution),
        "sample": sample,
        "threshold": threshold,
    }


def _names(text: str) -> list[str]:
    return [name.strip() for name in text.lower().split(",")]


def _drawn(result: Any, path: Path) -> bytes:
    from hedoline.report.pictures.canvas import rendered
    from hedoline.report.pictures.sweep_plot import draw_sweep

    return rendered(lambda: draw_sweep(result), path.suffix.lower().removeprefix("."))


def _write(path: Path, picture: bytes) -> None:
    with tables.atomic_path(path) as temporary:
        temporary.write_bytes(picture)
    terminal.note(str(path), "Wrote")


def _write_default_picture(picture: bytes) -> None:
    """Nobody named this file, so it replaces only itself: the same sweep always draws the same bytes."""
    path = _PICTURE
    for number in count(2):
        if not os.path.lexists(path) or _holds(path, picture):
            break
        path = _PICTURE.with_stem(f"{_PICTURE.stem}-{number}")
    if path != _PICTURE:
        terminal.note(
            f"{_PICTURE} is not this sweep's picture, so it is kept. To replace it, add -o {_PICTURE}."
        )
    _write(path, picture)


def _holds(path: Path, content: bytes) -> bool:
    try:
        return path.stat().st_size == len(content) and path.read_bytes() == content
    except OSError:
        return False
