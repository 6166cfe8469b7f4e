"""Rows that can be read but may not mean what they seem to."""

import re
from itertools import islice

import numpy as np

from hedoline.model.integers import Array
from hedoline.model.values import Scaled
from hedoline.tables.layout.footers import is_total, texts_of
from hedoline.tables.layout.headers import shape_of
from hedoline.tables.table import Table
from hedoline.tables.vocabulary import TOTALS

_FEWEST_VALUES = 5
_SAMPLE = 10_000
_FENCE = 10  # times the spread of the middle half; for durations also times the median
_GAP = 2
_FOOTER_ROWS = 5
_MANY_HOURS = 10
_OTHER_SCALE = 15  # a slip of one field is a factor of 60, less the spread of the times
_UNLIKELY = 300  # the spread, in steps of the last digit, from which a person seldom hits the mean
_SEARCHED_BYTES = 4_000_000  # some 100,000 rows; nobody puts subtotals in a longer table
_MOST_HITS = 200


def warnings(table: Table, index: int, values: Scaled, rows: Array) -> list[str]:
    """Notes on the values of a column, which stand in these data rows."""
    notes = []
    far = rows[far_outliers(values)]
    (first,) = table.grid.column(table.body[rows[:1]], index)
    if re.fullmatch(r"\d+:\d\d", first) and _is_headed_hours(table, index):
        notes.append(
            f"Warning: the heading says hours and minutes, but {table.cite(index, rows[:1])} is read as "
            "minutes and seconds. Write times as in 3:15:00 or 3:15 h."
        )
    hours = np.setdiff1d(rows[_minutes_as_hours(values, first)], far)
    if not len(hours) and len(np.setdiff1d(short := rows[_far_shorter(values)], far)):
        notes.append(
            f"Warning: read as far shorter than the other times: {table.cite(index, short)}. "
            "3:15 is 3 minutes and 25.12 is 25 seconds; write 3:15:00 or 25:12 if those were meant."
        )
    if len(far):
        notes.append(
            f"Warning: far from all other values, but kept: {table.cite(index, far)}. "
            "Correct a slip in the file, or leave the value out with --missing."
        )
    if len(hours):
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
    if _ends_with_total(table, values.numerators, rows):
        totals = np.union1d(totals, rows[-1:])
    if len(totals):
        notes.append(
            f"Warning: looks like a total or an average, but kept: {table.cite(index, totals)}. "
            "Delete such a row if it is not a person."
        )
    return notes


def _is_headed_hours(table: Table, index: int) -> bool:
    top = table.body[0] if table.header_row is None else table.header_row
    headings = table.grid.column(np.arange(top, table.body[0]), index)
    return any(re.search(r"(?i)\bh+:m+\b(?!:)", heading) for heading in headings)


def _ends_with_total(table: Table, numbers: Array, rows: Array) -> bool:
    """Whether the last value is the sum or the mean of the others, and by more than chance."""
    if len(numbers) < 3:
        return False
    others, last = numbers[:-1], int(numbers[-1])
    total = int(others.sum())
    if not last or (last != total and abs(last * len(others) - total) >= len(others)):
        return False
    above, own = (texts_of(table.grid.row(table.body[row])) for row in rows[-2:])
    if above and not own:
        return True
    unlike = list(map(shape_of, above)) != list(map(shape_of, own))
    return unlike and len(others) >= _FEWEST_VALUES and int(others.max() - others.min()) >= _UNLIKELY


def _minutes_as_hours(values: Scaled, first_text: str) -> Array:
    """The places of whole minutes of many hours beside far shorter times, or of times that all end in :00."""
    numbers, minute = values.numerators, 60 * values.denominator
    if not values.unit.duration:
        return np.arange(0)
    in_hours = len(numbers) > 2 and first_text.count(":") == 2 and numbers.min() >= 60 * minute
    if in_hours and not (numbers % minute).any():
        return np.arange(len(numbers))
    long = numbers >= _MANY_HOURS * 60 * minute
    if long.all() or not long.any() or (numbers[long] % minute).any():
        return np.arange(0)
    return np.flatnonzero(long & (int(numbers[~long].max()) * _FENCE < int(numbers[long].min())))


def _far_shorter(values: Scaled) -> Array:
    """The places of times on another scale than the rest, where they are too many to count as outliers."""
    if not values.unit.duration:
        return np.arange(0)
    sample = _sorted_sample(values.numerators)
    tail = len(sample) // 10
    sample = sample[tail : len(sample) - tail]
    gaps = np.flatnonzero((sample[:-1] > 0) & (sample[1:] // _OTHER_SCALE >= sample[:-1]))
    return np.flatnonzero(values.numerators <= sample[gaps[0]]) if len(gaps) else gaps


def _sorted_sample(numbers: Array) -> Array:
    return np.sort(numbers[:: max(1, len(numbers) // _SAMPLE)])


def far_outliers(values: Scaled) -> Array:
    """The places of values far from the middle half and set off from the rest, which a long tail is not."""
    numbers = values.numerators
    if len(numbers) < _FEWEST_VALUES:
        return np.arange(0)
    sample = _sorted_sample(numbers)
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


def _called_totals(table: Table) -> Array:
    """The data rows whose label calls them a total. A search of the bytes spares decoding every row."""
    grid, text = table.grid, table.grid.data[:_SEARCHED_BYTES].lower()
    hits = [hit.start() for word in TOTALS for hit in islice(re.finditer(word.encode(), text), _MOST_HITS)]
    if not hits:
        return np.arange(0)
    # A row takes at least one byte, so no later row starts within the text.
    starts = grid.edges[grid.firsts[: len(text)]]
    found = np.unique(np.searchsorted(starts, hits, side="right") - 1).tolist()
    totals = [row for row in found if is_total(grid.row(row))]
    return np.flatnonzero(np.isin(table.body, totals)) if totals else np.arange(0)
