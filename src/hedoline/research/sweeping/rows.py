"""What is measured for one game. The fields of `Row` are the sweep file's columns, and are permanent."""

from typing import NamedTuple

from hedoline.algorithms.dynamics.improving_moves import dynamics, random_labels
from hedoline.algorithms.exhaustive.analysis import analyze
from hedoline.algorithms.progress import progress
from hedoline.algorithms.solve.dispatch import solve
from hedoline.model.errors import TooLargeError
from hedoline.model.game import Game
from hedoline.model.integers import to_float
from hedoline.model.results import Analysis
from hedoline.research.distributions import seed_of
from hedoline.research.sweeping.grid import Cell


class Row(NamedTuple):
    """One instance. Costs and prices are exact figures rounded to floats."""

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
    left_moves_cost: float
    dynamics_outcome: str
    dynamics_steps: int
    dynamics_cost: float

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


def measure(task: Task) -> Row:
    """Analyse the game, solve it both ways, and run dynamics from a random start."""
    game = task.game
    start = random_labels(game, seed_of(task.seed, "start", task.cell.n, task.cell.k, task.instance))
    with progress(None):
        analysis = _analysis(game, task.sorted_only)
        solved, by_paper = solve(game), solve(game, "left-moves")
        run = dynamics(game, start, "best")
    return Row(
        *task.cell,
        instance=task.instance,
        threshold=None if game.threshold is None else to_float(game.threshold),
        optimum=to_float(analysis.optimum.social_cost),
        optimum_proven=analysis.optimum.proven,
        best_equilibrium=to_float(analysis.best.social_cost),
        worst_equilibrium=to_float(analysis.worst.social_cost),
        sorted_only=analysis.sorted_only,
        price_of_stability=to_float(analysis.price_of_stability),
        price_of_anarchy=to_float(analysis.price_of_anarchy),
        prices_exact=analysis.exact,
        solve_cost=to_float(solved.social_cost),
        left_moves_cost=to_float(by_paper.social_cost),
        dynamics_outcome=run.outcome,
        dynamics_steps=run.steps,
        dynamics_cost=to_float(run.social_cost),
    )


def _analysis(game: Game, sorted_only: bool) -> Analysis:
    try:
        return analyze(game, sorted_only=sorted_only)
    except TooLargeError:
        return analyze(game, sorted_only=True)
