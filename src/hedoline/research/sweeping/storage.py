"""The sweep file: a CSV that one process at a time appends whole rows to."""

import csv
import io
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from hedoline.model.errors import HedolineError
from hedoline.research.sweeping.measurement import Row
from hedoline.research.sweeping.sweep_grid import Cell, Grid

_LONGEST_LINE = 1 << 17
_ELSEWHERE = "It was left as it is. Choose another name for this sweep"


def _optional(read: Callable[[str], Any]) -> Callable[[str], Any]:
    return lambda text: read(text) if text else None


_read_bool = {"True": True, "False": False}.__getitem__
_READERS: dict[Any, Callable[[str], Any]] = {
    bool: _read_bool,
    bool | None: _optional(_read_bool),
    int | None: _optional(int),
    float | None: _optional(float),
}
_FIELD_READERS: list[Any] = [_READERS.get(kind, kind) for kind in Row.__annotations__.values()]


class _Format(NamedTuple):
    """Each format has the first so many fields of `Row`."""

    version: str
    width: int

    @property
    def header(self) -> bytes:
        return ",".join(["format", *Row._fields[: self.width], "settings\n"]).encode()


_PLAIN, _WITH_VARIANT = _Format("1", Row._fields.index("sizes")), _Format("2", len(Row._fields))


class SweepFile:
    """An open, locked sweep file. Read `saved_rows` to its end before the first `append`."""

    def __init__(self, path: Path, file: io.BufferedRandom, grid: Grid) -> None:
        self._path, self._file, self._grid = path, file, grid
        self._format = _WITH_VARIANT if grid.variant.chosen else _PLAIN
        # Rows arrive nearly in turn, so a count and the few ahead of it say which are saved.
        self._all_before = 0
        self._ahead: set[int] = set()

    def __len__(self) -> int:
        return self._all_before + len(self._ahead)

    def missing(self) -> Iterator[tuple[Cell, int]]:
        """The instances that have no row yet."""
        return (instance for turn, instance in enumerate(self._grid) if not self._has(turn))

    def saved_rows(self) -> Iterator[Row]:
        """The rows saved earlier. A torn last line is cut off, but only once all the rest has passed."""
        self._file.seek(0)
        header = self._file.readline(_LONGEST_LINE)
        if not self._format.header.startswith(header):
            raise self._foreign(header)
        whole = len(header) if header == self._format.header else 0
        for number, line in enumerate(iter(partial(self._file.readline, _LONGEST_LINE), b""), 2):
            if _is_torn(line, self._format):
                break
            yield self._admit(line, number)
            whole += len(line)
        if whole < self._file.seek(0, os.SEEK_END):
            self._file.truncate(whole)
        if not whole:
            self._write(self._format.header)

    def append(self, row: Row) -> None:
        """Hand the row to the operating system at once, so that it outlives this process."""
        text = io.StringIO()
        fields = [self._format.version, *row[: self._format.width], self._grid.settings]
        csv.writer(text, lineterminator="\n").writerow(fields)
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
            readers = _FIELD_READERS[: self._format.width]
            row = Row(*(read(field) for read, field in zip(readers, fields, strict=True)))
        except (ValueError, KeyError, csv.Error):
            raise self._damaged(number, "cannot be read") from None
        if version != self._format.version:
            raise HedolineError(
                f"{self._path} has format {version!r:.20}, and its columns are of format "
                f"{self._format.version}. {_ELSEWHERE}, or upgrade Hedoline."
            )
        if settings != self._grid.settings:
            raise self._other_settings(settings)
        if not self._mark(row):
            raise self._damaged(number, "repeats a row, or is not of this sweep")
        return row

    def _foreign(self, header: bytes) -> HedolineError:
        if header not in (_PLAIN.header, _WITH_VARIANT.header):
            return HedolineError(
                f"{self._path} exists and is not a sweep file of format 1 or 2, or another program has "
                f"saved it since. {_ELSEWHERE}."
            )
        with suppress(ValueError, csv.Error):
            *_, settings = next(csv.reader([self._file.readline(_LONGEST_LINE).decode("ascii")], strict=True))
            return self._other_settings(settings)
        return HedolineError(f"{self._path} was begun with other settings. {_ELSEWHERE}.")

    def _other_settings(self, settings: str) -> HedolineError:
        return HedolineError(
            f"{self._path} was made with other settings: {_difference(settings, self._grid.settings)}. "
            f"{_ELSEWHERE}, or resume with the file's own settings: {settings}"
        )

    def _damaged(self, number: int, fault: str) -> HedolineError:
        return HedolineError(
            f"Line {number:,} of {self._path} {fault}. {_ELSEWHERE}, or delete that line and run again."
        )


@contextmanager
def open_sweep_file(path: Path, grid: Grid) -> Iterator[SweepFile]:
    """The file, created if need be, and kept from other sweeps until the block or the process ends."""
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


def _is_torn(line: bytes, file_format: _Format) -> bool:
    """Whether this is the start of a row, as a kill leaves it, or the zeros that a power cut can leave."""
    unended = not line.endswith(b"\n") and len(line) < _LONGEST_LINE
    opening = f"{file_format.version},".encode()
    return unended and opening.startswith(line.rstrip(b"\0")[: len(opening)])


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
