"""Batches of improving moves, and what agents pay before and after them."""

import math
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from hedoline.algorithms.deciding import Comparison
from hedoline.model.costs.base import Gauge
from hedoline.model.game import Number
from hedoline.model.integers import Array
from hedoline.model.results import Move
from hedoline.model.structure import Structure

EMPTY = -1  # the target that stands for an empty group
_CHUNK = 4096


@dataclass(frozen=True)
class Offers:
    """Agents who gain by going to one target group: alone, or all from one group in exchange for partners."""

    agents: Array
    target: int
    partners: Array | None = None

    def __len__(self) -> int:
        return len(self.agents)

    def __getitem__(self, chosen: slice | Array) -> "Offers":
        return Offers(
            self.agents[chosen], self.target, None if self.partners is None else self.partners[chosen]
        )


class Payments:
    """What agents pay in one structure, and would pay elsewhere, as (totals, divisors) on any gauge."""

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self._own: dict[Gauge, tuple[Array, Array]] = {}

    @cached_property
    def others(self) -> Array:
        """How many others are with the agent at each position."""
        return np.array([len(members) - 1 for members in self.structure.groups])[self.structure.codes]

    @cached_property
    def alone(self) -> Array:
        """Whether the agent at each position is alone."""
        return np.asarray(self.others == 0)

    def now(self, gauge: Gauge, agents: Array) -> tuple[Array, Array]:
        """In their own groups, with 0 for being alone."""
        if gauge not in self._own:
            groups = self.structure.members
            by_group = np.concatenate([gauge.totals(members, members) for members in groups])
            totals = np.empty_like(by_group)
            totals[np.concatenate(groups)] = by_group
            self._own[gauge] = totals, gauge.divisor(self.others)
        totals, divisors = self._own[gauge]
        return totals[agents], divisors[agents]

    def joining(self, gauge: Gauge, agents: Array, target: int) -> tuple[Array, int]:
        """After jumping to the target."""
        if target == EMPTY:
            return np.zeros(len(agents), dtype=np.int64), 1
        members = self.structure.members[target]
        return gauge.totals(members, agents), gauge.divisor(len(members))

    def replacing(self, gauge: Gauge, agents: Array, leavers: Array) -> tuple[Array, int]:
        """After taking the places of leavers, who are all in one group."""
        members = self.structure.members[self.structure.codes[leavers[0]]]
        return gauge.totals_replacing(members, agents, leavers), gauge.divisor(len(members) - 1)

    def sides(self, gauge: Gauge, offers: Offers) -> list[Comparison]:
        """The movers' costs before and after, then the partners' if there are any."""
        agents, partners = offers.agents, offers.partners
        if partners is None:
            return [(*self.now(gauge, agents), *self.joining(gauge, agents, offers.target))]
        pairs = (agents, partners), (partners, agents)
        return [
            (*self.now(gauge, movers), *self.replacing(gauge, movers, leavers)) for movers, leavers in pairs
        ]

    def moves(self, offers: Offers, names: Sequence[Hashable], empty_name: Hashable = None) -> Iterator[Move]:
        """The offers as moves between groups with these names."""
        game, codes = self.structure.game, self.structure.codes
        target = empty_name if offers.target == EMPTY else names[offers.target]
        for start in range(0, len(offers), _CHUNK):
            chunk = offers[start : start + _CHUNK]
            gauge, sides = self._accurate_sides(chunk)
            for row, x in enumerate(chunk.agents.tolist()):
                costs = [game.reported(cost) for side in sides for cost in exact_costs(gauge, side, row)]
                if game.unhappy and self.alone[x]:
                    costs[0] = math.inf
                partner = None if chunk.partners is None else int(game.line.order[chunk.partners[row]])
                yield Move(int(game.line.order[x]), names[codes[x]], target, *costs[:2], partner, *costs[2:])  # type: ignore[call-arg,arg-type]

    def _accurate_sides(self, offers: Offers) -> tuple[Gauge, list[Comparison]]:
        game = self.structure.game
        if game.line.long_floats and (fine := game.gauge(game.line.fine)).slack:
            sides = self.sides(fine, offers)
            least = min(int((after // divisor).min()) for _, _, after, divisor in sides)
            if game.accurate_enough(fine, least * fine.step * game.n):
                return fine, sides
        return game.exact, self.sides(game.exact, offers)


def make_move(codes: Array, agent: int | Array, target: int, partner: int | Array | None) -> None:
    """Put the agent in the target group, and any partner where the agent was."""
    if partner is not None:
        codes[partner] = codes[agent]
    codes[agent] = target


def exact_costs(gauge: Gauge, side: Comparison, row: int) -> tuple[Number, Number]:
    """One row of a comparison, as the costs before and after."""
    before, before_divisors, after, after_divisor = side
    return (
        _cost(gauge, before.item(row), before_divisors.item(row)),
        _cost(gauge, after.item(row), after_divisor),
    )


def _cost(gauge: Gauge, total: Any, divisor: int) -> Fraction:
    return Fraction(total, divisor) * gauge.step
