"""The user's rows as they were, with a group and a cost added to each."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple

import numpy as np

from hedoline.model.errors import HedolineError
from hedoline.model.integers import Array
from hedoline.tables.table import Table
from hedoline.tables.values.column import Column
from hedoline.tables.vocabulary import COST, GROUP, key

Groups = Sequence[str | int] | Array
Summary = Sequence[Sequence[str | int | float]]


class OutputRow(NamedTuple):
    cells: list[str]  # the header and the data rows are padded to one width, without the two new cells
    grid_row: int | None  # None for a header that the file did not have
    added: tuple[str, ...] = ()  # the group and the cost, or their headings; a title or footer has neither
    value_index: int | None = None  # where the column has this row's value
    is_header: bool = False


@dataclass(frozen=True, eq=False)
class GroupedTable:
    """What is written. `groups` and `costs` are aligned with `column.rows`."""

    table: Table
    column: Column
    groups: Groups
    costs: Sequence[str]
    summary: Summary
    without_value: Mapping[int, str | int]  # the groups of other data rows

    def __post_init__(self) -> None:
        if not len(self.groups) == len(self.costs) == len(self.column.rows):
            raise HedolineError(
                "The groups and costs do not match the rows. Give one of each for every value."
            )

    def rows(self) -> Iterator[OutputRow]:
        table, width = self.table, len(self.table.header)
        data_rows = _places(table.body, len(table.grid))
        value_indices = _places(self.column.rows, len(table))
        groups = self.groups.tolist() if isinstance(self.groups, np.ndarray) else self.groups
        for grid_row, (cells, data_row) in enumerate(zip(table.grid, data_rows, strict=True)):
            if table.header_row is None and data_row == 0:
                yield OutputRow(list(table.header), None, added_names(table), is_header=True)
            if data_row is None and grid_row != table.header_row:
                yield OutputRow(cells, grid_row)
                continue
            if len(cells) != width:  # whatever lies beyond the width is empty
                cells = cells[:width] + ["" for _ in range(len(cells), width)]
            if data_row is None:
                yield OutputRow(cells, grid_row, added_names(table), is_header=True)
            elif (index := value_indices[data_row]) is None:
                yield OutputRow(cells, grid_row, (str(self.without_value.get(data_row, "")), ""))
            else:
                yield OutputRow(cells, grid_row, (str(groups[index]), self.costs[index]), index)


def _places(members: Array, size: int) -> list[int | None]:
    """For each number below `size`, where it stands among `members`."""
    places: list[int | None] = [None] * size
    for place, member in enumerate(members.tolist()):
        places[member] = place
    return places


def added_names(table: Table) -> tuple[str, str]:
    """What the group and cost columns are called: the first such names that the table does not have."""
    taken = set(map(key, table.header))
    pairs = ((GROUP, COST) if n == 1 else (f"{GROUP} {n}", f"{COST} {n}") for n in count(1))
    return next(pair for pair in pairs if taken.isdisjoint(map(key, pair)))
