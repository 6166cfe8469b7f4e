"""Long work says how far it is, to whoever listens."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Listener = Callable[[str, float], None]

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


@contextmanager
def progress(listener: Listener | None) -> Iterator[None]:
    """Hear how far long work is, within a `with` block.

    Parameters
    ----------
    listener : callable or None
        Called as `listener(task, share_done)`. An exception that it raises stops the work. None silences it.

    Examples
    --------
    >>> import hedoline as hl
    >>> tasks = set()
    >>> with hl.progress(lambda task, share_done: tasks.add(task)):
    ...     analysis = hl.analyze(hl.Game([1, 2, 4, 8], k=2))
    >>> "Searching all structures" in tasks
    True
    """
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def report(task: str, share_done: float) -> None:
    """Tell the listener, if there is one."""
    if listener := _listener.get():
        listener(task, share_done)
