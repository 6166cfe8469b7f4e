"""From a path to a table. The content decides the format, since names of files often mislead."""

import codecs
import os
import re
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any, BinaryIO

from hedoline.model.errors import HedolineError
from hedoline.tables import file_limits
from hedoline.tables.read.text.decoding import to_utf8
from hedoline.tables.read.text.plain_text import read_lines
from hedoline.tables.read_options import NO_OPTIONS, ReadOptions
from hedoline.tables.table import Table

_WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"PK\x05\x06", b"\xd0\xcf\x11\xe0")
_ZIPPED_SUFFIXES = (".xlsx", ".xlsm", ".ods")
_PAGE_SUFFIXES = (".html", ".htm")
_JSON_SUFFIXES = (".json", ".jsonl", ".ndjson")


def read_table(source: str | Path, *, options: ReadOptions = NO_OPTIONS, **changes: Any) -> Table:
    """Read a file, or standard input for "-". Other keywords are single fields of `options`."""
    path = None if str(source) == "-" else Path(source)
    return replace(read_bytes(_contents(path), str(path or ""), options=options.updated(changes)), path=path)


def read_bytes(data: bytes, name: str = "", *, options: ReadOptions = NO_OPTIONS) -> Table:
    """Read a file that is already in memory, or pasted cells. Nothing touches the disk."""
    file_limits.require_within(len(data), file_limits.FILE_BYTES, "bytes")
    suffix = Path(name).suffix.lower()
    if data.startswith(_WORKBOOK_SIGNATURES):
        from hedoline.tables.read.workbook.workbooks import read_workbook

        return read_workbook(data, options)
    if data and suffix in _ZIPPED_SUFFIXES:
        raise HedolineError(
            f"{name} is damaged or is not a workbook. Save it again, or rename it to .csv if it is text."
        )
    decoded = to_utf8(data, options.encoding, options.column)
    table = _read_text(decoded.text, suffix, options)
    if options.sheet is not None and table.sheet is None:
        raise HedolineError("--sheet was given, but the file is not a workbook. Leave --sheet out.")
    plain_utf8 = len(decoded.text) == len(data) and not data.startswith(codecs.BOM_UTF8)
    return replace(
        table,
        dialect=table.dialect._replace(plain_utf8=plain_utf8),
        notes=(*decoded.notes, *table.notes),
        doubts=(*decoded.doubts, *table.doubts),
    )


def _read_text(text: bytes, suffix: str, options: ReadOptions) -> Table:
    may_be_markup = suffix in _PAGE_SUFFIXES or text[:1000].lstrip().startswith(b"<")
    if may_be_markup and re.search(rb"(?i)<(!doctype|\?xml|html|table|pre)\b", text):
        from hedoline.tables.read.web_pages import read_page

        return read_page(text.decode(), options)
    if suffix in _JSON_SUFFIXES or text[:1000].lstrip().startswith((b"[", b"{")):
        from hedoline.tables.read.json_tables import read_json

        if (table := read_json(text, options, required=suffix in _JSON_SUFFIXES)) is not None:
            return table
    return read_lines(text, options)


def _contents(path: Path | None) -> bytes:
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
