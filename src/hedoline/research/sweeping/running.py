"""`sweep`: measure what the file lacks, and summarise all that it has."""

import os
from collections.abc import Iterable
from contextlib import ExitStack, closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any, ClassVar

from hedoline.algorithms.progress import report
from hedoline.model.arguments import whole_number
from hedoline.model.errors import HedolineError
from hedoline.model.game import COST_NAMES, Game
from hedoline.model.views import RENDERERS, Shown
from hedoline.research.sweeping.cluster import connected, rows_from_cluster
from hedoline.research.sweeping.cores import rows_from_cores
from hedoline.research.sweeping.grid import Cell, Grid, read_axes, read_sample, read_threshold
from hedoline.research.sweeping.rows import Task
from hedoline.research.sweeping.storage import open_sweep_file
from hedoline.research.sweeping.summary import CellSummary, Tally


@dataclass(frozen=True, eq=False, repr=False)
class Sweep(Shown):
    """A finished sweep. Its `rows` are in the file at `path`; `resumed` of them were there already."""

    path: Path
    rows: int
    resumed: int
    cells: tuple[CellSummary, ...]
    _grid: Grid
    _summary: ClassVar[str] = "sweep_summary"

    @property
    def settings(self) -> str:
        """The settings as the file has them."""
        return self._grid.settings

    def game(self, row: Any) -> Game:
        """The game behind a row of the file, given as a dict or a pandas row."""
        try:
            names = (row[name] for name in ("cost", "isolation", "distribution"))
            cell = Cell._make([*names, int(row["k"]), int(row["n"])])
            if self._grid.turn(cell, instance := int(row["instance"])) is not None:
                return self._grid.game(cell, instance)
        except (LookupError, TypeError, ValueError):
            pass
        raise HedolineError(f"That is no row of this sweep. Give one row of {self.path}, with its columns.")

    def plot(self) -> Any:
        """The mean prices of every cell, as a Matplotlib figure."""
        return RENDERERS["sweep_plot"](self)


def sweep(
    path: str | os.PathLike[str],
    *,
    n: int | Iterable[int] = (6, 9, 12),
    k: int | Iterable[int] = 3,
    cost: str | Iterable[str] = COST_NAMES,
    isolation: str | Iterable[str] = "happy",
    distribution: str | Iterable[str] | None = None,
    sample: Any = None,
    threshold: Any = None,
    instances: int = 100,
    seed: int = 0,
    sorted_only: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> Sweep:
    """Analyse random Jump games for every combination of the choices, saving one CSV row for each game.

    path: the sweep file. One with the same settings is resumed, and any other is refused.
    distribution: "uniform", "normal", "lognormal", "mixture", "integers" or "sample". By default uniform
        and lognormal, or the sample if there is one.
    sample: your own values, of which each instance takes n.
    threshold: for Cutoff. By default each instance's range over 2k.
    instances: how many games for each combination.
    sorted_only: compare only sorted equilibria, even in games small enough to search in full.
    jobs: how many processes; by default one for each core.
    scheduler: the address of a Dask scheduler to use instead.
    """
    if not isinstance(path, str | os.PathLike):
        raise HedolineError(f"The path is {path!r:.60}. Give the name of a file, such as 'sweep.csv'.")
    if jobs is not None and scheduler is not None:
        raise HedolineError("With a scheduler, the cluster's workers do the work. Leave out jobs (--jobs).")
    jobs = None if jobs is None else whole_number(jobs, "The number of jobs")
    axes = read_axes(n, k, cost, isolation, distribution, sampled=sample is not None)
    grid = Grid(
        axes,
        read_sample(sample, axes),
        read_threshold(threshold, axes),
        whole_number(instances, "The number of instances"),
        whole_number(seed, "The seed", 0),
        bool(sorted_only),
    )
    return _run(Path(path), grid, jobs, scheduler)


def _run(path: Path, grid: Grid, jobs: int | None, scheduler: str | None) -> Sweep:
    tallies = {cell: Tally(cell) for cell in grid.cells}
    with ExitStack() as stack:
        client = None if scheduler is None else stack.enter_context(connected(scheduler))
        file = stack.enter_context(open_sweep_file(path, grid))
        for row in file.saved_rows():
            tallies[row.cell].add(row)
            report("Reading saved rows", len(file) / grid.total)
        resumed = len(file)
        tasks = (Task(*one, grid.game(*one), grid.seed, grid.sorted_only) for one in file.missing())
        rows = rows_from_cores(tasks, jobs) if client is None else rows_from_cluster(tasks, client)
        for row in stack.enter_context(closing(rows)):
            file.append(row)
            tallies[row.cell].add(row)
            report("Sweeping", len(file) / grid.total)
    return Sweep(path, len(file), resumed, tuple(tally.summary() for tally in tallies.values()), grid)
