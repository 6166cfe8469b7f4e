"""What to call the person in each row."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hedoline import tables
from hedoline.tables import Cells, Table

_GIVEN_NAME = re.compile(r"(first|given|fore)[ _-]?names?|first", re.IGNORECASE)
_FAMILY_NAME = re.compile(r"(last|family|sur)[ _-]?name|last", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class Names:
    """Call it with rows to get their names. A row that has none goes by its number."""

    table: Table
    value_index: int
    other_indices: tuple[int, ...]  # the columns that hold rules, categories or groups

    def __call__(self, rows: Sequence[int]) -> list[str]:
        picked = np.array(rows, dtype=np.int64)
        parts = [cells.take(picked) for cells in self._cells]
        names = (" ".join(texts).strip() for _, *texts in zip(rows, *parts, strict=True))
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
