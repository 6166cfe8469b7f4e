"""The rows that are left out of the game, and what the user is told about them."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from hedoline.model.errors import HedolineError
from hedoline.model.words import counted
from hedoline.tables.doubts import Answer, Doubt, DoubtError, marking
from hedoline.tables.layout.column_choice import value_columns
from hedoline.tables.layout.column_names import column_answer
from hedoline.tables.quoting import listed, quoted
from hedoline.tables.table import Table
from hedoline.tables.vocabulary import heading_weight

BLANK, MARKED, UNSCORED = "blank", "marked as missing", "had no value when it was grouped"
HEADING, UNGROUPED, ASKED, HIDDEN = "repeats the header", "has no group", "skipped as asked", "hidden"
UNREADABLE = "not a number or a duration"
SHIFTED = "the row has more cells than the header; put quotes around a cell with the separator in it"
_NOBODY = (HEADING, UNGROUPED, ASKED, HIDDEN)
HARMLESS = (BLANK, MARKED, UNSCORED, *_NOBODY)  # any other reason stops the run
_LISTED = 10
_MOST_MARKERS = 3


class Skipped(NamedTuple):
    """A data row that is not in the game."""

    row: int
    text: str
    reason: str

    @property
    def lacks_value(self) -> bool:
        """Whether the row is someone who takes part, and has no value that can be read."""
        return self.reason not in _NOBODY


class Omissions:
    """The rows left out of one column. `offers` are the answers that would keep some of them."""

    def __init__(
        self, table: Table, index: int, skipped: Sequence[Skipped], offers: Sequence[Answer]
    ) -> None:
        self.table, self.index, self.skipped, self.offers = table, index, skipped, tuple(offers)
        self.invalid = [each for each in skipped if each.reason not in HARMLESS]
        self._invalid_rows = [each.row for each in self.invalid]
        self._name = quoted(table.header[index])

    def require_allowed(self, skip_invalid: bool) -> None:
        any_left = len(self.skipped) < len(self.table)
        if self.invalid and not (skip_invalid and any_left):
            raise DoubtError(self._unreadable(any_left))
        if any_left:
            return
        if all(each.reason in (ASKED, HIDDEN) for each in self.skipped):
            raise HedolineError(
                "Every row is skipped or hidden. Keep some, with fewer --skip-rows or no --skip-hidden."
            )
        question = (
            f"Column {self._name} has no values: every cell is blank, marked as missing or skipped. Choose "
            "another column. If it holds formulas, open and save the workbook to store their results."
        )
        raise DoubtError(Doubt(question, self._other_columns()))

    def notes(self) -> list[str]:
        if not self.skipped:
            return []
        notes = [left_out_note(self.skipped)]
        if self.invalid and not self.offers:
            notes.append(f"Unreadable: {self.table.cite(self.index, self._invalid_rows)}.")
        return notes

    def doubts(self) -> list[Doubt]:
        if not (self.invalid and self.offers):
            return []
        question = (
            f"Left out as unreadable, but could be read: {self.table.cite(self.index, self._invalid_rows)}."
        )
        return [Doubt(question, self.offers, self.table.row_numbers(self._invalid_rows))]

    def _unreadable(self, any_left: bool) -> Doubt:
        answers = list(self.offers)
        first = self.invalid[0].row
        if sum(map(heading_weight, self.table.grid.row(self.table.body[first]))) > 1:
            number = self.table.row_number(first)
            answers.append(Answer(f"Row {number} is the header", {"header_row": number}))
        if any_left:
            words = dict.fromkeys(
                each.text for each in self.invalid if each.reason == UNREADABLE and each.text[0].isalpha()
            )
            if 0 < len(words) <= _MOST_MARKERS:
                answers.append(marking(list(words)))
            answers.append(Answer(f"Leave out {counted(len(self.invalid), 'row')}", {"skip_invalid": True}))
        elif not self.offers:
            answers += self._other_columns()
        remedy = "Correct them, or choose:" if answers else "Correct them."
        if not answers and len(self.table.header) == 1:
            remedy = "Correct them, and put a comma, semicolon or tab between a name and its value."
        cells = counted(len(self.invalid), "cell")
        question = f"Column {self._name} has {cells} that cannot be read:\n{self._list()}\n{remedy}"
        return Doubt(question, tuple(answers), self.table.row_numbers(self._invalid_rows))

    def _other_columns(self) -> tuple[Answer, ...]:
        others = [index for index in value_columns(self.table) if index != self.index]
        return tuple(column_answer(self.table, index) for index in others[:_LISTED])

    def _list(self) -> str:
        rows_of = defaultdict(list)
        for row, text, reason in self.invalid:
            rows_of[text, reason].append(row)
        lines, unlisted = [], len(self.invalid)
        for (text, reason), rows in list(rows_of.items())[:_LISTED]:
            numbers = listed([str(self.table.row_number(row)) for row in rows[:_LISTED]], total=len(rows))
            lines.append(f"  {'row' if len(rows) == 1 else 'rows'} {numbers}: {quoted(text)} ({reason})")
            unlisted -= len(rows)
        if unlisted:
            lines.append(f"  and {unlisted:,} more")
        return "\n".join(lines)


def left_out_note(skipped: Sequence[Skipped]) -> str:
    """How many rows were left out, and why."""
    counts = [f"{kind}: {count:,}" for kind, count in Counter(map(_kind, skipped)).items()]
    return f"Left out {counted(len(skipped), 'row')} ({listed(counts, _LISTED)})."


def _kind(skipped: Skipped) -> str:
    if skipped.reason == MARKED:
        return quoted(skipped.text)
    return skipped.reason if skipped.reason in HARMLESS else "unreadable"
