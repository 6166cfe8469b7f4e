"""Rows with a value that may not be people: totals, averages, the marks that a test is out of.

Words find some. In any language, a row at either end gives itself away by its looks or by its value.
"""

import math
import re
from dataclasses import replace
from enum import Enum, auto
from itertools import islice

import numpy as np

from hedoline.model.integers import Array
from hedoline.model.values import Scaled
from hedoline.tables.layout.footers import is_total
from hedoline.tables.layout.row_looks import Looks, People, label_of
from hedoline.tables.notation import read_cell
from hedoline.tables.table import Table
from hedoline.tables.vocabulary import TOTALS, hints_at_statistic, key

_END_ROWS = 5
_COMPARED_ROWS = 60
_FEWEST_OTHERS = 4
_PERCENT = 100
_MOST_SORTED = 1000
# How many values fit into the range of the others. The more, the fewer people hit a statistic by chance.
_SEVERAL, _MANY, _VERY_MANY = 10, 20, 300
_SEARCHED_BYTES = 1_000_000  # some 40,000 rows; nobody puts subtotals in a longer table
_MOST_HITS = 200
_TEST_STUDENTS = ("student, test", "test student")  # the dummy that learning platforms add to each class


class _Statistic(Enum):
    SUM = auto()
    MEAN = auto()
    MAXIMUM = auto()
    FULL_MARKS = auto()  # a round number above all others
    COUNT = auto()
    OTHER = auto()  # the minimum or the median, which many people hit


def odd_rows(table: Table, index: int, values: Scaled, rows: Array) -> Array:
    """Those among `rows`, the data rows of the values."""
    found = _called_totals(table)
    if found:
        found = rows[np.isin(rows, found)].tolist()
    from_file = slice(int(np.searchsorted(rows, len(table) - table.added_rows)))
    numbers, rows = values.numerators[from_file], rows[from_file]

    def block_size(part: slice, is_top: bool) -> int:
        return _End(table, index, replace(values, numerators=numbers[part]), rows[part], is_top).block_size()

    # What is found at one end must not count among the people when the other end is judged.
    top = block_size(slice(None), is_top=True)
    bottom = block_size(slice(None, top - 1 if top else None, -1), is_top=False)
    if bottom and not top:
        top = block_size(slice(-bottom), is_top=True)
    return np.array(sorted({*found, *rows[:top].tolist(), *rows[len(rows) - bottom :].tolist()}), int)


