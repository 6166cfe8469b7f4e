"""A kernel's machine code, from Numba's cache on disk where that is current and intact."""

import hashlib
import logging
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

import numpy as np

from hedoline.model.integers import KERNELS

Kernel = Callable[..., Any]

_log = logging.getLogger("hedoline")
_one_at_a_time = threading.Lock()


def load(function: Kernel, helper: Kernel | None, arguments: tuple[Any, ...]) -> Kernel | None:
    """The kernel compiled for arguments like these, or None without Numba. `helper` is bound before them."""
    with _one_at_a_time, _interrupts_deferred():
        numba = _numba()
        if numba is None:
            return None
        roots = [function, helper] if helper else [function]
        for kernel in reachable_kernels(roots):
            _register(kernel)

        # Numba can cache a closure over plain functions, but not a call that takes one as an argument.
        def plain(*arguments: Any) -> Any:
            return function(*arguments)

        def helped(*arguments: Any) -> Any:
            return function(helper, *arguments)

        entry = helped if helper else plain
        signature = (numba.typeof(arguments),)
        # Numba watches only the entry's own file, so all else that matters goes into the cache file's name.
        entry.__qualname__ = f"{function.__name__}_{fingerprint(roots, signature, _field_names(arguments))}"
        try:
            return _through_cache(numba.njit(cache=True, nogil=True)(entry), entry.__qualname__, signature)
        except numba.NumbaError:
            raise
        except Exception:  # no folder is writable, the disk is full, or the cache cannot be read
            return _compile(numba.njit(nogil=True)(entry), signature)


def reachable_kernels(roots: list[Kernel]) -> list[Kernel]:
    """These kernels, and all that they call, however indirectly."""
    found = list(roots)
    for kernel in found:
        for value in _globals_read(kernel).values():
            if callable(value) and value in KERNELS and value not in found:
                found.append(value)
    return found


def fingerprint(roots: list[Kernel], *context: object) -> str:
    """A digest of the code, defaults and constants of these kernels and of all that they call."""
    parts = [
        (kernel.__name__, kernel.__code__, kernel.__defaults__, *_globals_read(kernel).items())
        for kernel in reachable_kernels(roots)
    ]
    own_source = Path(__file__).read_bytes()  # it holds the compiler's options
    return hashlib.sha256(own_source + _described((*parts, *context)).encode()).hexdigest()[:16]


def _globals_read(kernel: Kernel) -> dict[str, Any]:
    """What the kernel's names stand for. Numba freezes these values into the machine code."""
    names = _names(kernel.__code__)
    values = {name: kernel.__globals__[name] for name in names if name in kernel.__globals__}
    for prefix, module in list(values.items()):
        if isinstance(module, ModuleType):
            values |= {f"{prefix}.{name}": vars(module)[name] for name in names if name in vars(module)}
    return values


def _names(code: CodeType) -> list[str]:
    inner = (constant for constant in code.co_consts if isinstance(constant, CodeType))
    return [*code.co_names, *(name for nested in inner for name in _names(nested))]


def _described(value: Any) -> str:
    """Text that changes with the value, and holds no address or path."""
    if isinstance(value, CodeType):
        return _described((value.co_code, value.co_consts, value.co_names, value.co_varnames))
    if isinstance(value, np.ndarray):
        return repr((value.dtype, value.tolist()))
    if isinstance(value, tuple):
        return repr([getattr(value, "_fields", ()), *map(_described, value)])
    if hasattr(value, "_field_defaults"):
        return repr((value.__name__, value._fields, value._field_defaults))
    return str(getattr(value, "__name__", None) or repr(value))


def _field_names(argument: Any) -> tuple[Any, ...]:
    """Machine code reads a named tuple by position, so it is stale once the fields are reordered."""
    if not isinstance(argument, tuple):
        return ()
    return getattr(argument, "_fields", ()), *map(_field_names, argument)


@cache
def _numba() -> Any:
    try:
        import numba
    except Exception as error:  # a broken LLVM library raises OSError
        _log.warning(
            f"Numba cannot be loaded ({error}), so large jobs are slow. Reinstall numba to mend that."
        )
        return None
    return None if numba.config.DISABLE_JIT else numba


@cache
def _register(kernel: Kernel) -> None:
    # Kernels allocate nothing, and counting references to their arrays would take most of their time.
    _numba().extending.register_jitable(error_model="numpy", _nrt=False, forceinline=True)(kernel)


def _through_cache(dispatcher: Any, name: str, signature: Any) -> Kernel:
    """Numba would run damaged machine code, so its files count only while they match a checksum."""
    folder = Path(dispatcher.stats.cache_path)
    pattern, checksum = f"*.{name}-*.nb[ic]", folder / f"{name}.sha256"

    def digest() -> bytes:
        return hashlib.sha256(b"".join(path.read_bytes() for path in sorted(folder.glob(pattern)))).digest()

    if not checksum.exists() or checksum.read_bytes() != digest():
        for path in folder.glob(pattern):
            path.unlink(missing_ok=True)
    machine_code = _compile(dispatcher, signature)
    if dispatcher.stats.cache_misses:
        with suppress(OSError):
            checksum.write_bytes(digest())
    return machine_code


def _compile(dispatcher: Any, signature: Any) -> Kernel:
    from numba.core import event

    class Notice(event.Listener):  # type: ignore[misc]
        def on_start(self, _: Any) -> None:
            _announce()

        def on_end(self, _: Any) -> None:
            pass

    with event.install_listener("numba:compile", Notice()):
        dispatcher.compile(signature)
    return dispatcher  # type: ignore[no-any-return]


@cache
def _announce() -> None:
    _log.warning("Compiling Hedoline's fast loops: a few seconds, the first time only.")


@contextmanager
def _interrupts_deferred() -> Iterator[None]:
    """Hold Ctrl-C back until the block ends. Raised within one of LLVM's callbacks, it would be lost."""
    if threading.current_thread() is not threading.main_thread() or signal.getsignal(signal.SIGINT) is None:
        yield
        return
    interrupted = threading.Event()
    handler = signal.signal(signal.SIGINT, lambda *_: interrupted.set())
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
        if interrupted.is_set():
            signal.raise_signal(signal.SIGINT)
