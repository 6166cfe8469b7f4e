"""Measure on a Dask cluster. Workers get single games, and only the caller touches the file."""

import logging
import pickle
import re
from collections.abc import Generator, Iterator
from contextlib import contextmanager
from functools import cache, partial
from importlib import import_module
from importlib.metadata import version
from itertools import islice
from typing import Any

from hedoline.model.errors import HedolineError
from hedoline.research.sweeping.measurement import Row, Task, measure

CONNECT_SECONDS = 10.0
_TASKS_A_THREAD = 8
_ADDRESS = re.compile(r"(\w+://)?[^\s/]+:\d{1,5}")


@contextmanager
def connected(address: Any) -> Iterator[Any]:
    """A client of the scheduler. Closing it, or dying, withdraws its tasks and leaves the cluster running."""
    # Given no proper address, Dask would guess a host or start a cluster of its own.
    if not isinstance(address, str) or not _ADDRESS.fullmatch(address):
        raise HedolineError(
            f"The scheduler's address is {address!r:.60}. Give its host and port, as in tcp://HOST:8786."
        )
    dask = _distributed()
    try:
        client = dask.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, OverflowError, RuntimeError) as error:
        raise HedolineError(
            f"No Dask scheduler answers at {address} ({error}). Check the address and that 'dask scheduler' "
            "is running, or leave out the scheduler to use this machine."
        ) from None
    # Dask logs a traceback when it loses its scheduler, and `rows_from_cluster` explains that better.
    log = logging.getLogger("distributed.client")
    log.addFilter(_has_no_traceback)
    try:
        yield client
    finally:
        client.close()
        log.removeFilter(_has_no_traceback)


def rows_from_cluster(tasks: Iterator[Task], client: Any) -> Generator[Row, None, None]:
    """Each task's row as it finishes. The scheduler hands a dead worker's tasks to the others."""

    # A nested function travels by value. So a worker without Hedoline fails its task, where it would
    # otherwise die unpacking it and leave the sweep waiting; and the scheduler needs no Hedoline at all.
    def hedoline_row(call: bytes) -> Any:
        return pickle.loads(call)()

    running = _distributed().as_completed(loop=client.loop)
    try:
        if not (threads := _threads(client)):
            logging.getLogger("hedoline").warning(
                "The scheduler has no workers yet. Waiting for one to join."
            )
        done = 0
        while True:
            wanted = _TASKS_A_THREAD * max(1, threads) - running.count()
            for task in islice(tasks, max(0, wanted)):
                call = pickle.dumps(partial(_measure_in, _release(), task))
                running.add(client.submit(hedoline_row, call, pure=False))
            if running.is_empty():
                return
            yield next(running).result()
            if (done := done + 1) % _TASKS_A_THREAD == 0:  # workers come and go
                threads = _threads(client)
    except HedolineError:
        raise
    except Exception as error:  # Dask has no common base for its errors
        raise HedolineError(
            f"The cluster failed ({error!r:.200}). Check that the scheduler is running, and that its "
            "workers have Hedoline installed. The finished rows are saved: run again to resume."
        ) from error


def _distributed() -> Any:
    try:
        return import_module("distributed")
    except ImportError:
        raise HedolineError(
            "A scheduler needs Dask, which is not installed. Install it with: pip install 'hedoline[dask]'"
        ) from None


def _has_no_traceback(record: logging.LogRecord) -> bool:
    return not record.exc_info


def _threads(client: Any) -> int:
    return int(sum(client.nthreads().values()))


@cache
def _release() -> str:
    return version("hedoline")


def _measure_in(release: str, task: Task) -> Row:
    if release != _release():
        raise HedolineError(
            f"A worker has Hedoline {_release()} and this machine has {release}, so their rows could differ. "
            "Install one release on all of them."
        )
    return measure(task)
