"""Average: the mean distance to the others."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from hedoline.model.costs.base import Cost, DistanceEvaluator, Members, Windows, pick
from hedoline.model.fixed_point.forms import FixedPoint
from hedoline.model.fixed_point.long_sums import running_sums, total_moments
from hedoline.model.integers import SUM_BITS, Array, kernel, narrowed, widened
from hedoline.model.line import Line


class Average(Cost):
    """An agent pays its mean distance to the others in its group."""

    name = "avg"
    is_distance = True

    def __call__(self, value: Fraction, others: Sequence[Fraction]) -> Fraction:
        return Fraction(sum(abs(value - other) for other in others), len(others))

    def evaluator(self, line: Line, fixed_point: FixedPoint) -> "AverageEvaluator":
        return AverageEvaluator(line, fixed_point)


@kernel
def _cost_in_segment(tables: Any, x: Any, start: Any, end: Any, rightwards: bool) -> tuple[Any, Any]:
    sums = tables[0]
    size = end - start
    offset = sums[end] - sums[start] - size * (sums[x + 1] - sums[x])
    return (offset if rightwards else -offset), size


class AverageEvaluator(DistanceEvaluator):
    """Sums of distances, from running sums of the values."""

    averaged = True
    cost_in_segment = staticmethod(_cost_in_segment)

    @property
    def tables(self) -> tuple[Any, ...]:
        return (self.fixed_point.sums,)

    @cached_property
    def _sums_and_areas(self) -> tuple[Array, Array]:
        """P, the running sums, and E, with E[j] = P[j] + 2 * sum(P[:j]).

        The pairwise distances in the segment [i, j) sum to (j - i) * (P[i] + P[j]) - (E[j] - E[i]).
        """
        sums = running_sums(widened(self.ticks, 2 * len(self.ticks) ** 2))
        return sums, 2 * np.cumsum(sums) - sums

    def totals(self, members: Array, agents: Array) -> Array:
        sums = running_sums(self.ticks[members])
        below = np.searchsorted(members, agents)
        own = self.ticks[agents]
        if len(members) * int(self.ticks[-1]) >> SUM_BITS:
            own = own.astype(object)
        lower = sums[below]
        above = len(members) - below
        return np.asarray((own * below - lower) + (sums[len(members)] - lower - own * above))

    def totals_replacing(self, members: Array, agents: Array, leavers: Array) -> Array:
        return np.asarray(self.totals(members, agents) - abs(self.ticks[agents] - self.ticks[leavers]))

    def group_total(self, members: Members) -> int:
        total, weighted = total_moments(pick(self.ticks, members))
        return 2 * (2 * weighted - (len(members) - 1) * total)

    def totals_by_count(self, counts: Array, holders: Array, agent: int) -> Array:
        distances = widened(abs(self.ticks[holders] - self.ticks[agent]), len(self.ticks))
        return np.asarray(counts @ distances)

    def segment_totals(self, starts: Array, ends: Array) -> Array:
        if self.are_few(starts, ends):
            sums, weighted = self.fixed_point.moments_at(np.stack(np.broadcast_arrays(starts, ends)))
            totals = 2 * (2 * (weighted[1] - weighted[0]) - (starts + ends - 1) * (sums[1] - sums[0]))
            return narrowed(totals)
        sums, areas = self._sums_and_areas
        return np.asarray(2 * ((ends - starts) * (sums[starts] + sums[ends]) - (areas[ends] - areas[starts])))

    def swap_windows(self, own: Array, other: Array, margin: int) -> Windows:
        now, here, there = self.totals(own, own), len(own) - 1, len(other) - 1
        if (int(self.ticks[-1]) + abs(margin) + 1) * there >> SUM_BITS:
            now = now.astype(object)
        # x gains by replacing y when (D(x) - |x - y|) / there < now / here - margin; D sums over `other`.
        # This is the right side times `there`, rounded up, in steps that stay within int64.
        allowed = (now // here - margin) * there - (-(now % here) * there // here)
        needed = np.clip(self.totals(other, own) - allowed + 1, 0, int(self.ticks[-1]) + 1)
        mine, theirs = self.ticks[own], self.ticks[other]
        needed = needed.astype(mine.dtype, copy=False)
        return Windows(
            np.searchsorted(theirs, mine - needed, "right"), np.searchsorted(theirs, mine + needed)
        )
