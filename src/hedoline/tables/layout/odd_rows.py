"""Rows with a value that may not be people: totals, averages, the marks that a test is out of.

Words find some. In any language, a row at either end gives itself away by its looks or by its value.
"""

import re
from enum import Enum, auto
from itertools import islice

import numpy as np

from hedoline.model.integers import Array
from hedoline.model.values import Scaled
from hedoline.tables.layout.footers import is_total, texts_of
from hedoline.tables.notation import read_cell
from hedoline.tables.table import Table
from hedoline.tables.vocabulary import TOTALS, key, shape_of, words_of

_END_ROWS = 5
_COMPARED_ROWS = 60
_FEWEST_OTHERS = 4
_MOST_SORTED = 1000
_UNLIKELY, _VERY_UNLIKELY = 20, 300  # spreads, in steps of the last digit, from which few people hit the mean
_SEARCHED_BYTES = 1_000_000  # some 40,000 rows; nobody puts subtotals in a longer table
_MOST_HITS = 200
_TEST_STUDENTS = ("student, test", "test student")  # the dummy that learning platforms add to each class


class _Looks(Enum):
    ALIKE = auto()  # it follows the pattern of the others, as `Runner 017` does
    UNLABELLED = auto()  # the table has nothing but the values
    ORDINARY = auto()
    UNUSUAL = auto()  # a little: a name can look like that
    UNLIKE = auto()


class _Statistic(Enum):
    SUM = auto()
    MEAN = auto()
    MAXIMUM = auto()
    FULL_MARKS = auto()  # a round number above all others, at the top
    OTHER = auto()  # the minimum or the median, which many people hit


def odd_rows(table: Table, index: int, values: Scaled, rows: Array) -> Array:
    """Those among `rows`, the data rows of the values."""
    found = _called_totals(table)
    if found:
        found = np.intersect1d(found, rows).tolist()
    from_file = slice(int(np.searchsorted(rows, len(table) - table.added_rows)))
    numbers, rows = values.numerators[from_file], rows[from_file]
    found += _End(table, index, Scaled(numbers, values.denominator), rows, is_top=True).odd_rows()
    found += _End(
        table, index, Scaled(numbers[::-1], values.denominator), rows[::-1], is_top=False
    ).odd_rows()
    return np.unique(np.array(found, int))


