"""Generated data, timing and tables."""

import statistics
import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np

import hedoline as hl

Job = Callable[[], object]
Clock = Callable[[], float]

ROOT = Path(__file__).parents[1]
MILLION = 10**6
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


def solved(values: np.ndarray, keywords: dict[str, Any]) -> object:
    """All of a solve: from the array to verified labels in input order, with their costs."""
    result = hl.solve(hl.Game(values, **keywords))
    return result.labels, result.social_cost, result.optimum_cost


def timed(job: Job, clock: Clock = time.process_time) -> float:
    start = clock()
    job()
    return clock() - start


def side_by_side(*jobs: Job, runs: int = 5, clock: Clock = time.process_time) -> list[float]:
    """Each job's median time after a call to warm up. They take turns, so a drift in speed hits all alike."""
    rounds = [[timed(job, clock) for job in jobs] for _ in range(1 + runs)]
    return [statistics.median(times) for times in zip(*rounds[1:], strict=True)]


def milliseconds(seconds: float) -> str:
    return f"{1000 * seconds:,.{2 if seconds < 0.001 else 1 if seconds < 0.02 else 0}f} ms"


def ratio(seconds: float, peer_seconds: float) -> str:
    """A time over its peer's, and the time itself."""
    quotient = seconds / peer_seconds
    return f"{quotient:,.{2 if quotient < 1 else 1 if quotient < 20 else 0}f} ({milliseconds(seconds)})"


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    print(f"\n### {title}\n\n| " + " | ".join(header) + " |\n" + "|---" * len(header) + "|", flush=True)
    for row in rows:
        print("| " + " | ".join(row) + " |", flush=True)