class _End:
    """The values and their rows, counted from one end. A block is the first `size` of them."""

    def __init__(self, table: Table, index: int, values: Scaled, rows: Array, is_top: bool) -> None:
        self.table, self.index, self.rows, self.is_top = table, index, rows, is_top
        self.numbers, self.denominator = values.numerators, values.denominator
        self.is_duration = values.unit.duration
        columns = sorted(set(range(len(table.header))) - {index, *table.own_columns()})
        nearest = map(table.grid.row, table.body[rows[: _END_ROWS + _COMPARED_ROWS]].tolist())
        self.details = [
            {column: row[column] for column in columns if column < len(row) and row[column]}
            for row in nearest
        ]
        self.labels = [*map(label_of, self.details)]

    def block_size(self) -> int:
        """The longest odd block, unless it only grows by a row with an ordinary name. 0 if there is none."""
        found = 0
        for size in range(1, min(_END_ROWS, len(self.rows) // 2, len(self.rows) - 2) + 1):
            people = People(self.details[size:], self.labels[size:])
            looks = [*map(people.looks_of, self.details[:size])]
            if looks[0] is Looks.ALIKE:
                break
            takes_a_person = found and looks[-1] is Looks.ORDINARY and looks[0] is not Looks.ORDINARY
            if not takes_a_person and self._is_odd(looks):
                found = size
        return found

    def _is_odd(self, block: list[Looks]) -> bool:
        """Whether all its rows are suspect, and one of them strongly. They are judged from the inside out."""
        size = len(block)
        has_company = len(self.rows) - size >= _FEWEST_OTHERS
        beside_people = size - 1 if size <= 2 else None  # a longer block may start with its minimum
        is_set_apart, is_telling = self._is_set_apart(size), False
        for place, looks in reversed([*enumerate(block)]):
            if looks is Looks.ALIKE:
                return False
            statistic = self._statistic(place, size)
            stands_apart = is_set_apart and (self.labels[place] or statistic)
            if stands_apart or (looks is Looks.UNLIKE and (statistic or has_company)):
                is_telling = True
            elif statistic is None:
                if not (is_telling and looks is Looks.UNUSUAL):  # as a standard deviation below a mean is
                    return False
            elif statistic is _Statistic.OTHER and looks is not Looks.UNUSUAL and place == beside_people:
                return False  # next to the people, it is likelier the last of them
            elif self._is_beyond_chance(statistic, looks, place, size):
                is_telling = True
        return is_telling

    def _is_set_apart(self, size: int) -> bool:
        """Whether the only empty row near the bottom divides the block from the others."""
        nearest = self.rows[:_COMPARED_ROWS]
        gaps = np.flatnonzero(np.diff(self.table.body[nearest] - nearest))
        if self.is_top or gaps.tolist() != [size - 1]:
            return False
        below_gap = self.table.grid.row(self.table.body[nearest[size - 1] - 1])
        return below_gap != self.table.grid.row(self.table.header_row or 0)  # else a new page starts there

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
        if number > others.max() and self._may_be_full_marks(place, size):
            return _Statistic.FULL_MARKS
        if number == count * self.denominator and not others.min() <= number <= others.max():
            return _Statistic.COUNT
        is_median = count < _MOST_SORTED and 2 * number == sum(
            np.sort(others)[[(count - 1) // 2, count // 2]]
        )
        return _Statistic.OTHER if is_median or number == others.min() else None

    def _may_be_full_marks(self, place: int, size: int) -> bool:
        """Its label says so, or it is round, as 20, 75 and 150 are, and does not just head a ranking."""
        number, others = int(self.numbers[place]), self.numbers[size : size + _COMPARED_ROWS]
        step = 5 if number <= _PERCENT * self.denominator else 50
        is_round = number % (step * self.denominator) == 0
        is_ranked = bool((others[:-1] >= others[1:]).all())
        is_likely = is_round and (not is_ranked or (self.is_top and number == _PERCENT * self.denominator))
        return not self.is_duration and (is_likely or hints_at_statistic(self.labels[place]))

    def _step(self, place: int) -> int:
        """What the last digit of a cell is worth."""
        (text,) = self.table.grid.column(self.table.body[self.rows[place : place + 1]], self.index)
        cell = read_cell(text)
        decimals = max(0, cell.style.decimals(None) or 0) if cell else 0
        return max(1, self.denominator // int(10**decimals))

    def _is_beyond_chance(self, statistic: _Statistic, looks: Looks, place: int, size: int) -> bool:
        others = self.numbers[size:]
        highest, is_one_word = int(others.max()), " " not in self.labels[place]
        # Ratings in halves have fewer values to hit than their decimals suggest.
        step = max(self._step(place), math.gcd(*self.numbers[place:_COMPARED_ROWS].tolist()))
        spread = (highest - int(others.min())) // step
        if looks is Looks.UNUSUAL and len(others) >= _FEWEST_OTHERS - 1:
            if statistic is _Statistic.OTHER:
                return spread >= _MANY and not self.is_top
            return spread >= _SEVERAL or statistic not in (_Statistic.MEAN, _Statistic.MAXIMUM)
        if len(others) < _FEWEST_OTHERS or statistic in (_Statistic.COUNT, _Statistic.OTHER):
            return False
        if statistic is _Statistic.FULL_MARKS:
            full = _PERCENT * self.denominator
            is_alone_at_100 = bool(self.numbers[place] == full) and 5 * highest < 4 * full
            return self.is_top and looks is Looks.ORDINARY and is_one_word and is_alone_at_100
        if statistic is _Statistic.SUM:
            return bool(others.min() >= 0) and (looks is Looks.ORDINARY or spread >= _MANY)
        if looks is Looks.UNLABELLED or self.is_top:
            return statistic is _Statistic.MEAN and spread >= _VERY_MANY
        if statistic is _Statistic.MEAN:
            return spread >= _MANY
        # People tie for the best mark more often than a maximum is labelled like a full name.
        is_tie = others[0] == highest or np.count_nonzero(others == highest) > 1
        return spread >= _MANY and not is_tie and is_one_word


def _called_totals(table: Table) -> list[int]:
    """The data rows whose label says what they are. A search of the bytes spares decoding every row."""
    grid, text = table.grid, table.grid.data[:_SEARCHED_BYTES].lower()
    words = [word for word in (*TOTALS, *_TEST_STUDENTS) if word.encode() in text]
    hits = [hit.start() for word in words for hit in islice(re.finditer(word.encode(), text), _MOST_HITS)]
    if not hits:
        return []
    # A row takes at least one byte, so no later row starts within the text.
    starts = grid.edges[grid.firsts[: len(text)]]
    found = sorted(set((np.searchsorted(starts, hits, side="right") - 1).tolist()))
    dummies = set(map(key, _TEST_STUDENTS))
    named = [
        row for row in found if is_total(grid.row(row)) or not dummies.isdisjoint(map(key, grid.row(row)))
    ]
    return list(np.flatnonzero(np.isin(table.body, named)).tolist()) if named else []
