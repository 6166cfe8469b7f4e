"""What is measured for one game. The fields of `Row` are the sweep file's columns, and are permanent."""

from contextlib import suppress
from typing import NamedTuple, cast

from hedoline.algorithms.dynamics.improving_moves import dynamics, random_labels
from hedoline.algorithms.exhaustive.analysis import analyze, equilibria
from hedoline.algorithms.progress import progress
from hedoline.algorithms.solve.dispatch import solve
from hedoline.algorithms.stability.check import check
from hedoline.model.costs.maximum import Max
from hedoline.model.errors import TooLargeError
from hedoline.model.game import Game, Number
from hedoline.model.integers import to_float
from hedoline.model.results import Analysis, Solution
from hedoline.research.distributions import seed_of
from hedoline.research.sweeping.sweep_grid import Cell


class Row(NamedTuple):
    """One instance. Costs and prices are exact figures rounded to floats. Format 1 ends before `sizes`."""

    cost: str
    isolation: str
    distribution: str
    k: int
    n: int
    instance: int
    threshold: float | None
    optimum: float
    optimum_proven: bool
    best_equilibrium: float
    worst_equilibrium: float
    sorted_only: bool
    price_of_stability: float
    price_of_anarchy: float
    prices_exact: bool
    solve_cost: float
    left_moves_cost: float | None
    dynamics_outcome: str
    dynamics_steps: int
    dynamics_cost: float
    sizes: str = ""
    min_size: int | None = None
    max_size: int | None = None
    optimum_welfare: float | None = None
    solve_welfare: float | None = None
    left_moves_welfare: float | None = None
    strong_exists: bool | None = None

    @property
    def cell(self) -> Cell:
        """The settings that this is an instance of."""
        return Cell(self.cost, self.isolation, self.distribution, self.k, self.n)


class Task(NamedTuple):
    """All that a worker needs for one row."""

    cell: Cell
    instance: int
    game: Game
    seed: int
    sorted_only: bool
    strong: bool


def measure(task: Task) -> Row:
    """Analyse the game, solve it in each way that applies, and run dynamics from a random start."""
    game, rules = task.game, task.game.rules
    start = random_labels(game, seed_of(task.seed, "start", task.cell.n, task.cell.k, task.instance))
    with progress(None):
        analysis, solved = _analysis(game, task.sorted_only), solve(game)
        by_paper = solve(game, "left-moves") if rules.from_the_paper and not rules.swaps else None
        run = dynamics(game, start, "best")
        strong_exists = _has_strong_equilibrium(solved, task.sorted_only) if task.strong else None
    # Every game of a sweep has an equilibrium.
    best, worst = cast(Solution, analysis.best), cast(Solution, analysis.worst)
    return Row(
        *task.cell,
        instance=task.instance,
        threshold=_rounded(game.threshold),
        optimum=to_float(analysis.optimum.social_cost),
        optimum_proven=analysis.optimum.proven,
        best_equilibrium=to_float(best.social_cost),
        worst_equilibrium=to_float(worst.social_cost),
        sorted_only=analysis.sorted_only,
        price_of_stability=to_float(cast(Number, analysis.price_of_stability)),
        price_of_anarchy=to_float(cast(Number, analysis.price_of_anarchy)),
        prices_exact=analysis.exact,
        solve_cost=to_float(solved.social_cost),
        left_moves_cost=None if by_paper is None else to_float(by_paper.social_cost),
        dynamics_outcome=run.outcome,
        dynamics_steps=run.steps,
        dynamics_cost=to_float(run.social_cost),
        sizes=" ".join(map(str, rules.sizes or ())),
        min_size=cast(int | None, rules.min_size),
        max_size=cast(int | None, rules.max_size),
        optimum_welfare=_rounded(analysis.optimum.welfare),
        solve_welfare=_rounded(solved.welfare),
        left_moves_welfare=None if by_paper is None else _rounded(by_paper.welfare),
        strong_exists=strong_exists,
    )


def _rounded(number: Number | None) -> float | None:
    return None if number is None else to_float(number)


def _analysis(game: Game, sorted_only: bool) -> Analysis:
    try:
        return analyze(game, sorted_only=sorted_only)
    except TooLargeError:
        return analyze(game, sorted_only=True)


def _has_strong_equilibrium(solved: Solution, sorted_only: bool) -> bool | None:
    """None where the searches that could decide it are past their limits, or not wanted."""
    game = solved.game
    with suppress(TooLargeError):
        if check(game, solved.labels, stability="strong").stable:
            return True
    if not sorted_only:
        with suppress(TooLargeError):
            return next(equilibria(game, stability="strong"), None) is not None
    with suppress(TooLargeError):
        if next(equilibria(game, sorted_only=True, stability="strong"), None) is not None:
            return True
        if isinstance(game.cost, Max) and not game.utility:  # then every strong equilibrium is sorted
            return False
    return None
