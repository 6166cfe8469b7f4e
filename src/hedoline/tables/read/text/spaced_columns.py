"""Splitting lines whose columns are lined up with spaces, as in printed results, or just divided by them."""

import re
from collections import Counter
from itertools import pairwise
from statistics import mode
from typing import NamedTuple

import numpy as np

from hedoline.tables import file_limits
from hedoline.tables.grid import Grid, grid_of
from hedoline.tables.notation import looks_like_value
from hedoline.tables.vocabulary import REMARK, heading_weight, is_marker, shape_of

_RULE = re.compile(r"\s*[-=_]{2,}(\s+[-=_]+)*\s*")
_WORD = re.compile(r"\S+")
_SEARCHED_LINES = 100
_MEASURED_LINES = 2000
_WIDEST = 1000
_OVERFLOW = 0.05  # the share of lines that may run over into the space between two columns


class _Span(NamedTuple):
    start: int
    end: int


def split_at_spaces(text: str, first_line: int = 1) -> Grid:
    """Titles and remarks stay whole, in the first column. Lines of dashes are dropped."""
    file_limits.require_within(text.count("\n"), file_limits.ROWS, "rows")
    lines = [
        line.expandtabs().replace("\f", "").replace("\u00a0", " ").rstrip() for line in text.split("\n")[:-1]
    ]
    top = _header(lines)
    header = "" if top is None else lines[top]
    titles = {shape_of(line.strip()) for line in lines[: top or 0] if not _RULE.fullmatch(line)}
    # Each page of a printout may have widths of its own.
    starts = [place for place, line in enumerate(lines) if header and line.split() == header.split()] or [0]
    pages = [_Page(lines[start:end], bool(header), titles) for start, end in pairwise([*starts, len(lines)])]
    if len({len(page.spans) for page in pages}) > 1:
        pages = [_Page(lines[starts[0] :], bool(header), titles)]
    rows = [[line.strip()] for line in lines[: starts[0]]]
    rows += [page.cells(line) for page in pages for line in page.lines]
    numbered = zip(enumerate(rows, first_line), lines, strict=True)
    return grid_of(row for row, line in numbered if not _RULE.fullmatch(line))


def _has_value(line: str) -> bool:
    return any(map(looks_like_value, line.split()))


def _header(lines: list[str]) -> int | None:
    """The line most like column names among those just above a line with values, or above a rule and one."""
    filled = [
        place for place, line in enumerate(lines[:_SEARCHED_LINES]) if line and not _RULE.fullmatch(line)
    ]
    merits = {}
    for place, below in pairwise(filled):
        words = lines[place].split()
        weight = sum(map(heading_weight, words))
        has_values = any(re.fullmatch(r"[-+]?[\d.,:]+", word) for word in words)
        if (
            len(words) > 1
            and _has_value(lines[below])
            and not has_values
            and not any(map(is_marker, words[-1:]))
        ):
            is_ruled = bool(_RULE.fullmatch(lines[place + 1])) and len(lines[place + 1].split()) > 1
            is_first = not any(_has_value(lines[above]) for above in filled if above < place)
            if is_ruled or weight > 2 or is_first or "  " in lines[place].strip():
                merits[place] = (is_ruled, weight, "  " in lines[place].strip())
    return max(merits, key=merits.__getitem__, default=None)


