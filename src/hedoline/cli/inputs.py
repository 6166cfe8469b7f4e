"""From options to a roster, telling the user what was guessed or left out."""

from collections.abc import Sequence
from dataclasses import asdict

from hedoline import tables, workflow
from hedoline.cli import terminal
from hedoline.cli.options import FileOptions, GroupOptions
from hedoline.model.errors import HedolineError
from hedoline.workflow import Columns, Roster


def load(file: FileOptions, values: str | None, columns: Columns | None = None) -> Roster:
    """Read the file, or the values that were typed in its place."""
    columns = columns or Columns()
    if (file.file is None) == (values is None):
        raise HedolineError(
            "Give either a file, as in 'hedoline solve results.csv -k 4', or --values 1,1,4,6."
        )
    if values is not None:
        if columns != Columns() or file != FileOptions():
            raise HedolineError(
                "--values has no rows or columns. Leave out the options that are about a file."
            )
        return workflow.values_roster(values)
    reading = file.reading()
    table = tables.read_table(file.file or "", options=reading)
    _tell(table.notes, table.doubts)  # at once, as they may explain why the column cannot be read
    roster = workflow.read_roster(table, reading, columns)
    _tell((*roster.column_notes, *roster.own_notes), (*roster.column.doubts, *roster.own_doubts))
    return roster


def _tell(notes: Sequence[str], doubts: Sequence[tables.Doubt]) -> None:
    terminal.notes(notes)
    terminal.notes(map(str, doubts), "Warning")


def mention_unused_rules(roster: Roster) -> None:
    """A column is a rule only if a flag says so, which is easy to forget with last week's file."""
    flags = []
    for role, heading in asdict(Columns.found_in(roster.table)).items():
        if heading is not None and role not in roster.indices:
            index = roster.table.header.index(heading)
            if index not in roster.indices.values() and workflow.filled_cells(roster.table, index):
                flags.append(f"--{role} {heading}")
    if flags:
        terminal.note(f"Some columns look like rules, and were not used. To use them, add {' '.join(flags)}.")


def given_groups(roster: Roster, groups: GroupOptions) -> Sequence[str] | None:
    """Each row's group, from the column or the list that the user gave, if any."""
    if groups.labels is None:
        return roster.groups_in("group_column")
    if groups.group_column is not None:
        raise HedolineError("--labels and --group-column both name the groups. Give only one of them.")
    labels = groups.labels.split(",")
    rows = sorted(row for each in roster.categories for row in each.rows[: len(each.values)].tolist())
    if len(labels) != len(rows):
        raise HedolineError(
            f"There are {len(labels)} labels for {len(rows)} values. Give one for each value."
        )
    of_row = dict(zip(rows, labels, strict=True))
    return [of_row.get(row, "") for row in range(len(roster.table))]
