"""xlsx, xls and ods, read by calamine."""

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from fractions import Fraction
from typing import Any

from python_calamine import CalamineSheet, CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from hedoline.model.errors import HedolineError
from hedoline.model.units import Unit
from hedoline.tables.doubts import Doubt
from hedoline.tables.quoting import listed, printable, quoted
from hedoline.tables.read.sheets import Merge, Sheet, find_sheet, sheet_answers, table_among
from hedoline.tables.read.workbook.archives import Archive
from hedoline.tables.read.workbook.surveys import Survey
from hedoline.tables.read_options import ReadOptions
from hedoline.tables.table import Table
from hedoline.tables.vocabulary import DATA_SHEET, SUMMARY_SHEET, key

_NOISE_FREE_DIGITS = 12
# A time of over 24 hours in a format such as h:mm arrives as a date just after its date system's day 0.
_DAY_ZERO = {1900: datetime(1899, 12, 31), 1904: datetime(1904, 1, 1)}
_LONGEST_TIME = timedelta(days=59)
# In ods, calamine hands such a time over unread.
_ODS_TIME = re.compile(r"(-?)PT(\d{1,9})H(\d\d?)M(\d\d?(?:\.\d+)?)S")


def read_workbook(data: bytes, options: ReadOptions) -> Table:
    with _explained(data):
        archive = Archive(data) if data.startswith(b"PK") else None
        surveys = archive.survey(()) if archive and archive.loads_whole else {}
        workbook = CalamineWorkbook.from_filelike(archive.file() if archive else io.BytesIO(data))
        listing = [each for each in workbook.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
        names = tuple(each.name for each in listing)
        visible = [each.name for each in listing if each.visible == SheetVisibleEnum.Visible]
        wanted = _wanted(names, visible, options.sheet)
        if archive and not archive.loads_whole:
            surveys = archive.survey(wanted)
            if any(survey.strays for survey in surveys.values()):
                workbook = CalamineWorkbook.from_filelike(archive.file())
        sheets = [_sheet(workbook.get_sheet_by_name(name), surveys.get(name, Survey())) for name in wanted]
    table = replace(table_among(sheets, options, "sheet"), sheets=names)
    if table.sheet not in visible:
        doubt = Doubt(f"Using sheet {quoted(wanted[0])}, which is hidden.", sheet_answers(visible))
        return replace(table, doubts=(doubt, *table.doubts))
    if options.sheet is not None and key(options.sheet) != key(wanted[0]):
        return replace(table, notes=(f"Using sheet {quoted(wanted[0])}.", *table.notes))
    return table


def _wanted(names: tuple[str, ...], visible: list[str], sheet: str | None) -> list[str]:
    """The sheet asked for, or every sheet that could be meant."""
    if sheet is not None:
        return [find_sheet(names, sheet)]
    if not visible:
        raise HedolineError("The workbook has no visible sheet. Give --sheet.")
    return [DATA_SHEET] if visible == [DATA_SHEET, SUMMARY_SHEET] else visible


@contextmanager
def _explained(data: bytes) -> Iterator[None]:
    try:
        yield
    except (HedolineError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in calamine's Rust is not an Exception
        if isinstance(error, PasswordError) or "EncryptedPackage".encode("utf-16-le") in data:
            raise HedolineError("The workbook has a password. Save a copy without one.") from None
        raise HedolineError(
            f"The workbook is damaged or is not xlsx, xls or ods ({printable(str(error))[:100]}). "
            "Open it in a spreadsheet program and save it again."
        ) from None


def _sheet(source: CalamineSheet, survey: Survey) -> Sheet:
    rows: list[list[Any]] = source.to_python(skip_empty_area=False)
    _mend_times(rows)
    for (row, column), days in survey.negative.items():
        # calamine makes 23:58:30 of minus 1:30.
        if row < len(rows) and isinstance(rows[row][column], time) and -days < _LONGEST_TIME.days:
            rows[row][column] = timedelta(days=days)
    merges = [
        Merge(left, top, bottom)
        for (top, left), (bottom, _) in source.merged_cell_ranges or ()
        if bottom > top
    ]
    sheet = Sheet(
        source.name, [[*map(_text, row)] for row in rows], rows, survey.hidden_rows, merges + survey.merges
    )
    if survey.strays:
        question = f"Left out what is far from the table, in cell {listed(survey.strays, 5)}."
        sheet.doubts = (Doubt(f"{question} If it belongs to the table, move it there."),)
    return sheet


def _mend_times(rows: list[list[Any]]) -> None:
    for column in range(len(rows[0]) if rows else 0):
        for row in rows:
            if isinstance(row[column], str) and (match := _ODS_TIME.fullmatch(row[column])):
                elapsed = timedelta(hours=int(match[2]), minutes=int(match[3]), seconds=float(match[4]))
                row[column] = -elapsed if match[1] else elapsed
        dated = [row for row in rows if isinstance(row[column], date)]
        times = [_as_time(row[column]) for row in dated]
        if None not in times:
            for row, as_time in zip(dated, times, strict=True):
                row[column] = as_time


def _as_time(day: date) -> timedelta | None:
    if day.year not in _DAY_ZERO:
        return None
    elapsed = (day if isinstance(day, datetime) else datetime.combine(day, time())) - _DAY_ZERO[day.year]
    return elapsed if elapsed < _LONGEST_TIME else None


def _text(cell: Any) -> str:
    if isinstance(cell, str):
        return cell
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, float):
        if cell.is_integer() and abs(cell) < 1e16:
            return str(int(cell))
        # A formula's 0.30000000000000004 is the 0.3 that the sheet shows.
        shown = float(f"{cell:.15g}")
        return repr(shown if shown == float(f"{cell:.{_NOISE_FREE_DIGITS}g}") else cell).removesuffix(".0")
    if isinstance(cell, time):
        cell = datetime.combine(date.min, cell) - datetime.min
    if isinstance(cell, timedelta):
        return Unit(duration=True).format(Fraction(round(cell / timedelta(milliseconds=1)), 1000))
    return str(cell)
