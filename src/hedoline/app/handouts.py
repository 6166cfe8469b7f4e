"""The downloads, and the command that gives the same groups."""

import re
import threading
from dataclasses import replace
from pathlib import PurePosixPath
from typing import NamedTuple

import numpy as np

from hedoline import tables
from hedoline import workflow as wf
from hedoline.app.arranging import arrangement_of
from hedoline.app.intake import intake_of
from hedoline.app.plan import Plan, malformed
from hedoline.app.saved_settings import settings_rows
from hedoline.tables import ReadOptions

_SUFFIXES = {"xlsx": ".xlsx", "csv": ".csv", "page": ".html", "wall": ".html"}
_ONE_WRITER = threading.Lock()  # Matplotlib's settings are global


class Handout(NamedTuple):
    name: str
    data: bytes


class Command(NamedTuple):
    text: str
    needs_download: bool


def handout(plan: Plan, kind: str) -> Handout:
    if kind not in _SUFFIXES:
        raise malformed("kind")
    outcome = arrangement_of(plan).outcome
    with _ONE_WRITER:
        data = wf.file_bytes(
            outcome, _SUFFIXES[kind], names_only=kind == "wall", more_summary=settings_rows(plan)
        )
    return Handout(_file_name(plan, kind), data)


def command_for(plan: Plan) -> Command:
    """It reads the user's own file if that is enough, and else the spreadsheet that they can download."""
    intake, (outcome, made) = intake_of(plan.listing), arrangement_of(plan)
    name, edits = plan.listing.source.name, plan.listing.edits
    if plan.is_own_file and not edits and made in ("fresh", "continued"):
        reading = replace(intake.reading, column=_column_option(outcome.roster))
        return Command(wf.command_line(name, reading, intake.chosen, plan.options), needs_download=False)
    command, columns = "solve", intake.columns
    if made != "fresh" or any(edit.kind == "rename" for edit in edits):
        groups, _ = tables.added_names(outcome.roster.table)
        if outcome.stable:
            columns = replace(columns, from_column=groups)
        else:
            command, columns = "check", replace(columns, from_column=None, group_column=groups)
    reading = _reading_of_download(outcome.roster, intake.reading)
    text = wf.command_line(_file_name(plan, "xlsx"), reading, columns, plan.options, command)
    return Command(text, needs_download=True)


def _file_name(plan: Plan, kind: str) -> str:
    stem = re.sub(r"[^\w .()-]", "_", PurePosixPath(plan.listing.source.name).stem).strip(" .")
    stem = re.sub(r"-?groups( \(\d+\))?$", "", stem)  # or it would grow from week to week
    purpose = "names" if kind == "wall" else "groups"
    return (f"{stem}-{purpose}" if stem else purpose) + _SUFFIXES[kind]


def _column_option(roster: wf.Roster) -> str:
    return str(tables.column_answer(roster.table, roster.column.index).options["column"])


def _reading_of_download(roster: wf.Roster, reading: ReadOptions) -> ReadOptions:
    """The workbook has one row for each of the grid's, and a header even if the file had none."""
    table = roster.table
    first_row = 2 if table.header_row is None else 1
    skipped = np.isin(table.grid.lines[table.body], reading.skip_rows)
    if reading.skip_hidden:
        skipped[table.hidden] = True
    return replace(
        reading,
        column=_column_option(roster),
        sheet=None,
        header_row=table.header_row + 1 if reading.header_row and table.header_row is not None else None,
        separator=None,
        encoding=None,
        skip_rows=tuple((table.body[skipped] + first_row).tolist()),
        skip_hidden=False,
    )
