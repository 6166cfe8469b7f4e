"""The group that a newcomer would choose, decided exactly."""

import math
from bisect import bisect_right
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from hedoline.algorithms.stability.exact_comparison import gains
from hedoline.model.costs.base import DistanceEvaluator, Evaluator
from hedoline.model.errors import HedolineError
from hedoline.model.game import Game
from hedoline.model.integers import Array, narrowed, to_float
from hedoline.model.line import Line
from hedoline.model.structures.structure import Structure
from hedoline.model.values import Scaled, from_floats

_SHORT = 10**15  # a decimal with fewer digits is what its float prints as


class Newcomers:
    """People who each think of joining a structure, as if they came alone.

    On one line with the members, they are measured like any agent who thinks of jumping.
    """

    def __init__(self, structure: Structure, values: Scaled | Array, newcomers: Scaled | Array) -> None:
        """`values` are those of the structure's game."""
        self._structure, game = structure, structure.game
        line = Line(_joined(values, newcomers))
        self._by_cost, self._by_distance = Game(line, 1, cost=game.cost), Game(line, 1)
        is_new = line.order >= game.n
        self._agents, member_positions = np.flatnonzero(is_new), np.flatnonzero(~is_new)
        self._groups = [member_positions[members] for members in structure.members]

    def choices(self) -> Array:
        """Each one's group, in input order. Full groups are passed over unless all are full."""
        game = self._structure.game
        limits = np.broadcast_to(
            game.max_size or math.inf, game.k if game.rules.per_group else len(self._groups)
        )
        every_group = list(range(len(self._groups)))
        choices = self._favourites(
            [g for g in every_group if len(self._groups[g]) < limits[g]] or every_group
        )
        labels = np.empty_like(choices)
        labels[self._by_cost.line.order[self._agents] - game.n] = choices
        return labels

    def total_cost(self) -> float:
        """What they would pay together, each in its favourite group, full or not."""
        choices, evaluator = self._favourites(list(range(len(self._groups)))), self._by_cost.exact_evaluator
        total = Fraction(0)
        for group, members in enumerate(self._groups):
            totals, divisor = _cost(evaluator, members, self._agents[choices == group])
            total += Fraction(sum(totals.tolist()), divisor)
        return to_float(total * evaluator.step)

    def _favourites(self, candidates: list[int]) -> Array:
        """The cheapest group wins, then the one whose range is nearest, then the first."""
        structure, agents, groups = self._structure, self._agents, self._groups
        choices = np.full(len(agents), -1)
        windows = [slice(None)] * len(candidates)
        if structure.game.has_builtin_cost and structure.is_sorted:
            windows = _windows(self._by_cost.line.ordered, agents, [groups[g] for g in candidates])
        for group, window in zip(candidates, windows, strict=True):
            held = choices[window]
            for rival in np.unique(held).tolist():
                asked = np.flatnonzero(held == rival)
                if rival >= 0:
                    asked = asked[self._prefer(agents[window][asked], groups[group], groups[rival])]
                held[asked] = group
        return choices

    def _prefer(self, agents: Array, group: Array, rival: Array) -> Array:
        """Whether each agent finds the group cheaper than the rival, or as cheap and nearer."""
        cheaper, nearer = partial(_falls, self._by_cost, _cost), partial(_falls, self._by_distance, _gap)
        wins = cheaper(agents, rival, group)
        tied = np.flatnonzero(~wins)
        tied = tied[~cheaper(agents[tied], group, rival)]
        wins[tied] = nearer(agents[tied], rival, group)
        return wins


def _windows(ordered: Array, agents: Array, groups: list[Array]) -> list[slice]:
    """The agents who may choose each sorted group. Under a monotone cost, nobody passes a whole group."""
    lows, highs = (ordered[[members[end] for members in groups]] for end in (0, -1))
    values = ordered[agents]
    starts = [0, *np.searchsorted(values, lows[:-1]).tolist()]
    ends = [*np.searchsorted(values, highs, "right").tolist(), len(agents)]
    return [slice(start, ends[bisect_right(highs, high)]) for start, high in zip(starts, highs, strict=True)]


def _falls(game: Game, measure: Any, agents: Array, before: Array, after: Array) -> Array:
    def compare(evaluator: Evaluator, cases: Array) -> Any:
        return *measure(evaluator, before, agents[cases]), *measure(evaluator, after, agents[cases])

    return gains(game, len(agents), compare)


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
