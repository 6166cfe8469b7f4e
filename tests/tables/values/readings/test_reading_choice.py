"""The rule for doubt: one reading is taken, a rival is warned of, and an ordinary column draws nothing."""

import random
import re
from pathlib import Path

import pytest

from hedoline.model.errors import HedolineError
from hedoline.tables import READINGS


def roster(heading, cells):
    cells = cells.split("|") if isinstance(cells, str) else cells
    return f"Name\t{heading}\n" + "".join(f"Runner {n:03}\t{cell}\n" for n, cell in enumerate(cells, 1))


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ("0h 28'40''|1h 11'05''|59'|1h05", [1720, 4265, 3540, 3900]),
        ("5'30\"|4\u203258\u2033|6\u201910\u2019\u2019", [330, 298, 370]),
        ('1\'04"95|58"20', [64.95, 58.2]),
        ("33分10秒|1時間02分03秒", [1990, 3723]),
        ("5'11\"|6'0\"|5'4\"", [71, 72, 64]),
        ("6.51.2|7.14.9|7.00.0", [411.2, 434.9, 420]),
        ("1:04:95|1:05:20|58:20|1:10:77", [64.95, 65.2, 58.2, 70.77]),
        ("12:19:05 AM|1:02:10 am", [1145, 3730]),
        ("1899-12-30 00:19:05|1899-12-30 01:02:10", [1145, 3730]),
        ("PT33M10S|PT1H2M3.5S", [1990, 3723.5]),
        ("4½|3|2½|½", [4.5, 3, 2.5, 0.5]),
        ("1:02.50L|57.31L|NT", [62.5, 57.31]),
    ],
)
def test_the_only_reading_that_fits_is_taken(attempt, cells, expected):
    assert attempt(roster("Result", cells)) == (expected, ())


RIVALS = [
    ("Pace", "4.45|5.10|5.5|6", "m.ss", [285, 310, 350, 360]),
    ("Zeit", "24,55|24,58|25,02|31,25", "m.ss", [1495, 1498, 1502, 1885]),
    ("Pace", "5:20|5.40|6:05|4:55", "m.ss", [320, 340, 365, 295]),
    ("Time", "25.12|26.30|58.59|1:02:03", "m.ss", [1512, 1590, 3539, 3723]),
    ("Pace", "5|6.5|4.75|5:30", "minutes", [300, 390, 285, 330]),
    ("Time", "45|47|44:30", "minutes", [2700, 2820, 2670]),
    ("2k", "6:51:2|7:14:9", "m:ss:t", [411.2, 434.9]),
    ("Time", "25:12:45|26:30:10|24:58:03", "m:ss:t", [1512.45, 1590.1, 1498.03]),
    ("Time", "19:10|21:05|20:12:45", "m:ss:t", [1150, 1265, 1212.45]),
    ("Time", "5:12:00|5:30:00|4:48:00", "m:ss:t", [312, 330, 288]),
    ("Time", "28:00:00|58:52:00|1:00:00|1:02:03", "mm:ss:00", [1680, 3532, 3600, 3723]),
    ("Time", "3:15|3:45|4:02:11", "h:mm", [11700, 13500, 14531]),
    ("Time (h:mm)", "0:45|4:02", "h:mm", [2700, 14520]),
    ("Time\n\thh:mm", "3:15|4:02", "h:mm", [11700, 14520]),
    ("Marathon", "3:15|4:02", "h:mm", [11700, 14520]),
    ("Time", "1:10:00|+0:20|+12:05", "gaps", [4200, 4220, 4925]),
    ("Time", "30:00|+0:20|+1:00|35:00|+0:05", "gaps", [1800, 1820, 1860, 2100, 2105]),
    ("Run", "58.21|+0.35|+1.20", "gaps", [58.21, 58.56, 59.41]),
    ("Lap", "1:23,456|+0,350|+1,234", "gaps", [83.456, 83.806, 84.69]),
    ("Half marathon", "1.32|1.45|2.05", "h.mm", [5520, 6300, 7500]),
    ("Time", "3:45:10|3.15|4:02:11", "h.mm", [13510, 11700, 14531]),
    ("10k", "48:10|1:02|52:30|58:00", "short-h:mm", [2890, 3720, 3150, 3480]),
    ("Time", "4:12:33|0:00|0:12|1:40", "gaps", [15153, 15153, 15165, 15253]),
    ("Handicap", "+4.0|+1.2|0.0", "plus-handicap", [-4, -1.2, 0]),
    ("Pace", "5:30:00|5.45|6:10:00|4:50:00", "h.mm,m:ss:t", [330, 345, 370, 290]),
    ("5k", "24.30|28.15", "m.ss", [1470, 1695]),
    ("Index", "12.4|+1.2|0.0|5.5", "plus-handicap", [12.4, -1.2, 0, 5.5]),
    ("Time", "57.10|58.3h|1:00.50", "leading-number", [57.1, 58.3, 60.5]),
    ("Pace", "5:12:00 AM|5:30:00 AM|4:48:00 AM", "clock,m:ss:t", [312, 330, 288]),
]


