"""Warm speed within one process."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any

import ckmeans
import ckwrap
import flash1dkmeans
import kmeans1d
import numpy as np

import hedoline as hl
from benchmarks.common import COSTS, SHAPES, Job, generated, goal, rules, side_by_side, solved, table

MILLION = 10**6
PEERS: dict[str, Callable[[np.ndarray, int], object]] = {
    "`np.sort` (the floor)": lambda values, k: np.sort(values),
    "`ckmeans`": ckmeans.ckmeans,
    "`ckwrap`": ckwrap.ckmeans,
    "`kmeans1d`": kmeans1d.cluster,
    "`flash1dkmeans` (a heuristic)": flash1dkmeans.kmeans_1d,
}


def run() -> None:
    data = [generated(shape, MILLION) for shape in SHAPES]
    times = [side_by_side(*(partial(peer, values, 10) for peer in PEERS.values()), runs=3) for values in data]
    rows = ([name, *(f"{1000 * row[place]:,.1f} ms" for row in times)] for place, name in enumerate(PEERS))
    table("Peers at n = 10^6, k = 10", ["package", *SHAPES], rows)
    table("Hedoline's time over the peer's", ["job", "against", *SHAPES, "goal"], _ratios(data))


def _ratios(data: list[np.ndarray]) -> Iterator[list[str]]:
    exact = [partial(ckmeans.ckmeans, values, 10) for values in data]
    for cost in COSTS:
        solves = [partial(solved, values, 10, rules(cost, values)) for values in data]
        yield _row(f"`solve`, {cost}", "`ckmeans`", solves, exact, 0.2 if cost == "avg" else 0.4)
        if cost == "avg":
            yield _row(
                "the same", "`np.sort`", solves, [partial(np.sort, values) for values in data], 4, runs=25
            )
        more = (generated(shape, 10 * MILLION) for shape in SHAPES)
        larger = (partial(solved, values, 10, rules(cost, values)) for values in more)
        yield _row(f"`solve`, {cost}, n = 10^7", "n = 10^6", larger, solves, 15)

    fewer = [generated(shape, MILLION // 10) for shape in SHAPES]
    ours, theirs = (
        [partial(solved, v, 100, {}) for v in fewer],
        [partial(ckmeans.ckmeans, v, 100) for v in fewer],
    )
    yield _row("`solve`, avg, n = 10^5, k = 100", "`ckmeans`", ours, theirs, 1)

    scattered = np.random.default_rng(1).integers(10, size=MILLION)
    for cost in COSTS:
        for name, shape in (("jump", {"k": 10}), ("swap", {"sizes": np.bincount(scattered).tolist()})):
            checks = [partial(_checked, values, scattered, shape | rules(cost, values)) for values in data]
            yield _row(f"`check`, {cost}, {name}, random groups", "`ckmeans`", checks, exact, 2, runs=3)
        # Random groups show a move at once. Only stable ones make the check ask everyone about every group.
        games = [(values, {"k": 10} | rules(cost, values)) for values in data]
        checks = [partial(_checked, v, hl.solve(hl.Game(v, **game)).labels, game) for v, game in games]
        yield _row(f"`check`, {cost}, jump, stable groups", "`ckmeans`", checks, exact, None, runs=3)


def _checked(values: np.ndarray, labels: np.ndarray, keywords: dict[str, Any]) -> object:
    verdict = hl.check(hl.Game(values, **keywords), labels)
    return verdict.stable, verdict.social_cost


def _row(
    job: str, against: str, ours: Iterable[Job], theirs: Iterable[Job], most: float | None, runs: int = 5
) -> list[str]:
    times = [side_by_side(*pair, runs=runs) for pair in zip(ours, theirs, strict=True)]
    cells = (f"{own / peer:.2f} ({1000 * own:.0f} ms)" for own, peer in times)
    return [job, against, *cells, goal((own / peer for own, peer in times), most) if most else ""]
