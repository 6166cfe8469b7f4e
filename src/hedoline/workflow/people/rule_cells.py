"""What the cells of the columns for rules, absences and categories mean."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from hedoline.model.errors import People
from hedoline.report.phrases import listed
from hedoline.tables import Table

Labels = Mapping[int, Sequence[str]]  # the texts of each row that has any

_PRESENT = {"no", "n", "0", "false", "present", "here"}
_FORMULA_GUARD = re.compile("^'(?=[-=+@\uff0d\uff1d\uff0b\uff20])")


def as_name(cell: str) -> str:
    """A cell on one line, and without the apostrophe that a written CSV has before a name like "-60 kg"."""
    return _FORMULA_GUARD.sub("", " ".join(cell.split()))


def labels_in(cell: str) -> list[str]:
    """The sets that a together or apart cell names: `a; b` puts someone in two."""
    labels = map(as_name, cell.split(";"))
    return list(dict.fromkeys(label for label in labels if label))


def filled_cells(table: Table, index: int | None) -> dict[int, str]:
    """The text of each row that has some in this column."""
    if index is None:
        return {}
    cells = table.cells(index)
    rows = np.flatnonzero(cells.ends > cells.starts)
    return {row: text for row, text in zip(rows.tolist(), cells.take(rows), strict=True) if text}


def absent_rows(table: Table, index: int | None) -> set[int]:
    """Any mark means absent, but for those that a yes-or-no column has for no."""
    return {row for row, text in filled_cells(table, index).items() if text.casefold() not in _PRESENT}


def read_labels(table: Table, index: int | None, notes: list[str], *, several: bool) -> Labels:
    """Each row's texts. Those that differ only in case become their first spelling, with a note."""
    first_spelling: dict[str, str] = {}
    respelled: dict[str, str] = {}
    meanings: dict[str, list[str]] = {}
    cells = filled_cells(table, index)
    for cell in dict.fromkeys(cells.values()):
        typed = labels_in(cell) if several else [as_name(cell)]
        meant = [first_spelling.setdefault(label.casefold(), label) for label in typed]
        respelled.update((label, usual) for label, usual in zip(typed, meant, strict=True) if label != usual)
        meanings[cell] = list(dict.fromkeys(meant))
    if respelled and index is not None:
        pairs = listed([f'"{label}" as "{usual}"' for label, usual in respelled.items()], most=3)
        notes.append(f'In column "{table.header[index]}", took {pairs}.')
    return {row: meanings[cell] for row, cell in cells.items() if meanings[cell]}


def rows_by_label(labels: Labels, rows: Iterable[int]) -> dict[str, list[int]]:
    """Those of the rows that have each text."""
    found = defaultdict(list)
    for row in rows:
        for label in labels.get(row, ()):
            found[label].append(row)
    return dict(found)


class RuleCells(NamedTuple):
    """The rules on people as a table has them, by row."""

    together: Labels
    apart: Labels
    pins: Labels

    def __bool__(self) -> bool:
        return bool(self.together or self.apart or self.pins)

    def among(self, rows: Sequence[int]) -> "PeopleArguments":
        """The rules between these rows, each of which goes by its place in the list."""
        person_of = {row: person for person, row in enumerate(rows)}

        def sets(labels: Labels) -> tuple[People, ...]:
            found = rows_by_label(labels, (row for row in labels if row in person_of)).values()
            return tuple(tuple(person_of[row] for row in each) for each in found if len(each) > 1)

        pinned = {person_of[row]: names[0] for row, names in self.pins.items() if row in person_of}
        return PeopleArguments(sets(self.together), sets(self.apart), pinned)


class PeopleArguments(NamedTuple):
    """The same rules as `Game` takes them."""

    together: tuple[People, ...]
    apart: tuple[People, ...]
    pinned: Mapping[int, str]

    def __bool__(self) -> bool:
        return bool(self.together or self.apart or self.pinned)

    @property
    def fewest_groups(self) -> int:
        """How many groups they plainly call for."""
        return max(1, len(set(self.pinned.values())), *map(len, self.apart))
