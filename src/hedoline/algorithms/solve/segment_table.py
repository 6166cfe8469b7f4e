"""The cheapest or dearest way to cut the line at given spots, in floats. A start or a bound, no verdict."""

from fractions import Fraction
from typing import Any

import numpy as np

from hedoline.model.game import Game
from hedoline.model.integers import SUM_BITS, Array

_ROWS_AT_ONCE = 128


class SegmentTable:
    """`costs[i, j]` is the segment from spot i to spot j, and `rest[r, i]` the best way on from i in r segments.

    Costs are in `step`s, negated for the dearest, and any structure's is within `error` of the truth.
    Under UIS, "in r segments" means at most r.
    """

    def __init__(self, game: Game, spots: Array, dearest: bool = False) -> None:
        evaluator: Any = game.evaluator(game.line.fine.within(SUM_BITS - 2 - 2 * game.n.bit_length()))
        self.spots = spots
        self.step: Fraction = evaluator.step
        self.error: int = evaluator.max_error * game.n
        self.costs = np.full((len(spots), len(spots)), np.inf)
        for top in range(0, len(spots) - 1, _ROWS_AT_ONCE):
            starts = spots[top : min(top + _ROWS_AT_ONCE, len(spots) - 1), None]
            sizes = spots[top:] - starts
            ends = np.maximum(spots[top:], starts + 1)
            costs = evaluator.segment_totals(starts, ends) / evaluator.divisor(ends - starts - 1)
            allowed = (sizes >= game.rules.least_finite_size) & (sizes <= game.rules.largest)
            self.costs[top : top + len(starts), top:][allowed] = (-costs if dearest else costs)[allowed]
        self.costs[-1, -1] = 0 if game.unhappy else np.inf
        self.rest = np.full((game.rules.most_groups + 1, len(spots)), np.inf)
        self.rest[0, -1] = 0
        for segments in range(1, len(self.rest)):
            for top in range(0, len(spots), _ROWS_AT_ONCE):
                block = self.costs[top : top + _ROWS_AT_ONCE, top:] + self.rest[segments - 1, top:]
                self.rest[segments, top : top + _ROWS_AT_ONCE] = block.min(axis=1)

    def best_cuts(self) -> list[int] | None:
        """The best structure's cuts, or None where the spots allow no structure of finite cost."""
        if self.rest[-1, 0] == np.inf:
            return None
        path = [0]
        for rest in self.rest[-2::-1]:
            path.append(int((self.costs[path[-1]] + rest).argmin()))
        return sorted(set(self.spots[path].tolist()))
