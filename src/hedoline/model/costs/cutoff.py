"""Cutoff: the share of the others who are farther away than a threshold."""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from hedoline.model.costs.base import Cost, Members, SegmentEvaluator, Windows
from hedoline.model.errors import HedolineError
from hedoline.model.fixed_point.forms import FixedPoint
from hedoline.model.fixed_point.long_sums import running_sums
from hedoline.model.integers import Array, kernel
from hedoline.model.line import Line
from hedoline.model.values import exact_number


class Cutoff(Cost):
    """An agent pays the share of enemies in its group: those farther away than the threshold."""

    name = "cutoff"
    threshold: Fraction

    def __init__(self, threshold: Any) -> None:
        if threshold is None:
            raise HedolineError(
                "The cutoff cost needs a threshold: the largest difference that people do not mind. "
                "Give one, such as threshold=30 or --threshold 0:30."
            )
        vars(self)["threshold"] = exact_number(threshold, "The threshold")
        if self.threshold <= 0:
            raise HedolineError(f"The threshold is {threshold}, which is not positive. Give one above 0.")

    def __call__(self, value: Fraction, others: Sequence[Fraction]) -> Fraction:
        return Fraction(sum(abs(value - other) > self.threshold for other in others), len(others))

    def evaluator(self, line: Line, fixed_point: FixedPoint) -> "CutoffEvaluator":
        return CutoffEvaluator(line, friends_end(line, self.threshold))


def friends_end(line: Line, threshold: Fraction) -> Array:
    """For each position, the first one that is more than the threshold above it, or n. Exact."""
    ticks, error = line.fine.ticks, line.fine.max_error
    reach = min(math.floor(threshold / line.fine.step), int(ticks[-1]) + error)
    ends = np.searchsorted(ticks, ticks + (reach + error), "right")
    if error:
        doubtful = np.flatnonzero(ticks[ends - 1] - ticks > reach - error)
        if len(doubtful):
            surely_friends = np.searchsorted(ticks, ticks[doubtful] + (reach - error), "right")
            ends[doubtful] = _exact_ends(line, threshold, doubtful, surely_friends, ends[doubtful])
    return ends


def _exact_ends(line: Line, threshold: Fraction, agents: Array, low: Array, high: Array) -> Array:
    """Bisect for all agents at once. Each one's end is known to lie from `low` to `high`."""
    while len(rows := np.flatnonzero(low < high)):
        middle = (low[rows] + high[rows]) // 2
        is_friend = line.are_within(threshold, agents[rows], middle)
        low[rows[is_friend]] = middle[is_friend] + 1
        high[rows[~is_friend]] = middle[~is_friend]
    return low


@kernel
def _cost_in_segment(tables: Any, x: Any, start: Any, end: Any, rightwards: bool) -> tuple[Any, Any]:
    first, ends = tables
    size = end - start
    beyond = end - ends[x] if rightwards else first[x] - start
    # This clips to 0..size, for numbers and arrays alike.
    return (abs(beyond) - abs(beyond - size) + size) // 2, size


class CutoffEvaluator(SegmentEvaluator):
    """Counts of enemies. An agent's friends are the positions from first[x] up to ends[x]."""

    averaged = True
    cost_in_segment = staticmethod(_cost_in_segment)

    def __init__(self, line: Line, ends: Array) -> None:
        super().__init__(line)
        self.ends = ends
        self.first = np.cumsum(np.bincount(ends, minlength=len(ends) + 1)[:-1])

    @property
    def tables(self) -> tuple[Any, ...]:
        return self.first, self.ends

    @cached_property
    def _sums(self) -> Any:
        return running_sums(self.ends)

    def totals(self, members: Array, agents: Array) -> Array:
        low, high = self._friends(members, agents)
        return np.asarray(len(members) - (high - low))

    def totals_replacing(self, members: Array, agents: Array, leavers: Array) -> Array:
        totals = self.totals(members, agents)
        return np.where(self._enemies(agents, leavers), totals - 1, totals)

    def group_total(self, members: Members) -> int:
        if isinstance(members, range):
            return int(self.segment_totals(np.array(members.start), np.array(members.stop)))
        return int(self.totals(members, members).sum())

    def totals_by_count(self, counts: Array, holders: Array, agent: int) -> Array:
        return np.asarray(counts[:, self._enemies(agent, holders)].sum(axis=1, dtype=np.int64))

    def free_ends(self, starts: Array | int) -> Array:
        return np.asarray(self.ends[starts])

    def segment_totals(self, starts: Array, ends: Array) -> Array:
        # Only those who are no friends of the segment's last agent have enemies to their right.
        last = np.maximum(starts, self.first[ends - 1])
        return np.asarray(2 * ((last - starts) * ends - (self._sums[last] - self._sums[starts])))

    def swap_windows(self, own: Array, other: Array, margin: int) -> Windows:
        bar = self.totals(own, own) * (len(other) - 1)
        low, high = self._friends(other, own)
        enemies = len(other) - (high - low)
        anyone, an_enemy = enemies * (len(own) - 1) < bar, (enemies - 1) * (len(own) - 1) < bar
        return Windows(
            np.where(anyone, len(other), np.where(an_enemy, low, 0)),
            np.where(an_enemy, high, len(other)),
        )

    def _enemies(self, agents: Array | int, others: Array) -> Array:
        return np.asarray((others < self.first[agents]) | (others >= self.ends[agents]))

    def _friends(self, members: Array, agents: Array) -> tuple[Array, Array]:
        return np.searchsorted(members, self.first[agents]), np.searchsorted(members, self.ends[agents])
