"""From the sheets of a workbook, or the tables of a web page, to the one table that is meant."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from hedoline.model.errors import HedolineError
from hedoline.model.words import counted
from hedoline.tables.doubts import Answer, Doubt, DoubtError
from hedoline.tables.grid import grid_of
from hedoline.tables.layout.column_choice import value_columns
from hedoline.tables.layout.column_names import name_column
from hedoline.tables.layout.regions import table_of
from hedoline.tables.quoting import listed, printable, quoted
from hedoline.tables.read_options import ReadOptions
from hedoline.tables.table import Table
from hedoline.tables.vocabulary import key


class Merge(NamedTuple):
    """A cell that reaches down over several rows. Rows and columns count from 0."""

    column: int
    top: int
    bottom: int


@dataclass
class Sheet:
    name: str
    texts: list[list[str]]
    typed: list[list[Any]] | None = None  # the same cells as numbers, times and so on
    hidden_rows: list[int] = field(default_factory=list)
    merges: list[Merge] = field(default_factory=list)
    footer_rows: list[int] = field(default_factory=list)  # those that the file itself calls so
    doubts: tuple[Doubt, ...] = ()


def find_sheet(names: Sequence[str], wanted: str) -> str:
    matches = [wanted] if wanted in names else [name for name in names if key(name) == key(wanted)]
    if len(matches) == 1:
        return matches[0]
    numbered = {str(number): name for number, name in enumerate(names, 1)}
    if wanted.strip() in numbered:
        return numbered[wanted.strip()]
    raise DoubtError(Doubt(f"There is no sheet {quoted(wanted)}. Which one is meant?", sheet_answers(names)))


def sheet_answers(names: Sequence[str]) -> tuple[Answer, ...]:
    return tuple(Answer(printable(name), {"sheet": name}) for name in names)


def table_among(sheets: Sequence[Sheet], options: ReadOptions, noun: str) -> Table:
    """The table of the only one of these that has data. `noun` is what the user calls them."""
    tables, errors = [], []
    for sheet in sheets:
        try:
            tables.append(_table(sheet, options))
        except HedolineError as error:
            errors.append(error)
    if not tables:
        raise errors[0]
    if len(sheets) == 1:
        return tables[0]
    valued = [table for table in tables if value_columns(table)]
    table, *others = [table for table in valued if len(table) > 1] or valued or tables
    if others:
        answers = [
            Answer(printable(each.sheet or ""), {"sheet": each.sheet}, _outline(each))
            for each in (table, *others)
        ]
        raise DoubtError(
            Doubt(f"The file has several {noun}s with data. Which one is meant?", tuple(answers))
        )
    note = f"Using {noun} {quoted(table.sheet or '')}, the only one with data. --sheet chooses another."
    return replace(table, notes=(note, *table.notes))


def _outline(table: Table) -> str:
    return f"{counted(len(table), 'row')} of {listed([*map(quoted, table.header)], 4)}"


def _table(sheet: Sheet, options: ReadOptions) -> Table:
    table = table_of(grid_of(enumerate(sheet.texts, 1), sheet.typed), options)
    if sheet.merges:
        table = _with_merges_filled(table, sheet)
    is_footer = np.isin(table.body, sheet.footer_rows)
    if is_footer.any() and not is_footer.all():
        rows = listed([str(row + 1) for row in table.body[is_footer].tolist()], 5)
        note = f"Took row {rows} as a footer, as the page does, and not as data."
        table = replace(table, body=table.body[~is_footer], notes=(*table.notes, note))
    hidden = np.flatnonzero(np.isin(table.body, sheet.hidden_rows))
    return replace(table, sheet=sheet.name, hidden=hidden, doubts=sheet.doubts)


def _with_merges_filled(table: Table, sheet: Sheet) -> Table:
    """A merged cell holds for all its data rows. But where the name is merged, the rows are one person."""
    is_data = np.zeros(len(sheet.texts), bool)
    is_data[table.body] = True
    merges = [merge for merge in sheet.merges if merge.top < len(is_data) and is_data[merge.top]]
    names = name_column(table)
    for merge in merges:
        if merge.column == names:
            is_data[merge.top + 1 : merge.bottom + 1] = False
    for column, top, bottom in merges:
        for row in (np.flatnonzero(is_data[top + 1 : bottom + 1]) + top + 1).tolist():
            for cells in filter(None, (sheet.texts, sheet.typed)):
                if column < min(len(cells[top]), len(cells[row])):
                    cells[row][column] = cells[top][column]
    return replace(table, grid=grid_of(enumerate(sheet.texts, 1), sheet.typed))
