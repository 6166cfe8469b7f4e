"""Surveying the sheets of an xlsx. Searches of the bytes do most of it, since parsing them all is slow."""

import posixpath
import re
from collections.abc import Callable, Collection
from xml.etree import ElementTree
from xml.parsers import expat

from hedoline.tables import file_limits
from hedoline.tables.read.workbook.surveys import (
    SMALL_AREA,
    SPARSE,
    FilledCell,
    Survey,
    end_of_element,
    stray_cells,
    without,
)

WORKBOOK = "xl/workbook.xml"
_RELATIONS = "xl/_rels/workbook.xml.rels"
_HIDDEN_ROW = re.compile(rb"""<(?:\w+:)?row(?=[^>]*\shidden=["'](?:1|true))[^>]*\sr=["'](\d+)""")
_NEGATIVE = re.compile(
    rb"""<(?:\w+:)?c(?=[^>]*\ss=)[^>]*\sr=["']([A-Z]+)(\d+)[^>]*(?<!/)>(?:<(?:\w+:)?f\b[^<]*(?:</[^>]*>)?)?<(?:\w+:)?v>(-[\d.eE+-]+)<"""
)
# Cells with content to the right of column Z, and rows from 1,000 on.
_FAR_COLUMN = re.compile(rb"""r=["']([A-Za-z]{2,})\d+["'][^>]*(?<!/)>""")
_FAR_ROW = re.compile(rb"""r=["'][A-Za-z]*(\d{4,})""")
_REFERENCE = re.compile(r"([A-Za-z]+)(\d+)")


def survey_xlsx(
    read: Callable[[str], bytes], replaced: dict[str, bytes], names: Collection[str]
) -> dict[str, Survey]:
    surveys = {}
    for name, part in _parts(read).items():
        if name not in names:
            continue
        xml, survey = read(part), Survey()
        if b"hidden=" in xml:
            survey.hidden_rows = [int(row) - 1 for row in _HIDDEN_ROW.findall(xml)]
        if b"v>-" in xml:
            for letters, row, value in _NEGATIVE.findall(xml):
                survey.negative[int(row) - 1, _column(letters.decode())] = float(value)
        if _may_be_too_large(xml) and (strays := stray_cells(_FilledCells(xml).cells)):
            survey.strays = [cell.name for cell in strays]
            replaced[part.lower()] = without(xml, strays)
        surveys[name] = survey
    return surveys


def _parts(read: Callable[[str], bytes]) -> dict[str, str]:
    """Where in the archive each sheet is."""
    targets = {each.get("Id"): each.get("Target", "") for each in ElementTree.fromstring(read(_RELATIONS))}
    parts = {}
    for sheet in ElementTree.fromstring(read(WORKBOOK)).findall("{*}sheets/{*}sheet"):
        relation = next((value for name, value in sheet.items() if name.endswith("}id")), None)
        target = targets.get(relation, "")
        is_from_root = target.startswith(("/", "xl/"))
        parts[sheet.get("name", "")] = posixpath.normpath(
            target.lstrip("/") if is_from_root else f"xl/{target}"
        )
    return parts


def _may_be_too_large(xml: bytes) -> bool:
    rows = max(map(int, _FAR_ROW.findall(xml)), default=1000)
    columns = max((_column(letters.decode()) + 1 for letters in set(_FAR_COLUMN.findall(xml))), default=26)
    filled = xml.count(b"</c>") + xml.count(b":c>")
    return rows * columns > min(file_limits.SHEET_CELLS, max(SMALL_AREA, SPARSE * filled))


def _column(letters: str) -> int:
    number = 0
    for letter in letters.upper():
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1


class _FilledCells:
    """A row or cell that does not say where it is follows the one before."""

    def __init__(self, xml: bytes) -> None:
        self.cells: list[FilledCell] = []
        self._xml, self._row, self._column, self._start, self._is_filled = xml, -1, -1, 0, False
        self._parser = expat.ParserCreate()
        self._parser.StartElementHandler, self._parser.EndElementHandler = self._open, self._close
        self._parser.Parse(xml, True)

    def _open(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2]
        if tag == "row":
            self._row, self._column = int(attributes.get("r", self._row + 2)) - 1, -1
        elif tag == "c":
            self._column += 1
            if reference := _REFERENCE.fullmatch(attributes.get("r", "")):
                self._row, self._column = int(reference[2]) - 1, _column(reference[1])
            self._start, self._is_filled = self._parser.CurrentByteIndex, False
        elif tag in ("v", "is"):
            self._is_filled = True

    def _close(self, name: str) -> None:
        if name.rpartition(":")[2] == "c" and self._is_filled:
            end = end_of_element(self._xml, self._start, self._parser.CurrentByteIndex)
            self.cells.append(FilledCell(self._row, self._column, self._start, end))
