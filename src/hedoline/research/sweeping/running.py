"""`sweep`: measure what the file lacks, and summarise all that it has."""

import os
from collections.abc import Iterable
from contextlib import ExitStack, closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from hedoline.algorithms.progress import report
from hedoline.model.arguments import whole_number
from hedoline.model.errors import HedolineError
from hedoline.model.game import COST_NAMES, Game
from hedoline.model.results.views import Layout, Shown
from hedoline.research.sweeping.cluster import connected, rows_from_cluster
from hedoline.research.sweeping.cores import rows_from_cores
from hedoline.research.sweeping.measurement import Task
from hedoline.research.sweeping.storage import open_sweep_file
from hedoline.research.sweeping.summary import CellSummary, Tally
from hedoline.research.sweeping.sweep_grid import Cell, Grid, read_axes, read_sample, read_threshold
from hedoline.research.sweeping.variants import Variant, read_variant


@dataclass(frozen=True, eq=False, repr=False)
class Sweep(Shown):
    """A finished sweep. Its `rows` are in the file at `path`; `resumed` of them were there already."""

    path: Path
    rows: int
    resumed: int
    cells: tuple[CellSummary, ...]
    _grid: Grid

    @property
    def settings(self) -> str:
        """The settings as the file has them."""
        return self._grid.settings

    @property
    def variant(self) -> Variant:
        """The arguments from `swap` to `strong`."""
        return self._grid.variant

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
        return self._renderer.sweep_plot(self)

    def _layout(self) -> Layout:
        return self._renderer.sweep_summary(self)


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
    swap: bool = False,
    equal_sizes: bool = False,
    min_size: int | None = None,
    max_size: int | None = None,
    utility: bool = False,
    strong: bool = False,
    instances: int = 100,
    seed: int = 0,
    sorted_only: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> Sweep:
    """Analyse random games for every combination of the choices, saving one CSV row for each game.

    Parameters
    ----------
    path : str or path
        The sweep file. One with the same settings is resumed, and any other is refused.
    n, k, cost, isolation : one choice or several
        The number of agents, and the rest as for `Game`.
    distribution : one name or several, optional
        "uniform", "normal", "lognormal", "mixture", "integers" or "sample". By default uniform and
        lognormal, or the sample if there is one.
    sample : sequence, optional
        Your own values, of which each instance takes n.
    threshold : number, optional
        For Cutoff. By default each instance's range over 2k.
    swap, equal_sizes : bool
        Play Swap games with k random sizes, or with sizes as equal as they can be, in place of Jump games.
    min_size, max_size : int, optional
        Bounds on every group of every game.
    utility : bool
        Play the utility variant, in which prices are ratios of welfare.
    strong : bool
        Also decide for each game whether it has a strong equilibrium.
    instances : int
        How many games for each combination.
    seed : int
        Another seed gives other games.
    sorted_only : bool
        Compare only sorted equilibria, even in games small enough to search in full.
    jobs : int, optional
        How many processes; by default one for each core.
    scheduler : str, optional
        The address of a Dask scheduler to use instead.

    Returns
    -------
    Sweep
        It prints a summary, holds that in `cells`, draws it with `plot()`, and rebuilds `game(row)`.

    Examples
    --------
    >>> import tempfile
    >>> import hedoline as hl
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     result = hl.sweep(f"{folder}/rows.csv", n=5, k=2, cost="max", strong=True, instances=4, jobs=1)
    >>> [(cell.distribution, cell.with_strong) for cell in result.cells]
    [('uniform', 4), ('lognormal', 4)]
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
        read_variant(Variant(swap, equal_sizes, min_size, max_size, utility, strong)),
    )
    grid.require_playable()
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
        tasks = (
            Task(cell, instance, grid.game(cell, instance), grid.seed, grid.sorted_only, grid.variant.strong)
            for cell, instance in file.missing()
        )
        rows = rows_from_cores(tasks, jobs) if client is None else rows_from_cluster(tasks, client)
        for row in stack.enter_context(closing(rows)):
            file.append(row)
            tallies[row.cell].add(row)
            report("Sweeping", len(file) / grid.total)
    return Sweep(path, len(file), resumed, tuple(tally.summary() for tally in tallies.values()), grid)
