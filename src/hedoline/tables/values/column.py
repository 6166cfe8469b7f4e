"""One column of a table as exact values, with an account of every row that was left out."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from hedoline.model.errors import HedolineError
from hedoline.model.integers import Array
from hedoline.model.values import Scaled
from hedoline.model.words import counted
from hedoline.tables.doubts import Doubt
from hedoline.tables.grid import grid_of
from hedoline.tables.layout.column_choice import find_column, guess_column
from hedoline.tables.notation import read_cell, read_fraction
from hedoline.tables.quoting import quoted
from hedoline.tables.read_options import NO_OPTIONS, ReadOptions
from hedoline.tables.table import Table
from hedoline.tables.values.conventions import (
    decide_mark,
    misfit,
    named_mark,
    usual_style,
    with_times_as_durations,
)
from hedoline.tables.values.omissions import (
    ASKED,
    BLANK,
    HEADING,
    HIDDEN,
    MARKED,
    SHIFTED,
    UNGROUPED,
    UNREADABLE,
    Skipped,
    account_for,
)
from hedoline.tables.values.scaling import equal_to, scaled
from hedoline.tables.values.scanning import Batch, Scan, scan
from hedoline.tables.values.suspects import warnings
from hedoline.tables.values.typed_numbers import parse_values, written_exactly
from hedoline.tables.vocabulary import COST, GROUP, VALUE, is_marker, key


@dataclass(frozen=True, eq=False)
class Column:
    index: int
    name: str
    values: Scaled
    rows: Array  # the data row of each value, ascending
    skipped: tuple[Skipped, ...] = ()
    notes: tuple[str, ...] = ()
    doubts: tuple[Doubt, ...] = ()  # those that did not stop the reading

    @property
    def messages(self) -> tuple[str, ...]:
        """The notes and the doubts, as a terminal shows them."""
        return (*self.notes, *(doubt.warning for doubt in self.doubts))


def values_table(values: Scaled) -> tuple[Table, Column]:
    """A table of one column, whose rows are numbered from 1, for values that came from no file."""
    rows = [[VALUE], *([text] for text in written_exactly(values))]
    table = Table((VALUE,), grid_of(enumerate(rows)), np.arange(1, len(rows)), header_row=0)
    return table, Column(0, VALUE, values, np.arange(len(values)))


def read_column(
    table: Table,
    column: str | None = None,
    *,
    options: ReadOptions = NO_OPTIONS,
    exclude: Sequence[int] = (),
    keep_ungrouped: bool = False,
    **changes: Any,
) -> Column:
    """Read the named column, or the only plausible one outside `exclude`.

    If `exclude` has a group column that Hedoline wrote, the rows that it left out then are left out again.
    """
    options = options.updated(changes)
    column = options.column if column is None else column
    decimal, missing, skip_invalid = options.decimal, options.missing, options.skip_invalid
    mark = None if decimal is None else named_mark(decimal)
    index = None if column is None else find_column(table, column)
    if table.dialect.commas_in_doubt and not index and not exclude:
        raise HedolineError(
            f"A line such as {quoted(','.join(table.grid.row(table.body[0])))} may be one number or several. "
            'Give --decimal "," for decimal commas, --decimal "." for thousands, '
            "or --separator comma for columns."
        )
    notes = []
    if index is None:
        index = guess_column(table, exclude, missing)
        if len(table.header) > 1:
            notes.append(f"Using column {quoted(table.header[index])}. --column chooses another.")
    if fractions := _own_fractions(table, index):
        return Column(index, VALUE, fractions, np.arange(len(table)), notes=tuple(notes))
    reader = _Reader(table, index, notes)
    for group, cost in table.result_columns():
        if group in exclude and not keep_ungrouped:
            reader.leave_out_ungrouped(group, cost)
    for group, _ in table.result_columns()[-1:]:
        if group not in exclude and any(key(table.header[other]) == GROUP for other in exclude):
            notes.append(f"Hedoline's latest groups are in another column, {quoted(table.header[group])}.")
    reader.leave_out(np.flatnonzero(np.isin(table.grid.lines[table.body], options.skip_rows)), ASKED)
    if options.skip_hidden:
        reader.leave_out(table.hidden, HIDDEN)
    reader.leave_out(table.shifted, SHIFTED)
    values, rows = reader.read(mark, missing, skip_invalid)
    notes += warnings(table, index, values, rows)
    return Column(index, table.header[index], values, rows, tuple(reader.skipped), tuple(notes))


class _Reader:
    """Sorts the rows of one column into values and rows left out."""

    def __init__(self, table: Table, index: int, notes: list[str]) -> None:
        self.table, self.index, self.notes = table, index, notes
        self.cells = table.cells(index)
        self.skipped: list[Skipped] = []
        self.kept = np.ones(len(table), bool)

    def leave_out(self, rows: Array, reason: str) -> None:
        rows = rows[self.kept[rows]]
        self.kept[rows] = False
        texts = self.cells.take(rows)
        self.skipped += [Skipped(row, text, reason) for row, text in zip(rows.tolist(), texts, strict=True)]

    def leave_out_ungrouped(self, *columns: int) -> None:
        empty = [cells.starts == cells.ends for cells in map(self.table.cells, columns)]
        self.leave_out(np.flatnonzero(np.all(empty, axis=0)), UNGROUPED)

    def read(self, mark: str | None, missing: Sequence[str], skip_invalid: bool) -> tuple[Scaled, Array]:
        found = self._scan()
        own = {key(text) for text in missing}
        for text, rows in found.unread:
            self.leave_out(rows, self._reason(text, own))
        batches = sorted(self._without(found.batches, missing), key=lambda batch: int(batch.rows[0]))
        if batches:
            batches = with_times_as_durations(batches)
            usual = usual_style(batches)
            batches = [batch for batch in batches if self._passes(batch, misfit(batch.style, usual))]
            mark = mark or self._mark(batches)
            wrong = f'does not fit the decimal mark "{mark}"'
            batches = [
                b for b in batches if self._passes(b, wrong if b.style.decimals(mark) is None else None)
            ]
        self.skipped.sort()
        self.notes += account_for(self.table, self.index, self.skipped, skip_invalid)
        bare = [batch for batch in batches if not batch.style.duration]
        if 0 < len(bare) < len(batches):
            cells = counted(sum(len(batch.rows) for batch in bare), "plain number")
            self.notes.append(f"Read {cells} among the durations as seconds, such as {self._cite(bare[0])}.")
        return scaled(batches, mark, self.kept), np.flatnonzero(self.kept)

    def _scan(self) -> Scan:
        typed = self.table.grid.typed
        if typed is None:
            return scan(
                self.cells if self.kept.all() else self.cells.take(self.kept), np.flatnonzero(self.kept)
            )
        cells = (typed[row][self.index : self.index + 1] for row in self.table.body.tolist())
        textual = np.array([not cell or isinstance(cell[0], str) for cell in cells])
        texts, numbers = (
            scan(self.cells.take(part), np.flatnonzero(part))
            for part in (self.kept & textual, self.kept & ~textual)
        )
        # A real number has no decimal mark, and tells nothing about the mark of the texts around it.
        real = [
            replace(batch, style=batch.style._replace(comma=batch.style.point)) for batch in numbers.batches
        ]
        return Scan(texts.batches + real, texts.unread + numbers.unread)

    def _reason(self, text: str, own: set[str]) -> str:
        if not text:
            return BLANK
        if is_marker(text) or key(text) in own:
            return MARKED
        return HEADING if key(text) == key(self.table.header[self.index]) else UNREADABLE

    def _without(self, batches: list[Batch], missing: Sequence[str]) -> list[Batch]:
        """`--missing 0` also means 0.0 and 0:00."""
        for reading in filter(None, map(read_cell, missing)):
            hits = [equal_to(batch, reading) for batch in batches]
            for batch, hit in zip(batches, hits, strict=True):
                self.leave_out(batch.rows[hit], MARKED)
            rest = (
                Batch(b.style, b.rows[~hit], b.digits[~hit]) for b, hit in zip(batches, hits, strict=True)
            )
            batches = [batch for batch in rest if len(batch.rows)]
        return batches

    def _passes(self, batch: Batch, objection: str | None) -> bool:
        if objection:
            self.leave_out(batch.rows, objection)
        return objection is None

    def _mark(self, batches: list[Batch]) -> str | None:
        results = self.table.result_columns()
        wary = self.table.dialect.separator == ";"
        if results and self.table.grid.typed is None and any(batch.style.ambiguous for batch in batches):
            # Hedoline wrote the costs with the decimal mark of the values, and with no thousands.
            costs = "".join(self.table.sample(results[-1][1]))
            marks = [mark for mark in ".," if mark in costs]
            if len(marks) == 1:
                return marks[0]
            wary = True
        mark, notes = decide_mark(batches, wary, self._cite)
        self.notes += notes
        return mark

    def _cite(self, batch: Batch) -> str:
        return self.table.cite(self.index, batch.rows[:1])


def _own_fractions(table: Table, index: int) -> Scaled | None:
    """The values of a table that Hedoline wrote for `--values 1/3,1/2`. Elsewhere `1/3` may be a date."""
    if index or table.header != (VALUE, GROUP, COST) or b"/" not in table.grid.data:
        return None
    if not any(map(read_fraction, table.cells(0))):
        return None
    return parse_values(";".join(table.cells(0)))
