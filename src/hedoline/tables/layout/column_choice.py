"""Which column holds the values, where the user has not said. None stands in for one that cannot be read."""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from hedoline.model.errors import HedolineError
from hedoline.tables.doubts import Doubt, DoubtError
from hedoline.tables.layout.column_names import column_answer, described
from hedoline.tables.layout.spills import spills
from hedoline.tables.lazy_pattern import LazyPattern
from hedoline.tables.notation import TIME_OF_DAY, looks_like_value, read_cell, resembles_time
from hedoline.tables.quoting import quoted
from hedoline.tables.table import Table, made_up_name
from hedoline.tables.vocabulary import (
    AGES,
    CATEGORIES,
    IDENTIFIERS,
    MEASURES,
    is_marker,
    key,
    names_a_time,
    words_of,
)

_DATE = LazyPattern(
    r"\d{4}[-/.]\d\d?[-/.]\d\d?\b.*|\d\d?[-/.]\d\d?[-/.]\d{4}\b.*|\d\d?/\d\d?/\d\d|[0-3]\d[-.](0\d|1[012])[-.]\d\d"
)
_NUMBER_LIST = LazyPattern(r'\["?-?\d')  # in a JSON record
_BODY_MEASURES = {"age", "weight", "height"}
_MOST_ANSWERS = 30


class Guess(NamedTuple):
    column: int
    doubts: tuple[Doubt, ...] = ()


def value_columns(table: Table, missing: Sequence[str] = ()) -> list[int]:
    """The columns that hold mostly values under some reading, or that are named as if they should."""
    return [
        index
        for index, name in enumerate(table.header)
        if (_is_readable(name, cells := _filled(table, index, missing)) or _holds_other_times(name, cells))
        and not _holds_classes(table, index)
    ]


def guess_column(table: Table, exclude: Sequence[int], missing: Sequence[str]) -> Guess:
    """The only plausible column of values."""
    if len(table.header) == 1 and 0 not in exclude:
        return Guess(0)
    cells = {
        index: _filled(table, index, missing) for index in range(len(table.header)) if index not in exclude
    }
    readable = [index for index in cells if _is_readable(table.header[index], cells[index])]
    others = [index for index in cells if index not in readable and not _is_unlikely(table, index)]
    unread = [index for index in others if _holds_other_times(table.header[index], cells[index])]
    if unread or set(readable) - table.own_columns():
        readable = sorted(set(readable) - table.own_columns())
    plausible = [index for index in readable if not _is_unlikely(table, index)]
    if len(plausible) > 1:  # the decimals that spilled out of a column are no rival to it
        plausible = [
            index for index in plausible if not (index - 1 in plausible and spills(table, index - 1))
        ]
    if len(plausible) == 1 and unread and _speaks_for_itself(table.header[plausible[0]], cells[plausible[0]]):
        question = f"Column {quoted(table.header[plausible[0]])} was used, but another may hold the values."
        return Guess(plausible[0], (_which(table, question, [*unread, *plausible]),))
    if all(_is_age(table.header[index]) for index in plausible):
        # Places or ages must not stand in for times that nobody has yet, or that are written strangely.
        unread = [
            index for index in others if index in unread or _awaits_values(table.header[index], cells[index])
        ]
    plausible = sorted(plausible + unread) or readable
    if len(plausible) == 1:
        return Guess(plausible[0])
    if not plausible:
        raise HedolineError(
            f"No column holds mostly numbers or durations: {described(table, range(len(table.header)))}. "
            "Name one with --column to see the cells that cannot be read, or give --separator."
        )
    hint = " Values on one line go after --values." if len(table) == 1 and table.header_row is None else ""
    plausible.sort(key=lambda index: _likelihood(table.header[index], cells[index]), reverse=True)
    raise DoubtError(
        _which(table, f"Several columns could hold the values. Which one is meant?{hint}", plausible)
    )


def _which(table: Table, question: str, indices: list[int]) -> Doubt:
    if len(indices) > _MOST_ANSWERS:
        question += f" These are the first {_MOST_ANSWERS} of {len(indices):,}."
    return Doubt(question, tuple(column_answer(table, index) for index in indices[:_MOST_ANSWERS]))


def _filled(table: Table, index: int, missing: Sequence[str] = ()) -> list[str]:
    """A sample of the cells that should hold a value."""
    markers = set(map(key, missing))
    cells = [cell for cell in table.sample(index) if not is_marker(cell)]
    return [cell for cell in cells if key(cell) not in markers] if markers else cells


