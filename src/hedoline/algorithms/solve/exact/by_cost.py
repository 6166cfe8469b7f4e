"""The cheapest and the worst sorted equilibrium of a Jump game with a built-in cost."""

import numpy as np

from hedoline.algorithms.solve.cheap.segment_table import RoughCosts, SegmentTable
from hedoline.algorithms.solve.cut_windows import Windows, within_bounds
from hedoline.algorithms.solve.exact.cut_pair_programme import Objective, best_sorted_equilibrium
from hedoline.algorithms.solve.repair import extremes, repair
from hedoline.algorithms.solve.starts import EVERY_CUT, spread_cuts, with_all_groups
from hedoline.algorithms.stability.segment_ends import Segments
from hedoline.model.game import Game
from hedoline.model.integers import Array

CHEAPEST_SORTED = "the cheapest of all stable splits of the sorted values"
_FEWEST_CELLS = 240
_CELLS_FOR_EACH_GROUP = 20
_MANY_GROUPS = 60
_LARGE_TABLE = 50_000_000  # n * n * k, from which the Lagrangian bound is worth loading Numba for
_BARS = (0, 1, 4, 16, 64)  # above that bound, in multipliers


def cheapest_sorted_equilibrium(game: Game) -> list[int]:
    """Its cuts. Under HIS it has as many groups as there can be."""
    k = game.rules.most_groups
    many_groups = k >= _MANY_GROUPS and game.n**2 * k >= _LARGE_TABLE
    if many_groups and not game.rules.bounded and game.n <= EVERY_CUT and (cuts := _near_the_bound(game)):
        return cuts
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


def _near_the_bound(game: Game) -> list[int] | None:
    """The cheapest sorted equilibrium, unless it costs far more than the Lagrangian bound."""
    from hedoline.algorithms.solve.exact.lagrangian_bound import LagrangianBound

    costs = RoughCosts(game)
    bound = LagrangianBound(costs)
    objective = Objective(costs.charge, bound.rest, costs.error)
    for bar in sorted({bound.least + bound.multiplier * steps for steps in _BARS}):
        if cuts := best_sorted_equilibrium(game, objective, bar):
            return cuts
    return None


def _cost_objective(game: Game, worst: bool) -> tuple[Objective, list[int]]:
    """Social cost, bounded by the best way on that need not be stable; and about the best such structure."""
    costs, every_cut = RoughCosts(game, worst), np.arange(game.n + 1)
    count = max(_FEWEST_CELLS, _CELLS_FOR_EACH_GROUP * game.rules.most_groups)
    # A coarser table costs the programme more states, but far fewer than it saves entries.
    coarse = not worst and not game.rules.bounded and 1.5 * count < game.n
    cells = np.union1d(spread_cuts(game, count), [0, 1, game.n]) if coarse else every_cut
    table = SegmentTable(costs, cells, cells=True)
    cell_of = cells.searchsorted(every_cut, "right") - 1

    def rest(groups: int, last: Segments) -> Array:
        return np.asarray(table.rest[groups, cell_of[last.ends]])

    start = within_bounds(game, with_all_groups(game, table.best_cuts() or [0, game.n]))
    return Objective(costs.charge, rest, costs.error, worst=worst), start
