"""One column of a table as exact values, with an account of every row that was left out."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from hedoline.model.integers import Array
from hedoline.model.values import Scaled
from hedoline.model.words import counted
from hedoline.tables.doubts import Answer, Doubt, DoubtError
from hedoline.tables.grid import grid_of
from hedoline.tables.layout.column_choice import guess_column
from hedoline.tables.layout.column_names import find_column
from hedoline.tables.layout.spills import spill_doubt
from hedoline.tables.notation import read_fraction
from hedoline.tables.quoting import quoted
from hedoline.tables.read_options import NO_OPTIONS, ReadOptions
from hedoline.tables.table import Table
from hedoline.tables.values.decimal_marks import MarkFinder, named_mark
from hedoline.tables.values.omissions import ASKED, HIDDEN, SHIFTED, UNGROUPED, Omissions, Skipped
from hedoline.tables.values.readings.kinds import named_kinds, rewritten
from hedoline.tables.values.readings.reading_choice import Choice, Wording, choose
from hedoline.tables.values.readings.trials import Trial
from hedoline.tables.values.row_doubts import row_doubts
from hedoline.tables.values.scaling import scaled
from hedoline.tables.values.scanning import Batch
from hedoline.tables.values.sifting import Sieve
from hedoline.tables.values.typed_numbers import parse_values, written_exactly
from hedoline.tables.vocabulary import COST, GROUP, VALUE, key

_MOST_TRIED = 5000  # rows, all of which are tried once a sample has raised a question


@dataclass(frozen=True, eq=False)
class Column:
    index: int
    name: str
    values: Scaled
    rows: Array  # the data row of each value, ascending
    skipped: tuple[Skipped, ...] = ()
    notes: tuple[str, ...] = ()
    doubts: tuple[Doubt, ...] = ()  # those that did not stop the reading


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

    If `exclude` has a group column that Hedoline wrote, the rows that it left out then are left out again,
    unless `keep_ungrouped`. Other keywords are single fields of `options`.
    """
    options = options.updated(changes if column is None else {**changes, "column": column})
    index = None if options.column is None else find_column(table, options.column)
    if table.dialect.commas_in_doubt and not index and not exclude:
        raise DoubtError(_one_number_or_two(table))
    notes: list[str] = []
    doubts: list[Doubt] = []
    if index is None:
        guess = guess_column(table, exclude, options.missing)
        index, doubts = guess.column, list(guess.doubts)
        if len(table.header) > 1:
            notes.append(f"Using column {quoted(table.header[index])}. --column chooses another.")
    if fractions := _own_fractions(table, index):
        return Column(index, VALUE, fractions, np.arange(len(table)), notes=tuple(notes))
    reader = _ColumnReader(Sieve(table, index), options, notes, doubts)
    reader.leave_out_rows(() if keep_ungrouped else exclude)
    return reader.read()


