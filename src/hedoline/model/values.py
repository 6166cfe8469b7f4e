"""Whatever sequence a caller has becomes exact numbers here, once."""

import math
import numbers
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from hedoline.model.errors import HedolineError
from hedoline.model.fixed_point.decimals import EXACT_POWERS_OF_TEN, Decimals, printed_decimals
from hedoline.model.integers import Array, narrowed
from hedoline.model.units import Unit

SHORT_DIGITS = 15  # no two decimals this short share a float
_LARGEST_EXPONENT = 2000
_SAMPLE = 64
_DURATIONS = (timedelta, np.timedelta64)


@dataclass(frozen=True, eq=False)
class Scaled:
    """Exact values: integer numerators (int64, or Python integers) over one denominator."""

    numerators: Array
    denominator: int = 1
    unit: Unit = field(default_factory=Unit)

    def __len__(self) -> int:
        return len(self.numerators)


def read_values(values: Any) -> Scaled | Array:
    """Exact values, or a float64 array where one denominator would give the floats too many digits."""
    if isinstance(values, Scaled):
        read: Scaled | Array = Scaled(narrowed(values.numerators), values.denominator, values.unit)
    else:
        read = _read_array(_as_array(values))
    if len(read) == 0:
        raise HedolineError("There are no values to group. Give at least one number.")
    return read


def exact_number(number: Any, what: str) -> Fraction:
    """One number as a fraction: a float as the decimal that it prints as, a duration in seconds."""
    if isinstance(number, _DURATIONS):
        return _seconds(number, what)
    if isinstance(number, numbers.Rational):
        return Fraction(int(number.numerator), int(number.denominator))
    if not isinstance(number, float | np.floating | Decimal):
        raise HedolineError(
            f"{what} is {number!r:.60}, which is not a number. Give an int, float, Fraction, Decimal or "
            "timedelta, and leave out missing values."
        )
    decimal = Decimal(str(number))
    if not decimal.is_finite():
        raise _not_finite(what, number)
    if decimal and abs(decimal.adjusted()) > _LARGEST_EXPONENT:
        raise HedolineError(f"{what} is {decimal:.3e}. Rescale to exponents within {_LARGEST_EXPONENT}.")
    return Fraction(decimal)


