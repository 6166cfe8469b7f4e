from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from hedoline.model.fixed_point import decimals
from hedoline.model.fixed_point.decimals import printed_decimals

COUNT = 3000


def around(numbers):
    return np.concatenate([np.nextafter(numbers, -np.inf), numbers, np.nextafter(numbers, np.inf)])


FLOATS = {
    "any bits": lambda rng, kind: np.frombuffer(rng.bytes(8 * COUNT), dtype=kind),
    "everyday sizes": lambda rng, kind: rng.normal(size=COUNT) * 10 ** rng.uniform(-14, 22, COUNT),
    "few digits": lambda rng, kind: rng.normal(size=COUNT).round(3),
    # Here a decimal often lies exactly halfway between two floats, or a float between two decimals.
    "about 1 apart": lambda rng, kind: 2 ** (np.finfo(kind).nmant + rng.uniform(-12, 12, COUNT)),
    "binary fractions": lambda rng, kind: rng.integers(0, 2**12, COUNT) / 2.0 ** rng.integers(0, 30, COUNT),
    "powers of two": lambda rng, kind: around((2.0 ** np.arange(-1074, 1024)).astype(kind)),
    "powers of ten": lambda rng, kind: around(np.array([float(f"1e{e}") for e in range(-323, 309)], kind)),
}


@pytest.mark.parametrize("kind", [np.float16, np.float32, np.float64])
@pytest.mark.parametrize("shape", FLOATS)
def test_each_float_becomes_the_decimal_that_it_prints_as(monkeypatch, kind, shape):
    monkeypatch.setattr(decimals, "_CHUNK", 1000)
    with np.errstate(over="ignore"):
        floats = FLOATS[shape](np.random.default_rng(0), kind).astype(kind)
    floats = floats[np.isfinite(floats)]
    found = printed_decimals(floats)
    pairs = zip(found.digits.tolist(), found.exponents.tolist(), strict=True)
    assert [Decimal(f"{digits}e{exponent}") for digits, exponent in pairs] == [
        Decimal(str(x)) for x in floats
    ]
    if kind is not np.float64:
        assert found.floats().tolist() == [float(str(x)) for x in floats]


@pytest.mark.parametrize(("largest", "kind"), [(1e3, np.int64), (1e9, object)])
def test_decimals_share_one_power_of_ten(largest, kind):
    floats = np.array([0, -0.0, 0.1, -1e-5, largest], dtype=np.float32)
    integers, exponent = printed_decimals(floats).integers()
    assert integers.dtype == kind
    assert [i * Fraction(10) ** exponent for i in integers.tolist()] == [Fraction(str(x)) for x in floats]
