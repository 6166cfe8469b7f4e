"""Rule out almost every cut of the Average optimum in floats, with a margin for rounding.

Each round finds the cheapest structure on a grid, drops the cells in which no cheaper structure can have a
cut, and splits the rest. A few rounds leave a handful of cuts. "Pruning" in docs/theory.md has the proof.
"""

from typing import NamedTuple

import numpy as np

from hedoline.algorithms.optimum.average.cells import Grid
from hedoline.algorithms.optimum.average.lagrangian import Path, cheapest_path
from hedoline.algorithms.optimum.average.monge_paths import UNREACHED, Graph
from hedoline.algorithms.optimum.average.prefix_sums import PrefixSums, mirrored
from hedoline.model.integers import Array

_FIRST_CELLS = 16  # for each group
_SHRINK = 64  # how much smaller the sag gets each round
_ERROR_PER_NODE = 2.0**-46  # relative; each node that a comparison passes over can lose a few roundings


class Problem(NamedTuple):
    """Cut n agents into at most k segments of at least `shortest` members."""

    n: int
    k: int
    shortest: int


class Pruned(NamedTuple):
    """The last grid, on whose nodes some optimum lies, and the path on it that floats find cheapest."""

    grid: Grid
    graph: Graph
    path: Path

    @property
    def cuts(self) -> list[int]:
        """The path's cuts."""
        return list(self.grid.positions[self.path.nodes].tolist())


def prune(problem: Problem, sums: PrefixSums, candidates: Array | range) -> Pruned:
    """Narrow down the ascending candidate cuts, which include 0 and n."""
    k, ticks = problem.k, sums.fixed_point.ticks
    most = float(ticks[-1]) * problem.n  # no structure costs more
    grid = Grid.even(candidates, _FIRST_CELLS * k)
    found = cheapest_on(grid, problem, sums, guess=most / (4 * k * k), known_cost=most)
    # A cut that is far off costs about multiplier / k, and sags may hide that for all k cuts together.
    # So cells can be dropped once they sag about multiplier / k**2. Coarser grids only settle the multiplier.
    found = _refined(found, grid.sagging_at_most(ticks, found.path.multiplier / k), problem, sums)
    target = found.path.multiplier / (k * k)
    found = _refined(found, found.grid.sagging_at_most(ticks, target), problem, sums)
    while not found.grid.is_final:
        grid = found.grid.keeping(plausible_nodes(found, problem, sums))
        target /= _SHRINK
        found = _refined(found, grid.sagging_at_most(ticks, target), problem, sums)
    return found


def cheapest_on(grid: Grid, problem: Problem, sums: PrefixSums, guess: float, known_cost: float) -> Pruned:
    """The cheapest allowed structure with its cuts on the nodes."""
    graph = sums.float_graph(grid.positions, problem.shortest)
    path = cheapest_path(graph, problem.k, guess, known_cost)
    # One more segment saves at most the whole cost. A larger multiplier would only blur the floats.
    return Pruned(grid, graph, path._replace(multiplier=min(path.multiplier, path.cost)))


def plausible_nodes(found: Pruned, problem: Problem, sums: PrefixSums) -> Array:
    """Whether each node may be a cut of an optimum, or the end of its cell that such a cut is moved to."""
    grid, graph, path = found
    multiplier = path.multiplier
    sags = grid.sags(sums.fixed_point.ticks)

    # Moving a cut onto a node costs up to the sag beside it, so the node's price is that much lower.
    prices = np.full(len(grid.nodes), multiplier)
    prices[1:-1] = np.maximum(multiplier - np.maximum(sags[:-1], sags[1:]), 0)
    unpaid_sag = problem.k * max(0.0, sags.max() - multiplier)
    bar = path.cost + problem.k * multiplier + unpaid_sag
    bar += rounding_error(bar, len(grid.nodes), problem, sums)

    if not grid.is_final:  # moving a cut to its cell's end may leave someone alone
        graph = graph._replace(shortest=1)
    there = graph.shortest_paths(prices, cap=2 * bar + 1)
    back = mirrored(graph).shortest_paths(prices[::-1], cap=2 * bar + 1)
    # Both halves have paid the node's own price, and neither has paid the last node's.
    through = there.priced + back.priced[::-1] - prices + multiplier
    plausible = (there.parents != UNREACHED) & (back.parents[::-1] != UNREACHED) & (through <= bar)
    plausible[path.nodes] = True
    return np.asarray(plausible)


def rounding_error(scale: float, nodes: int, problem: Problem, sums: PrefixSums) -> float:
    """How far rounding may misjudge the difference between two paths that cost about `scale` with prices."""
    from_ticks = 2 * problem.n * sums.fixed_point.max_error
    from_floats = scale * _ERROR_PER_NODE * nodes
    return from_ticks + from_floats


def _refined(found: Pruned, grid: Grid, problem: Problem, sums: PrefixSums) -> Pruned:
    if grid is found.grid:
        return found
    return cheapest_on(grid, problem, sums, found.path.multiplier, found.path.cost)
