"""The laminar dynamic programme on a list of spans: the cheapest structure that uses no others.

A span's *block* is its group with those nested in it. Its cost is a shortest path over the inner points,
which either pays for a point or jumps over a listed span. See "The Max optimum" in docs/proofs/optima.md.
"""

from typing import Any, NamedTuple

import numpy as np

from hedoline.algorithms import compiler
from hedoline.algorithms.optimum.maximum.span_relaxation import Points, Span
from hedoline.model.integers import Array, kernel

_STEPS_A_CALL = 100_000_000
_PAID = -1


class Nesting(NamedTuple):
    """A laminar structure: each point is in the innermost span around it. Outer spans come first."""

    cost: int
    spans: list[Span]


class _Spans(NamedTuple):
    """By ascending last point, the shortest first. The final one is the whole line, and no group."""

    firsts: Array
    lasts: Array
    ending_from: Array  # for each point, the first span that ends there or later


class _Paths(NamedTuple):
    """[p, q] is about the cheapest way across one span's inner points before p, with at most q groups."""

    costs: Array
    jumped: Array  # the span that its last step jumps over, or _PAID
    nested: Array  # how many groups lie within that span


def restricted_steps(spans: Array, k: int) -> int:
    """At least the steps that `cheapest_nesting` takes."""
    firsts, lasts = spans.T
    ending_inside = np.searchsorted(lasts, lasts) - np.searchsorted(lasts, firsts)
    return (int(ending_inside.sum()) + len(spans)) * k * k // 2 + int((lasts - firsts).sum()) * k


def in_order(spans: set[Span]) -> Array:
    """The spans as rows, in the order that `cheapest_nesting` needs."""
    return np.array(sorted(spans, key=lambda span: (span.last, -span.first)), dtype=np.int64).reshape(-1, 2)


def cheapest_nesting(points: Points, k: int, listed: Array, limit: int) -> Nesting | None:
    """The cheapest laminar structure of at most k listed spans, if it costs less than the limit."""
    count, whole_line = len(points.ticks), len(listed)
    lasts = np.append(listed[:, 1], count)
    spans = _Spans(np.append(listed[:, 0], -1), lasts, np.searchsorted(lasts, np.arange(count + 1)))
    blocks = np.zeros((whole_line + 1, k + 1), dtype=np.int64)  # by span, and by groups nested in it
    paths = _Paths(*(np.zeros((count + 1, k + 1), dtype=np.int64) for _ in _Paths._fields))
    steps = restricted_steps(listed, k)

    def fill(numbers: Array) -> None:
        compiler.run(_fill_blocks, points, spans, numbers, limit, paths, blocks, steps=steps)

    for numbers in np.array_split(np.arange(whole_line + 1), 1 + steps // _STEPS_A_CALL):
        fill(numbers)
    if blocks[whole_line, k] >= limit:
        return None

    chosen, pending = [], [(whole_line, k)]
    while pending:
        number, groups = pending.pop()
        fill(np.array([number]))
        point = spans.lasts[number]
        while point > spans.firsts[number] + 1:
            inner, nested = paths.jumped[point, groups], paths.nested[point, groups]
            if inner == _PAID:
                point -= 1
            else:
                chosen.append(Span(int(spans.firsts[inner]), int(spans.lasts[inner])))
                pending.append((inner, nested))
                point, groups = spans.firsts[inner], groups - nested - 1
    return Nesting(int(blocks[whole_line, k]), chosen)


@kernel
def _fill_blocks(points: Any, spans: Any, numbers: Any, limit: int, paths: Any, blocks: Any) -> None:
    """Costs stop at the limit, so that no sum overflows."""
    for number in numbers:
        first, last = spans.firsts[number], spans.lasts[number]
        if first == last:
            for groups in range(blocks.shape[1]):
                blocks[number, groups] = min(points.alone[first], limit)
            continue
        ends = 0
        if first >= 0:
            ends = (points.weights[first] + points.weights[last]) * (points.ticks[last] - points.ticks[first])
        _cross(points, spans, first, last, limit, paths, blocks)
        for groups in range(blocks.shape[1]):
            blocks[number, groups] = min(ends + paths.costs[last, groups], limit)


@kernel
def _cross(points: Any, spans: Any, first: int, last: int, limit: int, paths: Any, blocks: Any) -> None:
    ticks, costs, most = points.ticks, paths.costs, blocks.shape[1] - 1
    for groups in range(most + 1):
        costs[first + 1, groups] = 0
    for point in range(first + 1, last):
        paid = limit  # on the whole line, every point must be in some span
        if first >= 0:
            paid = points.weights[point] * max(ticks[point] - ticks[first], ticks[last] - ticks[point])
        for groups in range(most + 1):
            costs[point + 1, groups] = min(costs[point, groups] + paid, limit)
            paths.jumped[point + 1, groups] = _PAID
        for inner in range(spans.ending_from[point], spans.ending_from[point + 1]):
            start = spans.firsts[inner]
            if start <= first:
                break
            for nested in range(most):
                if nested > 0 and blocks[inner, nested] == blocks[inner, nested - 1]:
                    continue
                for groups in range(nested + 1, most + 1):
                    cost = costs[start, groups - nested - 1] + blocks[inner, nested]
                    if cost < costs[point + 1, groups]:
                        costs[point + 1, groups] = cost
                        paths.jumped[point + 1, groups], paths.nested[point + 1, groups] = inner, nested
