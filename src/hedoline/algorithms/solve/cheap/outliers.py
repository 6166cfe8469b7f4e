"""A stand-in for a game in which far outliers use up the precision of int64, so that every move is slow."""

from itertools import pairwise
from typing import Any

from hedoline.algorithms.optimum.average.far_gaps import without_far_gaps
from hedoline.model.game import Game
from hedoline.model.integers import TICK_BITS
from hedoline.model.line import Line
from hedoline.model.values import Scaled

_DOUBT = 1e-4  # of the typical cost, from which rounding leaves many moves in doubt


def without_outliers(game: Game, cuts: list[int]) -> Game | None:
    """The game with the gaps shrunk that these cuts show to be too wide to span, or None if it has no need.

    Its equilibria are those of the game or nearly so, which makes them good starts.
    """
    evaluator: Any = game.fast_evaluator
    if not evaluator.max_error or game.unhappy:
        return None
    widths = sorted(evaluator.ticks[end - 1] - evaluator.ticks[start] for start, end in pairwise(cuts))
    if evaluator.max_error < _DOUBT * widths[len(widths) // 2]:
        return None
    ticks = without_far_gaps(game, cuts).within(TICK_BITS).ticks
    return Game(
        Line(Scaled(ticks, 1)), game.k, cost=game.cost, min_size=game.min_size, max_size=game.max_size
    )
