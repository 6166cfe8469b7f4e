"""The decimals that floats print as, for a whole array at once: what `repr` finds, but far faster.

A float prints as the shortest decimal within half an ulp of it, and as the nearest if there are several.
So scale it to the most digits that it can need, and round it to 1, 10, 100 and so on while it stays that
close. The few floats for which rounding errors could change the answer are printed one by one.
"""

from decimal import Decimal
from fractions import Fraction
from functools import cache
from typing import NamedTuple

import numpy as np

from hedoline.model.integers import TICK_BITS, Array

EXACT_POWERS_OF_TEN = 22  # 10.0**22 is the last that a float holds exactly

_MOST_DIGITS = {2: 5, 4: 9, 8: 17}  # by a float's bytes
_CHUNK = 8192  # the temporary arrays stay in the processor's cache
_ORDINARY = 1e250  # between this and its inverse, no product below overflows or underflows
_EXACT_SCALES = 12  # scaled by 10**0 to 10**12, every step is exact, so a tie is a true tie
_DOUBT = 1e-6  # in last digits; otherwise a bound on the rounding error


class Decimals(NamedTuple):
    """The numbers digits * 10**exponents. The digits keep their trailing zeros, so that exponents repeat."""

    digits: Array
    exponents: Array

    def fit_int64(self) -> bool:
        """Whether int64 holds the numbers as multiples of one power of ten."""
        widest_shift = int(self.exponents.max() - self.exponents.min())
        return bool(
            max(int(self.digits.max()), -int(self.digits.min()), 1) * 10**widest_shift < 1 << TICK_BITS
        )

    def integers(self) -> tuple[Array, int]:
        """The numbers as multiples of one power of ten, and its exponent. They are int64 where they fit."""
        lowest = int(self.exponents.min())
        shifts = self.exponents - lowest
        powers = [10**shift for shift in range(int(shifts.max()) + 1)]
        return self.digits * np.array(powers, dtype=np.int64 if self.fit_int64() else object)[shifts], lowest

    def floats(self) -> Array:
        """The nearest float64 to each, given that it holds the digits exactly."""
        sizes = np.abs(self.exponents)
        powers = np.array([float(10**size) for size in range(EXACT_POWERS_OF_TEN + 1)]).take(
            sizes, mode="clip"
        )
        floats = np.where(self.exponents < 0, self.digits / powers, self.digits * powers)
        for index in np.flatnonzero(sizes > EXACT_POWERS_OF_TEN).tolist():
            floats[index] = float(f"{self.digits[index]}e{self.exponents[index]}")
        return floats


def printed_decimals(floats: Array) -> Decimals:
    """Each finite float16, float32 or float64 as the decimal that it prints as."""
    digits, exponents = np.empty(len(floats), dtype=np.int64), np.empty(len(floats), dtype=np.int64)
    doubtful = np.ones(len(floats), dtype=bool)
    if floats.itemsize > 2:  # there are so few float16 that each distinct one can be printed
        for start in range(0, len(floats), _CHUNK):
            part = slice(start, start + _CHUNK)
            digits[part], exponents[part], doubtful[part] = _rounded(floats[part])
    if doubtful.any():
        distinct, places = np.unique(floats[doubtful], return_inverse=True)
        printed = np.array([_printed(number) for number in distinct], dtype=np.int64)
        digits[doubtful], exponents[doubtful] = printed[places].T
        zeros = digits == 0
        if not zeros.all():  # any exponent does for 0, so it should not widen their range
            exponents[zeros] = exponents[zeros.argmin()]
    return Decimals(digits, exponents)


def _printed(number: np.floating) -> tuple[int, int]:
    decimal = Decimal(np.format_float_scientific(number))
    exponent = decimal.adjusted() + 1 - _MOST_DIGITS[number.itemsize]
    negative, digits, own_exponent = decimal.as_tuple()
    return int(Decimal((negative, digits, int(own_exponent) - exponent))), exponent


def _rounded(floats: Array) -> tuple[Array, Array, Array]:
    """Digits, exponents, and where they are in doubt."""
    kind, most_digits = np.finfo(floats.dtype), _MOST_DIGITS[floats.itemsize]
    sizes = np.abs(floats, dtype=np.float64)
    doubtful = (sizes <= max(float(kind.tiny), 1 / _ORDINARY)) | (sizes >= _ORDINARY)
    sizes[doubtful] = 1
    mantissas, _ = np.frexp(sizes)
    doubtful |= mantissas == 0.5  # below a power of two, the floats lie twice as close

    scales = most_digits - 1 - np.floor(np.log10(sizes)).astype(np.int64)
    lowest = int(scales.min())
    table = np.array([_power_of_ten(scale) for scale in range(lowest, int(scales.max()) + 1)])
    powers = table[:, 0].take(scales - lowest)
    scaled = sizes * powers
    half_ulps = sizes / mantissas * (float(kind.eps) / 4) * powers

    # The scaled float is bases + offsets, and the offsets are small enough to keep its fraction.
    coarsest = 10 ** (most_digits - kind.precision)
    wholes = scaled.astype(np.int64)
    bases = wholes // coarsest * coarsest
    offsets = (wholes - bases) + (scaled - wholes)
    if floats.dtype == np.float64:
        offsets += _product_error(sizes, powers, scaled) + sizes * table[:, 1].take(scales - lowest)

    # A decimal halfway between two floats is read as the even one.
    is_even = floats.view(f"i{floats.itemsize}") & 1 == 0
    best, close_call = offsets, np.zeros(len(floats), dtype=bool)
    for unit in (10**zeros for zeros in range(most_digits - kind.precision + 1)):
        nearest = np.rint(offsets / unit) * unit
        distances = np.abs(offsets - nearest)
        reads_back = (distances < half_ulps) | ((distances == half_ulps) & is_even)
        best = np.where(reads_back, nearest, best)
        close_call |= (np.abs(distances - half_ulps) < _DOUBT) | (distances > unit / 2 - _DOUBT)
    doubtful |= close_call & ((scales < 0) | (scales > _EXACT_SCALES))
    digits = bases + best.astype(np.int64)
    return np.where(floats < 0, -digits, digits), -scales, doubtful


@cache
def _power_of_ten(exponent: int) -> tuple[float, float]:
    """The nearest float, and what it lacks."""
    power = Fraction(10) ** exponent
    return float(power), float(power - Fraction(float(power)))


def _product_error(a: Array, b: Array, product: Array) -> Array:
    """a * b - product, exactly, by Dekker's method: products of halves are not rounded."""
    a_high, b_high = _upper_half(a), _upper_half(b)
    a_low, b_low = a - a_high, b - b_high
    return np.asarray(((a_high * b_high - product) + a_high * b_low + a_low * b_high) + a_low * b_low)


def _upper_half(floats: Array) -> Array:
    stretched = floats * (2.0**27 + 1)
    return np.asarray(stretched - (stretched - floats))
