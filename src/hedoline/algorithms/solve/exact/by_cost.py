"""The cheapest and the worst sorted equilibrium of a Jump game with a built-in cost."""

import numpy as np

from hedoline.algorithms.solve.cheap.segment_table import RoughCosts, SegmentTable
from hedoline.algorithms.solve.cut_windows import Windows
from hedoline.algorithms.solve.exact.cut_pair_programme import Objective, best_sorted_equilibrium
from hedoline.algorithms.solve.repair import extremes, repair
from hedoline.model.game import Game


def cheapest_sorted_equilibrium(game: Game) -> list[int]:
    """Its cuts. Under HIS it has as many groups as there can be."""
    objective, start = _cost_objective(game, worst=False)
    known = [repair(game, start, right_first) for right_first in (False, True)]
    return best_sorted_equilibrium(game, objective, min(known, key=objective.of))


def worst_sorted_equilibrium(game: Game) -> list[int]:
    """Its cuts."""
    objective, start = _cost_objective(game, worst=True)
    lowest, highest = extremes(game)
    known = [lowest, highest, repair(game, start, right_first=False)]
    windows = None
    if not game.unhappy and not game.rules.bounded:
        windows = Windows(np.array(lowest), np.array(highest))
    return best_sorted_equilibrium(game, objective, min(known, key=objective.of), windows)


def _cost_objective(game: Game, worst: bool) -> tuple[Objective, list[int]]:
    """Social cost, bounded by the best way on that need not be stable; and the best such structure."""
    costs = RoughCosts(game, worst)
    table = SegmentTable(costs, np.arange(game.n + 1))
    objective = Objective(lambda _, segments: costs(segments), table.rest, costs.error, worst=worst)
    return objective, table.best_cuts() or [0, game.n]
