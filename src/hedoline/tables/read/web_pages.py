"""The tables of a saved web page, or else the text in its `<pre>` blocks. Nothing is fetched or run."""

import re
from dataclasses import replace
from html.parser import HTMLParser

from hedoline.model.errors import HedolineError
from hedoline.tables import file_limits
from hedoline.tables.doubts import Answer, DoubtError
from hedoline.tables.read.sheets import Merge, Sheet, find_sheet, table_among
from hedoline.tables.read.text.plain_text import read_lines
from hedoline.tables.read_options import ReadOptions
from hedoline.tables.table import Table

_UNSEEN = {"script", "style", "template"}
_BREAKS = {"br", "p", "div", "li"}
_STRUCK = {"s", "del", "strike"}  # an old value, which must not run into the new one
_ALL = "all"
_SORT_KEYS = {"span", "div", "font", "i", "b", "small"}  # where hidden, they hold text to sort by
_NOT_SHOWN = re.compile(r"(?i)display\s*:\s*none")
_FOOTNOTE = re.compile(r"\[\w{1,3}\]$")
_LONGEST_SPAN = 1000  # as in the HTML standard, for columns


def read_page(text: str, options: ReadOptions) -> Table:
    page = _Page()
    page.feed(text)
    page.close()
    sheets = [table.sheet(number) for number, table in enumerate(filter(_Table.has_cells, page.tables), 1)]
    preformatted = "".join(page.preformatted)
    rows = max((len(sheet.texts) for sheet in sheets), default=0)
    if options.sheet is None and len(re.findall(r"(?m)^.*\d", preformatted)) > rows:
        return read_lines(preformatted.encode(errors="replace"), options)
    if not sheets:
        raise HedolineError(
            "The file is a web page or XML with no table in it. Save the table as CSV or xlsx."
        )
    names = tuple(sheet.name for sheet in sheets)
    if options.sheet == _ALL:
        sheets = [_joined(sheets)]
    elif options.sheet is not None:
        sheets = [sheets[names.index(find_sheet(names, options.sheet))]]
    try:
        return replace(table_among(sheets, options, "table"), sheets=names)
    except DoubtError as error:
        if len(_continued(sheets)) < 2:
            raise
        answer = Answer("The tables with the same header, as one", {"sheet": _ALL})
        raise DoubtError(replace(error.doubt, answers=(*error.doubt.answers, answer))) from None


def _continued(sheets: list[Sheet]) -> list[Sheet]:
    """The tables that start as the longest does, as the pages or heats of one list do."""
    longest = max(sheets, key=lambda sheet: len(sheet.texts))
    return [sheet for sheet in sheets if sheet.texts[0] == longest.texts[0]]


def _joined(sheets: list[Sheet]) -> Sheet:
    whole = Sheet(_ALL, [])
    for sheet in _continued(sheets):
        above = len(whole.texts)
        whole.texts += sheet.texts
        whole.hidden_rows += [above + row for row in sheet.hidden_rows]
        whole.footer_rows += [above + row for row in sheet.footer_rows]
        last = len(sheet.texts) - 1
        whole.merges += [
            Merge(column, above + top, above + min(bottom, last)) for column, top, bottom in sheet.merges
        ]
    return whole


