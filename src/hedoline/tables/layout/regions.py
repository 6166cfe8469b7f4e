"""Dividing a file's rows into titles, header, data and footer."""

from collections.abc import Sequence

import numpy as np

from hedoline.model.errors import HedolineError
from hedoline.model.integers import Array
from hedoline.tables.grid import Grid
from hedoline.tables.layout.footers import footer_start
from hedoline.tables.layout.headers import Top
from hedoline.tables.quoting import printable, quoted, row_span
from hedoline.tables.table import Table, made_up_name


def table_of(grid: Grid, header_row: int | None = None) -> Table:
    """Find the header and the data. `header_row` is the user's row number, or 0 for no header."""
    filled = grid.filled_rows() if len(grid) else grid.lines
    if not len(filled):
        raise HedolineError("The file is empty. Give a table with one row for each person.")
    top = Top(grid, filled)
    notes = []
    header = top.header() if header_row is None else _position(grid, filled, header_row)
    if header is not None:
        first = header + 1 + top.continues_header(header + 1)
    else:
        first = top.first_without_header() if header_row is None else 0
    if first >= len(filled):
        shown = quoted(", ".join(grid.row(filled[header or 0])))
        raise HedolineError(
            f"The file has a header ({shown}) but no rows below it. "
            "Add one row for each person, or give --header-row 0 if that row is data."
        )
    last = first + footer_start(grid, filled[first:], top.is_wide)

    def span(start: int, end: int) -> str:
        rows = row_span(grid.lines[filled[start]], grid.lines[filled[end - 1]])
        return f"{rows} ({quoted(' '.join(grid.row(filled[start])))}{', ...' if end - start > 1 else ''})"

    titles = first if header is None else header
    if header_row is None and titles:
        notes.append(f"Took {span(0, titles)} as a title, not as data. --header-row overrides this.")
    if header_row is None and header is None:
        notes.append(f"Found no header, so {span(first, first + 1)} is data. --header-row overrides this.")
    if header_row is None and header is not None and top.has_values(header):
        notes.append(f"Took {span(header, header + 1)} as the header. If it is data, give --header-row 0.")
    if header is not None and first > header + 1:
        notes.append(f"Took {span(first - 1, first)} as part of the header, not as data.")
    if last < len(filled):
        notes.append(f"Took {span(last, len(filled))} as a footer, not as data.")
    header_index = None if header is None else int(filled[header])
    body = filled[first:last]
    names = column_names(grid, body, [] if header is None else top.headings(header))
    return Table(names, grid, body, header_index, tuple(notes))


def _position(grid: Grid, filled: Array, header_row: int) -> int | None:
    if header_row == 0:
        return None
    found = np.flatnonzero(grid.lines[filled] == header_row)
    if not len(found):
        raise HedolineError(
            f"--header-row is {header_row}, but that row is empty or not in the file. "
            "Give the number of the row with the column names, or 0 if there is none."
        )
    return int(found[0])


def column_names(grid: Grid, body: Array, headings: Sequence[str]) -> tuple[str, ...]:
    """One name for each column up to the last that has a heading or any content."""
    named = max((index + 1 for index, heading in enumerate(headings) if heading), default=0)
    widths = grid.widths(body)
    width = max(named, int(widths.max()))
    while width > max(named, 1):
        cells = grid.column(body[widths >= width], width - 1)
        if any(cells.take(cells.ends > cells.starts)):
            break
        width -= 1
    padded = [*map(printable, headings), *[""] * width]
    return tuple(padded[index] or made_up_name(index) for index in range(width))
