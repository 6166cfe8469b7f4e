"""One column of a table as exact values, with an account of every row that was left out."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from hedoline.model.errors import HedolineError
from hedoline.model.integers import Array
from hedoline.model.values import Scaled
from hedoline.tables.choosing import find_column, guess_column
from hedoline.tables.conventions import decide_mark, misfit, named_mark, usual_style
from hedoline.tables.grid import Cells
from hedoline.tables.notation import read_cell
from hedoline.tables.phrases import counted, listed, quoted
from hedoline.tables.scaling import equal_to, scaled
from hedoline.tables.scanning import Batch, Scan, scan
from hedoline.tables.suspects import far_outliers, shifted_rows, total_rows
from hedoline.tables.table import Table
from hedoline.tables.words import is_marker, key

BLANK, MARKED, HEADING, UNGROUPED = "blank", "marked as missing", "repeats the header", "has no group"
_HARMLESS = (BLANK, MARKED, HEADING, UNGROUPED)
_UNREADABLE = "not a number or a duration"
_SHIFTED = "the row has more cells than the header; put quotes around a cell with the separator in it"
_LISTED_TEXTS = 200
_LISTED_ROWS = 50


class Skipped(NamedTuple):
    """A data row that is not in the game."""

    row: int
    text: str
    reason: str


@dataclass(frozen=True, eq=False)
class Column:
    index: int
    name: str
    values: Scaled
    rows: Array  # the data row of each value, ascending
    skipped: tuple[Skipped, ...] = ()
    notes: tuple[str, ...] = ()


def read_column(
    table: Table,
    column: str | None = None,
    *,
    decimal: str | None = None,
    missing: Sequence[str] = (),
    skip_invalid: bool = False,
    exclude: Sequence[int] = (),
) -> Column:
    """Read the named column, or the only plausible one outside `exclude`.

    If `exclude` has a group column that Hedoline wrote, the rows that it left out then are left out again.
    """
    mark = None if decimal is None else named_mark(decimal)
    index = None if column is None else find_column(table, column)
    if table.dialect.commas_in_doubt and not index and not exclude:
        raise HedolineError(
            f"A line such as {quoted(','.join(table.grid.row(table.body[0])))} may be one number or several. "
            'Give --decimal "," for decimal commas, --decimal "." for thousands, or --separator comma for columns.'
        )
    notes = []
    if index is None:
        index = guess_column(table, exclude, missing)
        if len(table.header) > 1:
            notes.append(f"Using column {quoted(table.header[index])}. --column chooses another.")
    reader = _Reader(table, index, notes)
    for group, cost in table.result_columns():
        if group in exclude:
            reader.leave_out_ungrouped(group, cost)
    reader.leave_out(shifted_rows(table), _SHIFTED)
    values, rows = reader.read(mark, missing, skip_invalid)
    notes += _warnings(table, reader.cells, values, rows)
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
            usual = usual_style(batches)
            batches = [batch for batch in batches if self._passes(batch, misfit(batch.style, usual))]
            mark = mark or self._mark(batches)
            wrong = f'does not fit the decimal mark "{mark}"'
            batches = [
                b for b in batches if self._passes(b, wrong if b.style.decimals(mark) is None else None)
            ]
        self.skipped.sort()
        self._account(skip_invalid, any_left=bool(batches))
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
        return HEADING if key(text) == key(self.table.header[self.index]) else _UNREADABLE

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
        if results and self.table.grid.typed is None and any(batch.style.ambiguous for batch in batches):
            # Hedoline wrote the costs with the decimal mark of the values, and with no thousands.
            costs = "".join(self.table.sample(results[-1][1]))
            if marks := [mark for mark in ".," if mark in costs]:
                return marks[0] if len(marks) == 1 else None
        mark, notes = decide_mark(batches, self.table.dialect.separator == ";", self._cite)
        self.notes += notes
        return mark

    def _cite(self, batch: Batch) -> str:
        return _cite(self.table, self.cells, batch.rows[0])

    def _account(self, skip_invalid: bool, any_left: bool) -> None:
        name = quoted(self.table.header[self.index])
        invalid = [each for each in self.skipped if each.reason not in _HARMLESS]
        if invalid and not (skip_invalid and any_left):
            remedy = "Correct them, or choose another column with --column."
            if any_left:
                remedy = "Correct them, name a marker with --missing, or leave them out with --skip-invalid."
            if invalid[0].row == 0 and invalid[0].text[:1].isalpha():
                line = self.table.row_number(0)
                remedy += f" If row {line} is the header, give --header-row {line}."
            cells = counted(len(invalid), "cell")
            raise HedolineError(
                f"Column {name} has {cells} that cannot be read:\n{self._list(invalid)}\n{remedy}"
            )
        if not any_left:
            raise HedolineError(
                f"Column {name} has no values: every cell is blank or marked as missing. Choose another column "
                "with --column. If it holds formulas, open and save the workbook so that their results are stored."
            )
        if self.skipped:
            kinds = Counter(
                quoted(text) if reason == MARKED else reason if reason in _HARMLESS else "unreadable"
                for _, text, reason in self.skipped
            )
            counts = listed([f"{kind}: {count:,}" for kind, count in kinds.items()], 10)
            self.notes.append(f"Left out {counted(len(self.skipped), 'row')} ({counts}).")
        if invalid:
            rows = [_cite(self.table, self.cells, each.row) for each in invalid[:10]]
            self.notes.append(f"Unreadable: {listed(rows, 10, len(invalid))}.")

    def _list(self, invalid: list[Skipped]) -> str:
        places: dict[tuple[str, str], list[int]] = {}
        for row, text, reason in invalid:
            places.setdefault((text, reason), []).append(row)
        lines = []
        for (text, reason), rows in list(places.items())[:_LISTED_TEXTS]:
            numbers = listed(
                [str(self.table.row_number(row)) for row in rows[:_LISTED_ROWS]], _LISTED_ROWS, len(rows)
            )
            lines.append(f"  row{'s' * (len(rows) > 1)} {numbers}: {quoted(text)} ({reason})")
        if len(places) > _LISTED_TEXTS:
            lines.append(f"  and {len(places) - _LISTED_TEXTS:,} more")
        return "\n".join(lines)


def _cite(table: Table, cells: Cells, row: int) -> str:
    return f"{quoted(cells[row])} (row {table.row_number(row)})"


def _warnings(table: Table, cells: Cells, values: Scaled, rows: Array) -> list[str]:
    notes = []
    if len(far := rows[far_outliers(values)]):
        cited = listed([_cite(table, cells, row) for row in far[:10]], 10, len(far))
        notes.append(
            f"Warning: far from all other values, but kept: {cited}. "
            "Correct a slip in the file, or leave the value out with --missing."
        )
    totals = total_rows(table)
    if len(totals) and len(totals := totals[np.isin(totals, rows)]):
        cited = listed([_cite(table, cells, row) for row in totals[:10]], 10, len(totals))
        notes.append(f"Warning: called a total, but kept: {cited}. Delete such a row if it is not a person.")
    return notes