class _Table:
    def __init__(self) -> None:
        self.rows: list[list[list[str]]] = []  # each cell is pieces of text
        self.merges: list[Merge] = []
        self.hidden_rows: list[int] = []
        self.footer_rows: list[int] = []
        self.in_footer = False
        self.cell: list[str] | None = None  # the one that is open
        self.covered_until: dict[int, int] = {}  # the last row that a cell from above takes, by column
        self.size = 0

    def has_cells(self) -> bool:
        return any(any(piece.strip() for piece in cell) for row in self.rows for cell in row)

    def start_row(self, is_hidden: bool) -> None:
        if is_hidden:
            self.hidden_rows.append(len(self.rows))
        if self.in_footer:
            self.footer_rows.append(len(self.rows))
        self.rows.append([])
        self.cell = None

    def start_cell(self, columns: int, rows: int) -> None:
        if not self.rows:
            self.start_row(is_hidden=False)
        row, top = self.rows[-1], len(self.rows) - 1
        before = len(row)
        while self.covered_until.get(len(row), -1) >= top:
            row.append([])
        if rows > 1:
            self.merges.append(Merge(len(row), top, top + rows - 1))
            self.covered_until |= dict.fromkeys(range(len(row), len(row) + columns), top + rows - 1)
        self.cell = []
        row += [self.cell, *([] for _ in range(columns - 1))]
        self.size += len(row) - before
        file_limits.require_within(self.size, file_limits.PAGE_CELLS, "cells in one table", "Save it as CSV.")

    def sheet(self, number: int) -> Sheet:
        texts = [[_FOOTNOTE.sub("", " ".join("".join(cell).split())) for cell in row] for row in self.rows]
        for column, top, bottom in self.merges:
            for row in texts[top : bottom + 1]:
                row.extend("" for _ in range(len(row), column + 1))
        return Sheet(
            str(number), texts, hidden_rows=self.hidden_rows, footer_rows=self.footer_rows, merges=self.merges
        )


class _Page(HTMLParser):
    """End tags are often left out, so a new cell or row ends the last one."""

    def __init__(self) -> None:
        super().__init__()
        self.tables: list[_Table] = []
        self.preformatted: list[str] = []
        self._open: list[_Table] = []
        self._in_pre = False
        self._unseen: list[str] = []  # the tag whose text is passed over, once more for each such tag in it
        self._is_raised = False  # the next text is a superscript

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = {name: value or "" for name, value in attrs}
        is_hidden = "hidden" in given or bool(_NOT_SHOWN.search(given.get("style", "")))
        table = self._open[-1] if self._open else None
        self._is_raised = self._is_raised or tag == "sup"
        if tag == "table":
            self._open.append(_Table())
            self.tables.append(self._open[-1])
        elif tag == "pre":
            self._in_pre = True
        elif table and tag in ("thead", "tbody", "tfoot"):
            table.in_footer = tag == "tfoot"
        elif table and tag == "tr":
            table.start_row(is_hidden)
        elif table and tag in ("td", "th"):
            self._unseen = []
            table.start_cell(_span(given.get("colspan", "")), _span(given.get("rowspan", "")))
        elif self._unseen:
            if tag in self._unseen:
                self._unseen.append(tag)
        elif tag in _UNSEEN or (is_hidden and tag in _SORT_KEYS and table and table.cell is not None):
            self._unseen = [tag]
        elif tag in _BREAKS:
            self.handle_data("\n")

    def handle_endtag(self, tag: str) -> None:
        if tag in self._unseen:
            self._unseen.pop()
        elif tag == "sup":
            self._is_raised = False
        elif tag == "pre":
            self.handle_data("\n")
            self._in_pre = False
        elif tag in _BREAKS | _STRUCK and not self._in_pre:
            self.handle_data("\n")
        elif self._open and tag == "table":
            self._open.pop()
        elif self._open and tag == "tfoot":
            self._open[-1].in_footer = False
        elif self._open and tag in ("td", "th", "tr"):
            self._open[-1].cell = None

    def handle_data(self, data: str) -> None:
        if self._unseen:
            return
        if self._is_raised and data[:1].isdigit():  # a footnote's number is no further digit of the value
            data = f"^{data}"
        self._is_raised = False
        if self._in_pre:
            self.preformatted.append(data)
        elif self._open and self._open[-1].cell is not None:
            self._open[-1].cell.append(data)


def _span(text: str) -> int:
    match = re.match(r"\s*([0-9]{1,6})", text)
    return min(max(1, int(match[1])), _LONGEST_SPAN) if match else 1