@pytest.mark.parametrize(("heading", "cells", "kind", "expected"), RIVALS)
def test_a_rival_is_warned_of(attempt, first_answer, heading, cells, kind, expected):
    content = roster(heading, cells)
    assert first_answer(content) == (f"--read-as {kind}", expected)
    as_written, (doubt,) = attempt(content)
    (keep,) = (answer for answer in doubt.answers if answer.label.startswith("Keep"))
    assert attempt(content, **keep.options)[0] == as_written != expected
    assert all(answer.sample in str(doubt) for answer in doubt.answers)


@pytest.mark.parametrize(
    ("cells", "kind", "expected"),
    [
        ("56.40|1.03.20|1.11.05", "m.ss", [3400, 3800, 4265]),
        ("1600|1100P|1250/8|unr.|900P3", "leading-number", [1600, 1100, 1250, 900]),
        ("5:20|5:40/km|6:00 min/km|5:00", "leading-number", [320, 340, 360, 300]),
        ("5:20|5.40|5:35/km|6 min/km|6:10", "leading-number,m.ss", [320, 340, 335, 360, 370]),
        ("1.32.10|1.41.05", "m.ss", [5530, 6065]),
        ("1:04.95|X58.20|~1:10.33|59.80", "leading-number", [64.95, 58.2, 70.33, 59.8]),
        ("45/50|38/50", "leading-number", [45, 38]),
        ("44:30 min|45 min", "m.ss", [2670, 2700]),
        ("40:10|41-20|43:00", "m-ss", [2410, 2480, 2580]),
        ("4:12:33|s.t.|+0:35|+12s", "gaps", [15153, 15153, 15188, 15165]),
    ],
)
def test_readings_are_offered_before_skipping(attempt, first_answer, cells, kind, expected):
    content = roster("Time", cells)
    values, (doubt,) = attempt(content)
    assert values is None
    assert "--skip-invalid" not in [answer.flag for answer in doubt.answers[:-1]]
    assert first_answer(content) == (f"--read-as {kind}", expected)


def test_skipping_what_could_be_read_is_warned_of(attempt):
    values, (doubt,) = attempt(roster("Rating", "1600|1100P|1500"), skip_invalid=True)
    assert (values, doubt.rows, doubt.answers[0].flag) == ([1600, 1500], (3,), "--read-as leading-number")


def test_one_slip_does_not_change_how_the_rest_is_read(attempt):
    values, (doubt,) = attempt(roster("Time", "1:02:03|1:04:95|1:10:11|1:12:30"))
    assert (values, doubt.rows) == (None, (3,))


def test_a_cell_that_contradicts_the_named_reading_stops(attempt):
    assert attempt(roster("Pace", "4.55|4.75"), read_as="m.ss")[1][0].rows == (3,)
    assert attempt(roster("Pace", "4.55|4:45"), read_as="number")[1][0].rows == (3,)


def test_an_unknown_reading_lists_all(attempt):
    with pytest.raises(HedolineError) as error:
        attempt(roster("Pace", "5|6"), read_as="furlongs")
    assert all(kind in str(error.value) for kind in READINGS)


