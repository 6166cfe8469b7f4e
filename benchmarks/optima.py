"""How far `optimum` reaches under Max, and how close it comes under Cutoff."""

import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

import hedoline as hl
from benchmarks.common import table
from hedoline import tables
from hedoline.algorithms.optimum.maximum.laminar_programme import laminar_optimum
from hedoline.algorithms.solve.starts import cheap_cuts
from hedoline.model.structures.structure import Structure

PEER_SIZE = 200
FLOATS: dict[str, Callable[[np.random.Generator, int], np.ndarray]] = {
    "uniform": lambda rng, n: rng.random(n),
    "normal": lambda rng, n: rng.normal(size=n),
    "lognormal": lambda rng, n: rng.lognormal(size=n),
    "Cauchy": lambda rng, n: rng.standard_cauchy(n),
}


class _Case(NamedTuple):
    name: str
    game: hl.Game


def run(folder: Path) -> None:
    header = ["data", "n", "k", "cost", "proven", "bound / cost", "sorted / cost", "seconds"]
    hl.optimum(_floats("normal", 300, 5, cost="max"))  # loads the compiled loops
    table("The Max optimum", header, map(_row, _max_cases(folder)))
    game = _floats("normal", PEER_SIZE, 5, cost="max")
    ratio = _timed(laminar_optimum, game)[1] / _timed(hl.optimum, game)[1]
    print(f"\nThe programme over all spans takes {ratio:.0f} times as long at n = {PEER_SIZE}, k = 5.")
    table("The Cutoff optimum", header, map(_row, _cutoff_cases(folder)))
    print("\n`sorted` is the cheapest sorted structure, among candidate cuts where n is large.")
    print("Generated values are long floats, all different. Seconds are processor time, without compiling.")


def _max_cases(folder: Path) -> Iterator[_Case]:
    for shape in FLOATS:
        yield _Case(shape, _floats(shape, 2000, 5, cost="max"))
    if paces := _column(folder / "marathon_2017.csv", "Pace"):
        for k in (3, 8):
            yield _Case("marathon paces", hl.Game(paces, k, cost="max"))
    yield _Case("lognormal", _floats("lognormal", 100_000, 8, cost="max"))


def _cutoff_cases(folder: Path) -> Iterator[_Case]:
    for name, file, column, threshold in (
        ("hill race 2025", "hill_race_2025.csv", "FinishTime", 180),
        ("Senate", "senate_117.csv", "nominate_dim1", 0.05),
        ("marathon", "marathon_2017.csv", "Official Time", 600),
    ):
        if values := _column(folder / file, column):
            game = hl.Game(values, 8, cost="cutoff", threshold=threshold)
            yield _Case(f"{name}, threshold {threshold}", game)
    yield _Case("normal, threshold 0.1", _floats("normal", 1_000_000, 8, cost="cutoff", threshold=0.1))


def _floats(shape: str, n: int, k: int, **rules: Any) -> hl.Game:
    return hl.Game(FLOATS[shape](np.random.default_rng(0), n), k, **rules)


def _column(path: Path, name: str) -> Any:
    return tables.read_column(tables.read_table(path), name).values if path.exists() else None


def _timed(job: Callable[[hl.Game], Any], game: hl.Game) -> tuple[Any, float]:
    start = time.process_time()
    return job(game), time.process_time() - start


def _row(case: _Case) -> list[str]:
    game = case.game
    best, seconds = _timed(hl.optimum, game)
    cost, sorted_cost = float(best.social_cost), float(Structure.of_cuts(game, cheap_cuts(game)).total_cost)
    return [
        case.name,
        f"{game.n:,}",
        str(game.k),
        f"{cost:,.4f}" if cost < 1000 else f"{cost:,.0f}",
        "yes" if best.proven else "no",
        f"{float(best.lower_bound) / cost:.3f}",
        f"{sorted_cost / cost:.3f}",
        f"{seconds:.1f}",
    ]
