"""Fixed-point forms of ascending values."""

import math
from bisect import bisect_right
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from hedoline.model.fixed_point.decimals import Decimals
from hedoline.model.fixed_point.long_sums import (
    BlockMoments,
    Limbs,
    Moments,
    running_sums,
    wide_running_sums,
)
from hedoline.model.integers import TICK_BITS, Array, narrowed

_FLOAT_BITS = 52


class FixedPoint:
    """Ascending integer ticks from 0. A distance is its ticks times `step`, give or take `max_error` ticks.

    `items`, `sums` and `moments_at` may count the ticks from another origin, the same for all three.
    """

    def __init__(self, ticks: Array, step: Fraction, max_error: int = 0) -> None:
        self._ticks, self.step, self.max_error = ticks, step, max_error

    @property
    def ticks(self) -> Array:
        """All ticks: int64, or Python integers where that is too small."""
        return self._ticks

    @property
    def items(self) -> Any:
        """The ticks as an indexable, for reading a few."""
        return self._ticks

    @cached_property
    def sums(self) -> Any:
        """An indexable whose item i is the sum of the first i items."""
        return running_sums(self._ticks)

    def moments_at(self, positions: Array) -> Moments:
        """The items' moments before each position, as Python integers."""
        if self._ticks.dtype == object:
            return Moments(self.sums[positions], self._weighted_sums[positions])
        return self._blocks.at(positions)

    def count_up_to(self, limits: Array) -> Array:
        """How many items are at most each limit."""
        return np.searchsorted(self._ticks, limits, "right")

    def within(self, bits: int) -> "FixedPoint":
        """This form in int64 ticks below 2**bits, made coarser if it must be."""
        shift = int(self.ticks[-1]).bit_length() - bits
        if shift <= 0:
            return self
        ticks = (self.ticks >> shift).astype(np.int64, copy=False)
        old_error = -(-self.max_error >> shift)  # rounded up
        return FixedPoint(ticks, self.step * 2**shift, old_error + 1)

    @cached_property
    def _blocks(self) -> BlockMoments:
        return BlockMoments(self._ticks, int(self._ticks[-1]).bit_length())

    @cached_property
    def _weighted_sums(self) -> Any:
        return running_sums(self._ticks * np.arange(len(self._ticks)))


def approximate_floats(ascending: Array) -> FixedPoint:
    """The decimals that these floats print as, to about the floats' own accuracy. Not all may be equal."""
    low, high = float(ascending[0]), float(ascending[-1])
    span, largest = Fraction(high) - Fraction(low), max(high, -low)
    span_bits = span.numerator.bit_length() - span.denominator.bit_length() + 1
    power = min(_FLOAT_BITS - span_bits, TICK_BITS - math.frexp(largest)[1])
    ticks = np.empty(len(ascending), dtype=np.int64)
    if abs(power) < 1000:
        np.multiply(ascending, 2.0**power, out=ticks, casting="unsafe")
    else:
        ticks[:] = np.ldexp(ascending, power)
    ticks -= ticks[0]
    # Each end of a distance is within half an ulp of its decimal, and truncating moves it by under a tick.
    max_error = math.ceil(math.ldexp(math.ulp(largest), power)) + 2
    return FixedPoint(ticks, Fraction(2) ** -power, max_error)


class WideDecimals(FixedPoint):
    """The exact form of many ascending decimals whose ticks outgrow int64.

    Deciding a near-tie reads only a few ticks and sums. So the digits stay in int64, and are scaled when
    they are read: they fall into a few *stretches* that share a power of ten.
    """

    def __init__(self, decimals: Decimals) -> None:
        self._decimals = decimals
        self._starts = np.append(0, np.flatnonzero(np.diff(decimals.exponents)) + 1)
        exponents = decimals.exponents[self._starts].tolist()
        lowest = min(exponents)
        self._scales = np.array([10 ** (exponent - lowest) for exponent in exponents], dtype=object)
        self.step, self.max_error = Fraction(10) ** lowest, 0

    @cached_property
    def ticks(self) -> Array:
        integers, _ = self._decimals.integers()
        return narrowed(integers - integers[0])

    @cached_property
    def items(self) -> Any:
        return _Scaled(
            Limbs([self._decimals.digits], 0), self._starts, self._scales, np.zeros_like(self._scales)
        )

    @cached_property
    def sums(self) -> Any:
        digit_sums = wide_running_sums(self._decimals.digits)
        return _Scaled(digit_sums, self._starts, self._scales, self._offsets(digit_sums[self._starts]))

    def moments_at(self, positions: Array) -> Moments:
        stretches = np.searchsorted(self._starts, positions, "right") - 1
        pairs = zip(self._blocks.at(positions), self._moment_offsets, strict=True)
        return Moments(*(own * self._scales[stretches] + offsets[stretches] for own, offsets in pairs))

    def count_up_to(self, limits: Array) -> Array:
        positions = range(len(self._decimals.digits))
        counts = [bisect_right(positions, limit, key=self.items.__getitem__) for limit in limits.flat]
        return np.reshape(counts, limits.shape)

    @cached_property
    def _blocks(self) -> BlockMoments:
        return BlockMoments(self._decimals.digits, TICK_BITS)

    @cached_property
    def _moment_offsets(self) -> list[Array]:
        return [self._offsets(at_starts) for at_starts in self._blocks.at(self._starts)]

    def _offsets(self, at_starts: Array) -> Array:
        """What turns a running sum of digits, times its stretch's scale, into the running sum of ticks."""
        earlier_stretches = np.cumsum(np.diff(at_starts) * self._scales[:-1])
        return np.asarray(np.append(np.zeros(1, dtype=object), earlier_stretches) - at_starts * self._scales)


class _Scaled:
    """An indexable whose item i is inner[i] * scale + offset, with those of the stretch that holds i."""

    def __init__(self, inner: Limbs, starts: Array, scales: Array, offsets: Array) -> None:
        self._inner, self._starts, self._scales, self._offsets = inner, starts.tolist(), scales, offsets

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, np.ndarray):
            stretch: Any = np.searchsorted(self._starts, index, "right") - 1
        else:
            stretch = bisect_right(self._starts, index) - 1
        return self._inner[index] * self._scales[stretch] + self._offsets[stretch]
