"""Which row holds the column names, among titles, export details and units, if any row does."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, repeat

from hedoline.model.integers import Array
from hedoline.tables.grid import Grid
from hedoline.tables.notation import Style, read_cell
from hedoline.tables.vocabulary import REMARK, UNIT, heading_weight, is_marker, is_result_pair

_SAMPLE_ROWS = 1000
_SAMPLE_CELLS = 20_000
_FEWEST_ROWS = 20
_GAP_WEIGHT = 1.5  # an empty row above counts for more than a heading-like word, less than a usual heading
_LETTER = re.compile(r"[^\W\d_]")


@dataclass(frozen=True)
class _Row:
    cells: list[str]
    styles: list[Style | None]
    after_gap: bool

    @property
    def filled(self) -> int:
        return sum(map(bool, self.cells))


class Top:
    """The first rows of a table. Positions count the rows that are not empty."""

    def __init__(self, grid: Grid, filled_rows: Array) -> None:
        self.rows: list[_Row] = []
        previous, size = int(filled_rows[0]) - 1, 0
        for index in filled_rows[:_SAMPLE_ROWS].tolist():
            cells = grid.row(index)
            styles = [reading and reading.style for reading in map(read_cell, cells)]
            self.rows.append(_Row(cells, styles, index > previous + 1))
            previous, size = index, size + len(cells)
            if size > _SAMPLE_CELLS and len(self.rows) >= _FEWEST_ROWS:
                break
        self.value_columns = _value_columns(self.rows)
        self._data = [i for i, row in enumerate(self.rows) if self._fits(row) > len(self._labels(row))]
        self._shapes = Counter(
            (column, shape_of(cell))
            for i in self._data
            for column, cell in enumerate(self.rows[i].cells)
            if cell and column not in self.value_columns
        )
        self.is_wide = 2 * sum(self.rows[i].filled > 1 for i in self._data) > len(self._data)

    def header(self) -> int | None:
        for position, row in enumerate(self.rows):
            if len(row.cells) > 2 and is_result_pair(*row.cells[-2:]):
                return position
        if not self._data:
            valued = [i for i, row in enumerate(self.rows) if any(row.styles)]
            above = range(max(1, valued[0]) if valued else len(self.rows))
            return max(above, key=lambda i: (self.rows[i].filled, -i))
        first = self._data[0]
        candidates = [i for i in range(first) if self._may_be_header(i)]
        widest = max(row.filled for row in self.rows[: first + 1])
        for i in range(first + 1, self._data[-1]):
            if self._may_be_header(i) and self._starts_afresh(i, widest):
                candidates.append(i)
            widest = max(widest, self.rows[i].filled)
        candidates = [i for i in candidates if not (i - 1 in candidates and self._is_units(i))]
        if self._has_numbers_for_names(first) and not any(self._weight(i) for i in candidates):
            return first
        return max(candidates, key=self._score, default=None)

    def first_without_header(self) -> int:
        """Where the data starts if no row names the columns: below the titles."""
        titles = [i for i in range(self._data[0]) if self._is_title(self.rows[i])]
        return titles[-1] + 1 if titles else 0

    def has_values(self, position: int) -> bool:
        return self._fits(self.rows[position]) > 0

    def _is_units(self, position: int) -> bool:
        if position >= len(self.rows):
            return False
        row = self.rows[position]
        nameless = self.is_wide and not row.cells[0]  # a lone "-" beside a name is a missing value
        return bool(self._labels(row) or nameless) and all(UNIT.fullmatch(cell) for cell in row.cells if cell)

    def continues_header(self, position: int) -> bool:
        """Whether a row holds units, or the second line of headings such as `Chip` above `Time`."""
        if self._is_units(position):
            return True
        row = self.rows[position] if position + 1 < len(self.rows) else None
        return bool(row and self._labels(row) and all(heading_weight(c) == 2 for c in row.cells if c))

    def headings(self, position: int) -> list[str]:
        """A row's cells, with the cell above in front of those that repeat, as in `Gun Time`, `Chip Time`."""
        row = self.rows[position]
        if not position or row.after_gap or self.rows[position - 1].filled < 2:
            return row.cells
        counts, above, names = Counter(row.cells), "", []
        for cell, upper in zip(row.cells, chain(self.rows[position - 1].cells, repeat("")), strict=False):
            above = upper or above  # a merged cell has its text at the left
            names.append(f"{above} {cell}" if above and cell and counts[cell] > 1 else cell)
        return names

    def _fits(self, row: _Row) -> int:
        styles = enumerate(row.styles)
        return sum(style is not None and style.affix == self.value_columns.get(i) for i, style in styles)

    def _labels(self, row: _Row) -> list[str]:
        """The words that stand where values should."""
        return [
            cell
            for i, (cell, style) in enumerate(zip(row.cells, row.styles, strict=True))
            if i in self.value_columns
            and (style is None or (style.affix != self.value_columns[i] and not style.duration))
            and (_LETTER.search(cell) or not re.search(r"\d", cell))
            and not is_marker(cell)
        ]

    def _is_title(self, row: _Row) -> bool:
        first = row.cells[0]
        if row.filled > 1 or is_marker(first):
            return False
        if self.is_wide:
            return not self._resembles_data(row)
        return bool(REMARK.match(first)) and not heading_weight(first.lstrip("# "))

    def _resembles_data(self, row: _Row) -> bool:
        return any(self._shapes[i, shape_of(cell)] > 1 for i, cell in enumerate(row.cells))

    def _may_be_header(self, position: int) -> bool:
        row = self.rows[position]
        labels = self._labels(row)
        if len(labels) < max(1, self._fits(row)) or self._is_title(row):
            return not labels and position < self._data[0] and row.filled > 1 and self._weight(position) > 1
        return self._weight(position) > 1 or not self._resembles_data(row)

    def _starts_afresh(self, position: int, widest_above: int) -> bool:
        """Whether the numbers above this row are export details. If not, it is a row with a bad cell."""
        row, below = self.rows[position], self.rows[position + 1]
        if self._fits(row) or self._resembles_data(row):
            return False
        if widest_above < min(row.filled, below.filled):
            return True
        above = [self.rows[i] for i in self._data if i < position]
        details = all(other.cells[0].endswith(":") or _kinds(other) != _kinds(below) for other in above)
        weight = self._weight(position)
        if weight > 1 and (row.after_gap or details):
            return True
        return weight > max(2, *map(self._weight, range(position)))

    def _has_numbers_for_names(self, position: int) -> bool:
        """As in `Name, 2024, 2025`, or the `,0` that pandas writes above a series."""
        if position == 0 and self.rows[0].cells == ["", "0"]:
            return True
        return (
            any(
                heading_weight(cell) == 2
                and (column in self.value_columns or self._shapes[column, cell] == 1)
                for column, cell in enumerate(self.rows[position].cells)
            )
            and len(self._data) > 1
        )

    def _weight(self, position: int) -> int:
        return sum(map(heading_weight, self.rows[position].cells))

    def _score(self, position: int) -> tuple[float, ...]:
        row = self.rows[position]
        gap = _GAP_WEIGHT * (row.after_gap and position < self._data[0])
        wordy = any(len(cell.split()) > 2 for cell in row.cells)
        named = len(set(self._labels(row))) - self._fits(row)
        return named, self._weight(position) + gap, len(set(row.cells) - {""}), not wordy, -position


