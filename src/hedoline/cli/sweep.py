"""`sweep`."""

import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click

from hedoline import tables
from hedoline.cli import options, outputs, terminal
from hedoline.cli.inputs import load
from hedoline.cli.options import FileOptions, bundled, given_by, option, whole_numbers
from hedoline.model.errors import HedolineError
from hedoline.model.units import Unit
from hedoline.model.words import counted
from hedoline.report import records
from hedoline.report.sweep_summary import summarise_sweep, sweep_record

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
    instances: int = given_by(option("--instances", "N", "How many games for each combination.", 100))
    seed: int = given_by(options.SEED)
    sorted_only: bool = given_by(
        options.flag("--sorted-only", "Compare only sorted equilibria, even in small games.")
    )


@click.command()
@bundled(grid=GridOptions, file=FileOptions)
@option("--jobs", "N", "How many processes. Without it: one for each core.")
@option("--scheduler", "ADDRESS", "Use the Dask cluster at this address, such as tcp://HOST:8786.")
@options.output_option(
    "The .csv for the rows, or a .png, .svg or .pdf for the plot. Repeatable. Without it: sweep.csv and "
    "sweep.png."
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
        _draw(result, picture)
    terminal.show(records.dumps(sweep_record(result)) if as_json else summarise_sweep(result).as_text())


def _planned(output: Sequence[Path], file: FileOptions) -> tuple[Path, list[Path]]:
    """The sweep file, and the pictures."""
    paths = output or [_ROWS, _PICTURE]
    pictures = [path for path in paths if path.suffix.lower() != ".csv"]
    rows = [path for path in paths if path not in pictures] or [_ROWS]
    if len(rows) > 1:
        raise HedolineError("A sweep saves its rows in one file. Give -o only one .csv.")
    outputs.planned(rows + pictures, file, (".csv", *outputs.PICTURES))
    return rows[0], pictures


def _settings(grid: GridOptions, file: FileOptions) -> dict[str, Any]:
    if file.file is None and file != FileOptions():
        raise HedolineError(
            "Some options are about a file, and there is none. Give a FILE, or leave them out."
        )
    sample = None if file.file is None else load(file, None).line
    unit = Unit() if sample is None else sample.unit
    return {
        "n": whole_numbers(grid.n, "-n", "8,12 or 4..12"),
        "k": whole_numbers(grid.k, "-k", "3 or 2..5"),
        "cost": _names(grid.cost),
        "isolation": _names(grid.isolation),
        "distribution": None if grid.distribution is None else _names(grid.distribution),
        "sample": sample,
        "threshold": None
        if grid.threshold is None
        else tables.parse_number(grid.threshold, unit, "--threshold"),
        "instances": grid.instances,
        "seed": grid.seed,
        "sorted_only": grid.sorted_only,
    }


def _names(text: str) -> list[str]:
    return [name.strip() for name in text.lower().split(",")]


def _draw(result: Any, path: Path) -> None:
    from hedoline.report.canvas import encoded
    from hedoline.report.sweep_plot import draw_sweep

    with tables.atomic_path(path) as temporary:
        temporary.write_bytes(encoded(draw_sweep(result), path.suffix.lower().removeprefix(".")))
    terminal.note(str(path), "Wrote")
