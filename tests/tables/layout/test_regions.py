"""Files that could pass for something else: each is read rightly, refused, or warned of."""

import json

import pytest

from hedoline.model.errors import HedolineError
from hedoline.tables import read_column, read_table

HEADER = "Name,Time\n"
TIMES = [1512, 1590, 1681, 1905, 1990, 2159]
BODY = "".join(f"Runner {n:03},{time // 60}:{time % 60:02}\n" for n, time in enumerate(TIMES, 1))


@pytest.mark.parametrize("gap", ["", "\n"])
@pytest.mark.parametrize(
    "footer",
    [
        "Club average,30:06",
        "Avg. pace,5:00",
        "Average of 6,30:06",
        "Team total,3:00:37",
        "Durchschnitt,30:06",
        "Fastest,25:12\nSlowest,35:59",
        "Min,25:12\nMax,35:59\nStd. dev,4:01",
        "Best time,25:12",
        "Course record,22:10",
        "Cut-off,45:00",
        "Total number of finishers,6",
        "Date,2025-05-01",
        "Last updated,10:30",
    ],
)
def test_statistics_below_the_rows_are_no_people(save, numbers, gap, footer):
    assert numbers(save(HEADER + BODY + gap + footer)) == TIMES


@pytest.mark.parametrize("name", ["Max", "Min", "Best", "Team Max", "Total Runner 007"])
def test_a_name_that_sounds_like_a_statistic(save, numbers, name):
    assert numbers(save(f"{HEADER}{BODY}{name},26:00\nAverage,29:31\n")) == [*TIMES, 1560]


def test_a_category_that_sounds_like_a_statistic(save, numbers):
    assert numbers(save("Award,Name,Score\n,Runner 001,5\nFastest,Runner 002,7\n")) == [5, 7]


def test_footers_of_one_value_a_line(save, numbers):
    assert numbers(save("Time\n5:12\n5:30\nAverage: 5:21\nTotal 2\n")) == [312, 330]
    assert numbers(save("Time\n45 min\n46 min\n\n47.5 min\n")) == [45, 46, 47.5]


@pytest.mark.parametrize(
    ("rows", "row"),
    [(BODY + ",30:06", 8), (BODY + "Snitt,30:06", 8), ("Club average,30:06\n" + BODY, 2)],
)
def test_an_average_that_is_kept_is_named(save, rows, row):
    (doubt,) = read_column(read_table(save(HEADER + rows))).doubts
    assert doubt.rows == (row,)


def test_a_person_who_runs_the_mean_is_not_named(save):
    column = read_column(read_table(save(HEADER + BODY + "Runner 007,30:06")), "Time")
    assert column.notes == column.doubts == ()


@pytest.mark.parametrize(("other", "message"), [("Pos", '"Time" has no values'), ("Age", "Several")])
def test_nothing_stands_in_for_an_empty_column_of_times(save, numbers, other, message):
    with pytest.raises(HedolineError, match=message):
        numbers(save(f"{other},Name,Time\n1,Runner 001,DNF\n2,Runner 002,\n"))


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["1h 05m", "58m", "2h"], [3900, 3480, 7200]),
        (["59.5s", "1:04.5"], [59.5, 64.5]),
        (["1h05", "1 hour 6 minutes", "1d 02:00:00"], [3900, 3960, 93600]),
        (["5:12", "DNF (injury)", "DSQ*"], [312]),
    ],
)
def test_times_as_people_spell_them(column_of, numbers, cells, expected):
    assert numbers(column_of(cells)) == expected


def test_headers_of_two_rows(save, numbers):
    rows = "Runner 001,5:15,5:12\nRunner 002,5:35,5:30\n"
    placed = rows.replace("Runner", "1,Runner")
    assert numbers(save(",,Gun,Chip\nPos,Name,Time,Time\n" + placed), "chip time") == [312, 330]
    assert numbers(save(",Gun,Chip\nName,Time,Time\n" + rows), "chip") == [312, 330]
    assert numbers(save("Name,Gun,Chip\n,Time,Time\n" + rows), "chip") == [312, 330]


def test_a_small_table_of_details_above_the_header(save, numbers):
    assert numbers(save("Event,Date,Start\nTrial,2025-05-01,10:30\n\n" + HEADER + BODY)) == TIMES


def test_places_below_a_title_are_not_taken_for_decimals(save, numbers):
    with pytest.raises(HedolineError, match="one number or several"):
        numbers(save("Spring trial\n1,1500\n2,1620\n3,1710\n"))


def test_a_series_from_pandas(save, numbers):
    assert numbers(save(",0\n0,1.5\n1,2.5\n2,4.0\n")) == [1.5, 2.5, 4]


@pytest.mark.parametrize(
    "content",
    [
        {"name": {"0": "a", "1": "b"}, "time": {"1": 330, "0": 312}},
        {"0": {"name": "a", "time": 312}, "1": {"name": "b", "time": 330}},
        {"ok": True, "data": {"results": [{"time": 312}, {"time": 330}]}},
    ],
)
def test_json_objects_of_objects(save, numbers, content):
    assert numbers(save(json.dumps(content), "club.json")) == [312, 330]


def test_checking_older_groups_points_to_the_latest(save):
    table = read_table(save("Group,Time,group 2,cost 2\nA,5:12,1,0:18\nB,5:30,1,0:18\n"))
    assert '"group 2"' in read_column(table, "Time", exclude=[0]).notes[0]
    column = read_column(table, "Time", exclude=[2])
    assert column.notes == column.doubts == ()
