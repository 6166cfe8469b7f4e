import math
from fractions import Fraction

import pytest

from hedoline.model.units import Unit

CLOCK = Unit(duration=True, decimals=0)


@pytest.mark.parametrize(
    ("unit", "value", "text"),
    [
        (CLOCK, 312, "5:12"),
        (CLOCK, 90061, "25:01:01"),
        (CLOCK, Fraction("3599.6"), "1:00:00"),
        (CLOCK, -12, "-0:12"),
        (Unit(duration=True), Fraction("64.95"), "1:04.95"),
        (Unit(duration=True, decimals=1, suffix=" /km", decimal_mark=","), 312, "5:12,0 /km"),
        (Unit(), 2**70, str(2**70)),
        (Unit(), Fraction("-1.5e-300"), "-1.5e-300"),
        (Unit(decimals=2, prefix="$"), -5, "-$5.00"),
        (Unit(decimals=1), Fraction("-0.01"), "0.0"),
    ],
)
def test_values_are_written_as_they_were_typed(unit, value, text):
    assert unit.format(value) == text


@pytest.mark.parametrize(
    ("unit", "cost", "text"),
    [
        (CLOCK, Fraction(100, 3), "0:33"),
        (CLOCK, Fraction(1, 30), "0:00.033"),
        (Unit(decimals=0), Fraction(4, 3), "1.33"),
        (Unit(decimals=0), Fraction(1, 10**9), "1.00e-9"),
        (Unit(decimals=0), 0, "0"),
        (Unit(suffix="%"), math.inf, "infinite"),
    ],
)
def test_a_positive_cost_never_reads_as_zero(unit, cost, text):
    assert unit.format_cost(cost) == text
