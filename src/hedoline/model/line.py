"""The agents in ascending order, measured by fixed-point forms of known accuracy.

A *position* is an index into that order. Equal values keep their input order.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

import numpy as np

from hedoline.model.errors import HedolineError
from hedoline.model.fixed_point.decimals import Decimals, printed_decimals
from hedoline.model.fixed_point.forms import FixedPoint, WideDecimals, approximate_floats
from hedoline.model.integers import SUM_BITS, TICK_BITS, Array, lowest_terms
from hedoline.model.units import Unit
from hedoline.model.values import SHORT_DIGITS, Scaled, any_long, from_floats, sample_of

ALWAYS_EXACT = 5000  # up to this many agents, Python's own integers cost next to nothing
_FEW_CUTS = 48
_CHUNK = 50_000  # values that stay in the processor's cache while they meet each cut
_INDEX_BITS = np.iinfo(np.intp).bits


class Line:
    """Sorted values, with three fixed-point forms from the fastest to the exact one. Often all are one."""

    def __init__(self, values: Scaled | Array) -> None:
        if _INDEX_BITS < 64:  # counts of pairs are NumPy's default integers, and would overflow
            raise HedolineError(
                f"This Python is a {_INDEX_BITS}-bit build, on which Hedoline's sums would overflow. "
                "Install a 64-bit Python."
            )
        self._floats = not isinstance(values, Scaled)
        self.unit = values.unit if isinstance(values, Scaled) else Unit()
        self._denominator = values.denominator if isinstance(values, Scaled) else 1
        self.source: Array = values.numerators if isinstance(values, Scaled) else values
        self.ordered: Array = np.sort(self.source)
        self.n = len(self.source)

    def part(self, positions: Array | slice) -> "Line":
        """The line of the agents at these positions."""
        values = self.ordered[positions]
        return Line(values if self._floats else Scaled(values, self._denominator, self.unit))

    @cached_property
    def long_floats(self) -> bool:
        """Whether some value is a float of over 15 digits, so that a social cost may be rounded."""
        if not self._floats:
            return False
        if any_long(sample_of(self.ordered)):
            return True
        digits = np.abs(self._decimals.digits)  # up to 17, with trailing zeros
        suspects = (digits % 10 != 0) | ((digits >= 10 ** (SHORT_DIGITS + 1)) & (digits % 100 != 0))
        return any_long(self.ordered[suspects])

    def value(self, position: int) -> Fraction:
        """The exact value at a position."""
        return self._exact(self.ordered.item(position))

    def value_of(self, index: int) -> Fraction:
        """The exact value at an input index."""
        return self._exact(self.source.item(index))

    def values(self, positions: Array) -> list[Fraction]:
        """The exact values at these positions."""
        return [self._exact(item) for item in self.ordered[positions].tolist()]

    def are_within(self, distance: Fraction, lower: Array, higher: Array) -> Array:
        """Whether the values at each pair of positions are at most this far apart, exactly."""
        values = self.ordered[np.append(lower, higher)]
        exact = from_floats(values) if self._floats else Scaled(values, self._denominator)
        lows, highs = np.split(exact.numerators, 2)
        return np.asarray(highs - lows <= math.floor(distance * exact.denominator))

    def _exact(self, item: float) -> Fraction:
        return Fraction(repr(item)) if self._floats else Fraction(int(item), self._denominator)

    @cached_property
    def _decimals(self) -> Decimals:
        return printed_decimals(self.ordered)

    @property
    def _many_floats(self) -> bool:
        return bool(self._floats and self.n > ALWAYS_EXACT and self.ordered[0] != self.ordered[-1])

    @cached_property
    def exact(self) -> FixedPoint:
        """The fixed-point form with no error. Its ticks are Python integers where int64 is too small."""
        if self._many_floats and not self._decimals.fit_int64():
            return WideDecimals(self._decimals)
        integers, step = self.ordered, Fraction(1, self._denominator)
        if self._floats:
            integers, exponent = self._decimals.integers()
            step = Fraction(10) ** exponent
        # Lowest terms make every choice between equally good answers blind to how values were written.
        ticks, common = lowest_terms(integers - integers[0])
        return FixedPoint(ticks, common * step)

    @cached_property
    def fine(self) -> FixedPoint:
        """The most accurate fixed-point form in int64 that is quick to make."""
        return approximate_floats(self.ordered) if self._many_floats else self.exact.within(TICK_BITS)

    @cached_property
    def coarse(self) -> FixedPoint:
        """A fixed-point form on which a sum of n distances fits int64 too."""
        return self.fine.within(SUM_BITS - self.n.bit_length())

    @cached_property
    def order(self) -> Array:
        """The input index of the agent at each position."""
        if self.source.dtype == object or self.n <= ALWAYS_EXACT:
            return np.argsort(self.source, kind="stable")
        # The unstable sort is several times faster; a second plain sort then puts ties in input order.
        order = np.argsort(self.source)
        if self.distinct < self.n:
            offsets = np.repeat(np.arange(self.distinct) * self.n, np.diff(self.boundaries))
            order = np.sort(offsets + order) - offsets
        return order

    @cached_property
    def boundaries(self) -> Array:
        """The cuts that split no equal values, 0 and n among them."""
        return boundaries_of(self.ordered)

    @property
    def distinct(self) -> int:
        """How many different values there are."""
        return len(self.boundaries) - 1

    @cached_property
    def value_ranks(self) -> Array:
        """For each position, how many different values are lower."""
        return np.repeat(np.arange(self.distinct), np.diff(self.boundaries))

    def splits_tie(self, cuts: Array) -> Array:
        """For each cut, whether equal values lie on both sides of it."""
        inner = (cuts > 0) & (cuts < self.n)
        return np.asarray(inner & (self.ordered[cuts - 1] == self.ordered[cuts % self.n]))

    def to_input_order(self, by_position: Array) -> Array:
        """Rearrange one item for each position into one for each input index."""
        by_index = np.empty_like(by_position)
        by_index[self.order] = by_position
        return by_index

    def labels_of_cuts(self, cuts: Sequence[int]) -> Array:
        """Each agent's segment, in input order. With few cuts, comparing values beats sorting indices."""
        if len(cuts) > _FEW_CUTS:
            return self.to_input_order(np.repeat(np.arange(len(cuts) - 1), np.diff(cuts)))
        inner = np.array(cuts[1:-1], dtype=np.int64)
        firsts = self.ordered[inner]
        labels = np.empty(self.n, dtype=np.int64)
        for start in range(0, self.n, _CHUNK):
            values = self.source[start : start + _CHUNK]
            labels[start : start + _CHUNK] = _count_reached(values, firsts)
        # So far, equal values all lie beyond a cut between them. Take the earlier rows back.
        for cut in inner[self.splits_tie(inner)].tolist():
            value = self.ordered[cut]
            labels[np.flatnonzero(self.source == value)[: cut - np.searchsorted(self.ordered, value)]] -= 1
        return labels


def _count_reached(values: Array, limits: Array) -> Array:
    """For each value, how many of the few limits are at most that."""
    counts = np.zeros(len(values), dtype=np.uint8)
    for limit in limits:
        counts += (values >= limit).view(np.uint8)
    return counts


def boundaries_of(ascending: Array) -> Array:
    """The indices where the next different item begins, with 0 and the length."""
    changes = np.ones(len(ascending) + 1, dtype=bool)
    np.not_equal(ascending[1:], ascending[:-1], out=changes[1:-1])
    return np.flatnonzero(changes)


def segments(cuts: Sequence[int]) -> list[range]:
    """The positions of each segment between consecutive cuts."""
    return [range(start, end) for start, end in pairwise(cuts)]
