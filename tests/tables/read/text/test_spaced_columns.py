import re

import pytest

from hedoline.tables import ReadOptions, read_bytes

PRINTOUT = """\
              Spring 10K  May 4, 2025

Place Div/Tot Name           Age City     Time
===== ======= ============== === ======== =======
    1   1/12  Runner, 001     34 Old Town   41:05
    2   1/20  Runner 002 jr   45            43:30

              Spring 10K  May 4, 2025
Page 2
Place Div/Tot Name       Age City        Time
===== ======= ========== === ======== =======
    3   2/12  Runner 003  23 Harbour  1:02:03
    4         Runner 004  19 Harbour      DNF
Results by the club, printed 4 May 2025
"""
TIMES = [2465, 2610, 3723]


@pytest.mark.parametrize("wrapper", ["{}", "<html><h1>10K</h1><table><tr><td><pre>{}</pre></table>"])
@pytest.mark.parametrize("text", [PRINTOUT, re.sub("=.*\n", "", PRINTOUT)], ids=["ruled", "not ruled"])
def test_a_printout_of_several_pages(attempt, wrapper, text):
    content = wrapper.format(text)
    assert attempt(content, column="Time") == (TIMES, ())
    table = read_bytes(content.encode())
    assert table.header == ("Place", "Div/Tot", "Name", "Age", "City", "Time")
    assert table.grid.row(table.body[1]) == ["2", "1/20", "Runner 002 jr", "45", "", "43:30"]


@pytest.mark.parametrize(
    "text",
    [
        "Pos  Name        Finish Time\n1    Runner 001  41:05\n2    Runner 002  43:30\n"
        "3    Runner 003  1:02:03\n",
        "Runner 001    41:05\nRunner 002    43:30\nRunner 103  1:02:03\n",
        "Name Time\nRunner 001 41:05\nSecond 43:30\nRunner 003 jr 1:02:03\n",
        "Pos Name Time\n1 Runner 001 41:05\n2 Runner 002 43:30\n3 Runner 003 1:02:03\n",
        "Name  Time\nRunner 001  41:05\nThe runner 002  43:30\nThird  1:02:03\n",
    ],
)
def test_names_stay_whole(attempt, text):
    assert attempt(text) == (TIMES, ())
    table = read_bytes(text.encode())
    assert "Runner 001" in table.grid.row(table.body[0])


def test_decimal_commas_and_units_stay_with_their_numbers(attempt):
    assert attempt("Name      Weight\nFirst     72,5 kg\nSecond    90,0 kg\n") == ([72.5, 90], ())


def test_a_space_may_mark_thousands(attempt, first_answer):
    assert attempt("Bib Rating\n7 510\n12 620\n") == ([510, 620], ())
    assert attempt("Prize money\n1 510\n1 620\n2 000\n") == ([1510, 1620, 2000], ())
    assert first_answer("1 510\n2 620\n3 480\n") == ("--separator space", [510, 620, 480])


def test_the_separator_can_be_named():
    assert read_bytes(b"a b\n1 510\n1 620\n", options=ReadOptions(separator="space")).header == ("a", "b")


def test_titles_on_each_page_are_not_data(attempt):
    page = "\n  Spring 10K   Page {}\n\nTime     Name\n41:0{}    Runner 001\n43:30    Runner 002\n"
    assert attempt(page.format(1, 5) + page.format(2, 7)) == ([2465, 2610, 2467, 2610], ())


def test_pairs_of_numbers_of_any_length(attempt):
    assert attempt("Bib Score\n1 51\n2 620\n3 1480\n4 700\n") == ([51, 620, 1480, 700], ())
