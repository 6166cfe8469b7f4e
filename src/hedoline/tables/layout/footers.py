"""Where the data ends, above totals and remarks."""

import re

from hedoline.model.integers import Array
from hedoline.tables.grid import Grid
from hedoline.tables.notation import read_cell
from hedoline.tables.vocabulary import (
    DOUBTFUL_TOTALS,
    QUANTITIES,
    REMARK,
    TOTALS,
    is_marker,
    is_maximum_marks,
    shape_of,
    total_words,
    words_of,
)

_MOST_ROWS = 1000
_COMPARED_ROWS = 100
_PROSE_WORDS = 4


def footer_start(grid: Grid, body: Array, is_wide: bool) -> int:
    """How many of these rows are data. In doubt a row is data, where a bad cell is not passed over."""
    start = len(body)
    while start > max(1, len(body) - _MOST_ROWS) and _may_be_footer(grid.row(body[start - 1])):
        start -= 1
    if start == len(body):
        return start
    above = [grid.row(index) for index in body[max(0, start - _COMPARED_ROWS) : start].tolist()]
    shapes = {shape_of(cell) for row in above for cell in row}
    rows = [grid.row(index) for index in body[start:].tolist()]
    words = {word for row in rows for word in total_words(_label(row))}
    doubtful = DOUBTFUL_TOTALS - {"min", "max"} if {"min", "max"} <= words else DOUBTFUL_TOTALS
    for position, row in enumerate(rows, start):
        after_gap = body[position] > body[position - 1] + 1
        if shape_of(_label(row)) not in shapes and (
            after_gap or is_total(row, doubtful) or _is_remark(row, is_wide)
        ):
            return position
    return len(body)


def is_total(row: list[str], doubtful: frozenset[str] = DOUBTFUL_TOTALS) -> bool:
    """Whether a row's label calls it a statistic. `Fastest` beside a name is that person's category."""
    label = _label(row)
    if is_maximum_marks(label) and len(texts_of(row)) == 1:
        return True
    words = total_words(label)
    if QUANTITIES.isdisjoint(words_of(label)):  # `Best time` is nobody's name
        words -= doubtful
    return bool(words) and (not TOTALS.isdisjoint(words) or len(texts_of(row)) == 1)


def texts_of(row: list[str]) -> list[str]:
    return [cell for cell in row if not is_marker(cell) and not read_cell(cell) and not cell[0].isdigit()]


def _label(row: list[str]) -> str:
    return next(cell for cell in row if cell)


def _may_be_footer(row: list[str]) -> bool:
    label = _label(row)
    if total_words(label) or is_maximum_marks(label) or REMARK.match(label):
        return True
    # A remark with commas in it is split into cells, each of which starts with a word.
    filled = [cell for cell in row if cell]
    if any(is_marker(cell) or read_cell(cell) for cell in filled[: 1 if _is_prose(label) else None]):
        return False
    if len(filled) == 1:
        return any(c.isalpha() for c in label) or not any(c.isdigit() for c in label)
    return _is_prose(label) and not any(cell[0].isdigit() or is_marker(cell) for cell in filled[1:])


def _is_prose(text: str) -> bool:
    return len(text.split()) >= _PROSE_WORDS or ": " in text


def _is_remark(row: list[str], is_wide: bool) -> bool:
    label = _label(row)
    if REMARK.match(label):
        return True
    if is_wide and len(row) == 1:
        return True
    rest = [cell for cell in row[1:] if cell]
    if rest and _is_prose(row[0]):  # a sentence that was split at its commas
        return all(" " in cell and cell[0].islower() for cell in rest)
    alone = not rest and label == row[0]
    return alone and (_is_prose(label) or label[0] in "*†") and (is_wide or not re.search(r"\d", label))
