import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import NamedTuple

import numba
import pytest
from numba.core import caching, event

from hedoline.algorithms import machine_code
from hedoline.algorithms.machine_code import fingerprint, load

KERNELS = """
import numpy as np
from typing import NamedTuple
from hedoline.model.integers import exceeds, kernel
LIMIT = 7
TABLE = np.array([1, 2])
class Pair(NamedTuple):
    low: int
    high: int
@kernel
def inner(x, by=1):
    return Pair(x + by, LIMIT).low * TABLE[0] * exceeds(x, 1, 0, 1, 0)
@kernel
def outer(x):
    return inner(x) * 3
@kernel
def unrelated(x):
    return x + 100
"""
LARGE_JOB = "import hedoline as hl; print(hl.analyze(hl.Game(range(12), 3)).count)"


def defined(source):
    names = {"__name__": __name__}
    exec(source, names)
    return names["outer"]


@pytest.mark.parametrize(
    ("old", "new", "matters"),
    [
        ("* 3", "* 4", True),
        ("x + by", "x - by", True),
        ("LIMIT = 7", "LIMIT = 8", True),
        ("by=1", "by=2", True),
        ("[1, 2]", "[2, 2]", True),
        ("low: int\n    high", "high: int\n    low", True),
        (").low", ").high", True),
        ("x + 100", "x + 101", False),
        ("LIMIT = 7", "\n# a remark\nLIMIT = 7", False),
    ],
)
def test_the_fingerprint_covers_what_a_kernel_uses_and_no_more(old, new, matters):
    assert old in KERNELS
    before, after = (fingerprint([defined(source)]) for source in (KERNELS, KERNELS.replace(old, new)))
    assert (before != after) == matters


def test_the_fingerprint_covers_a_kernel_from_another_module(monkeypatch):
    outer = defined(KERNELS)
    before = fingerprint([outer])
    monkeypatch.setattr(outer.__globals__["exceeds"], "__code__", (lambda a, b, c, d, margin: 1).__code__)
    assert fingerprint([outer]) != before


class Pair(NamedTuple):
    low: int
    high: int


def lower(pair):
    return pair.low


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))
    return tmp_path


def loaded(pair=Pair(3, 4)):  # noqa: B008 (it is immutable)
    """Whether the kernel came from the cache. Its result must be right in any case."""
    dispatcher = load(lower, None, (pair,))
    assert dispatcher(pair) == pair.low
    return bool(dispatcher.stats.cache_hits)


def test_a_kernel_is_compiled_once_with_a_notice(cache, caplog):
    machine_code._announce.cache_clear()
    assert not loaded()
    assert "Compiling" in caplog.text
    machine_code._announce.cache_clear()
    caplog.clear()
    assert loaded()
    assert not caplog.text


def test_reordering_the_fields_of_an_argument_compiles_anew(cache):
    loaded()
    assert not loaded(NamedTuple("Pair", [("high", int), ("low", int)])(3, 4))


DAMAGE = {
    "empty": lambda data: b"",
    "truncated": lambda data: data[: len(data) // 2],
    "one bit": lambda data: data[:20] + bytes([data[20] ^ 1]) + data[21:],
}


@pytest.mark.parametrize("suffix", ["nbi", "nbc", "sha256"])
@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_cache_is_written_afresh(cache, suffix, damage):
    loaded()
    (path,) = cache.rglob(f"*.{suffix}")
    path.write_bytes(DAMAGE[damage](path.read_bytes()))
    assert not loaded()
    assert loaded()


@pytest.mark.parametrize(
    ("owner", "method"), [(caching._CacheLocator, "ensure_cache_path"), (caching.IndexDataCacheFile, "save")]
)
def test_a_kernel_runs_where_no_cache_can_be_written(cache, monkeypatch, owner, method):
    def refuse(*_):
        raise OSError("No space left on device")

    monkeypatch.setattr(owner, method, refuse)
    assert not loaded()
    assert not list(cache.rglob("*.nb?"))


def test_ctrl_c_survives_a_compiler_that_swallows_it(cache):
    class Swallower(event.Listener):
        def on_start(self, _):
            with suppress(KeyboardInterrupt):  # as LLVM's callbacks do
                signal.raise_signal(signal.SIGINT)

        def on_end(self, _):
            pass

    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with event.install_listener("numba:compile", Swallower()), pytest.raises(KeyboardInterrupt):
            loaded()
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    finally:
        signal.signal(signal.SIGINT, before)
    assert loaded()


def test_a_kernel_loads_in_any_thread(cache):
    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(loaded, [Pair(1, 2), Pair(3, 4)])) == [False, True]


def test_without_numba_a_large_job_runs_with_one_note(tmp_path):
    (tmp_path / "numba.py").write_text("raise ImportError('Numba needs another NumPy')")
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(tmp_path), *sys.path])}
    done = subprocess.run([sys.executable, "-c", LARGE_JOB], env=environment, capture_output=True, text=True)
    assert done.stdout == "3\n", done.stderr
    assert done.stderr.count("Numba cannot be loaded (Numba needs another NumPy)") == 1
