"""Dividing a file's rows into titles, header, data and footer."""

from collections.abc import Sequence

from hedoline.model.errors import HedolineError
from hedoline.model.integers import Array
from hedoline.tables.grid import Grid
from hedoline.tables.layout.footers import footer_start, is_total, texts_of
from hedoline.tables.layout.headers import find_top
from hedoline.tables.notation import read_cell
from hedoline.tables.quoting import printable, quoted, row_span
from hedoline.tables.read_options import ReadOptions
from hedoline.tables.table import Table, made_up_name
from hedoline.tables.vocabulary import is_maximum_marks, is_test_detail, total_words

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
    maximum = _row_of_maximum_marks(grid, filled, top.first)
    below = top.first if maximum is None else maximum + 1
    is_gradebook = maximum is not None or (top.header is not None and top.first > top.header + 1)
    first = _below_details(grid, filled, below, totals_too=maximum is not None) if is_gradebook else below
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
    if maximum is not None:
        if maximum > top.first:
            notes.append(f"Took {span(top.first, maximum)} as part of the header, not as data.")
        notes.append(
            f"Left out {span(maximum, maximum + 1)}: it holds the maximum marks, and is not a person."
        )
    if first > below:
        notes.append(f"Took {span(below, first)} as part of the header, not as data.")
    if last < len(filled):
        notes.append(f"Took {span(last, len(filled))} as a footer, not as data.")
    header_row = None if top.header is None else int(filled[top.header])
    body = filled[first:last]
    return Table(column_names(grid, body, top.headings), grid, body, header_row, tuple(notes))


def _row_of_maximum_marks(grid: Grid, filled: Array, first: int) -> int | None:
    """Gradebooks put what each test is out of under the header, after dates, weights or nameless rows."""
    for position in range(first, min(first + _ROWS_ABOVE_PEOPLE, len(filled) - 1)):
        row = grid.row(filled[position])
        texts = [text for text in texts_of(row) if not text.startswith("(")]  # as "(read only)" does
        is_alone = len(texts) == 1  # beside a name, `Points` is that person's category
        if texts and is_maximum_marks(texts[0]) and (is_alone or " " in texts[0]):
            return position
        is_person = (row[0] and not total_words(row[0])) or any(map(read_cell, row))
        if is_person and not is_test_detail(row[0]):
            break
    return None


def _below_details(grid: Grid, filled: Array, position: int, totals_too: bool) -> int:
    """A test's weight or pass mark, and in a gradebook with maximum marks also the class average."""
    while position < len(filled) - 1:
        row = grid.row(filled[position])
        is_detail = is_test_detail(row[0]) and len(texts_of(row)) == 1
        if not (is_detail or (totals_too and is_total(row))):
            break
        position += 1
    return position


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
