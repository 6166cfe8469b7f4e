"""Batches of improving moves, and what agents pay before and after them."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from hedoline.algorithms.stability.exact_comparison import Comparison
from hedoline.model.costs.base import Evaluator
from hedoline.model.integers import Array
from hedoline.model.structures.structure import Structure

EMPTY = -1  # the target that stands for an empty group


@dataclass(frozen=True)
class MoveBatch:
    """Improving moves to one target group, by position.

    Each agent jumps by itself, or swaps with its partner. If `as_one`, the agents are a party with one move.
    """

    agents: Array
    target: int
    partners: Array | None = None
    as_one: bool = False

    def __len__(self) -> int:
        return 1 if self.as_one else len(self.agents)

    def __getitem__(self, chosen: slice | Array) -> "MoveBatch":
        if self.as_one:
            return self
        partners = None if self.partners is None else self.partners[chosen]
        return MoveBatch(self.agents[chosen], self.target, partners)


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
        """In their own groups, with 0 in place of an infinite cost of being alone."""
        if evaluator not in self._own:
            groups = self.structure.members
            by_group = np.concatenate([evaluator.totals(members, members) for members in groups])
            totals = np.empty_like(by_group)
            totals[np.concatenate(groups)] = by_group
            if alone := self.structure.game.total_alone(evaluator):
                totals[self.alone] = alone
            self._own[evaluator] = totals, evaluator.divisor(self.others)
        totals, divisors = self._own[evaluator]
        return totals[agents], divisors[agents]

    def company(self, target: int) -> Array:
        """The agents in a target group. There are none in an empty one, nor in one of guests alone."""
        groups = self.structure.members
        return groups[target] if 0 <= target < len(groups) else groups[0][:0]

    def joining(self, evaluator: Evaluator, agents: Array, target: int) -> tuple[Array, int]:
        """After each has jumped to the target by itself. Under UIS, the target must offer company."""
        members = self.company(target)
        if not len(members):
            return np.zeros(len(agents), dtype=np.int64), 1
        return evaluator.totals(members, agents), evaluator.divisor(len(members))

    def joining_as_one(self, evaluator: Evaluator, party: Array, target: int) -> tuple[Array, int]:
        """After a party of at least two agents has jumped to the target."""
        members = np.union1d(self.company(target), party)
        return evaluator.totals(members, party), evaluator.divisor(len(members) - 1)

    def replacing(self, evaluator: Evaluator, agents: Array, leavers: Array) -> tuple[Array, int]:
        """After taking the places of leavers, who are all in one group."""
        members = self.structure.members[self.structure.codes[leavers[0]]]
        return evaluator.totals_replacing(members, agents, leavers), evaluator.divisor(len(members) - 1)

    def sides(self, evaluator: Evaluator, batch: MoveBatch) -> list[Comparison]:
        """The movers' costs before and after, then the partners' if there are any."""
        agents, partners = batch.agents, batch.partners
        if partners is None:
            join = self.joining_as_one if batch.as_one else self.joining
            return [(*self.now(evaluator, agents), *join(evaluator, agents, batch.target))]
        pairs = (agents, partners), (partners, agents)
        return [
            (*self.now(evaluator, movers), *self.replacing(evaluator, movers, leavers))
            for movers, leavers in pairs
        ]


def exact_costs(evaluator: Evaluator, side: Comparison, row: int) -> tuple[Fraction, Fraction]:
    """One row of a comparison, as the costs before and after."""
    before, before_divisors, after, after_divisor = side
    return (
        Fraction(before.item(row), before_divisors.item(row)) * evaluator.step,
        Fraction(after.item(row), after_divisor) * evaluator.step,
    )
