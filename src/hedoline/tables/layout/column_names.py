"""Finding a column by its name or number, and the column that holds people's names."""

import re
from collections.abc import Sequence

from hedoline.model.errors import HedolineError
from hedoline.tables.doubts import Answer
from hedoline.tables.notation import looks_like_value
from hedoline.tables.quoting import listed, quoted
from hedoline.tables.table import Table, made_up_name
from hedoline.tables.vocabulary import PEOPLE, key, words_of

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
            f"Several columns are called {quoted(wanted)}: {described(table, matches)}. "
            f"Give {flag} the number of one."
        )
    every = described(table, range(len(table.header)))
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


def described(table: Table, indices: Sequence[int]) -> str:
    return listed([f"{index + 1} {quoted(table.header[index])}" for index in indices])


def column_answer(table: Table, index: int) -> Answer:
    """The answer that chooses a column: by its name, or by its number where the name would not find it."""
    name = table.header[index]
    is_distinct = [key(other) for other in table.header].count(key(name)) == 1
    by_name = is_distinct and name != made_up_name(index) and not name.startswith("-")
    cells = [quoted(cell) for cell in table.sample(index, 10) if cell]
    return Answer(name, {"column": name if by_name else str(index + 1)}, ", ".join(cells[:3]))


def name_column(table: Table, exclude: Sequence[int] = ()) -> int | None:
    """The column that best tells people apart: names, else other distinct text, else bibs or IDs."""
    scores = {}
    for index in sorted(set(range(len(table.header))) - {*exclude, *table.own_columns()}):
        cells = table.sample(index)
        filled = [cell for cell in cells if cell]
        if not filled:
            continue
        words = set(words_of(table.header[index]))
        distinct = len(set(filled)) / len(cells)
        texts = [cell for cell in filled if any(map(str.isalpha, cell)) and not looks_like_value(cell)]
        textual = 2 * len(texts) > len(filled)
        named = textual and bool(words & PEOPLE) and not words & {"club", "team", "race", "event", "category"}
        if named or (distinct > 0.5 and (textual or words & {"id", "bib", "number", "no", "nr"})):
            scores[index] = (named, textual, distinct)
    return max(scores, key=scores.__getitem__, default=None)
