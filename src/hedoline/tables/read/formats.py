"""From a path to a table. The content decides the format, since names of files often mislead."""

import codecs
import os
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np

from hedoline.model.errors import HedolineError
from hedoline.tables import file_limits
from hedoline.tables.grid import Grid
from hedoline.tables.layout.regions import table_of
from hedoline.tables.layout.shifts import shifted_rows
from hedoline.tables.quoting import listed
from hedoline.tables.read.decoding import to_utf8
from hedoline.tables.read.separators import declared_separator, detect_separator, named_separator
from hedoline.tables.read.splitting import split
from hedoline.tables.read_options import NO_OPTIONS, ReadOptions
from hedoline.tables.table import Dialect, Table

_WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"PK\x05\x06", b"\xd0\xcf\x11\xe0")
_ZIPPED_SUFFIXES = (".xlsx", ".xlsm", ".ods")
_JSON_SUFFIXES = (".json", ".jsonl", ".ndjson")


def read_table(source: str | Path, *, options: ReadOptions = NO_OPTIONS, **changes: Any) -> Table:
    """Read a file, or standard input for "-". Other keywords are single fields of `options`."""
    path = None if str(source) == "-" else Path(source)
    return replace(
        read_bytes(_read_bytes(path), str(path or ""), options=options.updated(changes)), path=path
    )


def read_bytes(data: bytes, name: str = "", *, options: ReadOptions = NO_OPTIONS) -> Table:
    """Read a file that is already in memory, or pasted cells. Nothing touches the disk."""
    file_limits.require_within(len(data), file_limits.FILE_BYTES, "bytes")
    sheet, header_row, separator, encoding = (
        options.sheet,
        options.header_row,
        options.separator,
        options.encoding,
    )
    suffix = Path(name).suffix.lower()
    if data.startswith(_WORKBOOK_SIGNATURES):
        from hedoline.tables.read.workbooks import read_workbook

        return read_workbook(data, sheet, header_row)
    if data and suffix in _ZIPPED_SUFFIXES:
        raise HedolineError(
            f"{name} is damaged or is not a workbook. Save it again, or rename it to .csv if it is text."
        )
    if sheet is not None:
        raise HedolineError("--sheet was given, but the file is not a workbook. Leave --sheet out.")
    text, notes = to_utf8(data, encoding)
    plain_utf8 = len(text) == len(data) and not data.startswith(codecs.BOM_UTF8)
    table = None
    if suffix in _JSON_SUFFIXES or text[:1000].lstrip().startswith((b"[", b"{")):
        from hedoline.tables.read.json_tables import read_json

        table = read_json(text, header_row, required=suffix in _JSON_SUFFIXES)
    if table is None:
        table = _read_delimited(text, header_row, separator, options.decimal is not None)
    dialect = replace(table.dialect, plain_utf8=plain_utf8)
    return replace(table, dialect=dialect, notes=(*notes, *table.notes))


def _read_bytes(path: Path | None) -> bytes:
    try:
        if path is not None:
            with path.open("rb") as file:
                file_limits.require_within(os.fstat(file.fileno()).st_size, file_limits.FILE_BYTES, "bytes")
                return _read_all(file)
        if sys.stdin is None or sys.stdin.isatty():
            raise HedolineError("Nothing is piped to standard input. Pipe a table in, or name a file.")
        return _read_all(sys.stdin.buffer)
    except FileNotFoundError:
        raise HedolineError(f"There is no file {path}. Check its name and folder.") from None
    except IsADirectoryError:
        raise HedolineError(f"{path} is a folder. Name a file in it.") from None
    except OSError as error:
        raise HedolineError(
            f"Cannot read {path or 'standard input'}: {error.strerror or error}. "
            "Check its name and permissions, and close it in other programs."
        ) from None


def _read_all(file: BinaryIO) -> bytes:
    chunks, size = [], 0
    while chunk := file.read(1 << 26):
        chunks.append(chunk)
        size += len(chunk)
        file_limits.require_within(size, file_limits.FILE_BYTES, "bytes")
    return b"".join(chunks)


def _read_delimited(text: bytes, header_row: int | None, named: str | None, has_decimal: bool) -> Table:
    file_limits.require_within(len(text), file_limits.FILE_BYTES, "bytes")
    line_end = "\n"
    if b"\r" in text:
        line_end = "\r\n"
        text = text.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    text = text.removesuffix(b"\x1a")  # the end-of-file mark of DOS
    if not text.endswith(b"\n"):
        text += b"\n"
    declared = declared_separator(text)
    if declared:
        text = text.partition(b"\n")[2] or b"\n"
    separator, in_doubt = declared if named is None else named_separator(named), False
    if separator is None:
        separator, in_doubt = detect_separator(text, has_decimal)
    grid = split(text, separator, first_line=2 if declared else 1)
    table = table_of(grid, header_row)
    dialect = Dialect(separator, line_end, bool(declared), commas_in_doubt=in_doubt)
    table = replace(table, dialect=dialect)
    return replace(
        table, shifted=shifted_rows(table), notes=(*table.notes, *_swallowed_rows(grid, table, separator))
    )


def _swallowed_rows(grid: Grid, table: Table, separator: str) -> list[str]:
    """Two stray quotes, such as ditto marks, make valid CSV in which one cell holds whole rows."""
    if len(table.header) < 2:
        return []
    spanning = np.append(np.flatnonzero(np.diff(grid.lines) > 1), len(grid) - 1)
    suspects = [
        str(grid.lines[index])
        for index in spanning.tolist()
        if any("\n" in cell and cell.count(separator) >= len(table.header) - 1 for cell in grid.row(index))
    ]
    if not suspects:
        return []
    return [
        f"Warning: a quoted cell that starts in row {listed(suspects, 5)} runs over several lines and looks "
        "like whole rows. If they are rows, delete the quotation marks there."
    ]
