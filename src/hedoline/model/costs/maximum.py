"""Max: the distance to the farthest of the others."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from hedoline.model.costs.base import Cost, DistanceEvaluator, Members, Windows, pick
from hedoline.model.fixed_point.forms import FixedPoint
from hedoline.model.fixed_point.long_sums import running_sums, total_moments
from hedoline.model.integers import Array, kernel, narrowed, widened
from hedoline.model.line import Line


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
        return (self.fixed_point.items,)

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
        lower_half = middle * high - total_moments(ticks[:middle])[0]
        return lower_half + total_moments(ticks[middle:])[0] - (len(ticks) - middle) * low

    def totals_by_count(self, counts: Array, holders: Array, agent: int) -> Array:
        present = counts > 0
        lowest, highest = present.argmax(axis=1), -1 - present[:, ::-1].argmax(axis=1)
        ticks = self.ticks[holders]
        return np.where(present.any(axis=1), _farthest(self.ticks[agent], ticks[lowest], ticks[highest]), 0)

    def segment_totals(self, starts: Array, ends: Array) -> Array:
        # Those up to the middle of the range pay the distance to its top, and the rest that to its bottom.
        few = self.are_few(starts, ends)
        ticks = self.fixed_point.items if few else self.ticks
        low, high = ticks[starts], ticks[ends - 1]
        if few:
            middle = np.clip(self.fixed_point.count_up_to((low + high) // 2), starts, ends)
            cuts = np.stack(np.broadcast_arrays(starts, middle, ends))
            at_start, at_middle, at_end = self.fixed_point.moments_at(cuts).sums
        else:
            middle = np.clip(np.searchsorted(ticks, (low + high) // 2, "right"), starts, ends)
            at_start, at_middle, at_end = self._sums[starts], self._sums[middle], self._sums[ends]
        kind = object if few else self._sums.dtype
        lower_half = (middle - starts) * np.asarray(high, dtype=kind) - (at_middle - at_start)
        upper_half = (at_end - at_middle) - (ends - middle) * np.asarray(low, dtype=kind)
        return narrowed(lower_half + upper_half) if few else np.asarray(lower_half + upper_half)

    def swap_windows(self, own: Array, other: Array, margin: int) -> Windows:
        mine, bar = self.ticks[own], self.totals(own, own) - margin
        lowest, second, last_but_one, highest = self.ticks[other[[0, 1, -2, -1]]]
        # Replacing anyone but an end leaves the group's range as it is.
        anyone = _farthest(mine, lowest, highest) < bar
        the_lowest = _farthest(mine, second, highest) < bar
        the_highest = _farthest(mine, lowest, last_but_one) < bar
        size = len(other)
        low = np.where(anyone, size, np.where(the_lowest, 1, 0))
        return Windows(low, np.where(the_highest, size - 1, size))


def _farthest(ticks: Any, low: Any, high: Any) -> Array:
    return np.asarray(np.maximum(ticks - low, high - ticks))
