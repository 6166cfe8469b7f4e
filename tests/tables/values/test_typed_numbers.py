from fractions import Fraction

import pytest

from hedoline.model.errors import HedolineError
from hedoline.model.units import Unit
from hedoline.tables import parse_number, parse_values, values_table

CLOCK, PLAIN, PERCENT = Unit(duration=True, suffix=" /km"), Unit(), Unit(suffix="%")


@pytest.mark.parametrize(
    ("text", "expected", "cells"),
    [
        ("1,1,4,6", "1 1 4 6", "1 1 4 6"),
        ("[100, 200,-3.5,]", "100 200 -3.5", "100.0 200.0 -3.5"),
        ("1 2 300", "1 2 300", "1 2 300"),
        ("5:12,59.5", "312 59.5", "5:12.0 0:59.5"),
        ("1/3,1/2,2", "1/3 1/2 2", "1/3 0.5 2"),
        ("1,5;2,125", "1.5 2.125", "1,500 2,125"),
        ("1.234,2", "1.234 2", "1.234 2.000"),
    ],
)
def test_values(numbers, text, expected, cells):
    table, column = values_table(parse_values(text))
    assert numbers(column) == [Fraction(item) for item in expected.split()]
    assert (list(table.cells(0)), table.row_number(0)) == (cells.split(), 1)


@pytest.mark.parametrize(
    "text", ["", ",", "1,,2", "1,x", "nan", "1,inf", "1/0", "5%,6", "1,5 200", "1,234;0.5"]
)
def test_bad_values(text):
    with pytest.raises(HedolineError, match="--values"):
        parse_values(text)


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("0:30", CLOCK, "30"),
        ("30", CLOCK, "30"),
        ("0:30/km", CLOCK, "30"),
        ("1.5 min", CLOCK, "90"),
        ("0.1", PLAIN, "1/10"),
        ("0,1", PLAIN, "1/10"),
        ("1.250", PLAIN, "5/4"),
        ("1,250", Unit(decimal_mark=","), "5/4"),
        ("1/3", PLAIN, "1/3"),
        ("5%", PERCENT, "5"),
        ("5", PERCENT, "5"),
    ],
)
def test_one_number(text, unit, expected):
    assert parse_number(text, unit, "--threshold") == Fraction(expected)


@pytest.mark.parametrize("text", ["", "soon", "nan", "0:30", "5%", "1,250", "3 kg"])
def test_a_number_that_does_not_suit_plain_values(text):
    with pytest.raises(HedolineError, match="--threshold"):
        parse_number(text, PLAIN, "--threshold")
