"""The keys that all kinds of result share: of the game, of a grouping and of a move."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from hedoline.model.game import Game, Number
from hedoline.model.integers import Array
from hedoline.model.results import (
    Grouping,
    Move,
    Optimum,
    Solution,
    Verdict,
    structure_of,
)
from hedoline.report.findings import everyone_in
from hedoline.report.json_objects import Record, figure, number
from hedoline.report.named_results import Named
from hedoline.report.phrases import typical_cost


@dataclass(frozen=True)
class Origin:
    """Where people came from: each one's data row, and its number as the user sees it."""

    rows: Array
    total: int | None  # of data rows; without it, no `labels` are written
    row_number: Callable[[int], int]  # of a person


def labels_of_rows(total: int, rows: Array, places: Array) -> list[int | None]:
    """For each data row, its group's place from 1, or None."""
    labels = np.full(total, None, dtype=object)
    labels[rows] = places + 1
    return list(labels.tolist())


def game_record(game: Game, origin: Origin) -> Record:
    """The keys that every result starts with."""

    def rows(sets: Iterable[Iterable[int]]) -> list[list[int]]:
        return [sorted(map(origin.row_number, people)) for people in sets]

    found: Record = {"n": game.n}
    if origin.total is not None:
        found["skipped"] = origin.total - game.rules.count
    return found | {
        "without_value": game.rules.count - game.n,
        "k": game.k,
        "sizes": game.sizes,
        "cost": game.cost.name,
        "threshold": _optional(game.threshold),
        "isolation": game.isolation,
        "min_size": game.min_size,
        "max_size": game.max_size,
        "together": rows(game.together),
        "apart": rows(game.apart),
        "pinned": [{"row": origin.row_number(person), "group": name} for person, name in game.pinned.items()],
        "utility": game.utility,
        "durations": game.line.unit.duration,
    }


def grouping_record(named: Named, result: Grouping, origin: Origin) -> Record:
    """The groups and what is known of them; where the origin has a total, each row's group too."""
    structure, groups = structure_of(result), []
    for place, (name, size) in enumerate(zip(named.names_in(result), structure.sizes.tolist(), strict=True)):
        facts: Record = {"min": None, "max": None, "typical_cost": None}
        if place < len(result.groups):
            group = result.groups[place]
            facts = {
                "min": number(group.min),
                "max": number(group.max),
                "typical_cost": number(typical_cost(group)),
            }
        groups.append(
            {"group": name if isinstance(result, Verdict) else place + 1, "name": name, "size": size} | facts
        )
    found: Record = {
        "stable": getattr(result, "stable", False),
        **figure("social_cost", result.social_cost),
        "typical_cost": number(result.social_cost / result.game.n),
        **figure("welfare", result.welfare),
        "sorted": result.is_sorted,
        "method": result.method,
        "notes": result.notes,
        "groups": groups,
    }
    if isinstance(result, Solution):
        found |= {"optimum_cost": _optional(result.optimum_cost), "none_exists": result.none_exists}
    if isinstance(result, Optimum):
        found |= {"proven": result.proven, "lower_bound": _optional(result.lower_bound)}
    if origin.total is not None:
        found["labels"] = labels_of_rows(origin.total, origin.rows, structure.people_codes)
    return found


def move_records(moves: Iterable[Move], origin: Origin, name_of: Callable[[Any], Any]) -> list[Record]:
    """Each move with its swap's partner or its companions."""
    records = []
    for move in moves:
        first, *others = (step_record(one, origin, name_of) for one in everyone_in(move))
        if move.partner is not None:
            first["partner"] = {key: others[0][key] for key in ("row", "before", "after")}
        elif others:
            first["companions"] = others
        records.append(first)
    return records


def step_record(move: Move, origin: Origin, name_of: Callable[[Any], Any]) -> Record:
    """One person's part in a move."""
    return {
        "row": origin.row_number(move.agent),
        "before": number(move.before),
        "after": number(move.after),
        "from": name_of(move.source),
        "to": None if move.target is None else name_of(move.target),
    }


def _optional(value: Number | None) -> int | float | None:
    return None if value is None else number(value)
