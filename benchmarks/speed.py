"""Warm speed within one process, as a ratio to `ckmeans` on the same values."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

import ckmeans
import ckwrap
import flash1dkmeans
import kmeans1d
import numpy as np

import hedoline as hl
from benchmarks.common import (
    COSTS,
    MILLION,
    SHAPES,
    Job,
    generated,
    milliseconds,
    ratio,
    rules,
    side_by_side,
    solved,
    table,
    timed,
)
from hedoline.algorithms import compiler

PEERS: dict[str, Callable[[np.ndarray, int], object]] = {
    "`np.sort` (the floor)": lambda values, k: np.sort(values),
    "`ckmeans`": ckmeans.ckmeans,
    "`ckwrap`": ckwrap.ckmeans,
    "`kmeans1d`": kmeans1d.cluster,
    "`flash1dkmeans` (a heuristic)": flash1dkmeans.kmeans_1d,
}
Jobs = dict[str, Job]


class Case(NamedTuple):
    """Jobs that share their values, and so one run of the peer."""

    n: int
    k: int
    jobs: Callable[[np.ndarray, int], Jobs]
    runs: int = 5


def run() -> None:
    with compiler.forced(compiled=True):  # as in any process that has been solving for a while
        table("Peers at n = 10^6, k = 10", ["package", *SHAPES], _peers())
        header = ["n", "k", "job", *SHAPES]
        table("`solve`, over `ckmeans`", header, _rows(SOLVES))
        table("`solve` at n = 10^6, k = 10, over `np.sort`", ["cost", *SHAPES], _over_sorting())
        table("Awkward values, over `ckmeans`", ["n", "k", "values", "job", "ratio"], _awkward())
        table("The exact programme, over `ckmeans`", header, _rows(EXACT))
        table("Hundreds of groups under UIS, over `ckmeans`", header, _rows(UNHAPPY))
        table("`check`, over `ckmeans`", header, _rows([Case(MILLION, 10, _checks, runs=1)]))


def _each_cost(values: np.ndarray, k: int, **more: Any) -> Jobs:
    return {cost: partial(solved, values, {"k": k} | rules(cost, values) | more) for cost in COSTS}


def _average(values: np.ndarray, k: int) -> Jobs:
    return {"avg": partial(solved, values, {"k": k})}


def _with_variants(values: np.ndarray, k: int) -> Jobs:
    even = len(values) // k
    return _each_cost(values, k) | {
        "avg, `max_size` 1.2 n/k": partial(solved, values, {"k": k, "max_size": even * 12 // 10}),
        "avg, `min_size` 0.8 n/k": partial(solved, values, {"k": k, "min_size": even * 8 // 10}),
        "avg, as float32": partial(solved, values.astype(np.float32), {"k": k}),
    }


def _checks(values: np.ndarray, k: int) -> Jobs:
    scattered = np.random.default_rng(1).integers(k, size=len(values))
    jobs: Jobs = {}
    for cost in COSTS:
        jump, swap = (
            shape | rules(cost, values) for shape in ({"k": k}, {"sizes": np.bincount(scattered).tolist()})
        )
        # Random groups show a move at once. Only stable ones make the check ask everyone about every group.
        stable = hl.solve(hl.Game(values, **jump)).labels
        jobs[f"{cost}, jump, random groups"] = partial(_checked, values, scattered, jump)
        jobs[f"{cost}, swap, random groups"] = partial(_checked, values, scattered, swap)
        jobs[f"{cost}, jump, stable groups"] = partial(_checked, values, stable, jump)
    return jobs


SOLVES = [
    Case(10_000, 10, _each_cost, runs=25),
    Case(25_000, 10, _each_cost, runs=15),
    Case(100_000, 100, _average, runs=3),
    Case(MILLION, 10, _with_variants, runs=3),
]
EXACT = [Case(n, 10, _each_cost) for n in (100, 500, 1500)]
# ckmeans takes at most 255 groups.
UNHAPPY = [Case(n, 250, partial(_each_cost, isolation="unhappy"), runs=1) for n in (1500, 10_000)]


def _checked(values: np.ndarray, labels: np.ndarray, keywords: dict[str, Any]) -> object:
    verdict = hl.check(hl.Game(values, **keywords), labels)
    return verdict.stable, verdict.social_cost


def _peers() -> Iterator[list[str]]:
    data = [generated(shape, MILLION) for shape in SHAPES]
    for name, peer in PEERS.items():
        peer(data[0][:10_000], 10)
        yield [name, *(milliseconds(timed(partial(peer, values, 10))) for values in data)]


def _rows(cases: list[Case]) -> Iterator[list[str]]:
    for case in cases:
        data = (generated(shape, case.n) for shape in SHAPES)
        columns = [_over_ckmeans(case.jobs(values, case.k), values, case.k, case.runs) for values in data]
        for job in columns[0]:
            yield [f"{case.n:,}", str(case.k), job, *(column[job] for column in columns)]


def _over_ckmeans(jobs: Jobs, values: np.ndarray, k: int, runs: int) -> dict[str, str]:
    peer, *own = side_by_side(partial(ckmeans.ckmeans, values, k), *jobs.values(), runs=runs)
    return {name: ratio(seconds, peer) for name, seconds in zip(jobs, own, strict=True)}


def _over_sorting() -> Iterator[list[str]]:
    columns = []
    for values in (generated(shape, MILLION) for shape in SHAPES):
        peer, *own = side_by_side(partial(np.sort, values), *_each_cost(values, 10).values(), runs=11)
        columns.append([ratio(seconds, peer) for seconds in own])
    for cost, *cells in zip(COSTS, *columns, strict=True):
        yield [cost, *cells]


def _awkward() -> Iterator[list[str]]:
    generator, fewer = np.random.default_rng(0), MILLION // 10
    spaced = generator.permutation(np.linspace(0, 1, MILLION))
    swaps = {
        "avg, Swap, equal sizes": partial(solved, spaced, {"sizes": [100_000] * 10}),
        "avg, Swap, two sizes": partial(solved, spaced, {"sizes": [50_000] * 5 + [150_000] * 5}),
    }
    pareto, outlier = generator.pareto(1, fewer), np.append(generated("mixture", fewer - 1), 1e20)
    for name, values, k, jobs in (
        ("`np.linspace`, shuffled", spaced, 10, _each_cost(spaced, 10) | swaps),
        ("Pareto with shape 1", pareto, 100, _average(pareto, 100)),
        ("the mixture, and one value of 1e20", outlier, 100, _average(outlier, 100)),
    ):
        for job, cell in _over_ckmeans(jobs, values, k, runs=3).items():
            yield [f"{len(values):,}", str(k), name, job, cell]
