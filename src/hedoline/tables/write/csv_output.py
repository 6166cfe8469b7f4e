"""CSV and TSV, written the way the input was, with nothing that a spreadsheet would run as a formula."""

import csv
import io
import re
from typing import BinaryIO

from hedoline.tables.notation import read_cell
from hedoline.tables.write.output_rows import GroupedTable

_FORMULA_SIGNS = "=+-@\uff1d\uff0b\uff0d\uff20"
_SIGNED_NUMBER = re.compile(r"\s*(-+|[-+][$€£]?[\d.,:' \u00a0\u202f]+([eE][-+]?\d+)? ?%?)\s*")


def write_text(file: BinaryIO, grouped: GroupedTable, tabs: bool) -> None:
    table, index = grouped.table, grouped.column.index
    dialect, mark, typed = table.dialect, grouped.column.values.unit.decimal_mark, table.grid.typed
    separator = "\t" if tabs else dialect.separator or (";" if mark == "," else ",")
    text = io.TextIOWrapper(file, _encoding(grouped), errors="replace", newline="")
    if dialect.declared and not tabs:
        text.write(f"sep={separator}{dialect.line_end}")
    writer = csv.writer(text, delimiter=separator, lineterminator=dialect.line_end)
    for row in grouped.rows():
        cells = row.cells
        originals = typed[row.grid_row] if typed and row.grid_row is not None else None
        if originals and row.value_index is not None and not isinstance(originals[index], str):
            cells[index] = cells[index].replace(".", mark)  # a real number, among texts with that mark
        is_empty = cells == [""] and not row.added
        writer.writerow([] if is_empty else map(_as_text, [*cells, *row.added]))
    text.detach()


def _encoding(grouped: GroupedTable) -> str:
    """Excel takes UTF-8 for a Windows code page unless it starts with a byte-order mark."""
    table = grouped.table
    if table.dialect.plain_utf8 and not table.grid.data.isascii():
        return "utf-8"  # as the user's own file was
    names = {*grouped.groups, *grouped.without_value.values()}
    is_ascii = table.grid.data.isascii() and all(str(name).isascii() for name in names)
    return "utf-8" if is_ascii else "utf-8-sig"


def _as_text(cell: str) -> str:
    """An apostrophe keeps a spreadsheet from running the cell as a formula. Signed numbers need none."""
    if "\r" in cell:  # before Python 3.13, the csv module may leave it unquoted
        cell = cell.replace("\r\n", "\n").replace("\r", "\n")
    first = cell.lstrip()[:1]
    if not first or first not in _FORMULA_SIGNS:
        return cell
    if _SIGNED_NUMBER.fullmatch(cell) and (read_cell(cell) or not cell.strip(" -")):
        return cell
    return "'" + cell.lstrip()
