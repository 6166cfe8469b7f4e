"""A cheap sorted structure of a Jump game, stable or not, as a start for repair and local search."""

import numpy as np

from hedoline.algorithms.optimum.average.sorted_optimum import cheapest_average_cuts
from hedoline.algorithms.solve.repair import within_bounds
from hedoline.algorithms.solve.segment_table import SegmentTable
from hedoline.model.costs.average import Average
from hedoline.model.game import Game
from hedoline.model.integers import Array
from hedoline.model.rules.bounds import equal_sizes

EVERY_CUT = 1500  # up to this many agents, programmes over all cuts are quick
_GRID = 128  # spots of each kind, at least
_MOST_GROUPS_ON_A_GRID = 100


def cheap_cuts(game: Game, table: SegmentTable | None = None) -> list[int]:
    """The cheapest sorted structure; for a large Max or Cutoff game, the cheapest on a grid of cuts.

    table: over every position, if it is at hand.
    """
    if game.rules.fills_all_groups:
        free = Game(game.line, game.k, cost=game.cost)
        return within_bounds(game, with_all_groups(free, cheap_cuts(free)))
    if game.rules.must_isolate:
        return within_bounds(game, list(range(game.rules.fewest_groups + 1)))
    if isinstance(game.cost, Average):
        return cheapest_average_cuts(game)
    if game.n <= EVERY_CUT:
        cuts = (table or SegmentTable(game, np.arange(game.n + 1))).best_cuts()
    else:
        cuts = SegmentTable(game, _grid(game)).best_cuts() if game.k <= _MOST_GROUPS_ON_A_GRID else None
    return cuts or cheapest_average_cuts(
        Game(game.line, game.k, isolation=game.isolation, max_size=game.max_size)
    )


def with_all_groups(game: Game, cuts: list[int]) -> list[int]:
    """Under HIS the repair needs all k groups in use, so add cuts where some are missing."""
    missing = game.rules.most_groups + 1 - len(cuts)
    if game.unhappy or not missing:
        return cuts
    return sorted(cuts + np.setdiff1d(np.arange(game.k + 1), cuts)[:missing].tolist())


def _grid(game: Game) -> Array:
    """Cuts evenly spaced in rank and in value, so that both the crowd and the tails are covered."""
    line, k = game.line, game.rules.most_groups
    count = max(_GRID, 3 * k)
    ticks = line.fine.ticks
    by_value = np.searchsorted(ticks, [int(ticks[-1]) * share // count for share in range(count)])
    by_rank = np.linspace(0, game.n - 1, count).astype(np.int64)
    near_ends = np.array([1, 2, game.n - 2, game.n - 1])
    # Moved to the start of their ties, none of these splits equal values.
    spots = np.searchsorted(line.ordered, line.ordered[np.concatenate([by_value, by_rank, near_ends])])
    if game.rules.largest < game.n:
        full = np.arange(0, game.n, game.rules.largest)
        spots = np.concatenate([spots, by_rank, full, game.n - full, np.cumsum(equal_sizes(game.n, k))])
    return np.union1d(spots, [0, game.n])
