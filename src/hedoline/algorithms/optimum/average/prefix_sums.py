"""The Average cost of segments between chosen cuts, from exact sums, in fractions or in floats."""

from fractions import Fraction
from typing import Any

import numpy as np

from hedoline.algorithms.compiler import compiled
from hedoline.algorithms.optimum.average.lagrangian import Graph
from hedoline.model.costs.average import AverageEvaluator
from hedoline.model.game import Game
from hedoline.model.integers import Array, kernel
from hedoline.model.line import FixedPoint

_STRIDE = 64
_WORD = 2.0**64


class Moments:
    """`AverageEvaluator.moments` at chosen positions. Compiled, it keeps 128-bit sums at every 64th only."""

    def __init__(self, game: Game, fixed_point: FixedPoint, compile_it: bool) -> None:
        self._game, self._ruler, self._compiled = game, fixed_point, compile_it
        if compile_it:
            start = np.zeros((1, 4), dtype=np.uint64)
            stops = np.arange(0, game.n + 1, _STRIDE)
            self._checkpoints = np.empty((len(stops), 4), dtype=np.uint64)
            compiled(_sum_up)(fixed_point.ticks, start, game.n + 1, stops, self._checkpoints)
        else:
            self._tables = AverageEvaluator(game.line, fixed_point).moments

    def exact_graph(self, positions: Array) -> Graph:
        """Segments that the game allows between these cuts, costed in fractions of ticks."""
        rows = tuple(column.tolist() for column in (positions, *self._integers(positions)))
        return Graph(
            positions, _exact_weight, rows, self._game.rules.least_finite_size, self._game.rules.largest
        )

    def cost(self, cuts: list[int]) -> Fraction:
        """A sorted structure's cost in ticks, rounded up by a hair to keep the denominator small."""
        rows = self.exact_graph(np.array(cuts)).rows
        segments = (_pair_sum(rows, i, i + 1) for i in range(len(cuts) - 1))
        return Fraction(sum(-((-total << 64) // divisor) for total, divisor in segments), 1 << 64)

    def float_graphs(self, positions: Array) -> tuple[Graph, Graph]:
        """The same in floats, each within four roundings of the truth, and its mirror image."""
        limits = self._game.rules.least_finite_size, self._game.rules.largest
        rows: Any
        graphs = []
        if self._compiled:
            sums_low, sums_high, areas_low, areas_high = self._words(positions).T
            sums, areas = sums_low.view(np.int64), areas_low.view(np.int64)
            rough_sums, rough_areas = sums_high * _WORD + sums_low, areas_high * _WORD + areas_low
            sums_and_areas = [(sums, 2 * areas + sums), (rough_sums, 2 * rough_areas + rough_sums)]
        else:
            sums_and_areas = [self._integers(positions)]
        for sign in (1, -1):
            cuts = sign * positions[::sign]
            rows = (cuts, *(c for s, e in sums_and_areas for c in (s[::sign].copy(), sign * e[::sign])))
            if self._compiled:
                graphs.append(Graph(cuts, _wrapped_weight, rows, *limits, compiled=True))
            else:
                graphs.append(Graph(cuts, _float_weight, tuple(c.tolist() for c in rows), *limits))
        return graphs[0], graphs[1]

    def _integers(self, positions: Array) -> tuple[Array, Array]:
        if not self._compiled:
            return self._tables[0][positions], self._tables[1][positions]
        sums_low, sums_high, areas_low, areas_high = self._words(positions).astype(object).T
        sums = (sums_high << 64) + sums_low
        return sums, 2 * ((areas_high << 64) + areas_low) + sums

    def _words(self, positions: Array) -> Array:
        words = np.empty((len(positions), 4), dtype=np.uint64)
        compiled(_sum_up)(self._ruler.ticks, self._checkpoints, _STRIDE, positions, words)
        return words


def _pair_sum(rows: Any, i: int, j: int) -> tuple[int, int]:
    positions, sums, areas = rows
    size = positions[j] - positions[i]
    return 2 * (size * (sums[i] + sums[j]) - (areas[j] - areas[i])), size - 1 or 1


def _exact_weight(rows: Any, i: int, j: int) -> Fraction:
    return Fraction(*_pair_sum(rows, i, j))


def _float_weight(rows: Any, i: int, j: int) -> float:
    total, divisor = _pair_sum(rows, i, j)
    return total / divisor


@kernel
def _wrapped_weight(rows: Any, i: int, j: int) -> Any:
    """int64 gives the pair sum modulo 2**64, and the float version, cancelling badly, only the multiple."""
    positions, sums, areas, rough_sums, rough_areas = rows
    size = positions[j] - positions[i]
    wrapped = float(size * (sums[i] + sums[j]) - (areas[j] - areas[i]))
    rough = size * (rough_sums[i] + rough_sums[j]) - (rough_areas[j] - rough_areas[i])
    return 2 * (np.rint((rough - wrapped) * (1 / _WORD)) * _WORD + wrapped) / max(size - 1, 1)


@kernel
def _sum_up(ticks: Any, checkpoints: Any, stride: int, positions: Any, words: Any) -> None:
    """At each ascending position: the ticks' running sum and that sum's own, each as low and high word."""
    at = -1
    sum_low = sum_high = area_low = area_high = np.uint64(0)
    for row in range(len(positions)):
        nearest = positions[row] // stride
        if nearest * stride > at:
            at = nearest * stride
            sum_low, sum_high = checkpoints[nearest, 0], checkpoints[nearest, 1]
            area_low, area_high = checkpoints[nearest, 2], checkpoints[nearest, 3]
        for x in range(at, positions[row]):
            area_low += sum_low
            area_high += sum_high + np.uint64(area_low < sum_low)
            tick = np.uint64(ticks[np.uint64(x)])
            sum_low += tick
            sum_high += np.uint64(sum_low < tick)
        at = positions[row]
        words[row, 0], words[row, 1], words[row, 2], words[row, 3] = sum_low, sum_high, area_low, area_high
