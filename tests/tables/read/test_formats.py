"""A file as people save it gives the same values as a clean one."""

import io
import json
import subprocess
import sys
from fractions import Fraction

import pytest

from hedoline.model.errors import HedolineError
from hedoline.tables import file_limits, read_column, read_table

CLEAN = "Name,Time\nRunner 001é,5:12\nRunner 002,5:30\nRunner 003,1:00:00\n"
BODY = CLEAN.partition("\n")[2]
TIMES = [312, 330, 3600]


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize(("separator", "line_end"), [(",", "\n"), (";", "\r\n"), ("\t", "\r"), ("|", "\n")])
def test_encodings_separators_and_line_ends(save, numbers, encoding, separator, line_end):
    table = read_table(save(CLEAN.replace(",", separator).replace("\n", line_end).encode(encoding)))
    assert table.header == ("Name", "Time")
    assert table.cells(0)[0] == "Runner 001é"
    assert numbers(read_column(table)) == TIMES


def test_a_stray_byte_spoils_no_other_letter(save):
    table = read_table(save(CLEAN.encode().replace(b"002", b"002\xf6")))
    assert list(table.cells(0))[:2] == ["Runner 001é", "Runner 002ö"]
    assert "--encoding" in table.notes[0]


def test_a_named_encoding(save):
    path = save(CLEAN.replace("é", "ř").encode("cp1250"))
    assert read_table(path, encoding="cp1250").cells(0)[0] == "Runner 001ř"
    for wrong in "utf-8", "nonsense", "hex":
        with pytest.raises(HedolineError, match="--encoding"):
            read_table(path, encoding=wrong)


@pytest.mark.parametrize(
    "text",
    [
        "sep=;\n" + CLEAN.replace(",", ";"),
        CLEAN.replace("\n", ",,\n"),
        "Name,Time\n" + BODY.replace("\n", ",\n"),
        CLEAN.replace("\n", "\n\n , \n"),
        CLEAN.replace(",", " , "),
        CLEAN.rstrip(),
        CLEAN + "\x1a",
        "```csv\n" + CLEAN + "```\n",
        "".join(f"Spring trial, heat {n}, results\n" for n in range(300)) + CLEAN.replace(",", ";"),
        "Spring trial\n2025\n\n" + CLEAN,
        "Race,Spring trial\nEntrants,3\n\n" + CLEAN,
        "Race:,Spring trial\nYear:,2025\n" + CLEAN,
        "Rennen,Frühling\nOrt,Park\n\nWer,Dauer\n" + BODY,
        "Details,Values\n" + CLEAN,
        "Race:,Trial\nDate:,12.05.25\nStart:,10:30 AM\n" + CLEAN.replace(",", "|"),
        "Club run 5 km\nWeek 12 of 2025\nTime\n5:12\n5:30\n1:00:00\nPage 1 of 1\n",
        "Race,Spring trial\nRecord,4:50\n" + CLEAN,
        "# timed by hand\n# in the park, at dusk\n5:12\n5:30\n1:00:00\n",
        CLEAN + "\nWinner,5:12\nCourse record,4:50\n",
        "Name,Time\n,mm:ss\n" + BODY,
        "Name,Time\n,-\n" + BODY,
        "Name,2025\n" + BODY,
        "Name,5k\n" + BODY,
        ",Time\n" + BODY,
        CLEAN + "Total,1:10:42\n",
        CLEAN + "Average:,23:34\nMax,1:00:00\n",
        CLEAN + "\nFinishers,3\nGenerated on 1 May, 10:30\n",
        CLEAN + "Thanks to all the marshals, and see you next year\n",
        CLEAN + "Provisional\n",
        BODY,
        "Spring trial\n" + BODY,
        "5:12\n5:30\n1:00:00\n",
        "Spring trial of the club\nDauer\n5:12\n5:30\n1:00:00\n\nTimed by hand\n",
        CLEAN.replace("Runner 002", '"Runner, ""002""\nsenior"'),
        CLEAN.replace("Runner 002", '"Runner 002'),
        CLEAN.replace("Runner 002", '"Speedy" 002'),
        CLEAN.replace("Runner 002", "Runner 6'2\""),
        CLEAN.replace(",", ";").replace("Runner", "Runner,"),
    ],
)
def test_layouts(save, numbers, text):
    column = read_column(read_table(save(text)))
    assert (numbers(column), column.skipped) == (TIMES, ())


