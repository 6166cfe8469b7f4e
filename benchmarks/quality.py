"""How cheap the groups are, and how many people would leave other methods' groups."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import ckwrap
import numpy as np

import hedoline as hl
from benchmarks.common import COSTS, SHAPES, generated, rules, table
from hedoline import tables
from hedoline.model.results import price

K = 8
GENERATED = 10_000
REAL = (
    ("hill race 2025", "hill_race_2025.csv", "FinishTime"),
    ("Senate", "senate_117.csv", "nominate_dim1"),
    ("marathon", "marathon_2017.csv", "Official Time"),
    ("hill race 1995", "hill_race_1995.csv", "FinishTime"),
)


def run(folder: Path) -> None:
    header = ["data", "n", "cost", "`solve`", "paper's", "leave k-means", "leave quantiles", "leave Hedoline"]
    rows = (_row(name, values, cost) for name, values in _data(folder) for cost in COSTS)
    table(f"Quality at k = {K}: social cost over the optimum, and the share who would move", header, rows)
    print("\n`*`: over the best structure found, as no optimum is proven. The true ratio may be higher.")


def _data(folder: Path) -> Iterator[tuple[str, np.ndarray]]:
    for name, file, column in REAL:
        if (folder / file).exists():
            values = tables.read_column(tables.read_table(folder / file), column, skip_invalid=True).values
            yield name, values.numerators / values.denominator
    for shape in SHAPES:
        yield shape, generated(shape, GENERATED)


def _row(name: str, values: np.ndarray, cost: str) -> list[str]:
    game = hl.Game(values, K, **rules(cost, values))
    best, solution, paper = hl.optimum(game), hl.solve(game), hl.solve(game, "left-moves")
    least = min(best.social_cost, solution.social_cost)
    ratios = (
        f"{float(price(r.social_cost, least)):.3f}{'' if best.proven else '*'}" for r in (solution, paper)
    )
    quantiles = values.argsort(kind="stable").argsort() * K // len(values)
    groupings = (ckwrap.ckmeans(values, K).labels, quantiles, solution.labels)
    return [name, f"{len(values):,}", cost, *ratios, *(_leaving(game, labels) for labels in groupings)]


def _leaving(game: hl.Game, labels: Any) -> str:
    movers = len({move.agent for move in hl.check(game, labels).moves})
    return f"{movers / game.n:.2%}" if movers else "0"
