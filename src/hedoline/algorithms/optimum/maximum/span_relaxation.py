"""A Lagrangian bound on the Max optimum, and the spans that it rules out. All of it is in exact integers.

A group's *span* is its first and last point. The rule that each point is in exactly one group gives way to a
Lagrange multiplier for each point. A span then *gains* what its members' multipliers exceed their costs by,
and takes only those members who add to that. See "The Max optimum" in docs/proofs/optima.md.
"""

from typing import Any, NamedTuple

import numpy as np

from hedoline.algorithms import compiler
from hedoline.model.integers import Array, kernel

_UNREACHED = -(1 << 62)
_STEPS_A_GAIN = 12  # a step is one comparison of the dynamic programme


class Points(NamedTuple):
    """Ascending ticks, how many agents are at each, and what they pay as a group of their own."""

    ticks: Array
    weights: Array
    alone: Array

    def mirrored(self) -> "Points":
        """The same points, seen from the right."""
        return Points(self.ticks[-1] - self.ticks[::-1], self.weights[::-1].copy(), self.alone[::-1].copy())


class Span(NamedTuple):
    """A group's first and last point."""

    first: int
    last: int


class _Column(NamedTuple):
    """The gains of the spans that end at one point, by their first point, and the sums that lead to them."""

    gains: Array
    lower_sums: Array  # running sums of what points gain while the last point is their farthest
    middles: Array  # each span's first inner point that is farther from the first point than from the last
    upper_sums: Array  # what each span's inner points gain from its middle on

    @classmethod
    def empty(cls, count: int) -> "_Column":
        return cls(*(np.zeros(count + 1, dtype=np.int64) for _ in cls._fields))


def steps_a_pass(count: int, k: int) -> int:
    """The effort of one `Relaxation` on this many points."""
    return count * (count + 1) // 2 * (k + _STEPS_A_GAIN)


class Relaxation:
    """The best k spans under these multipliers: some side by side over all points, and the rest anywhere.

    `best[q, p]` is the most that q such spans gain on the first p points. No structure costs under `bound`.
    """

    def __init__(self, points: Points, k: int, multipliers: Array) -> None:
        self.points, self.k, self.multipliers = points, k, multipliers
        count = len(points.ticks)
        side_by_side = np.full((k + 1, count + 1), _UNREACHED, dtype=np.int64)
        side_by_side[0, 0] = 0
        firsts = np.zeros_like(side_by_side)
        steps = steps_a_pass(count, k)
        nested_gain, *nested = compiler.run(
            _tabulate, points, multipliers, _Column.empty(count), side_by_side, firsts, steps=steps
        )
        self.best = side_by_side.copy()
        for spans in range(1, k + 1):
            np.maximum(self.best[spans], self.best[spans - 1] + nested_gain, out=self.best[spans])
        self._total = int(points.weights @ multipliers)
        self.bound = self._total - int(self.best[k, count])

        outermost = int((side_by_side[:, count] + nested_gain * np.arange(k, -1, -1)).argmax())
        self.spans = [Span(*nested)] * (k - outermost) if nested_gain else []
        for spans in range(outermost, 0, -1):
            self.spans.append(Span(int(firsts[spans, count]), count - 1))
            count = self.spans[-1].first

    def memberships(self) -> Array:
        """How many of the chosen spans take each point. One less this is a subgradient of the bound."""
        ticks = self.points.ticks
        counts = np.zeros(len(ticks), dtype=np.int64)
        for first, last in self.spans:
            inside = slice(first, last + 1)
            costs = np.maximum(ticks[inside] - ticks[first], ticks[last] - ticks[inside])
            taken = self.multipliers[inside] > costs
            taken[[0, -1]] = True
            counts[inside][taken] += 1
        return counts

    def survivors(self, ceiling: int, most: int) -> Array | None:
        """The spans that a laminar structure of at most this cost could use, or None if there are too many.

        Rows are (first, last), by ascending last point and then from the shortest to the longest.
        """
        count = len(self.points.ticks)
        mirror = Relaxation(self.points.mirrored(), self.k, self.multipliers[::-1].copy())
        after = np.ascontiguousarray(mirror.best[:, ::-1])
        found = np.zeros((most, 2), dtype=np.int64)
        needed = self._total - ceiling
        size = compiler.run(
            _list_survivors,
            self.points,
            self.multipliers,
            _Column.empty(count),
            self.best,
            after,
            needed,
            found,
        )
        return found[:size] if size <= most else None


@kernel
def _advance(points: Any, multipliers: Any, column: Any, last: int) -> None:
    """Turn the previous point's column into that of `last`. Middles only rise, so all take O(points²)."""
    ticks, weights = points.ticks, points.weights
    high = ticks[last]
    for point in range(last):
        gain = weights[point] * max(0, multipliers[point] - (high - ticks[point]))
        column.lower_sums[point + 1] = column.lower_sums[point] + gain
    for first in range(last):
        low, middle, upper_sum = ticks[first], column.middles[first], column.upper_sums[first]
        if first < last - 1:
            upper_sum += weights[last - 1] * max(0, multipliers[last - 1] - (ticks[last - 1] - low))
        while middle < last and 2 * ticks[middle] <= low + high:
            upper_sum -= weights[middle] * max(0, multipliers[middle] - (ticks[middle] - low))
            middle += 1
        column.middles[first], column.upper_sums[first] = middle, upper_sum
        # The two ends are members whether they gain or not.
        ends = weights[first] * (multipliers[first] - (high - low))
        ends += weights[last] * (multipliers[last] - (high - low))
        column.gains[first] = ends + column.lower_sums[middle] - column.lower_sums[first + 1] + upper_sum
    column.middles[last] = last + 1
    column.gains[last] = weights[last] * multipliers[last] - points.alone[last]


@kernel
def _tabulate(points: Any, multipliers: Any, column: Any, best: Any, firsts: Any) -> tuple[int, int, int]:
    """Fill in the best spans side by side. Returns the highest gain of any span, at least 0, and its ends."""
    gains = column.gains
    highest = highest_first = highest_last = 0
    for last in range(len(points.ticks)):
        _advance(points, multipliers, column, last)
        for first in range(last + 1):
            if gains[first] > highest:
                highest, highest_first, highest_last = gains[first], first, last
        for spans in range(1, min(best.shape[0], last + 2)):
            most = _UNREACHED
            for first in range(last + 1):
                most = max(most, best[spans - 1, first] + gains[first])
            first = last  # a second loop, because one that only takes maxima runs on vector instructions
            while best[spans - 1, first] + gains[first] != most:
                first -= 1
            best[spans, last + 1], firsts[spans, last + 1] = most, first
    return highest, highest_first, highest_last


@kernel
def _list_survivors(
    points: Any, multipliers: Any, column: Any, before: Any, after: Any, needed: int, found: Any
) -> int:
    """List the spans with which k spans can gain what is needed. Returns their number, or more than fit."""
    count, others, size = len(points.ticks), before.shape[0] - 2, 0
    for last in range(count):
        _advance(points, multipliers, column, last)
        for first in range(last, -1, -1):
            rest = before[others, count]  # where the span is nested, the others cover everyone
            for left in range(others + 1):
                rest = max(rest, before[left, first] + after[others - left, last + 1])
            if column.gains[first] + rest >= needed:
                if size == len(found):
                    return size + 1
                found[size, 0], found[size, 1] = first, last
                size += 1
    return size
