"""Keep an absurd outlier from using up all the precision of int64."""

import numpy as np

from hedoline.model.fixed_point.forms import FixedPoint
from hedoline.model.game import Game
from hedoline.model.integers import narrowed
from hedoline.model.line import segments


def without_far_gaps(game: Game, cuts: list[int]) -> FixedPoint:
    """Other values with the same Average optima as the game's, given any structure of finite cost.

    No optimum spans a gap wider than that structure's cost, so such gaps may shrink to just over it. Where
    nobody may be alone, every structure pays twice the first and the last gap, so those may go.
    """
    exact = game.line.exact
    gaps = np.diff(exact.ticks)
    cost = int(game.exact_evaluator.social_cost(segments(cuts)) / exact.step)
    if game.rules.needs_company:
        cost -= 2 * (int(gaps[0]) + int(gaps[-1]))
        gaps[0] = gaps[-1] = 0
    gaps[gaps > cost] = min(cost + 1, int(gaps.max()))
    return FixedPoint(narrowed(np.cumsum(np.append(np.zeros(1, gaps.dtype), gaps))), exact.step)
