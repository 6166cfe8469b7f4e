"""Checks on a zipped workbook before calamine opens it, where running out of memory ends the process."""

import io
import re
import zipfile
from typing import IO

from hedoline.model.errors import HedolineError
from hedoline.tables import file_limits

_CHUNK = 1 << 22
_OVERLAP = 200
_CONTENTS = {"xl/workbook.xml", "content.xml"}
# Cells with content to the right of column Z; a sheet no wider than that is within the limit.
_FAR_CELL = re.compile(rb' r="([A-Z]{2,})\d+"[^>]*(?<!/)>')
_LAST_ROW = re.compile(rb'.* r="[A-Z]+(\d+)"[^>]*(?<!/)>', re.DOTALL)


def check_archive(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if _CONTENTS.isdisjoint(name.replace("\\", "/").lower() for name in archive.namelist()):
            raise HedolineError(
                "The file is a zip archive, but not an xlsx or ods workbook. Save the table as CSV or xlsx."
            )
        unpacked = sum(member.file_size for member in archive.infolist())
        file_limits.require_within(
            unpacked, file_limits.UNPACKED_BYTES, "bytes when unpacked", "Save it as CSV."
        )
        for member in archive.infolist():
            # Reading to the end also proves the stated size, through the checksum.
            with archive.open(member) as file:
                area = _area(file)
            remedy = "Delete the stray cells far from the table, or save it as CSV."
            file_limits.require_within(
                area, file_limits.SHEET_CELLS, "cells in the used range of a sheet", remedy
            )


def _area(file: IO[bytes]) -> int:
    """At least the cells in the rectangle around a sheet's content, all of which calamine would allocate."""
    rows, columns, tail = 0, 26, b""
    while chunk := file.read(_CHUNK):
        text = tail + chunk
        if last := _LAST_ROW.match(text):
            rows = max(rows, int(last[1]))
        columns = max([columns, *map(_column_number, set(_FAR_CELL.findall(text)))])
        tail = text[-_OVERLAP:]
    return rows * columns


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters)))
