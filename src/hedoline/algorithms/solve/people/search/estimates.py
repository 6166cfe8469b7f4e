"""Costs as floats, to guide the search. No verdict rests on them."""

from abc import ABC, abstractmethod
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import cached_property
from itertools import repeat
from operator import mul
from typing import cast

import numpy as np

from hedoline.model.costs.average import Average
from hedoline.model.costs.base import DistanceEvaluator
from hedoline.model.costs.cutoff import Cutoff, CutoffEvaluator
from hedoline.model.costs.maximum import Max
from hedoline.model.errors import People
from hedoline.model.game import Game
from hedoline.model.integers import Array, to_float

_MOST_PAIRS = 60_000  # up to here, a table of pairs beats the evaluator
_HIGHEST_FLOAT = 1e200  # leaves room to add costs up


class Estimates(ABC):
    """What some agents pay. Each has a *column*, and the members of a party have consecutive ones."""

    def __init__(self, game: Game, parties: Sequence[People]) -> None:
        """`parties` has the ascending positions of each party, single agents included."""
        self._game, self._evaluator, self._parties = game, game.fast_evaluator, parties
        self.agents = np.array([x for party in parties for x in party], dtype=np.int64)
        self.column_of = np.zeros(game.n, dtype=np.int64)
        self.column_of[self.agents] = np.arange(len(self.agents))
        sizes = [len(party) for party in parties]
        self._companions = np.repeat(sizes, sizes) - 1.0
        # A finite stand-in for infinity, so that fewer people alone is still cheaper.
        self.alone = (
            game.n * (self._highest() or 1.0)
            if game.rules.needs_company
            else float(game.total_alone(self._evaluator))
        )

    def group_cost(self, members: list[int]) -> float:
        """What a group of ascending positions pays in all."""
        return self._cost_in_company(members) if len(members) > 1 else len(members) * self.alone

    def paid(self, members: Array) -> Array:
        """By column: what a member pays in this group, and anyone else after joining it with their party."""
        if len(members) == 0:
            return np.where(self._companions > 0, self._paid_among(members), self.alone)
        paid = self._paid_among(members)
        if len(members) == 1:
            paid[self.column_of[members]] = self.alone
        return paid

    @abstractmethod
    def _highest(self) -> float:
        """About the most that anyone pays in company."""

    @abstractmethod
    def _cost_in_company(self, members: list[int]) -> float: ...

    @abstractmethod
    def _paid_among(self, members: Array) -> Array: ...


def estimates_for(game: Game, parties: Sequence[People]) -> Estimates:
    """The fastest estimates of the game's cost."""
    kinds: dict[type, type[Estimates]] = {Average: _Average, Max: _Max, Cutoff: _Cutoff}
    return kinds.get(type(game.cost), _AnyCost)(game, parties)


class _BuiltIn(Estimates):
    @cached_property
    def _within_party(self) -> Array:
        totals = np.zeros(len(self.agents))
        for party in self._parties:
            if len(party) > 1:
                positions = np.array(party)
                totals[self.column_of[positions]] = self._evaluator.totals(positions, positions)
        return totals

    @cached_property
    def _ticks(self) -> list[int]:
        return list(cast(DistanceEvaluator, self._evaluator).ticks.tolist())

    def _highest(self) -> float:
        return float(self._ticks[-1]) if self._game.cost.is_distance else 1.0


class _MeanOverOthers(_BuiltIn):
    @cached_property
    def _pairs(self) -> Array:
        totals = [self._evaluator.totals(alone, self.agents) for alone in self.agents[:, None]]
        return np.array(totals, dtype=float)

    def _paid_among(self, members: Array) -> Array:
        if len(members) == 0:
            return np.asarray(self._within_party / np.maximum(self._companions, 1))
        columns = self.column_of[members]
        if len(self.agents) ** 2 <= _MOST_PAIRS:
            totals = self._pairs.take(columns, axis=0).sum(axis=0)
        else:
            totals = self._evaluator.totals(members, self.agents)
        paid = (totals + self._within_party) / (self._companions + len(members))
        paid[columns] = totals[columns] / max(len(members) - 1, 1)
        return np.asarray(paid)


class _Average(_MeanOverOthers):
    def _cost_in_company(self, members: list[int]) -> float:
        size = len(members)
        gaps: int = sum(map(mul, map(self._ticks.__getitem__, members), range(1 - size, size, 2)))
        return 2 * gaps / (size - 1)


class _Cutoff(_MeanOverOthers):
    @cached_property
    def _friends_end(self) -> list[int]:
        return list(cast(CutoffEvaluator, self._evaluator).ends.tolist())

    def _cost_in_company(self, members: list[int]) -> float:
        not_far_above = sum(map(bisect_left, repeat(members), map(self._friends_end.__getitem__, members)))
        return 2 * (len(members) ** 2 - not_far_above) / (len(members) - 1)


class _Max(_BuiltIn):
    @cached_property
    def _column_ticks(self) -> Array:
        return np.array(self._ticks, dtype=float)[self.agents]

    def _cost_in_company(self, members: list[int]) -> float:
        ticks = list(map(self._ticks.__getitem__, members))
        low, high = ticks[0], ticks[-1]
        middle = bisect_right(ticks, (low + high) // 2)
        return float(middle * high - sum(ticks[:middle]) + sum(ticks[middle:]) - (len(ticks) - middle) * low)

    def _paid_among(self, members: Array) -> Array:
        if len(members) == 0:
            return self._within_party
        low, high = float(self._ticks[members[0]]), float(self._ticks[members[-1]])
        to_ends = np.maximum(self._column_ticks - low, high - self._column_ticks)
        return np.asarray(np.maximum(to_ends, self._within_party))


class _AnyCost(Estimates):
    def _highest(self) -> float:
        ends = np.array([0, self._game.n - 1])
        return max(self._floats(ends, ends) + self._floats(np.arange(self._game.n), ends))

    def _cost_in_company(self, members: list[int]) -> float:
        return sum(self._floats(np.array(members), np.array(members)))

    def _paid_among(self, members: Array) -> Array:
        paid: list[float] = []
        for party in map(np.array, self._parties):
            paid += self._floats(np.union1d(members, party), party)
        return np.array(paid)

    def _floats(self, members: Array, agents: Array) -> list[float]:
        return [min(to_float(total), _HIGHEST_FLOAT) for total in self._evaluator.totals(members, agents)]
