"""Integer array arithmetic that never overflows and never rounds."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Function = TypeVar("Function", bound=Callable[..., Any])

TICK_BITS = 60  # integers below this are kept in int64, with headroom to add a few of them
SUM_BITS = 62

KERNELS: set[Callable[..., Any]] = set()


def kernel(function: Function) -> Function:
    """Mark plain Python that may run compiled: see algorithms/compiler.py. This imports no compiler."""
    KERNELS.add(function)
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
    """Ascending integers from 0 over their greatest common divisor, and that divisor."""
    common = math.gcd(*integers[:: max(1, len(integers) // 64)].tolist(), int(integers[-1]))
    if common <= 1:
        return integers.astype(object if int(integers[-1]) >> TICK_BITS else np.int64, copy=False), 1
    # Dividing by a sample's divisor is far faster than Euclid's algorithm on every item.
    quotients = integers // common
    misfits = integers[quotients * common != integers]
    if len(misfits):
        common = int(np.gcd.reduce(misfits, initial=common))
        quotients = integers // common
    return narrowed(quotients), common


def widened(integers: Array, factor: int) -> Array:
    """These non-negative integers, as Python integers if int64 could not hold `factor` times the largest."""
    if integers.dtype != object and integers.size and max(int(integers.max()), 1) * factor >> SUM_BITS:
        return integers.astype(object)
    return integers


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
