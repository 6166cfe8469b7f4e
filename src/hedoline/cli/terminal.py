"""Results go to standard output; notes, errors and progress go to standard error."""

import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from hedoline.algorithms.progress import progress
from hedoline.report.layout import printable

INTERRUPTED = 130  # the exit code after Ctrl-C

_QUIET_SECONDS = 1.5  # shorter work shows no progress
_SECONDS_BETWEEN_LINES = 5.0


class _Display:
    """A bar on a terminal, and an occasional line anywhere else."""

    def __init__(self) -> None:
        self._due = time.monotonic() + _QUIET_SECONDS
        self._bar: Any = None

    def __call__(self, task: str, share_done: float) -> None:
        if time.monotonic() < self._due:
            return
        if not sys.stderr.isatty():
            print(f"{task}: {share_done:.0%}", file=sys.stderr)
            self._due = time.monotonic() + _SECONDS_BETWEEN_LINES
            return
        if self._bar is None:
            from rich.console import Console
            from rich.progress import Progress

            self._bar = Progress(console=Console(stderr=True), transient=True, redirect_stdout=False)
            self._bar.add_task(task, total=1)
            self._bar.start()
        self._bar.update(0, description=task, completed=share_done)

    def clear(self) -> None:
        if self._bar is not None:
            self._bar.stop()
            self._bar, self._due = None, time.monotonic() + _QUIET_SECONDS


_display = _Display()


@contextmanager
def showing_progress() -> Iterator[None]:
    """Show how far long work is."""
    try:
        with progress(_display):
            yield
    finally:
        _display.clear()


def show(text: str) -> None:
    """Print a result."""
    _display.clear()
    print(text, flush=True)


def note(text: str, kind: str = "Note") -> None:
    """Print a note or an error."""
    _display.clear()
    print(f"{kind}: " + "\n".join(map(printable, text.split("\n"))), file=sys.stderr)


def notes(texts: Iterable[str], kind: str = "Note") -> None:
    """Print several notes."""
    for text in texts:
        note(text, kind)
