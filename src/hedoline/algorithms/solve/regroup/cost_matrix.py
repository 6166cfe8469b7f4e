"""A grouping that changes one move at a time, with what everyone would pay in every group, in floats."""

import copy
from fractions import Fraction

import numpy as np

from hedoline.algorithms.solve.regroup.by_segments import OldGroups
from hedoline.model.integers import Array, to_floats
from hedoline.model.structures.labels import NEWCOMER
from hedoline.model.structures.structure import Structure

_ALONE = 1e300  # stands for infinity, so that differences have a meaning
_QUOTIENT_ERROR = 2.0**-48


class CostMatrix:
    """Who is where, by position, and what everyone pays or would pay in each group. `NEWCOMER` is nowhere."""

    def __init__(self, old: OldGroups) -> None:
        game = self.game = old.game
        groups = game.rules.most_groups
        # With too many old groups, the smallest dissolve. Lists of bounds go by the order of results.
        largest = sorted(old.members, key=len, reverse=True)[:groups]
        self.codes = np.full(game.n, NEWCOMER)
        for group, members in enumerate(Structure.of_groups(game, largest).members):
            self.codes[members] = group
        self.home = self.codes.copy()
        self.sizes = np.bincount(self.codes[self.codes != NEWCOMER], minlength=groups)
        self.lower, self.upper = game.rules.lower, game.rules.upper
        if game.sizes:
            self.lower = self.upper = np.sort(game.sizes)[np.argsort(np.argsort(self.sizes))]
        self._everyone = np.arange(game.n)
        self.costs = np.array([self._costs_in(group) for group in range(groups)])

    def copy(self) -> "CostMatrix":
        """One whose people move on their own."""
        twin = copy.copy(self)
        twin.codes, twin.sizes, twin.costs = self.codes.copy(), self.sizes.copy(), self.costs.copy()
        return twin

    @property
    def pays(self) -> Array:
        """What each pays now. It means nothing for those who are nowhere."""
        return np.asarray(self.costs[self.codes, self._everyone])

    @property
    def displaced(self) -> Array:
        """Whether each is away from their old group, or had none, so that moving them adds no mover."""
        return np.asarray((self.codes != self.home) | (self.home == NEWCOMER))

    def move(self, people: Array, targets: Array | int) -> None:
        """Whatever the bounds say."""
        touched = set(self.codes[people].tolist())
        self.codes[people] = targets
        touched.update(self.codes[people].tolist())
        for group in touched - {NEWCOMER}:
            self.sizes[group] = np.count_nonzero(self.codes == group)
            self.costs[group] = self._costs_in(group)

    def may_leave(self, people: Array) -> Array:
        """Those who can all leave their groups, with the earlier in the list going first."""
        spare, allowed = (self.sizes - self.lower).tolist(), []
        for person, group in zip(people.tolist(), self.codes[people].tolist(), strict=True):
            if group == NEWCOMER:
                allowed.append(person)
            elif spare[group] > 0:
                allowed.append(person)
                spare[group] -= 1
        return np.array(allowed, dtype=np.int64)

    def gains(self) -> Array:
        """What each gains by their best allowed jump, or else 0."""
        offers = self.costs[self.sizes < self.upper].min(axis=0, initial=np.inf)
        pays = self.pays
        margin = 2 * self.game.fast_evaluator.max_error + pays * _QUOTIENT_ERROR
        loose = (self.sizes > self.lower)[self.codes]
        return np.where(loose & (pays - offers > margin), pays - offers, 0)

    def best_open_group(self, people: Array) -> Array:
        """Where each would pay least."""
        open_ones = np.flatnonzero(self.sizes < self.upper)
        return np.asarray(open_ones[self.costs[np.ix_(open_ones, people)].argmin(axis=0)])

    def _costs_in(self, group: int) -> Array:
        """In the evaluator's steps."""
        game, evaluator, inside = self.game, self.game.fast_evaluator, self.codes == group
        alone = _ALONE if game.rules.needs_company else float(game.total_alone(evaluator))
        members = np.flatnonzero(inside)
        if not len(members):
            return np.full(game.n, alone)
        others = np.where(inside, len(members) - 1, len(members))
        totals = evaluator.totals(members, self._everyone)
        costs = to_floats(totals, evaluator.divisor(others), Fraction(1))
        return np.where(others == 0, alone, np.minimum(costs, _ALONE))
