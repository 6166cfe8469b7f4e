"""Which character separates the cells of a text file, if any does."""

import csv
import re
from collections import Counter
from functools import cache

from hedoline.model.errors import HedolineError
from hedoline.tables.notation import read_cell
from hedoline.tables.quoting import quoted
from hedoline.tables.vocabulary import heading_weight

ONE_COLUMN = ""
_CANDIDATES = "\t;,|"  # a tie goes to the earlier, since commas also occur in names and numbers
_NAMES = {"tab": "\t", "\\t": "\t", "semicolon": ";", "comma": ",", "pipe": "|", "none": ONE_COLUMN}
_DECLARATION = re.compile(rb'"?sep=([\t;,|])"?[\t;,| ]*\n', re.IGNORECASE)
_SAMPLE_BYTES = 100_000
_SAMPLE_LINES = 1000


def named_separator(name: str) -> str:
    separator = _NAMES.get(name.casefold(), name)
    if separator not in _NAMES.values():
        raise HedolineError(f"--separator is {quoted(name)}. Give comma, semicolon, tab, pipe or none.")
    return separator


def declared_separator(data: bytes) -> str | None:
    """The separator of a first line such as `sep=;`."""
    match = _DECLARATION.match(data)
    return match[1].decode() if match else None


def detect_separator(data: bytes, commas_in_numbers: bool) -> tuple[str, bool]:
    """The separator, and whether the lines could as well be single numbers with commas in them."""
    lines = data[:_SAMPLE_BYTES].decode(errors="ignore").split("\n")
    lines = [line for line in lines[: max(1, len(lines) - 1)] if line.strip()][:_SAMPLE_LINES]
    is_value = cache(lambda text: read_cell(text) is not None)
    scores = {}
    for separator in _CANDIDATES:
        rows = [_split(line, separator) for line in lines if separator in line]
        rows = [row for row in rows if len(row) > 1]
        valued = Counter(len(row) for row in rows if any(map(is_value, row)))
        usual = max(valued, key=valued.__getitem__, default=0)
        scores[separator] = (valued.total(), sum(len(row) == usual for row in rows), len(rows))
    best = max(scores, key=lambda separator: (sum(scores[separator][:2]), scores[separator][2]))
    valued_rows, _, split_rows = scores[best]
    if not split_rows:
        return ONE_COLUMN, False
    whole = [index for index, line in enumerate(lines) if is_value(line.strip('"'))]
    only_if_split = valued_rows - sum(best in lines[index] for index in whole)
    if not whole or only_if_split >= len(whole):
        return best, False
    return _for_lines_of_numbers(lines, whole, best, commas_in_numbers)


def _for_lines_of_numbers(
    lines: list[str], whole: list[int], separator: str, commas_in_numbers: bool
) -> tuple[str, bool]:
    """Lines such as `12,5` are one number or two. The header tells which, or lines with no comma do."""
    widths = {len(_split(lines[index], separator)) for index in whole}
    above = [line for line in lines[: whole[0]] if re.search(r"[^\W\d_]", line)]
    if above:
        if len(_split(above[-1], separator)) == 1:
            # Below a title, lines that start with 1, 2, 3 may well be places with their values.
            places = [lines[index].partition(separator)[0] for index in whole[:3]]
            titled = " " in above[-1].strip() and not heading_weight(above[-1])
            if not titled or places != ["1", "2", "3"]:
                return ONE_COLUMN, False
        # In "Time, s" the comma is punctuation; in "id,time" it is a separator.
        elif ", " not in above[-1] or separator != ",":
            return separator, False
    elif sum(separator in line for line in lines) > len(whole):
        return separator, False
    if commas_in_numbers or len(widths) > 1 or widths == {1}:
        return ONE_COLUMN, False
    return separator, True


def _split(line: str, separator: str) -> list[str]:
    if '"' not in line:
        return line.split(separator)
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
