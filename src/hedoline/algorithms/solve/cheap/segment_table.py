"""The cheapest or worst way to cut the line at candidate cuts: the plain dynamic programme, in floats."""

from typing import Any

import numpy as np

from hedoline.algorithms.solve.cut_windows import may_use_fewer_groups, size_range
from hedoline.algorithms.stability.segment_ends import Segments, top_total
from hedoline.model.game import Game
from hedoline.model.integers import SUM_BITS, Array

_ENTRIES_AT_ONCE = 32_768  # a block of segments that stays in the processor's cache


def singleton_total(game: Game, evaluator: Any) -> int:
    """What a group of one adds to the social cost. For infinity, more than any structure without one costs."""
    return game.n * top_total(evaluator) + 1 if game.rules.needs_company else game.total_alone(evaluator)


class RoughCosts:
    """Segments' costs as floats, negated for the worst. A whole structure's is off by at most `error`."""

    def __init__(self, game: Game, worst: bool = False) -> None:
        self.game, self._worst = game, worst
        self._evaluator: Any = game.evaluator(game.line.fine.within(SUM_BITS - 2 - 2 * game.n.bit_length()))
        self.error = float(self._evaluator.max_error * game.n)
        if game.rules.needs_company and not game.rules.bounded and game.n > 1:
            self._alone = np.inf  # there is always a group to join, so no equilibrium has a singleton
        else:
            total = singleton_total(game, self._evaluator)
            self._alone = float(-total if worst else total)

    def __call__(self, segments: Segments) -> Array:
        """Starts and ends broadcast. Where they make no segment, the result means nothing."""
        others = segments.ends - (segments.starts + 1)
        totals = self._evaluator.segment_totals(*segments)
        costs: Array = totals / np.maximum(others, 1) if self._evaluator.averaged else totals.astype(float)
        if self._worst:
            costs = -costs
        if self._alone:
            costs[others == 0] = self._alone
        return costs


class SegmentTable:
    """`rest[j, i]` is the least cost of the agents from the i-th candidate cut on, after j groups."""

    def __init__(self, costs: RoughCosts, candidates: Array) -> None:
        game = costs.game
        self.costs, self._candidates = costs, candidates
        self._sizes = size_range(game, game.rules.most_groups)
        self.rest = np.full((game.rules.most_groups + 1, len(candidates)), np.inf)
        self._next = np.full(self.rest.shape, len(candidates) - 1, dtype=np.int32)
        self.rest[-1, -1] = 0
        if may_use_fewer_groups(game):
            self.rest[:, -1] = 0
        reach = np.searchsorted(candidates, candidates + game.rules.largest, "right")
        stop = len(candidates) - 1
        while stop > 0:
            first = max(0, stop - _rows_at_once(int(reach[stop]) - stop))
            self._fill(slice(first, stop), slice(first + 1, int(reach[stop - 1])))
            stop = first

    def _fill(self, rows: slice, columns: slice) -> None:
        """All layers for one block of starts. The later starts are done."""
        segments = Segments(self._candidates[rows, None], self._candidates[columns])
        costs, sizes = self.costs(segments), segments.sizes
        each_row, sums = np.arange(len(costs)), np.empty_like(costs)
        lower, upper = self._sizes
        # Every earlier group has a member, and the first starts at 0.
        groups = range(1 if rows.start else 0, min(len(lower), int(segments.starts.max()) + 1))
        allowed = costs
        for group in reversed(groups):
            if group == groups[-1] or self.costs.game.rules.per_group:
                allowed = np.where((sizes >= lower[group]) & (sizes <= upper[group]), costs, np.inf)
            best = np.add(allowed, self.rest[group + 1, columns], out=sums).argmin(axis=1)
            self.rest[group, rows], self._next[group, rows] = sums[each_row, best], best + columns.start

    def best_cuts(self) -> list[int] | None:
        """The best structure's cuts, or None where the candidates make no allowed structure."""
        if self.rest[0, 0] == np.inf:
            return None
        path = [0]
        for following in self._next[:-1]:
            path.append(int(following[path[-1]]))
        return sorted(set(self._candidates[path].tolist()))


def _rows_at_once(beyond: int) -> int:
    """The rows of a block, which has as many columns again and `beyond` more."""
    return max(8, min(128, _ENTRIES_AT_ONCE // (beyond + 128)))
