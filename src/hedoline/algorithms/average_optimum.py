"""The cheapest sorted structure under Average. Without a size limit it is an optimum of the Jump game."""

from fractions import Fraction

import numpy as np

from hedoline.algorithms.compiler import is_big
from hedoline.algorithms.moments import Moments
from hedoline.algorithms.penalised import cheapest_path
from hedoline.algorithms.pruning import Survivors, prune
from hedoline.model.game import Game, equal_sizes
from hedoline.model.integers import TICK_BITS, Array
from hedoline.model.line import Ruler, runs

_MANY_SURVIVORS = 20_000


def cheapest_average_cuts(game: Game) -> list[int]:
    """Exact, or within 1e-9 for long floats. With a size limit, the best that floats can tell.

    The game must have a structure of finite cost.
    """
    k = min(game.k, game.n // 2 if game.unhappy else game.n)
    if k == 1:
        return [0, game.n]
    limited = game.room < game.n
    spots = np.arange(game.n + 1) if limited else _spots(game)
    start = np.cumsum((0, *equal_sizes(game.n, k))).tolist() if limited else [0, game.n]
    ruler = _narrow_enough(game, game.line.fine)
    moments = Moments(game, ruler, is_big(game))
    found = prune(game, ruler, moments, spots, start)
    if limited:
        return found.cuts
    trusted = game.accurate_enough(game.gauge(ruler), moments.cost(found.cuts) * ruler.step)
    while not trusted and len(found.positions) > _MANY_SURVIVORS:
        closer = _without_far_gaps(game, found.cuts)
        if closer.step >= ruler.step:
            break
        ruler = closer
        found = prune(game, ruler, Moments(game, ruler, is_big(game)), found.positions, found.cuts)
    if trusted:
        return _finish(moments, found, k, Fraction(found.toll))
    exact = game.line.exact
    return _finish(Moments(game, exact, False), found, k, Fraction(found.toll) * ruler.step / exact.step)


def _spots(game: Game) -> Array:
    """Cost is concave along equal values, so some optimum cuts them only where someone needs company."""
    boundaries = game.line.boundaries
    if not game.unhappy or game.line.distinct == game.n:
        return boundaries
    return np.unique(np.clip(boundaries[:, None] + np.array([-1, 0, 1]), 0, game.n))


def _narrow_enough(game: Game, ruler: Ruler) -> Ruler:
    """Float sums of n**2 ticks must stay within 2**62 of the truth."""
    return ruler.within(min(TICK_BITS, 110 - 2 * game.n.bit_length()))


def _without_far_gaps(game: Game, cuts: list[int]) -> Ruler:
    """A run across a gap wider than a known structure's cost is no optimum, so such gaps may shrink to it.

    That keeps one absurd outlier from using up all of the ruler's precision.
    """
    exact = game.line.exact
    cap = 2 * int(Fraction(game.total_cost(runs(cuts))) / exact.step) + 1
    gaps = [min(gap, cap) for gap in np.diff(exact.ticks).tolist()]
    ruler = _narrow_enough(game, Ruler(np.cumsum(np.array([0, *gaps], dtype=object)), exact.step))
    return Ruler(ruler.ticks.astype(np.int64), ruler.step, ruler.slack)


def _finish(moments: Moments, found: Survivors, k: int, toll: Fraction) -> list[int]:
    graph = moments.exact_graph(found.positions)
    path, _ = cheapest_path(graph, k, toll, moments.cost(found.cuts))
    return list(found.positions[path].tolist())
