from typing import NamedTuple

import numpy as np
import pytest

import hedoline as hl
from hedoline.algorithms import compiler, machine_code
from hedoline.model.integers import kernel


class Span(NamedTuple):
    start: int
    end: int


@kernel
def doubled(number):
    return 2 * number


@kernel
def fill(change, source, span, target):
    for i in range(span.start, span.end):
        target[i, 0] = change(source[i])
    return span.end - span.start


@pytest.fixture
def loads(monkeypatch):
    """A fresh process, in which loading a kernel is only recorded."""
    recorded = []
    monkeypatch.setattr(compiler, "_process", compiler._Process())
    monkeypatch.setattr(compiler, "_loaded", {})
    monkeypatch.setattr(machine_code, "load", lambda function, *_: recorded.append(function))
    return recorded


@pytest.mark.parametrize("compiled", [False, True])
@pytest.mark.parametrize("source", [np.arange(4), np.arange(8)[::2], np.arange(4).astype(object) << 70])
def test_a_kernel_writes_the_same_either_way(compiled, source):
    target = np.zeros((4, 1), dtype=source.dtype)
    with compiler.forced(compiled=compiled):
        assert compiler.run(fill, doubled, source, Span(1, 3), target) == 2
    assert target.ravel().tolist() == [0, 2 * source[1], 2 * source[2], 0]


def test_kernels_are_loaded_once_interpreting_has_cost_as_much(monkeypatch, loads):
    clock = iter(np.arange(100) * 0.3 * compiler.LOADING_SECONDS)
    monkeypatch.setattr(compiler.time, "thread_time", lambda: next(clock))
    for _ in range(4):
        compiler.run(doubled, 1)
    assert not loads
    assert [compiler.run(doubled, 1), compiler.run(doubled, 2)] == [2, 4]
    assert loads == [doubled]


def test_a_job_known_to_be_large_loads_at_once(loads):
    compiler.run(doubled, 1, steps=10**4)
    assert compiler.run(doubled, 2**70, steps=10**9) == 2**71
    assert not loads
    compiler.run(doubled, 1, steps=10**9)
    assert loads == [doubled]


def solutions(values, rules):
    results = hl.solve(hl.Game(values, **rules)), hl.optimum(hl.Game(values, rules["k"]))
    return [(result.labels.tolist(), result.social_cost) for result in results]


@pytest.mark.parametrize(
    "rules",
    [
        {"k": 7},
        {"k": 7, "isolation": "unhappy"},
        {"k": 7, "cost": "max"},
        {"k": 7, "cost": "cutoff", "threshold": 0.05},
        {"k": 7, "max_size": 900},
    ],
    ids=str,
)
@pytest.mark.parametrize(
    "values",
    [np.linspace(0, 1, 5203), np.arange(100) / 10, np.random.default_rng(0).lognormal(size=5203).round(1)],
    ids=["near-ties", "exact ties", "equal values"],
)
def test_groups_depend_neither_on_compiling_nor_on_what_came_before(monkeypatch, values, rules):
    with compiler.forced(compiled=False):
        interpreted = solutions(values, rules)
    with compiler.forced(compiled=True):
        assert solutions(values, rules) == interpreted
    # This process has all but run out of patience, so it changes over in the middle of the job.
    monkeypatch.setattr(compiler, "_process", compiler._Process())
    compiler._process.interpreted_seconds = compiler.LOADING_SECONDS - 1e-4
    monkeypatch.setattr(compiler, "SECONDS_A_STEP", 1e-30)
    assert solutions(values, rules) == interpreted
    assert compiler.expect(0)
