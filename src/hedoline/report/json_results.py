"""Each kind of result as a JSON object (docs/reference.md). People go by their row numbers."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

import numpy as np

from hedoline.model.game import Game, Number
from hedoline.model.integers import Array
from hedoline.model.notions import Stability
from hedoline.model.results import (
    Analysis,
    Choices,
    Cycle,
    Grouping,
    Move,
    Optimum,
    Run,
    Solution,
    Verdict,
    structure_of,
)
from hedoline.report.findings import everyone_in
from hedoline.report.json_objects import Record, figure, number
from hedoline.report.named_results import Equilibria, Named
from hedoline.report.phrases import typical_cost

_NO_GROUPING: Record = {
    "stable": False,
    **figure("social_cost", None),
    "sorted": None,
    "groups": [],
    "labels": None,
}


@dataclass(frozen=True)
class Origin:
    """Where people came from: each one's data row, and its number as the user sees it."""

    rows: Array
    total: int | None  # of data rows; without it, no `labels` are written
    row_number: Callable[[int], int]  # of a person


def record(named: Named, origin: Origin, most: int | None = None) -> Record:
    """The game's keys and the result's. `most` limits the improving moves that are listed."""
    result, found = named.result, _game(named.game, origin)
    if named.grouping is None:
        found |= _NO_GROUPING | {"method": getattr(result, "method", None), "notes": []}
    else:
        found |= _grouping(named, named.grouping, origin) | {"stable": named.stable}
    found["notes"] = [*found["notes"], *named.notes]
    if isinstance(result, Verdict) or named.leavers is not None:
        moves = _moves(islice(named.moves(), None if most is None else most + 1), origin, named.name_of)
        found |= {"moves": moves[:most], "more_moves": most is not None and len(moves) > most}
    if named.regrouped is not None:
        found["moved"] = [
            {"row": origin.row_number(change.person), "from": change.source, "to": change.target}
            for change in named.regrouped
        ]
    for kind, further_keys in _FURTHER_KEYS.items():
        if isinstance(result, kind):
            found |= further_keys(named, origin)
    return found


def record_without_table(result: Any) -> Record:
    """The same for values that came from no file, as if they were its rows from 1."""
    named = Named(result, in_python=False)
    count = named.game.rules.count
    return record(named, Origin(np.arange(count), count, lambda person: person + 1))


def labels_of_rows(total: int, rows: Array, places: Array) -> list[int | None]:
    """For each data row, its group's place from 1, or None."""
    labels = np.full(total, None, dtype=object)
    labels[rows] = places + 1
    return list(labels.tolist())


def _game(game: Game, origin: Origin) -> Record:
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


def _grouping(named: Named, result: Grouping, origin: Origin) -> Record:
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


def _verdict(named: Named, origin: Origin) -> Record:
    result: Verdict = named.result
    first = next(result.moves, None)
    witness = [] if first is None else everyone_in(first)
    return _notion(result.game, result.stability) | {
        "failed": result.failed,
        "witness": [_step(move, origin, named.name_of) for move in witness],
        "broken": [
            {"rows": list(map(origin.row_number, breach.people)), "text": breach.text(named.who)}
            for breach in named.breaches
        ],
    }


def _choices(named: Named, origin: Origin) -> Record:
    result: Choices = named.result
    unlabelled = replace(origin, total=None)
    choices = [{"k": each.game.k} | _grouping(named, each, unlabelled) for each in result.solutions]
    return {"elbow": result.elbow, "choices": choices}


def _equilibria(named: Named, origin: Origin) -> Record:
    result: Equilibria = named.result
    return _notion(result.game, result.stability) | {
        "complete": result.complete,
        "sorted_only": result.sorted_only,
        "equilibria": [_grouping(named, each, origin) for each in result.found],
    }


def _analysis(named: Named, origin: Origin) -> Record:
    result: Analysis = named.result
    compared = {"optimum": result.optimum, "best": result.best, "worst": result.worst}
    return _notion(named.game, result.stability) | {
        **{key: None if each is None else _grouping(named, each, origin) for key, each in compared.items()},
        **figure("price_of_anarchy", result.price_of_anarchy),
        **figure("price_of_stability", result.price_of_stability),
        "count": result.count,
        "sorted_only": result.sorted_only,
        "exact": result.exact,
    }


def _run(named: Named, origin: Origin) -> Record:
    def potential(values: tuple[Number, ...] | None) -> list[Any] | None:
        return None if values is None else [number(value) for value in values]

    result: Run = named.result
    moves = _moves((step.move for step in result.trace), origin, _from_one)
    start = _grouping(named, result.start, origin) | {"potential": potential(result.start_potential)}
    return {
        "outcome": result.outcome,
        "steps": result.steps,
        "cycle_start": result.cycle_start,
        "start": start | {"stable": result.stable and not result.steps},
        "trace": [
            move | {"social_cost": number(step.social_cost), "potential": potential(step.potential)}
            for move, step in zip(moves, result.trace, strict=True)
        ],
    }


def _cycle(named: Named, origin: Origin) -> Record:
    return {"moves": _moves(named.result.moves, origin, _from_one)}


def _notion(game: Game, stability: Stability) -> Record:
    return {"stability": stability.names(game), "max_coalition": stability.max_coalition}


def _moves(moves: Iterable[Move], origin: Origin, name_of: Callable[[Any], Any]) -> list[Record]:
    records = []
    for move in moves:
        first, *others = (_step(one, origin, name_of) for one in everyone_in(move))
        if move.partner is not None:
            first["partner"] = {key: others[0][key] for key in ("row", "before", "after")}
        elif others:
            first["companions"] = others
        records.append(first)
    return records


def _step(move: Move, origin: Origin, name_of: Callable[[Any], Any]) -> Record:
    return {
        "row": origin.row_number(move.agent),
        "before": number(move.before),
        "after": number(move.after),
        "from": name_of(move.source),
        "to": None if move.target is None else name_of(move.target),
    }


def _from_one(group: int) -> int:
    return group + 1


def _optional(value: Number | None) -> int | float | None:
    return None if value is None else number(value)


_FURTHER_KEYS: dict[type, Callable[[Named, Origin], Record]] = {
    Verdict: _verdict,
    Choices: _choices,
    Equilibria: _equilibria,
    Analysis: _analysis,
    Run: _run,
    Cycle: _cycle,
}
