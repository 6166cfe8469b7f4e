"""Which row holds the column names, among titles, export details and units, if any row does."""

from collections import Counter
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from hedoline.model.errors import HedolineError
from hedoline.model.integers import Array
from hedoline.tables.grid import Grid
from hedoline.tables.layout.first_rows import FirstRows, Row
from hedoline.tables.read_options import ReadOptions
from hedoline.tables.vocabulary import USUAL_HEADING, heading_weight, is_result_pair

_GAP_WEIGHT = 1.5  # an empty row above counts for more than a heading-like word, less than a usual heading
_SEARCHED_ROWS = 1000


class Top(NamedTuple):
    """How a table starts. Positions count the rows that are not empty."""

    header: int | None
    first: int  # where the data starts
    headings: list[str]
    header_has_values: bool
    is_wide: bool  # most data rows have several cells


class _Merit(NamedTuple):
    """Of a candidate for the header. Earlier fields decide first."""

    named_value_columns: int
    weight: float
    distinct_cells: int
    is_terse: bool
    earliness: int


def find_top(grid: Grid, filled: Array, options: ReadOptions) -> Top:
    """A row that the user skips has no say in this, but is still one of the table's rows."""
    positions = np.flatnonzero(~np.isin(grid.lines[filled[:_SEARCHED_ROWS]], options.skip_rows))
    if options.header_row:
        header = _position(grid, filled, options.header_row)
        if header not in positions:
            positions = np.arange(max(0, header - 1), min(header + _SEARCHED_ROWS, len(filled)))
    if not len(positions):
        return Top(None, 0, [], header_has_values=False, is_wide=False)
    top = FirstRows(grid, filled[positions])
    if options.header_row is None:
        place = _likeliest_header(top)
    else:
        place = int(np.searchsorted(positions, header)) if options.header_row else None
    if place is None:
        titles = _titles(top) if options.header_row is None else []
        return Top(None, int(positions[titles[-1]]) + 1 if titles else 0, [], False, top.is_wide)
    if place >= len(top.rows):  # far down a very wide file
        return Top(header, header + 1, grid.row(filled[header]), False, top.is_wide)
    last = place + 1 if _continues_header(top, place + 1) else place
    has_values = top.rows[place].values > 0
    return Top(
        int(positions[place]), int(positions[last]) + 1, _headings(top.rows, place), has_values, top.is_wide
    )


def _position(grid: Grid, filled: Array, header_row: int) -> int:
    found = np.flatnonzero(grid.lines[filled] == header_row)
    if not len(found):
        raise HedolineError(
            f"--header-row is {header_row}, but that row is empty or not in the file. "
            "Give the number of the row with the column names, or 0 if there is none."
        )
    return int(found[0])


def _likeliest_header(top: FirstRows) -> int | None:
    for place, row in enumerate(top.rows):
        if len(row.cells) > 2 and is_result_pair(*row.cells[-2:]):  # Hedoline wrote it
            return place
    if not top.data:
        return _fullest_above_any_value(top.rows)
    candidates = _candidates(top)
    if _has_numbers_for_names(top) and not any(top.rows[place].weight for place in candidates):
        return top.data[0]
    return max(candidates, key=lambda place: _merit(top, place), default=None)


def _fullest_above_any_value(rows: list[Row]) -> int:
    first_valued = next((place for place, row in enumerate(rows) if any(row.styles)), len(rows))
    return max(range(max(1, first_valued)), key=lambda place: rows[place].filled)


def _candidates(top: FirstRows) -> list[int]:
    """The rows that could be the header: above all values, or where a new table starts below some."""
    first, last = top.data[0], top.data[-1]
    places = [place for place in range(first) if _may_be_header(top, place)]
    widest = max(row.filled for row in top.rows[: first + 1])
    for place in range(first + 1, last):
        if _may_be_header(top, place) and _starts_afresh(top, place, widest):
            places.append(place)
        widest = max(widest, top.rows[place].filled)
    return [place for place in places if not (place - 1 in places and top.is_units(top.rows[place]))]


def _may_be_header(top: FirstRows, place: int) -> bool:
    row = top.rows[place]
    has_usual_heading = row.weight >= USUAL_HEADING if row.labels or place < top.data[0] else False
    if not row.labels:  # the column of values may have no name
        return row.filled > 1 and has_usual_heading
    if len(row.labels) < row.values or top.is_title(row):
        return False
    return has_usual_heading or not top.resembles_data(row)


def _starts_afresh(top: FirstRows, place: int, widest_above: int) -> bool:
    """Whether the numbers above this row are export details. If not, it is a row with a bad cell."""
    row, below = top.rows[place : place + 2]
    if row.values or top.resembles_data(row):
        return False
    if widest_above < min(row.filled, below.filled):
        return True
    above = [top.rows[other] for other in top.data if other < place]
    are_details = all(other.cells[0].endswith(":") or other.kinds != below.kinds for other in above)
    if row.weight >= USUAL_HEADING and (row.after_gap or are_details):
        return True
    return row.weight > max(USUAL_HEADING, *(other.weight for other in top.rows[:place]))


def _has_numbers_for_names(top: FirstRows) -> bool:
    """Whether the first row of values is as in `Name, 2024, 2025`, or the `,0` that pandas writes."""
    cells = top.rows[top.data[0]].cells
    if top.data[0] == 0 and cells == ["", "0"]:
        return True
    return len(top.data) > 1 and any(
        heading_weight(cell) == USUAL_HEADING and (column in top.units or top.shapes[column, cell] == 1)
        for column, cell in enumerate(cells)
    )


def _merit(top: FirstRows, place: int) -> _Merit:
    row = top.rows[place]
    is_set_off = row.after_gap and place < top.data[0]
    return _Merit(
        named_value_columns=len(set(row.labels)) - row.values,
        weight=row.weight + _GAP_WEIGHT if is_set_off else row.weight,
        distinct_cells=len(set(row.cells) - {""}),
        is_terse=all(len(cell.split()) <= 2 for cell in row.cells),
        earliness=-place,
    )


def _titles(top: FirstRows) -> list[int]:
    return [place for place in range(top.data[0]) if top.is_title(top.rows[place])]


def _continues_header(top: FirstRows, place: int) -> bool:
    """Whether a row holds units, or the second line of headings such as `Chip` above `Time`."""
    if place >= len(top.rows):
        return False
    row = top.rows[place]
    is_headings = bool(row.labels) and all(
        heading_weight(cell) == USUAL_HEADING for cell in row.cells if cell
    )
    return top.is_units(row) or (is_headings and place + 1 < len(top.rows))


def _headings(rows: list[Row], place: int) -> list[str]:
    """A row's cells, with the cell above in front of those that repeat, as in `Gun Time`, `Chip Time`."""
    row = rows[place]
    if not place or row.after_gap or rows[place - 1].filled < 2:
        return row.cells
    counts, above, names = Counter(row.cells), "", []
    for cell, upper in zip_longest(row.cells, rows[place - 1].cells[: len(row.cells)], fillvalue=""):
        above = upper or above  # a merged cell has its text at the left
        names.append(f"{above} {cell}" if above and cell and counts[cell] > 1 else cell)
    return names
