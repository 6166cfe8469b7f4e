"""Warm speed within one process."""

from collections.abc import Callable, Iterator
from typing import Any

import ckmeans
import ckwrap
import flash1dkmeans
import kmeans1d
import numpy as np

import hedoline as hl
from benchmarks.common import COSTS, SHAPES, generated, goal, rules, solved, table, warm_median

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
    peers = {name: [warm_median(peer, values, 10, runs=3) for values in data] for name, peer in PEERS.items()}
    rows = ([name, *(f"{1000 * t:,.1f} ms" for t in times)] for name, times in peers.items())
    table("Peers at n = 10^6, k = 10", ["package", *SHAPES], rows)
    header = ["job", "against", *SHAPES, "goal"]
    table(
        "Hedoline's time over the peer's",
        header,
        _ratios(data, peers["`ckmeans`"], peers["`np.sort` (the floor)"]),
    )


def _ratios(data: list[np.ndarray], exact: list[float], floor: list[float]) -> Iterator[list[str]]:
    for cost in COSTS:
        times = [warm_median(solved, values, 10, rules(cost, values), runs=9) for values in data]
        yield _row(f"`solve`, {cost}", "`ckmeans`", times, exact, 0.2 if cost == "avg" else 0.4)
        if cost == "avg":
            yield _row("the same", "`np.sort`", times, floor, 4)
        larger = [
            warm_median(solved, v := generated(s, 10 * MILLION), 10, rules(cost, v), runs=3) for s in SHAPES
        ]
        yield _row(f"`solve`, {cost}, n = 10^7", "n = 10^6", larger, times, 15)

    fewer = [generated(shape, MILLION // 10) for shape in SHAPES]
    times = [warm_median(solved, values, 100, {}) for values in fewer]
    peer = [warm_median(ckmeans.ckmeans, values, 100, runs=3) for values in fewer]
    yield _row("`solve`, avg, n = 10^5, k = 100", "`ckmeans`", times, peer, 1)

    scattered = np.random.default_rng(1).integers(10, size=MILLION)
    for cost in COSTS:
        for name, shape in (("jump", {"k": 10}), ("swap", {"sizes": np.bincount(scattered).tolist()})):
            times = [warm_median(_checked, v, scattered, shape | rules(cost, v), runs=3) for v in data]
            yield _row(f"`check`, {cost}, {name}, random groups", "`ckmeans`", times, exact, 2)
        # Random groups show a move at once. Only stable ones make the check ask everyone about every group.
        games = [{"k": 10} | rules(cost, values) for values in data]
        stable = [hl.solve(hl.Game(values, **game)).labels for values, game in zip(data, games, strict=True)]
        times = [warm_median(_checked, *case, runs=3) for case in zip(data, stable, games, strict=True)]
        yield _row(f"`check`, {cost}, jump, stable groups", "`ckmeans`", times, exact, None)


def _checked(values: np.ndarray, labels: np.ndarray, keywords: dict[str, Any]) -> object:
    verdict = hl.check(hl.Game(values, **keywords), labels)
    return verdict.stable, verdict.social_cost


def _row(job: str, against: str, times: list[float], peer: list[float], most: float | None) -> list[str]:
    ratios = [ours / theirs for ours, theirs in zip(times, peer, strict=True)]
    cells = (f"{ratio:.2f} ({1000 * t:.0f} ms)" for ratio, t in zip(ratios, times, strict=True))
    return [job, against, *cells, goal(ratios, most) if most else ""]
