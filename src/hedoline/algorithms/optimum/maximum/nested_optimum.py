"""A large Max-Jump game's optimum: put it on integer points, close the gap there, and read off the groups.

See "The Max optimum" in docs/proofs/optima.md.
"""

import math
from bisect import bisect_left
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from hedoline.algorithms.optimum.brackets import Bracket
from hedoline.algorithms.optimum.maximum import subgradient
from hedoline.algorithms.optimum.maximum.restricted_programme import Nesting
from hedoline.algorithms.optimum.maximum.span_relaxation import Points, steps_a_pass
from hedoline.algorithms.solve.starts import cheap_cuts
from hedoline.model.fixed_point.forms import FixedPoint
from hedoline.model.game import Game, variant
from hedoline.model.integers import Array
from hedoline.model.line import boundaries_of
from hedoline.model.structures.structure import Structure, rank

GRID_POINTS = 1500
_FEWEST_PASSES = 300  # with an effort for fewer, the gap seldom closes
_SUM_BITS = 60
_METHOD = "a Lagrangian bound, then the laminar dynamic programme on the spans that it leaves"
_UNPROVEN = "the cheapest nesting found in the search for a Lagrangian bound"


def nested_optimum(game: Game) -> Bracket:
    """The optimum of a Max-Jump game without size bounds, or a bracket if the effort does not suffice."""
    if game.unhappy:
        return _under_uis(game)
    return _with_ties_whole(Structure.of_cuts(game, cheap_cuts(game)))


def _with_ties_whole(start: Structure) -> Bracket:
    """Under HIS some optimum keeps equal values together. Where too many values differ, round them."""
    game = start.game
    if game.line.distinct <= _most_points(game):
        return _improved(start, game.line.exact, game.line.boundaries)
    grid = _grid(game.line.fine, min(GRID_POINTS, _most_points(game)))
    return _improved(start, grid, boundaries_of(grid.ticks))


def _under_uis(game: Game) -> Bracket:
    """No structure is cheaper than under HIS. Equal values may have to part, to keep others company."""
    happy = nested_optimum(variant(game, isolation="happy"))
    candidates = [Structure(game, happy.structure.groups), Structure.of_cuts(game, cheap_cuts(game))]
    found = Bracket(min(candidates, key=rank), happy.method, None).bounded_by(happy.lower_bound)
    if found.proven or min(map(len, happy.structure.groups)) > 1:
        return found
    if game.n <= _most_points(game):
        found = _improved(found.structure, game.line.exact, np.arange(game.n + 1))
    else:  # with ties whole, the search may find a better structure, but its bound does not hold
        found = Bracket(_with_ties_whole(found.structure).structure, _UNPROVEN, None)
    return found.bounded_by(happy.lower_bound)


def _most_points(game: Game) -> int:
    def is_too_many(count: int) -> bool:
        return steps_a_pass(count, game.rules.most_groups) * _FEWEST_PASSES > subgradient.EFFORT

    return max(1, bisect_left(range(game.n + 1), True, key=is_too_many) - 1)


def _grid(fine: FixedPoint, most: int) -> FixedPoint:
    """The values rounded down to about the finest even grid on which at most so many are different."""
    low, high = 1, int(fine.ticks[-1]) + 1
    while high - low > 1 + high // 32:
        width = max(low + 1, math.isqrt(low * high))
        if np.count_nonzero(np.diff(fine.ticks // width)) < most:
            high = width
        else:
            low = width
    return FixedPoint(fine.ticks // high, fine.step * high, 1 + math.ceil(Fraction(fine.max_error, high)))


def _improved(start: Structure, measure: FixedPoint, cuts: Array) -> Bracket:
    """Search with the agents between two neighbouring cuts as one point."""
    game, k = start.game, min(start.game.k, len(cuts) - 1)
    if not start.total_cost:
        return Bracket.closed(start, _METHOD)
    points, scaled, known_cost = _scaled(start, measure, cuts)
    error = scaled.max_error * game.n
    # Without rounding, every cost is a multiple of `unit`. With it, a smaller gain than its error is no use.
    unit = max(1, int(measure.step / scaled.step))
    tolerance = max(unit, error // 8)
    outcome = subgradient.close_gap(points, k, known_cost, _mean_costs(start, scaled, cuts), tolerance)
    structure = min(start, _structure(game, outcome.nesting, cuts), key=rank) if outcome.nesting else start
    if outcome.closed and game.accurate_enough(scaled, structure.total_cost):
        return Bracket.closed(structure, _METHOD)
    bound = (math.ceil(Fraction(outcome.bound, unit)) * unit - error) * scaled.step
    return Bracket(structure, _UNPROVEN, None).bounded_by(bound)


class _Scaled(NamedTuple):
    points: Points
    fixed_point: FixedPoint
    start_cost: int  # rounded up


def _scaled(start: Structure, measure: FixedPoint, cuts: Array) -> _Scaled:
    """The game in as many bits as a sum of k gains leaves."""
    game, weights = start.game, np.diff(cuts).astype(np.int64)
    cost = math.ceil(start.total_cost / measure.step)
    # No optimum spans a gap wider than that cost, so a far outlier need not use up the bits.
    gaps = [min(gap, 2 * cost) for gap in np.diff(measure.ticks[cuts[:-1]]).tolist()]
    ticks = np.cumsum(np.array([0, *gaps], dtype=object))
    alone = 2 * cost if game.rules.needs_company else min(int(game.cost_alone / measure.step), 2 * cost)

    largest_gain = max(subgradient.MULTIPLIER_SUM * cost, 2 * int(weights.max()) * int(ticks[-1]))
    scale = Fraction(2) ** (_SUM_BITS - (largest_gain * (game.rules.most_groups + 1)).bit_length())
    ticks = (ticks * scale.numerator // scale.denominator).astype(np.int64)
    rounding = 0 if scale >= 1 else 1
    max_error = math.ceil(measure.max_error * scale) + rounding
    points = Points(ticks, weights, np.where(weights == 1, int(alone * scale), 0).astype(np.int64))
    return _Scaled(points, FixedPoint(ticks, measure.step / scale, max_error), math.ceil(cost * scale))


def _mean_costs(start: Structure, scaled: FixedPoint, cuts: Array) -> Array:
    """For each point, what a member of its group pays on average, in ticks."""
    means = [float(start.game.total_cost([group]) / len(group) / scaled.step) for group in start.groups]
    return np.asarray(np.array(means)[start.codes[cuts[:-1]]])


def _structure(game: Game, nesting: Nesting, cuts: Array) -> Structure:
    codes = np.zeros(game.n, dtype=np.int64)
    for code, span in enumerate(nesting.spans):
        codes[cuts[span.first] : cuts[span.last + 1]] = code
    return Structure.of_codes(game, codes)
