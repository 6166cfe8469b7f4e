"""A table: the rows of a file, with its header and its data found."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from hedoline.model.errors import HedolineError
from hedoline.model.integers import Array
from hedoline.tables.footers import footer_start
from hedoline.tables.grid import Cells, Grid
from hedoline.tables.headers import Top
from hedoline.tables.phrases import listed, printable, quoted, row_span
from hedoline.tables.words import is_result_pair

_CITED = 10


@dataclass(frozen=True)
class Dialect:
    """How a text file was written, so that it can be written back the same way."""

    separator: str = ""
    line_end: str = "\n"
    declared: bool = False  # it had a `sep=` line
    plain_utf8: bool = False
    commas_in_doubt: bool = False  # its two columns may be one, with decimal commas


@dataclass(frozen=True, eq=False)
class Table:
    """Data rows are counted from 0. Titles, footers and empty rows are not among them, but stay in `grid`."""

    header: tuple[str, ...]
    grid: Grid = field(repr=False)
    body: Array = field(repr=False)  # the grid row of each data row
    header_row: int | None  # the grid row of the header
    notes: tuple[str, ...] = ()
    path: Path | None = None
    dialect: Dialect = Dialect()

    def __len__(self) -> int:
        return len(self.body)

    def cells(self, column_index: int) -> Cells:
        """The text of each data row in one column."""
        return self.grid.column(self.body, column_index)

    def row_number(self, row_index: int) -> int:
        """The line or sheet row that the user sees."""
        return int(self.grid.lines[self.body[row_index]])

    def cite(self, column_index: int, rows: Sequence[int] | Array) -> str:
        """The first few of these cells with their row numbers, for a message."""
        texts = self.grid.column(self.body[rows[:_CITED]], column_index)
        cited = [
            f"{quoted(text)} (row {self.row_number(row)})" for text, row in zip(texts, rows, strict=False)
        ]
        return listed(cited, total=len(rows))

    def sample(self, column_index: int, size: int = 300) -> list[str]:
        """Cells from the top and from all over one column."""
        spread = self.body[size :: max(1, len(self) // size)]
        return list(self.grid.column(np.append(self.body[:size], spread), column_index))

    def result_columns(self) -> list[tuple[int, int]]:
        """The group and cost columns that Hedoline added, if it wrote this table; the latest pair last."""
        return [(i, i + 1) for i in range(1, len(self.header) - 1) if is_result_pair(*self.header[i : i + 2])]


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


def made_up_name(index: int) -> str:
    return f"column {index + 1}"
