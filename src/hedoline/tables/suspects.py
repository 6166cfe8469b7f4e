"""Rows that can be read but may not mean what they seem to."""

import re
from collections import Counter

import numpy as np

from hedoline.model.integers import Array
from hedoline.model.values import Scaled
from hedoline.tables.choosing import value_columns
from hedoline.tables.notation import read_cell
from hedoline.tables.table import Table
from hedoline.tables.words import is_marker

_FEWEST_VALUES = 5
_SAMPLE = 10_000
_FENCE = 10  # times the spread of the middle half; for durations also times the median
_GAP = 2
_FOOTER_ROWS = 5
_MANY_HOURS = 10


def warnings(table: Table, index: int, values: Scaled, rows: Array) -> list[str]:
    """Notes on the values of a column, which stand in these data rows."""
    notes = []
    if len(far := rows[far_outliers(values)]):
        notes.append(
            f"Warning: far from all other values, but kept: {table.cite(index, far)}. "
            "Correct a slip in the file, or leave the value out with --missing."
        )
    if len(hours := np.setdiff1d(rows[_minutes_as_hours(values)], far)):
        notes.append(
            f"Warning: read as hours, but perhaps meant as minutes and seconds: {table.cite(index, hours)}. "
            "A spreadsheet takes 45:16 for 45 hours; type 0:45:16 there."
        )
    gaps = np.flatnonzero(np.diff(table.body) > 1) + 1
    if len(gaps) == 1 and len(table) - gaps[0] <= min(_FOOTER_ROWS, gaps[0]) and rows[-1] >= gaps[0]:
        notes.append(
            f"Set apart by an empty row, but kept: {table.cite(index, rows[rows >= gaps[0]])}. "
            "Delete such a row if it is not a person."
        )
    totals = _called_totals(table)
    totals = totals[np.isin(totals, rows)] if len(totals) else totals
    if _ends_with_sum(values.numerators) and not table.grid.row(table.body[rows[-1]])[0]:
        totals = np.append(totals, rows[-1])
    if len(totals):
        notes.append(
            f"Warning: looks like a total, but kept: {table.cite(index, totals)}. "
            "Delete such a row if it is not a person."
        )
    return notes


def _ends_with_sum(numbers: Array) -> bool:
    return len(numbers) > 2 and bool(numbers[-1] and numbers[:-1].sum() == numbers[-1])


def _minutes_as_hours(values: Scaled) -> Array:
    """The places of whole minutes of many hours, where the other times are far shorter."""
    numbers, minute = values.numerators, 60 * values.denominator
    long = numbers >= _MANY_HOURS * 60 * minute
    if not values.unit.duration or long.all() or not long.any() or (numbers[long] % minute).any():
        return np.arange(0)
    return np.flatnonzero(long & (int(numbers[~long].max()) * _FENCE < int(numbers[long].min())))


def far_outliers(values: Scaled) -> Array:
    """The places of values far from the middle half and set off from the rest, which a long tail is not."""
    numbers = values.numerators
    if len(numbers) < _FEWEST_VALUES:
        return np.arange(0)
    sample = np.sort(numbers[:: max(1, len(numbers) // _SAMPLE)])
    low, middle, high = (int(sample[(len(sample) - 1) * quarter // 4]) for quarter in (1, 2, 3))
    spread = high - low or max(abs(middle), values.denominator)
    far = np.zeros(len(numbers), bool)
    for distances, fence in (numbers - middle, high - middle), (middle - numbers, middle - low):
        beyond = distances > fence + _FENCE * spread
        if beyond.any():
            steps = np.append(distances[~beyond].max(), np.sort(distances[beyond]))
            gaps = np.flatnonzero(steps[1:] // _GAP >= steps[:-1])
            if len(gaps):
                far |= distances >= steps[gaps[0] + 1]
    if values.unit.duration and low > 0 and high < 3 * low:
        short = numbers < middle // _FENCE  # 45.16 typed for 45:16
        if short.any() and numbers[short].max() * _GAP <= numbers[~short].min():
            far |= short
    return np.flatnonzero(far)


def shifted_rows(table: Table) -> Array:
    """The data rows with more cells than the header, where a separator in a cell may have moved the rest."""
    separator = table.dialect.separator
    widths = table.grid.widths(table.body)
    if not separator:
        return np.arange(0)
    if table.header_row is None:
        expected = int(np.bincount(widths).argmax())
    else:
        expected = len(table.grid.row(table.header_row))
    wide = np.flatnonzero(widths > expected)
    if not len(wide):
        return wide
    spilled = np.zeros(len(wide), bool)
    for index in range(expected, len(table.header)):
        spilled |= _filled(table, wide, index)
    if table.header_row is not None:
        # Where every line ends with a separator, the spill lands under the header's own empty cell.
        for index, heading in reversed([*enumerate(table.grid.row(table.header_row))]):
            if heading:
                break
            spilled |= _filled(table, wide, index)
    doubtful = spilled | (widths[wide] != np.bincount(widths).argmax())
    # Commas also occur in numbers, so after one nothing shows that the cells have moved.
    shifted = spilled & (separator == ",")
    for index in value_columns(table) if doubtful.any() else ():
        cells = table.grid.column(table.body[wide[doubtful]], index)
        units = Counter(map(_unit, table.sample(index)))
        usual = max(units.keys() - {None}, key=units.__getitem__, default=None)
        shifted[doubtful] |= np.array([_unit(cell) != usual and not is_marker(cell) for cell in cells])
    return wide[shifted]


def _unit(cell: str) -> tuple[str, str] | None:
    reading = read_cell(cell)
    return None if reading is None else reading.style.affix


def _filled(table: Table, rows: Array, index: int) -> Array:
    cells = table.grid.column(table.body[rows], index)
    filled = np.asarray(cells.ends > cells.starts)
    filled[filled.copy()] = [bool(cell) for cell in cells.take(filled)]
    return filled


def _called_totals(table: Table) -> Array:
    """The data rows whose first cell calls them a total."""
    grid = table.grid
    starts = grid.edges[grid.firsts[table.body]]
    codes = np.frombuffer(grid.data, np.uint8)
    rows = np.arange(len(table))
    # Two letters rule out nearly every row before any text is decoded.
    for offset, letters in enumerate((b"tsg", b"our")):
        wanted = np.zeros(256, bool)
        wanted[[*letters, *letters.upper()]] = True
        rows = rows[wanted[codes.take(starts[rows] + offset, mode="clip")]]
    total = re.compile(rb"(?i)(grand |sub-? ?)?totals?\b")
    return rows[[total.match(grid.data, start) is not None for start in starts[rows].tolist()]]
