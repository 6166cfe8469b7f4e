"""A cheap sorted structure of a Jump game, stable or not, as a start for repair and local search."""

import numpy as np

from hedoline.algorithms.compiler import expect
from hedoline.algorithms.optimum.average.sorted_optimum import cheapest_average_cuts
from hedoline.algorithms.solve.cheap.segment_table import RoughCosts, SegmentTable, clear_optimum
from hedoline.algorithms.solve.cut_windows import may_use_fewer_groups, within_bounds
from hedoline.model.costs.average import Average
from hedoline.model.game import Game
from hedoline.model.integers import Array

EVERY_CUT = 1500  # up to this many agents, programmes over all cuts are quick
_SMALL_TABLE = 6_000_000  # n * n * k, up to which the plain programme beats interpreted kernels
_GRID = 128  # candidate cuts of each kind, at least
_MOST_GROUPS_ON_A_GRID = 100


def cheap_cuts(game: Game) -> list[int]:
    """An allowed sorted structure: the cheapest, or for many agents the cheapest on a grid of cuts."""
    if game.rules.most_groups == 1:
        return [0, game.n]
    if starts_from_the_optimum(game):
        table_is_quicker = game.n**2 * game.rules.most_groups <= _SMALL_TABLE and not expect(0)
        return (clear_optimum(game) if table_is_quicker else None) or cheapest_average_cuts(game)
    if game.n <= EVERY_CUT:
        return SegmentTable(RoughCosts(game), np.arange(game.n + 1)).best_cuts() or [0, game.n]
    if game.rules.bounded:
        return _within_the_bounds(game)
    on_a_grid = not isinstance(game.cost, Average) and game.k <= _MOST_GROUPS_ON_A_GRID
    if on_a_grid and (cuts := SegmentTable(RoughCosts(game), _grid(game)).best_cuts()):
        return cuts
    return cheapest_average_cuts(Game(game.line, game.k, isolation=game.isolation))


def starts_from_the_optimum(game: Game) -> bool:
    """Whether `cheap_cuts` is an optimum: docs/theory.md, "Average-Jump has a sorted optimum"."""
    return isinstance(game.cost, Average) and not game.rules.bounded and not (game.unhappy and game.utility)


def with_all_groups(game: Game, cuts: list[int]) -> list[int]:
    """Under HIS the repair needs all k groups in use, so add cuts where some are missing."""
    missing = game.rules.most_groups + 1 - len(cuts)
    if may_use_fewer_groups(game) or not missing:
        return cuts
    return sorted(cuts + np.setdiff1d(np.arange(game.rules.most_groups + 1), cuts)[:missing].tolist())


def _within_the_bounds(game: Game) -> list[int]:
    from hedoline.algorithms.solve.cheap.corridor import refined

    rules, groups = game.rules, game.rules.most_groups
    least = 1 if rules.must_isolate else rules.least_finite_size
    if may_use_fewer_groups(game):
        groups = max(rules.fewest_groups, min(groups, game.n // 2))
    even = within_bounds(game, np.arange(groups + 1) * game.n // groups, least)
    return refined(game, RoughCosts(game).charge, even)


def spread_cuts(game: Game, count: int) -> Array:
    """So many cuts evenly spaced in rank and as many in value, to cover both the crowd and the tails."""
    ticks = game.line.fine.ticks
    span = int(ticks[-1])
    by_value = np.searchsorted(ticks, [span * share // count for share in range(count)])
    return np.append(by_value, np.linspace(0, game.n - 1, count).astype(np.int64))


def _grid(game: Game) -> Array:
    spread = spread_cuts(game, max(_GRID, 3 * game.rules.most_groups))
    ordered, near_ends = game.line.ordered, [1, 2, game.n - 2, game.n - 1]
    # Moved to the start of their ties, none of these splits equal values.
    return np.union1d(np.searchsorted(ordered, ordered[np.append(spread, near_ends)]), [0, game.n])
