"""The cheapest or dearest sorted equilibrium, exactly, by a programme over pairs of consecutive cuts.

A state is a last segment [start, end). The stable ends of the next segment form an interval, and that interval
moves one way with `start`, so a whole layer of states advances in a few array operations.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from hedoline.algorithms.progress import report
from hedoline.algorithms.solve.segment_table import SegmentTable
from hedoline.algorithms.stability.segment_ends import Segments, ends_gain
from hedoline.model.game import Game
from hedoline.model.integers import Array
from hedoline.model.structure import Structure

_SUM_ERROR = 1e-9  # far above the relative error of a float sum of k costs
_INDEX_BITS = 26  # holds the number of states in a layer, up to n = 11,000


def best_sorted_equilibrium(
    table: SegmentTable, known: Structure, dearest: bool = False, span: Sequence[Sequence[int]] | None = None
) -> list[int]:
    """Its cuts. Under HIS it has all k groups. Among equals it splits the fewest ties.

    table: over every position. known: any sorted equilibrium of finite cost.
    span: the lowest and highest equilibrium's cuts, if they are at hand.
    """
    game = known.game
    k = game.rules.most_groups
    bar = _bar(table, known, dearest)
    ends = np.arange(1, game.n + 1)
    starts, parents = np.zeros_like(ends), np.zeros_like(ends)
    keys, rough = np.zeros(game.n, dtype=object), np.zeros(game.n)
    layers: list[tuple[Array, Array]] = []
    finished = []
    for layer in range(1, k + 1):
        report("Searching stable groupings", layer / k)
        rough = rough + table.costs[starts, ends]
        hopeful = rough + table.rest[k - layer, ends] <= bar
        if span:
            hopeful &= (span[0][layer] <= ends) & (ends <= span[1][layer])
        kept = np.flatnonzero(hopeful)
        kept = kept[np.lexsort((-starts[kept], ends[kept]))]
        starts, ends, parents, rough = starts[kept], ends[kept], parents[kept], rough[kept]
        keys = keys[kept] + _segment_keys(game, starts, ends, dearest)
        layers.append((starts.astype(np.int32), parents.astype(np.int32)))
        going = int(np.searchsorted(ends, game.n))
        finished += [(keys[state], layer, state) for state in range(going, len(ends))]
        if not going:
            break
        starts, ends, parents = _advance(game, starts[:going], ends[:going], keys[:going])
        keys, rough = keys[parents], rough[parents]
    _, layer, state = min(finished)
    cuts = [game.n]
    for starts, parents in reversed(layers[:layer]):
        cuts.append(int(starts[state]))
        state = parents[state]
    return cuts[::-1]


def stable_next_ends(game: Game, starts: Array, ends: Array) -> tuple[Array, Array]:
    """For each segment, the least and greatest end of a next segment such that nobody crosses the cut between."""

    def last_stays(rows: Array, nexts: Array) -> Array:
        return ~ends_gain(
            game, Segments(starts[rows], ends[rows]), Segments(ends[rows], nexts), rightwards=True
        )

    def first_leaves(rows: Array, nexts: Array) -> Array:
        return ends_gain(
            game, Segments(ends[rows], nexts), Segments(starts[rows], ends[rows]), rightwards=False
        )

    beyond = np.full(len(ends), game.n + 1)
    least = _first_true(last_stays, ends + 1, np.where(ends - starts > 1, beyond, ends + 1))
    greatest = _first_true(first_leaves, np.minimum(np.maximum(ends + 2, least), beyond), beyond) - 1
    return least, greatest


def _first_true(test: Callable[[Array, Array], Array], low: Array, high: Array) -> Array:
    """Bisect every row at once: the first value in [low, high) that passes, or high."""
    low, high = low.copy(), high.copy()
    while len(rows := np.flatnonzero(low < high)):
        middle = (low[rows] + high[rows]) // 2
        passed = test(rows, middle)
        high[rows[passed]] = middle[passed]
        low[rows[~passed]] = middle[~passed] + 1
    return low


def _advance(game: Game, starts: Array, ends: Array, keys: Array) -> tuple[Array, Array, Array]:
    """The next layer's states, each with its best parent."""
    least, greatest = stable_next_ends(game, starts, ends)
    parents = np.flatnonzero(least <= greatest)
    base = game.n + 2
    low, high = (ends * base + least)[parents], (ends * base + greatest)[parents]
    fresh = np.maximum(low, np.append(0, high[:-1] + 1)[: len(low)])
    counts = high + 1 - fresh
    states = np.repeat(fresh - (np.cumsum(counts) - counts), counts) + np.arange(counts.sum())
    best = _range_argmin(keys[parents], np.searchsorted(high, states), np.searchsorted(low, states, "right"))
    return states // base, states % base, parents[best]


def _range_argmin(keys: Array, starts: Array, ends: Array) -> Array:
    minima = (keys << _INDEX_BITS) + np.arange(len(keys)).astype(object)
    best = np.empty(len(starts), dtype=np.int64)
    width, widths = 1, ends - starts
    while (widths >= width).any():
        rows = np.flatnonzero((widths >= width) & (widths < 2 * width))
        best[rows] = np.minimum(minima[starts[rows]], minima[ends[rows] - width]) & ((1 << _INDEX_BITS) - 1)
        minima = np.minimum(minima[:-width], minima[width:])
        width *= 2
    return best


def _segment_keys(game: Game, starts: Array, ends: Array, dearest: bool) -> Array:
    """Integers whose sums rank structures by exact cost, then by fewest split ties, then by most groups.

    Two different sums of k fractions with denominators up to n differ by at least n**(-2k), and by at
    least 3**(-n). So fixed point with that many bits, and some more for the tie-breaks, loses nothing.
    """
    evaluator: Any = game.exact_evaluator
    k = game.rules.most_groups
    spare = (2 * k + 2).bit_length()
    bits = 3 * spare + evaluator.averaged * min(2 * k * game.n.bit_length(), 8 * game.n // 5 + 1)
    totals = evaluator.segment_totals(starts, ends).astype(object)
    costs = ((-totals if dearest else totals) << bits) // evaluator.divisor(ends - starts - 1).astype(object)
    return np.asarray(costs + ((game.line.splits_tie(ends) * (1 << spare) - 1) << spare).astype(object))


def _bar(table: SegmentTable, known: Structure, dearest: bool) -> float:
    """What the table may charge, at most, for an equilibrium that is as good as the known one."""
    cost = float(Fraction(known.total_cost) / table.step)
    return (-cost if dearest else cost) + cost * _SUM_ERROR + table.error
