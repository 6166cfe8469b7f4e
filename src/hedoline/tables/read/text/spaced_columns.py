"""Splitting lines whose columns are lined up with spaces, as in printed results, or just divided by them."""

import re
from itertools import pairwise
from statistics import mode

from hedoline.tables import file_limits
from hedoline.tables.grid import Grid, grid_of
from hedoline.tables.notation import looks_like_value
from hedoline.tables.read.text.gutters import Span, column_spans, spans_of_words
from hedoline.tables.vocabulary import REMARK, USUAL_HEADING, heading_weight, is_marker, shape_of

_RULE = re.compile(r"\s*[-=_]{2,}(\s+[-=_]+)*\s*")
_SEARCHED_LINES = 100
_MEASURED_LINES = 2000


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
    for start in starts[1:]:  # each page repeats the titles, which would stand among the data
        for place in reversed(range(starts[0], start)):
            if (
                lines[place]
                and shape_of(lines[place].strip()) not in titles
                and not _RULE.fullmatch(lines[place])
            ):
                break
            rows[place] = [""]
    numbered = zip(enumerate(rows, first_line), lines, strict=True)
    return grid_of(row for row, line in numbered if not _RULE.fullmatch(line))


def _has_value(line: str) -> bool:
    return any(map(looks_like_value, line.split()))


def _is_padded(line: str) -> bool:
    return "  " in line.strip()


def _header(lines: list[str]) -> int | None:
    """The line most like column names, among those of words alone that stand above a line with a value."""
    filled = [
        place for place, line in enumerate(lines[:_SEARCHED_LINES]) if line and not _RULE.fullmatch(line)
    ]
    first_valued = next((place for place in filled if _has_value(lines[place])), 0)
    merits = {}
    for place, below in pairwise(filled):
        line, words = lines[place], lines[place].split()
        has_number = any(re.fullmatch(r"[-+]?[\d.,:]+", word) for word in words)
        if len(words) < 2 or has_number or is_marker(words[-1]) or not _has_value(lines[below]):
            continue
        weight = sum(map(heading_weight, words))
        is_ruled = bool(_ruled_spans(lines[place + 1]))
        starts_the_columns = _is_padded(line) and not _is_padded(lines[place - 1])
        if is_ruled or weight > USUAL_HEADING or place <= first_valued or starts_the_columns:
            merits[place] = (is_ruled, weight, _is_padded(line))
    return max(merits, key=merits.__getitem__, default=None)


def _ruled_spans(line: str) -> list[Span]:
    """The columns that a line such as `===== ======== ====` marks."""
    spans = spans_of_words(line) if _RULE.fullmatch(line) else []
    return spans if len(spans) > 1 else []


class _Page:
    """The lines from one header to the next. It has no `spans` if they do not line up."""

    def __init__(self, lines: list[str], has_header: bool, titles: set[str]) -> None:
        self.lines, self.titles = lines, titles
        self.header = lines[0] if has_header else ""
        rest = (line for line in lines[:_MEASURED_LINES] if line != self.header)
        data = [line for line in rest if not self._is_remark(line) and _has_value(line)]
        padded = list(filter(_is_padded, data))
        self.is_padded = 2 * len(padded) > len(data)
        self.spans = _ruled_spans(lines[1]) if has_header and len(lines) > 1 else []
        if self.is_padded and not self.spans:
            self.spans = column_spans(self.header, padded)
        self._unaligned = None if self.spans else _Unaligned(self.header, data)

    def cells(self, line: str) -> list[str]:
        if line != self.header and self._is_remark(line):
            return [line.strip()]
        if self._unaligned:
            return self._unaligned.cells(line)
        words = spans_of_words(line)
        is_prose = self.is_padded and line != self.header and not _is_padded(line)
        if is_prose and any(
            word.start < edge < word.end for word in words for span in self.spans for edge in span
        ):
            return [line.strip()]
        cells: list[list[str]] = [[] for _ in self.spans]
        for word in words:
            overlaps = [min(word.end, span.end) - max(word.start, span.start) for span in self.spans]
            cells[overlaps.index(max(overlaps))].append(word.of(line))
        return [" ".join(cell) for cell in cells]

    def _is_remark(self, line: str) -> bool:
        return not line or shape_of(line.strip()) in self.titles or bool(REMARK.match(line.strip()))


class _Unaligned:
    """Lines that do not line up: most start and end with some values, and what lies between is the name."""

    def __init__(self, header: str, data: list[str]) -> None:
        rows, headings = [line.split() for line in data] or [[]], len(header.split())
        self.padded_columns = len(re.split(r"  +", header.strip()))
        self.is_word_by_word = all(len(row) == headings for row in rows)
        self.trailing = mode(_values_at_start(row[::-1]) for row in rows)
        self.leading = mode(_values_at_start(row[: len(row) - self.trailing]) for row in rows)
        if header and any(len(row) > self.trailing for row in rows):
            self.trailing = min(self.trailing, max(1, headings - self.leading - 1))

    def cells(self, line: str) -> list[str]:
        if len(cells := re.split(r"  +", line.strip())) == self.padded_columns > 1:
            return cells
        words = line.split()
        if self.is_word_by_word:
            return words
        cut = max(self.leading, len(words) - self.trailing)
        name = " ".join(words[self.leading : cut])
        return [*words[: self.leading], *filter(None, [name]), *words[cut:]]


def _values_at_start(words: list[str]) -> int:
    is_value = [looks_like_value(word) and not re.fullmatch(r"0\d+", word) for word in words]
    return [*is_value, False].index(False)