def _mostly(test: Callable[[str], object], cells: list[str]) -> bool:
    return bool(cells) and 2 * len(list(filter(test, cells))) >= len(cells)


def _is_readable(heading: str, cells: list[str]) -> bool:
    """Under a heading such as `Time`, cells that start like numbers are reported, not passed over."""
    return _mostly(read_cell, cells) or (
        _names_a_measure(heading) and _mostly(lambda cell: cell[0].isdigit(), cells)
    )


def _holds_other_times(heading: str, cells: list[str]) -> bool:
    if names_a_time(heading):
        return _mostly(
            lambda cell: looks_like_value(cell) or (re.search(r"\d", cell) and not _DATE.fullmatch(cell)),
            cells,
        )
    if _mostly(TIME_OF_DAY.fullmatch, cells):
        return _mostly(re.compile(r"(?i)(12|0?[1-5]):\d\d:\d\d.* ?am").fullmatch, cells)
    return (
        _mostly(looks_like_value, cells)
        and any(map(resembles_time, cells))
        and not all(map(_DATE.fullmatch, cells))
    )


def _awaits_values(heading: str, cells: list[str]) -> bool:
    """Whether a column is named for a measure and has few values or none, or is full of odd numbers."""
    if _names_a_measure(heading) or names_a_time(heading):
        return not cells or any(read_cell(cell) or _NUMBER_LIST.match(cell) for cell in cells)
    if not CATEGORIES.isdisjoint(words_of(heading)) or _is_age(heading):
        return False
    return _mostly(_is_odd_number, cells)


def _is_odd_number(cell: str) -> bool:
    is_numeric = re.fullmatch(r"\d[\d\W]*\w{0,4}\W*", cell) or _NUMBER_LIST.match(cell)
    return bool(is_numeric) and not _DATE.fullmatch(cell) and not TIME_OF_DAY.fullmatch(cell)


def _names_a_measure(heading: str) -> bool:
    return not (MEASURES - {"age"}).isdisjoint(words_of(heading)[-1:])


def _is_age(heading: str) -> bool:
    words = set(words_of(heading)) - {"of", "birth", "years"}
    return bool(words) and words <= AGES


def _speaks_for_itself(heading: str, cells: list[str]) -> bool:
    """Whether a column is surely something to group by, as ages and unknown headings are not."""
    is_measure = not (MEASURES - _BODY_MEASURES).isdisjoint(words_of(heading))
    return is_measure or names_a_time(heading) or _mostly(lambda cell: ":" in cell, cells)


def _likelihood(heading: str, cells: list[str]) -> tuple[bool, bool, bool]:
    """For the order of the answers: measures and times, then anything but ages, then what is no mere code."""
    is_measure = _speaks_for_itself(heading, cells) or _mostly(resembles_time, cells)
    return is_measure, not _is_age(heading), len(set(cells)) > min(5, len(cells) // 2)


def _is_unlikely(table: Table, index: int) -> bool:
    return _is_stray(table, index) or _identifies(table, index) or _holds_classes(table, index)


def _holds_classes(table: Table, index: int) -> bool:
    """The school class `8A` is not 8 of some unit."""
    is_class = re.compile(r"(?i)(1[0-3]|[1-9]) ?[a-f]").fullmatch
    return not _names_a_measure(table.header[index]) and _mostly(is_class, _filled(table, index))


def _is_stray(table: Table, index: int) -> bool:
    """Whether a column is a few cells beside the table, under no heading."""
    cells = table.sample(index)
    unnamed = table.header_row is not None and table.header[index] == made_up_name(index)
    return unnamed and not _mostly(bool, cells)


def _identifies(table: Table, index: int) -> bool:
    """Whether a column holds places, bibs, codes or a row count."""
    words = words_of(table.header[index])
    if index and table.header[index] != made_up_name(index) and IDENTIFIERS.isdisjoint(words):
        return False
    cells = _filled(table, index)
    if not MEASURES.isdisjoint(words) or any(re.search(r"[.,:]\d|^-", cell) for cell in cells):
        return False
    if "of" not in words and not IDENTIFIERS.isdisjoint(words):
        return True
    if index and table.header[index] != made_up_name(index):
        return False
    places = [cell.removesuffix(".") for cell in cells[:100]]
    counts = [int(place) if place.isdecimal() and len(place) < 10 else -1 for place in places]
    return len(counts) > 2 and counts[0] in (0, 1) and all(b == a + 1 for a, b in pairwise(counts))
