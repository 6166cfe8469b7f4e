"""Games with rules on people: how long `solve` takes, and how cheap its groups are."""

import json
import statistics
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

import hedoline as hl
from benchmarks.common import COSTS, milliseconds, ratio, table


class Case(NamedTuple):
    people: int
    groups: int
    couples: int  # and as many pairs to keep apart
    costs: Sequence[str]


CASES = (
    Case(12, 3, 1, ["avg"]),
    Case(100, 6, 7, COSTS),
    Case(200, 6, 2, ["avg"]),
    Case(1000, 8, 70, ["avg"]),
    Case(26_410, 8, 3, ["max"]),
)


def run(folder: Path) -> None:
    _timed_solve(roster(6, 2, "avg"))  # imports the solver
    header = ["people", "groups", "couples", "cost", "stable", "social cost", "time", "time after a drag"]
    rows = (_generated_row(case, cost) for case in CASES for cost in case.costs)
    table("Rules on people: ratios to `solve` with the size bounds alone", header, rows)
    print(
        "\nEach game has size bounds, a leader pinned to each group, and as many pairs kept apart as couples."
        " After a drag, `solve` starts from its own groups with one person moved."
    )
    if (folder / "rosters.json").exists():
        known = json.loads((folder / "rosters.json").read_text())
        header = ["cost", "games", "stable", "mean", "worst", "best", "longest time"]
        title = "Rosters of 24 to 100 real paces: social cost over the best that a long annealing found"
        table(title, header, (_known_row(known, cost) for cost in COSTS))


def roster(n: int, k: int, cost: str, seed: int = 0, couples: int | None = None) -> dict[str, Any]:
    """Arguments for Game: paces in seconds a kilometre, size bounds, a leader for each group, and pairs.

    There are as many pairs to keep apart as couples, by default one for every 14 people.
    """
    generator = np.random.default_rng([seed, n, k])
    couples = n // 14 if couples is None else couples
    people = generator.permutation(n).tolist()
    pairs = [people[k + 2 * pair : k + 2 * pair + 2] for pair in range(2 * couples)]
    return {
        "values": generator.lognormal(np.log(340), 0.17, n).round().astype(int).tolist(),
        "k": k,
        "cost": cost,
        "threshold": 25 if cost == "cutoff" else None,
        "min_size": 6 * n // (10 * k),
        "max_size": -(-14 * n // (10 * k)),
        "together": pairs[:couples],
        "apart": pairs[couples:],
        "pinned": {leader: f"Group {number}" for number, leader in enumerate(people[:k], 1)},
    }


def _generated_row(case: Case, cost: str) -> list[str]:
    arguments = roster(case.people, case.groups, cost, couples=case.couples)
    without_people = arguments | {"together": None, "apart": None, "pinned": None}
    _timed_solve(without_people)  # to warm up
    peer, peer_seconds = _timed_solve(without_people)
    solution, seconds = _timed_solve(arguments)
    start = [solution.groups[group].label for group in solution.labels]
    dragged = solution.groups[0].indices[0]
    start[dragged] = solution.groups[-1].label
    _, drag_seconds = _timed_solve(arguments, start)
    return [
        *(f"{count:,}" for count in (case.people, case.groups, case.couples)),
        cost,
        "yes" if solution.stable else "no",
        f"{float(solution.social_cost / peer.social_cost):.3f}",
        ratio(seconds, peer_seconds),
        ratio(drag_seconds, peer_seconds),
    ]


def _known_row(known: list[dict[str, Any]], cost: str) -> list[str]:
    ratios, times, stable = [], [], 0
    for entry in known:
        if entry["game"]["cost"] == cost:
            pinned = {int(person): name for person, name in entry["game"]["pinned"].items()}
            solution, seconds = _timed_solve(entry["game"] | {"pinned": pinned})
            ratios.append(float(solution.social_cost) / entry["best_known"])
            times.append(seconds)
            if solution.stable:
                stable += 1
    spread = (f"{pick(ratios):.3f}" for pick in (statistics.mean, max, min))
    return [cost, str(len(ratios)), str(stable), *spread, milliseconds(max(times))]


def _timed_solve(arguments: dict[str, Any], start: Any = None) -> tuple[hl.Solution, float]:
    began = time.process_time()
    solution = hl.solve(hl.Game(**arguments), start=start)
    return solution, time.process_time() - began
