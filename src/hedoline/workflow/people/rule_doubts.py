"""Cells that make a rule which the user hardly meant. The rule holds as written, with a warning."""

from collections.abc import Iterator, Mapping

from hedoline.report.phrases import listed
from hedoline.tables import Doubt, Table
from hedoline.workflow.people.rule_cells import RuleCells, rows_by_label

_MEANT_AS_BLANK = {"no", "none", "n/a", "false", "0", "-"}
_MEANT_AS_TICK = {"x", "y", "yes", "true", "leader", "\u2713", "\u2714"}


def doubts_on_rules(table: Table, indices: Mapping[str, int], rules: RuleCells) -> Iterator[Doubt]:
    """For the columns at these indices, by their field in `Columns`."""
    for role, labels in (("together", rules.together), ("apart", rules.apart), ("pin", rules.pins)):
        if not labels:
            continue
        where = f'In column "{table.header[indices[role]]}",'
        numbers = {
            label: tuple(map(table.row_number, rows)) for label, rows in rows_by_label(labels, labels).items()
        }
        lone = {label: rows[0] for label, rows in numbers.items() if len(rows) == 1}
        if lone and role != "pin":  # most likely mistyped, or the other person's name
            cited = listed([f'"{label}" (row {number})' for label, number in lone.items()], most=5)
            remedy = f"Give the same text to all who must be {role}."
            yield Doubt(
                f"{where} nobody else has {cited}, so that is no rule. {remedy}", rows=tuple(lone.values())
            )
        for label, rows in numbers.items():
            if label in lone:
                continue
            shared = f'{where} {len(rows):,} rows say "{label}"'
            if label.casefold() in _MEANT_AS_BLANK:
                yield Doubt(f"{shared}, which makes a rule. Leave a cell blank for no rule.", rows=rows)
            elif role == "pin" and len(numbers) == 1 and label.casefold() in _MEANT_AS_TICK:
                remedy = "For a leader in each group, give each the name of their group, or keep them apart."
                yield Doubt(f"{shared}, which pins them all to one group. {remedy}", rows=rows)
