"""What cells mean, which are left out, and which column is taken."""

from fractions import Fraction

import pytest

from hedoline.model.errors import HedolineError
from hedoline.tables import find_column, name_column, read_column, read_table


@pytest.mark.parametrize(
    ("cells", "expected", "first"),
    [
        (["58:52", "1:00:00", "0:61:21", "125:00", "26:00:01"], "3532 3600 3681 7500 93601", "58:52"),
        (["1:04.95", "59.8", "61"], "64.95 59.8 61", "1:04.95"),
        (["1:04,95", "59,8"], "64.95 59.8", "1:04,95"),
        (["-0:12", "+0:30"], "-12 30", "-0:12"),
        (["5:12 /km", "5:30/KM"], "312 330", "5:12/KM"),
        (["1:58 min/500m", "2:01 min/500m"], "118 121", "1:58 min/500m"),
        (["0:45 h", "2:30 h"], "2700 9000", "45:00"),
        (["5m12s", "1h 05m", "1 day, 2:00:00", "0 days 00:05:12"], "312 3900 93600 312", "5:12"),
        (["12,5", "1.234,5", "1,234"], "12.5 1234.5 1.234", "12,500"),
        (["12.5", "1,234", "12,34,567"], "12.5 1234 1234567", "12.5"),
        (["1,234", "1,234,567"], "1234 1234567", "1234"),
        (["0,123", "1,234"], "0.123 1.234", "0,123"),
        (["1.234", "2.500"], "1.234 2.5", "1.234"),
        (["1\u202f234,5", "1'234", "1 000"], "1234.5 1234 1000", "1234,5"),
        (["12.5", "13,5"], "12.5 13.5", "12.5"),
        (["\u22123", "\u00a0 4 ", "\uff11\uff12", ".5", "'-7"], "-3 4 12 0.5 -7", "-3.0"),
        (["5%", "12.5%"], "5 12.5", "5.0%"),
        (["-$5", "$1,200.50"], "-5 1200.5", "-$5.00"),
        (["1e300", "1.234E-300"], "1e300 1.234e-300", "1e+300"),
        ([2**70 + 1, 1], f"{2**70 + 1} 1", str(2**70 + 1)),
    ],
)
def test_notations(column_of, numbers, cells, expected, first):
    column = column_of(cells)
    assert numbers(column) == [Fraction(text) for text in expected.split()]
    assert column.values.unit.format(numbers(column)[0]) == first


@pytest.mark.parametrize(
    "cell",
    [
        "41-20",
        "5:75",
        "1:75:00",
        "1:04:95",
        "5:1",
        "1.2.3",
        "1,23,4",
        "12 5",
        "(5)",
        "5-",
        "--5",
        "inf",
        "1e999",
        "1/3",
        "5²",
        "1_000",
        "about 5",
        "5k",
        "5%",
        "5:12 PM",
        "2024-01-31",
        "####",
        "TRUE",
    ],
)
def test_unreadable_cells(column_of, numbers, cell):
    with pytest.raises(HedolineError, match=r"(?s)row 3: .*--skip-invalid"):
        column_of(["10", cell, "12"])
    column = column_of(["10", cell, "12"], skip_invalid=True)
    assert (numbers(column), column.rows.tolist(), column.skipped[0][:2]) == ([10, 12], [0, 2], (1, cell))


def test_minutes_beside_clock_times_are_not_seconds(column_of):
    with pytest.raises(HedolineError, match="45 min"):
        column_of(["44:30 min", "45 min"])


@pytest.mark.parametrize(
    ("cells", "separator", "point", "comma"),
    [
        (["1,234", "987"], "\t", [1234, 987], [Fraction("1.234"), 987]),
        (["1.250", "2.500"], ";", [1.25, 2.5], [1250, 2500]),
        (["1.250", "987"], ",", [1.25, 987], [1250, 987]),
    ],
)
def test_an_open_decimal_mark_is_refused(column_of, numbers, cells, separator, point, comma):
    with pytest.raises(HedolineError, match=r"(?s)row 2.*--decimal"):
        column_of(cells, separator)
    assert numbers(column_of(cells, separator, decimal=".")) == point
    assert numbers(column_of(cells, separator, decimal="comma")) == comma


def test_conflicting_decimal_marks(column_of):
    with pytest.raises(HedolineError, match="both"):
        column_of(["1.5", "2,5", "1,234"])
    with pytest.raises(HedolineError, match=r"row 3.*decimal mark"):
        column_of(["1.5", "2,5"], decimal=".")
    assert "row 12" in column_of(["1,234"] * 10 + ["1,23"]).notes[0]


