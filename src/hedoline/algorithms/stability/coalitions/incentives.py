"""Who would gain in which company, exactly."""

from functools import cached_property

import numpy as np

from hedoline.model.integers import Array, exceeds
from hedoline.model.structures.structure import Structure

Deviation = dict[int, int]  # for each position that takes part, its group afterwards


class Incentives:
    """What the agents of one structure pay now, as totals and divisors on the exact evaluator."""

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self.game = structure.game
        self.evaluator = self.game.exact_evaluator
        others = structure.sizes[structure.codes] - 1
        self.alone = others == 0
        self.divisors = self.evaluator.divisor(others)
        by_group = np.concatenate([self.evaluator.totals(group, group) for group in structure.members])
        self.totals = np.empty_like(by_group)
        self.totals[np.concatenate(structure.members)] = by_group
        if self.game.unhappy and self.game.utility:
            self.totals[self.alone] = int(self.game.top / self.evaluator.step)

    @cached_property
    def pays_infinity(self) -> Array:
        """For each position, whether any company is better than none."""
        return np.asarray(self.alone & self.game.rules.needs_company)

    @cached_property
    def pays(self) -> Array:
        """For each position, whether its cost is positive. Nobody else can gain."""
        return np.asarray((self.totals > 0) | self.pays_infinity)

    def gain_among(self, company: Array, agents: Array) -> Array:
        """Whether each agent would pay less than now in this company, of which it is no part itself."""
        if not len(company):
            return np.asarray(self.pays[agents] & (not self.game.unhappy))
        after, divisor = self.evaluator.totals(company, agents), self.evaluator.divisor(len(company))
        cheaper = exceeds(self.totals[agents], self.divisors[agents], after, divisor, 0)
        return np.asarray(cheaper | self.pays_infinity[agents], dtype=bool)

    def group_after(self, deviation: Deviation, place: int) -> Array:
        """The ascending positions that are in this place after the deviation."""
        codes = self.structure.codes.copy()
        codes[list(deviation)] = list(deviation.values())
        return np.flatnonzero(codes == place)

    def all_gain(self, deviation: Deviation) -> bool:
        """Whether everyone who takes part pays less afterwards."""
        for agent, place in deviation.items():
            group = self.group_after(deviation, place)
            if not self.gain_among(group[group != agent], np.array([agent]))[0]:
                return False
        return True

    def improving_jump(self) -> Deviation | None:
        """One agent who gains by moving alone."""
        structure = self.structure
        places = list(structure.members)
        if has_empty_place(structure):
            places.append(np.empty(0, dtype=np.int64))
        for place, members in enumerate(places):
            outsiders = np.flatnonzero(self.pays & (structure.codes != place))
            jumpers = outsiders[self.gain_among(members, outsiders)]
            if len(jumpers):
                return {int(jumpers[0]): place}
        return None


def has_empty_place(structure: Structure) -> bool:
    """Whether a new group may be founded."""
    return len(structure.groups) < structure.game.k