class _Page:
    """The lines from one header to the next."""

    def __init__(self, lines: list[str], has_header: bool, titles: set[str]) -> None:
        self.lines, self.titles = lines, titles
        self.header = lines[0] if has_header else ""
        data = [
            line
            for line in lines[:_MEASURED_LINES]
            if line != self.header and not self._is_remark(line) and _has_value(line)
        ]
        wide = [line for line in data if "  " in line.strip()]
        self.is_padded = 2 * len(wide) > len(data)
        self.data = wide if self.is_padded else data
        self.spans = self._ruled_spans() or (self._spans_between_gutters() if self.is_padded else [])
        self.leading, self.trailing = self._values_at_the_ends()

    def cells(self, line: str) -> list[str]:
        if line != self.header and self._is_remark(line):
            return [line.strip()]
        if not self.spans:
            return self._peeled(line)
        words = list(_WORD.finditer(line))
        if (
            "  " not in line.strip()
            and line != self.header
            and self.is_padded
            and any(map(self._bridges, words))
        ):
            return [line.strip()]  # a sentence
        cells: list[list[str]] = [[] for _ in self.spans]
        for word in words:
            cells[self._column(word)].append(word[0])
        return [" ".join(cell) for cell in cells]

    def _is_remark(self, line: str) -> bool:
        return shape_of(line.strip()) in self.titles or bool(REMARK.match(line.strip())) or not line

    def _column(self, word: re.Match[str]) -> int:
        overlaps = [min(word.end(), span.end) - max(word.start(), span.start) for span in self.spans]
        return overlaps.index(max(overlaps))

    def _bridges(self, word: re.Match[str]) -> bool:
        """Whether a word covers the start or the end of a column."""
        return any(word.start() < edge < word.end() for span in self.spans for edge in span)

    def _ruled_spans(self) -> list[_Span]:
        rule = self.lines[1] if self.header and len(self.lines) > 1 else ""
        spans = [_Span(*word.span()) for word in _WORD.finditer(rule)] if _RULE.fullmatch(rule) else []
        return spans if len(spans) > 1 else []

    def _spans_between_gutters(self) -> list[_Span]:
        """Gutters are where all lines have a space. There are no spans if the lines do not line up."""
        width = min(_WIDEST, max(map(len, [self.header, *self.data])))
        ink = np.array(
            [
                [character != " " for character in line[:width].ljust(width)]
                for line in [self.header, *self.data]
            ]
        )
        in_data = ink[1:].sum(axis=0) > _OVERFLOW * len(self.data)
        profile = "".join("x" if inked else " " for inked in in_data | ink[0])
        spans: list[_Span] = []
        for piece in (_Span(*word.span()) for word in _WORD.finditer(profile)):
            if spans and self._are_one_column(spans[-1], piece):
                spans[-1] = _Span(spans[-1].start, piece.end)
            else:
                spans.append(piece)
        last_words = Counter(self._place_of_last_value(line, spans) for line in self.data)
        is_lined_up = len(spans) > 1 and 2 * max(
            (count for place, count in last_words.items() if place is not None), default=0
        ) > len(self.data)
        return spans if is_lined_up else []

    def _are_one_column(self, left: _Span, right: _Span) -> bool:
        """As the halves of `Runner 017` or of the heading `Finish time` are, which happen to line up."""
        lefts, rights = (
            [text for line in self.data if (text := line[slice(*span)].strip())] for span in (left, right)
        )
        are_close = right.start - left.end == 1
        if self.header and not self.header[slice(*right)].strip():
            return are_close or not any(map(looks_like_value, rights))
        if self.header:
            return (
                are_close
                and not (lefts and rights)
                and self.header[left.end - 1 : left.end].isalnum()
                and self.header[right.start].isalnum()
            )
        return are_close and not all(map(looks_like_value, lefts))

    def _place_of_last_value(self, line: str, spans: list[_Span]) -> int | None:
        """The column that holds the line's last value, if it holds nothing else."""
        word = [word for word in _WORD.finditer(line) if looks_like_value(word[0])][-1]
        for place, span in enumerate(spans):
            if span.start < word.end() and word.start() < span.end:
                return (
                    place
                    if looks_like_value(line[min(span.start, word.start()) : span.end].strip())
                    else None
                )
        return None

    def _values_at_the_ends(self) -> tuple[int, int]:
        """How many words at the start and at the end of most lines are values. Between them is the name."""
        if self.spans or not self.data:
            return 0, 0
        rows = [line.split() for line in self.data]
        trailing = mode(_values_at_start(row[::-1]) for row in rows)
        leading = mode(_values_at_start(row[: len(row) - trailing]) for row in rows)
        if self.header and any(len(row) > trailing for row in rows):
            trailing = min(trailing, max(1, len(self.header.split()) - leading - 1))
        return leading, trailing

    def _peeled(self, line: str) -> list[str]:
        words = line.split()
        if (
            self.is_padded
            and len(cells := re.split(r"  +", line.strip())) == len(re.split(r"  +", self.header.strip())) > 1
        ):
            return cells
        if all(len(each.split()) == len(self.header.split()) for each in self.data[:_SEARCHED_LINES]):
            return words
        cut = max(self.leading, len(words) - self.trailing)
        name = " ".join(words[self.leading : cut])
        return [*words[: self.leading], *filter(None, [name]), *words[cut:]]


def _values_at_start(words: list[str]) -> int:
    is_value = [looks_like_value(word) and not re.fullmatch(r"0\d+", word) for word in words]
    return [*is_value, False].index(False)
