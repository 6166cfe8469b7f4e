"""A look inside a zipped workbook before calamine opens it.

calamine allocates every cell in the rectangle around a sheet's content, and running out of memory there ends
the process. It also does not tell which rows are hidden, or that a time is negative.
"""

import io
import zipfile
from collections.abc import Collection

from hedoline.model.errors import HedolineError
from hedoline.tables import file_limits
from hedoline.tables.read.workbook.ods_survey import CONTENT, survey_ods
from hedoline.tables.read.workbook.surveys import Survey
from hedoline.tables.read.workbook.xlsx_survey import WORKBOOK, survey_xlsx


class Archive:
    def __init__(self, data: bytes) -> None:
        self._data = data
        self._zip = zipfile.ZipFile(io.BytesIO(data))
        self._members = {_normal(member.filename): member for member in self._zip.infolist()}
        self._replaced: dict[str, bytes] = {}
        if WORKBOOK not in self._members and CONTENT not in self._members:
            raise HedolineError(
                "The file is a zip archive, but not an xlsx or ods workbook. Save the table as CSV or xlsx."
            )
        unpacked = sum(member.file_size for member in self._zip.infolist())
        file_limits.require_within(
            unpacked, file_limits.UNPACKED_BYTES, "bytes when unpacked", "Save it as CSV."
        )
        # Reading to the end proves the stated sizes, through the checksums.
        if damaged := self._zip.testzip():
            raise zipfile.BadZipFile(f"{damaged} is corrupt")

    def survey(self, sheets: Collection[str]) -> dict[str, Survey]:
        """Of at least these sheets. Stray cells are taken out of the archive on the way."""
        if WORKBOOK in self._members:
            return survey_xlsx(self._read, self._replaced, sheets)
        return survey_ods(self._read, self._replaced)

    @property
    def loads_whole(self) -> bool:
        """Whether calamine reads every sheet as soon as it opens the file."""
        return WORKBOOK not in self._members

    def file(self) -> io.BytesIO:
        if not self._replaced:
            return io.BytesIO(self._data)
        file = io.BytesIO()
        with zipfile.ZipFile(file, "w") as copy:
            for name, member in self._members.items():
                copy.writestr(member.filename, self._replaced.get(name) or self._read(name))
        file.seek(0)
        return file

    def _read(self, name: str) -> bytes:
        return self._zip.read(self._members[_normal(name)])


def _normal(name: str) -> str:
    return name.replace("\\", "/").lower()