def shape_of(cell: str) -> str:
    """What `Runner 001` and `Runner 17` have in common."""
    return re.sub(r"\d+", "0", cell)


def _kinds(row: _Row) -> list[bool | None]:
    return [None if style is None else style.duration for style in row.styles]


def _value_columns(rows: Sequence[_Row]) -> dict[int, tuple[str, str]]:
    """The unit of each column that holds mostly values, judged on the rows that hold any."""
    affixes: defaultdict[int, Counter[tuple[str, str]]] = defaultdict(Counter)
    texts: Counter[int] = Counter()
    valued = [row for row in rows if any(row.styles)]
    wide = [row for row in valued if row.filled > 1]  # a year alone in a title says nothing of its column
    # From the bottom, so that a tie goes to the data and not to a heading such as "5k".
    for row in reversed(wide if 2 * len(wide) >= len(valued) else valued):
        for column, (cell, style) in enumerate(zip(row.cells, row.styles, strict=True)):
            if style:
                affixes[column][style.affix] += 1
            elif cell and not is_marker(cell):
                texts[column] += 1
    fewest = 2 if len(valued) > 3 else 1  # one start time among the titles makes no column
    return {
        i: seen.most_common(1)[0][0] for i, seen in affixes.items() if seen.total() >= max(fewest, texts[i])
    }
