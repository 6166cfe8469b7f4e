"""Writes the user's edits into the table, so that the spreadsheet which they download holds them all."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import count

from hedoline import tables
from hedoline import workflow as wf
from hedoline.app.plan import RULES, Edit, malformed
from hedoline.tables import Column, Table

TIES = ("together", "apart")
_BARE_VALUE = re.compile(r"[-+]?\d[\d:.,]*")


def chosen_columns(table: Table, roles: Mapping[str, str]) -> wf.Columns:
    """The columns that the user has chosen, or else those that are named after a rule."""
    return replace(wf.Columns.found_in(table), **{role: name or None for role, name in roles.items()})


def amended(table: Table, columns: wf.Columns, edits: Sequence[Edit]) -> tuple[Table, wf.Columns]:
    """The edited table, with each rule in a column that is named so that opening the file finds it."""
    latecomers = [edit.cells for edit in edits if edit.kind == "add"]
    corrections = {(edit.row, edit.column): edit.text for edit in edits if edit.kind == "cell"}
    table = tables.edited(table, rows=latecomers, cells=corrections)
    rules = _RuleColumns(table, columns)
    for edit in edits:
        rules.apply(edit)
    usual = wf.Columns.found_in(table)
    headings = {
        rule: getattr(usual, rule) or rule
        for rule in RULES
        if rules.cells[rule] != rules.unedited[rule]
        or getattr(columns, rule) not in (None, getattr(usual, rule))
    }
    written = {heading: rules.cells[rule] for rule, heading in headings.items()}
    return tables.edited(table, columns=written), replace(columns, **headings)


def with_unit(edit: Edit, column: Column) -> Edit:
    """Whoever types 5:10 into a column of paces such as "4:12 /km" means that unit."""
    unit = column.values.unit

    def dressed(text: str, index: int) -> str:
        is_bare = index == column.index and _BARE_VALUE.fullmatch(text.strip())
        return unit.prefix + text.strip() + unit.suffix if is_bare else text

    if edit.kind == "cell":
        return edit._replace(text=dressed(edit.text, edit.column))
    return edit._replace(cells=tuple(dressed(text, index) for index, text in enumerate(edit.cells)))


class _RuleColumns:
    """The text of each rule for each row, while edits are applied."""

    def __init__(self, table: Table, columns: wf.Columns) -> None:
        self.table = table
        self.unedited = {rule: self._texts(getattr(columns, rule)) for rule in RULES}
        self.cells = {rule: list(texts) for rule, texts in self.unedited.items()}
        self.by = columns.by

    def apply(self, edit: Edit) -> None:
        if not all(0 <= row < len(self.table) for row in (edit.row, edit.other)):
            raise malformed("row")
        if edit.kind in ("pin", "absent"):
            self.cells[edit.kind][edit.row] = edit.text
        elif edit.kind in TIES:
            self._tie(self.cells[edit.kind], edit.kind, (edit.row, edit.other))
        elif edit.kind == "untie" and edit.rule in TIES:
            self._untie(self.cells[edit.rule], edit.row, edit.text)
        elif edit.kind == "rename":
            self._rename_pins(edit)
        elif edit.kind not in ("add", "cell"):
            raise malformed("kind")

    def _texts(self, heading: str | None) -> list[str]:
        if heading is None:
            return [""] * len(self.table)
        return list(self.table.cells(tables.find_column(self.table, heading)))

    def _tie(self, cells: list[str], rule: str, pair: tuple[int, int]) -> None:
        """Each pair gets a label of its own: A apart from B, and from C, says nothing of B and C."""
        if set.intersection(*(labels_of(cells[row]) for row in pair)):
            return
        taken = {label for cell in cells if cell for label in labels_of(cell)}
        label = next(label for number in count(1) if (label := f"{rule} {number}") not in taken)
        for row in pair:
            cells[row] = "; ".join([*wf.labels_in(cells[row]), label])

    def _untie(self, cells: list[str], row: int, label: str) -> None:
        label = label.casefold()
        others = [
            other for other, cell in enumerate(cells) if cell and other != row and label in labels_of(cell)
        ]
        # A label that is left on one row would be no rule, and draw a warning.
        for leaver in [row, *others] if len(others) == 1 else [row]:
            cells[leaver] = "; ".join(
                each for each in wf.labels_in(cells[leaver]) if each.casefold() != label
            )

    def _rename_pins(self, edit: Edit) -> None:
        pins, categories = self.cells["pin"], self._texts(self.by)
        for row, pin in enumerate(pins):
            if pin and folded(pin) == folded(edit.group) and self._is_in(categories[row], edit.category):
                pins[row] = edit.text

    def _is_in(self, cell: str, category: str) -> bool:
        return self.by is None or folded(cell or wf.BLANK_CATEGORY) == folded(category)


def labels_of(cell: str) -> set[str]:
    return {label.casefold() for label in wf.labels_in(cell)}


def folded(name: str) -> str:
    """Names that differ only in case and spacing are one name."""
    return " ".join(name.casefold().split())
