"""Numbers and objects as JSON. Keys may be added, but none may go or change its meaning."""

import json
import math
from fractions import Fraction
from typing import Any

from hedoline.model.game import Number

FORMAT = 1
_LONGEST_FRACTION_BITS = 8000  # Python refuses to print much longer integers

Record = dict[str, Any]


def dumps(record: Record) -> str:
    """One JSON object, with the format's version first."""
    return json.dumps({"format": FORMAT} | record, allow_nan=False)


def number(value: Number) -> int | float | None:
    """A JSON number, or None for infinity."""
    if value == math.inf:
        return None
    return round(value) if value == int(value) or not -1e308 < value < 1e308 else float(value)


def exact(value: Number) -> str | None:
    """A fraction as text such as '28/3', or None where the value is not known exactly or is too long."""
    short = (
        isinstance(value, Fraction) and max(value.as_integer_ratio()).bit_length() < _LONGEST_FRACTION_BITS
    )
    return str(value) if short else None


def figure(key: str, value: Number | None) -> Record:
    """A number under its key, and as a fraction under the key with `_exact`."""
    if value is None:
        return {key: None, f"{key}_exact": None}
    return {key: number(value), f"{key}_exact": exact(value)}
