"""What to call the person in each row."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from hedoline import tables
from hedoline.model.integers import Array
from hedoline.report.phrases import listed
from hedoline.tables import Cells, Table
from hedoline.workflow.people.rule_cells import as_name

_GIVEN_NAME = re.compile(r"(first|given|fore)[ _-]?names?|first", re.IGNORECASE)
_FAMILY_NAME = re.compile(r"(last|family|sur)[ _-]?name|last", re.IGNORECASE)
_MOST_COMPARED = 1000  # rows; among more, namesakes are to be expected
_MOST_NAMESAKES = 5  # with more, the column hardly holds full names


class Names:
    """Call it with rows to get their names. A row that has none goes by its number."""

    def __init__(self, table: Table, value_index: int, other_indices: Sequence[int]) -> None:
        """The other columns are those that hold rules, categories or groups."""
        self.table, self.value_index, self.other_indices = table, value_index, other_indices

    def __call__(self, rows: Sequence[int]) -> list[str]:
        picked = np.array(rows, dtype=np.int64)
        parts = [cells.take(picked) for cells in self._cells]
        names = (as_name(" ".join(texts)) for _, *texts in zip(rows, *parts, strict=True))
        return [name or f"row {self.table.row_number(row)}" for row, name in zip(rows, names, strict=True)]

    @cached_property
    def indices(self) -> tuple[int, ...]:
        """The columns of the given and the family name, or else the one that best tells people apart."""
        best = tables.name_column(self.table, [self.value_index, *self.other_indices])
        headings = {
            index: heading for index, heading in enumerate(self.table.header) if index != self.value_index
        }
        given, family = (
            [index for index, heading in headings.items() if pattern.fullmatch(heading)]
            for pattern in (_GIVEN_NAME, _FAMILY_NAME)
        )
        if given and family and best in (*given, *family):
            return given[0], family[0]
        return () if best is None else (best,)

    @cached_property
    def _cells(self) -> list[Cells]:
        return [self.table.cells(index) for index in self.indices]


def notes_on_namesakes(names: Names, categories: Sequence[Array]) -> list[str]:
    """A note if a name stands twice among the rows of one category, as when someone signed up again."""
    if len(names.table) > _MOST_COMPARED:
        return []
    found = []
    for rows in categories:
        numbers = defaultdict(list)
        for row, name in zip(rows.tolist(), names(rows.tolist()), strict=True):
            numbers[name].append(str(names.table.row_number(row)))
        found += [f"{name} (rows {listed(each)})" for name, each in numbers.items() if len(each) > 1]
    if not 0 < len(found) <= _MOST_NAMESAKES:
        return []
    return [f"Rows with the same name count as different people: {listed(found)}."]
