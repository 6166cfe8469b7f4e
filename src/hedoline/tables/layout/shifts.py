"""Rows whose cells were pushed to the right by a separator without quotes around it."""

from collections import Counter

import numpy as np

from hedoline.model.integers import Array
from hedoline.tables.layout.column_choice import value_columns
from hedoline.tables.notation import read_cell
from hedoline.tables.table import Table
from hedoline.tables.vocabulary import is_marker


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
