"""Work in a thread, which reports its progress and stops when nobody waits for it any more."""

import asyncio
import json
import logging
import threading
from collections.abc import AsyncIterator, Callable
from concurrent.futures import Future
from typing import Any, Generic, TypeVar

from hedoline.algorithms.progress import progress
from hedoline.model.errors import HedolineError

Result = TypeVar("Result")

_REPORT_SECONDS = 0.25


class Abandoned(BaseException):
    """Ends a job at its next report. Like KeyboardInterrupt, it is no error for the work to catch."""


class Job(Generic[Result]):
    """Starts at once. The thread is a daemon, so Ctrl-C never waits for it."""

    def __init__(self, work: Callable[[], Result]) -> None:
        self.progress: dict[str, Any] | None = None
        self._abandoned = False
        outcome: Future[Result] = Future()
        self.finished = asyncio.wrap_future(outcome)
        outcome.set_running_or_notify_cancel()
        threading.Thread(target=self._run, args=(work, outcome), daemon=True).start()

    def abandon(self) -> None:
        self._abandoned = True
        self.finished.cancel()

    def _run(self, work: Callable[[], Result], outcome: Future[Result]) -> None:
        try:
            with progress(self._note):
                outcome.set_result(work())
        except Abandoned:
            pass
        except Exception as error:
            outcome.set_exception(_explained(error))

    def _note(self, task: str, share: float) -> None:
        if self._abandoned:
            raise Abandoned
        self.progress = {"task": task, "share": float(share)}


async def streamed(work: Callable[[], Any]) -> AsyncIterator[str]:
    """Lines of JSON: the progress so far, and at last the result or the error."""
    job = Job(lambda: _line(result=work()))
    try:
        while not job.finished.done():
            await asyncio.wait([job.finished], timeout=_REPORT_SECONDS)
            if not job.finished.done():
                # Even an empty line finds out whether the browser is still there.
                yield _line(progress=job.progress)
        yield job.finished.result()
    except HedolineError as error:
        yield _line(error=str(error))
    finally:
        job.abandon()


def _line(**content: Any) -> str:
    return json.dumps(content, separators=(",", ":"), allow_nan=False) + "\n"


def _explained(error: Exception) -> HedolineError:
    if isinstance(error, HedolineError):
        return error
    if isinstance(error, MemoryError):
        return HedolineError("There is not enough memory for this job. Use fewer rows or fewer groups.")
    logging.getLogger(__name__).error("Hedoline itself failed.", exc_info=error)
    return HedolineError(
        f"Hedoline itself failed ({error!r}). Undo the last change; the terminal has details."
    )
