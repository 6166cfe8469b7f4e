"""Surveying the sheets of an ods, in which a few bytes can repeat a row or a cell a million times."""

from collections.abc import Callable
from xml.parsers import expat

from hedoline.tables.read.sheets import Merge
from hedoline.tables.read.workbook.surveys import FilledCell, Survey, end_of_element, stray_cells, without

CONTENT = "content.xml"
_CELLS = ("table:table-cell", "table:covered-table-cell")
_VALUES = {
    f"office:{kind}"
    for kind in ("value", "value-type", "string-value", "date-value", "time-value", "boolean-value")
}


def survey_ods(read: Callable[[str], bytes], replaced: dict[str, bytes]) -> dict[str, Survey]:
    surveyor = _Surveyor(read(CONTENT))
    if surveyor.strays:
        replaced[CONTENT] = without(surveyor.xml, surveyor.strays)
    return surveyor.surveys


class _Surveyor:
    def __init__(self, xml: bytes) -> None:
        self.xml = xml
        self.surveys: dict[str, Survey] = {}
        self.strays: list[FilledCell] = []
        self._survey = Survey()
        self._cells: list[FilledCell] = []
        self._hidden: set[range] = set()
        self._cell: FilledCell | None = None  # the one that is open, if it has content
        self._rows, self._column, self._is_hidden = range(0), 0, False
        self._parser = expat.ParserCreate()
        self._parser.StartElementHandler, self._parser.EndElementHandler = self._open, self._close
        self._parser.Parse(xml, True)

    def _open(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table:table":
            self._survey = self.surveys[attributes.get("table:name", "")] = Survey()
            self._cells, self._hidden, self._rows = [], set(), range(0)
        elif tag == "table:table-row":
            repeats = int(attributes.get("table:number-rows-repeated", 1))
            self._rows, self._column = range(self._rows.stop, self._rows.stop + repeats), 0
            self._is_hidden = attributes.get("table:visibility", "visible") != "visible"
        elif tag in _CELLS:
            self._open_cell(attributes)

    def _open_cell(self, attributes: dict[str, str]) -> None:
        repeats, top = int(attributes.get("table:number-columns-repeated", 1)), self._rows.start
        if (spanned := int(attributes.get("table:number-rows-spanned", 1))) > 1:
            self._survey.merges.append(Merge(self._column, top, top + spanned - 1))
        self._column += repeats
        if not _VALUES.isdisjoint(attributes):
            start = self._parser.CurrentByteIndex
            self._cell = FilledCell(self._rows.stop - 1, self._column - 1, start, start)

    def _close(self, tag: str) -> None:
        if tag in _CELLS and self._cell:
            end = end_of_element(self.xml, self._cell.start, self._parser.CurrentByteIndex)
            self._cells.append(self._cell._replace(end=end))
            self._cell = None
            if self._is_hidden:
                self._hidden.add(self._rows)
        elif tag == "table:table":
            strays = stray_cells(self._cells)
            self.strays += strays
            self._survey.strays = [cell.name for cell in strays]
            self._survey.hidden_rows = [row for rows in self._hidden for row in rows]