def from_fractions(fractions: Iterable[Fraction | Decimal], unit: Unit | None = None) -> Scaled:
    """Exact numbers over their least common denominator."""
    ratios = [fraction.as_integer_ratio() for fraction in fractions]
    denominator = math.lcm(*{bottom for _, bottom in ratios})
    numerators = narrowed([top * (denominator // bottom) for top, bottom in ratios])
    return Scaled(numerators, denominator, unit or Unit())


def from_floats(floats: Array) -> Scaled:
    """Each float as the decimal that it prints as."""
    return _from_decimals(printed_decimals(floats))


def sample_of(array: Array) -> Array:
    """A few items from all over the array."""
    return array[:: max(1, len(array) // _SAMPLE)]


def any_long(floats: Array) -> bool:
    """Whether some float prints with more than `SHORT_DIGITS` digits."""
    return any(float(f"{value:.{SHORT_DIGITS}g}") != value for value in floats)


def _from_decimals(decimals: Decimals) -> Scaled:
    integers, exponent = decimals.integers()
    if exponent > 0:
        return Scaled(narrowed(integers.astype(object) * 10**exponent))
    return Scaled(integers, 10**-exponent)


def _as_array(values: Any) -> Array:
    if isinstance(values, str | bytes | Mapping) or not isinstance(values, Iterable):
        raise HedolineError(
            f"values must be a sequence of numbers, not a {type(values).__name__}. "
            "Pass a list, an array or one column."
        )
    if hasattr(values, "recordmask") and np.ma.is_masked(values):  # np.ma is slow to import
        raise _missing(int(np.argmax(values.recordmask)), "masked")
    values = _without_arrow_encoding(values)
    # NumPy would turn a null into NaN, into 0 or into someone else's value.
    if hasattr(values, "is_null") and (nulls := np.asarray(values.is_null())).any():
        raise _missing(int(nulls.argmax()), "null")
    # NumPy has no 128-bit integers, so such a column is read item by item.
    if hasattr(values, "__array__") and "Int128" not in str(getattr(values, "dtype", "")):
        array = np.asarray(values)
    else:
        items = list(values)
        # Left to itself, NumPy would round a mix of floats and large integers.
        plain = set(map(type, items)) <= {float, np.float64}
        array = np.array(items, dtype=float) if plain else np.fromiter(items, object, len(items))
    if array.ndim != 1:
        raise HedolineError(f"values has the shape {array.shape}. Pass one column: one number a person.")
    return array


def _without_arrow_encoding(values: Any) -> Any:
    """An Arrow column, in pandas or not, as a plain one. A dictionary can hide nulls from `is_null`."""
    if hasattr(getattr(values, "dtype", None), "pyarrow_dtype"):
        values = getattr(values, "array", values).__arrow_array__()
    kind = getattr(values, "type", None)
    if hasattr(kind, "index_type"):
        return values.cast(kind.value_type)  # type: ignore[union-attr]
    return values


def _read_array(array: Array) -> Scaled | Array:
    kind = array.dtype.kind
    if kind in "iub":
        return Scaled(narrowed(array.copy()))
    if kind == "f" and array.itemsize <= 8:
        return _read_floats(array)
    if kind == "m" and len(array) and not np.isnat(array).any():
        tick = _seconds(np.ones(1, dtype=array.dtype)[0], "The first value")
        if tick.numerator == 1:
            return Scaled(narrowed(array.astype(np.int64)), tick.denominator, Unit(duration=True))
    return _read_items(list(array))


def _read_items(items: list[Any]) -> Scaled:
    kinds = set(map(type, items))
    if kinds <= {int}:
        return Scaled(narrowed(items))
    fractions = [exact_number(item, f"The value at index {i}") for i, item in enumerate(items)]
    durations = {issubclass(kind, _DURATIONS) for kind in kinds}
    if len(durations) > 1:
        raise HedolineError("The values mix durations and plain numbers. Convert them all to one kind.")
    return from_fractions(fractions, Unit(duration=durations.pop()))


def _read_floats(array: Array) -> Scaled | Array:
    finite = np.isfinite(array)
    if not finite.all():
        index = int(finite.argmin())
        raise _not_finite(f"The value at index {index}", array[index])
    array = array.astype(array.dtype.newbyteorder("="), copy=False)
    if array.itemsize < 8 and len(array):
        # float32 0.1 prints as 0.1, but widening it would give 0.10000000149.
        printed = printed_decimals(array)
        if printed.fit_int64() and printed.exponents.min() <= 0:
            return _from_decimals(printed)
        array = printed.floats()
    sample = sample_of(array)
    for decimals in range(1 if any_long(sample) else EXACT_POWERS_OF_TEN + 1):
        if _numerators(sample, decimals) is not None and (found := _numerators(array, decimals)) is not None:
            return Scaled(found, 10**decimals)
    return array.astype(float)


def _numerators(floats: Array, decimals: int) -> Array | None:
    """The floats times 10**decimals, if each is a short decimal with no more decimals than that."""
    power = 10.0**decimals
    limit = 10.0**SHORT_DIGITS / power if decimals else 2.0**53  # whole floats print exactly up to there
    if len(floats) and max(floats.max(), -floats.min()) >= limit:
        return None
    if decimals:
        whole = np.rint(floats * power)
        return whole.astype(np.int64) if np.array_equal(whole / power, floats) else None
    whole = floats.astype(np.int64)
    return whole if np.array_equal(whole, floats) else None


def _seconds(duration: Any, what: str) -> Fraction:
    if hasattr(duration, "to_timedelta64"):  # pandas keeps nanoseconds, which timedelta drops
        duration = duration.to_timedelta64()
    if isinstance(duration, timedelta):
        return Fraction(duration // timedelta(microseconds=1), 10**6)
    if np.isnat(duration):
        raise _not_finite(what, duration)
    name, multiple = np.datetime_data(duration.dtype)
    lengths = {"W": 604800, "D": 86400, "h": 3600, "m": 60, "s": 1}
    parts = {"ms": 10**3, "us": 10**6, "ns": 10**9, "ps": 10**12, "fs": 10**15, "as": 10**18}
    if name not in lengths | parts:
        raise HedolineError(f"{what} is {duration}, which has no fixed length. Use days or a smaller unit.")
    return Fraction(int(duration.astype(np.int64)) * multiple * lengths.get(name, 1), parts.get(name, 1))


def _missing(index: int, how: str) -> HedolineError:
    return HedolineError(
        f"The value at index {index} is missing ({how}). Leave it out or give its real value."
    )


def _not_finite(what: str, number: Any) -> HedolineError:
    return HedolineError(f"{what} is {number}, not a finite number. Leave it out or give its real value.")
