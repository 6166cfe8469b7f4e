"""The group that a newcomer would choose, decided exactly."""

import math
from bisect import bisect_right
from functools import partial
from typing import Any

import numpy as np

from hedoline.algorithms.stability.exact_comparison import gains
from hedoline.model.costs.base import DistanceEvaluator, Evaluator
from hedoline.model.errors import HedolineError
from hedoline.model.game import Game
from hedoline.model.integers import Array, narrowed
from hedoline.model.line import Line
from hedoline.model.structure import Structure
from hedoline.model.values import Scaled, from_floats

_SHORT = 10**15  # a decimal with fewer digits is what its float prints as


def newcomers_choices(structure: Structure, values: Scaled | Array, newcomers: Scaled | Array) -> Array:
    """Each newcomer's group, as if it came alone. `values` are those of the structure's game.

    The cheapest group wins, then the one whose range is nearest, then the first. Full groups are passed over
    unless all are full.
    """
    game = structure.game
    # On one line with the members, newcomers are measured like any agent who thinks of jumping.
    line = Line(_joined(values, newcomers))
    rules, distances = Game(line, 1, cost=game.cost), Game(line, 1)
    is_new = line.order >= game.n
    agents, member_positions = np.flatnonzero(is_new), np.flatnonzero(~is_new)
    groups = [member_positions[members] for members in structure.members]
    candidates = [g for g, members in enumerate(groups) if len(members) < (game.max_size or math.inf)]
    candidates = candidates or list(range(len(groups)))

    choices = np.full(len(agents), -1)
    windows = [slice(None)] * len(candidates)
    if game.has_builtin_cost and structure.is_sorted:
        windows = _windows(line.ordered, agents, [groups[g] for g in candidates])
    for group, window in zip(candidates, windows, strict=True):
        held = choices[window]
        for rival in np.unique(held).tolist():
            asked = np.flatnonzero(held == rival)
            if rival >= 0:
                asked = asked[_prefer(rules, distances, agents[window][asked], groups[group], groups[rival])]
            held[asked] = group
    labels = np.empty_like(choices)
    labels[line.order[agents] - game.n] = choices
    return labels


def _windows(ordered: Array, agents: Array, groups: list[Array]) -> list[slice]:
    """The agents who may choose each sorted group. Under a monotone cost, nobody passes a whole group."""
    lows, highs = (ordered[[members[end] for members in groups]] for end in (0, -1))
    values = ordered[agents]
    starts = [0, *np.searchsorted(values, lows[:-1]).tolist()]
    ends = [*np.searchsorted(values, highs, "right").tolist(), len(agents)]
    return [slice(start, ends[bisect_right(highs, high)]) for start, high in zip(starts, highs, strict=True)]


def _prefer(rules: Game, distances: Game, agents: Array, group: Array, rival: Array) -> Array:
    """Whether each agent finds the group cheaper than the rival, or as cheap and nearer."""

    def falls(game: Game, measure: Any, asked: Array, before: Array, after: Array) -> Array:
        def compare(evaluator: Evaluator, cases: Array) -> Any:
            return *measure(evaluator, before, asked[cases]), *measure(evaluator, after, asked[cases])

        return gains(game, len(asked), compare)

    cheaper, nearer = partial(falls, rules, _cost), partial(falls, distances, _gap)
    wins = cheaper(agents, rival, group)
    tied = np.flatnonzero(~wins)
    tied = tied[~cheaper(agents[tied], group, rival)]
    wins[tied] = nearer(agents[tied], rival, group)
    return wins


def _cost(evaluator: Evaluator, members: Array, agents: Array) -> tuple[Array, int]:
    return evaluator.totals(members, agents), evaluator.divisor(len(members))


def _gap(evaluator: DistanceEvaluator, members: Array, agents: Array) -> tuple[Array, int]:
    ticks = evaluator.ticks
    return abs(ticks[agents] - ticks[np.clip(agents, members[0], members[-1])]), 1


def _joined(*parts: Scaled | Array) -> Scaled | Array:
    if len({isinstance(part, Scaled) and part.unit.duration for part in parts}) > 1:
        raise HedolineError(
            "The groups and the newcomers mix durations and plain numbers. Convert them all to one kind."
        )
    if not all(isinstance(part, Scaled) for part in parts) and all(map(_fits_floats, parts)):
        return np.concatenate([p.numerators / p.denominator if isinstance(p, Scaled) else p for p in parts])
    exact = [part if isinstance(part, Scaled) else from_floats(part) for part in parts]
    denominator = math.lcm(*(part.denominator for part in exact))
    numerators = [
        part.numerators if factor == 1 else narrowed(part.numerators.astype(object) * factor)
        for part in exact
        for factor in [denominator // part.denominator]
    ]
    return Scaled(np.concatenate(numerators), denominator)


def _fits_floats(values: Scaled | Array) -> bool:
    """Whether floats lose nothing: converting a million long floats the other way takes seconds."""
    if not isinstance(values, Scaled):
        return True
    power: int | None = next(
        (10**digits for digits in range(16) if 10**digits % values.denominator == 0), None
    )
    if power is None or values.numerators.dtype == object:
        return False
    return int(abs(values.numerators).max()) * (power // values.denominator) < _SHORT
