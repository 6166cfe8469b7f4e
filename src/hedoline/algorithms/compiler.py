"""The one place that decides whether a kernel runs compiled or as plain Python.

Loading Numba takes longer than a club-sized job, so kernels start out interpreted. Once the process has spent
as long interpreting them as loading would take, or meets a job that would, they all run compiled. As in the
ski-rental problem, that costs at most about twice the better choice in hindsight.

A kernel is a function marked `@kernel` that gives the same result either way. So it
- takes numbers, NumPy arrays and (named) tuples of them, and at most one other kernel, which comes first;
- allocates no array and does not recurse: the caller passes in the work space;
- touches arrays only by `a[i]`, `a[i, j]`, `len(a)`, `a.shape` and `for item in a`;
- keeps its integers within int64, and never divides by zero;
- returns after a bounded number of steps, to be called again, so that Ctrl-C gets in.
"""

import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from types import FunctionType
from typing import Any, TypeVar

import numpy as np

Result = TypeVar("Result")

LOADING_SECONDS = 0.5  # importing Numba and reading a kernel from its cache
SECONDS_A_STEP = 0.4e-6  # one interpreted pass through a small inner loop


class _Process:
    interpreted_seconds: float = 0.0
    compiles: bool = False
    forced: bool | None = None


_process = _Process()
_loaded: dict[Hashable, Callable[..., Any] | None] = {}


def run(function: Callable[..., Result], *arguments: Any, steps: int = 0) -> Result:
    """`function(*arguments)` for a kernel, compiled if that pays.

    steps: roughly how many passes through an inner loop the whole job takes, where that is known.
    Arguments that no machine type holds, such as arrays of Python integers, make it run interpreted.
    """
    try:
        types = _types(arguments)
    except _NoMachineTypeError:
        return function(*_interpretable(arguments))
    if expect(steps):
        if isinstance(arguments[0], FunctionType):
            helper, data = arguments[0], arguments[1:]
        else:
            helper, data = None, arguments
        if (function, types) not in _loaded:
            from hedoline.algorithms.machine_code import load

            _loaded[function, types] = load(function, helper, data)
        if machine_code := _loaded[function, types]:
            return machine_code(*data)  # type: ignore[no-any-return]
    started = time.thread_time()
    result = function(*_interpretable(arguments))
    _process.interpreted_seconds += time.thread_time() - started
    return result


def expect(steps: int) -> bool:
    """Announce a job of about this many steps. Returns whether kernels run compiled now.

    The answer may choose between routes to one result. It must never change a result.
    """
    if _process.forced is not None:
        return _process.forced
    if steps >= (LOADING_SECONDS - _process.interpreted_seconds) / SECONDS_A_STEP:
        _process.compiles = True
    return _process.compiles


@contextmanager
def forced(*, compiled: bool) -> Iterator[None]:
    """Within this block the choice is fixed, so that tests and the benchmark can compare the two."""
    before, _process.forced = _process.forced, compiled
    try:
        yield
    finally:
        _process.forced = before


class _NoMachineTypeError(Exception):
    pass


def _types(argument: Any) -> Any:
    """All that machine code for this argument depends on. Numba's own `typeof` would need Numba."""
    if isinstance(argument, np.ndarray) and not argument.dtype.hasobject:
        flags = argument.flags
        return argument.dtype, argument.ndim, flags.c_contiguous, flags.f_contiguous, flags.writeable
    if isinstance(argument, tuple):
        return type(argument), *map(_types, argument)
    if isinstance(argument, float | np.generic) or (isinstance(argument, int) and abs(argument) < 2**63):
        return type(argument)
    if isinstance(argument, FunctionType):
        return argument
    raise _NoMachineTypeError


def _interpretable(argument: Any) -> Any:
    """Arrays as memory views, which share their data but give Python's own numbers, several times faster."""
    if isinstance(argument, np.ndarray) and not argument.dtype.hasobject:
        return argument.data
    if isinstance(argument, tuple):
        return getattr(argument, "_make", tuple)(map(_interpretable, argument))
    return argument.item() if isinstance(argument, np.generic) else argument
