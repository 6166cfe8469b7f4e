"""The cheapest sorted structure under Average. Without a size limit it is an optimum of the Jump game."""

from fractions import Fraction

import numpy as np

from hedoline.algorithms.compiler import is_big
from hedoline.algorithms.optimum.average.lagrangian import cheapest_path
from hedoline.algorithms.optimum.average.prefix_sums import Moments
from hedoline.algorithms.optimum.average.pruning import Survivors, prune
from hedoline.model.game import Game
from hedoline.model.integers import TICK_BITS, Array, narrowed
from hedoline.model.line import FixedPoint, boundaries_of, segments
from hedoline.model.rules.bounds import equal_sizes


def cheapest_average_cuts(game: Game) -> list[int]:
    """Exact, or within 1e-9 for long floats. With a size limit, the best that floats can tell.

    The game must have a structure of finite cost.
    """
    k = min(game.k, game.n // 2 if game.unhappy else game.n)
    if k == 1:
        return [0, game.n]
    fixed_point = _narrow_enough(game, game.line.fine)
    if game.rules.largest < game.n:
        even = np.cumsum((0, *equal_sizes(game.n, k))).tolist()
        return prune(
            game, fixed_point, Moments(game, fixed_point, is_big(game)), np.arange(game.n + 1), even
        ).cuts
    while True:
        moments = Moments(game, fixed_point, is_big(game))
        found = prune(game, fixed_point, moments, _spots(game, boundaries_of(fixed_point.ticks)), [0, game.n])
        if game.accurate_enough(fixed_point, moments.cost(found.cuts) * fixed_point.step):
            return _finish(moments, found, k, Fraction(found.toll))
        closer = _without_far_gaps(game, found.cuts)
        if closer.step >= fixed_point.step and closer.max_error:
            break
        fixed_point = closer
    # No int64 fixed-point form tells these values apart well enough, so Python integers decide among the survivors.
    found = prune(game, fixed_point, moments, _spots(game, game.line.boundaries), [0, game.n])
    exact = game.line.exact
    return _finish(
        Moments(game, exact, False), found, k, Fraction(found.toll) * fixed_point.step / exact.step
    )


def _spots(game: Game, boundaries: Array) -> Array:
    """Cost is concave along equal values, so some optimum cuts them only where someone needs company."""
    if not game.unhappy or len(boundaries) > game.n:
        return boundaries
    return np.unique(np.clip(boundaries[:, None] + np.array([-1, 0, 1]), 0, game.n))


def _narrow_enough(game: Game, fixed_point: FixedPoint) -> FixedPoint:
    """Float sums of n**2 ticks must stay within 2**62 of the truth."""
    return fixed_point.within(min(TICK_BITS, 110 - 2 * game.n.bit_length()))


def _without_far_gaps(game: Game, cuts: list[int]) -> FixedPoint:
    """A fixed-point form with the same optima, on which an absurd outlier does not use up all of the precision.

    No optimum spans a gap wider than a known structure's cost, so such gaps may shrink to that. Under UIS,
    every structure pays twice the first and the last gap, so those may go.
    """
    exact = game.line.exact
    gaps = np.diff(exact.ticks).tolist()
    cost = int(game.measure(game.exact_evaluator, segments(cuts)) / exact.step)
    if game.unhappy:
        cost -= 2 * (gaps[0] + gaps[-1])
        gaps[0] = gaps[-1] = 0
    ticks = np.cumsum(np.array([0, *(min(gap, cost + 1) for gap in gaps)], dtype=object))
    return _narrow_enough(game, FixedPoint(narrowed(ticks), exact.step))


def _finish(moments: Moments, found: Survivors, k: int, toll: Fraction) -> list[int]:
    graph = moments.exact_graph(found.positions)
    path, _ = cheapest_path(graph, k, toll, moments.cost(found.cuts))
    return list(found.positions[path].tolist())
