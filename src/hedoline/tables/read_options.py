"""Everything that a user can say about how to read their file."""

import re
import shlex
from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from typing import Any

from hedoline.model.errors import HedolineError
from hedoline.tables import file_limits
from hedoline.tables.lazy_pattern import LazyPattern
from hedoline.tables.quoting import quoted

_ROW_RANGE = LazyPattern(r"(\d{1,9})(?:(?:-|\.\.)(\d{1,9}))?")


@dataclass(frozen=True)
class ReadOptions:
    """Each field is the flag of the same name, and overrides what is otherwise detected."""

    column: str | None = None  # a name, or a number from 1
    sheet: str | None = None  # the same, for a workbook's sheets or a web page's tables
    header_row: int | None = None  # 0: there is no header
    separator: str | None = None
    encoding: str | None = None
    decimal: str | None = None
    read_as: str | None = None  # the name of one of the READINGS
    missing: tuple[str, ...] = ()
    skip_rows: tuple[int, ...] = ()  # numbered as the user's editor or spreadsheet shows them
    skip_hidden: bool = False
    skip_invalid: bool = False

    def updated(self, changes: Mapping[str, Any]) -> "ReadOptions":
        """These options with others, such as an answer's, laid over them. Markers and rows add up."""
        missing = dict.fromkeys([*self.missing, *changes.get("missing", ())])
        skip_rows = sorted({*self.skip_rows, *changes.get("skip_rows", ())})
        return replace(self, **{**changes, "missing": tuple(missing), "skip_rows": tuple(skip_rows)})

    def arguments(self) -> list[str]:
        """The command-line arguments that give these options, not quoted."""
        arguments = []
        for option in fields(self):
            flag, value = "--" + option.name.replace("_", "-"), getattr(self, option.name)
            if value is option.default or value == ():
                continue
            if value is True:
                arguments.append(flag)
            elif option.name == "missing":
                for marker in value:
                    arguments += [flag, marker]
            elif option.name == "skip_rows":
                arguments += [flag, ",".join(map(str, value))]
            else:
                arguments += [flag, str(value)]
        return arguments

    def flags(self) -> str:
        """The same arguments, ready to paste into a terminal."""
        return " ".join(map(_pasteable, self.arguments()))


NO_OPTIONS = ReadOptions()


def parse_rows(text: str) -> tuple[int, ...]:
    """The row numbers of `--skip-rows 2,3,10-12`."""
    rows: set[int] = set()
    for item in text.replace(",", " ").split() or [""]:
        match = _ROW_RANGE.fullmatch(item)
        span = range(int(match[1]), int(match[2] or match[1]) + 1) if match else range(0)
        if not span or span[0] < 1 or len(rows) + len(span) > file_limits.SKIPPED_ROWS:
            raise HedolineError(
                f"--skip-rows is {quoted(text)}. Give up to {file_limits.SKIPPED_ROWS:,} row numbers "
                "as your spreadsheet shows them, as in 2,3 or 10-12."
            )
        rows.update(span)
    return tuple(sorted(rows))


def _pasteable(argument: str) -> str:
    """Double quotes where they are safe, since they also work on Windows."""
    if re.fullmatch(r"[\w.,:+-]*\w", argument):
        return argument
    return shlex.quote(argument) if re.search(r'["$`\\!]', argument) else f'"{argument}"'
