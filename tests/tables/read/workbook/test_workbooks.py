from datetime import date
from fractions import Fraction

import pytest
import xlsxwriter
import xlwt
from odf import opendocument, table, text

from hedoline.model.errors import HedolineError
from hedoline.tables import file_limits, read_column, read_table

DAY = 86400
RACE = [["Name", "Time"], ["Runner 001", 12], ["Runner 002", 13]]


@pytest.fixture
def workbook(tmp_path):
    """Sheets by name. A cell is a value, or a value and its number format."""

    def workbook(options=None, **sheets):
        with xlsxwriter.Workbook(tmp_path / "club.xlsx", options) as book:
            for name, rows in sheets.items():
                sheet = book.add_worksheet(name)
                for row, cells in enumerate(rows):
                    for index, cell in enumerate(cells):
                        value, shown = cell if isinstance(cell, tuple) else (cell, "General")
                        sheet.write(row, index, value, book.add_format({"num_format": shown}))
                if name == "Hidden":
                    sheet.hide()
        return tmp_path / "club.xlsx"

    return workbook


@pytest.mark.parametrize("date_1904", [False, True])
def test_time_cells(workbook, numbers, date_1904):
    cells = [
        (64.95 / DAY, "mm:ss.00"),
        (1.5, "[h]:mm:ss"),
        (1.25, "h:mm:ss"),
        (1, "h:mm"),
        "5:12",
        (0.5, "h:mm"),
    ]
    path = workbook({"date_1904": date_1904}, Race=[["Time"], *([cell] for cell in cells)])
    assert numbers(path) == [Fraction("64.95"), 1.5 * DAY, 1.25 * DAY, DAY, 312, DAY / 2]


def test_dates_are_not_values(workbook):
    born = [[(date(year, 1, 2), "yyyy-mm-dd"), year] for year in (1990, 1904)]
    read = read_table(workbook(Race=[["Born", "Rating"], *born]))
    assert (list(read.cells(0)), read_column(read).name) == (["1990-01-02", "1904-01-02"], "Rating")


def test_real_numbers_have_no_decimal_mark(workbook, numbers):
    path = workbook(Race=[["Rating"], [1.234], [987], ["2,5"], [0.3000000000000001]])
    assert numbers(path) == [Fraction("1.234"), 987, 2.5, Fraction("0.3")]


def test_a_table_away_from_the_corner(workbook):
    read = read_table(workbook(Race=[[], ["", "Spring trial"], [], *(["", *row] for row in RACE)]))
    assert (read.header, read.row_number(0), len(read)) == (("column 1", "Name", "Time"), 5, 2)


def test_choosing_a_sheet(workbook, numbers):
    assert numbers(workbook(Notes=[["Timed by hand"], ["Version", 2]], Empty=[], Race=RACE, Hidden=RACE)) == [
        12,
        13,
    ]
    path = workbook(Spring=RACE, Autumn=RACE[:2] + RACE[1:])
    with pytest.raises(HedolineError, match=r"(?s)--sheet Spring.*--sheet Autumn"):
        read_table(path)
    assert len(read_table(path, sheet=" autumn")) == len(read_table(path, sheet="2")) == 3
    with pytest.raises(HedolineError, match='no sheet "Winter"'):
        read_table(path, sheet="Winter")


def test_xls(tmp_path, numbers):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Race")
    sheet.write(0, 0, "Time")
    for row, seconds in enumerate([312, 90000], 1):
        sheet.write(row, 0, seconds / DAY, xlwt.easyxf(num_format_str="[h]:mm:ss"))
    book.save(tmp_path / "club.xls")
    assert numbers(tmp_path / "club.xls") == [312, 90000]


def test_ods(tmp_path, numbers):
    book, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Race")
    for value in "PT00H05M12S", "PT00H01M04.95S", "PT25H00M00S":
        row, cell = table.TableRow(), table.TableCell(valuetype="time", timevalue=value)
        cell.addElement(text.P(text="a time"))
        row.addElement(cell)
        sheet.addElement(row)
    book.spreadsheet.addElement(sheet)
    book.save(tmp_path / "club.ods")
    assert numbers(tmp_path / "club.ods") == [312, Fraction("64.95"), 90000]


def test_a_workbook_that_unpacks_too_large(workbook, monkeypatch):
    monkeypatch.setattr(file_limits, "UNPACKED_BYTES", 1000)
    with pytest.raises(HedolineError, match="unpacked"):
        read_table(workbook(Race=RACE))


def test_a_workbook_cut_short(workbook, save):
    with pytest.raises(HedolineError, match="damaged"):
        read_table(save(workbook(Race=RACE).read_bytes()[:-300], "cut.xlsx"))
