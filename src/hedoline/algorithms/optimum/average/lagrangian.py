"""The cheapest path of at most k segments, by Lagrangian relaxation.

The bound k is dropped, and each segment is charged a *multiplier* instead. Monge weights make the least cost
convex in the number of segments, so at some multiplier a path of k segments is the cheapest of all. See
"The Lagrangian search" in docs/theory.md.
"""

from itertools import pairwise
from typing import Any, NamedTuple

from hedoline.algorithms.optimum.average.monge_paths import Graph

_GUESSES = 4  # before falling back on a multiplier that is sure to overshoot


class Path(NamedTuple):
    """Nodes from first to last, their segments' cost, and a multiplier at which no path is cheaper."""

    nodes: list[int]
    cost: Any
    multiplier: Any

    @property
    def segments(self) -> int:
        """How many segments it has."""
        return len(self.nodes) - 1


def cheapest_path(graph: Graph, k: int, guess: Any, known_cost: Any) -> Path:
    """The cheapest path of at most k segments.

    guess: at the multiplier. known_cost: at least the cost of some such path.
    """
    multiplier, guesses = guess, 0
    too_few = too_many = None
    while True:
        path = _cheapest_at(graph, multiplier, k, known_cost)
        if path.segments == k or (path.segments < k and multiplier == 0):
            return path
        if too_few and too_many and not too_few.segments < path.segments < too_many.segments:
            return _spliced(graph, too_few, too_many, k, multiplier)
        if path.segments < k:
            too_few = path
        else:
            too_many = path
        guesses += 1
        if too_few and too_many:  # where these two tie, either a path between them wins or none does
            multiplier = abs(too_few.cost - too_many.cost) / (too_many.segments - too_few.segments)
        elif guesses <= _GUESSES:
            # The cost falls about as 1/k, so the multiplier falls about as 1/k**2. Each guess is bolder.
            multiplier = multiplier or (known_cost + 1) / k
            multiplier = multiplier * path.segments ** (guesses + 1) / k ** (guesses + 1)
        elif too_many:
            multiplier = known_cost + 1
        else:
            multiplier -= multiplier  # 0, as a float or as a fraction


def _cheapest_at(graph: Graph, multiplier: Any, k: int, known_cost: Any) -> Path:
    paths = graph.shortest_paths(multiplier, cap=2 * (known_cost + multiplier * k) + 1)
    nodes = [len(graph.positions) - 1]
    while nodes[-1] > 0:
        nodes.append(paths.parents.item(nodes[-1]))
    return Path(nodes[::-1], paths.costs.item(-1), multiplier)


def _spliced(graph: Graph, too_few: Path, too_many: Path, k: int, multiplier: Any) -> Path:
    """Two paths that tie at one multiplier can exchange their tails to give any length between theirs."""
    extra = k - too_few.segments
    # Find a segment of the longer path, `extra` places further on, that lies within one of the shorter path.
    place = next(i for i, end in enumerate(too_few.nodes[1:]) if too_many.nodes[i + extra + 1] <= end)
    nodes = too_many.nodes[: place + extra + 1] + too_few.nodes[place + 1 :]
    return Path(nodes, sum(graph.weight(graph.table, i, j) for i, j in pairwise(nodes)), multiplier)
