"""Which column is meant: by name, by number, or because no other is plausible."""

import re
from collections.abc import Sequence
from itertools import pairwise

from hedoline.model.errors import HedolineError
from hedoline.tables.doubts import Answer, Doubt, DoubtError
from hedoline.tables.notation import read_cell
from hedoline.tables.quoting import listed, quoted
from hedoline.tables.table import Table, made_up_name
from hedoline.tables.vocabulary import IDENTIFIERS, MEASURES, PEOPLE, RULES, is_marker, key, words_of

_SEARCHED_ROWS = 200


def find_column(table: Table, name_or_number: str, *, flag: str = "--column") -> int:
    """The index of the column with this name, whatever its case and spacing, or with this number from 1."""
    wanted = str(name_or_number).strip()
    matches = [index for index, name in enumerate(table.header) if key(name) == key(wanted)]
    exact = [index for index in matches if table.header[index] == wanted]
    if len(exact) == 1 or len(matches) == 1:
        return (exact or matches)[0]
    if matches:
        raise HedolineError(
            f"Several columns are called {quoted(wanted)}: {_described(table, matches)}. "
            f"Give {flag} the number of one."
        )
    every = _described(table, range(len(table.header)))
    if re.fullmatch(r"[-+]?\d{1,9}", wanted):
        if 1 <= int(wanted) <= len(table.header):
            return int(wanted) - 1
        raise HedolineError(
            f"There is no column {wanted}. Give {flag} one of these, counted from 1: {every}."
        )
    raise HedolineError(
        f"There is no column {quoted(wanted)}.{_suggestion(table, wanted)} "
        f"Give {flag} the name or number of one of these: {every}."
    )


def _suggestion(table: Table, wanted: str) -> str:
    from difflib import get_close_matches

    for index in range(min(len(table.grid), _SEARCHED_ROWS)):
        if key(wanted) and key(wanted) in map(key, table.grid.row(index)):
            line = table.grid.lines[index]
            return f" Row {line} has that name: if it is the header, give --header-row {line}."
    names = {key(name): name for name in table.header}
    close = get_close_matches(key(wanted), names, n=1) or [name for name in names if key(wanted) in name]
    return f" Did you mean {' or '.join(quoted(names[name]) for name in close[:3])}?" if close else ""


def _described(table: Table, indices: Sequence[int]) -> str:
    return listed([f"{index + 1} {quoted(table.header[index])}" for index in indices])


def value_columns(table: Table, missing: Sequence[str] = ()) -> list[int]:
    """The columns that hold mostly values, or that are named as if they should."""
    found, own = [], set(map(key, missing))
    for index, name in enumerate(table.header):
        cells = [cell for cell in table.sample(index) if not is_marker(cell) and key(cell) not in own]
        values = sum(read_cell(cell) is not None for cell in cells)
        # Times in a form that cannot be read must be reported, not passed over for the ages beside them.
        if _names_a_measure(name):
            values = max(values, sum(cell[0].isdigit() for cell in cells))
        if values and 2 * values >= len(cells):
            found.append(index)
    return found


def guess_column(table: Table, exclude: Sequence[int], missing: Sequence[str]) -> int:
    """The only plausible column of values."""
    if len(table.header) == 1 and 0 not in exclude:
        return 0
    found = [index for index in value_columns(table, missing) if index not in exclude]
    results = {index for pair in table.result_columns() for index in pair}
    results |= {index for index in found if key(table.header[index]) in RULES}
    found = [index for index in found if index not in results] or found
    plausible = [index for index in found if not _identifies(table, index) and not _is_stray(table, index)]
    if all(words_of(table.header[index]) == ["age"] for index in plausible):
        # Where nobody has a time yet, the places or ages must not stand in for it.
        others = set(range(len(table.header))) - {*found, *exclude}
        plausible = sorted(plausible + [index for index in others if _awaits_values(table, index)])
    plausible = plausible or found
    if len(plausible) == 1:
        return plausible[0]
    if not plausible:
        raise HedolineError(
            f"No column holds mostly numbers or durations: {_described(table, range(len(table.header)))}. "
            "Name one with --column to see the cells that cannot be read, or give --separator."
        )
    hint = " Values on one line go after --values." if len(table) == 1 and table.header_row is None else ""
    answers = tuple(column_answer(table, index) for index in plausible)
    raise DoubtError(Doubt(f"Several columns could hold the values. Which one is meant?{hint}", answers))


def column_answer(table: Table, index: int) -> Answer:
    """The answer that chooses a column: by its name, or by its number where the name would not find it."""
    name = table.header[index]
    is_distinct = [key(other) for other in table.header].count(key(name)) == 1
    by_name = is_distinct and name != made_up_name(index) and not name.startswith("-")
    cells = [quoted(cell) for cell in table.sample(index, 10) if cell]
    return Answer(name, {"column": name if by_name else str(index + 1)}, ", ".join(cells[:3]))


def _names_a_measure(heading: str) -> bool:
    return not (MEASURES - {"age"}).isdisjoint(words_of(heading)[-1:])


def _awaits_values(table: Table, index: int) -> bool:
    """Whether a column is named for a measure, and has a few values or nothing at all."""
    cells = [cell for cell in table.sample(index) if not is_marker(cell)]
    return _names_a_measure(table.header[index]) and (not cells or any(map(read_cell, cells)))


def _is_stray(table: Table, index: int) -> bool:
    """Whether a column is a few cells beside the table, under no heading."""
    cells = table.sample(index)
    unnamed = table.header_row is not None and table.header[index] == made_up_name(index)
    return unnamed and 2 * sum(map(bool, cells)) < len(cells)


def _identifies(table: Table, index: int) -> bool:
    """Whether a column holds places, bibs, codes or a row count."""
    words = words_of(table.header[index])
    cells = [cell for cell in table.sample(index) if not is_marker(cell)]
    if not MEASURES.isdisjoint(words) or any(re.search(r"[.,:]\d|^-", cell) for cell in cells):
        return False
    if "of" not in words and not IDENTIFIERS.isdisjoint(words):
        return True
    if index and table.header[index] != made_up_name(index):
        return False
    counts = [int(cell) if cell.isdecimal() and len(cell) < 10 else -1 for cell in cells[:100]]
    return len(counts) > 2 and counts[0] in (0, 1) and all(b == a + 1 for a, b in pairwise(counts))


def name_column(table: Table, exclude: Sequence[int] = ()) -> int | None:
    """The column that best tells people apart: names, else other distinct text, else bibs or IDs."""
    results = {index for pair in table.result_columns() for index in pair}
    scores = {}
    for index, name in enumerate(table.header):
        cells = [] if index in exclude or index in results else table.sample(index)
        filled = [cell for cell in cells if cell]
        if not filled:
            continue
        words = set(words_of(name))
        distinct = len(set(filled)) / len(cells)
        textual = 2 * sum(any(map(str.isalpha, cell)) and not read_cell(cell) for cell in filled) > len(
            filled
        )
        named = textual and bool(words & PEOPLE) and not words & {"club", "team", "race", "event", "category"}
        if named or (distinct > 0.5 and (textual or words & {"id", "bib", "number", "no", "nr"})):
            scores[index] = (named, textual, distinct)
    return max(scores, key=scores.__getitem__, default=None)
