"""Measure on this machine's cores, through joblib."""

import os
import signal
import sys
import threading
import warnings
from collections.abc import Generator, Iterator
from concurrent.futures import BrokenExecutor
from contextlib import ExitStack, contextmanager, nullcontext, suppress
from functools import cache
from itertools import islice
from multiprocessing import Pipe, resource_tracker
from typing import Any, NamedTuple

from hedoline.model.errors import HedolineError
from hedoline.research.sweeping.measurement import Row, Task, measure

# joblib runs ahead of a slow reader without limit, so it gets only this many tasks a worker at a time.
_WINDOW = 256
_MOST_JOBS_A_CORE = 4  # more would be no faster, and a slip of the finger could fill the memory


def rows_from_cores(tasks: Iterator[Task], jobs: int | None) -> Generator[Row, None, None]:
    """Each task's row as it finishes. Closing the generator early kills the workers."""
    import joblib

    jobs = min(jobs or joblib.cpu_count(), _MOST_JOBS_A_CORE * joblib.cpu_count())
    parallel = joblib.Parallel(
        jobs,
        backend="loky",
        return_as="generator_unordered",
        batch_size=1,  # a row in a batch would wait, unsaved, for the others
        initializer=_end_with,
        initargs=(_lifeline(os.getpid()).watched,),
    )
    try:
        with parallel:
            while window := list(islice(tasks, _WINDOW * jobs)):
                with ExitStack() as stack:
                    with _holding_ctrl_c() if jobs > 1 else nullcontext():
                        rows = parallel(map(joblib.delayed(measure), window))
                        stack.callback(_cancel, rows)
                    for row in rows:  # noqa: UP028 (`yield from` would close the rows before `_cancel` does)
                        yield row
    except BrokenExecutor:
        raise HedolineError(
            "A worker process was killed, perhaps for lack of memory. The finished rows are saved: "
            "run again to resume, with fewer jobs (--jobs) if it happens again."
        ) from None


def _cancel(rows: Any) -> None:
    with warnings.catch_warnings(action="ignore"):  # that unfinished tasks were cancelled
        rows.close()


@contextmanager
def _holding_ctrl_c() -> Iterator[None]:
    """Workers started in this block never hear Ctrl-C, so none prints a traceback. We hear it afterwards."""
    if sys.platform == "win32":
        yield
    else:
        resource_tracker.ensure_running()  # joblib would start it within the block, and that lifts the mask
        before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        try:
            yield
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)


class _Lifeline(NamedTuple):
    """A pipe that nobody writes to. Every system closes it when the process that holds it ends."""

    watched: Any
    held: Any


@cache
def _lifeline(process_id: int) -> _Lifeline:
    """One for each process, because joblib keeps its workers only while their arguments stay the same."""
    return _Lifeline(*Pipe(duplex=False))


def _end_with(lifeline: Any) -> None:
    """After kill -9 the parent cannot tell its workers to end, so each watches for that itself."""

    def watch() -> None:
        with suppress(EOFError, OSError):
            lifeline.recv_bytes()
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