class _End:
    """The values and their rows, counted from one end. A block is the first `size` of them."""

    def __init__(self, table: Table, index: int, values: Scaled, rows: Array, is_top: bool) -> None:
        self.table, self.index, self.rows, self.is_top = table, index, rows, is_top
        self.numbers, self.denominator = values.numerators, values.denominator
        columns = sorted(set(range(len(table.header))) - {index, *table.own_columns()})
        nearest = map(table.grid.row, table.body[rows[: _END_ROWS + _COMPARED_ROWS]].tolist())
        self.details = [
            {column: row[column] for column in columns if column < len(row) and row[column]}
            for row in nearest
        ]
        self.labels = [" ".join(texts_of([*details.values()])[:1]) for details in self.details]

    def odd_rows(self) -> list[int]:
        """The longest block whose rows are all suspect, and one of them strongly."""
        for size in range(min(_END_ROWS, len(self.rows) // 2, len(self.rows) - 2), 0, -1):
            if self._is_odd(size):
                return list(self.rows[:size].tolist())
        return []

    def _is_odd(self, size: int) -> bool:
        has_company = len(self.rows) - size >= _FEWEST_OTHERS
        is_set_apart, is_telling = self._is_set_apart(size), False
        for place in reversed(range(size)):
            looks = self._looks(place, size)
            if looks is _Looks.ALIKE:
                return False
            statistic = self._statistic(place, size)
            stands_apart = is_set_apart and (self.labels[place] or statistic)
            if stands_apart or (looks is _Looks.UNLIKE and (statistic or has_company)):
                is_telling = True
            elif statistic is None:
                return False
            elif statistic is _Statistic.OTHER and place == size - 1:
                return False  # next to the people, it is likelier the last of them
            elif has_company and self._is_beyond_chance(statistic, looks, place, size):
                is_telling = True
        return is_telling

    def _looks(self, place: int, size: int) -> _Looks:
        label, labels = self.labels[place], self.labels[size:]
        shapes = set(map(shape_of, labels))
        expected = set.intersection(*map(set, self.details[size:]))  # the columns that all others fill
        lacking = expected - self.details[place].keys()
        if label and shape_of(label) in shapes:
            return _Looks.ALIKE
        if len(lacking) > 1 or (lacking and not label):
            return _Looks.UNLIKE
        if not label:
            return _Looks.ALIKE if expected or any(labels) else _Looks.UNLABELLED
        if len(shapes) == 1 or label.endswith(":"):
            return _Looks.UNLIKE
        if len(expected) > 1 and not lacking:  # a total has no club and no date of birth
            return _Looks.ALIKE
        if lacking or not TOTALS.isdisjoint(words_of(label)):
            return _Looks.UNUSUAL
        if not {word for other in labels for word in other.split()}.isdisjoint(label.split()):
            return _Looks.ALIKE  # it shares a given name or a surname
        return _Looks.ORDINARY if _build(label) in map(_build, labels) else _Looks.UNUSUAL

    def _is_set_apart(self, size: int) -> bool:
        """Whether the only empty row near the bottom divides the block from the others."""
        nearest = self.rows[:_COMPARED_ROWS]
        gaps = np.flatnonzero(np.diff(self.table.body[nearest] - nearest))
        return not self.is_top and gaps.tolist() == [size - 1]

    def _statistic(self, place: int, size: int) -> _Statistic | None:
        """What the value is of those outside the block, as far as its own decimals show."""
        number, others = int(self.numbers[place]), self.numbers[size:]
        count, total = len(others), int(others.sum())
        if number == total != 0:
            return _Statistic.SUM
        excess = 2 * (number * count - total)  # a mean may be rounded or cut off
        if -2 * count * self._step(place) < excess <= count * self._step(place):
            return _Statistic.MEAN
        if number == others.max():
            return _Statistic.MAXIMUM
        if self.is_top and number > others.max() and number % (5 * self.denominator) == 0:
            return _Statistic.FULL_MARKS
        is_median = count < _MOST_SORTED and 2 * number == sum(
            np.sort(others)[[(count - 1) // 2, count // 2]]
        )
        return _Statistic.OTHER if is_median or number == others.min() else None

    def _step(self, place: int) -> int:
        """What the last digit of a cell is worth."""
        (text,) = self.table.grid.column(self.table.body[self.rows[place : place + 1]], self.index)
        cell = read_cell(text)
        decimals = max(0, cell.style.decimals(None) or 0) if cell else 0
        return max(1, self.denominator // int(10**decimals))

    def _is_beyond_chance(self, statistic: _Statistic, looks: _Looks, place: int, size: int) -> bool:
        others = self.numbers[size:]
        highest = int(others.max())
        spread = (highest - int(others.min())) // self._step(place)
        if statistic is _Statistic.OTHER:
            return False
        if looks is _Looks.UNUSUAL:
            return True
        if statistic is _Statistic.SUM:
            return bool(others.min() >= 0) and (looks is _Looks.ORDINARY or spread >= _UNLIKELY)
        if looks is _Looks.UNLABELLED or self.is_top:
            return statistic is _Statistic.MEAN and spread >= _VERY_UNLIKELY
        is_tie = (
            others[0] == highest or np.count_nonzero(others == highest) > 1
        )  # as at the end of a sorted list
        return spread >= _UNLIKELY and (statistic is _Statistic.MEAN or not is_tie)


def _build(label: str) -> tuple[int, bool, bool, bool]:
    """What names in one list tend to share: how many words, capitals and a comma or none."""
    return len(label.split()), label.isupper(), label.istitle(), "," in label


def _called_totals(table: Table) -> list[int]:
    """The data rows whose label says what they are. A search of the bytes spares decoding every row."""
    grid, text = table.grid, table.grid.data[:_SEARCHED_BYTES].lower()
    words = [word for word in (*TOTALS, *_TEST_STUDENTS) if word.encode() in text]
    hits = [hit.start() for word in words for hit in islice(re.finditer(word.encode(), text), _MOST_HITS)]
    if not hits:
        return []
    # A row takes at least one byte, so no later row starts within the text.
    starts = grid.edges[grid.firsts[: len(text)]]
    found = np.unique(np.searchsorted(starts, hits, side="right") - 1).tolist()
    dummies = set(map(key, _TEST_STUDENTS))
    named = [
        row for row in found if is_total(grid.row(row)) or not dummies.isdisjoint(map(key, grid.row(row)))
    ]
    return list(np.flatnonzero(np.isin(table.body, named)).tolist()) if named else []
