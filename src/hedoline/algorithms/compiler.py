"""Compile kernels with Numba, on demand. Small jobs run the same kernels as plain Python."""

import hashlib
import logging
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from hedoline.model.game import Game
from hedoline.model.integers import KERNELS

BIG_JOB = 300_000  # n * k from which a sorted solve is worth loading Numba for

_registered: set[Callable[..., Any]] = set()


def is_big(game: Game) -> bool:
    """Whether this game's sorted algorithms run compiled."""
    return game.n * game.rules.most_groups >= BIG_JOB


def any_loaded() -> bool:
    """Whether Numba's start-up has been paid for already."""
    return bool(_registered)


@cache
def compiled(function: Callable[..., Any], helper: Callable[..., Any] | None = None) -> Callable[..., Any]:
    """The kernel compiled, with another kernel bound as its first argument if `helper` is given."""
    import numba

    for kernel in set(KERNELS) - _registered:
        # Kernels allocate nothing, and counting references to their arrays would take most of their time.
        numba.extending.register_jitable(error_model="numpy", _nrt=False, forceinline=True)(kernel)
        _registered.add(kernel)

    # Numba can cache a closure over plain functions, but not a call that takes one as an argument.
    def plain(*arguments: Any) -> Any:
        return function(*arguments)

    def helped(*arguments: Any) -> Any:
        return function(helper, *arguments)

    entry = helped if helper else plain
    entry.__qualname__ = f"{function.__name__}_{_fingerprint(function, helper or function)}"
    try:
        dispatcher = numba.njit(cache=True, nogil=True)(entry)
    except RuntimeError:  # no cache folder is writable
        dispatcher = numba.njit(nogil=True)(entry)
    loaded = False

    def call(*arguments: Any) -> Any:
        nonlocal dispatcher, loaded
        if not loaded:
            try:
                _load(dispatcher, arguments)
            except OSError:  # the cache folder is full, or was writable only at first
                dispatcher = numba.njit(nogil=True)(entry)
            loaded = True
        return dispatcher(*arguments)

    return call


def _fingerprint(*functions: Callable[..., Any]) -> str:
    """Numba watches only the entry's own file, so the kernels' sources go into the cache file's name."""
    digest = hashlib.sha256(repr([(f.__module__, f.__name__) for f in functions]).encode())
    for path in sorted({kernel.__code__.co_filename for kernel in KERNELS}):
        digest.update(Path(path).read_bytes())
    return digest.hexdigest()[:16]


def _load(dispatcher: Any, arguments: tuple[Any, ...]) -> None:
    import numba
    from numba.core import event

    class Notice(event.Listener):  # type: ignore[misc]
        def on_start(self, _: Any) -> None:
            _announce()

        def on_end(self, _: Any) -> None:
            pass

    with event.install_listener("numba:compile", Notice()):
        dispatcher.compile((numba.typeof(arguments),))


@cache
def _announce() -> None:
    logging.getLogger("hedoline").warning(
        "Compiling Hedoline's fast loops: a few seconds, the first time only."
    )
