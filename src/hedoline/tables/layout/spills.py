"""Decimal commas without quotes in a comma-separated file: `12,5` lies in two cells."""

import re
from dataclasses import replace

import numpy as np

from hedoline.model.integers import Array
from hedoline.tables.doubts import Answer, Doubt
from hedoline.tables.grid import grid_of
from hedoline.tables.quoting import quoted
from hedoline.tables.table import Table, made_up_name
from hedoline.tables.vocabulary import AGES, IDENTIFIERS, MEASURES, TEXTUAL, words_of

_WHOLE, _DECIMALS = re.compile(r"[-+]?\d+(:\d\d)*"), re.compile(r"\d{1,3}")
_NUMBERED = {"group", "team", "squad", "class", "heat", "table", "room"}
_SAMPLE = 1000


def spill_doubt(table: Table, index: int) -> Doubt | None:
    rows = _spilled_rows(table, index)
    if not len(rows):
        return None
    whole, part = (table.cells(column)[rows[0]] for column in (index, index + 1))
    question = f"The next column may hold the decimals of {table.cite(index, rows)}, split off by a comma."
    answer = Answer(
        "Commas mark decimals", {"decimal": ","}, f"{quoted(f'{whole},{part}')} is {whole}.{part}"
    )
    keep = Answer("Commas only separate columns", {"decimal": "."}, f"{quoted(f'{whole},{part}')} is {whole}")
    return Doubt(question, (answer,) if len(table.shifted) else (answer, keep), table.row_numbers(rows))


def spills(table: Table, index: int) -> bool:
    """Whether the next column seems to hold this one's decimals."""
    return len(_spilled_rows(table, index)) > 0


def rejoined(table: Table) -> Table:
    """The table with such cells put together again, and those after them back in their columns."""
    for index in range(len(table.header) - 1):
        if len(spilled := _spilled_rows(table, index)):
            rows = list(table.grid)
            for row in table.body[spilled].tolist():
                rows[row][index : index + 2] = [",".join(rows[row][index : index + 2])]
            table = replace(table, grid=grid_of(zip(table.grid.lines.tolist(), rows, strict=True)))
    return table


def _spilled_rows(table: Table, index: int) -> Array:
    if table.dialect.separator != "," or table.header_row is None or index + 1 >= len(table.header):
        return np.arange(0)
    if table.header[index] == made_up_name(index) or index + 1 in table.own_columns():
        return np.arange(0)
    sample = np.append(np.arange(min(len(table), _SAMPLE)), table.shifted[table.shifted >= _SAMPLE][:_SAMPLE])
    split = _looks_split(table, sample, index)
    if not split.any() or not _takes_no_numbers(table, sample, split, index + 1):
        return np.arange(0)
    return np.flatnonzero(_looks_split(table, np.arange(len(table)), index))


def _looks_split(table: Table, rows: Array, index: int) -> Array:
    wholes, parts = (table.grid.column(table.body[rows], column) for column in (index, index + 1))
    pairs = zip(wholes, parts, strict=True)
    return np.array([bool(_DECIMALS.fullmatch(part) and _WHOLE.fullmatch(whole)) for whole, part in pairs])


def _takes_no_numbers(table: Table, rows: Array, split: Array, index: int) -> bool:
    """Whether the digits that the `split` rows have in this column are out of place."""
    grid, body = table.grid, table.body[rows]
    parts, rest = (list(grid.column(body[some], index)) for some in (split, ~split))
    has_marks = any(re.search(r"\d[.,]\d", cell) for cell in grid.column(body, index - 1))
    if has_marks or any(re.match(r"[-+]?\d", cell) for cell in rest):
        return False
    name = table.header[index]
    if name == made_up_name(index) or not TEXTUAL.isdisjoint(words_of(name)):
        return True
    if grid.widths(body[split]).min() > len(grid.row(table.header_row or 0)):
        # Each has a cell too many, which a split in the next column would explain as well.
        return not _looks_split(table, rows[split], index).all()
    words = set(words_of(name))
    if words & (MEASURES | IDENTIFIERS | AGES | _NUMBERED) or re.search(r"\d", name):
        return False
    are_short = all(len(part) == 1 or part in ("25", "75") for part in parts)
    if not rest:
        return are_short and words == {"note"}  # a remark in English, a mark in French
    return are_short or bool(grid.widths(body[split]).min() > grid.widths(body[~split]).max())
