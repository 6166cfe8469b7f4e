"""The decimals that floats print as, for a whole array at once: what `repr` finds, but far faster.

A float prints as the shortest decimal within half an ulp of it, and as the nearest if there are several.
Scale it by the power of ten that brings its ulp between 1 and 10. At most one multiple of 10 is then that
close, and it is the answer. If there is none, the nearest whole number is. The few floats for which rounding
errors could change the outcome are printed one by one.
"""

import math
from decimal import Decimal
from fractions import Fraction
from functools import cache
from typing import NamedTuple

import numpy as np

from hedoline.model.integers import TICK_BITS, Array

EXACT_POWERS_OF_TEN = 22  # 10.0**22 is the last that a float holds exactly

_CHUNK = 16_000  # the temporary arrays stay in the processor's cache
_EXACT_SCALES = 12  # scaled by 10**0 to 10**12, every step is exact, so a tie is a true tie
_DOUBT = 1e-6  # in last digits; otherwise a bound on the rounding error


class Decimals(NamedTuple):
    """The numbers digits * 10**exponents. The digits keep their trailing zeros, so that exponents repeat."""

    digits: Array
    exponents: Array

    def fit_int64(self) -> bool:
        """Whether int64 holds the numbers as multiples of one power of ten."""
        widest_shift = int(self.exponents.max() - self.exponents.min())
        largest = max(int(self.digits.max()), -int(self.digits.min()), 1)
        return bool(largest * 10**widest_shift < 1 << TICK_BITS)

    def integers(self) -> tuple[Array, int]:
        """The numbers as multiples of one power of ten, and its exponent. They are int64 where they fit."""
        lowest = int(self.exponents.min())
        shifts = self.exponents - lowest
        powers = [10**shift for shift in range(int(shifts.max()) + 1)]
        factors = np.array(powers, dtype=np.int64 if self.fit_int64() else object).take(shifts)
        return np.asarray(self.digits * factors), lowest

    def floats(self) -> Array:
        """The nearest float64 to each, given that it holds the digits exactly."""
        sizes = np.abs(self.exponents)
        exact_powers = np.array([float(10**size) for size in range(EXACT_POWERS_OF_TEN + 1)])
        powers = exact_powers.take(sizes, mode="clip")
        floats = np.where(self.exponents < 0, self.digits / powers, self.digits * powers)
        for index in np.flatnonzero(sizes > EXACT_POWERS_OF_TEN).tolist():
            floats[index] = float(f"{self.digits[index]}e{self.exponents[index]}")
        return np.asarray(floats)


def printed_decimals(floats: Array) -> Decimals:
    """Each finite float16, float32 or float64 as the decimal that it prints as."""
    digits, exponents = np.empty(len(floats), dtype=np.int64), np.empty(len(floats), dtype=np.int64)
    doubtful = np.empty(len(floats), dtype=bool)
    for start in range(0, len(floats), _CHUNK):
        part = slice(start, start + _CHUNK)
        digits[part], exponents[part], doubtful[part] = _rounded(floats[part])
    if len(places := np.flatnonzero(doubtful)):
        distinct, first, inverse = np.unique(floats[places], return_index=True, return_inverse=True)
        printed = np.array(list(map(_printed, distinct, exponents[places[first]].tolist())), dtype=np.int64)
        digits[places], exponents[places] = printed[inverse].T
        zeros = digits == 0
        exponents[zeros] = exponents[zeros.argmin()]  # any does for 0, so it should not widen their range
    return Decimals(digits, exponents)


def _printed(number: np.floating, usual_exponent: int) -> tuple[int, int]:
    negative, digits, own_exponent = Decimal(np.format_float_scientific(number)).as_tuple()
    exponent = min(int(own_exponent), usual_exponent)
    return int(Decimal((negative, digits, int(own_exponent) - exponent))), exponent


def _rounded(floats: Array) -> tuple[Array, Array, Array]:
    """Digits, exponents, and where they are in doubt."""
    kind = np.finfo(floats.dtype)
    bits = kind.nmant + 1
    mantissas, binades = np.frexp(floats.astype(np.float64, copy=False))
    lowest = int(binades.min())
    table = np.array([_scaling(binade, bits) for binade in range(lowest, int(binades.max()) + 1)]).T.copy()
    rows = (binades - lowest).astype(np.intp)
    exponents, factors = table[0].take(rows), table[1].take(rows)

    scaled, bases = mantissas * factors, None
    if floats.dtype == np.float64:
        # One float cannot hold all these digits, so a multiple of 10 is set aside, and the rest made exact.
        error = _product_error(mantissas, factors, scaled) + mantissas * table[2].take(rows)
        wholes = scaled.astype(np.int64)
        bases = wholes // 10 * 10
        scaled = (wholes - bases) + (scaled - wholes) + error

    ones, tens = np.rint(scaled), np.rint(scaled * 0.1) * 10
    leeway = factors * 2.0 ** -(bits + 1) - np.abs(scaled - tens)
    # A decimal halfway between two floats is read as the even one.
    is_even = floats.view(f"i{floats.itemsize}") & 1 == 0
    digits = np.where((leeway > 0) | ((leeway == 0) & is_even), tens, ones).astype(np.int64)

    close_call = (np.abs(leeway) < _DOUBT) | (np.abs(scaled - ones) > 0.5 - _DOUBT)
    inexact = (exponents > 0) | (exponents < -_EXACT_SCALES)
    # Below a power of two the floats lie twice as close, and near 0 they lie farther apart.
    irregular = (np.abs(mantissas) <= 0.5) | (binades <= kind.minexp)
    return digits if bases is None else digits + bases, exponents, (close_call & inexact) | irregular


@cache
def _scaling(binade: int, bits: int) -> tuple[int, float, float]:
    """For floats m * 2**binade: the last digit's exponent, and the factor from m to digits in two parts."""
    exponent = math.floor((binade - bits) * math.log10(2))
    factor = Fraction(2) ** binade / Fraction(10) ** exponent
    return exponent, float(factor), float(factor - Fraction(float(factor)))


def _product_error(a: Array, b: Array, product: Array) -> Array:
    """a * b - product, exactly, by Dekker's method: products of halves are not rounded."""
    a_high, b_high = _upper_half(a), _upper_half(b)
    a_low, b_low = a - a_high, b - b_high
    return np.asarray(((a_high * b_high - product) + a_high * b_low + a_low * b_high) + a_low * b_low)


def _upper_half(floats: Array) -> Array:
    stretched = floats * (2.0**27 + 1)
    return np.asarray(stretched - (stretched - floats))
