"""A column's cells, read and sorted by the style in which they are written.

A long column has few patterns, such as `d:dd:dd`. The fast path asks the grammar what each digit of a pattern
is worth and how far it may range, and then reads all cells of that pattern with NumPy.
"""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from hedoline.model.integers import TICK_BITS, Array, narrowed
from hedoline.tables.grid import Cells
from hedoline.tables.notation import Number, Style, read_cell

_FEWEST_CELLS = 200  # fewer are read sooner than a pattern is learnt
_LONGEST_CELL = 40
_PATTERNS_PER_LENGTH = 30
_ZERO, _ONE, _TWO, _FIVE, _NINE = b"01259"


class Batch(NamedTuple):
    """Cells of one style: their rows, ascending, and their digits."""

    style: Style
    rows: Array
    digits: Array


class Scan(NamedTuple):
    batches: list[Batch]
    unread: list[tuple[str, Array]]  # a text that is no value, and its rows


class _Pattern(NamedTuple):
    """Byte i lies within `spans[i]` above `lows[i]`, and each step up adds `weights[i]` to `lowest`."""

    lows: bytes
    spans: list[int]
    weights: list[int]
    lowest: Number | None


def scan(cells: Cells, rows: Array) -> Scan:
    """Read the cells, which stand in these rows."""
    found = Scan([], [])
    pending = np.ones(len(cells), bool)
    lengths = np.minimum(cells.ends - cells.starts, _LONGEST_CELL + 1).astype(np.uint8)
    for length in np.flatnonzero(np.bincount(lengths)[: _LONGEST_CELL + 1] >= _FEWEST_CELLS).tolist():
        places = np.flatnonzero(lengths == length)
        pending[places] = False
        pending[_scan_patterns(cells, rows, places, length, found)] = True
    rest = scan_each(cells.take(pending), rows[pending])
    return Scan(found.batches + rest.batches, found.unread + rest.unread)


def scan_each(cells: Iterable[str], rows: Array) -> Scan:
    """The general path: each distinct text goes through the grammar."""
    places: defaultdict[str, list[int]] = defaultdict(list)
    for row, text in zip(rows.tolist(), cells, strict=True):
        places[text].append(row)
    found = Scan([], [])
    styled: defaultdict[Style, tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
    for text, its_rows in places.items():
        if cell := read_cell(text):
            styled[cell.style][0].extend(its_rows)
            styled[cell.style][1].extend([cell.digits] * len(its_rows))
        else:
            found.unread.append((text, np.array(its_rows)))
    for style, (its_rows, digits) in styled.items():
        order = np.argsort(its_rows)
        found.batches.append(Batch(style, np.array(its_rows)[order], narrowed(digits)[order]))
    return found


def _scan_patterns(cells: Cells, rows: Array, places: Array, length: int, found: Scan) -> Array:
    """Add the cells of this length that follow a common pattern to `found`, and return the other places."""
    if length == 0:
        found.unread.append(("", rows[places]))
        return places[:0]
    windows = np.ndarray(len(cells.data) - length + 1, f"V{length}", cells.data, strides=(1,))
    codes = np.ascontiguousarray(windows[cells.starts[places]].view(np.uint8).reshape(-1, length).T)
    pending = np.ones(len(places), bool)
    for attempt in range(_PATTERNS_PER_LENGTH):
        left = np.flatnonzero(pending)
        if len(left) < _FEWEST_CELLS:
            break
        example = left[len(left) * (7 * attempt % _PATTERNS_PER_LENGTH) // _PATTERNS_PER_LENGTH]
        pattern = _learn(codes[:, example].tobytes())
        if pattern is None:
            continue
        matches = pending.copy()
        for position, (low, span) in enumerate(zip(pattern.lows, pattern.spans, strict=True)):
            matches &= codes[position] - np.uint8(low) <= span  # bytes below `low` wrap round
        chosen = np.flatnonzero(matches)
        pending[chosen] = False
        if pattern.lowest is None:
            found.unread.append((cells[places[example]], rows[places[chosen]]))
        elif len(chosen):
            digits = _digits(pattern, codes, chosen) + pattern.lowest.digits
            found.batches.append(Batch(pattern.lowest.style, rows[places[chosen]], digits))
    return places[pending]


def _digits(pattern: _Pattern, codes: Array, chosen: Array) -> Array:
    total = np.zeros(len(chosen), np.int64)
    for position, weight in enumerate(pattern.weights):
        if weight:
            total += (codes[position].take(chosen) - np.uint8(pattern.lows[position])) * np.int64(weight)
    return total


def _learn(example: bytes) -> _Pattern | None:
    """The widest pattern around a cell within which the style stays and the value is linear in the digits."""
    cell = read_cell(example.decode())
    if cell is None:
        return _Pattern(example, [0] * len(example), [], None)
    style = cell.style
    if style.scientific:
        return None

    def value(text: bytes | bytearray, position: int = 0, byte: int | None = None) -> int | None:
        changed = text if byte is None else text[:position] + bytes([byte]) + text[position + 1 :]
        other = read_cell(changed.decode())
        return other.digits if other and other.style == style else None

    # Ones stand for any digit. A digit that cannot be one, as in "0.125" or "/500m", stays as it is.
    base = bytearray(example)
    free = []
    for position in reversed(range(len(example))):
        if _ZERO <= base[position] <= _NINE and None not in (value(base, position, b) for b in (_ONE, _TWO)):
            base[position] = _ONE
            free.append(position)
    lows, spans, weights = bytearray(base), [0] * len(base), [0] * len(base)
    for position in free:
        allowed = [
            byte for byte in (_ZERO, _ONE, _TWO, _FIVE, _NINE) if value(base, position, byte) is not None
        ]
        lows[position], spans[position] = allowed[0], allowed[-1] - allowed[0]
        weights[position] = (value(base, position, _TWO) or 0) - (value(base) or 0)
    lowest, highest = value(lows), value(bytes(map(sum, zip(lows, spans, strict=True))))
    if lowest is None or highest is None or abs(highest) >> TICK_BITS:
        return None
    return _Pattern(bytes(lows), spans, weights, Number(lowest, style))
