"""Where the columns of a printed table are: between the gutters, at which every line has a space."""

import re
from collections import Counter
from typing import NamedTuple

import numpy as np

from hedoline.tables.notation import looks_like_value
from hedoline.tables.vocabulary import is_marker

WORD = re.compile(r"\S+")
_WIDEST = 1000
_OVERFLOW = 0.05  # the share of lines that may run over into a gutter


class Span(NamedTuple):
    start: int
    end: int

    def of(self, line: str) -> str:
        return line[self.start : self.end].strip()


def spans_of_words(line: str) -> list[Span]:
    return [Span(*word.span()) for word in WORD.finditer(line)]


def column_spans(header: str, lines: list[str]) -> list[Span]:
    """The columns of these lines, each of which has a value. There are none if they do not line up."""
    width = min(_WIDEST, max(map(len, [header, *lines])))
    ink = np.array([list(line[:width].ljust(width)) for line in [header, *lines]]) != " "
    is_used = ink[0] | (np.count_nonzero(ink[1:], axis=0) > _OVERFLOW * len(lines))
    spans: list[Span] = []
    for piece in spans_of_words("".join("x" if used else " " for used in is_used)):
        if spans and _are_one_column(spans[-1], piece, header, lines):
            spans[-1] = Span(spans[-1].start, piece.end)
        else:
            spans.append(piece)
    columns = Counter(_column_of_last_value(line, spans) for line in lines)
    del columns[None]
    return spans if len(spans) > 1 and 2 * max(columns.values(), default=0) > len(lines) else []


def _are_one_column(left: Span, right: Span, header: str, lines: list[str]) -> bool:
    """As the halves of `Runner 017` or of the heading `Finish time` are, which happen to line up."""
    lefts, rights = (list(filter(None, map(span.of, lines))) for span in (left, right))
    are_close = right.start - left.end == 1
    if not header:
        return are_close and not all(map(looks_like_value, lefts))
    if not right.of(header):
        return are_close or not any(map(looks_like_value, rights))
    is_one_heading = header[left.end - 1 : right.start + 1].count(" ") == 1
    return are_close and is_one_heading and not (lefts and rights)


def _column_of_last_value(line: str, spans: list[Span]) -> int | None:
    """None if it shares its column with other text."""
    word = [word for word in spans_of_words(line) if _is_value_or_marker(word.of(line))][-1]
    for column, span in enumerate(spans):
        if span.start < word.end and word.start < span.end:
            cell = Span(min(span.start, word.start), max(span.end, word.end)).of(line)
            return column if _is_value_or_marker(cell) else None
    return None


def _is_value_or_marker(text: str) -> bool:
    return looks_like_value(text) or is_marker(text)
