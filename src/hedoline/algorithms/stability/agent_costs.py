"""Batches of improving moves, and what agents pay before and after them."""

import math
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from hedoline.algorithms.stability.exact_comparison import Comparison
from hedoline.model.costs.base import Evaluator
from hedoline.model.game import Number
from hedoline.model.integers import Array
from hedoline.model.results import Move
from hedoline.model.structure import Structure

EMPTY = -1  # the target that stands for an empty group
_CHUNK = 4096


@dataclass(frozen=True)
class MoveBatch:
    """Agents who gain by going to one target group: alone, or all from one group in exchange for partners."""

    agents: Array
    target: int
    partners: Array | None = None

    def __len__(self) -> int:
        return len(self.agents)

    def __getitem__(self, chosen: slice | Array) -> "MoveBatch":
        return MoveBatch(
            self.agents[chosen], self.target, None if self.partners is None else self.partners[chosen]
        )


class AgentCosts:
    """What agents pay in one structure, and would pay elsewhere, as (totals, divisors) on any evaluator."""

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self._own: dict[Evaluator, tuple[Array, Array]] = {}

    @cached_property
    def others(self) -> Array:
        """How many others are with the agent at each position."""
        return np.array([len(members) - 1 for members in self.structure.groups])[self.structure.codes]

    @cached_property
    def alone(self) -> Array:
        """Whether the agent at each position is alone."""
        return np.asarray(self.others == 0)

    def now(self, evaluator: Evaluator, agents: Array) -> tuple[Array, Array]:
        """In their own groups, with 0 for being alone."""
        if evaluator not in self._own:
            groups = self.structure.members
            by_group = np.concatenate([evaluator.totals(members, members) for members in groups])
            totals = np.empty_like(by_group)
            totals[np.concatenate(groups)] = by_group
            self._own[evaluator] = totals, evaluator.divisor(self.others)
        totals, divisors = self._own[evaluator]
        return totals[agents], divisors[agents]

    def joining(self, evaluator: Evaluator, agents: Array, target: int) -> tuple[Array, int]:
        """After jumping to the target."""
        if target == EMPTY:
            return np.zeros(len(agents), dtype=np.int64), 1
        members = self.structure.members[target]
        return evaluator.totals(members, agents), evaluator.divisor(len(members))

    def replacing(self, evaluator: Evaluator, agents: Array, leavers: Array) -> tuple[Array, int]:
        """After taking the places of leavers, who are all in one group."""
        members = self.structure.members[self.structure.codes[leavers[0]]]
        return evaluator.totals_replacing(members, agents, leavers), evaluator.divisor(len(members) - 1)

    def sides(self, evaluator: Evaluator, batch: MoveBatch) -> list[Comparison]:
        """The movers' costs before and after, then the partners' if there are any."""
        agents, partners = batch.agents, batch.partners
        if partners is None:
            return [(*self.now(evaluator, agents), *self.joining(evaluator, agents, batch.target))]
        pairs = (agents, partners), (partners, agents)
        return [
            (*self.now(evaluator, movers), *self.replacing(evaluator, movers, leavers))
            for movers, leavers in pairs
        ]

    def moves(
        self, batch: MoveBatch, names: Sequence[Hashable], empty_name: Hashable = None
    ) -> Iterator[Move]:
        """The offers as moves between groups with these names."""
        game, codes = self.structure.game, self.structure.codes
        target = empty_name if batch.target == EMPTY else names[batch.target]
        for start in range(0, len(batch), _CHUNK):
            chunk = batch[start : start + _CHUNK]
            evaluator, sides = self._accurate_sides(chunk)
            for row, x in enumerate(chunk.agents.tolist()):
                costs = [game.reported(cost) for side in sides for cost in exact_costs(evaluator, side, row)]
                if game.unhappy and self.alone[x]:
                    costs[0] = math.inf
                partner = None if chunk.partners is None else int(game.line.order[chunk.partners[row]])
                yield Move(int(game.line.order[x]), names[codes[x]], target, *costs[:2], partner, *costs[2:])  # type: ignore[call-arg,arg-type]

    def _accurate_sides(self, batch: MoveBatch) -> tuple[Evaluator, list[Comparison]]:
        game = self.structure.game
        if game.line.long_floats and (fine := game.evaluator(game.line.fine)).max_error:
            sides = self.sides(fine, batch)
            least = min(int((after // divisor).min()) for _, _, after, divisor in sides)
            if game.accurate_enough(fine, least * fine.step * game.n):
                return fine, sides
        return game.exact_evaluator, self.sides(game.exact_evaluator, batch)


def make_move(codes: Array, agent: int | Array, target: int, partner: int | Array | None) -> None:
    """Put the agent in the target group, and any partner where the agent was."""
    if partner is not None:
        codes[partner] = codes[agent]
    codes[agent] = target


def exact_costs(evaluator: Evaluator, side: Comparison, row: int) -> tuple[Number, Number]:
    """One row of a comparison, as the costs before and after."""
    before, before_divisors, after, after_divisor = side
    return (
        _cost(evaluator, before.item(row), before_divisors.item(row)),
        _cost(evaluator, after.item(row), after_divisor),
    )


def _cost(evaluator: Evaluator, total: Any, divisor: int) -> Fraction:
    return Fraction(total, divisor) * evaluator.step
