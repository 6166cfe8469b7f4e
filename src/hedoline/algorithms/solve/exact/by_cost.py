"""The cheapest and the worst sorted equilibrium of a Jump game with a built-in cost."""

import numpy as np

from hedoline.algorithms.solve.cheap.segment_table import RoughCosts, SegmentTable
from hedoline.algorithms.solve.cut_windows import Windows, within_bounds
from hedoline.algorithms.solve.exact.cut_pair_programme import Objective, best_sorted_equilibrium
from hedoline.algorithms.solve.repair import extremes, repair
from hedoline.algorithms.solve.starts import spread_cuts, with_all_groups
from hedoline.model.game import Game

_FEWEST_CELLS = 160
_CELLS_FOR_EACH_GROUP = 16


def cheapest_sorted_equilibrium(game: Game) -> list[int]:
    """Its cuts. Under HIS it has as many groups as there can be."""
    objective, start = _cost_objective(game, worst=False)
    return _best(game, objective, [repair(game, start, right_first) for right_first in (False, True)])


def worst_sorted_equilibrium(game: Game) -> list[int]:
    """Its cuts."""
    objective, start = _cost_objective(game, worst=True)
    lowest, highest = extremes(game)
    windows = None
    if not game.unhappy and not game.rules.bounded:
        windows = Windows(np.array(lowest), np.array(highest))
    return _best(game, objective, [lowest, highest, repair(game, start, right_first=False)], windows)


def _best(
    game: Game, objective: Objective, known: list[list[int]], windows: Windows | None = None
) -> list[int]:
    cuts = best_sorted_equilibrium(game, objective, min(map(objective.of, known)), windows)
    if cuts is None:
        raise RuntimeError(f"The search of {game} missed a known equilibrium. Please report this.")
    return cuts


def _cost_objective(game: Game, worst: bool) -> tuple[Objective, list[int]]:
    """Social cost, bounded by the best way on that need not be stable; and about the best such structure."""
    costs, every_cut = RoughCosts(game, worst), np.arange(game.n + 1)
    count = max(_FEWEST_CELLS, _CELLS_FOR_EACH_GROUP * game.rules.most_groups)
    # A coarser table costs the programme more states, but far fewer than it saves entries.
    coarse = not worst and not game.rules.bounded and 1.5 * count < game.n
    cells = np.union1d(spread_cuts(game, count), [0, 1, game.n]) if coarse else every_cut
    table = SegmentTable(costs, cells, cells=True)
    rest = table.rest[:, cells.searchsorted(every_cut, "right") - 1] if coarse else table.rest
    start = within_bounds(game, with_all_groups(game, table.best_cuts() or [0, game.n]))
    return Objective(costs.charge, rest, costs.error, worst=worst), start
