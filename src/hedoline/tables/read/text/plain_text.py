"""Lines of text as a table: cells between separators, or lined up with spaces."""

from dataclasses import replace

import numpy as np

from hedoline.tables import file_limits
from hedoline.tables.doubts import Doubt
from hedoline.tables.layout.regions import column_names, table_of
from hedoline.tables.layout.shifts import shifted_rows
from hedoline.tables.layout.spills import rejoined
from hedoline.tables.quoting import listed
from hedoline.tables.read.text.separators import (
    SPACES,
    Detected,
    declared_separator,
    detect_separator,
    first_lines,
    named_separator,
)
from hedoline.tables.read.text.spacing import is_spaced, spaced_number_doubts
from hedoline.tables.read.text.splitting import split
from hedoline.tables.read_options import ReadOptions
from hedoline.tables.table import Dialect, Table


def read_lines(text: bytes, options: ReadOptions) -> Table:
    file_limits.require_within(len(text), file_limits.FILE_BYTES, "bytes")
    line_end = "\n"
    if b"\r" in text:
        line_end = "\r\n"
        text = text.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    text = text.removesuffix(b"\x1a")  # the end-of-file mark of DOS
    if not text.endswith(b"\n"):
        text += b"\n"
    declared = declared_separator(text)
    if declared:
        text = text.partition(b"\n")[2] or b"\n"
    doubts: tuple[Doubt, ...] = ()
    if options.separator is not None:
        found = Detected(named_separator(options.separator))
    elif declared:
        found = Detected(declared)
    else:
        lines = first_lines(text)
        found = detect_separator(lines, commas_in_numbers=options.decimal is not None)
        if is_spaced(lines, found.separator):
            found = Detected(SPACES)
        elif not found.separator:
            doubts = spaced_number_doubts(lines)
    first_line = 2 if declared else 1
    if found.separator == SPACES:
        from hedoline.tables.read.text.spaced_columns import split_at_spaces

        table = table_of(split_at_spaces(text.decode(), first_line), options)
        return replace(table, dialect=Dialect(line_end=line_end))
    table = table_of(split(text, found.separator, first_line), options)
    table = replace(
        table, dialect=Dialect(found.separator, line_end, bool(declared), commas_in_doubt=found.in_doubt)
    )
    table = replace(table, shifted=shifted_rows(table))
    if (options.decimal or "").strip().casefold() in (",", "comma"):
        table = _with_decimal_commas(table)
    return replace(table, doubts=(*doubts, *_swallowed_rows(table)))


def _with_decimal_commas(table: Table) -> Table:
    joined = rejoined(table)
    if joined is table:
        return table
    headings = joined.header[: len(joined.grid.row(joined.header_row or 0))]
    joined = replace(joined, header=column_names(joined.grid, joined.body, headings))
    return replace(joined, shifted=shifted_rows(joined))


def _swallowed_rows(table: Table) -> list[Doubt]:
    """Two stray quotes, such as ditto marks, make valid CSV in which one cell holds whole rows."""
    grid, separator, width = table.grid, table.dialect.separator, len(table.header)
    if width < 2:
        return []
    spanning = np.append(np.flatnonzero(np.diff(grid.lines) > 1), len(grid) - 1)
    rows = [
        int(grid.lines[index])
        for index in spanning.tolist()
        if any("\n" in cell and cell.count(separator) >= width - 1 for cell in grid.row(index))
    ]
    question = (
        f"A quoted cell that starts in row {listed([*map(str, rows)], 5)} runs over several lines and looks "
        "like whole rows. If they are rows, delete the quotation marks there."
    )
    return [Doubt(question, rows=tuple(rows))] if rows else []
