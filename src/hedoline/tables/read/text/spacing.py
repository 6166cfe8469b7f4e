"""Whether a text file's columns are divided by spaces. Spaces also stand in names, units and thousands."""

import re

from hedoline.tables.doubts import Answer, Doubt
from hedoline.tables.lazy_pattern import LazyPattern
from hedoline.tables.notation import looks_like_value
from hedoline.tables.quoting import quoted
from hedoline.tables.vocabulary import IDENTIFIERS, MEASURES, USUAL_HEADING, heading_weight, key

_SPACED_LINES = 200
_PAIR = LazyPattern(r"\s*\d{1,3} \d{3}([.,]\d+)?\s*")


def is_spaced(lines: list[str], separator: str) -> bool:
    """Whether the columns are divided by spaces, and not by the separator that fits best."""
    lines = lines[:_SPACED_LINES]
    numeric = [line.strip() for line in lines if re.search(r"\d", line)]
    worded = [line for line in lines if not re.search(r"\d", line) and re.search(r"\w", line)]
    if separator:
        # Commas may stand in names and numbers, and anything in a title, but not in a header.
        is_rare = 2 * len([line for line in numeric if separator in line]) < len(numeric)
        is_punctuation = separator == "," and not any(
            re.search(r",(?![ \d])|\D,\d| ,|,  ", line) for line in numeric
        )
        is_in_header = any(
            heading_weight(cell) == USUAL_HEADING
            for line in worded
            if separator in line
            for cell in line.split(separator)
        )
        if is_in_header or not (is_rare or is_punctuation):
            return False
    spaced = [line for line in numeric if _has_a_value_among_words(line)]
    alone = [line for line in numeric if looks_like_value(line.strip('"')) and not _PAIR.fullmatch(line)]
    if 2 * len(spaced) <= len(numeric) or 4 * len(alone) >= len(spaced):
        return _is_numbered_list(lines) and not separator
    if 2 * len([line for line in spaced if "  " in line]) > len(spaced):
        return True
    return not separator and heading_weight(lines[0].strip()) != USUAL_HEADING  # as `Time` above `about 5`


def _has_a_value_among_words(line: str) -> bool:
    words = line.split()
    if len(words) < 2 or (looks_like_value(line.strip('"'))):
        return False
    if "  " not in line:  # a sentence has its numbers in the middle
        words = [words[0], words[-1]]
    return any(looks_like_value(word) and not re.fullmatch(r"0\d+", word) for word in words)


def _pairs(lines: list[str]) -> list[list[str]]:
    """The lines, if below two words all are like `2 620`: one number with thousands, or two."""
    rows = [line.split() for line in lines[:_SPACED_LINES]]
    is_pairs = len(rows) > 2 and all(len(row) == 2 for row in rows)
    return rows if is_pairs and all(row[0].isdecimal() and row[1][0].isdigit() for row in rows[1:]) else []


def _is_numbered_list(lines: list[str]) -> bool:
    if not (rows := _pairs(lines)):
        return False
    unreadable = [row for row in rows[1:] if not looks_like_value(" ".join(row))]
    is_named_so = key(rows[0][0]) in IDENTIFIERS and key(rows[0][1]) in MEASURES
    return is_named_so or 2 * len(unreadable) >= len(rows) - 1


def spaced_number_doubts(lines: list[str]) -> tuple[Doubt, ...]:
    """The first halves of such lines may be bibs if they all differ, or teams if each word is a heading."""
    if not (rows := _pairs(lines)):
        return ()
    all_differ = len({row[0] for row in rows}) == len(rows)
    if not all_differ and not all(map(heading_weight, rows[0])):
        return ()
    line = quoted(" ".join(rows[1]))
    answers = (
        Answer("Spaces separate columns", {"separator": "space"}, f"{line} is {' and '.join(rows[1])}"),
        Answer("Keep it as it was read", {"separator": "none"}, f"{line} is {''.join(rows[1])}"),
    )
    return (Doubt(f"A line such as {line} may be one number or two.", answers),)
