"""Each kind of result as a JSON object (docs/reference.md). People go by their row numbers."""

from collections.abc import Callable
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np

from hedoline.model.game import Game, Number
from hedoline.model.results import (
    Analysis,
    Choices,
    Cycle,
    Run,
    Verdict,
)
from hedoline.model.rules.notions import Stability
from hedoline.report.findings import everyone_in
from hedoline.report.json_groupings import Origin, game_record, grouping_record, move_records, step_record
from hedoline.report.json_objects import Record, figure, number
from hedoline.report.named_results import Equilibria, Named

_NO_GROUPING: Record = {
    "stable": False,
    **figure("social_cost", None),
    "sorted": None,
    "groups": [],
    "labels": None,
}


def record(named: Named, origin: Origin, most: int | None = None) -> Record:
    """The game's keys and the result's. `most` limits the improving moves that are listed."""
    result, found = named.result, game_record(named.game, origin)
    if named.grouping is None:
        found |= _NO_GROUPING | {"method": getattr(result, "method", None), "notes": []}
    else:
        found |= grouping_record(named, named.grouping, origin) | {"stable": named.stable}
    found["notes"] = [*found["notes"], *named.notes]
    if isinstance(result, Verdict) or named.leavers is not None:
        moves = move_records(islice(named.moves(), None if most is None else most + 1), origin, named.name_of)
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


def _verdict(named: Named, origin: Origin) -> Record:
    result: Verdict = named.result
    first = next(result.moves, None)
    witness = [] if first is None else everyone_in(first)
    return _notion(result.game, result.stability) | {
        "failed": result.failed,
        "witness": [step_record(move, origin, named.name_of) for move in witness],
    }


def _choices(named: Named, origin: Origin) -> Record:
    result: Choices = named.result
    unlabelled = replace(origin, total=None)
    choices = [{"k": each.game.k} | grouping_record(named, each, unlabelled) for each in result.solutions]
    return {"elbow": result.elbow, "choices": choices}


def _equilibria(named: Named, origin: Origin) -> Record:
    result: Equilibria = named.result
    return _notion(result.game, result.stability) | {
        "complete": result.complete,
        "sorted_only": result.sorted_only,
        "equilibria": [grouping_record(named, each, origin) for each in result.found],
    }


def _analysis(named: Named, origin: Origin) -> Record:
    result: Analysis = named.result
    compared = {"optimum": result.optimum, "best": result.best, "worst": result.worst}
    return _notion(named.game, result.stability) | {
        **{
            key: None if each is None else grouping_record(named, each, origin)
            for key, each in compared.items()
        },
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
    moves = move_records((step.move for step in result.trace), origin, _from_one)
    start = grouping_record(named, result.start, origin) | {"potential": potential(result.start_potential)}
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
    return {"moves": move_records(named.result.moves, origin, _from_one)}


def _notion(game: Game, stability: Stability) -> Record:
    return {"stability": stability.names(game), "max_coalition": stability.max_coalition}


def _from_one(group: int) -> int:
    return group + 1


_FURTHER_KEYS: dict[type, Callable[[Named, Origin], Record]] = {
    Verdict: _verdict,
    Choices: _choices,
    Equilibria: _equilibria,
    Analysis: _analysis,
    Run: _run,
    Cycle: _cycle,
}
