"""Max: the distance to the farthest of the others."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from hedoline.model.costs.base import Cost, DistanceEvaluator, Members, pick
from hedoline.model.integers import Array, kernel, ramp_sum, running_sums, widened
from hedoline.model.line import FixedPoint, Line


class Max(Cost):
    """An agent pays its distance to the farthest other in its group."""

    name = "max"
    is_distance = True

    def __call__(self, value: Fraction, others: Sequence[Fraction]) -> Fraction:
        return max(abs(value - other) for other in others)

    def evaluator(self, line: Line, fixed_point: FixedPoint) -> "MaxEvaluator":
        return MaxEvaluator(line, fixed_point)


@kernel
def _cost_in_segment(tables: Any, x: Any, start: Any, end: Any, rightwards: bool) -> tuple[Any, Any]:
    ticks = tables[0]
    return (ticks[end - 1] - ticks[x] if rightwards else ticks[x] - ticks[start]), 1


class MaxEvaluator(DistanceEvaluator):
    """Distances to a group's two ends."""

    cost_in_segment = staticmethod(_cost_in_segment)

    @property
    def tables(self) -> tuple[Any, ...]:
        return (self.ticks,)

    @cached_property
    def _sums(self) -> Any:
        return running_sums(widened(self.ticks, len(self.ticks)))

    def totals(self, members: Array, agents: Array) -> Array:
        return _farthest(self.ticks[agents], self.ticks[members[0]], self.ticks[members[-1]])

    def totals_replacing(self, members: Array, agents: Array, leavers: Array) -> Array:
        lowest = np.where(leavers == members[0], members[1], members[0])
        highest = np.where(leavers == members[-1], members[-2], members[-1])
        return _farthest(self.ticks[agents], self.ticks[lowest], self.ticks[highest])

    def group_total(self, members: Members) -> int:
        ticks = pick(self.ticks, members)
        low, high = int(ticks[0]), int(ticks[-1])
        middle = int(np.searchsorted(ticks, (low + high) // 2, "right"))
        lower_half = middle * high - ramp_sum(ticks[:middle], 1, 0)
        return lower_half + ramp_sum(ticks[middle:], 1, 0) - (len(ticks) - middle) * low

    def totals_by_count(self, counts: Array, holders: Array, agent: int) -> Array:
        present = counts > 0
        lowest, highest = present.argmax(axis=1), -1 - present[:, ::-1].argmax(axis=1)
        ticks = self.ticks[holders]
        return np.asarray(_farthest(self.ticks[agent], ticks[lowest], ticks[highest]) * present.any(axis=1))

    def segment_totals(self, starts: Array, ends: Array) -> Array:
        low, high, sums = self.ticks[starts], self.ticks[ends - 1], self._sums
        middle = np.clip(np.searchsorted(self.ticks, (low + high) // 2, "right"), starts, ends)
        low, high = low.astype(sums.dtype, copy=False), high.astype(sums.dtype, copy=False)
        lower_half = (middle - starts) * high - (sums[middle] - sums[starts])
        return np.asarray(lower_half + (sums[ends] - sums[middle] - (ends - middle) * low))

    def swap_windows(self, own: Array, other: Array, margin: int) -> tuple[Array, Array]:
        mine, bar = self.ticks[own], self.totals(own, own) - margin
        lowest, second, last_but_one, highest = self.ticks[other[[0, 1, -2, -1]]]
        # Replacing anyone but an end leaves the group's range as it is.
        anyone = _farthest(mine, lowest, highest) < bar
        low = np.where(anyone, len(other), _farthest(mine, second, highest) < bar)
        return low, len(other) - (_farthest(mine, lowest, last_but_one) < bar)


def _farthest(ticks: Any, low: Any, high: Any) -> Array:
    return np.asarray(np.maximum(ticks - low, high - ticks))
