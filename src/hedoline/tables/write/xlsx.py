"""The workbook that is handed out: the user's rows with real numbers and times, and a summary."""

import io
import re
from contextlib import suppress
from fractions import Fraction
from tempfile import TemporaryDirectory
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.exceptions import XlsxFileError

from hedoline.model.errors import HedolineError
from hedoline.model.values import Scaled
from hedoline.tables.notation import read_cell
from hedoline.tables.values.scaling import value_of
from hedoline.tables.vocabulary import DATA_SHEET, SUMMARY_SHEET
from hedoline.tables.write.output_rows import GroupedTable
from hedoline.tables.write.xlsx_cells import DIGITS, SheetWriter

_ROWS, _COLUMNS = 1_048_576, 16_384
_CELLS_IN_MEMORY = 500_000
_LARGEST_EXPONENT = 290
_TIME_DIGITS, _TIME_DECIMALS = 9, 3
_WHOLE = re.compile(r"0|-?[1-9][0-9]{0,10}")  # no leading zeros, and too short to be shown as 1E+11
_PLAIN = re.compile(_WHOLE.pattern + r"|-?(0|[1-9][0-9]{0,6})\.[0-9]{1,8}")


def workbook_bytes(grouped: GroupedTable, in_memory: bool) -> bytes:
    """A large workbook is put together in a private temporary folder, unless it must stay `in_memory`."""
    table = grouped.table
    rows = len(table.grid) + 1 if table.header_row is None else len(table.grid)
    columns = len(table.header) + 2
    if rows > _ROWS or columns > _COLUMNS:
        raise HedolineError(f"A sheet holds {_ROWS:,} rows and {_COLUMNS:,} columns. Write a .csv instead.")
    if in_memory or rows * columns <= _CELLS_IN_MEMORY:
        return _build(grouped, {"in_memory": True})
    try:
        with TemporaryDirectory(prefix="hedoline-", ignore_cleanup_errors=True) as folder:
            return _build(grouped, {"constant_memory": True, "tmpdir": folder})
    except (OSError, XlsxFileError) as error:
        raise HedolineError(
            f"Cannot put the workbook together in the folder for temporary files ({error}). "
            "Free some space, or write a .csv."
        ) from None


def _build(grouped: GroupedTable, settings: dict[str, Any]) -> bytes:
    file = io.BytesIO()
    workbook = Workbook(file, settings)
    try:
        _write_data(SheetWriter(workbook, DATA_SHEET), grouped)
        sheet = SheetWriter(workbook, SUMMARY_SHEET)
        for row, cells in enumerate(grouped.summary):
            for index, cell in enumerate(cells):
                sheet.write(row, index, cell, str(cell))
        sheet.fit_columns()
        workbook.close()
    except BaseException:
        _close_temporary_files(workbook)
        raise
    return file.getvalue()


def _close_temporary_files(workbook: Any) -> None:
    """XlsxWriter leaves them open after a failure, and on a full disk each would fail again at exit."""
    for sheet in workbook.worksheets():
        for file in filter(None, (sheet.row_data_fh, sheet.fh)):
            with suppress(OSError):
                file.close()


def _write_data(sheet: SheetWriter, grouped: GroupedTable) -> None:
    table, column = grouped.table, grouped.column
    values, unit, typed = column.values, column.values.unit, table.grid.typed
    decimals = _stored_decimals(values)
    plain = _PLAIN if table.dialect.separator == "," and unit.decimal_mark == "." else _WHOLE
    for row, line in enumerate(grouped.rows()):
        if line.is_header:
            for index, name in enumerate([*line.cells, *line.added]):
                sheet.write_text(row, index, name, bold=True)
            sheet.mark_header(row)
            continue
        originals = typed[line.grid_row] if typed and line.grid_row is not None else ()
        for index, text in enumerate(line.cells):
            original = originals[index] if index < len(originals) else text
            if index == column.index and line.value_index is not None:
                if decimals is not None and (unit.duration or isinstance(original, str)):
                    value = Fraction(int(values.numerators[line.value_index]), values.denominator)
                    sheet.write_number(row, index, value, decimals, unit.duration)
                else:
                    sheet.write(row, index, original, text)
            elif typed is None and index != column.index and plain.fullmatch(text):
                sheet.write_number(row, index, Fraction(text), len(text.partition(".")[2]), duration=False)
            else:
                sheet.write(row, index, original, text, measured=bool(line.added))
        if line.added:
            group, cost = line.added
            sheet.write(row, len(line.cells), int(group) if _WHOLE.fullmatch(group) else group, group)
            _write_cost(sheet, row, len(line.cells) + 1, cost, unit.decimal_mark)
    sheet.fit_columns()


def _stored_decimals(values: Scaled) -> int | None:
    """The decimals to show, or None if real cells would lose a digit, a unit or a negative time's sign.

    It is all or none, since a column that is half text would not sort.
    """
    unit, most = values.unit, _TIME_DECIMALS if values.unit.duration else DIGITS
    decimals = next((d for d in range(unit.decimals or 0, most + 1) if 10**d % values.denominator == 0), None)
    if decimals is None or unit.prefix or unit.suffix or (unit.duration and values.numerators.min() < 0):
        return None
    largest = int(abs(values.numerators).max()) * 10**decimals // values.denominator
    return decimals if largest < 10 ** (_TIME_DIGITS if unit.duration else DIGITS) else None


def _write_cost(sheet: SheetWriter, row: int, index: int, text: str, mark: str) -> None:
    cell = read_cell(text)
    decimals = cell.style.decimals(mark) if cell else None
    if cell and decimals is not None and abs(cell.digits) < 10**DIGITS:
        duration = cell.style.duration
        if abs(decimals) <= (_TIME_DECIMALS if duration else _LARGEST_EXPONENT):
            sheet.write_number(row, index, value_of(cell, mark), decimals, duration)
            return
    sheet.write_text(row, index, text)
