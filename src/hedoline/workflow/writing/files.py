"""An outcome as a file of any format, in memory or at a path. Heavy libraries load only for their format."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from hedoline import tables
from hedoline.model.errors import HedolineError
from hedoline.report.layout import TextTable
from hedoline.report.text.summaries import MOST_MOVES
from hedoline.workflow.outcome import Outcome
from hedoline.workflow.people.table_roster import ABSENT
from hedoline.workflow.writing.documents import json_text, summary

PICTURES = (".png", ".svg", ".pdf")
SUFFIXES = (*tables.TABLE_SUFFIXES, ".json", ".html", *PICTURES)
_MOST_IN_A_WORKBOOK = 10_000  # moves on the summary sheet


def file_bytes(
    outcome: Outcome,
    suffix: str,
    *,
    names_only: bool = False,
    most: int | None = MOST_MOVES,
    more_summary: Sequence[Sequence[str]] = (),
) -> bytes:
    """The file with this suffix.

    `names_only` is the page with no values, `most` limits JSON's moves, and `more_summary` are rows for the
    end of a workbook's summary sheet.
    """
    suffix, roster = suffix.lower(), outcome.roster
    if names_only:
        if suffix != ".html":
            raise HedolineError("The names-only hand-out is a page. End its name with .html.")
        return _names_only_page(outcome).encode()
    if suffix in tables.TABLE_SUFFIXES:
        return tables.table_bytes(suffix, roster.table, roster.column, **_added(outcome, more_summary))
    if suffix == ".json":
        return (json_text(outcome, most) + "\n").encode()
    if suffix == ".html":
        return _full_page(outcome).encode()
    if suffix in PICTURES:
        from hedoline.report.pictures.figures import picture_bytes

        return picture_bytes([part.named for part in outcome.parts], suffix[1:], roster.column.name)
    raise HedolineError(f"Cannot write a {suffix} file. End its name with one of: {', '.join(SUFFIXES)}.")


def write_file(
    outcome: Outcome, path: Path, *, names_only: bool = False, most: int | None = MOST_MOVES
) -> None:
    """Write the same file, whole or not at all."""
    if path.suffix.lower() in tables.TABLE_SUFFIXES and not names_only:  # row by row, as it may be huge
        tables.write_table(path, outcome.roster.table, outcome.roster.column, **_added(outcome))
        return
    tables.check_output(path, outcome.roster.table.path)
    content = file_bytes(outcome, path.suffix, names_only=names_only, most=most)
    with tables.atomic_path(path) as temporary:
        temporary.write_bytes(content)


def _added(outcome: Outcome, more_summary: Sequence[Sequence[str]] = ()) -> dict[str, Any]:
    """What `tables` adds to the user's rows."""
    rows, groups = outcome.roster.column.rows, outcome.group_of_row
    return {
        "groups": np.array(groups, dtype=object)[rows],
        "costs": np.array(outcome.costs(bare=True), dtype=object)[rows].tolist(),
        "summary": [*_summary_rows(outcome), *more_summary],
        "without_value": {row: groups[row] for part in outcome.parts for row in part.category.guest_rows},
    }


def _summary_rows(outcome: Outcome) -> list[Sequence[str]]:
    rows: list[Sequence[str]] = []
    regrouped = any(part.named.regrouped for part in outcome.parts)
    for paragraph in summary(outcome, _MOST_IN_A_WORKBOOK if regrouped else MOST_MOVES).parts:
        if isinstance(paragraph, TextTable):
            rows += [paragraph.header, *paragraph.rows, []]
        elif paragraph:
            rows += [*([line] for line in paragraph), []]
    return rows


def _full_page(outcome: Outcome) -> str:
    from hedoline.report.pages.full_page import LeftOut, Provenance, full_page

    roster = outcome.roster

    def left_out(most: int) -> list[LeftOut]:
        skipped = roster.left_out[:most]
        names = roster.names([each.row for each in skipped])
        return [LeftOut(name, each.text, each.reason) for name, each in zip(names, skipped, strict=True)]

    file_name = roster.table.path.name if roster.table.path else ""
    source = Provenance(roster.column.name, file_name, len(roster.left_out), left_out)
    return full_page([part.named for part in outcome.parts], source)


def _names_only_page(outcome: Outcome) -> str:
    from hedoline.report.pages.names_only import names_only_page

    roster = outcome.roster
    waiting = [each.row for each in roster.left_out if each.lacks_value and each.reason != ABSENT]
    return names_only_page([part.named for part in outcome.parts], roster.names(waiting))
