"""One sheet of a workbook. Text is only ever written as text, so it cannot become a formula."""

import math
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from fractions import Fraction
from typing import Any

from hedoline.model.errors import HedolineError

DIGITS = 15  # what a spreadsheet keeps of a number
_CHARACTERS = 32_767
_DAY = 86_400
_NARROWEST, _WIDEST = 9, 50


class SheetWriter:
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
        if not duration and not 0 <= decimals <= DIGITS:
            shown = "General"
        number = float(value / _DAY if duration else value)
        self._sheet.write_number(row, index, number, self._format(shown))
        self._measure(index, shown if duration else f"{int(value)}{shown}")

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
            self._sheet.set_column(index, index, min(max(width + 2, _NARROWEST), _WIDEST))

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
