"""Exact scores of beginnings of sorted structures, for the choices that floats cannot make."""

from typing import Any, NamedTuple

import numpy as np

from hedoline.algorithms.solve.cheap.segment_table import singleton_total
from hedoline.algorithms.stability.segment_ends import Segments
from hedoline.model.game import Game
from hedoline.model.integers import Array


class Scores(NamedTuple):
    """One row for each state. The columns decide in this order."""

    counts: Array  # of an objective that comes before cost
    costs: Array  # Python integers in fixed point, under the truth by less than one for each group
    splits: Array  # of equal values
    groups: Array  # more are better
    last_starts: Array
    states: Array  # each row's number in its layer

    @classmethod
    def zero(cls) -> "Scores":
        """Of the state before the first segment."""
        zero = np.zeros(1, dtype=np.int64)
        return cls(zero, zero.astype(object), zero, zero, zero, zero)

    def at(self, rows: Array) -> "Scores":
        """Some of them."""
        return Scores(*(column[rows] for column in self))

    def extended(self, game: Game, segments: Segments, counts: Array | int, worst: bool) -> "Scores":
        """Each with one more segment."""
        evaluator: Any = game.exact_evaluator
        totals = evaluator.segment_totals(*segments).astype(object)
        totals[segments.sizes == 1] = singleton_total(game, evaluator)
        divisors = evaluator.divisor(segments.sizes - 1).astype(object)
        costs, paid = self.costs.copy(), np.flatnonzero(totals)
        costs[paid] += ((-totals[paid] if worst else totals[paid]) << _fraction_bits(game)) // divisors[paid]
        splits = self.splits + np.where(game.line.splits_tie(segments.ends), 1, 0)
        states = np.arange(len(costs))
        return Scores(self.counts + counts, costs, splits, self.groups + 1, segments.starts, states)

    def ranking(self, game: Game) -> Array:
        """The rows, from the best to the worst."""
        costs = self.costs.tolist()  # many are equal, and a set drops those faster than a sort does
        rank_of = {cost: rank for rank, cost in enumerate(sorted(set(costs)))}
        rounded, rounded_ranks = (
            np.array(list(rank_of), dtype=object),
            np.array([rank_of[cost] for cost in costs]),
        )
        costs_more = np.diff(rounded, prepend=rounded[:1]) > game.rules.most_groups
        cost_ranks = np.cumsum(costs_more)[rounded_ranks]
        # Where all else is equal any rule will do, but another would change the groups of known games.
        all_else = (-self.last_starts, rounded_ranks)
        return np.lexsort((*all_else, -self.groups, self.splits, cost_ranks, self.counts))


def _fraction_bits(game: Game) -> int:
    """So many that equal costs end up within k of each other, and different ones farther apart.

    Two different sums of k fractions with denominators up to n differ by at least n**(-2k), and by at least
    3**(-n), since that many is more than the least common multiple of all the denominators.
    """
    k = game.rules.most_groups
    separating = min(2 * k * game.n.bit_length(), 8 * game.n // 5 + 1) if game.exact_evaluator.averaged else 0
    return separating + 3 * (2 * k + 2).bit_length()
