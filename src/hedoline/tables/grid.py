"""A file's cells as one block of UTF-8 and their positions: a few bytes a cell, not a Python object each."""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, overload

import numpy as np

from hedoline.model.integers import Array
from hedoline.tables import file_limits

_CHUNK = 1 << 14
_INVISIBLE = "\0\u200b\ufeff"
# Whether a byte is surely part of something visible; the others may be spacing or end a cell.
_IS_INK = np.array(
    [byte > 32 and byte not in b",;|\xc2\xe2\xe3\xef" and not 0x80 <= byte < 0xC0 for byte in range(256)]
)


def trimmed(text: str) -> str:
    return text.strip().strip(_INVISIBLE).strip()


@dataclass(frozen=True, eq=False)
class Cells(Sequence[str]):
    """The cells of one column, without the spaces around them, decoded as they are asked for."""

    data: bytes
    starts: Array
    ends: Array

    def __len__(self) -> int:
        return len(self.starts)

    @overload
    def __getitem__(self, index: int) -> str: ...
    @overload
    def __getitem__(self, index: slice) -> "Cells": ...
    def __getitem__(self, index: int | slice) -> "str | Cells":
        if isinstance(index, slice):
            return self.take(index)
        return trimmed(self.data[self.starts[index] : self.ends[index]].decode())

    def __iter__(self) -> Iterator[str]:
        for first in range(0, len(self), _CHUNK):
            chunk = self.take(slice(first, first + _CHUNK))
            for start, end in zip(chunk.starts.tolist(), chunk.ends.tolist(), strict=True):
                yield trimmed(self.data[start:end].decode())

    def take(self, rows: Array | slice) -> "Cells":
        return Cells(self.data, self.starts[rows], self.ends[rows])


@dataclass(frozen=True, eq=False)
class Grid:
    """Every row of a file, with titles and empty rows. One spare byte follows each cell."""

    data: bytes
    edges: Array  # where each cell starts, and then the end of the data
    firsts: Array  # each row's first cell, and then the number of cells
    lines: Array  # each row's number as the user sees it
    typed: Sequence[Sequence[Any]] | None = None  # the same rows as numbers, times and so on, if known

    def __post_init__(self) -> None:
        file_limits.require_within(len(self), file_limits.ROWS, "rows")
        widest, longest = (int(np.diff(ends).max(initial=0)) for ends in (self.firsts, self.edges))
        file_limits.require_within(
            widest, file_limits.COLUMNS, "columns", "Put each person on a row of their own."
        )
        file_limits.require_within(
            longest - 1, file_limits.CELL_BYTES, "bytes in one cell", "Shorten that cell."
        )

    def __len__(self) -> int:
        return len(self.lines)

    def row(self, index: int) -> list[str]:
        """One row's cells without the spaces around them."""
        edges = self.edges[self.firsts[index] : self.firsts[index + 1] + 1].tolist()
        return [trimmed(self.data[start : end - 1].decode()) for start, end in pairwise(edges)]

    def __iter__(self) -> Iterator[list[str]]:
        """Each row exactly as it was typed."""
        for top in range(0, len(self), _CHUNK):
            firsts = self.firsts[top : top + _CHUNK + 1]
            edges = self.edges[firsts[0] : firsts[-1] + 1].tolist()
            cells = [self.data[start : end - 1].decode() for start, end in pairwise(edges)]
            yield from (cells[first:last] for first, last in pairwise((firsts - firsts[0]).tolist()))

    def widths(self, rows: Array) -> Array:
        return np.asarray(self.firsts[1:][rows] - self.firsts[rows])

    def column(self, rows: Array, index: int) -> Cells:
        """These rows' cells in one column. A row that is too short has an empty cell there."""
        cells = self.firsts[rows].astype(np.intp) + index
        absent = cells >= self.firsts[1:][rows]
        cells[absent] = 0
        starts, ends = self.edges[cells], self.edges[1:][cells] - 1
        ends[absent] = 0
        return Cells(self.data, starts, ends)

    def filled_rows(self) -> Array:
        """The rows with something in them."""
        starts = self.edges[self.firsts[:-1]]
        filled = _IS_INK[np.frombuffer(self.data, np.uint8)[starts]]
        if len(self) - np.count_nonzero(filled) > len(self) // 100:
            filled = np.logical_or.reduceat(
                np.frombuffer(self.data.translate(_IS_INK.tobytes()), bool), starts
            )
        doubtful = np.flatnonzero(~filled)
        lengths = self.edges[self.firsts[doubtful + 1]] - starts[doubtful]
        for index in doubtful[lengths > self.widths(doubtful)].tolist():
            filled[index] = any(self.row(index))
        return np.flatnonzero(filled)


def grid_of(
    numbered_rows: Iterable[tuple[int, Sequence[str]]], typed: Sequence[Sequence[Any]] | None = None
) -> Grid:
    data, edges, firsts, lines = bytearray(), array("q", [0]), array("q", [0]), array("q")
    for line, row in numbered_rows:
        for cell in row or [""]:
            data += cell.encode(errors="replace") + b"\n"
            edges.append(len(data))
        firsts.append(len(edges) - 1)
        lines.append(line)
    return Grid(bytes(data), np.array(edges), np.array(firsts), np.array(lines), typed)


def cells_of(texts: Sequence[str]) -> Cells:
    encoded = [text.encode(errors="replace") for text in texts]
    lengths = np.fromiter(map(len, encoded), np.int64, len(encoded))
    ends = np.cumsum(lengths)
    return Cells(b"".join(encoded), ends - lengths, ends)
