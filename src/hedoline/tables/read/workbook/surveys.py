"""What a sheet's XML says that calamine does not, and the stray cells far from its table."""

from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from hedoline.model.errors import HedolineError
from hedoline.tables import file_limits
from hedoline.tables.read.sheets import Merge

SMALL_AREA = 200_000  # cells; a sheet within it is loaded whatever its shape
SPARSE = 30  # empty cells for each filled one
_AFFORDABLE_AREA = 3_000_000
_FAR_ROWS, _FAR_COLUMNS = 1000, 100
_MOST_STRAYS = 100


@dataclass
class Survey:
    """Rows and columns count from 0."""

    hidden_rows: list[int] = field(default_factory=list)
    merges: list[Merge] = field(default_factory=list)
    negative: dict[tuple[int, int], float] = field(default_factory=dict)  # by row and column
    strays: list[str] = field(default_factory=list)  # such as Z1048576


class FilledCell(NamedTuple):
    """A cell with content, or the last of a block of equal ones."""

    row: int
    column: int
    start: int  # in the bytes of the XML
    end: int

    @property
    def name(self) -> str:
        letters, number = "", self.column + 1
        while number:
            number, letter = divmod(number - 1, 26)
            letters = chr(ord("A") + letter) + letters
        return f"{letters}{self.row + 1}"


def stray_cells(cells: list[FilledCell]) -> list[FilledCell]:
    """The few cells beyond a wide gap that make a sheet huge. If it is huge without them, it is refused."""
    # A block of equal cells takes no room in the file, so it does not earn a sheet its size.
    filled = len(cells)
    strays = []
    if _area(cells) > max(SMALL_AREA, SPARSE * filled):
        few = min(_MOST_STRAYS, len(cells) // 2)
        last_row = _last_before_gap([cell.row for cell in cells], _FAR_ROWS, few)
        last_column = _last_before_gap([cell.column for cell in cells], _FAR_COLUMNS, few)
        strays = [cell for cell in cells if cell.row > last_row or cell.column > last_column]
        cells = [cell for cell in cells if cell.row <= last_row and cell.column <= last_column]
    if _area(cells) > min(file_limits.SHEET_CELLS, max(_AFFORDABLE_AREA, SPARSE * filled)):
        lowest, rightmost = max(cells), max(cells, key=lambda cell: cell.column)
        raise HedolineError(
            f"A sheet reaches down to cell {lowest.name} and across to {rightmost.name}, which is "
            "too much to load. Delete the stray cells far from the table, or save the table as CSV."
        )
    return strays


def _area(cells: list[FilledCell]) -> int:
    if not cells:
        return 0
    return (max(cell.row for cell in cells) + 1) * (max(cell.column for cell in cells) + 1)


def _last_before_gap(places: list[int], gap: int, few: int) -> int:
    outermost = sorted(places)[-few - 1 :]
    return next((near for near, far in pairwise(outermost) if far - near > gap), outermost[-1])


def without(xml: bytes, cells: list[FilledCell]) -> bytes:
    """The XML with these cells cut out. All that follows a stray cell in its row is stray too."""
    pieces, position = [], 0
    for cell in sorted(cells, key=lambda cell: cell.start):
        pieces.append(xml[position : cell.start])
        position = cell.end
    return b"".join([*pieces, xml[position:]])


def end_of_element(xml: bytes, start: int, closing: int) -> int:
    """Where an element ends. For its end, expat points at the closing tag, or just past an empty element."""
    opened = xml.index(b">", start) + 1
    return opened if xml[opened - 2 : opened] == b"/>" else xml.index(b">", closing) + 1
