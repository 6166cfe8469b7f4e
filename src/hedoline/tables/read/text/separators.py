"""Which character separates the cells of a text file, if any does."""

import csv
import re
from collections import Counter
from typing import NamedTuple

from hedoline.model.errors import HedolineError
from hedoline.tables.notation import looks_like_value, read_cell
from hedoline.tables.quoting import quoted
from hedoline.tables.vocabulary import heading_weight

ONE_COLUMN, SPACES = "", " "
_CANDIDATES = "\t;,|"  # a tie goes to the earlier, since commas also occur in names and numbers
_NAMES = {
    "tab": "\t",
    "\\t": "\t",
    "semicolon": ";",
    "comma": ",",
    "pipe": "|",
    "space": SPACES,
    "none": ONE_COLUMN,
}
_DECLARATION = re.compile(rb'"?sep=([\t;,|])"?[\t;,| ]*\n', re.IGNORECASE)
_SAMPLE_BYTES = 100_000
_SAMPLE_LINES = 1000


class Detected(NamedTuple):
    separator: str
    in_doubt: bool = False  # the lines could as well be single numbers with commas in them


class _Fit(NamedTuple):
    """How many lines a separator splits, and how well."""

    split: int
    with_value: int
    of_usual_width: int


def named_separator(name: str) -> str:
    separator = _NAMES.get(name.casefold(), name)
    if separator not in _NAMES.values():
        raise HedolineError(
            f"--separator is {quoted(name)}. Give comma, semicolon, tab, pipe, space or none."
        )
    return separator


def declared_separator(data: bytes) -> str | None:
    """The separator of a first line such as `sep=;`."""
    match = _DECLARATION.match(data)
    return match[1].decode() if match else None


def first_lines(data: bytes) -> list[str]:
    """Those that are not empty, as many as it takes to tell the format."""
    lines = data[:_SAMPLE_BYTES].decode(errors="ignore").split("\n")
    return [line for line in lines[: max(1, len(lines) - 1)] if line.strip()][:_SAMPLE_LINES]


def detect_separator(lines: list[str], commas_in_numbers: bool) -> Detected:
    fits = {separator: _fit(lines, separator) for separator in _CANDIDATES}
    best = max(fits, key=lambda each: (fits[each].with_value + fits[each].of_usual_width, fits[each].split))
    if not fits[best].split:
        return Detected(ONE_COLUMN)
    whole = [index for index, line in enumerate(lines) if looks_like_value(line.strip('"'))]
    only_if_split = fits[best].with_value - len([index for index in whole if best in lines[index]])
    if not whole or only_if_split >= len(whole):
        return Detected(best)
    return _for_lines_of_numbers(lines, whole, best, commas_in_numbers)


def _fit(lines: list[str], separator: str) -> _Fit:
    rows = [_split(line, separator) for line in lines if separator in line]
    rows = [row for row in rows if len(row) > 1]
    valued = Counter(len(row) for row in rows if any(map(read_cell, row)))
    if 2 * valued.total() < len(lines):  # a stray one may be a date among the titles
        with_other_times = Counter(len(row) for row in rows if any(map(looks_like_value, row)))
        valued = with_other_times if 3 * with_other_times.total() > 2 * len(lines) else valued
    usual = max(valued, key=valued.__getitem__, default=0)
    return _Fit(len(rows), valued.total(), list(map(len, rows)).count(usual))


def _for_lines_of_numbers(
    lines: list[str], whole: list[int], separator: str, commas_in_numbers: bool
) -> Detected:
    """Lines such as `12,5` are one number or two. The header tells which, or lines with no comma do."""
    widths = {len(_split(lines[index], separator)) for index in whole}
    above = [line for line in lines[: whole[0]] if re.search(r"[^\W\d_]", line)]
    if above:
        if len(_split(above[-1], separator)) == 1:
            # Below a title, lines that start with 1, 2, 3 may well be places with their values.
            places = [lines[index].partition(separator)[0] for index in whole[:3]]
            titled = " " in above[-1].strip() and not heading_weight(above[-1])
            if not titled or places != ["1", "2", "3"]:
                return Detected(ONE_COLUMN)
        # In "Time, s" the comma is punctuation; in "id,time" it is a separator.
        elif ", " not in above[-1] or separator != ",":
            return Detected(separator)
    elif len([line for line in lines if separator in line]) > len(whole):
        return Detected(separator)
    if commas_in_numbers or len(widths) > 1 or widths == {1}:
        return Detected(ONE_COLUMN)
    return Detected(separator, in_doubt=True)


def _split(line: str, separator: str) -> list[str]:
    if '"' not in line:
        return line.split(separator)
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
