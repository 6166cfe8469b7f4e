"""The people in a table: their values, names, rules and categories."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from functools import cache, cached_property, partial

import numpy as np

from hedoline import tables
from hedoline.model.errors import HedolineError
from hedoline.model.line import Line
from hedoline.model.values import Scaled, read_values
from hedoline.report.phrases import listed
from hedoline.tables import Column, Doubt, ReadOptions, Skipped, Table
from hedoline.workflow.people import rule_cells
from hedoline.workflow.people.categories import Category, notes_on_categories, split_into_categories
from hedoline.workflow.people.names import Names, notes_on_namesakes
from hedoline.workflow.people.rule_cells import Labels, RuleCells, as_name
from hedoline.workflow.people.rule_doubts import doubts_on_rules
from hedoline.workflow.settings import Columns, flag_of

ABSENT = "absent"


@dataclass(frozen=True, eq=False)
class Roster:
    """A table, read once for any number of games."""

    table: Table
    column: Column  # of values
    indices: Mapping[str, int]  # of the other columns, by their field in `Columns`
    categories: tuple[Category, ...]
    left_out: tuple[Skipped, ...]  # every row that is in no category
    names: Names
    earlier_groups: Labels  # the `from_column`
    own_notes: tuple[str, ...] = ()
    own_doubts: tuple[Doubt, ...] = ()
    from_file: bool = True

    @property
    def notes(self) -> tuple[str, ...]:
        """What was guessed or left out."""
        return (*self.table.notes, *self.column_notes, *self.own_notes)

    @property
    def column_notes(self) -> tuple[str, ...]:
        """Those on the values. Their count of rows left out has nobody whom a rule has placed since."""
        guests = {row for category in self.categories for row in category.guest_rows}
        if not guests:
            return self.column.notes
        outdated = tables.left_out_note(self.column.skipped)
        notes = tuple(note for note in self.column.notes if note != outdated)
        still_out = [each for each in self.column.skipped if each.row not in guests]
        return (*notes, tables.left_out_note(still_out)) if still_out else notes

    @property
    def doubts(self) -> tuple[Doubt, ...]:
        """What may have been misread."""
        return (*self.table.doubts, *self.column.doubts, *self.own_doubts)

    @property
    def name_indices(self) -> tuple[int, ...]:
        """The columns that people's names come from."""
        return self.names.indices

    @cached_property
    def line(self) -> Line:
        """All values, whatever their category."""
        return Line(read_values(self.column.values))

    def groups_in(self, role: str) -> list[str] | None:
        """Each row's group in the `from_column` or the `group_column`, if there is one."""
        if role not in self.indices:
            return None
        if role == "group_column":  # groups to check are taken as they are written
            return list(map(cache(as_name), self.table.cells(self.indices[role])))
        return [self.earlier_groups.get(row, ("",))[0] for row in range(len(self.table))]


def values_roster(text: str) -> Roster:
    """Values that were typed in place of a file."""
    table, column = tables.values_table(tables.parse_values(text))
    return replace(_roster(table, column, {}), from_file=False)


def read_roster(table: Table, reading: ReadOptions | None = None, columns: Columns | None = None) -> Roster:
    """Read the values, and whatever the other columns say about people."""
    asked = {field.name: getattr(columns or Columns(), field.name) for field in fields(Columns)}
    indices = {
        role: tables.find_column(table, name, flag=flag_of(role))
        for role, name in asked.items()
        if name is not None
    }
    column = tables.read_column(
        table,
        options=reading or ReadOptions(),
        exclude=list(indices.values()),
        keep_ungrouped="group_column" not in indices,
    )
    return _roster(table, column, indices)


def _roster(table: Table, column: Column, indices: Mapping[str, int]) -> Roster:
    notes: list[str] = []
    read = partial(rule_cells.read_labels, table, notes=notes)
    rules = RuleCells(
        read(indices.get("together"), several=True),
        read(indices.get("apart"), several=True),
        read(indices.get("pin"), several=False),
    )
    by = read(indices["by"], several=False) if "by" in indices else None
    earlier = read(indices.get("from_column"), several=False)
    absent = rule_cells.absent_rows(table, indices.get("absent"))
    present = ~np.isin(column.rows, list(absent))
    if not present.any():
        raise HedolineError(
            "Everyone who has a value is marked absent. Clear the mark of those who are there."
        )
    values = Scaled(column.values.numerators[present], column.values.denominator, column.values.unit)
    without_value = [each.row for each in column.skipped if each.lacks_value and each.row not in absent]
    names = Names(table, column.index, tuple(indices.values()))
    categories = split_into_categories(values, column.rows[present], without_value, rules, by, names)

    guests = [row for category in categories for row in category.guest_rows]
    away = column.rows[~present].tolist()
    ruled = [row for row in without_value if any(row in labels for labels in rules)]
    for rows, finding in (
        (away, "Left out as absent"),
        (guests, "Placed by a rule, with no value and at no cost to anyone"),
        (
            sorted(set(ruled).difference(guests)),
            "Left out, with no value and no pin or partner to follow",
        ),
    ):
        if rows:
            notes.append(f"{finding}: {listed(names(rows))}.")
    notes += notes_on_categories(categories)
    notes += notes_on_namesakes(names, [category.rows for category in categories])
    left_out = _left_out(table, column, absent, set(guests))
    doubts = tuple(doubts_on_rules(table, indices, rules))
    return Roster(table, column, indices, categories, left_out, names, earlier, tuple(notes), doubts)


def _left_out(table: Table, column: Column, absent: set[int], guests: set[int]) -> tuple[Skipped, ...]:
    skipped = {each.row: each for each in column.skipped if each.row not in guests}
    cells = table.cells(column.index) if absent else ()
    for row in absent:
        if row not in skipped or skipped[row].lacks_value:
            skipped[row] = Skipped(row, cells[row], ABSENT)
    return tuple(sorted(skipped.values()))
