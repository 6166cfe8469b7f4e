"""Sifting the rows of one column into values and rows left out, each with its reason."""

from collections.abc import Sequence
from functools import cached_property
from itertools import islice

import numpy as np

from hedoline.model.integers import Array
from hedoline.tables.grid import Cells, cells_of
from hedoline.tables.notation import plain_form, read_cell
from hedoline.tables.table import Table
from hedoline.tables.values.conventions import by_unit
from hedoline.tables.values.omissions import BLANK, HARMLESS, HEADING, MARKED, UNREADABLE, UNSCORED, Skipped
from hedoline.tables.values.readings.kinds import rewritten
from hedoline.tables.values.scaling import equal_to
from hedoline.tables.values.scanning import Batch, Scan, scan
from hedoline.tables.vocabulary import is_marker, key, shape_of

_WHOLE_SAMPLE = 400  # rows; of a longer column, the readings are first tried on some
_SPREAD_SAMPLE = 60
_MOST_EXAMPLES = 200
_MOST_SHAPES = 20  # few, so that a sample does not make unreadable cells seem common


class Sieve:
    """`found` has the cells of the rows that are still `kept`, once `read_as_written` has run."""

    def __init__(self, table: Table, index: int) -> None:
        self.table, self.index = table, index
        self.cells = table.cells(index)
        self.kept = np.ones(len(table), bool)
        self.excused = np.zeros(len(table), bool)  # rows that are known to have had no value
        self.skipped: list[Skipped] = []
        self.found = Scan([], [])

    def leave_out(self, rows: Array, reason: str) -> None:
        rows = rows[self.kept[rows]]
        self.kept[rows] = False
        texts = self.cells.take(rows)
        for row, text in zip(rows.tolist(), texts, strict=True):
            is_excused = reason not in HARMLESS and self.excused[row]
            self.skipped.append(Skipped(row, text, UNSCORED if is_excused else reason))

    def read_as_written(self, missing: Sequence[str]) -> None:
        """Read the cells in the usual notation, and leave out those that say that there is no value."""
        rows = np.flatnonzero(self.kept)
        found = self._scan(self.cells if len(rows) == len(self.kept) else self.cells.take(rows), rows)
        markers, heading = set(map(key, missing)), key(self.table.header[self.index])
        self.found = Scan(self._without(found.batches, missing), [])
        for text, its_rows in found.unread:
            if not text:
                self.leave_out(its_rows, BLANK)
            elif key(text) == heading:
                self.leave_out(its_rows, HEADING)
            elif is_marker(text) or key(text) in markers:
                self.leave_out(its_rows, MARKED)
            else:
                self.found.unread.append((text, its_rows))

    def read_as(self, kinds: Sequence[str]) -> None:
        rows = np.flatnonzero(self.kept)
        self.found = self._scan(cells_of(rewritten(self.texts(rows), kinds)), rows)

    def in_one_unit(self) -> list[Batch]:
        """The cells that were read, by their first row. All others are left out."""
        for _, rows in self.found.unread:
            self.leave_out(rows, UNREADABLE)
        batches, misfits = by_unit(sorted(self.found.batches, key=lambda batch: int(batch.rows[0])))
        for batch, reason in misfits:
            self.leave_out(batch.rows, reason)
        return batches

    def sample(self) -> Array:
        """The kept rows; of many, some from all over, the extremes of each style, and each odd shape."""
        rows = np.flatnonzero(self.kept)
        if len(rows) <= _WHOLE_SAMPLE:
            return rows
        chosen: list[int] = rows[:: len(rows) // _SPREAD_SAMPLE].tolist()
        for batch in self.found.batches[:_MOST_EXAMPLES]:
            chosen += batch.rows[[0, int(batch.digits.argmin()), int(batch.digits.argmax())]].tolist()
        shapes = {shape_of(text): int(its_rows[0]) for text, its_rows in self.found.unread}
        return np.array(sorted({*chosen, *islice(shapes.values(), _MOST_SHAPES)}))

    def texts(self, rows: Array) -> list[str]:
        """These cells as a reading gets them."""
        texts = [plain_form(text).removeprefix("'") for text in self.cells.take(rows)]
        for place in np.flatnonzero(self._is_typed[rows]).tolist():
            if texts[place].count(":") == 1 and not texts[place].startswith("-"):
                # A workbook's time cell of 45 minutes must not be taken for hours and minutes.
                texts[place] = texts[place].replace(":", "m") + "s"
        return texts

    @cached_property
    def _is_typed(self) -> Array:
        """For each data row, whether its cell is a real number or time, and not text."""
        typed = self.table.grid.typed
        if typed is None:
            return np.zeros(len(self.table), bool)
        rows, index = map(typed.__getitem__, self.table.body.tolist()), self.index
        return np.array([index < len(row) and not isinstance(row[index], str) for row in rows])

    def _scan(self, cells: Cells, rows: Array) -> Scan:
        if self.table.grid.typed is None:
            return scan(cells, rows)
        is_typed = self._is_typed[rows]
        texts, numbers = (scan(cells.take(part), rows[part]) for part in (~is_typed, is_typed))
        # A real number has no decimal mark, and tells nothing about the mark of the texts around it.
        real = [each._replace(style=each.style._replace(comma=each.style.point)) for each in numbers.batches]
        return Scan(texts.batches + real, texts.unread + numbers.unread)

    def _without(self, batches: list[Batch], missing: Sequence[str]) -> list[Batch]:
        """`--missing 0` also means 0.0 and 0:00."""
        for number in filter(None, map(read_cell, missing)):
            rest = []
            for batch in batches:
                hit = equal_to(batch, number)
                self.leave_out(batch.rows[hit], MARKED)
                if not hit.all():
                    rest.append(Batch(batch.style, batch.rows[~hit], batch.digits[~hit]))
            batches = rest
        return batches
