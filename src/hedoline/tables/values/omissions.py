"""The rows that are left out of the game, and what the user is told about them."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from hedoline.model.errors import HedolineError
from hedoline.model.words import counted
from hedoline.tables.quoting import listed, quoted
from hedoline.tables.table import Table
from hedoline.tables.vocabulary import heading_weight

BLANK, MARKED, HEADING, UNGROUPED = "blank", "marked as missing", "repeats the header", "has no group"
UNREADABLE = "not a number or a duration"
SHIFTED = "the row has more cells than the header; put quotes around a cell with the separator in it"
ASKED, HIDDEN = "skipped as asked", "hidden"
_NOBODY = (HEADING, UNGROUPED, ASKED, HIDDEN)
_HARMLESS = (BLANK, MARKED, *_NOBODY)  # any other reason stops the run
_LISTED_TEXTS = 1000
_LISTED_ROWS = 100


class Skipped(NamedTuple):
    """A data row that is not in the game."""

    row: int
    text: str
    reason: str

    @property
    def lacks_value(self) -> bool:
        """Whether the row is someone who takes part, and has no value that can be read."""
        return self.reason not in _NOBODY


def account_for(table: Table, index: int, skipped: Sequence[Skipped], skip_invalid: bool) -> list[str]:
    """Notes on the rows left out of a column, or an error if that is not allowed or nothing is left."""
    name = quoted(table.header[index])
    any_left = len(skipped) < len(table)
    invalid = [each for each in skipped if each.reason not in _HARMLESS]
    if invalid and not (skip_invalid and any_left):
        remedy = "Correct them, or choose another column with --column."
        if any_left:
            remedy = "Correct them, name a marker with --missing, or leave them out with --skip-invalid."
        elif len(table.header) == 1:
            remedy = "Correct them, and put a comma, semicolon or tab between a name and its value."
        row = invalid[0].row
        if sum(map(heading_weight, table.grid.row(table.body[row]))) > 1:
            remedy += (
                f" If row {table.row_number(row)} is the header, give --header-row {table.row_number(row)}."
            )
        cells = counted(len(invalid), "cell")
        raise HedolineError(
            f"Column {name} has {cells} that cannot be read:\n{_list(table, invalid)}\n{remedy}"
        )
    if not any_left:
        raise HedolineError(
            f"Column {name} has no values: every cell is blank or marked as missing. Choose another with "
            "--column. If it holds formulas, open and save the workbook so that their results are stored."
        )
    notes = []
    if skipped:
        kinds = Counter(
            quoted(text) if reason == MARKED else reason if reason in _HARMLESS else "unreadable"
            for _, text, reason in skipped
        )
        counts = listed([f"{kind}: {count:,}" for kind, count in kinds.items()], 10)
        notes.append(f"Left out {counted(len(skipped), 'row')} ({counts}).")
    if invalid:
        notes.append(f"Unreadable: {table.cite(index, [each.row for each in invalid])}.")
    return notes


def _list(table: Table, invalid: Sequence[Skipped]) -> str:
    places: dict[tuple[str, str], list[int]] = {}
    for row, text, reason in invalid:
        places.setdefault((text, reason), []).append(row)
    lines = []
    for (text, reason), rows in list(places.items())[:_LISTED_TEXTS]:
        numbers = listed([str(table.row_number(row)) for row in rows[:_LISTED_ROWS]], _LISTED_ROWS, len(rows))
        lines.append(f"  row{'s' * (len(rows) > 1)} {numbers}: {quoted(text)} ({reason})")
    if len(places) > _LISTED_TEXTS:
        lines.append(f"  and {len(places) - _LISTED_TEXTS:,} more")
    return "\n".join(lines)
