"""The Average cost of any segment between chosen cuts, in constant time, from exact prefix sums.

Let P[j] be the sum of the first j ticks, and E[j] the sum of P[t] + P[t + 1] for t < j, which is twice the
area under P. The distances between all pairs in the segment [i, j) then sum to

    (j - i) * (P[i] + P[j]) - (E[j] - E[i]).

Floats would cancel badly in that. So each sum is exact, in two int64 limbs, and only the result is rounded.
"""

from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from hedoline.algorithms.compiler import run
from hedoline.algorithms.optimum.average.monge_paths import Graph
from hedoline.model.fixed_point.forms import FixedPoint
from hedoline.model.integers import SUM_BITS, TICK_BITS, Array, kernel

_STRIDE = 64  # positions between checkpoints
_MOST_LOW_BITS = 48  # a low limb must survive a stride's additions without a carry


class _Sums(NamedTuple):
    """P and E at some positions. Each is high * 2**low_bits + low."""

    positions: Array
    sums_high: Array
    sums_low: Array
    areas_high: Array
    areas_low: Array
    low_bits: int


def tick_bits(n: int) -> int:
    """How wide the ticks of n agents may be, so that 2 * n**2 ticks fit in the two limbs."""
    return min(TICK_BITS, SUM_BITS + _low_bits(n) - (n * n).bit_length())


def _low_bits(n: int) -> int:
    return min(_MOST_LOW_BITS, SUM_BITS - n.bit_length())


class PrefixSums:
    """P and E for ticks within `tick_bits`. They are stored at checkpoints, and summed on from those."""

    def __init__(self, fixed_point: FixedPoint) -> None:
        self.fixed_point = fixed_point
        n = len(fixed_point.ticks)
        zero = np.zeros(1, dtype=np.int64)
        origin = _Sums(zero, zero, zero, zero, zero, _low_bits(n))
        self._checkpoints = self._sum_on(origin, n + 1, np.arange(0, n + 1, _STRIDE))

    def float_graph(self, positions: Array, shortest: int) -> Graph:
        """Segments between these cuts, weighed in ticks, each within four roundings of the truth."""
        return Graph(
            positions, shortest, _float_weight, self._sum_on(self._checkpoints, _STRIDE, positions), float
        )

    def _sum_on(self, checkpoints: _Sums, stride: int, positions: Array) -> _Sums:
        limbs = np.empty((4, len(positions)), dtype=np.int64)
        sums = _Sums(positions, limbs[0], limbs[1], limbs[2], limbs[3], checkpoints.low_bits)
        run(_fill_sums, self.fixed_point.ticks, checkpoints, stride, sums)
        return sums


def mirrored(graph: Graph) -> Graph:
    """A float graph from right to left.

    Reversing the nodes and negating the positions and E leaves the formula for a segment as it is.
    """
    sums: _Sums = graph.table
    table = _Sums(
        positions=-sums.positions[::-1],
        sums_high=sums.sums_high[::-1].copy(),
        sums_low=sums.sums_low[::-1].copy(),
        areas_high=-sums.areas_high[::-1],
        areas_low=-sums.areas_low[::-1],
        low_bits=sums.low_bits,
    )
    return Graph(table.positions, graph.shortest, _float_weight, table, float)


def exact_graph(fixed_point: FixedPoint, positions: Array, shortest: int) -> Graph:
    """Segments between these cuts, weighed in fractions of ticks. The ticks may be of any width."""
    sums, weighted = fixed_point.moments_at(positions)
    areas = (2 * positions - 1) * sums - 2 * weighted
    return Graph(
        positions, shortest, _exact_weight, (positions.tolist(), sums.tolist(), areas.tolist()), object
    )


def _exact_weight(table: Any, i: int, j: int) -> Fraction:
    positions, sums, areas = table
    size = positions[j] - positions[i]
    return Fraction(2 * (size * (sums[i] + sums[j]) - (areas[j] - areas[i])), max(size - 1, 1))


@kernel
def _float_weight(table: _Sums, i: int, j: int) -> Any:
    positions, sums_high, sums_low, areas_high, areas_low, low_bits = table
    size = positions[j] - positions[i]
    high = size * (sums_high[i] + sums_high[j]) - (areas_high[j] - areas_high[i])
    low = size * (sums_low[i] + sums_low[j]) - (areas_low[j] - areas_low[i])
    base = 1 << low_bits
    # After the carry neither limb is negative, so nothing cancels.
    pairs = float(high + (low >> low_bits)) * base + (low & (base - 1))
    return 2 * pairs / (size - 1) if size > 1 else 0.0


@kernel
def _fill_sums(ticks: Any, checkpoints: _Sums, stride: int, sums: _Sums) -> None:
    """For each ascending position, sum on from the one before or from a checkpoint, whichever is nearer."""
    low_bits = sums.low_bits
    mask = (1 << low_bits) - 1
    at = -1
    sum_high = sum_low = area_high = area_low = 0
    for row in range(len(sums.positions)):
        position = sums.positions[row]
        nearest = position // stride
        if checkpoints.positions[nearest] > at:
            at = checkpoints.positions[nearest]
            sum_high, sum_low = checkpoints.sums_high[nearest], checkpoints.sums_low[nearest]
            area_high, area_low = checkpoints.areas_high[nearest], checkpoints.areas_low[nearest]
        # Each tick adds itself to E once at its own position, and twice at each later one.
        area_high += 2 * (position - at) * sum_high
        area_low += 2 * (position - at) * sum_low
        for x in range(max(at, 0), position):  # the max spares compiled code a test for negative indices
            high, low, times = ticks[x] >> low_bits, ticks[x] & mask, 2 * (position - x) - 1
            sum_high += high
            sum_low += low
            area_high += times * high
            area_low += times * low
        at = position
        sum_high, sum_low = sum_high + (sum_low >> low_bits), sum_low & mask
        area_high, area_low = area_high + (area_low >> low_bits), area_low & mask
        sums.sums_high[row], sums.sums_low[row] = sum_high, sum_low
        sums.areas_high[row], sums.areas_low[row] = area_high, area_low
