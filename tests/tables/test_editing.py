"""Corrections, latecomers and rule columns, and next week's reading of what was written."""

import tempfile

import pytest

from hedoline.model.errors import HedolineError
from hedoline.tables import edited, find_column, name_column, read_bytes, read_column, table_bytes

CLUB = b"Spring trial\nName,Club,Time\nRunner 001,N,5:12\nRunner 002,S,ill\nRunner 003,N,5:30\nTotal,,10:42\n"


def test_an_edited_copy(numbers):
    table = read_bytes(CLUB)
    copy = edited(
        table,
        rows=[["Guest", "", "6:00"]],
        columns={"club": list("ABCD"), "Pin": list("X  Y")},
        cells={(1, 2): "5:20"},
    )
    assert (numbers(read_column(copy)), read_column(copy).doubts) == ([312, 320, 330, 360], ())
    assert (copy.header, list(copy.cells(1))) == (("Name", "Club", "Time", "Pin"), list("ABCD"))
    assert [copy.row_number(row) for row in range(4)] == [3, 4, 5, 7]
    assert table.cells(2)[1] == "ill"


@pytest.mark.parametrize(
    "change", [{"cells": {(3, 0): ""}}, {"rows": [list("abcd")]}, {"columns": {"Pin": [""]}}]
)
def test_an_edit_that_does_not_fit(change):
    with pytest.raises(HedolineError):
        edited(read_bytes(CLUB), **change)


@pytest.mark.parametrize("suffix", [".csv", ".tsv", ".xlsx"])
def test_next_week(numbers, monkeypatch, suffix):
    monkeypatch.setattr(tempfile, "tempdir", "/no such folder")
    table = edited(
        read_bytes(CLUB), rows=[["Runner 004", "S", "7:00"]], columns={"together": ["1", "1", "2", "2"]}
    )
    column = read_column(table, skip_invalid=True)
    data = table_bytes(
        suffix, table, column, ["Grün", "=1+1", ""], ["0:00", "0:00", ""], without_value={1: "Grün"}
    )
    again = read_bytes(data, "groups" + suffix)
    group = find_column(again, "group")
    assert [cell.lstrip("'") for cell in again.cells(group)] == ["Grün", "Grün", "=1+1", ""]
    assert (list(again.cells(3)), name_column(again)) == (["1", "1", "2", "2"], 0)
    checked = read_column(again, exclude=[group])
    assert (numbers(checked), [each.lacks_value for each in checked.skipped]) == ([312, 330], [True, False])
    assert numbers(read_column(again, exclude=[group], keep_ungrouped=True)) == [312, 330, 420]
    assert numbers(read_column(again)) == [312, 330, 420]
