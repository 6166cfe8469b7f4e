"""The cheapest path of k runs where run costs obey the quadrangle inequality, by a toll on each run.

The same code runs in fractions for a proof, in floats for small games, and compiled for large ones.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from hedoline.algorithms.compiler import compiled
from hedoline.model.integers import Array, kernel


class Ways(NamedTuple):
    """For each node: the cost with tolls and without, and the node before, or -1 where there is no way."""

    tolled: Any
    untolled: Any
    parents: Any


@dataclass(frozen=True)
class Graph:
    """Cuts at ascending `positions`. The run from node i to node j costs `weight(rows, i, j)`."""

    positions: Array
    weight: Callable[[Any, int, int], Any]
    rows: Any
    shortest: int
    longest: int
    compiled: bool = False

    def ways(self, tolls: Any, cap: Any) -> Ways:
        """The cheapest way to each node, up to `cap`. Arriving costs the node's toll, or one toll for all."""
        count = len(self.positions)
        sources = (
            np.searchsorted(self.positions, self.positions - self.longest),
            np.searchsorted(self.positions, self.positions - self.shortest, "right"),
        )
        tolls = np.broadcast_to(np.asarray(tolls), count)
        if self.compiled:
            ways = Ways(np.zeros(count), np.zeros(count), np.zeros(count, dtype=np.int64))
            queue: Any = np.empty(count, dtype=np.int64), np.empty(count, dtype=np.int64)
            run = compiled(_cheapest_ways, self.weight)
            run(self.rows, sources, tolls.astype(float), float(cap), tuple(ways), queue)
        else:
            ways, queue = Ways([0] * count, [0] * count, [0] * count), ([0] * count, [0] * count)
            listed = sources[0].tolist(), sources[1].tolist()
            _cheapest_ways(self.weight, self.rows, listed, tolls.tolist(), cap, ways, queue)
        return ways


@dataclass(frozen=True)
class Path:
    """Nodes from the first to the last, and their runs' cost without tolls."""

    nodes: list[int]
    cost: Any

    @property
    def runs(self) -> int:
        """How many runs it has."""
        return len(self.nodes) - 1


def cheapest_path(graph: Graph, k: int, toll: Any, known_cost: Any) -> tuple[list[int], Any]:
    """The nodes of the cheapest path of at most k runs, and a toll at which no path of any length beats it.

    toll: a first guess. known_cost: at least the cost of some path of at most k runs.
    """
    few = many = None
    tries = 0
    while True:
        path = _best_at(graph, toll, cap=2 * (known_cost + toll * k) + 1)
        if path.runs == k or (path.runs < k and toll == 0):
            return path.nodes, toll
        if few and many and not few.runs < path.runs < many.runs:
            return _spliced(few, many, k), toll
        few, many = (path, many) if path.runs < k else (few, path)
        tries += 1
        if few and many:
            toll = abs(few.cost - many.cost) / (many.runs - few.runs)
        elif tries > 4:
            toll = known_cost + 1 if many else toll * 0
        else:  # cost falls about as 1/k, so the toll that yields k runs falls about as 1/k**2
            toll = (toll or (known_cost + 1) / k) * path.runs ** (tries + 1) / k ** (tries + 1)


def _best_at(graph: Graph, toll: Any, cap: Any) -> Path:
    ways = graph.ways(toll, cap)
    nodes = [len(graph.positions) - 1]
    while nodes[-1] > 0:
        nodes.append(int(ways.parents[nodes[-1]]))
    return Path(nodes[::-1], ways.untolled[-1])


def _spliced(few: Path, many: Path, k: int) -> list[int]:
    """Two paths that tie at one toll can exchange their tails to give any length between theirs."""
    extra = k - few.runs
    i = next(i for i, (_, end) in enumerate(pairwise(few.nodes)) if many.nodes[i + extra + 1] <= end)
    return many.nodes[: i + extra + 1] + few.nodes[i + 1 :]


@kernel
def _cheapest_ways(weight: Any, rows: Any, sources: Any, tolls: Any, cap: Any, ways: Any, work: Any) -> None:
    """Node j may come from first[j] <= i < ready[j]. Once a later i is better, it stays better.

    So the queue holds the sources that are best somewhere, each with the node where it takes over.
    """
    (first, ready), (best, untolled, parents), (queue, takeover) = sources, ways, work
    count = len(first)
    head = tail = offered = 0
    for j in range(1, count):
        while offered < ready[j]:
            new = offered
            offered += 1
            if parents[new] < 0:
                continue
            wins = j
            while tail > head:
                old, loses = queue[tail - 1], max(takeover[tail - 1], j)
                if _beats(weight, rows, first, cap, best, new, old, loses):
                    tail -= 1
                    continue
                wins, stride = count, 1
                while wins - loses > 1:  # takeovers lie close together, so gallop
                    probe = min(loses + stride, (loses + wins) // 2)
                    if _beats(weight, rows, first, cap, best, new, old, probe):
                        wins = probe
                    else:
                        loses, stride = probe, 2 * stride
                break
            if wins < count:
                queue[tail], takeover[tail] = new, wins
                tail += 1
        while tail - head > 1 and takeover[head + 1] <= j:
            head += 1
        parents[j] = -1
        if tail > head and queue[head] >= first[j]:
            run = weight(rows, queue[head], j)
            best[j], untolled[j] = best[queue[head]] + run + tolls[j], untolled[queue[head]] + run
            if best[j] <= cap:
                parents[j] = queue[head]


@kernel
def _beats(weight: Any, rows: Any, first: Any, cap: Any, best: Any, new: int, old: int, j: int) -> Any:
    if old < first[j]:
        return True
    # Giving up past the cap also keeps every float comparison, and so its error, on the cap's scale.
    through_old = best[old] + weight(rows, old, j)
    return through_old > cap or best[new] + weight(rows, new, j) < through_old
