"""Rule out almost every cut of the Average optimum in floats, with a margin for rounding.

The cuts still in question lie in cells between the nodes of a grid. A structure's cost, less 4 times the
running sum of the values at each cut, is concave in each cut. So moving each cut to the better end of
its cell adds at most the cell's *sag*, its length times its range of values. With that discount at each
node, the cheapest path through a node bounds every structure with a cut beside it. The sag shrinks with
the square of the cell, so a few rounds of dropping and splitting cells leave only a handful of cuts.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from hedoline.algorithms.optimum.average.lagrangian import Graph, cheapest_path
from hedoline.algorithms.optimum.average.prefix_sums import Moments
from hedoline.model.game import Game
from hedoline.model.integers import Array
from hedoline.model.line import FixedPoint

_FIRST_CELLS = 16  # for each group
_SHRINK = 64  # how much smaller the sag gets each round
_ERROR_PER_NODE = 2.0**-46  # relative; each node that a comparison passes over can lose a few roundings


@dataclass(frozen=True)
class Survivors:
    """The cuts that an optimum can have, a near-optimal structure among them, and its toll in ticks."""

    positions: Array
    cuts: list[int]
    toll: float


def prune(game: Game, fixed_point: FixedPoint, moments: Moments, spots: Array, start: list[int]) -> Survivors:
    """Narrow the spots down. `start` is any allowed structure with its cuts among them."""
    k = game.rules.most_groups
    nodes = np.union1d(
        np.linspace(0, len(spots) - 1, _FIRST_CELLS * k).astype(np.int64), spots.searchsorted(start)
    )
    alive = np.diff(nodes) > 1
    cost = float(fixed_point.ticks[-1]) * game.n
    toll = cost / (4 * k * k)
    target = math.inf
    while True:
        forwards, backwards = moments.float_graphs(spots[nodes])
        path, toll = cheapest_path(forwards, k, toll, cost)
        cuts = spots[nodes[path]].tolist()
        cost = float(moments.cost(cuts))
        if alive.any() and game.rules.largest < game.n:
            target = 0  # moving a cut could break the size limit, so no cell can be judged by its ends
        elif alive.any() and target == math.inf:
            target = toll / (k * k)
        else:
            bar = cost + toll * k + 2 * game.n * fixed_point.max_error
            sags = _sags(fixed_point, spots, nodes, alive)
            if alive.any():  # moving a cut to its cell's end may leave someone alone
                forwards, backwards = replace(forwards, shortest=1), replace(backwards, shortest=1)
            hopeful = _hopeful(forwards, backwards, sags, toll, bar + k * max(0, sags.max() - toll))
            hopeful[path] = True
            alive &= hopeful[:-1] | hopeful[1:]
            kept = hopeful | np.append(alive, False) | np.append(False, alive)
            nodes, alive = nodes[kept], alive[kept[:-1]]
            if not alive.any():
                return Survivors(spots[nodes], cuts, toll)
            target /= _SHRINK
        nodes, alive = _refined(fixed_point, spots, nodes, alive, target)


def _sags(fixed_point: FixedPoint, spots: Array, nodes: Array, alive: Array) -> Array:
    starts, ends = spots[nodes[:-1]], spots[nodes[1:]]
    return np.asarray(
        alive * (ends - starts) * (fixed_point.ticks[ends - 1] - fixed_point.ticks[starts]).astype(float)
    )


def _hopeful(forwards: Graph, backwards: Graph, sags: Array, toll: float, bar: float) -> Array:
    """Whether the cheapest discounted path through each node stays within the bar."""
    tolls = np.maximum(toll - np.maximum(np.append(sags, 0), np.append(0, sags)), 0)
    tolls[[0, -1]] = toll
    there, _, reached = map(np.asarray, forwards.ways(tolls, 2 * bar + 1))
    back, _, returned = (np.asarray(way)[::-1] for way in backwards.ways(tolls[::-1], 2 * bar + 1))
    # Both ways took the node's own discount.
    within = there + back + (toll - tolls) <= bar * (1 + _ERROR_PER_NODE * len(tolls))
    return np.asarray((reached >= 0) & (returned >= 0) & within)


def _refined(
    fixed_point: FixedPoint, spots: Array, nodes: Array, alive: Array, target: float
) -> tuple[Array, Array]:
    """Split living cells until none sags more than the target; completely, where little is left."""
    while True:
        widths = np.diff(nodes)
        if target < 1 or widths[alive].sum() <= 4 * len(nodes):
            pieces = np.where(alive, widths, 1)
        else:
            wanted = np.ceil(np.sqrt(_sags(fixed_point, spots, nodes, alive) / target))
            pieces = np.clip(wanted, 1, np.minimum(widths, _SHRINK)).astype(np.int64)
        if pieces.max() == 1:
            return nodes, alive
        cell = np.repeat(np.arange(len(widths)), pieces)
        piece = np.arange(len(cell)) - (np.cumsum(pieces) - pieces)[cell]
        nodes = np.append(nodes[cell] + widths[cell] * piece // pieces[cell], nodes[-1])
        alive = alive[cell] & (np.diff(nodes) > 1)