def test_rows_are_numbered_as_the_user_sees_them(save):
    table = read_table(
        save('sep=,\nTitle\n\nName,Time\n"Runner\n001",5:12\n\nRunner 002,5:30\nTotal,10:42\n')
    )
    assert [table.row_number(row) for row in range(len(table))] == [5, 8]
    assert ['row 2 ("Title")' in table.notes[0], "row 9" in table.notes[1]] == [True, True]


@pytest.mark.parametrize("place", [0, 1, 3])
@pytest.mark.parametrize("header", ["Name,Time\n", "Wer,Dauer\n", ""])
@pytest.mark.parametrize("cell", ["injured", "41-20", "no time yet"])
def test_a_bad_cell_is_never_taken_for_a_header_or_footer(save, place, header, cell):
    rows = BODY.splitlines(keepends=True)
    rows.insert(place, f"Runner 009,{cell}\n")
    with pytest.raises(HedolineError, match=f"row {place + 1 + bool(header)}: "):
        read_column(read_table(save(header + "".join(rows))))


def test_last_rows_without_a_value_are_counted(save):
    column = read_column(read_table(save(CLEAN + "\nRunner 004,DNF\nRunner 005,\nRunner 006\n")))
    assert [each.row for each in column.skipped] == [3, 4, 5]


def test_a_year_in_the_title_does_not_hide_the_separator(save, numbers):
    assert numbers(save("Spring trial\n2025\nName,Time\nRunner 001,5:12\n")) == [312]


def test_doubtful_rows_are_named(save):
    assert "--header-row 0" in read_table(save("Member,5\nChair,6\n")).notes[0]
    assert '"4:50" (row 6)' in read_column(read_table(save(CLEAN + "\nLast year,4:50\n"))).doubts[-1].question


def test_a_repeated_header_is_left_out(save, numbers):
    assert numbers(save(CLEAN + "\n" + CLEAN)) == TIMES * 2


def test_header_row_overrides(save, numbers):
    path = save("2024\n5\n6\n")
    assert "no header" in read_table(path).notes[0]
    assert numbers(read_column(read_table(path, header_row=1))) == [5, 6]
    assert len(read_table(save(CLEAN), header_row=0)) == 4
    with pytest.raises(HedolineError, match="--header-row"):
        read_table(path, header_row=99)


@pytest.mark.parametrize("text", ["Time\n12,5\n13,25\n7\n", "12,5\n13,25\n7\n", '"12,5"\n"13,25"\n7\n'])
def test_one_value_a_line_with_decimal_commas(save, numbers, text):
    assert numbers(save(text)) == [12.5, 13.25, 7]


def test_lines_that_may_be_one_number_or_two(save, numbers):
    path = save("1,5\n2,25\n3,75\n")
    for column in None, "1":
        with pytest.raises(HedolineError, match=r"(?s)--decimal.*--separator"):
            numbers(path, column)
    assert numbers(read_column(read_table(path, decimal=","), decimal=",")) == [1.5, 2.25, 3.75]
    assert numbers(read_column(read_table(path, separator="comma"))) == numbers(path, "2") == [5, 25, 75]
    assert numbers(save("id,score\n1,5\n2,25\n")) == [5, 25]
    assert numbers(save("1\t500\n2\t250\n3\t750\n")) == [500, 250, 750]


@pytest.mark.parametrize(
    "text",
    [
        "Name,Rating\nRunner 001,11\nRunner 002,12,5\n",
        "Name,Rating,\nRunner 001,11,\nRunner 002,12,5,\n",
        "Name,Rating,Club\nRunner 001,11,North\nRunner 002,12,5,North\n",
        "Name,Age,Rating,Note\nRunner 001,30,11,\nRunner, 002b,34,12,\nRunner 003,30,11,\n",
    ],
)
def test_a_row_shifted_by_a_comma_stops_the_run(save, numbers, text):
    with pytest.raises(HedolineError, match=r"row 3: .*more cells than the header"):
        numbers(save(text), "Rating")


def test_ditto_marks_that_swallow_a_row_are_reported(save):
    table = read_table(save('Name,Club,Time\nRunner 001,North,5:00\nRunner 002,",5:12\nRunner 003,",5:30\n'))
    assert [doubt.rows for doubt in table.doubts] == [(3,)]


RECORDS = [{"name": "Runner 001", "time": 1.234}, {"time": None}, {"name": "Runner 003", "time": "2.5"}]