class _ColumnReader:
    def __init__(self, sieve: Sieve, options: ReadOptions, notes: list[str], doubts: list[Doubt]) -> None:
        self.sieve, self.options, self.notes, self.doubts = sieve, options, notes, doubts

    def leave_out_rows(self, group_columns: Sequence[int]) -> None:
        """Those that are out whatever their cell says."""
        sieve, table = self.sieve, self.sieve.table
        if self.options.skip_rows:
            sieve.leave_out(table.rows_numbered(self.options.skip_rows), ASKED)
        if self.options.skip_hidden:
            sieve.leave_out(table.hidden, HIDDEN)
        results = table.result_columns()
        for result in results:
            if result.group in group_columns:
                no_group, no_cost = map(table.is_empty, result)
                sieve.leave_out(np.flatnonzero(no_group & no_cost), UNGROUPED)
        if results:  # whoever was given a group without a value was dealt with then
            sieve.excused = table.is_empty(results[-1].cost) & ~table.is_empty(results[-1].group)
        checks_older = any(key(table.header[other]) == GROUP for other in group_columns)
        if results and results[-1].group not in group_columns and checks_older:
            latest = quoted(table.header[results[-1].group])
            self.notes.append(f"Hedoline's latest groups are in another column, {latest}.")
        sieve.leave_out(table.shifted, SHIFTED)

    def read(self) -> Column:
        sieve, table, index = self.sieve, self.sieve.table, self.sieve.index
        sieve.read_as_written(self.options.missing)
        wording = self._apply_a_reading()
        batches, mark = self._under_one_mark(sieve.in_one_unit())
        offers = wording.offers()
        if self.options.decimal is None and (spill := spill_doubt(table, index)):
            offers = [*spill.answers, *offers]
            self.doubts.append(spill)
        omissions = Omissions(table, index, sorted(sieve.skipped), offers)
        omissions.require_allowed(self.options.skip_invalid)
        self.notes += omissions.notes()
        self.doubts += omissions.doubts()
        values, rows = scaled(batches, mark, sieve.kept), np.flatnonzero(sieve.kept)
        if wording.choice.rivals:
            self.doubts.append(wording.doubt())
        else:
            self._note_bare_seconds(batches)
        self.doubts += row_doubts(table, index, values, rows, wording.explained_rows())
        skipped, name = tuple(omissions.skipped), table.header[index]
        return Column(index, name, values, rows, skipped, tuple(self.notes), tuple(self.doubts))

    def _apply_a_reading(self) -> Wording:
        sieve = self.sieve
        kinds = () if self.options.read_as is None else named_kinds(self.options.read_as)

        def choice_for(rows: Array) -> Choice:
            return choose(Trial(sieve.table.heading(sieve.index), rewritten(sieve.texts(rows), kinds), kinds))

        rows = sieve.sample()
        choice = choice_for(rows)
        is_open = choice.rivals or choice.offers or choice.taken.kinds != kinds
        if is_open and len(rows) < np.count_nonzero(sieve.kept) <= _MOST_TRIED:
            rows = np.flatnonzero(sieve.kept)
            choice = choice_for(rows)
        wording = Wording(sieve.table, sieve.index, rows, choice)
        if choice.taken.kinds:
            sieve.read_as(choice.taken.kinds)
        if choice.taken.kinds != kinds:
            self.notes.append(wording.note())
        return wording

    def _under_one_mark(self, batches: list[Batch]) -> tuple[list[Batch], str | None]:
        if self.options.decimal is None:
            finder = MarkFinder(self.sieve.table, self.sieve.index, batches)
            mark = finder.decide()
            self.notes += finder.notes
        else:
            mark = named_mark(self.options.decimal)
        for batch in batches:
            if batch.style.decimals(mark) is None:
                self.sieve.leave_out(batch.rows, f'does not fit the decimal mark "{mark}"')
        return [batch for batch in batches if batch.style.decimals(mark) is not None], mark

    def _note_bare_seconds(self, batches: list[Batch]) -> None:
        bare = [batch for batch in batches if not batch.style.duration]
        if 0 < len(bare) < len(batches):
            cells = counted(sum(len(batch.rows) for batch in bare), "plain number")
            example = self.sieve.table.cite(self.sieve.index, bare[0].rows[:1])
            self.notes.append(f"Read {cells} among the durations as seconds, such as {example}.")


def _one_number_or_two(table: Table) -> Doubt:
    cells = table.grid.row(table.body[0])
    line = quoted(",".join(cells))
    answers = (
        Answer("Commas mark decimals", {"decimal": ","}, f"{line} is {'.'.join(cells)}"),
        Answer("Commas mark thousands", {"decimal": "."}, f"{line} is {''.join(cells)}"),
        Answer("Commas separate columns", {"separator": "comma"}, f"{line} is {' and '.join(cells)}"),
    )
    return Doubt(f"A line such as {line} may be one number or several.", answers, table.row_numbers([0]))


def _own_fractions(table: Table, index: int) -> Scaled | None:
    """The values of a table that Hedoline wrote for `--values 1/3,1/2`. Elsewhere `1/3` may be a date."""
    if index or table.header != (VALUE, GROUP, COST) or b"/" not in table.grid.data:
        return None
    if not any(map(read_fraction, table.cells(0))):
        return None
    return parse_values(";".join(table.cells(0)))
