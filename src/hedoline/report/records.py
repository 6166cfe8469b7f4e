"""Results as JSON objects. Keys may be added, but none may go or change its meaning."""

import json
import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from typing import Any

from hedoline.model.game import Game, Number
from hedoline.model.integers import Array
from hedoline.model.results import Analysis, Choices, Cycle, Grouping, Move, Optimum, Run, Solution, Verdict
from hedoline.report.phrases import typical_cost

FORMAT = 1
_LONGEST_FRACTION_BITS = 8000  # Python refuses to print much longer integers

Record = dict[str, Any]


@dataclass(frozen=True)
class Origin:
    """Where the values came from: each one's place among all `total` data rows, and its row number."""

    places: Array
    total: int
    row: Callable[[int], int]


def dumps(record: Record) -> str:
    """One JSON object, with the format's version first."""
    return json.dumps({"format": FORMAT} | record, allow_nan=False)


def number(value: Number) -> int | float | None:
    """A JSON number, or None for infinity."""
    if value == math.inf:
        return None
    return round(value) if value == int(value) or not -1e308 < value < 1e308 else float(value)


def exact(value: Number) -> str | None:
    """A fraction as text such as '28/3', or None where the value is not known exactly or is too long."""
    short = (
        isinstance(value, Fraction) and max(value.as_integer_ratio()).bit_length() < _LONGEST_FRACTION_BITS
    )
    return str(value) if short else None


def game_record(game: Game, origin: Origin) -> Record:
    """The keys that every result starts with."""
    return {
        "n": game.n,
        "skipped": origin.total - game.n,
        "k": game.k,
        "sizes": game.sizes,
        "cost": game.cost.name,
        "threshold": None if game.threshold is None else number(game.threshold),
        "isolation": game.isolation,
        "max_size": game.max_size,
        "durations": game.line.unit.duration,
    }


def record(result: Any, origin: Origin, most: int | None = None) -> Record:
    """A result's keys. `most` limits the moves that a verdict lists."""
    if isinstance(result, Analysis):
        return grouping_record(result.best, origin) | _analysis(result, origin)
    if isinstance(result, Choices):
        shown = next((s for s in result.solutions if s.game.k == result.elbow), result.solutions[-1])
        choices = [{"k": s.game.k} | grouping_record(s, None) for s in result.solutions]
        return (
            {"k": shown.game.k} | grouping_record(shown, origin) | {"elbow": result.elbow, "choices": choices}
        )
    found = grouping_record(result, origin)
    if isinstance(result, Verdict):
        moves = _moves(islice(result.moves, None if most is None else most + 1), origin, lambda label: label)
        found |= {"moves": moves[:most], "more_moves": most is not None and len(moves) > most}
    elif isinstance(result, Run):
        found |= _run(result, origin)
    elif isinstance(result, Cycle):
        found |= {"moves": _moves(result.moves, origin, lambda group: group + 1)}
    return found


def grouping_record(result: Grouping, origin: Origin | None) -> Record:
    """The groups and what is known of them; with an origin, each row's group too."""
    found: Record = {
        "stable": getattr(result, "stable", False),
        **_figure("social_cost", result.social_cost),
        "sorted": result.is_sorted,
        "method": result.method,
        "notes": result.notes,
        "groups": [
            {
                "group": group.label if isinstance(result, Verdict) else place,
                "size": group.size,
                "min": number(group.min),
                "max": number(group.max),
                "typical_cost": number(typical_cost(group)),
            }
            for place, group in enumerate(result.groups, 1)
        ],
    }
    if isinstance(result, Solution):
        found["optimum_cost"] = None if result.optimum_cost is None else number(result.optimum_cost)
    if isinstance(result, Optimum):
        bound = None if result.lower_bound is None else number(result.lower_bound)
        found |= {"proven": result.proven, "lower_bound": bound}
    if origin:
        labels: list[int | None] = [None] * origin.total
        for place, label in zip(origin.places.tolist(), (result.labels + 1).tolist(), strict=True):
            labels[place] = label
        found["labels"] = labels
    return found


def _figure(key: str, value: Number) -> Record:
    return {key: number(value), f"{key}_exact": exact(value)}


def _analysis(result: Analysis, origin: Origin) -> Record:
    return {
        **{key: grouping_record(getattr(result, key), origin) for key in ("optimum", "best", "worst")},
        **_figure("price_of_anarchy", result.price_of_anarchy),
        **_figure("price_of_stability", result.price_of_stability),
        "count": result.count,
        "sorted_only": result.sorted_only,
        "exact": result.exact,
    }


def _run(result: Run, origin: Origin) -> Record:
    def potential(values: tuple[Number, ...] | None) -> list[Any] | None:
        return None if values is None else [number(value) for value in values]

    moves = _moves((step.move for step in result.trace), origin, lambda group: group + 1)
    start = grouping_record(result.start, origin) | {"potential": potential(result.start_potential)}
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


def _moves(moves: Iterable[Move], origin: Origin, name: Callable[[Any], Any]) -> list[Record]:
    def side(agent: int, before: Any, after: Any) -> Record:
        return {"row": origin.row(agent), "before": number(before), "after": number(after)}

    return [
        side(m.agent, m.before, m.after)
        | {"from": name(m.source), "to": None if m.target is None else name(m.target)}
        | ({} if m.partner is None else {"partner": side(m.partner, m.partner_before, m.partner_after)})
        for m in moves
    ]
