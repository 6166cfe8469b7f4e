"""Integer array arithmetic that never overflows and never rounds."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import count
from operator import mul
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Function = TypeVar("Function", bound=Callable[..., Any])

TICK_BITS = 60  # integers below this are kept in int64, with room to add a few of them
SUM_BITS = 62
_LIMB_BITS = 30
_SIDE = 512

KERNELS: list[Callable[..., Any]] = []


def kernel(function: Function) -> Function:
    """Mark plain Python that compiled code may call too. This imports no compiler."""
    KERNELS.append(function)
    return function


@kernel
def exceeds(a: Any, b: Any, c: Any, d: Any, margin: Any) -> Any:
    """Whether a/b > c/d + margin, for numbers or arrays. Only remainders are multiplied, so int64 holds."""
    left, right = a // b, c // d + margin
    return (left > right) | ((left == right) & ((a % b) * d > (c % d) * b))


def narrowed(integers: Sequence[int] | Array, bits: int = TICK_BITS) -> Array:
    """The integers as int64 if they fit in `bits`, else as Python integers."""
    array = integers if isinstance(integers, np.ndarray) else np.array(integers, dtype=object)
    fits = array.size == 0 or max(int(array.max()), -int(array.min())) < 1 << bits
    return array.astype(np.int64 if fits else object, copy=False)


def lowest_terms(integers: Array) -> tuple[Array, int]:
    """The integers over their greatest common divisor, and that divisor."""
    common = math.gcd(*integers[:: max(1, len(integers) // 64)].tolist())
    if common != 1:
        common = int(np.gcd.reduce(integers)) or 1
    return narrowed(integers if common == 1 else integers // common), common


def widened(integers: Array, factor: int) -> Array:
    """These non-negative integers, as Python integers if int64 could not hold `factor` times the largest."""
    if integers.dtype != object and integers.size and max(int(integers.max()), 1) * factor >> SUM_BITS:
        return integers.astype(object)
    return integers


@dataclass(frozen=True)
class _Limbs:
    """Integers too wide for int64, stored in two halves and joined only where they are read."""

    high: Array
    low: Array

    def __getitem__(self, index: Any) -> Any:
        high, low = self.high[index], self.low[index]
        if isinstance(high, np.ndarray):
            return (high.astype(object) << _LIMB_BITS) + low.astype(object)
        return (int(high) << _LIMB_BITS) + int(low)


def running_sums(ascending: Array) -> Any:
    """An indexable whose item i is the sum of the first i of these ascending, non-negative integers."""
    if ascending.dtype != object and len(ascending) * int(ascending[-1]) >= 1 << SUM_BITS:
        return _Limbs(_sums(ascending >> _LIMB_BITS), _sums(ascending & ((1 << _LIMB_BITS) - 1)))
    return _sums(ascending)


def _sums(terms: Array) -> Array:
    sums = np.empty(len(terms) + 1, dtype=terms.dtype)
    sums[0] = 0
    np.cumsum(terms, out=sums[1:])
    return sums


def ramp_sum(terms: Array, first: int, rise: int) -> int:
    """The sum of terms[i] * (first + rise * i), exactly. No term is negative, and the last is the largest."""
    if terms.dtype == object or len(terms) < 2 * _SIDE:
        return _plain_ramp_sum(terms, first, rise)
    if int(terms[-1]) * _SIDE >> SUM_BITS:
        high, low = terms >> _LIMB_BITS, terms & ((1 << _LIMB_BITS) - 1)
        return (ramp_sum(high, first, rise) << _LIMB_BITS) + ramp_sum(low, first, rise)
    whole = len(terms) // _SIDE * _SIDE
    total = _plain_ramp_sum(terms[whole:], first + rise * whole, rise)
    for start in range(0, whole, _SIDE**2):
        # Laid out as a square, a term's weight is its row's plus its column's, and their sums fit int64.
        square = terms[start : min(start + _SIDE**2, whole)].reshape(-1, _SIDE)
        total += _plain_ramp_sum(square.sum(axis=1), first + rise * start, rise * _SIDE)
        total += _plain_ramp_sum(square.sum(axis=0), 0, rise)
    return total


def _plain_ramp_sum(terms: Array, first: int, rise: int) -> int:
    return int(sum(map(mul, terms.tolist(), count(first, rise))))


def to_float(number: Fraction | float) -> float:
    """The nearest float, which is infinity past the largest."""
    try:
        return float(number)
    except OverflowError:
        return np.inf if number > 0 else -np.inf


def to_floats(numerators: Array, denominators: Array | int, step: Fraction) -> NDArray[np.float64]:
    """numerators / denominators * step as floats, for display and for filters with a stated error."""
    if 1e-100 < step < 1e100 and (not numerators.size or numerators.max() < 1e200):
        return np.asarray(numerators / denominators * float(step), dtype=float)
    tops, bottoms = np.broadcast_arrays(numerators, denominators)
    pairs = zip(tops.ravel().tolist(), bottoms.ravel().tolist(), strict=True)
    return np.array([to_float(top * step / bottom) for top, bottom in pairs]).reshape(tops.shape)
