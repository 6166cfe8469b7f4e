"""A corrected copy of a table, in memory. It reads and writes like any other."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from hedoline.model.errors import HedolineError
from hedoline.tables.grid import grid_of
from hedoline.tables.quoting import printable, quoted
from hedoline.tables.table import Table
from hedoline.tables.vocabulary import key


def edited(
    table: Table,
    *,
    rows: Sequence[Sequence[str]] = (),
    columns: Mapping[str, Sequence[str]] | None = None,
    cells: Mapping[tuple[int, int], str] | None = None,
) -> Table:
    """A copy with `rows` appended, then `columns` added or replaced by name, then `cells` set.

    A column has one text for each data row, the new ones included. A cell is keyed by data row and column
    index. Rows keep their numbers: a new one is numbered on from the end, but stands above any footer.
    """
    if not (rows or columns or cells):
        return table
    draft = _Draft(table)
    for row in rows:
        draft.append_row(row)
    for name, texts in (columns or {}).items():
        draft.set_column(name, texts)
    for (row_index, column_index), text in (cells or {}).items():
        draft.set_cell(row_index, column_index, text)
    # Whoever corrects a cell of a row has seen where its cells stand.
    corrected = [row_index for row_index, _ in cells or {}]
    return replace(
        draft.finished(),
        shifted=table.shifted[~np.isin(table.shifted, corrected)],
        added_rows=table.added_rows + len(rows),
    )


class _Draft:
    """A table as lists, while it is being changed."""

    def __init__(self, table: Table) -> None:
        self.table = table
        self.header = list(table.header)
        self.texts = list(table.grid)
        self.typed: list[list[Any]] | None = None
        if table.grid.typed is not None:
            self.typed = [list(row) for row in table.grid.typed]
        self.lines: list[int] = table.grid.lines.tolist()
        self.body: list[int] = table.body.tolist()

    def append_row(self, cells: Sequence[str]) -> None:
        if len(cells) > len(self.header):
            raise HedolineError(f"The new row has {len(cells)} cells. Give at most {len(self.header)}.")
        place = self.body[-1] + 1
        self.texts.insert(place, list(cells))
        if self.typed is not None:
            self.typed.insert(place, list(cells))
        self.lines.insert(place, max(self.lines) + 1)
        self.body.append(place)

    def set_column(self, name: str, texts: Sequence[str]) -> None:
        if len(texts) != len(self.body):
            raise HedolineError(f"Column {quoted(name)} needs one cell for each of {len(self.body)} rows.")
        known = [key(heading) for heading in self.header]
        if key(name) in known:
            index = known.index(key(name))
        else:
            index = len(self.header)
            self.header.append(printable(name))
            if self.table.header_row is not None:
                self._put(self.table.header_row, index, name)
        for grid_row, text in zip(self.body, texts, strict=True):
            self._put(grid_row, index, text)

    def set_cell(self, row_index: int, column_index: int, text: str) -> None:
        if not (0 <= row_index < len(self.body) and 0 <= column_index < len(self.header)):
            raise HedolineError("The corrected cell is outside the table. Correct a cell that it has.")
        self._put(self.body[row_index], column_index, text)

    def finished(self) -> Table:
        grid = grid_of(zip(self.lines, self.texts, strict=True), self.typed)
        return replace(self.table, header=tuple(self.header), grid=grid, body=np.array(self.body))

    def _put(self, grid_row: int, index: int, text: str) -> None:
        for rows in filter(None, (self.texts, self.typed)):
            row = rows[grid_row]
            row.extend("" for _ in range(len(row), index + 1))
            row[index] = text
