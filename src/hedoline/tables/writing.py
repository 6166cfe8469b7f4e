"""The user's rows as they were, with a group and a cost added to each."""

import csv
import re
from collections.abc import Iterator, Sequence
from itertools import count
from pathlib import Path
from typing import NamedTuple

import numpy as np

from hedoline.model.errors import HedolineError
from hedoline.model.integers import Array
from hedoline.tables.column import Column
from hedoline.tables.notation import read_cell
from hedoline.tables.paths import atomic_path, check_output
from hedoline.tables.table import Table
from hedoline.tables.words import COST, GROUP, key

TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx")
DATA_SHEET, SUMMARY_SHEET = "Groups", "Summary"

Summary = Sequence[Sequence[str | int | float]]

_FORMULA_SIGNS = "=+-@\uff1d\uff0b\uff0d\uff20"
_HARMLESS = re.compile(r"\s*(-+|[-+][$€£]?[\d.,:' \u00a0\u202f]+([eE][-+]?\d+)? ?%?)\s*")


class Line(NamedTuple):
    """One row of the output."""

    cells: list[str]  # the header and the data rows are padded to one width, without the two new cells
    source: int | None  # its row in the grid
    place: int | None = None  # its place among the values, if it is in a group
    added: tuple[str, ...] = ()


def write_table(
    path: Path, table: Table, column: Column, groups: Array, costs: Sequence[str], summary: Summary
) -> None:
    """Write CSV, TSV or xlsx, by suffix. `groups` and `costs` are aligned with `column.rows`."""
    suffix = path.suffix.lower()
    if suffix not in TABLE_SUFFIXES:
        raise HedolineError(f"Cannot write a table as {path.name}. End its name with .csv, .tsv or .xlsx.")
    if not len(groups) == len(costs) == len(column.rows):
        raise HedolineError("The groups and costs do not match the rows. Give one of each for every value.")
    check_output(path, table.path)
    lines = _lines(table, column, groups, costs)
    with atomic_path(path) as temporary:
        if suffix == ".xlsx":
            from hedoline.tables.xlsx import write_workbook

            write_workbook(temporary, table, column, lines, summary)
        else:
            _write_text(temporary, table, column, lines, tabs=suffix == ".tsv")


def _lines(table: Table, column: Column, groups: Array, costs: Sequence[str]) -> Iterator[Line]:
    width = len(table.header)
    other, left_out = -2, -1
    places = np.full(len(table.grid), other)
    places[table.body] = left_out
    places[table.body[column.rows]] = np.arange(len(column.rows))
    numbers = np.asarray(groups).tolist()
    for source, (cells, place) in enumerate(zip(table.grid, places.tolist(), strict=True)):
        if table.header_row is None and source == table.body[0]:
            yield Line(list(table.header), None, added=added_names(table))
        if place == other and source != table.header_row:
            yield Line(cells, source)
            continue
        if len(cells) != width:
            cells = (cells + [""] * width)[:width]  # whatever lies beyond the width is empty
        if place >= 0:
            yield Line(cells, source, place, (str(numbers[place]), costs[place]))
        else:
            yield Line(cells, source, added=("", "") if place == left_out else added_names(table))


def added_names(table: Table) -> tuple[str, str]:
    """What the group and cost columns are called: the first such names that the table does not have."""
    taken = set(map(key, table.header))
    pairs = ((GROUP, COST) if n == 1 else (f"{GROUP} {n}", f"{COST} {n}") for n in count(1))
    return next(pair for pair in pairs if taken.isdisjoint(map(key, pair)))


def _write_text(path: Path, table: Table, column: Column, lines: Iterator[Line], tabs: bool) -> None:
    dialect, mark, typed = table.dialect, column.values.unit.decimal_mark, table.grid.typed
    separator = "\t" if tabs else dialect.separator or (";" if mark == "," else ",")
    # Excel takes UTF-8 for a Windows code page unless it starts with a byte-order mark.
    plain = dialect.plain_utf8 or table.grid.data.isascii()
    with path.open("w", encoding="utf-8" if plain else "utf-8-sig", newline="") as file:
        if dialect.declared and not tabs:
            file.write(f"sep={separator}{dialect.line_end}")
        writer = csv.writer(file, delimiter=separator, lineterminator=dialect.line_end)
        for cells, source, place, added in lines:
            if (
                typed
                and source is not None
                and place is not None
                and not isinstance(typed[source][column.index], str)
            ):
                cells[column.index] = cells[column.index].replace(".", mark)
            writer.writerow([*map(_as_text, cells), *added] if cells != [""] else [])


def _as_text(cell: str) -> str:
    """An apostrophe keeps a spreadsheet from running the cell as a formula. Signed numbers need none."""
    if "\r" in cell:  # before Python 3.13, the csv module may leave it unquoted
        cell = cell.replace("\r\n", "\n").replace("\r", "\n")
    first = cell.lstrip()[:1]
    if not first or first not in _FORMULA_SIGNS:
        return cell
    return (
        cell
        if _HARMLESS.fullmatch(cell) and (read_cell(cell) or not cell.strip(" -"))
        else "'" + cell.lstrip()
    )
