"""The agents in ascending order, measured by fixed-point forms of known accuracy.

A *position* is an index into that order. Equal values keep their input order.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

import numpy as np

from hedoline.model.integers import SUM_BITS, TICK_BITS, Array, lowest_terms
from hedoline.model.units import Unit
from hedoline.model.values import Scaled, from_floats

ALWAYS_EXACT = 5000  # up to this many agents, converting long floats to decimals costs next to nothing
_FLOAT_BITS = 52
_FEW_CUTS = 48


@dataclass(frozen=True, eq=False)
class FixedPoint:
    """Ascending integer ticks from 0. A distance is its ticks times `step`, give or take `max_error` ticks."""

    ticks: Array
    step: Fraction
    max_error: int = 0

    def within(self, bits: int) -> "FixedPoint":
        """This fixed-point form in int64 ticks below 2**bits, made coarser if it must be."""
        shift = int(self.ticks[-1]).bit_length() - bits
        if shift <= 0:
            return self
        ticks = (self.ticks >> shift).astype(np.int64, copy=False)
        return FixedPoint(ticks, self.step * 2**shift, 1 - (-self.max_error >> shift))


class Line:
    """Sorted values. Three fixed-point forms measure them, from the fastest to the exact one; often all are one."""

    def __init__(self, values: Scaled | Array) -> None:
        self.long_floats = not isinstance(values, Scaled)
        self.unit = values.unit if isinstance(values, Scaled) else Unit()
        self._denominator = values.denominator if isinstance(values, Scaled) else 1
        self.source: Array = values.numerators if isinstance(values, Scaled) else values
        self.ordered: Array = np.sort(self.source)
        self.n = len(self.source)

    def value(self, position: int) -> Fraction:
        """The exact value at a position."""
        return self._exact(self.ordered.item(position))

    def value_of(self, index: int) -> Fraction:
        """The exact value at an input index."""
        return self._exact(self.source.item(index))

    def values(self, positions: Array) -> list[Fraction]:
        """The exact values at these positions."""
        return [self._exact(item) for item in self.ordered[positions].tolist()]

    def _exact(self, item: float) -> Fraction:
        return Fraction(repr(item)) if self.long_floats else Fraction(int(item), self._denominator)

    @cached_property
    def exact(self) -> FixedPoint:
        """The fixed-point form with no error. Its ticks are Python integers where int64 is too small."""
        scaled = from_floats(self.ordered) if self.long_floats else Scaled(self.ordered, self._denominator)
        # Lowest terms make every choice between equally good answers blind to how values were written.
        ticks, common = lowest_terms(scaled.numerators - scaled.numerators[0])
        return FixedPoint(ticks, Fraction(common, scaled.denominator))

    @cached_property
    def fine(self) -> FixedPoint:
        """The most accurate fixed-point form in int64."""
        if self.long_floats and self.n > ALWAYS_EXACT and self.ordered[0] != self.ordered[-1]:
            return _fixed_point_of_floats(self.ordered)
        return self.exact.within(TICK_BITS)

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
        labels = np.zeros(self.n, dtype=np.uint8)
        for cut in cuts[1:-1]:
            first = self.ordered[cut]
            beyond = self.source >= first
            if self.ordered[cut - 1] == first:
                left_behind = cut - np.searchsorted(self.ordered, first)
                beyond[np.flatnonzero(self.source == first)[:left_behind]] = False
            labels += beyond.view(np.uint8)
        return labels.astype(np.int64)


def boundaries_of(ascending: Array) -> Array:
    """The indices where the next different item begins, with 0 and the length."""
    changes = np.ones(len(ascending) + 1, dtype=bool)
    np.not_equal(ascending[1:], ascending[:-1], out=changes[1:-1])
    return np.flatnonzero(changes)


def segments(cuts: Sequence[int]) -> list[range]:
    """The positions of each segment between consecutive cuts."""
    return [range(start, end) for start, end in pairwise(cuts)]


def _fixed_point_of_floats(ordered: Array) -> FixedPoint:
    low, high = float(ordered[0]), float(ordered[-1])
    span = Fraction(high) - Fraction(low)
    power = _FLOAT_BITS - 1 - (span.numerator.bit_length() - span.denominator.bit_length())
    scaled = ordered * 2.0**power if abs(power) < 1000 else np.ldexp(ordered, power)
    scaled -= scaled[0]
    # Each decimal is within half an ulp of its float; subtracting and truncating add under two ticks.
    max_error = math.ceil(math.ldexp(math.ulp(max(high, -low)), power)) + 2
    return FixedPoint(scaled.astype(np.int64), Fraction(2) ** -power, max_error)
