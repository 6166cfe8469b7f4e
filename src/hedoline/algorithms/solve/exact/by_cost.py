"""The cheapest and the worst sorted equilibrium of a Jump game with a built-in cost."""

import contextlib

import numpy as np

from hedoline.algorithms.solve.cheap.segment_table import RoughCosts, SegmentTable, rounding_tolerance
from hedoline.algorithms.solve.cut_windows import Windows, within_bounds
from hedoline.algorithms.solve.exact.cut_pair_programme import Objective, best_sorted_equilibrium
from hedoline.algorithms.solve.exact.few_states import Prices, clearly_cheapest
from hedoline.algorithms.solve.exact.narrow_gaps import with_narrower_gaps
from hedoline.algorithms.solve.repair import extremes, repair
from hedoline.algorithms.solve.starts import EVERY_CUT, spread_cuts, with_all_groups
from hedoline.algorithms.stability.segment_ends import Segments
from hedoline.model.errors import TooLargeError
from hedoline.model.game import Game
from hedoline.model.integers import Array

CHEAPEST_SORTED = "the cheapest of all stable splits of the sorted values"
_FEWEST_CELLS = 240
_CELLS_FOR_EACH_GROUP = 20
_MANY_GROUPS = 60
_LARGE_TABLE = 50_000_000  # n * n * k, from which the Lagrangian bound is worth loading Numba for
_MANY_STATES = 300_000  # or from which the table has turned out too hopeful
_CLUB = 400  # agents, for whom nothing is worth that
_BARS = (0, 1, 4, 16, 64)  # above that bound, in multipliers


def cheapest_sorted_equilibrium(game: Game) -> list[int]:
    """Its cuts. Under HIS it has as many groups as there can be."""
    if stand_in := with_narrower_gaps(game):
        cuts = cheapest_sorted_equilibrium(stand_in.game)
        if stand_in.far_cuts.issubset(cuts) and not (game.unhappy and min(np.diff(cuts)) == 1):
            return cuts
    if game.rules.bounded or game.n > EVERY_CUT:
        return _under_the_table_bound(game)
    k = game.rules.most_groups
    many_groups = k >= _MANY_GROUPS and game.n**2 * k >= _LARGE_TABLE
    spans_a_far_gap = stand_in is not None and game.n > _CLUB  # beside which floats tell no costs apart
    if not many_groups and not spans_a_far_gap:
        with contextlib.suppress(TooLargeError):
            return _under_the_table_bound(game, _MANY_STATES if game.n > _CLUB else None)
    return _under_the_lagrangian_bound(game) or _under_the_table_bound(game)


def worst_sorted_equilibrium(game: Game) -> list[int]:
    """Its cuts."""
    table = _table(game, worst=True)
    objective, start = _cost_objective(table), _start(table)
    lowest, highest = extremes(game)
    windows = None
    if not game.unhappy and not game.rules.bounded:
        windows = Windows(np.array(lowest), np.array(highest))
    bar = min(map(objective.of, [lowest, highest, repair(game, start, right_first=False)]))
    return _found(game, best_sorted_equilibrium(game, objective, bar, windows))


def _under_the_table_bound(game: Game, most_states: int | None = None) -> list[int]:
    """The cheapest sorted equilibrium. The lower bound is the cheapest way on, stable or not."""
    table = _table(game, worst=False)
    objective, start = _cost_objective(table), _start(table)
    bar = objective.of(repair(game, start, right_first=False))
    if table.segment_costs is not None and not game.rules.bounded:
        tolerance = rounding_tolerance(objective.error, bar)
        prices = Prices(table.segment_costs, table.rest, bar + 2 * tolerance)
        if cuts := clearly_cheapest(game, prices, tolerance):
            return cuts
    if game.n > _CLUB:  # a lower bar saves more than it costs to find
        bar = min(bar, objective.of(repair(game, start, right_first=True)))
    return _found(game, best_sorted_equilibrium(game, objective, bar, most_states=most_states))


def _found(game: Game, cuts: list[int] | None) -> list[int]:
    if cuts is None:
        raise RuntimeError(f"The search of {game} missed a known equilibrium. Please report this.")
    return cuts


def _under_the_lagrangian_bound(game: Game) -> list[int] | None:
    """The cheapest sorted equilibrium, unless it costs far more than the Lagrangian bound."""
    from hedoline.algorithms.solve.exact.lagrangian_bound import LagrangianBound

    costs = RoughCosts(game)
    bound = LagrangianBound(costs)
    next_ends = bound.next_ends if bound.decides_stability else None
    objective = Objective(costs.charge, bound.rest, costs.error, next_ends=next_ends)
    for bar in sorted({bound.least + bound.multiplier * steps for steps in _BARS}):
        if cuts := best_sorted_equilibrium(game, objective, bar):
            return cuts
    return None


def _table(game: Game, worst: bool) -> SegmentTable:
    """The best ways on from each cut, which need not be stable."""
    count = max(_FEWEST_CELLS, _CELLS_FOR_EACH_GROUP * game.rules.most_groups)
    # A coarser table costs the programme more states, but far fewer than it saves entries.
    coarse = not worst and not game.rules.bounded and 1.5 * count < game.n
    cells = np.union1d(spread_cuts(game, count), [0, 1, game.n]) if coarse else np.arange(game.n + 1)
    return SegmentTable(RoughCosts(game, worst), cells, cells=True)


def _cost_objective(table: SegmentTable) -> Objective:
    """Social cost, with the table as its lower bound."""
    costs, cell_of = table.costs, table.cell_of_each_cut()

    def rest(groups: int, last: Segments) -> Array:
        return np.asarray(table.rest[groups, cell_of[last.ends]])

    return Objective(costs.charge, rest, costs.error, worst=costs.worst)


def _start(table: SegmentTable) -> list[int]:
    """About the best allowed structure, ready for the repair."""
    game = table.costs.game
    return within_bounds(game, with_all_groups(game, table.best_cuts() or [0, game.n]))
