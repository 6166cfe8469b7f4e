"""The cheapest or worst way to cut the line at candidate cuts: the plain dynamic programme, in floats."""

from collections.abc import Callable
from typing import Any

import numpy as np

from hedoline.algorithms.solve.cut_windows import may_use_fewer_groups, size_range
from hedoline.algorithms.stability.segment_ends import Segments
from hedoline.model.costs.base import top_total
from hedoline.model.game import Game
from hedoline.model.integers import SUM_BITS, Array

Charge = Callable[[int | Array, Segments], Array]  # for segments as the groups with these numbers

_ENTRIES_AT_ONCE = 16_384  # a block of segments that stays in the processor's cache
_SHORT_LINE = 400
_SUM_ERROR = 1e-9  # far above the relative error of a float sum of k costs


def rounding_tolerance(error: float, total: float) -> float:
    """How far apart floats can put two equal sums near this total, whose terms are off by `error` in all."""
    return 2 * error + abs(total) * _SUM_ERROR


def singleton_total(game: Game, evaluator: Any) -> int:
    """What a group of one adds to the social cost. For infinity, more than any finite structure costs."""
    return game.n * top_total(evaluator) + 1 if game.rules.needs_company else game.total_alone(evaluator)


class RoughCosts:
    """Segments' costs as floats, negated for the worst. A whole structure's is off by at most `error`."""

    def __init__(self, game: Game, worst: bool = False) -> None:
        self.game, self.worst = game, worst
        self._evaluator: Any = game.evaluator(game.line.fine.within(SUM_BITS - 2 - 2 * game.n.bit_length()))
        self.error = float(self._evaluator.max_error * game.n)
        if game.rules.needs_company and not game.rules.bounded and game.n > 1:
            self._alone = np.inf  # there is always a group to join, so no equilibrium has a singleton
        else:
            total = singleton_total(game, self._evaluator)
            self._alone = float(-total if worst else total)

    def in_company(self, segments: Segments) -> Array:
        """With 0 for a singleton. Starts and ends broadcast; where they make no segment, it means nothing."""
        totals = self._evaluator.segment_totals(*segments)
        if self._evaluator.averaged:
            costs: Array = totals / np.maximum(segments.ends - (segments.starts + 1), 1)
        else:
            costs = totals.astype(float)
        return -costs if self.worst else costs

    def charge(self, groups: int | Array, segments: Segments) -> Array:
        """The cost, which is the same whatever the group's number."""
        return self.with_singletons(self.in_company(segments), segments)

    def with_singletons(self, costs: Array, segments: Segments) -> Array:
        """These costs, with that of being alone for each segment of one."""
        return np.where(segments.sizes == 1, self._alone, costs) if self._alone else costs


class SegmentTable:
    """`rest[j, i]` is the least cost of the agents from the i-th candidate cut on, after j groups.

    With `cells`, each candidate stands for all cuts from there up to the next one. A segment between two
    cells is then priced as the shortest that it can be, and as cost grows with a segment, `rest` is a lower
    bound for every cut of the cell.

    On a short line with every cut as a candidate, `segment_costs[start, end]` keeps what each segment costs.
    """

    def __init__(self, costs: RoughCosts, candidates: Array, cells: bool = False) -> None:
        game = self._game = costs.game
        self.costs, self._first, self._last = costs, candidates, candidates
        if cells and len(candidates) <= game.n:
            self._last = np.append(candidates[1:] - 1, game.n)
        self.segment_costs: Array | None = None
        if game.n < len(candidates) <= _SHORT_LINE:
            self.segment_costs = np.empty((game.n, game.n + 1))
        self.rest = np.full((game.rules.most_groups + 1, len(candidates)), np.inf)
        self._next = np.full(self.rest.shape, len(candidates) - 1, dtype=np.int32)
        self.rest[-1, -1] = 0
        if may_use_fewer_groups(game):
            self.rest[:, -1] = 0
        reach = np.searchsorted(candidates, self._last + game.rules.largest, "right")
        stop = len(candidates) - 1
        while stop > 0:
            start = max(0, stop - _rows_at_once(int(reach[stop]) - stop))
            self._fill(slice(start, stop), slice(max(start, 1), int(reach[stop - 1])))
            stop = start

    def _fill(self, rows: slice, columns: slice) -> None:
        """All layers for one block of starts. The later starts are done."""
        shortest = longest = Segments(self._last[rows, None], self._first[columns])
        costs = self.costs.in_company(shortest)
        if self._last is not self._first:
            longest = Segments(self._first[rows, None], self._last[columns])
            costs[shortest.sizes < 1] = 0
        costs = self.costs.with_singletons(costs, longest)
        if self.segment_costs is not None:
            self.segment_costs[rows, columns] = costs

        lower, upper = size_range(self._game, self._game.rules.most_groups)
        each_row, sums, allowed = np.arange(len(costs)), np.empty_like(costs), costs
        # Every earlier group has a member, and the first starts at 0.
        groups = range(1 if rows.start else 0, min(len(lower), int(self._last[rows.stop - 1]) + 1))
        for group in reversed(groups):
            if group == groups[-1] or self._game.rules.per_group:
                fits = (longest.sizes >= lower[group]) & (shortest.sizes <= upper[group])
                allowed = np.where(fits, costs, np.inf)
            best = np.add(allowed, self.rest[group + 1, columns], out=sums).argmin(axis=1)
            self.rest[group, rows], self._next[group, rows] = sums[each_row, best], best + columns.start

    def cell_of_each_cut(self) -> Array:
        """For the cuts from 0 to n."""
        return self._first.searchsorted(np.arange(self._game.n + 1), "right") - 1

    def best_cuts(self) -> list[int] | None:
        """The best structure's cuts, or the middles of its cells. None if the candidates allow none."""
        if self.rest[0, 0] == np.inf:
            return None
        path = [0]
        for following in self._next[:-1]:
            path.append(int(following[path[-1]]))
        return sorted(set(((self._first[path] + self._last[path]) // 2).tolist()))


def clear_optimum(game: Game) -> list[int] | None:
    """For a game without size bounds, the cheapest cuts if all others cost more than rounding can explain."""
    costs, every_cut = RoughCosts(game), np.arange(game.n + 1)
    table = SegmentTable(costs, every_cut)
    if (cuts := table.best_cuts()) is None:
        return None
    # Any other structure has a first segment that differs, so compare each step with its alternatives.
    steps = Segments(np.array(cuts[:-1])[:, None], every_cut[1:])
    ways_on = np.where(steps.sizes > 0, costs.charge(0, steps) + table.rest[1 : len(cuts), 1:], np.inf)
    best, second = np.partition(ways_on, 1, axis=1)[:, :2].T
    return cuts if (second > best + rounding_tolerance(costs.error, best[0])).all() else None


def _rows_at_once(beyond: int) -> int:
    """The rows of a block, which has as many columns again and `beyond` more."""
    return max(16, _ENTRIES_AT_ONCE // (beyond + 128))
