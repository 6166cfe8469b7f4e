"""How the file was read: its columns, and each row."""

import secrets
from dataclasses import asdict
from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np

from hedoline import tables
from hedoline import workflow as wf
from hedoline.app.intake import Intake
from hedoline.app.plan import RULES
from hedoline.app.views.axis import Axis
from hedoline.model.words import counted
from hedoline.tables import DoubtError, Table

_MOST_COLUMNS = 500
_TOP_ROWS, _TOP_COLUMNS, _TOP_LETTERS = 10, 6, 60


def source_view(intake: Intake) -> dict[str, Any] | None:
    """What the menus offer."""
    table, roster = intake.table, intake.roster
    if table is None:
        return None
    current = roster.column.index if roster else None
    indices = range(min(len(table.header), _MOST_COLUMNS))
    options = [tables.column_answer(table, index).options["column"] for index in indices]
    numeric = set(tables.value_columns(table)) | {current}
    columns = [
        {"option": options[index], "label": table.header[index], "has_values": index in numeric}
        for index in indices
    ]
    results = table.result_columns()
    return {
        "sheets": _sheets(table),
        "sheet": table.sheet,
        "columns": columns,
        "column": intake.reading.column if current is None or current not in indices else options[current],
        "rule_columns": asdict(intake.chosen),
        "top_rows": [] if roster else _top_rows(table),
        "last_groups": table.header[results[-1][0]] if results else None,
    }


def _sheets(table: Table) -> list[str]:
    """The one in use is always among them: "all" joins the tables of a web page, and is no table's name."""
    return [sheet for sheet in dict.fromkeys((*table.sheets, table.sheet)) if sheet]


def _top_rows(table: Table) -> list[dict[str, Any]]:
    """The cells as they were split, for when no row can be read as a person."""
    grid = table.grid
    return [
        {
            "number": int(grid.lines[row]),
            "cells": [cell[:_TOP_LETTERS] for cell in grid.row(row)[:_TOP_COLUMNS]],
        }
        for row in range(min(len(grid), _TOP_ROWS))
    ]


def summary(roster: wf.Roster) -> str:
    grouped = sum(len(category.rows) for category in roster.categories)
    absent = sum(each.reason == wf.ABSENT for each in roster.left_out)
    sentence = f"{counted(grouped, 'person', 'people')}, by {roster.column.name}"
    if absent:
        sentence += f"; {absent:,} absent"
    if others := len(roster.left_out) - absent:
        sentence += f"; {counted(others, 'row')} left out"
    return sentence + "."


def waiting_rows(roster: wf.Roster) -> list[int]:
    """Those who are there, and have no group for want of a value."""
    return [each.row for each in roster.left_out if each.lacks_value and each.reason != wf.ABSENT]


def rule_texts(intake: Intake, rule: str) -> dict[int, str]:
    """The rows that have something in a rule's column."""
    return wf.filled_cells(intake.table, _rule_index(intake, rule)) if intake.table else {}


def _rule_index(intake: Intake, rule: str) -> int | None:
    heading = getattr(intake.columns, rule)
    return tables.find_column(intake.table, heading) if heading and intake.table else None


@lru_cache(maxsize=2)
def people_view(intake: Intake) -> dict[str, Any] | None:
    """A list for each fact, with an entry for each row."""
    roster = intake.roster
    if roster is None:
        return None
    table, column = roster.table, roster.column
    rows = range(len(table))
    names = roster.names(rows)
    axis = Axis(roster.line.value(0), roster.line.value(roster.line.n - 1), column.values.unit)
    distinct, kinds = np.unique(column.values.numerators, return_inverse=True)
    exact = [Fraction(int(numerator), column.values.denominator) for numerator in distinct]
    doubts = [intake.error.doubt] if isinstance(intake.error, DoubtError) else roster.doubts
    numbers = table.grid.lines[table.body]
    doubted = np.flatnonzero(np.isin(numbers, [number for doubt in doubts for number in doubt.rows]))

    def by_row(of_distinct: list[Any], otherwise: Any) -> list[Any]:
        entries = np.full(len(table), otherwise, dtype=object)
        entries[column.rows] = np.array(of_distinct, dtype=object)[kinds]
        return list(entries.tolist())

    marks = {rule: rule_texts(intake, rule) for rule in RULES}
    marks["absent"] = dict.fromkeys(wf.absent_rows(table, _rule_index(intake, "absent")), "yes")
    return {
        "key": secrets.token_hex(8),
        "rows_key": f"{table.sheet} {table.header_row} {intake.unedited_rows}",
        "column": column.name,
        "column_index": column.index,
        "unit": column.values.unit.suffix,
        "numbers": numbers.tolist(),
        "names": names,
        "alphabetical": _alphabetical_order(tuple(names)),
        "cells": list(table.cells(column.index)),
        "values": by_row([column.values.unit.format(value) for value in exact], ""),
        "places": by_row([axis.place(value) for value in exact], None),
        "ticks": axis.ticks(),
        "fair_threshold": axis.fair_threshold(),
        "reasons": {each.row: each.reason for each in roster.left_out},
        "waiting": waiting_rows(roster),
        "doubted": dict.fromkeys(doubted.tolist(), True),
        "marks": marks,
        "first_added": intake.unedited_rows,
        "latecomer_fields": _latecomer_fields(roster),
    }


@lru_cache(maxsize=1)
def _alphabetical_order(names: tuple[str, ...]) -> list[int]:
    return sorted(range(len(names)), key=lambda row: wf.alphabetical(names[row]))


def _latecomer_fields(roster: wf.Roster) -> list[dict[str, Any]]:
    """The name, the value and, if groups are made by one, the category."""
    name_indices = roster.name_indices
    indices = [*name_indices, roster.column.index]
    if "by" in roster.indices:
        indices.append(roster.indices["by"])
    return [_latecomer_field(roster.table, index, index in name_indices) for index in dict.fromkeys(indices)]


def _latecomer_field(table: Table, index: int, is_name: bool) -> dict[str, Any]:
    example = next(filter(None, table.sample(index, 10)), "")
    return {"column": index, "label": table.header[index], "example": "" if is_name else f"e.g. {example}"}
