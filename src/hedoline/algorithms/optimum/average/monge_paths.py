"""Shortest paths through cuts in a row, where the segments' weights are Monge. One pass takes O(n log n).

See "The Monge property" in docs/theory.md. One kernel runs in floats for speed, and in fractions for a proof.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from hedoline.algorithms.compiler import run
from hedoline.model.integers import Array, kernel

UNREACHED = -1


class Paths(NamedTuple):
    """For each node, the cheapest path to it: its cost with and without prices, and the node before."""

    priced: Array
    costs: Array
    parents: Array


class _Queue(NamedTuple):
    """The sources that are best for some node still to come, each with the first such node."""

    sources: Array
    takeovers: Array


class Graph(NamedTuple):
    """Cuts at ascending positions. The segment from node i to node j weighs `weight(table, i, j)`."""

    positions: Array
    shortest: int  # the fewest agents in a segment
    weight: Callable[[Any, int, int], Any]
    table: Any
    number_type: type  # float, or object for fractions

    def shortest_paths(self, prices: Any, cap: Any) -> Paths:
        """From node 0, where arriving at a node costs its price. A node that costs over `cap` is unreached.

        prices: one for each node, or one for all.
        """
        count, kind = len(self.positions), self.number_type
        paths = Paths(np.zeros(count, kind), np.zeros(count, kind), np.zeros(count, np.int64))
        queue = _Queue(np.empty(count, np.int64), np.empty(count, np.int64))
        cap = float(cap) if kind is float else cap
        prices = np.full(count, prices, kind)
        run(_fill_paths, self.weight, self.table, self.positions, self.shortest, prices, cap, paths, queue)
        return paths


@kernel
def _fill_paths(
    weight: Any, table: Any, positions: Any, shortest: int, prices: Any, cap: Any, paths: Paths, queue: _Queue
) -> None:
    """By the Monge property, a later source that beats an earlier one for some node does so for all after."""
    priced, costs, parents = paths
    sources, takeovers = queue
    count = len(positions)
    head = tail = new = 0
    for node in range(1, count):
        while positions[node] - positions[new] >= shortest:
            if parents[new] != UNREACHED:
                takeover = node
                while tail > head:
                    old, since = sources[tail - 1], max(takeovers[tail - 1], node)
                    takeover = _first_win(weight, table, priced, cap, new, old, since)
                    if takeover > since:
                        break
                    tail -= 1
                if takeover < count:
                    sources[tail], takeovers[tail] = new, takeover
                    tail += 1
            new += 1
        while tail - head > 1 and takeovers[head + 1] <= node:
            head += 1
        parents[node] = UNREACHED
        if tail > head:
            source = sources[head]
            segment = weight(table, source, node)
            priced[node], costs[node] = priced[source] + segment + prices[node], costs[source] + segment
            if priced[node] <= cap:
                parents[node] = source


@kernel
def _first_win(weight: Any, table: Any, priced: Any, cap: Any, new: int, old: int, since: int) -> int:
    """The first node from `since` on for which the new source beats the old, or the number of nodes."""
    loses, wins, stride = since - 1, len(priced), 1
    while wins - loses > 1:  # takeovers lie close together, so gallop
        node = min(loses + stride, (loses + wins) // 2)
        through_old = priced[old] + weight(table, old, node)
        # Giving up past the cap keeps every float comparison, and so its error, on the cap's scale.
        if through_old > cap or priced[new] + weight(table, new, node) < through_old:
            wins = node
        else:
            stride = 1 if node == since else 2 * stride
            loses = node
    return wins
