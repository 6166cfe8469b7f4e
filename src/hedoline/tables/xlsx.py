"""The workbook that is handed out. Text is only ever written as text, so it cannot become a formula."""

import math
import re
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.exceptions import XlsxFileError

from hedoline.model.errors import HedolineError
from hedoline.model.values import Scaled
from hedoline.tables.column import Column
from hedoline.tables.notation import read_cell
from hedoline.tables.scaling import value_of
from hedoline.tables.table import Table
from hedoline.tables.writing import DATA_SHEET, SUMMARY_SHEET, Line, Summary

_ROWS, _COLUMNS, _CHARACTERS = 1_048_576, 16_384, 32_767
_DIGITS = 15
_LARGEST_EXPONENT = 290
_TIME_DIGITS, _TIME_DECIMALS = 9, 3
_DAY = 86_400
_WIDTHS = (9, 50)
_WHOLE = re.compile(r"0|-?[1-9][0-9]{0,10}")  # no leading zeros, and too short to be shown as 1E+11
_PLAIN = re.compile(_WHOLE.pattern + r"|-?(0|[1-9][0-9]{0,6})\.[0-9]{1,8}")


def write_workbook(path: Path, table: Table, column: Column, lines: Iterator[Line], summary: Summary) -> None:
    if len(table.grid) + (table.header_row is None) > _ROWS or len(table.header) + 2 > _COLUMNS:
        raise HedolineError(f"A sheet holds {_ROWS:,} rows and {_COLUMNS:,} columns. Write a .csv instead.")
    try:
        with Workbook(str(path), {"constant_memory": True}) as workbook:
            _write_data(_Sheet(workbook, DATA_SHEET), table, column, lines)
            sheet = _Sheet(workbook, SUMMARY_SHEET)
            for row, cells in enumerate(summary):
                for index, cell in enumerate(cells):
                    sheet.write(row, index, cell, str(cell))
            sheet.fit_columns()
    except XlsxFileError as error:
        raise HedolineError(
            f"Cannot write the workbook ({error}). Free some space, or write a .csv."
        ) from None


def _write_data(sheet: "_Sheet", table: Table, column: Column, lines: Iterator[Line]) -> None:
    values, unit, typed = column.values, column.values.unit, table.grid.typed
    decimals = _stored_decimals(values)
    plain = _PLAIN if table.dialect.separator == "," and unit.decimal_mark == "." else _WHOLE
    for row, (cells, source, place, added) in enumerate(lines):
        if added and source in (None, table.header_row):
            for index, name in enumerate([*cells, *added]):
                sheet.write_text(row, index, name, bold=True)
            sheet.mark_header(row)
            continue
        originals = typed[source] if typed and source is not None else ()
        for index, text in enumerate(cells):
            original = originals[index] if index < len(originals) else text
            if index == column.index and place is not None:
                if decimals is not None and (unit.duration or isinstance(original, str)):
                    value = Fraction(int(values.numerators[place]), values.denominator)
                    sheet.write_number(row, index, value, decimals, unit.duration)
                else:
                    sheet.write(row, index, original, text)
            elif typed is None and index != column.index and plain.fullmatch(text):
                sheet.write_number(row, index, Fraction(text), len(text.partition(".")[2]), duration=False)
            else:
                sheet.write(row, index, original, text, measured=bool(added))
        if place is not None:
            sheet.write(row, len(cells), int(added[0]), added[0])
            _write_cost(sheet, row, len(cells) + 1, added[1], unit.decimal_mark)
    sheet.fit_columns()


def _stored_decimals(values: Scaled) -> int | None:
    """The decimals to show, or None if real cells would lose a digit, a unit or a negative time's sign.

    It is all or none, since a column that is half text would not sort.
    """
    unit, most = values.unit, _TIME_DECIMALS if values.unit.duration else _DIGITS
    decimals = next((d for d in range(unit.decimals or 0, most + 1) if 10**d % values.denominator == 0), None)
    if decimals is None or unit.prefix or unit.suffix or (unit.duration and values.numerators.min() < 0):
        return None
    largest = int(abs(values.numerators).max()) * 10**decimals // values.denominator
    return decimals if largest < 10 ** (_TIME_DIGITS if unit.duration else _DIGITS) else None


