"""The sweep file: a CSV that one run at a time appends whole rows to."""

import csv
import io
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from hedoline.model.errors import HedolineError
from hedoline.research.sweeping.grid import Cell, Grid
from hedoline.research.sweeping.rows import Row

FORMAT = "1"
_HEADER = ",".join(["format", *Row._fields, "settings\n"]).encode()
_LONGEST_LINE = 1 << 17
_ELSEWHERE = "It was left as it is. Choose another name for this sweep"

_READERS: dict[Any, Callable[[str], Any]] = {
    bool: {"True": True, "False": False}.__getitem__,
    float | None: lambda text: float(text) if text else None,
}
_FIELD_READERS: list[Any] = [_READERS.get(kind, kind) for kind in Row.__annotations__.values()]


class SweepFile:
    """An open, locked sweep file. Read `saved_rows` to its end before the first `append`."""

    def __init__(self, path: Path, file: io.BufferedRandom, grid: Grid) -> None:
        self._path, self._file, self._grid = path, file, grid
        # Rows arrive nearly in turn, so a count and the few ahead of it say which are saved.
        self._all_before = 0
        self._ahead: set[int] = set()

    def __len__(self) -> int:
        return self._all_before + len(self._ahead)

    def missing(self) -> Iterator[tuple[Cell, int]]:
        """The instances that have no row yet."""
        return (instance for turn, instance in enumerate(self._grid) if not self._has(turn))

    def saved_rows(self) -> Iterator[Row]:
        """The rows of earlier runs. A torn last line is cut off, but only once all the rest has passed."""
        self._file.seek(0)
        header = self._file.readline(len(_HEADER))
        if not _HEADER.startswith(header):
            raise HedolineError(
                f"{self._path} exists and is not a sweep file of format {FORMAT}, or another program has "
                f"saved it since. {_ELSEWHERE}."
            )
        whole = len(header) if header == _HEADER else 0
        for number, line in enumerate(iter(partial(self._file.readline, _LONGEST_LINE), b""), 2):
            if _is_torn(line):
                break
            yield self._admit(line, number)
            whole += len(line)
        if whole < self._file.seek(0, os.SEEK_END):
            self._file.truncate(whole)
        if not whole:
            self._write(_HEADER)

    def append(self, row: Row) -> None:
        """Hand the row to the operating system at once, so that it outlives this process."""
        text = io.StringIO()
        csv.writer(text, lineterminator="\n").writerow([FORMAT, *row, self._grid.settings])
        self._write(text.getvalue().encode())
        self._mark(row)

    def _write(self, line: bytes) -> None:
        self._file.write(line)
        self._file.flush()

    def _has(self, turn: int) -> bool:
        return turn < self._all_before or turn in self._ahead

    def _mark(self, row: Row) -> bool:
        """Count the row as saved. False if it is no row of this grid, or was saved before."""
        turn = self._grid.turn(row.cell, row.instance)
        if turn is None or self._has(turn):
            return False
        self._ahead.add(turn)
        while self._all_before in self._ahead:
            self._ahead.remove(self._all_before)
            self._all_before += 1
        return True

    def _admit(self, line: bytes, number: int) -> Row:
        try:
            version, *fields, settings = next(csv.reader([line.decode("ascii")], strict=True))
            row = Row(*(read(field) for read, field in zip(_FIELD_READERS, fields, strict=True)))
        except (ValueError, KeyError, csv.Error):
            raise self._damaged(number, "cannot be read") from None
        if version != FORMAT:
            raise HedolineError(
                f"{self._path} has format {version!r:.20}, and this release reads format {FORMAT}. "
                f"{_ELSEWHERE}, or upgrade Hedoline."
            )
        if settings != self._grid.settings:
            raise HedolineError(
                f"{self._path} was made with other settings: {_difference(settings, self._grid.settings)}. "
                f"{_ELSEWHERE}, or resume with the file's own settings: {settings}"
            )
        if not self._mark(row):
            raise self._damaged(number, "repeats a row, or is not of this sweep")
        return row

    def _damaged(self, number: int, fault: str) -> HedolineError:
        return HedolineError(
            f"Line {number:,} of {self._path} {fault}. {_ELSEWHERE}, or delete that line and run again."
        )


@contextmanager
def open_sweep_file(path: Path, grid: Grid) -> Iterator[SweepFile]:
    """The file, created if need be, and kept from other runs until the block or the process ends."""
    if path.exists() and not path.is_file():
        raise HedolineError(f"{path} is not an ordinary file. Give the name of one, such as sweep.csv.")
    try:
        with path.open("a+b") as file:
            if not _lock(file.fileno()):
                raise HedolineError(
                    f"Another sweep is writing {path}. Wait for it to end, or choose another name."
                )
            yield SweepFile(path, file, grid)
            os.fsync(file.fileno())
    except OSError as error:
        raise HedolineError(
            f"Cannot write {path}: {error.strerror or error}. Check the folder, its permissions and the free "
            "space, and run again: saved rows are kept."
        ) from None


def _is_torn(line: bytes) -> bool:
    """Whether this is the start of a row, as a kill leaves it, or the zeros that a power cut can leave."""
    unended = not line.endswith(b"\n") and len(line) < _LONGEST_LINE
    return unended and f"{FORMAT},".encode().startswith(line.rstrip(b"\0")[: len(FORMAT) + 1])


def _difference(theirs: str, ours: str) -> str:
    def only_in(one: str, other: str) -> str:
        return " ".join(setting for setting in one.split() if setting not in other.split())

    sides = {"only it has": only_in(theirs, ours), "only this run has": only_in(ours, theirs)}
    return ", and ".join(f"{whose} {settings}" for whose, settings in sides.items() if settings)


def _lock(descriptor: int) -> bool:
    """The system's own lock, which cannot go stale: it ends with the process, however that ends."""
    try:
        if sys.platform == "win32":
            import msvcrt

            os.lseek(descriptor, 0, os.SEEK_SET)
            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        return False
    return True
