"""A table: the rows of a file, with its header and its data found."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import numpy as np

from hedoline.model.errors import HedolineError
from hedoline.model.integers import Array
from hedoline.tables.doubts import Doubt
from hedoline.tables.grid import Cells, Grid
from hedoline.tables.quoting import listed, quoted
from hedoline.tables.vocabulary import RULES, is_result_pair, key

_CITED = 10
_ROWS_OF_A_DOUBT = 1000


def _no_rows() -> Array:
    return np.arange(0)


class ResultColumns(NamedTuple):
    group: int
    cost: int


class Dialect(NamedTuple):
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
    dialect: Dialect = field(default_factory=Dialect)
    doubts: tuple[Doubt, ...] = ()
    sheet: str | None = None  # which of a workbook's `sheets`, or of a web page's tables, this is
    sheets: tuple[str, ...] = ()
    hidden: Array = field(default_factory=_no_rows, repr=False)  # the data rows that the sheet does not show
    shifted: Array = field(default_factory=_no_rows, repr=False)  # those that a separator pushed to the right
    added_rows: int = 0  # the last data rows, which the user typed in after the file was read

    def __len__(self) -> int:
        return len(self.body)

    def cells(self, column_index: int) -> Cells:
        """The text of each data row in one column."""
        return self.grid.column(self.body, column_index)

    def is_empty(self, column_index: int) -> Array:
        """For each data row, whether it has nothing at all in one column."""
        cells = self.cells(column_index)
        return np.asarray(cells.starts == cells.ends)

    def row_number(self, row_index: int) -> int:
        """The line or sheet row that the user sees."""
        return int(self.grid.lines[self.body[row_index]])

    def row_numbers(self, rows: Sequence[int] | Array) -> tuple[int, ...]:
        """The same for the rows of a doubt: of very many, the first."""
        return tuple(self.grid.lines[self.body[np.asarray(rows[:_ROWS_OF_A_DOUBT], int)]].tolist())

    def rows_numbered(self, numbers: Sequence[int]) -> Array:
        """The data rows among these of the user's rows."""
        if max(numbers, default=0) > (last := int(self.grid.lines.max())):
            raise HedolineError(
                f"--skip-rows has row {max(numbers)}, but the last is {last}. Give rows of the file."
            )
        return np.flatnonzero(np.isin(self.grid.lines[self.body], numbers))

    def heading(self, column_index: int) -> str:
        """All that stands above a column's data from the header on, such as its name and its unit."""
        top = self.body[0] if self.header_row is None else self.header_row + 1
        return " ".join(
            [self.header[column_index], *self.grid.column(np.arange(top, self.body[0]), column_index)]
        )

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

    def own_columns(self) -> set[int]:
        """The columns of results, and of rules on people, which hold neither values nor names."""
        rules = {index for index, name in enumerate(self.header) if key(name) in RULES}
        return rules.union(*self.result_columns())

    def result_columns(self) -> list[ResultColumns]:
        """The group and cost columns that Hedoline added, if it wrote this table; the latest pair last."""
        return [
            ResultColumns(i, i + 1)
            for i in range(1, len(self.header) - 1)
            if is_result_pair(*self.header[i : i + 2])
        ]


def made_up_name(index: int) -> str:
    return f"column {index + 1}"
