"""Generated data, timing and tables."""

import statistics
import time
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np

import hedoline as hl

Job = Callable[[], object]

COSTS = ("avg", "max", "cutoff")
SHAPES: dict[str, Callable[[np.random.Generator, int], np.ndarray]] = {
    "lognormal": lambda rng, n: rng.lognormal(size=n),
    "mixture": lambda rng, n: rng.normal(rng.choice([0.0, 5.0, 12.0], n, p=[0.5, 0.3, 0.2])),
    "seconds": lambda rng, n: rng.normal(14_000, 2_500, n).round(),
}


def generated(shape: str, n: int) -> np.ndarray:
    """Unsorted float64 values."""
    return SHAPES[shape](np.random.default_rng(0), n)


def rules(cost: str, values: Any) -> dict[str, Any]:
    """Keywords for Game. The Cutoff threshold is a quarter of the interquartile range."""
    low, high = np.quantile(values, [0.25, 0.75])
    return {"cost": cost, "threshold": float(f"{(high - low) / 4:.3g}") if cost == "cutoff" else None}


def solved(values: np.ndarray, k: int, keywords: dict[str, Any]) -> object:
    """All of a solve: from the array to verified labels in input order, with their costs."""
    result = hl.solve(hl.Game(values, k, **keywords))
    return result.labels, result.social_cost, result.optimum_cost


def timed(job: Job) -> float:
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def side_by_side(*jobs: Job, runs: int = 5) -> list[float]:
    """Each job's median time, warm. They take turns, so a drift in the machine's speed hits all alike."""
    rounds = [[timed(job) for job in jobs] for _ in range(1 + runs)]
    return [statistics.median(times) for times in zip(*rounds[1:], strict=True)]


def goal(ratios: Iterable[float], most: float) -> str:
    return f"{most:g}: {'met' if max(ratios) <= most else 'MISSED'}"


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    print(f"\n### {title}\n\n| " + " | ".join(header) + " |\n" + "|---" * len(header) + "|", flush=True)
    for row in rows:
        print("| " + " | ".join(row) + " |", flush=True)
