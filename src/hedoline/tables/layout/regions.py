"""Dividing a file's rows into titles, header, data and footer."""

from collections.abc import Sequence

from hedoline.model.errors import HedolineError
from hedoline.model.integers import Array
from hedoline.tables.grid import Grid
from hedoline.tables.layout.footers import footer_start, texts_of
from hedoline.tables.layout.headers import find_top
from hedoline.tables.notation import read_cell
from hedoline.tables.quoting import printable, quoted, row_span
from hedoline.tables.read_options import ReadOptions
from hedoline.tables.table import Table, made_up_name
from hedoline.tables.vocabulary import is_maximum_marks, total_words

_ROWS_ABOVE_PEOPLE = 4


def table_of(grid: Grid, options: ReadOptions) -> Table:
    """Find the header and the data. Positions count the rows that are not empty."""
    filled = grid.filled_rows() if len(grid) else grid.lines
    if not len(filled):
        raise HedolineError("The file is empty. Give a table with one row for each person.")
    top = find_top(grid, filled, options)
    if top.first >= len(filled):
        shown = quoted(", ".join(grid.row(filled[top.header or 0])))
        raise HedolineError(
            f"The file has a header ({shown}) but no rows below it. "
            "Add one row for each person, or give --header-row 0 if that row is data."
        )
    first = _below_maximum_marks(grid, filled, top.first)
    last = first + footer_start(grid, filled[first:], top.is_wide)

    def span(start: int, end: int) -> str:
        rows = row_span(grid.lines[filled[start]], grid.lines[filled[end - 1]])
        return f"{rows} ({quoted(' '.join(grid.row(filled[start])))}{', ...' if end - start > 1 else ''})"

    notes = []
    if options.header_row is None:
        if titles := top.first if top.header is None else top.header:
            notes.append(f"Took {span(0, titles)} as a title, not as data. --header-row overrides this.")
        if top.header is None:
            notes.append(
                f"Found no header, so {span(first, first + 1)} is data. --header-row overrides this."
            )
        elif top.header_has_values:
            notes.append(
                f"Took {span(top.header, top.header + 1)} as the header. If it is data, give --header-row 0."
            )
    if top.header is not None and top.first > top.header + 1:
        notes.append(f"Took {span(top.header + 1, top.first)} as part of the header, not as data.")
    if first > top.first + 1:
        notes.append(f"Took {span(top.first, first - 1)} as part of the header, not as data.")
    if first > top.first:
        notes.append(f"Left out {span(first - 1, first)}: it holds the maximum marks, and is not a person.")
    if last < len(filled):
        notes.append(f"Took {span(last, len(filled))} as a footer, not as data.")
    header_row = None if top.header is None else int(filled[top.header])
    body = filled[first:last]
    return Table(column_names(grid, body, top.headings), grid, body, header_row, tuple(notes))


def _below_maximum_marks(grid: Grid, filled: Array, first: int) -> int:
    """Gradebooks put what each test is out of under the header, after any dates or rows with no name."""
    for position in range(first, min(first + _ROWS_ABOVE_PEOPLE, len(filled) - 1)):
        row = grid.row(filled[position])
        texts = [text for text in texts_of(row) if not text.startswith("(")]  # as "(read only)" does
        is_alone = len(texts) == 1  # beside a name, `Points` is that person's category
        if texts and is_maximum_marks(texts[0]) and (is_alone or " " in texts[0]):
            return position + 1
        if (row[0] and not total_words(row[0])) or any(map(read_cell, row)):
            break
    return first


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
    names = dict(enumerate(map(printable, headings)))
    return tuple(names.get(index) or made_up_name(index) for index in range(width))