def test_markers_are_counted(column_of, numbers):
    markers = [
        "",
        "DNF",
        "dns",
        "D.S.Q.",
        "NA",
        "n/a",
        "-",
        "\u2014",
        "Did not finish",
        "#N/A",
        "0:00",
        "0.0",
        "ill",
    ]
    column = column_of(["5:12", *markers, "5:30"], missing=["0", "Ill"])
    assert numbers(column) == [312, 330]
    assert [each.text for each in column.skipped] == markers
    assert "13 rows" in column.notes[0]


def test_a_missing_value_does_not_decide_the_unit(column_of):
    unit = column_of(["12", "99:59.9", "13"], missing=["99:59.9"]).values.unit
    assert (unit.duration, unit.decimals) == (False, 0)


def test_a_column_with_nothing_left(column_of):
    with pytest.raises(HedolineError, match="no values"):
        column_of(["DNF", ""])
    with pytest.raises(HedolineError, match="cannot be read"):
        column_of(["41-20", "42-20"], skip_invalid=True)


@pytest.mark.parametrize("odd", ["45:16:00", "45.16", "0:00"])
def test_a_far_outlier_is_named(column_of, odd):
    (doubt,) = column_of(["35:00", "40:10", odd, "45:00", "52:30", "58:00"]).doubts
    assert (doubt.rows, doubt.answers[-1].flag) == ((4,), "--skip-rows 4")


def test_a_long_tail_is_no_outlier(column_of):
    column = column_of([round(1.3**power) for power in range(60)])
    assert column.notes == column.doubts == ()


@pytest.mark.parametrize("rows", ["a,1\nSubtotal,1\nb,2\n", "a,1\nb,2\n,3\n"])
def test_a_total_among_the_rows_is_named(save, rows):
    assert "total" in read_column(read_table(save("Name,Score\n" + rows))).doubts[-1].question


@pytest.fixture
def race(save):
    rows = [f"{n},{n + 100},North,Runner {n:03},{20 + n}:00,{n + 3}:00,1,2\n" for n in range(1, 5)]
    return read_table(save("Pos,Bib,Club,Name,Finish Time,Pace,Lap,Lap\n" + "".join(rows)))


@pytest.mark.parametrize("name", ["Finish Time", " finishtime", "FINISH_TIME", "5"])
def test_finding_a_column(race, name):
    assert find_column(race, name) == 4


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("Finsh time", 'mean "Finish Time"'),
        ("time", 'mean "Finish Time"'),
        ("lap", "Several"),
        ("0", "no column"),
        ("9", "no column"),
    ],
)
def test_a_column_that_is_not_found(race, name, message):
    with pytest.raises(HedolineError, match=f"{message}.*--group-column"):
        find_column(race, name, flag="--group-column")


def test_guessing_a_column(race, save):
    with pytest.raises(HedolineError, match=r'(?s)--column "Finish Time".*--column Pace'):
        read_column(race)
    column = read_column(race, exclude=[5, 6, 7])
    assert (column.index, column.name in column.notes[0]) == (4, True)
    assert read_column(read_table(save("id,position\n7,-0.5\n9,0.25\n"))).name == "position"


def test_unreadable_times_are_not_passed_over_for_another_column(save):
    with pytest.raises(HedolineError, match="41-20"):
        read_column(read_table(save("Pos,Time\n1,41-20\n2,42-10\n")))


def test_the_column_that_names_people(race):
    assert [name_column(race, exclude) for exclude in ([4], [3, 4], [1, 3, 4])] == [3, 1, None]


def test_the_hill_race_of_1995(real_data):
    table = read_table(real_data / "hill_race_1995.csv")
    with pytest.raises(HedolineError, match="7 cells") as error:
        read_column(table)
    assert all(f"row {row}:" in str(error.value) for row in (63, 82, 83, 86, 120, 121, 150))
    column = read_column(table, skip_invalid=True)
    assert (len(column.values), len(column.skipped)) == (147, 12)
    assert [doubt.rows for doubt in column.doubts] == [(63, 82, 83, 86, 120, 121, 150), (100,)]
    whole = read_column(table, read_as="m-ss,mm:ss:00")
    assert (len(whole.values), whole.doubts) == (154, ())


@pytest.mark.parametrize(
    ("file", "name", "count", "first"),
    [
        ("hill_race_2025", None, 108, 1680),
        ("senate_117", None, 104, Fraction("0.403")),
        ("marathon_2017", "official time", 26410, 7777),
    ],
)
def test_real_files(real_data, numbers, file, name, count, first):
    values = numbers(real_data / f"{file}.csv", name)
    assert (len(values), values[0]) == (count, first)
