"""xlsx, xls and ods, read by calamine."""

import io
import re
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from fractions import Fraction
from typing import Any

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from hedoline.model.errors import HedolineError
from hedoline.model.units import Unit
from hedoline.tables.doubts import Answer, Doubt, DoubtError
from hedoline.tables.grid import Grid, grid_of
from hedoline.tables.layout.column_choice import value_columns
from hedoline.tables.layout.regions import table_of
from hedoline.tables.quoting import listed, printable, quoted
from hedoline.tables.read.archives import check_archive
from hedoline.tables.table import Table
from hedoline.tables.vocabulary import DATA_SHEET, SUMMARY_SHEET, key

_NOISE_FREE_DIGITS = 12
# A time of over 24 hours in a format such as h:mm arrives as a date just after its date system's day 0.
_DAY_ZERO = {1900: datetime(1899, 12, 31), 1904: datetime(1904, 1, 1)}
_LONGEST_TIME = timedelta(days=59)
# In ods, calamine hands such a time over unread.
_ODS_TIME = re.compile(r"(-?)PT(\d{1,9})H(\d\d?)M(\d\d?(?:\.\d+)?)S")


def read_workbook(data: bytes, sheet: str | None, header_row: int | None) -> Table:
    every, sheets = _load(data, sheet)
    tables, errors = {}, []
    for name, rows in sheets.items():
        try:
            tables[name] = replace(table_of(_grid(rows), header_row), sheet=name, sheets=every)
        except HedolineError as error:
            errors.append(error)
    if not tables:
        raise errors[0] if errors else HedolineError("The workbook has no visible sheet. Give --sheet.")
    if len(sheets) == 1:
        return next(iter(tables.values()))
    valued = [name for name, table in tables.items() if value_columns(table)]
    names = [name for name in valued if len(tables[name]) > 1] or valued or list(tables)
    if len(names) > 1:
        answers = tuple(Answer(printable(name), {"sheet": name}) for name in names)
        raise DoubtError(Doubt("The workbook has several sheets with data. Which one is meant?", answers))
    table = tables[names[0]]
    note = f"Using sheet {quoted(names[0])}, the only one with a table. --sheet chooses another."
    return replace(table, notes=(note, *table.notes))


def _load(data: bytes, sheet: str | None) -> tuple[tuple[str, ...], dict[str, list[list[Any]]]]:
    """The rows of the sheet asked for, or of every sheet that could be meant."""
    try:
        if data.startswith(b"PK"):
            check_archive(data)
        with CalamineWorkbook.from_filelike(io.BytesIO(data)) as workbook:
            sheets = [each for each in workbook.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
            names = [each.name for each in sheets if each.visible == SheetVisibleEnum.Visible]
            if sheet is not None:
                names = [_find_sheet([each.name for each in sheets], sheet)]
            elif names == [DATA_SHEET, SUMMARY_SHEET]:
                names = [DATA_SHEET]
            return tuple(each.name for each in sheets), {
                name: workbook.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in names
            }
    except (HedolineError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in calamine's Rust is not an Exception
        if isinstance(error, PasswordError) or "EncryptedPackage".encode("utf-16-le") in data:
            raise HedolineError("The workbook has a password. Save a copy without one.") from None
        raise HedolineError(
            f"The workbook is damaged or is not xlsx, xls or ods ({printable(str(error))[:100]}). "
            "Open it in a spreadsheet program and save it again."
        ) from None


def _find_sheet(names: list[str], wanted: str) -> str:
    matches = [wanted] if wanted in names else [name for name in names if key(name) == key(wanted)]
    if len(matches) == 1:
        return matches[0]
    numbered = {str(number): name for number, name in enumerate(names, 1)}
    if wanted.strip() in numbered:
        return numbered[wanted.strip()]
    raise HedolineError(
        f"There is no sheet {quoted(wanted)}. Give --sheet one of {listed([*map(quoted, names)])}, "
        "or a number from 1."
    )


def _grid(rows: list[list[Any]]) -> Grid:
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
    return grid_of(enumerate(([*map(_text, row)] for row in rows), 1), rows)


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
