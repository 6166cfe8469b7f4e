"""Measure on this machine's cores, through joblib."""

import os
import signal
import threading
import time
import warnings
from collections.abc import Generator, Iterator
from concurrent.futures import BrokenExecutor
from itertools import islice

from hedoline.model.errors import HedolineError
from hedoline.research.sweeping.rows import Row, Task, measure

# joblib runs ahead of a slow reader without limit, so it gets only this many tasks a worker at a time.
_WINDOW = 256
_MOST_JOBS_A_CORE = 4  # more would be no faster, and a slip of the finger could fill the memory
_SECONDS_BETWEEN_LOOKS = 0.2


def rows_from_cores(tasks: Iterator[Task], jobs: int | None) -> Generator[Row, None, None]:
    """Each task's row as it finishes. Closing the generator early kills the workers."""
    import joblib

    jobs = min(jobs or joblib.cpu_count(), _MOST_JOBS_A_CORE * joblib.cpu_count())
    parallel = joblib.Parallel(
        jobs,
        backend="loky",
        return_as="generator_unordered",
        batch_size=1,  # a row in a batch would wait, unsaved, for the others
        initializer=_serve_only,
        initargs=(os.getpid(),),
    )
    while window := list(islice(tasks, _WINDOW * jobs)):
        rows = parallel(map(joblib.delayed(measure), window))
        try:
            for row in rows:  # noqa: UP028 (`yield from` would close the rows outside the filter below)
                yield row
        except BrokenExecutor:
            raise HedolineError(
                "A worker process was killed, perhaps for lack of memory. The finished rows are saved: "
                "run again to resume, with fewer jobs (--jobs) if it happens again."
            ) from None
        finally:
            with warnings.catch_warnings(action="ignore"):  # that unfinished tasks were cancelled
                rows.close()


def _serve_only(parent: int) -> None:
    """Leave Ctrl-C to the parent, and end when it does: after kill -9 it cannot tell its workers to."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(_SECONDS_BETWEEN_LOOKS)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()
