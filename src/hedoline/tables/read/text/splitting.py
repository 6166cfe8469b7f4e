"""Delimited text into cells: with NumPy where the quotes are regular, else with the csv module."""

import csv
from collections.abc import Iterator

import numpy as np

from hedoline.model.integers import Array
from hedoline.tables import file_limits
from hedoline.tables.grid import Grid, grid_of

_QUOTE, _NEWLINE = b'"\n'
_CHUNK = 1 << 18


def split(data: bytes, separator: str, first_line: int = 1) -> Grid:
    """Split UTF-8 text in which every line, also the last, ends with a line feed."""
    if len(data) > min(file_limits.ROWS, file_limits.CELLS):
        lines = data.count(b"\n")
        file_limits.require_within(lines, file_limits.ROWS, "rows")
        separators = data.count(separator.encode()) if separator else 0
        file_limits.require_within(
            lines + separators, file_limits.CELLS, "cells", "Delete the columns not needed."
        )
    grid = split_regular(data, separator, first_line)
    return split_any(data, separator, first_line) if grid is None else grid


def split_regular(data: bytes, separator: str, first_line: int = 1) -> Grid | None:
    """None unless each quote opens a cell, closes one, or is doubled inside one."""
    codes = np.frombuffer(data, np.uint8)
    gap = ord(separator or "\n")
    ends = _positions(codes, gap, _NEWLINE)
    breaks = codes[ends] == _NEWLINE
    if b'"' not in data:
        lines = np.arange(np.count_nonzero(breaks), dtype=np.int32)
    else:
        quotes = _positions(codes, _QUOTE, _QUOTE)
        opening, closing = quotes[::2], quotes[1::2]
        before, after = codes[opening - 1], codes[closing + 1]
        if len(quotes) % 2 or not np.isin(np.append(before, after), (gap, _NEWLINE, _QUOTE)).all():
            return None
        outside = np.searchsorted(quotes, ends) % 2 == 0
        lines = np.append(0, np.flatnonzero(outside[breaks])[:-1] + 1)
        syntax = np.delete(quotes, 2 * np.flatnonzero(before == _QUOTE))
        ends, breaks = ends[outside], breaks[outside]
        ends -= np.searchsorted(syntax, ends)
        data = np.delete(codes, syntax).tobytes()
    return Grid(data, _after(ends), _after(np.flatnonzero(breaks)), lines + first_line)


def _positions(codes: Array, one: int, other: int) -> Array:
    """Where either byte is. Small chunks stay in the processor's cache."""
    found = []
    for start in range(0, len(codes), _CHUNK):
        chunk = codes[start : start + _CHUNK]
        found.append(np.flatnonzero((chunk == one) | (chunk == other)).astype(np.int32) + start)
    return np.concatenate(found)


def _after(ends: Array) -> Array:
    starts = np.zeros(len(ends) + 1, np.int32)
    np.add(ends, 1, out=starts[1:], casting="unsafe")
    return starts


def split_any(data: bytes, separator: str, first_line: int = 1) -> Grid:
    previous = csv.field_size_limit(file_limits.CELL_BYTES)
    try:
        return grid_of(_records(data.decode().split("\n")[:-1], separator, first_line))
    finally:
        csv.field_size_limit(previous)


def _records(lines: list[str], separator: str, first_line: int) -> Iterator[tuple[int, list[str]]]:
    gap = separator or "\r"  # no carriage return is left in the text
    done = 0
    while done < len(lines):
        start = done
        rest = (lines[index] + "\n" for index in range(start, len(lines)))
        reader = csv.reader(rest, delimiter=separator or "\x1f", skipinitialspace=True, strict=True)
        try:
            for row in reader:
                yield done + first_line, row
                done = start + reader.line_num
        except csv.Error:
            # A stray quote must not swallow the rows below it, so this line is split by itself.
            yield done + first_line, _split_alone(lines[done], gap)
            done += 1


def _split_alone(line: str, separator: str) -> list[str]:
    """Quotes that wrap a whole cell protect its separators; any other quote is a letter."""
    pieces, cells = line.split(separator), []
    start = 0
    while start < len(pieces):
        end = start
        if pieces[start].lstrip().startswith('"') and pieces[start].count('"') % 2:
            later = next((i for i in range(start + 1, len(pieces)) if pieces[i].count('"') % 2), start)
            end = later if pieces[later].rstrip().endswith('"') else start
        cell = separator.join(pieces[start : end + 1])
        bare = cell.strip()
        wrapped = len(bare) > 1 and bare[0] == bare[-1] == '"'
        cells.append(bare[1:-1].replace('""', '"') if wrapped else cell)
        start = end + 1
    return cells
