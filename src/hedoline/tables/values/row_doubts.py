"""Doubts about rows that were read and kept: they may be no people, slips, or hidden from the user."""

from collections.abc import Iterator

import numpy as np

from hedoline.model.integers import Array
from hedoline.model.values import Scaled
from hedoline.model.words import counted
from hedoline.tables.doubts import Answer, Doubt, marking, skipping
from hedoline.tables.layout.footers import texts_of
from hedoline.tables.layout.odd_rows import odd_rows
from hedoline.tables.quoting import listed, quoted
from hedoline.tables.table import Table
from hedoline.tables.values.far_values import outliers

_MOST_SKIPPED = 30  # rows in an answer
_MOST_TEXTS = 3


def row_doubts(table: Table, index: int, values: Scaled, rows: Array, explained: Array) -> Iterator[Doubt]:
    """`rows` hold the values. Those that another doubt has `explained` are not called outliers too."""
    nobody = odd_rows(table, index, values, rows)
    if len(nobody):
        question = (
            f"May be a total, an average or the like, but kept as a person: {table.cite(index, nobody)}."
        )
        cells = map(table.grid.row, table.body[nobody[:_MOST_TEXTS]])
        if labels := [quoted(texts[0]) for texts in map(texts_of, cells) if texts]:
            question += f" See {listed(labels)}."
        yield Doubt(question, _ways_out(table, index, nobody), table.row_numbers(nobody))
    far = rows[outliers(values)]
    far = far[~np.isin(far, np.append(nobody, explained))]
    if len(far):
        question = f"Far from all other values, but kept: {table.cite(index, far)}."
        yield Doubt(question, _ways_out(table, index, far), table.row_numbers(far))
    hidden = table.hidden[np.isin(table.hidden, rows)] if len(table.hidden) else table.hidden
    if len(hidden):
        question = f"Kept {counted(len(hidden), 'hidden or filtered row')}: {table.cite(index, hidden)}."
        answer = Answer("Leave out the hidden rows", {"skip_hidden": True})
        yield Doubt(question, (answer,), table.row_numbers(hidden))


def _ways_out(table: Table, index: int, rows: Array) -> tuple[Answer, ...]:
    if len(rows) <= _MOST_SKIPPED:
        return (skipping(table.row_numbers(rows)),)
    texts = sorted(set(table.cells(index).take(rows)))
    return (marking(texts),) if len(texts) <= _MOST_TEXTS else ()