def _write_cost(sheet: "_Sheet", row: int, index: int, text: str, mark: str) -> None:
    reading = read_cell(text)
    decimals = reading.style.decimals(mark) if reading else None
    if reading and decimals is not None and abs(reading.digits) < 10**_DIGITS:
        duration = reading.style.duration
        if abs(decimals) <= (_TIME_DECIMALS if duration else _LARGEST_EXPONENT):
            sheet.write_number(row, index, value_of(reading, mark), decimals, duration)
            return
    sheet.write_text(row, index, text)


class _Sheet:
    def __init__(self, workbook: Any, name: str) -> None:
        self._workbook, self._sheet = workbook, workbook.add_worksheet(name)
        self._formats: dict[str, Any] = {}
        self._bold = workbook.add_format({"bold": True, "bottom": 1})
        self._widths: dict[int, int] = {}

    def write(self, row: int, index: int, cell: Any, text: str, measured: bool = True) -> None:
        """A cell as its own type where a spreadsheet has one, else as its text."""
        if isinstance(cell, time):
            cell = datetime.combine(date.min, cell) - datetime.min
        if isinstance(cell, bool):
            self._sheet.write_boolean(row, index, cell)
        elif isinstance(cell, int | float | Decimal) and _is_exact(cell):
            self._sheet.write_number(row, index, float(cell))
        elif isinstance(cell, timedelta) and cell >= timedelta():
            seconds = Fraction(round(cell / timedelta(milliseconds=1)), 1000)
            self.write_number(row, index, seconds, len(text.partition(".")[2]), duration=True)
        elif isinstance(cell, date) and cell.year >= 1900:
            shown = "yyyy-mm-dd hh:mm:ss" if isinstance(cell, datetime) else "yyyy-mm-dd"
            self._sheet.write_datetime(row, index, cell, self._format(shown))
        else:
            self.write_text(row, index, text, measured=False)
        if measured:
            self._measure(index, text)

    def write_number(self, row: int, index: int, value: Fraction, decimals: int, duration: bool) -> None:
        shown = ("[h]:mm:ss" if value >= 3600 else "[m]:ss") if duration else "0"
        shown += "." + "0" * decimals if decimals > 0 else ""
        if not duration and not 0 <= decimals <= _DIGITS:
            shown = "General"
        number = float(value / _DAY if duration else value)
        self._sheet.write_number(row, index, number, self._format(shown))
        self._measure(index, shown + "0" * (0 if duration else len(str(int(value)))))

    def write_text(self, row: int, index: int, text: str, bold: bool = False, measured: bool = True) -> None:
        if len(text) > _CHARACTERS:
            raise HedolineError(
                f"A cell in row {row + 1} has more than the {_CHARACTERS:,} characters that xlsx allows. "
                "Shorten it, or write a .csv instead."
            )
        if text.startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter would take this for its own markup and write it unescaped.
            self._sheet.write_rich_string(row, index, text[:1], text[1:2], text[2:])
        elif text:
            self._sheet.write_string(row, index, text, self._bold if bold else None)
        if measured:
            self._measure(index, text)

    def mark_header(self, row: int) -> None:
        """Keep the header in view and on every printed page."""
        self._sheet.repeat_rows(row)
        if row < 10:
            self._sheet.freeze_panes(row + 1, 0)

    def fit_columns(self) -> None:
        for index, width in self._widths.items():
            self._sheet.set_column(index, index, min(max(width + 2, _WIDTHS[0]), _WIDTHS[1]))

    def _measure(self, index: int, text: str) -> None:
        self._widths[index] = max(self._widths.get(index, 0), len(text))

    def _format(self, shown: str) -> Any:
        if shown not in self._formats:
            self._formats[shown] = self._workbook.add_format({"num_format": shown})
        return self._formats[shown]


def _is_exact(number: int | float | Decimal) -> bool:
    """Whether the number survives the 16 digits that XlsxWriter stores."""
    if isinstance(number, float):
        return math.isfinite(number)
    return Decimal(f"{float(Decimal(number)):.16g}") == number