@pytest.mark.parametrize("name", ["club.json", "club.txt"])
@pytest.mark.parametrize(
    "text",
    [
        json.dumps(RECORDS, indent=1),
        json.dumps({"race": "Spring trial", "results": RECORDS}),
        "\n".join(map(json.dumps, RECORDS)),
        json.dumps([{"result": record} for record in RECORDS]),
        '{"name": ["a", "b", "c"], "time": [1.234, null, 2.5]}',
        '{"a": 1.234, "b": null, "c": 2.5}',
        '[["name", "time"], ["a", 1.234], ["b", null], ["c", 2.5]]',
        "[1.234, null, 2.5]",
    ],
)
def test_json(save, numbers, name, text):
    column = read_column(read_table(save(text, name)))
    assert (numbers(column), len(column.skipped)) == ([Fraction("1.234"), 2.5], 1)


def test_a_json_record_that_holds_a_list(attempt):
    assert "one person" in attempt('{"name": "a", "time": 312, "splits": [100, 105]}')[1][0].question
    assert attempt('{"a": {"time": 312, "laps": [{"t": 1}]}, "b": {"time": 330}}') == ([312, 330], ())
    assert attempt('{"race": "Trial", "year": 2025, "times": [312, 330]}') == ([312, 330], ())


def test_the_lists_of_a_json_file_are_its_sheets(attempt, first_answer):
    record = '{"name": "a", "time": 312, "splits": [100, 105]}'
    assert first_answer(record) == ('--sheet "top level"', [312])
    assert attempt(record, sheet="splits") == ([100, 105], ())
    team = '{"size": 2, "members": [{"name": "a", "time": %d}, {"name": "b", "time": %d}]}'
    assert first_answer(f"[{team % (5, 6)}, {team % (8, 7)}]") == ("--sheet members", [5, 6, 8, 7])
    assert first_answer('{"women": [{"t": 5}, {"t": 6}], "men": [{"t": 7}]}') == ("--sheet women", [5, 6])


def test_ages_do_not_stand_in_for_lists(attempt):
    assert attempt('[{"age": 30, "marks": [5, 6]}, {"age": 41, "marks": [7, 9]}]')[0] is None


def test_standard_input(monkeypatch, numbers):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(CLEAN.encode("utf-16"))))
    table = read_table("-")
    assert (table.path, numbers(read_column(table))) == (None, TIMES)


@pytest.mark.parametrize(
    ("content", "name", "cause"),
    [
        (b"", "a.csv", "empty"),
        (b" \n,,\n", "a.csv", "empty"),
        (b"Name,Time\n", "a.csv", "no rows"),
        (b"%PDF-1.7\n", "a.csv", "PDF"),
        (b"<html><table>", "a.xls", "web page"),
        (bytes(range(256)) * 9, "a.csv", "binary"),
        (bytes(999), "a.csv", "binary"),
        (b"PK\x03\x04 cut short", "a.xlsx", "damaged"),
        (b"\xd0\xcf\x11\xe0 cut short", "a.xls", "damaged"),
        (b"Name,Time\na,1\n", "a.xlsx", "not a workbook"),
        (b'[{"time": 1},', "a.json", "line 1"),
        (b'[{"time": 1, "time": 2}]', "a.json", "twice"),
        (b"[" * 100_000, "a.json", "nested"),
        (b"[]", "a.json", "no records"),
        (b"a,1\n" + b"x" * 1_000_001 + b",2\n", "a.csv", "one cell"),
        (b"1," * 20_000, "a.csv", "columns"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_files_that_are_no_table(save, content, name, cause):
    with pytest.raises(HedolineError, match=cause):
        read_table(save(content, name))


def test_paths_that_are_no_file(tmp_path):
    for path, cause in (tmp_path / "absent.csv", "no file"), (tmp_path, "folder"):
        with pytest.raises(HedolineError, match=cause):
            read_table(path)


@pytest.mark.parametrize(("limit", "what"), [("FILE_BYTES", "bytes"), ("ROWS", "rows"), ("CELLS", "cells")])
def test_limits(save, monkeypatch, limit, what):
    monkeypatch.setattr(file_limits, limit, 3)
    with pytest.raises(HedolineError, match=f"more than 3 {what}"):
        read_table(save(CLEAN))


def test_a_small_csv_needs_no_heavy_import(save):
    program = (
        "import sys; from hedoline.tables import *; read_column(read_table(sys.argv[1])); "
        "print(*{'python_calamine', 'xlsxwriter', 'chardet', 'numba', 'pandas'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program, save(CLEAN)], text=True).strip() == ""
