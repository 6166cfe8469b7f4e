"""The first rows of a file, with what each looks like: data, a title, or words where values should be."""

import re
from collections import Counter, defaultdict
from functools import cached_property

from hedoline.model.integers import Array
from hedoline.tables.grid import Grid
from hedoline.tables.lazy_pattern import LazyPattern
from hedoline.tables.notation import Style, read_cell, resembles_time
from hedoline.tables.vocabulary import REMARK, UNIT, heading_weight, is_marker, is_only_a_marker, shape_of

_MOST_ROWS = 1000
_MOST_CELLS = 20_000
_FEWEST_ROWS = 20
_LETTER = LazyPattern(r"[^\W\d_]")
_OTHER_TIME = Style(0, 0, duration=True)

Affix = tuple[str, str]


class Row:
    def __init__(self, cells: list[str], styles: list[Style | None], after_gap: bool) -> None:
        self.cells = cells
        self.styles = styles  # of the cells that are values
        self.after_gap = after_gap  # an empty row is above it
        self.values = 0  # in the columns of values, with their unit
        self.labels: list[str] = []  # the words that stand where values should

    @cached_property
    def filled(self) -> int:
        return len(self.cells) - self.cells.count("")

    @cached_property
    def weight(self) -> int:
        """How much its words sound like column names."""
        return sum(map(heading_weight, self.cells))

    @property
    def kinds(self) -> list[bool | None]:
        return [None if style is None else style.duration for style in self.styles]


class FirstRows:
    """Positions in `rows` count the rows that are not empty. `data` has those that are mostly values."""

    def __init__(self, grid: Grid, filled_rows: Array) -> None:
        self.rows = _sample(grid, filled_rows)
        _recognise_other_times(self.rows)
        self.units = _units_of_value_columns(self.rows)
        for row in self.rows:
            self._count_values_and_labels(row)
        self.data = [position for position, row in enumerate(self.rows) if row.values > len(row.labels)]
        data_rows = [self.rows[position] for position in self.data]
        self.is_wide = 2 * len([row for row in data_rows if row.filled > 1]) > len(data_rows)
        self.shapes = Counter(
            (column, shape_of(cell))
            for row in data_rows
            for column, cell in enumerate(row.cells)
            if cell and column not in self.units
        )

    def resembles_data(self, row: Row) -> bool:
        """Whether one of its texts follows a pattern of the data, as `Runner 017` does."""
        return any(self.shapes[column, shape_of(cell)] > 1 for column, cell in enumerate(row.cells))

    def is_title(self, row: Row) -> bool:
        first = row.cells[0]
        if row.filled > 1 or is_only_a_marker(first):
            return False
        if self.is_wide:
            return not self.resembles_data(row)
        return bool(REMARK.match(first)) and not heading_weight(first.lstrip("# "))

    def is_units(self, row: Row) -> bool:
        nameless = self.is_wide and not row.cells[0]  # a lone "-" beside a name is a missing value
        return bool(row.labels or nameless) and all(UNIT.fullmatch(cell) for cell in row.cells if cell)

    def _count_values_and_labels(self, row: Row) -> None:
        for column, (cell, style) in enumerate(zip(row.cells, row.styles, strict=True)):
            if column not in self.units:
                continue
            if style and style.affix == self.units[column]:
                row.values += 1
            elif not (style and style.duration) and _is_wordy(cell):
                row.labels.append(cell)


def _is_wordy(cell: str) -> bool:
    return bool(_LETTER.search(cell) or not re.search(r"\d", cell)) and not is_only_a_marker(cell)


def _sample(grid: Grid, filled_rows: Array) -> list[Row]:
    rows, previous, size = [], int(filled_rows[0]) - 1, 0
    for index in filled_rows[:_MOST_ROWS].tolist():
        cells = grid.row(index)
        styles = [number.style if number else None for number in map(read_cell, cells)]
        rows.append(Row(cells, styles, after_gap=index > previous + 1))
        previous, size = index, size + len(cells)
        if size > _MOST_CELLS and len(rows) >= _FEWEST_ROWS:
            break
    return rows


def _recognise_other_times(rows: list[Row]) -> None:
    """Times such as `6.45.3` count as values where most values are such. Else it may be a date in a title."""
    rows_of = defaultdict(list)
    for row in rows:
        for column, (cell, style) in enumerate(zip(row.cells, row.styles, strict=True)):
            if style is None and resembles_time(cell):
                rows_of[column].append(row)
    valued = len([row for row in rows if any(row.styles)])
    for column, its_rows in rows_of.items():
        if len(its_rows) > valued and 2 * len(its_rows) >= len(rows):
            for row in its_rows:
                row.styles[column] = _OTHER_TIME


def _units_of_value_columns(rows: list[Row]) -> dict[int, Affix]:
    """The unit of each column that holds mostly values, judged on the rows that hold any."""
    valued = [row for row in rows if any(row.styles)]
    wide = [row for row in valued if row.filled > 1]  # a year alone in a title says nothing of its column
    affixes: defaultdict[int, Counter[Affix]] = defaultdict(Counter)
    texts: defaultdict[int, list[str]] = defaultdict(list)
    # From the bottom, so that a tie goes to the data and not to a heading such as "5k".
    for row in reversed(wide if 2 * len(wide) >= len(valued) else valued):
        for column, (cell, style) in enumerate(zip(row.cells, row.styles, strict=True)):
            if style:
                affixes[column][style.affix] += 1
            elif cell:
                texts[column].append(cell)
    fewest = 2 if len(valued) > 3 else 1  # one start time among the titles makes no column
    return {
        column: seen.most_common(1)[0][0]
        for column, seen in affixes.items()
        if seen.total() >= max(fewest, len([cell for cell in texts[column] if not is_marker(cell)]))
    }