def test_odd_cells_are_found_in_a_long_column(attempt, first_answer):
    cells = [f"{5 + n % 2}:{n % 60:02}" for n in range(3000)]
    cells[1777] = "5.40"
    assert attempt(roster("Pace", cells))[1][0].rows == (1779,)
    flag, values = first_answer(roster("Pace", cells))
    assert (flag, values[1776:1779]) == ("--read-as m.ss", [336, 340, 338])


def test_every_odd_cell_of_a_thousand_is_named(attempt):
    cells = [f"5.{n % 60:02}" if n % 97 == 50 else f"5:{n % 60:02}" for n in range(1000)]
    assert [doubt.rows for doubt in attempt(roster("Pace", cells))[1]] == [tuple(range(52, 1002, 97))]


def test_a_letter_for_a_digit_is_no_suffix(attempt):
    _, (doubt,) = attempt(roster("Score", "51|95|7O|64"))
    assert [answer.flag for answer in doubt.answers] == ["--skip-invalid"]


def test_a_long_list_is_cut_short(attempt):
    _, (doubt,) = attempt(roster("Score", [cell for n in range(500) for cell in (n, n, f"ask {n}")]))
    assert (len(str(doubt).splitlines()) < 20, "490 more" in doubt.question, len(doubt.rows)) == (
        True,
        True,
        500,
    )


ORDINARY = {
    "Score": lambda chance: chance.randint(35, 100),
    "Pace": lambda chance: f"{chance.randint(4, 6)}:{chance.randint(0, 59):02}",
    "Marathon": lambda chance: (
        f"{chance.randint(2, 5)}:{chance.randint(0, 59):02}:{chance.randint(0, 59):02}"
    ),
    "Goal": lambda chance: f"{chance.randint(1, 4)}:{chance.randrange(0, 60, 5):02}:00",
    "100m": lambda chance: f"{chance.uniform(11, 15):.2f}",
    "Height": lambda chance: f"{chance.uniform(1.4, 1.6):.2f}",
    "Handicap": lambda chance: f"{chance.uniform(0, 30):.1f}",
    "To par": lambda chance: f"{chance.randint(-9, 9):+}",
    "Seed": lambda chance: chance.choice(["5", "1:0"]) + f"{chance.uniform(0, 9.9):.2f}",
}


@pytest.mark.parametrize("heading", ORDINARY)
def test_ordinary_columns_draw_no_doubt(attempt, heading):
    for seed in range(10):
        chance = random.Random(seed)
        cells = [ORDINARY[heading](chance) for _ in range(chance.choice([10, 20]))]
        assert attempt(roster(heading, cells))[1] == ()


@pytest.mark.parametrize(
    ("cells", "rows"),
    [
        ("2.1|2.2|2.6|2.9|10.5|11.9", None),
        ("2.1|2.2|2.3|2.4|2.6|2.7|10.5|11.9", None),
        ("27901|40124|42465|43701|79900", None),
        ("4:29:26|4:29:37|4:30:03|4:34:41|5:33:03", None),
        ("31.20|0:00.00|1:02.10|33.05|99:59.99|35.50", (3, 6)),
        ("1:02.10|0:00.00|0:00.00|0:00.00|0:00.00|1:05.00|1:10.00", (3, 4, 5, 6)),
    ],
)
def test_placeholders_are_blamed_and_a_second_cluster_is_not(attempt, cells, rows):
    assert [doubt.rows for doubt in attempt(roster("Seed", cells))[1]] == ([rows] if rows else [])


def test_more_markers(attempt):
    markers = "EX|Excused|ABD|NP|NH|unr.|#DIV/0!|#WERT!|#NAME?"
    assert attempt(roster("Score", f"{markers}|5|7")) == ([5, 7], ())
    assert attempt("Wer,NP\nRider 001,250\nRider 002,270\n", column="NP") == ([250, 270], ())


def test_the_manual_lists_every_reading():
    manual = (Path(__file__).parents[4] / "docs" / "formats.md").read_text(encoding="utf-8")
    assert re.findall(r"(?m)^\| `([a-z][^`]*)` \| `", manual) == list(READINGS)
