"""A lower bound for the programme over pairs of cuts that knows about stability, for games with many groups.

With hundreds of groups, the cheapest way on that need not be stable is far too hopeful, and the programme
meets the same segments in layer after layer. So the limit of k groups gives way to a Lagrange multiplier on
each group. That leaves one layer: a cheapest path over segments, in O(n**2).
"""

from typing import Any, NamedTuple

import numpy as np

from hedoline.algorithms.compiler import run
from hedoline.algorithms.solve.cheap.segment_table import RoughCosts
from hedoline.algorithms.stability.segment_ends import Segments
from hedoline.model.integers import Array, exceeds, kernel

_MOST_MULTIPLIERS = 16
_ROWS_AT_ONCE = 16


class _Graph(NamedTuple):
    """Tables by [start, end] of a segment."""

    costs: Array
    next_low: Array  # the next segment may be stable with an end from here
    next_stop: Array  # up to but not including here


class _Path(NamedTuple):
    cost: float
    groups: int


class LagrangianBound:
    """For a game without size bounds. No sorted equilibrium costs less than `least`."""

    def __init__(self, costs: RoughCosts) -> None:
        self._game, self._graph = costs.game, _graph(costs)
        self._ahead = np.zeros_like(self._graph.costs)
        self._k, self.multiplier = costs.game.rules.most_groups, 0.0
        path = too_many = self._cheapest_path()
        too_few = _Path(self._graph.costs[0, -1], 1)
        # The best multiplier makes a path with too many groups tie with one that has too few.
        for _ in range(_MOST_MULTIPLIERS if too_many.groups > self._k else 0):
            self.multiplier = max(0.0, (too_few.cost - too_many.cost) / (too_many.groups - too_few.groups))
            path = self._cheapest_path()
            if path.groups == self._k or not too_few.groups < path.groups < too_many.groups:
                break
            if path.groups > self._k:
                too_many = path
            else:
                too_few = path
        self.least = path.cost + self.multiplier * (path.groups - self._k)

    def rest(self, groups: int, last: Segments) -> Array:
        """At most what the later groups of an equilibrium cost, after so many ending in these segments."""
        return np.asarray(self._ahead[last] - self.multiplier * (self._k - groups))

    @property
    def decides_stability(self) -> bool:
        """Whether `next_ends` leaves nothing in doubt. With a utility under UIS, singletons need asking."""
        return not self._game.fast_evaluator.max_error and not (self._game.unhappy and self._game.utility)

    def next_ends(self, last: Segments) -> tuple[Array, Array]:
        """The range of ends of the segment after each of these, outside which it is surely not stable."""
        return self._graph.next_low[last], self._graph.next_stop[last]

    def _cheapest_path(self) -> _Path:
        n, graph, ahead = self._game.n, self._graph, self._ahead
        queue = np.empty(n + 1, dtype=np.int64)
        run(_price_ways_on, graph, self.multiplier, ahead, np.empty(n + 1), queue, steps=_steps(n))
        start, low, stop = 0, 1, n + 1
        cost, groups = 0.0, 0
        while start < n:
            end = low + int((graph.costs[start, low:stop] + ahead[start, low:stop]).argmin())
            cost, groups = cost + graph.costs[start, end], groups + 1
            start, low, stop = end, int(graph.next_low[start, end]), int(graph.next_stop[start, end])
        return _Path(cost, groups)


def _steps(n: int) -> int:
    return _MOST_MULTIPLIERS * n * n


def _graph(costs: RoughCosts) -> _Graph:
    game, n = costs.game, costs.game.n
    shape = n, n + 1
    graph = _Graph(np.zeros(shape), np.zeros(shape, dtype=np.int32), np.zeros(shape, dtype=np.int32))
    for top in range(0, n, _ROWS_AT_ONCE):
        segments = Segments(np.arange(top, min(top + _ROWS_AT_ONCE, n))[:, None], np.arange(top + 1, n + 1))
        graph.costs[top : top + _ROWS_AT_ONCE, top + 1 :] = costs.charge(0, segments)
    evaluator = game.segment_evaluator
    run(_link, evaluator.cost_in_segment, evaluator.tables, 2 * evaluator.max_error, graph, steps=_steps(n))
    return graph


@kernel
def _link(cost_in_segment: Any, tables: Any, margin: int, graph: _Graph) -> None:
    """Rule out the next ends at which someone with company surely crosses the cut.

    The longer the segment before a cut, the farther right both limits lie, so each is one sweep.
    """
    n = graph.costs.shape[0]
    for cut in range(1, n):
        low, stop = cut + 1, cut + 2
        for start in range(cut - 1, -1, -1):
            if start < cut - 1:
                pays, divisor = cost_in_segment(tables, cut - 1, start, cut - 1, False)
                while low <= n:
                    offer, offer_divisor = cost_in_segment(tables, cut - 1, cut, low, True)
                    if not exceeds(pays, divisor, offer, offer_divisor, margin):
                        break
                    low += 1
            offer, offer_divisor = cost_in_segment(tables, cut, start, cut, False)
            while stop <= n:
                pays, divisor = cost_in_segment(tables, cut, cut + 1, stop, True)
                if exceeds(pays, divisor, offer, offer_divisor, margin):
                    break
                stop += 1
            graph.next_low[start, cut], graph.next_stop[start, cut] = low, stop


@kernel
def _price_ways_on(graph: _Graph, multiplier: float, ahead: Any, prices: Any, queue: Any) -> None:
    """Set ahead[start, end] to the least cost, with the multiplier for each group, of what can follow.

    The range of next ends slides one way, so a queue of ends with ascending prices holds its minimum.
    """
    n = graph.costs.shape[0]
    for cut in range(n - 1, 0, -1):
        head = tail = 0
        end = cut + 1
        for start in range(cut - 1, -1, -1):
            while end < graph.next_stop[start, cut]:
                prices[end] = graph.costs[cut, end] + multiplier + ahead[cut, end]
                while tail > head and prices[queue[tail - 1]] >= prices[end]:
                    tail -= 1
                queue[tail] = end
                tail, end = tail + 1, end + 1
            while head < tail and queue[head] < graph.next_low[start, cut]:
                head += 1
            ahead[start, cut] = prices[queue[head]] if head < tail else np.inf
