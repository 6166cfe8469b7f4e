"""A grouped table as a file, or as bytes in memory."""

import io
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import BinaryIO

from hedoline.model.errors import HedolineError
from hedoline.tables.table import Table
from hedoline.tables.values.column import Column
from hedoline.tables.write.output_rows import GroupedTable, Groups, Summary
from hedoline.tables.write.safe_paths import atomic_path, check_output

TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx")


def write_table(
    path: Path,
    table: Table,
    column: Column,
    groups: Groups,
    costs: Sequence[str],
    summary: Summary = (),
    *,
    without_value: Mapping[int, str | int] | None = None,
) -> None:
    """Write CSV, TSV or xlsx, by suffix.

    `groups` (numbers or any text) and `costs` are aligned with `column.rows`; "" leaves a cell empty.
    `without_value` gives the groups of data rows that have no value. `summary` is a workbook's second sheet.
    """
    suffix = _known(path.suffix, path.name)
    grouped = GroupedTable(table, column, groups, costs, summary, without_value or {})
    check_output(path, table.path)
    with atomic_path(path) as temporary, temporary.open("wb") as file:
        _write(file, suffix, grouped, in_memory=False)


def table_bytes(
    suffix: str,
    table: Table,
    column: Column,
    groups: Groups,
    costs: Sequence[str],
    summary: Summary = (),
    *,
    without_value: Mapping[int, str | int] | None = None,
) -> bytes:
    """What `write_table` would write to a file with this suffix. Nothing touches the disk."""
    file = io.BytesIO()
    grouped = GroupedTable(table, column, groups, costs, summary, without_value or {})
    _write(file, _known(suffix, suffix), grouped, in_memory=True)
    return file.getvalue()


def _known(suffix: str, name: str) -> str:
    if suffix.lower() not in TABLE_SUFFIXES:
        raise HedolineError(f"Cannot write a table as {name}. End its name with .csv, .tsv or .xlsx.")
    return suffix.lower()


def _write(file: BinaryIO, suffix: str, grouped: GroupedTable, in_memory: bool) -> None:
    if suffix == ".xlsx":
        from hedoline.tables.write.xlsx import workbook_bytes

        file.write(workbook_bytes(grouped, in_memory))
    else:
        from hedoline.tables.write.csv_output import write_text

        write_text(file, grouped, tabs=suffix == ".tsv")
