"""Keep far outliers from using up the precision of the floats that prune the programme."""

from typing import NamedTuple

import numpy as np

from hedoline.model.game import Game
from hedoline.model.integers import narrowed
from hedoline.model.line import Line
from hedoline.model.values import Scaled

_WORTH_NARROWING = 16  # times wider than a gap need be


class StandIn(NamedTuple):
    """A game with the same cheapest sorted equilibrium, provided that its own has all these cuts."""

    game: Game
    far_cuts: set[int]


def with_narrower_gaps(game: Game) -> StandIn | None:
    """None unless fewer than k gaps are each far wider than n times all the others together.

    Such a gap, even narrowed to just over that, tempts nobody across, and to span it costs more than any
    structure that spans none.
    """
    if not game.cost.is_distance or game.utility:
        return None
    ticks, groups = game.line.fine.ticks, game.rules.most_groups
    narrow_gaps = np.sort(np.diff(ticks))[: game.n - groups]
    if game.n * int(narrow_gaps.sum()) >= int(ticks[-1]):  # a quick no for ordinary values
        return None
    gaps = np.diff(game.line.exact.ticks).astype(object)
    others = gaps.sum()
    widest_first = np.argsort(-gaps, kind="stable")
    for count, place in enumerate(widest_first[: groups - 1], start=1):
        others -= gaps[place]
        far, wide_enough = widest_first[:count], game.n * others + 1
        if others and gaps[place] > _WORTH_NARROWING * wide_enough:
            gaps[far] = wide_enough
            line = Line(Scaled(narrowed(np.cumsum(np.append(0, gaps))), 1))
            narrower = Game(
                line,
                game.k,
                cost=game.cost,
                isolation=game.isolation,
                min_size=game.min_size,
                max_size=game.max_size,
            )
            return StandIn(narrower, set((far + 1).tolist()))
    return None
