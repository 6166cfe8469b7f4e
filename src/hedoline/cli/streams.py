"""Standard output and error may be closed, or lose their reader, without changing what a command does."""

import errno
import io
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from typing import Any, TextIO, cast

_NO_READER = (errno.EPIPE, errno.EBADF, errno.EINVAL)  # Windows reports a closed pipe as the last


@contextmanager
def guarded() -> Iterator[None]:
    """Within this, every writer is safe: ours, Click's, the progress bar's and Python's warnings."""
    for descriptor in (1, 2):
        try:
            os.fstat(descriptor)
        except OSError:  # or the next file to be opened would get this number, and the messages with it
            _discard(descriptor)
    results, messages = _Guarded(sys.stdout, essential=True), _Guarded(sys.stderr, essential=False)
    with redirect_stdout(cast(TextIO, results)), redirect_stderr(cast(TextIO, messages)):
        yield


class _Guarded:
    """A stream that falls silent when it cannot be written.

    A reader such as `head` may have had enough. Any other failure is an error if the stream is `essential`.
    """

    def __init__(self, stream: TextIO | None, *, essential: bool) -> None:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a terminal may lack a character
        self._stream, self._essential = stream or io.StringIO(), essential

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        self._attempt(lambda: self._stream.write(text))
        return len(text)

    def flush(self) -> None:
        self._attempt(self._stream.flush)

    def _attempt(self, action: Callable[[], object]) -> None:
        try:
            action()
        except OSError as error:
            with suppress(OSError):
                _discard(self._stream.fileno())  # Python flushes once more as it exits
            if self._essential and error.errno not in _NO_READER:
                raise


def _discard(descriptor: int) -> None:
    nowhere = os.open(os.devnull, os.O_WRONLY)
    if nowhere == descriptor:
        os.set_inheritable(descriptor, True)
    else:
        os.dup2(nowhere, descriptor)
        os.close(nowhere)
